#include <set>
#include <sstream>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

// Compares with a list that make_fonts.py wrote.
void expect_glyphs(const std::string& file, const std::string& list,
                   const ReadOptions& options = {}) {
  SCOPED_TRACE(list);
  const Document font = Document::read(slurp(file), options).value();
  std::istringstream rows(slurp(made_fonts + list + ".paths"));
  std::size_t id = 0, checked = 0;
  double advance = 0;
  for (std::string data; rows >> id >> advance && std::getline(rows, data); ++checked) {
    const Outline glyph = font.outline(id)->outline;
    Contours expected = parse_path(data);
    std::erase_if(expected, [](const Contour& contour) { return contour.segments.empty(); });
    EXPECT_LT(hausdorff(glyph.contours, expected, 0.01), 0.05) << glyph.name;
    EXPECT_NEAR(glyph.glyph->advance, advance, 1) << glyph.name;
  }
  EXPECT_GT(checked, 0);
}

Result<Conversion> made(const std::string& name, const ReadOptions& options = {}) {
  return convert(slurp(made_fonts + name), {.read = options});
}

TEST(Fonts, EveryKindOfOutlineIsReadExactly) {
  for (const std::string name : {"kinds.ttf", "kinds.woff", "kinds.woff2", "placed.ttf", "deep.ttf",
                                 "em16.ttf", "em16384.ttf", "kinds.otf", "skewed.otf", "cid.otf",
                                 "variable.ttf", "operators.otf", "arithmetic.otf"})
    expect_glyphs(made_fonts + name, name);
  expect_glyphs(made_fonts + "two.ttc", "em16.ttf");
  expect_glyphs(made_fonts + "two.ttc", "kinds.ttf", {.face = 1});
  expect_glyphs(made_fonts + "bitmaps-too.ttf", "kinds.ttf");
}

TEST(Fonts, RealFontsAgreeWithFontTools) {
  expect_glyphs(dejavu, "dejavu");
  expect_glyphs(inter, "inter");
  expect_glyphs("/usr/share/fonts/truetype/inter-vf/Inter.var.ttf", "inter-637",
                {.variations = {{"wght", 637}}});
}

TEST(Fonts, AVariationGoesThroughAvar) {
  for (const std::string name : {"variable.ttf", "variable.otf"})
    expect_glyphs(made_fonts + name, name + ".650", {.variations = {{"wght", 650}}});
  EXPECT_THAT(failure(made("variable.ttf", {.variations = {{"wdth", 1}}})),
              HasSubstr("wght from 100 to 900"));
  EXPECT_THAT(failure(made("variable.ttf", {.variations = {{"wght", 901}}})),
              HasSubstr("out of range"));
  EXPECT_THAT(failure(made("kinds.ttf", {.variations = {{"wght", 400}}})),
              HasSubstr("not variable"));
}

Outline letter_a(const std::string& file, const std::vector<Variation>& variations = {}) {
  return Document::read(slurp(file), {.glyphs = "A", .variations = variations})
      ->outline(0)
      ->outline;
}

TEST(Fonts, ALargeGlyphIsWholeOrAnError) {
  // The counts are fontTools'.
  EXPECT_EQ(letter_a(fixtures + "fonts/glyf-many-points.ttf").contours.size(), 1600);
  EXPECT_EQ(count_of<Cubic>(letter_a(fixtures + "fonts/cff-long-glyph.otf").contours), 1300);

  const Outline varied = letter_a(made_fonts + "large.ttf", {{"wght", 650}});
  EXPECT_EQ(varied.contours.size(), 3200);
  EXPECT_TRUE(near(bounds(varied).min, {25, -1501}, 0.02));
  EXPECT_TRUE(near(bounds(varied).max, {25 + 7990 + 401, 0}, 0.02));
  // Whether 64,000 points can be drawn depends on the libraries' versions.
  const auto vast = Document::read(slurp(made_fonts + "large.ttf"), {.glyphs = "vast"})->outline(0);
  if (vast) {
    EXPECT_EQ(vast->outline.contours.size(), 16'000);
  } else {
    EXPECT_THAT(failure(vast), HasSubstr("glyph 'vast' (gid 3): it is past FreeType's limit"));
  }
}

TEST(Fonts, CharstringArithmeticKeepsItsFractions) {
  EXPECT_EQ(letter_a(fixtures + "fonts/cff-arithmetic.otf").contours,
            parse_path("M100.5 0h400v-400h-400Z"));
}

TEST(Fonts, AMacRomanCharacterMapIsRead) {
  const std::string font = slurp(fixtures + "fonts/mac-cmap.ttf");
  for (const ReadOptions& options :
       {ReadOptions{.text = "A\u00E9"}, ReadOptions{.glyphs = "A,\u00E9"}})
    EXPECT_THAT(attributes(convert(font, {.read = options})->output, "data-name"),
                testing::ElementsAre("A", "eacute"));
  EXPECT_THAT(failure(convert(font, {.read = {.text = "\u008E"}})), HasSubstr("U+008E"));
}

TEST(Fonts, AWoff2PastFreeTypesLimitIsNotCalledDamaged) {
  EXPECT_THAT(failure(convert(slurp(fixtures + "fonts/woff2-over-30-mib.woff2"))),
              testing::AnyOf("", HasSubstr("limit of 30 MiB")));
}

TEST(Fonts, TypeOneMatchesItsOpenTypeTwin) {
  const auto line = [](const std::string& file) {
    return Document::read(slurp("/usr/share/fonts/" + file), {.text = "Og"})
        ->drawing()
        ->outlines.at(1);
  };
  const Outline type1 = line("type1/urw-base35/NimbusSans-Regular.t1"),
                twin = line("opentype/urw-base35/NimbusSans-Regular.otf");
  EXPECT_EQ(type1.name, "g");
  EXPECT_EQ(type1.glyph->advance, twin.glyph->advance);
  EXPECT_LT(hausdorff(type1.contours, twin.contours, 0.01), 0.05);
}

TEST(Fonts, TheToleranceAndDigitsScaleWithTheEm) {
  for (const int em : {16, 16384}) {
    const std::string bytes = slurp(made_fonts + "em" + std::to_string(em) + ".ttf");
    const Options options{.read = {.glyphs = "A"},
                          .pipeline = Pipeline::parse("lambda(scale=2),to-quads").value()};
    const Contours exact = options.pipeline.without_fitting()
                               .run(Document::read(bytes)->outline(1)->outline)
                               ->outline.contours;
    const double share =
        error_share(first_path(convert(bytes, options)->output), exact, em * 0.001);
    EXPECT_LE(share, 1);
    EXPECT_GT(share, 0.05);
  }
}

TEST(Fonts, GlyphsAreChosenInEveryWay) {
  const Conversion sheet =
      convert(slurp(dejavu), {.read = {.glyphs = "\xC3\xA9,U+0041-0042, ampersand,gid:7,A,U+002C"}})
          .value();
  EXPECT_THAT(attributes(sheet.output, "data-name"),
              testing::ElementsAre("eacute", "A", "B", "ampersand", "dollar", "comma"));
  EXPECT_EQ(attributes(sheet.output, "data-gid").at(1), "36");
  const std::vector<std::string> places = attributes(sheet.output, "transform");
  EXPECT_EQ(std::set(places.begin(), places.end()).size(), 6);
  EXPECT_THAT(made("kinds.ttf", {.glyphs = "U+1F600"})->output, HasSubstr("alloff"));
  EXPECT_THAT(made("symbol.ttf", {.glyphs = "A"})->output, HasSubstr("data-gid=\"1\""));
}

TEST(Fonts, TextIsShaped) {
  // As hb-shape sets it: the pair AV is kerned, and fi is one glyph.
  const std::string line = convert(slurp(dejavu), {.read = {.text = "AVfi"}})->output;
  EXPECT_THAT(attributes(line, "data-name"), testing::ElementsAre("A", "V", "fi"));
  EXPECT_THAT(attributes(line, "transform"),
              testing::ElementsAre("translate(0 0)", "translate(1270 0)", "translate(2671 0)"));
}

TEST(Fonts, WhatIsMissingOrDamagedIsNamed) {
  EXPECT_THAT(failure(made("kinds.ttf", {.text = "AZ"})), HasSubstr("U+005A"));
  EXPECT_THAT(failure(made("kinds.ttf", {.glyphs = "A,Z"})), HasSubstr("U+005A"));
  EXPECT_THAT(joined(made("kinds.ttf", {.glyphs = "U+0041-0042"})->warnings), HasSubstr("U+0042"));
  EXPECT_THAT(failure(made("kinds.ttf", {.glyphs = "nope"})), HasSubstr("'nope'"));
  EXPECT_THAT(failure(made("kinds.ttf", {.glyphs = "gid:99"})), HasSubstr("gid:99"));
  EXPECT_THAT(failure(made("two.ttc", {.face = 2})), HasSubstr("no face 2"));
  EXPECT_THAT(failure(made("kinds.woff", {.face = 1})), HasSubstr("no face 1"));
  EXPECT_THAT(failure(made("bitmaps.ttf")), HasSubstr("no outlines"));
  EXPECT_THAT(failure(made("loop.ttf")),
              HasSubstr("glyph 'loop' (gid 2): its components refer to themselves"));
  EXPECT_THAT(failure(made("damaged.otf")), HasSubstr("glyph 'A' (gid 1): its outline is damaged"));
  for (const std::string name : {"kinds.ttf", "kinds.otf", "kinds.woff", "kinds.woff2"}) {
    const std::string whole = slurp(made_fonts + name);
    for (std::size_t size = 1; size + 4 < whole.size(); size += 23)
      EXPECT_FALSE(convert(whole.substr(0, size))) << name << size;
  }
}

TEST(Fonts, GlyphNamesStayTextAndMakeSafeFiles) {
  EXPECT_THAT(made("names.ttf")->output, HasSubstr("data-name=\"&lt;&amp;&quot;&gt;\""));
  std::vector<std::string> files;
  const Sink sink = [&](std::string_view file, std::string_view /*bytes*/) {
    files.emplace_back(file);
  };
  ASSERT_TRUE(convert(slurp(made_fonts + "names.ttf"),
                      {.write = {.format = OutputFormat::svg_per_glyph, .sink = sink}}));
  EXPECT_THAT(files, testing::ElementsAre("_notdef.svg", "a_b.svg", "_..svg", "C_O_N_.svg",
                                          "_con.svg", "a.svg", "A_.svg", "a_~2.svg", "____.svg",
                                          "twin.svg", "twin~2.svg"));
  EXPECT_THAT(attributes(made("symbol.ttf")->output, "data-name"),
              testing::ElementsAre(".notdef", "gid1", "gid2"));
}

}  // namespace
}  // namespace conify::test
