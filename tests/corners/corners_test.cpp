// round-corners
#include <fmt/format.h>

#include "support/forms.hpp"

namespace conify::test {
namespace {

Contours rounded_by(const std::string& options, const std::string& data) {
  return after("round-corners(" + options + ')', parse_path(data));
}

testing::AssertionResult draws(const Contours& contours, const std::string& data,
                               double slack = 1e-4) {
  const double apart = hausdorff(contours, parse_path(data), slack / 10);
  return apart <= slack ? testing::AssertionSuccess()
                        : testing::AssertionFailure() << apart << " apart";
}

const std::string oblong = "M0 0h100v60H0z";
const std::string round_oblong =
    "M10 0h80a10 10 0 0 1 10 10v40a10 10 0 0 1-10 10H10a10 10 0 0 1-10-10V10a10 10 0 0 1 10-10z";

TEST(RoundCorners, ARectangleGetsSvgsOwnRoundCorners) {
  EXPECT_TRUE(draws(rounded_by("radius=10", oblong), round_oblong));
  EXPECT_TRUE(draws(rounded_by("radius=10", "M50 0h50v30v30H0V0z"), round_oblong));
  EXPECT_TRUE(
      draws(rounded_by("radius=99", oblong), "M30 0h40a30 30 0 0 1 0 60H30a30 30 0 0 1 0-60z"));
  EXPECT_EQ(rounded_by("radius=0", oblong), parse_path(oblong));
  EXPECT_EQ(rounded_by("radius=5", round_oblong), parse_path(round_oblong));
}

TEST(RoundCorners, AnOpenPathKeepsItsEndsAndAShortEdgeIsShared) {
  EXPECT_TRUE(
      draws(rounded_by("radius=10", "M0 0h50v6h50"), "M0 0h47a3 3 0 0 1 3 3a3 3 0 0 0 3 3h47"));
  // The first corner can take only 2 of the middle edge, which leaves 8 for the second.
  EXPECT_TRUE(
      draws(rounded_by("radius=10", "M0 0h2v10h50"), "M0 0a2 2 0 0 1 2 2a8 8 0 0 0 8 8h42"));
}

TEST(RoundCorners, TheCircleTouchesCurvesToo) {
  // In a half disc of radius 50, a circle of radius 10 on the diameter has its centre 40 from the
  // disc's, and touches the rim at 5/4 of that.
  const double x = std::sqrt(1500.0);
  EXPECT_TRUE(
      draws(rounded_by("radius=10", "M-50 0A50 50 0 0 1 50 0z"),
            fmt::format("M-{0} 0A10 10 0 0 1 -{1} -12.5A50 50 0 0 1 {1} -12.5A10 10 0 0 1 {0} 0z",
                        x, 1.25 * x)));
}

TEST(RoundCorners, SmoothingIsFigmas) {
  // What figma-squircle 1.1 computes for a radius of 10 and a smoothing of 0.6.
  const double a = 5.6005, b = 2.8003, c = 2.1391, d = 1.0899, arc = 4.3701;
  const std::string wanted =
      fmt::format("M0 0H84c{0} 0 {1} 0 {2} {3}a10 10 0 0 1 {4} {4}c{3} {5} {3} {6} {3} {2}V60", a,
                  a + b, a + b + c, d, arc, c, b + c);
  EXPECT_TRUE(draws(rounded_by("radius=10,smoothing=0.6", "M0 0H100V60"), wanted, 1e-3));
  // On a short side the smoothing gives way first: 30 = (1 + 0.5) 20.
  EXPECT_LT(hausdorff(rounded_by("radius=20,smoothing=1", oblong),
                      rounded_by("radius=20,smoothing=0.5", oblong), 1e-6),
            1e-5);
}

TEST(RoundCorners, LambdaMakesOneConic) {
  const Contours result = rounded_by("radius=10,lambda=3", "M0 0H100V60");
  ASSERT_EQ(result.at(0).segments.size(), 3U);
  const auto& conic = std::get<Conic>(result[0].segments[1].curve);
  EXPECT_TRUE(near(conic.a, {90, 0}) && near(conic.b, {100, 0}) && near(conic.c, {100, 10}));
  EXPECT_NEAR(conic.lambda, 3, 1e-12);
}

// From `centre` + u to `centre` + v, as a polygon of points on x^n + y^n = 1.
std::string superellipse(Point centre, Point u, Point v, double k) {
  const double n = std::exp2(std::abs(k));
  std::string points;
  for (int i = 0; i <= 1000; ++i) {
    const double slope = std::min(i, 1000 - i) / 500.0,
                 far = std::pow(1 + std::pow(slope, n), -1 / n);
    const Point p = centre + (i < 500 ? far * (u + slope * v) : far * (v + slope * u));
    points += fmt::format("L{} {}", p.x, p.y);
  }
  return points;
}

TEST(RoundCorners, ASuperellipseIsWithinTheTolerance) {
  for (const double k : {-3.0, -1.0, -0.4, 0.0, 0.02, 0.5, 1.0, 1.5, 2.0, 4.0}) {
    const std::string wanted = "M0 0" +
                               (k >= 0 ? superellipse({80, 20}, {0, -20}, {20, 0}, k)
                                       : superellipse({100, 0}, {-20, 0}, {0, 20}, k)) +
                               "V60";
    for (const double tolerance : {0.1, 0.002}) {
      const Processed result =
          processed(fmt::format("round-corners(radius=20,superellipse={}),to-quads", k),
                    parse_path("M0 0H100V60"), tolerance);
      EXPECT_TRUE(draws(result.outline.contours, wanted, result.outline.error + 1e-4)) << k;
      EXPECT_LE(result.outline.error, tolerance);
    }
  }
  EXPECT_TRUE(draws(rounded_by("radius=20,superellipse=1e9", "M0 0H100V60"), "M0 0H100V60"));
  EXPECT_TRUE(draws(rounded_by("radius=20,superellipse=-1e9", "M0 0H100V60"), "M0 0H80V20H100V60"));
}

TEST(RoundCorners, ASuperellipseFitsAnyAngleAndReplacesAFillet) {
  // The sides meet at 2 atan(3/4), so a circle of radius 15 touches them 20 from the corner.
  const std::string tip = "M-60 80L0 0L60 80";
  EXPECT_TRUE(draws(rounded_by("radius=15,superellipse=2", tip),
                    "M-60 80" + superellipse({0, 32}, {-12, -16}, {12, -16}, 2) + "L60 80", 0.01));
  EXPECT_EQ(rounded_by("radius=15,superellipse=1", tip), rounded_by("radius=15", tip));
  EXPECT_LT(hausdorff(rounded_by("radius=15,superellipse=1.001", tip), rounded_by("radius=15", tip),
                      1e-3),
            0.03);
  EXPECT_LT(hausdorff(rounded_by("superellipse=2", round_oblong),
                      rounded_by("radius=10,superellipse=2", oblong), 1e-5),
            1e-4);
  EXPECT_THAT(failure(Pipeline::parse("round-corners(superellipse=2,smoothing=1)")),
              HasSubstr("without smoothing"));
}

TEST(RoundCorners, WithoutARadiusItRestylesTheFilletsThatAreThere) {
  for (const std::string style : {"smoothing=0.6", "lambda=2"}) {
    const Contours wanted = rounded_by("radius=10," + style, oblong);
    EXPECT_LT(hausdorff(rounded_by(style, round_oblong), wanted, 1e-6), 1e-5);
    EXPECT_LT(hausdorff(after("round-corners(" + style + ')',
                              after("to-cubics", parse_path(round_oblong))),
                        wanted, 1e-4),
              1e-3);
    EXPECT_EQ(rounded_by(style, oblong), parse_path(oblong));
  }
}

TEST(RoundCorners, TheRadiusIsAsItIsDrawn) {
  const std::string output = convert(svg("<rect transform='scale(.5)' width='100' height='60'/>"),
                                     with_passes("round-corners(radius=5)"))
                                 ->output;
  EXPECT_TRUE(draws(first_path(output), round_oblong, 0.02));
}

TEST(RoundCorners, AnyFormBecomesSmoothAndStaysInItsBounds) {
  Random random(13);
  for (int i = 0; i < 90; ++i) {
    const std::string data = random_form(random, 8, i % 2 == 0);
    const std::string options = fmt::format("radius={}", random.spread(0.1, 30)) +
                                std::array{"", ",smoothing=0.7", ",lambda=1"}[i % 3];
    const Contours result = rounded_by(options, data);
    for (const Meeting& joint : meetings(result))
      EXPECT_LT(joint.turn, 6.1) << options << ' ' << data;
    const Box old = bounds(Outline{.contours = parse_path(data)}),
              now = bounds(Outline{.contours = result});
    EXPECT_TRUE(near(size(unite(old, now)), size(old), 1)) << options << ' ' << data;
  }
}

TEST(RoundCorners, ScribblesAndCuspsGiveWellFormedOutlines) {
  Random random(14);
  for (int i = 0; i < 200; ++i) {
    const std::string data = random_scribble(random, 8);
    const auto pipeline = Pipeline::parse(i % 3 == 0 ? "round-corners(smoothing=1)"
                                                     : "round-corners(radius=2,smoothing=0.5)");
    EXPECT_EQ(failure(pipeline->run({.contours = parse_path(data), .tolerance = 0.01})), "")
        << data;
  }
  // Two circles of radius 20 that touch leave room for one of radius 5 between them, 15 from there.
  EXPECT_TRUE(draws(rounded_by("radius=5", "M-20 -20A20 20 0 0 1 0 0A20 20 0 0 1 20 -20"),
                    "M-20 -20A20 20 0 0 1 -4 -12A5 5 0 0 0 4 -12A20 20 0 0 1 20 -20"));
}

TEST(RoundCorners, AFilletDoesNotSlideAlongParallelSides) {
  // The largest circle in this bar has the radius 5, and first touches its top at 20 and 80.
  const Contours bar = first_path(slurp(fixtures + "faults/bar-collapses.svg"));
  const std::string pill = "M20 40h60a5 5 0 0 1 0 10H20a5 5 0 0 1 0-10z";
  for (const std::string options : {"radius=6", "radius=99", "radius=5"})
    EXPECT_TRUE(draws(after("round-corners(" + options + ')', bar), pill, 1.5)) << options;
  // A stem that widens by 2 degrees would lose 57 units for each further unit of radius.
  const Contours stem = rounded_by("radius=6", "M0 0H200V-17L10-10.35A10 10 0 0 0 0 0Z");
  EXPECT_LT(bounds(Outline{.contours = stem}).min.x, 5);
}

TEST(RoundCorners, ACornerIsRoundAsItIsDrawn) {
  const auto as_drawn = [](const std::string& document, const std::string& passes,
                           const std::string& matrix) {
    return after("transform(matrix=" + matrix + " 0 0 1)",
                 first_path(convert(document, with_passes(passes, 0.001))->output));
  };
  EXPECT_TRUE(draws(as_drawn(slurp(fixtures + "faults/stretched-corners.svg"),
                             "round-corners(radius=6)", "8 0 0 0 1 0"),
                    "M14 10h68a6 6 0 0 1 6 6v68a6 6 0 0 1-6 6H14a6 6 0 0 1-6-6V16a6 6 0 0 1 6-6z",
                    0.002));
  // Skewed, this parallelogram is drawn as the oblong.
  EXPECT_TRUE(draws(as_drawn(svg("<path transform='skewX(45)' d='M0 0h100l-60 60h-100z'/>"),
                             "round-corners(radius=10)", "1 1 0 0 1 0"),
                    round_oblong, 0.002));
  const std::string squeezed =
      svg("<rect transform='scale(2 1)' width='50' height='60' rx='5' ry='10'/>");
  EXPECT_LT(hausdorff(as_drawn(squeezed, "round-corners(lambda=2)", "2 0 0 0 1 0"),
                      rounded_by("radius=10,lambda=2", oblong), 1e-4),
            0.002);
}

}  // namespace
}  // namespace conify::test
