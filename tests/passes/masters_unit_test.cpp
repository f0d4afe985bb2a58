// Cuts and counts that are planned once for all masters.
#include "fit/outlines.hpp"
#include "passes/reshaping.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

// A letter for each segment's kind.
std::string structure(const Outline& outline) {
  std::string text;
  for (const Contour& contour : outline.contours) {
    for (const Segment& segment : contour.segments) text += "lqkcwa"[segment.curve.index()];
    text += ' ';
  }
  return text;
}

TEST(Masters, IntersLettersStillMatchAfterLambdaAndTheFit) {
  const std::string font = slurp("/usr/share/fonts/truetype/inter-vf/Inter.var.ttf");
  std::vector<Drawing> weights;
  for (const double weight : {400, 100, 900})
    weights.push_back(Document::read(font, {.glyphs = "U+0030-0039,U+0041-005A,U+0061-007A",
                                            .variations = {{"wght", weight}}})
                          ->drawing()
                          .value());
  const Pipeline alone = Pipeline::parse("lambda(scale=2)").value();
  int unlike_alone = 0, near_to_alone = 0, compared = 0;
  for (std::size_t i = 0; i < weights[0].outlines.size(); ++i) {
    std::vector<Outline> masters, apart;
    for (const Drawing& weight : weights) {
      masters.push_back(weight.outlines[i]);
      apart.push_back(alone.run(masters.back())->outline);
    }
    SCOPED_TRACE(masters[0].name);
    reshape(masters, {.value = 2});
    const std::vector<Outline> exact = masters;
    const std::vector<double> errors = fit_masters(masters, std::array{2.0, 2.0, 2.0});
    EXPECT_EQ(exact[0].contours, apart[0].contours);
    for (std::size_t m = 0; m < masters.size(); ++m) {
      EXPECT_EQ(structure(masters[m]), structure(masters[0]));
      EXPECT_LE(errors[m], 2);
      EXPECT_LE(hausdorff(masters[m].contours, exact[m].contours, 0.02), errors[m] + 0.04);
      unlike_alone += structure(apart[m]).size() != structure(apart[0]).size() ? 1 : 0;
      near_to_alone += hausdorff(exact[m].contours, apart[m].contours, 1) < 0.005 * 2816 ? 1 : 0;
      ++compared;
    }
  }
  EXPECT_GT(unlike_alone, 0);
  EXPECT_GE(near_to_alone, 0.9 * compared);
}

TEST(Masters, EachIsCutAtItsOwnExtreme) {
  std::vector<Outline> masters{{.contours = parse_path("M0 0C0 -90 90 -90 100 0")},
                               {.contours = parse_path("M0 0C0 -150 90 -30 100 0")}};
  const Box box = bounds(masters[1]);
  reshape(masters, {.value = 3});
  EXPECT_EQ(masters[1].contours[0].segments.size(), masters[0].contours[0].segments.size());
  EXPECT_NEAR(end_point(masters[1].contours[0].segments[0].curve).y, box.min.y, 1e-9);
}

TEST(Masters, AStraightOrEmptyCurveTakesTheCountOfACurvedOne) {
  std::vector<Outline> masters{{.contours = parse_path("M0 0L90 0")},
                               {.contours = parse_path("M0 0C0 90 90 -90 90 0")},
                               {.contours = parse_path("M5 5C5 5 5 5 5 5")}};
  const std::vector<Outline> exact = masters;
  fit_masters(masters, std::array{0.1, 0.1, 0.1});
  for (std::size_t m = 0; m < masters.size(); ++m) {
    EXPECT_EQ(structure(masters[m]), structure(masters[1]));
    EXPECT_LE(error_share(masters[m].contours, exact[m].contours, 0.1), 1.01);
  }
}

TEST(Masters, ThatDoNotMatchAreAnError) {
  std::vector<Outline> masters{{.contours = parse_path("M0 0L1 1")},
                               {.contours = parse_path("M0 0L1 1 2 0")}};
  EXPECT_THAT([&] { reshape(masters, {.value = 2}); },
              testing::ThrowsMessage<Error>(HasSubstr("contour 1 of master 2 has 2 segments")));
}

}  // namespace
}  // namespace conify::test
