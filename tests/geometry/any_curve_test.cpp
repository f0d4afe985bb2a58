// The operations that every kind of curve has, against the reference's own evaluation.
#include <numbers>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

std::vector<Curve> curves_of_every_kind(unsigned seed) {
  Random random(seed);
  std::vector<Curve> all;
  for (int i = 0; i < 20; ++i) {
    const Point a = random.point(), b = random.point(), c = random.point(), d = random.point();
    const double first = random.spread(0.2, 5), second = random.spread(0.2, 5);
    const Arc arc{a, d, Point{9, 9} + b, random.between(0, 180), random.coin(), random.coin()};
    all.insert(all.end(), {Line{a, b}, Quad{a, b, c}, Conic{a, b, c, first}, Cubic{a, b, c, d},
                           WeightedCubic{a, b, c, d, first, second}, arc});
  }
  return all;
}

constexpr int curve_samples = 4000;

TEST(AnyCurve, IsEvaluatedReversedAndSplit) {
  for (const Curve& curve : curves_of_every_kind(212)) {
    SCOPED_TRACE(curve.index());
    EXPECT_TRUE(near(point_at(curve, 0.3), evaluate(curve, 0.3), 1e-5));
    EXPECT_TRUE(near(evaluate(reversed(curve), 0.7), evaluate(curve, 0.3), 1e-5));
    const auto [before, after] = split(curve, 0.3);
    EXPECT_EQ(before.index(), curve.index());
    EXPECT_TRUE(near(evaluate(before, 1), evaluate(curve, 0.3), 1e-5));
    EXPECT_LT(hausdorff(chain(std::vector{before, after}), single(curve), 1e-3), 3e-3);
  }
}

TEST(AnyCurve, ItsImageIsThatOfItsPoints) {
  const Affine mirror{-1.5, 0.4, 0.7, 2, 3, -8};
  for (const Curve& curve : curves_of_every_kind(213))
    EXPECT_TRUE(
        near(evaluate(transformed(mirror, curve), 0.3), mirror * evaluate(curve, 0.3), 1e-4))
        << curve.index();
}

TEST(AnyCurve, ItsAreaIsThatOfAFinePolygon) {
  for (const Curve& curve : curves_of_every_kind(214)) {
    const auto at = [&](int i) {
      return evaluate(curve, 1.0 * i / curve_samples) - evaluate(curve, 0);
    };
    double sum = 0;
    for (int i = 0; i < curve_samples; ++i) sum += cross(at(i), at(i + 1)) / 2;
    EXPECT_NEAR(area(curve), sum, 0.02) << curve.index();
  }
  EXPECT_NEAR(area(Curve(Arc{{1, 0}, {-1, 0}, {1, 1}, 0, false, true})), std::numbers::pi / 2,
              1e-12);
}

TEST(AnyCurve, NoPointOfItIsNearerThanTheNearest) {
  Random random(215);
  for (const Curve& curve : curves_of_every_kind(216)) {
    const Point p = random.point();
    double least = 1e9;
    for (int i = 0; i <= curve_samples; ++i)
      least = std::min(least, distance(p, evaluate(curve, 1.0 * i / curve_samples)));
    EXPECT_LE(distance(p, evaluate(curve, nearest_parameter(curve, p))), least + 1e-5)
        << curve.index();
  }
}

}  // namespace
}  // namespace conify::test
