// --simplify
#include "support/forms.hpp"

namespace conify::test {
namespace {

TEST(Simplify, ItIsWithinItsProvenErrorAndNeverStoresMore) {
  Random random(21);
  for (int i = 0; i < 160; ++i) {
    const std::string data =
        i % 4 < 2 ? random_scribble(random, 8) : random_form(random, 10, random.coin());
    const std::string fit = i % 2 == 0 ? "to-quads" : "to-cubics";
    const double tolerance = random.spread(0.003, 1);
    const Contours exact = parse_path(data);
    const Outline fewer = processed(fit + "(nodes=drop)", exact, tolerance).outline;
    EXPECT_LE(error_share(exact, fewer.contours, tolerance), fewer.error / tolerance + 0.011)
        << data;
    EXPECT_LE(stored_points(fewer.contours), stored_points(after(fit, exact, tolerance))) << data;
    EXPECT_EQ(count_of<Arc>(fewer.contours) + (i % 2 == 0 ? count_of<Cubic>(fewer.contours) : 0),
              0);
  }
}

TEST(Simplify, CornersKeepTheirPlaceAndTangentsAndJointsStaySmooth) {
  Random random(22);
  int before = 0, now = 0;
  for (int i = 0; i < 40; ++i) {
    const std::string fit = i % 2 == 0 ? "to-quads" : "to-cubics";
    const Contours exact = parse_path(random_form(random, 12, true));
    const Contours fewer = after(fit + "(nodes=drop)", exact, 0.1);
    for (const Meeting& corner : meetings(exact)) {
      if (corner.turn < 20 || corner.shorter < 1) continue;
      const Meeting kept = meeting_near(fewer, corner.at);
      EXPECT_TRUE(near(kept.at, corner.at));
      EXPECT_NEAR(kept.turn, corner.turn, 1);
    }
    for (const Meeting& joint : meetings(fewer))
      EXPECT_LE(joint.turn, meeting_near(exact, joint.at).turn + 1);
    before += stored_points(after(fit, exact, 0.1));
    now += stored_points(fewer);
  }
  EXPECT_LT(now, 0.85 * before);
}

TEST(Simplify, PiecesOfOneCurveBecomeThatCurve) {
  const Contours cubic =
      after("to-cubics(nodes=drop)", parse_path("M0 0C0 20 10 30 20 30C30 30 40 20 40 0"));
  EXPECT_EQ(cubic.at(0).segments.size(), 1U);
  const Contours quad =
      after("to-quads(nodes=drop)", parse_path("M0 0Q10 20 20 20Q30 20 40 0L45 0 50 0"));
  ASSERT_EQ(quad.at(0).segments.size(), 2U);
  EXPECT_TRUE(near(std::get<Quad>(quad[0].segments[0].curve).b, {20, 40}));
}

TEST(Simplify, AGlyphKeepsItsExtremes) {
  Outline arch{
      .contours = parse_path("M0 0Q10 20 20 20Q30 20 40 0Z"), .tolerance = 0.1, .glyph = Glyph{}};
  const Contours kept = Pipeline::parse("to-quads(nodes=drop)")->run(arch)->outline.contours;
  EXPECT_TRUE(near(meeting_near(kept, {20, 20}).at, {20, 20}));
}

TEST(Simplify, MarkersKeepTheirNodes) {
  const std::string input =
      svg(marker + "<path marker-mid='url(#m)' d='M0 0Q10 20 20 20Q30 20 40 0'/>");
  const Conversion result = convert(input, with_passes("to-quads(nodes=drop)")).value();
  EXPECT_EQ(result.output, input);
  EXPECT_THAT(result.warnings, IsEmpty());
}

using SimplifyProgram = Shell;

TEST_F(SimplifyProgram, TheOptionReachesTheLastFit) {
  put("a.svg", svg("<path d='M0 0Q10 20 20 20Q30 20 40 0'/>"));
  for (const std::string options : {"", "--curves cubic", "--lambda 1", "--passes to-quads"}) {
    const Ran ran = run("conify -q a.svg --simplify " + options);
    EXPECT_EQ(first_path(ran.out).at(0).segments.size(), 1U) << options;
    EXPECT_EQ(ran.err, "");
  }
  EXPECT_THAT(run("conify a.svg --simplify --curves exact").err,
              HasSubstr("--simplify has no effect"));
}

TEST_F(SimplifyProgram, ATrueTypeFontGetsSmallerWithinTheTolerance) {
  ASSERT_TRUE(succeeds("conify " + inter + " -t 6 -o plain.ttf && conify " + inter +
                       " -t 6 --simplify -o fewer.ttf && ots-sanitize fewer.ttf"));
  EXPECT_LT(get("fewer.ttf").size(), get("plain.ttf").size());
  const Document before = Document::read(slurp(inter)).value(),
                 now = Document::read(get("fewer.ttf")).value();
  for (std::size_t i = 0; i < before.size(); i += 20)
    EXPECT_LE(error_share(before.outline(i)->outline.contours, now.outline(i)->outline.contours, 6),
              1.01)
        << i;
}

}  // namespace
}  // namespace conify::test
