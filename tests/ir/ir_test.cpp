#include "support/helpers.hpp"

namespace conify::test {
namespace {

TEST(Ir, ReadsTheDocumentedExample) {
  const Outline arc =
      Document::read(
          "conify-ir 1\noutline arc\nM 0 0 # start\nK 125 0 200 100 0.8944271909999159\n")
          ->outline(0)
          ->outline;
  EXPECT_EQ(arc.name, "arc");
  EXPECT_EQ(arc.contours, single(Conic{{0, 0}, {125, 0}, {200, 100}, 0.8944271909999159}));
  EXPECT_DOUBLE_EQ(arc.tolerance, 200 * 0.0002);
}

TEST(Ir, ReadsBackToTheSameDoubles) {
  Random random(8);
  const auto p = [&] { return random.spread(1e-20, 1e10) * random.point(); };
  const Point a = p(), b = p(), c = p(), d = p(), e = p(), f = p();
  Contours contours =
      chain<Curve>({Line{a, b}, Quad{b, p(), c}, Conic{c, p(), d, 1.0 / 3}, Cubic{d, p(), p(), e},
                    WeightedCubic{e, p(), p(), f, 0.1, 1e6}, Arc{f, p(), p(), 0.7, true, false}});
  contours[0].closed = contours[0].segments[2].continues = true;
  contours.push_back({p()});
  const Outline outline{.name = "a b#%\n\xC3\xA9",
                        .contours = contours,
                        .tolerance = 1,
                        .placement = {1, 2, 3, 4, 0.1, 6},
                        .glyph = Glyph{7, 0.5, -9.4}};
  const Drawing drawing{{outline}, {{0.1, 0.2}, {0.7, 9}}, 2048};
  const Drawing back =
      Document::read(write(drawing, {.format = OutputFormat::ir})->output)->drawing().value();
  EXPECT_EQ(back.view, drawing.view);
  EXPECT_EQ(back.em, drawing.em);
  EXPECT_EQ(back.outlines.at(0).name, outline.name);
  EXPECT_EQ(back.outlines[0].contours, contours);
  EXPECT_EQ(back.outlines[0].placement, outline.placement);
  EXPECT_EQ(back.outlines[0].glyph, outline.glyph);
}

TEST(Ir, TheStoredFileOfVersionOneOpensWhole) {
  const Contours contours =
      Document::read(slurp(fixtures + "segments.ir"))->outline(0)->outline.contours;
  ASSERT_EQ(contours.at(0).segments.size(), 6);
  EXPECT_EQ(contours[0].segments[4].curve,
            Curve(WeightedCubic{{380, 180}, {380, 240}, {340, 280}, {280, 280}, 2, 1.5}));
}

std::vector<Outline> through_ir(const std::string& content, const std::string& passes = "") {
  Options options = with_passes(passes);
  options.write.format = OutputFormat::ir;
  return Document::read(convert(svg(content), options)->output)->drawing()->outlines;
}

TEST(Ir, HoldsWhatIsDrawn) {
  const std::string definitions =
      "<defs><rect id='r' width='10' height='10'/><rect id='unused' width='99' "
      "height='99'/></defs>";
  const std::vector<Outline> drawn =
      through_ir(definitions + "<use href='#r'/><use href='#r' x='50'/>");
  ASSERT_EQ(drawn.size(), 2U);
  EXPECT_TRUE(near(drawn[0].placement * bounds(drawn[0]).max, {10, 10}));
  EXPECT_TRUE(near(drawn[1].placement * bounds(drawn[1]).max, {60, 10}));
  // A sheet draws nothing, and must not come out empty.
  EXPECT_EQ(through_ir(definitions).at(1).name, "unused");
}

TEST(Ir, HoldsTheDefinitionsWithAWarningIfWhatIsDrawnIsNotKnown) {
  const Conversion result =
      convert(svg("<circle id='c' r='9' style='transform-box:fill-box;transform:rotate(9deg)'/>"),
              {.write = {.format = OutputFormat::ir}})
          .value();
  EXPECT_THAT(result.output, HasSubstr("outline c\n"));
  EXPECT_THAT(joined(result.warnings), HasSubstr("as it is defined"));
}

TEST(Ir, AFillAndItsOutlinedStrokeStayApart) {
  const std::vector<Outline> parts =
      through_ir("<rect width='10' height='10' stroke='red' stroke-width='2'/>", "outline-strokes");
  ASSERT_EQ(parts.size(), 2U);
  EXPECT_TRUE(near(bounds(parts[0]).max, {10, 10}));
  EXPECT_TRUE(near(bounds(parts[1]).max, {11, 11}));
}

TEST(Ir, AFaultIsAnErrorWithItsLine) {
  for (const std::string line :
       {"K 1 1 2 2 -1", "K 1 1 2 2", "L 1 nan", "L 1 1e999", "W 1 1 2 2 3 3 0 1", "l 1 1",
        "A 1 1 0 2 0 3 3", "colour red", "Z 1", "glyph -1 0 0"})
    EXPECT_THAT(failure(convert("conify-ir 1\r\noutline\rM 0 0\n" + line)), HasSubstr("line 4: "))
        << line;
  EXPECT_THAT(failure(convert("conify-ir 2\n")), HasSubstr("version '2'"));
  EXPECT_THAT(failure(convert("conify-ir 1\nM 0 0")), HasSubstr("before the first"));
  EXPECT_THAT(failure(convert("conify-ir 1\noutline\nL 0 0")), HasSubstr("start with M"));
}

}  // namespace
}  // namespace conify::test
