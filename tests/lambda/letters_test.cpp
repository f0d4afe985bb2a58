// Lambda on letters: kin stay alike, curves stay smooth, and a slant is followed.
#include <fmt/format.h>

#include "font/font_shell.hpp"
#include "support/fill.hpp"
#include "support/forms.hpp"

namespace conify::test::letters {
namespace {

const std::string merged = fixtures + "fonts/merged.otf",
                  overlapping = fixtures + "fonts/overlapping.otf";

Outline glyph_of(const std::string& font, const std::string& letter) {
  return Document::read(slurp(font), {.glyphs = letter})->outline(0)->outline;
}

Contours reshaped(const Outline& glyph, double factor) {
  return Pipeline::parse(fmt::format("lambda(scale={})", factor))->run(glyph)->outline.contours;
}

// How far the border of one region lies outside the other.
double outside(const Contours& part, const Contours& whole) {
  double most = 0;
  for (const Contour& contour : part)
    for (const Segment& segment : contour.segments)
      for (const double t : {0.1, 0.3, 0.5, 0.7, 0.9})
        if (const Point p = evaluate(segment.curve, t); winding_number(whole, p) == 0)
          most = std::max(most, distance_to(whole, p));
  return most;
}

TEST(Letters, ABowlUnderASlashTailOrAccentTakesTheFormOfItsO) {
  for (const std::string& font : {merged, overlapping, inter}) {
    for (const auto& [base, kin] : {std::pair{"O", "Ø"}, {"O", "Q"}, {"O", "Ô"}, {"o", "ø"}}) {
      const Outline o = glyph_of(font, base), other = glyph_of(font, kin);
      for (const double factor : {0.6, 2.0, 3.0})
        EXPECT_LT(outside(reshaped(o, factor), reshaped(other, factor)), 0.004 * o.em)
            << font << ' ' << kin << " at " << factor;
    }
  }
}

TEST(Letters, AMergedGlyphGetsTheInkOfTheOverlappingOneAndStaysMerged) {
  for (const std::string letter : {"Ø", "Q"}) {
    const Outline old = glyph_of(merged, letter);
    const Contours now = reshaped(old, 2), wanted = reshaped(glyph_of(overlapping, letter), 2);
    EXPECT_EQ(now.size(), old.contours.size());
    EXPECT_LT(std::max(outside(now, wanted), outside(wanted, now)), 0.004 * old.em) << letter;
  }
}

// Its bowl reaches the tail by a wobble of a few units.
TEST(Letters, AQWithAWobbleAtItsTailIsBridgedToo) {
  const std::string mono = "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf";
  EXPECT_LT(outside(reshaped(glyph_of(mono, "O"), 2), reshaped(glyph_of(mono, "Q"), 2)), 20);
}

// A ring of 100 with a hook that curls back to it. Reshaped apart, the two would cross at (85, 85).
TEST(Letters, AStrokeDoesNotRunIntoItsBowl) {
  const Outline hooked{
      .contours = after("arcs-to-conics", parse_path("M99.5 -10A100 100 0 1 0 99.5 10H130V78H82V98"
                                                     "H150V-10Z")),
      .tolerance = 0.1,
      .glyph = Glyph{}};
  const Contours now = reshaped(hooked, 4);
  const auto unguarded = Pipeline::parse("lambda(scale=4,keep-strokes=false)")->run(hooked);
  EXPECT_NE(winding_number(unguarded->outline.contours, {80.5, 76.5}), 0);
  EXPECT_EQ(winding_number(now, {80.5, 76.5}), 0);
  EXPECT_NE(winding_number(now, {-80, -80}), 0);
}

// A ring of 100 and 80 with an opening between two straight cuts, as in a geometric C.
TEST(Letters, ATerminalKeepsItsWidthWhenOnlyJoinsAreKept) {
  const Outline c{.contours = parse_path("M80 -60A100 100 0 1 0 80 60L64 48A80 80 0 1 1 64 -48Z"),
                  .tolerance = 0.1,
                  .glyph = Glyph{}};
  const auto result = Pipeline::parse("lambda(scale=2,keep-strokes=false)")->run(c);
  for (const Line& terminal : lines_of(result->outline.contours))
    EXPECT_NEAR(distance(terminal.a, terminal.b), 20, 1e-6);
}

using LettersProgram = FontShell;

TEST_F(LettersProgram, TrueTypeGainsNoKinksAndFewPoints) {
  for (const std::string& font : {fixtures + "fonts/quadratic.ttf", dejavu}) {
    for (const std::string passes : {"lambda(scale=2)", "offset(distance=9)"}) {
      ASSERT_TRUE(
          succeeds("conify " + font + " --glyphs O,o --passes '" + passes + "' -o out.ttf"));
      for (const std::string letter : {"O", "o"}) {
        const Contours now =
            Document::read(get("out.ttf"), {.glyphs = letter})->outline(0)->outline.contours;
        for (const Meeting& joint : meetings(now)) EXPECT_LT(joint.turn, 1) << font << passes;
        EXPECT_LE(stored_points(now), 1.4 * stored_points(glyph_of(font, letter).contours))
            << font << passes;
      }
    }
  }
}

TEST_F(LettersProgram, ASlantThatIsNotDeclaredIsMeasuredOrGiven) {
  put("undeclare.py", "from fontTools.ttLib import TTFont\nfont = TTFont('" + inter_italic +
                          "')\nfont['post'].italicAngle = font['CFF '].cff[0].ItalicAngle = 0\n"
                          "font.save('script.otf')");
  ASSERT_TRUE(succeeds(PYTHON " undeclare.py"));
  const auto o_of = [&](const std::string& arguments) {
    return first_path(run("conify --text O --lambda 3 " + arguments).out);
  };
  // Inter's italic leans by 9.4 degrees, and its em is 2816.
  const Contours declared = o_of(inter_italic);
  EXPECT_LT(hausdorff(o_of("script.otf"), declared, 0.5), 10);
  EXPECT_LT(hausdorff(o_of("script.otf --italic-angle -9.4"), declared, 0.5), 3);
  EXPECT_GT(hausdorff(o_of("script.otf --italic-angle 0"), declared, 0.5), 30);
  EXPECT_EQ(run("conify script.otf --text O --lambda 3 --italic-angle 80").status, 2);
}

TEST_F(LettersProgram, AnAxisNamesOnlyTheGlyphsWhoseJoinsItCannotKeep) {
  const std::string options =
      " --glyphs O,Q,L --lambda-axis 1:3 --family New --drop-hints -o out.ttf";
  const std::string said = run("conify -q " + merged + options).err;
  EXPECT_THAT(said, HasSubstr("glyph 'Q'"));
  EXPECT_EQ(std::count(said.begin(), said.end(), '\n'), 1) << said;
  EXPECT_TRUE(succeeds("ots-sanitize out.ttf"));
  EXPECT_EQ(run("conify -q " + overlapping + options).err, "");
  EXPECT_EQ(run("conify -q --no-keep-joins " + merged + options).err, "");
}

}  // namespace
}  // namespace conify::test::letters
