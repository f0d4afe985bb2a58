// Pipelines on several masters of one outline.
#include "support/helpers.hpp"

namespace conify::test {
namespace {

// A letter for each segment's kind.
std::string spelling(const Outline& outline) {
  std::string text;
  for (const Contour& contour : outline.contours) {
    for (const Segment& segment : contour.segments) text += "lqkcwa"[segment.curve.index()];
    text += ' ';
  }
  return text;
}

std::vector<Outline> masters_of(const std::vector<std::string>& paths, double tolerance = 0.1) {
  std::vector<Outline> masters;
  masters.reserve(paths.size());
  for (const std::string& data : paths)
    masters.push_back({.contours = parse_path(data), .tolerance = tolerance});
  return masters;
}

Result<ProcessedMasters> together(const std::string& passes, const std::vector<Outline>& masters) {
  return Pipeline::parse(passes)->run_masters(masters);
}

// The results match, and each is as near to what its master alone would become as it says.
void expect_compatible(const std::string& reshaping, const std::string& fit,
                       const std::vector<Outline>& masters) {
  const auto result = together(reshaping + ',' + fit, masters);
  ASSERT_EQ(failure(result), "");
  for (std::size_t m = 0; m < masters.size(); ++m) {
    const Outline& fitted = result->outlines[m];
    const double tolerance = masters[m].tolerance;
    const Contours exact = Pipeline::parse(reshaping)->run(masters[m])->outline.contours;
    EXPECT_EQ(spelling(fitted), spelling(result->outlines[0]));
    EXPECT_LE(fitted.error, tolerance);
    EXPECT_LE(hausdorff(fitted.contours, exact, tolerance / 100), fitted.error + tolerance / 40);
  }
}

// Half way between two outlines of lines and quadratics.
Contour blend(const Contour& first, const Contour& second) {
  Contour half{midpoint(first.start, second.start), {}, first.closed};
  for (std::size_t i = 0; i < first.segments.size(); ++i) {
    const Quad &a = std::get<Quad>(first.segments[i].curve),
               &b = std::get<Quad>(second.segments[i].curve);
    half.segments.push_back({Quad{midpoint(a.a, b.a), midpoint(a.b, b.b), midpoint(a.c, b.c)}});
  }
  return half;
}

TEST(Masters, IntersLettersStillMatchAfterLambdaAndTheFit) {
  const std::string font = slurp("/usr/share/fonts/truetype/inter-vf/Inter.var.ttf");
  std::vector<Drawing> weights;
  for (const double weight : {400, 100, 900})
    weights.push_back(Document::read(font, {.glyphs = "U+0030-0039,U+0041-005A,U+0061-007A",
                                            .variations = {{"wght", weight}}})
                          ->drawing()
                          .value());
  for (std::size_t i = 0; i < weights[0].outlines.size(); ++i) {
    SCOPED_TRACE(weights[0].outlines[i].name);
    expect_compatible("lambda(scale=2)", "to-quads",
                      {weights[0].outlines[i], weights[1].outlines[i], weights[2].outlines[i]});
  }
}

TEST(Masters, RandomCubicsMatchAndKeepTheirTolerance) {
  Random random(15);
  for (int round = 0; round < 60; ++round) {
    std::vector<Outline> masters(3);
    const double tolerance = random.spread(0.01, 2);
    for (Outline& master : masters) {
      Contour contour{random.point(), {}, round % 2 == 0};
      for (int i = 0; i < 2; ++i)
        contour.segments.push_back(
            {Cubic{end_point(contour), random.point(), random.point(), random.point()}});
      master = {.contours = {contour}, .tolerance = tolerance};
    }
    SCOPED_TRACE(round);
    const std::array reshapings{"arcs-to-conics", "lambda(scale=3)", "lambda(scale=0.3)",
                                "lambda(scale=0)", "lambda(set=40,span=segment)"};
    expect_compatible(reshapings[round % 5], round % 3 == 0 ? "to-cubics" : "to-quads", masters);
  }
}

TEST(Masters, BlendsOfTheFitsFollowBlendsOfTheCubics) {
  const auto fitted = together(
      "to-quads", masters_of({"M0 0C0 -90 20 -100 100 -100", "M0 0C0 -20 190 -60 200 -60"}));
  const Contour half = blend(fitted->outlines[0].contours[0], fitted->outlines[1].contours[0]);
  EXPECT_LE(hausdorff({half}, parse_path("M0 0C0 -55 105 -80 150 -80"), 0.002), 0.1);
}

TEST(Masters, BlendsHaveNoKinkWhereEachIsCutAtItsOwnExtreme) {
  const auto masters = masters_of({"M0 0C0 -90 90 -90 100 0", "M0 0C0 -250 40 -20 100 0"});
  expect_compatible("lambda(scale=3,keep-joins=false)", "to-quads", masters);
  const auto fitted = together("lambda(scale=3),to-quads", masters);
  const Contour half = blend(fitted->outlines[0].contours[0], fitted->outlines[1].contours[0]);
  for (std::size_t i = 1; i < half.segments.size(); ++i) {
    const Quad &before = std::get<Quad>(half.segments[i - 1].curve),
               &after = std::get<Quad>(half.segments[i].curve);
    const Point in = before.c - before.b, out = after.b - after.a;
    EXPECT_NEAR(cross(in, out) / (length(in) * length(out)), 0, 1e-9) << i;
  }
}

TEST(Masters, AStraightOrEmptyCurveTakesTheCountOfACurvedOne) {
  expect_compatible(
      "arcs-to-conics", "to-quads",
      masters_of({"M0 0C30 0 60 0 90 0", "M0 0C0 90 90 -90 90 0", "M5 5C5 5 5 5 5 5"}));
}

TEST(Masters, ArcsOfAnyAngleBecomeAsManyCurves) {
  const auto masters =
      masters_of({"M0 0A50 50 0 0 1 40 0", "M0 0A50 30 0 1 1 40 0", "M0 0A0 0 0 0 1 40 0"});
  for (const std::string fit : {"to-quads", "to-cubics"}) {
    expect_compatible("arcs-to-conics", fit, masters);
    expect_compatible("lambda(scale=2,keep-joins=false)", fit, masters);
  }
}

TEST(Masters, QuadraticsAndLinesStayAsTheyAre) {
  const auto masters = masters_of({"M0 0Q5 9 10 10T20 30L0 30Z", "M0 0Q1 2 3 3T9 9L0 9Z"});
  const auto result = together("to-quads", masters);
  for (const std::size_t m : {0, 1}) EXPECT_EQ(result->outlines[m].contours, masters[m].contours);
}

TEST(Masters, ThatDoNotMatchAreAnErrorThatNamesThePlace) {
  const auto complaint = [](const std::vector<std::string>& paths) {
    return failure(together("to-quads", masters_of(paths)));
  };
  EXPECT_THAT(complaint({"M0 0L1 1", "M0 0L1 1 2 0"}),
              HasSubstr("contour 1, segment 2: master 2 has a line, but master 1 has nothing"));
  EXPECT_THAT(complaint({"M0 0h1M0 0L1 1", "M0 0h2M0 0L2 1", "M0 0h1M0 0C1 1 2 2 3 0"}),
              HasSubstr("contour 2, segment 1: master 3 has a cubic, but master 1 has a line"));
  EXPECT_THAT(complaint({"M0 0h1v1", "M0 0h1v1Z"}), HasSubstr("contour 1, segment 3"));
  EXPECT_THAT(complaint({"M0 0h1", "M0 0h1M1 1h1"}), HasSubstr("master 2 has 2 contours"));
}

TEST(Masters, APassThatCutsThemDifferentlyIsNamed) {
  EXPECT_THAT(failure(together("round-corners(radius=1),to-quads",
                               masters_of({"M0 0L10 0 10 10", "M0 0L10 0 20 0"}))),
              HasSubstr("round-corners: it cuts the masters differently: contour 1, segment 2"));
}

}  // namespace
}  // namespace conify::test
