#include <conify/interpolation.hpp>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

const std::vector<Point> uneven{{0, 0}, {3, 4}, {4, 4}, {9, -8}, {-3, -3}};

TEST(Interpolation, LagrangeAndHermiteRecoverAPolynomial) {
  const auto f = [](double t) { return Point{t * t * t - t, 2 * t * t + 1}; };
  const auto slope = [](double t) { return Point{3 * t * t - 1, 4 * t}; };
  for (const Polynomial& p :
       {lagrange({f(0), f(1), f(2), f(3)}, Spacing::even).value(),
        hermite({{2, f(2)}, {-1, f(-1), slope(-1)}, {0.5, f(0.5)}}).value()}) {
    EXPECT_TRUE(near(point_at(p, 1.7), f(1.7)));
    EXPECT_TRUE(near(derivative(p, 1.7), slope(1.7)));
  }
  EXPECT_THAT(*parameters(uneven, Spacing::chord), testing::ElementsAre(0, 5, 6, 19, 32));
  EXPECT_TRUE(near(point_at(*lagrange(uneven, Spacing::chord), 19), uneven[3]));
}

TEST(Interpolation, ASplineHasTwoContinuousDerivatives) {
  for (const bool closed : {false, true}) {
    const std::vector<Cubic> cubics = cubic_spline(uneven, Spacing::chord, closed).value();
    ASSERT_EQ(cubics.size(), closed ? 5 : 4);
    for (std::size_t i = 0; i < (closed ? 5 : 3); ++i) {
      const Cubic &p = cubics[i], &q = cubics[(i + 1) % 5];
      const double h = distance(p.a, p.d), k = distance(q.a, q.d);
      EXPECT_EQ(p.a, uneven[i]);
      EXPECT_TRUE(near((p.d - p.c) / h, (q.b - q.a) / k));
      EXPECT_TRUE(near((p.d - 2 * p.c + p.b) / (h * h), (q.c - 2 * q.b + q.a) / (k * k)));
    }
    EXPECT_EQ(std::abs(curvature(cubics[0], 0)) < 1e-12, !closed);
  }
}

TEST(Interpolation, OverhauserBlendsTwoParabolas) {
  const Cubic even = overhauser(uneven, Spacing::even)->at(1);
  EXPECT_TRUE(near(even.b, uneven[1] + (uneven[2] - uneven[0]) / 6));
  EXPECT_TRUE(near(even.c, uneven[2] - (uneven[3] - uneven[1]) / 6));
  const std::vector<Cubic> chord = overhauser(uneven, Spacing::chord).value();
  const Polynomial first = hermite({{0, uneven[0]}, {5, uneven[1]}, {6, uneven[2]}}).value();
  const Polynomial second = hermite({{5, uneven[1]}, {6, uneven[2]}, {19, uneven[3]}}).value();
  EXPECT_TRUE(near(evaluate(chord[0], 0.4), point_at(first, 2)));
  EXPECT_TRUE(
      near(evaluate(chord[1], 0.3), lerp(point_at(first, 5.3), point_at(second, 5.3), 0.3)));
}

TEST(Interpolation, DegenerateInputIsAnError) {
  EXPECT_THAT(failure(overhauser({{0, 0}}, Spacing::even)), HasSubstr("two points"));
  EXPECT_THAT(failure(cubic_spline({{0, 0}, {0, 0}, {1, 1}}, Spacing::chord)),
              HasSubstr("equals the next"));
  EXPECT_THAT(failure(lagrange({{0, 0}, {NAN, 0}}, Spacing::even)), HasSubstr("not finite"));
  EXPECT_THAT(failure(hermite({{1, {0, 0}}, {1, {1, 1}}})), HasSubstr("same parameter"));
}

}  // namespace
}  // namespace conify::test
