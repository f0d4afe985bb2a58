#include <numbers>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

constexpr double root_half = std::numbers::sqrt2 / 2;
constexpr Conic quarter_circle{{1, 0}, {1, 1}, {0, 1}, root_half};

TEST(Conic, QuarterCircleMidpointIsAt45Degrees) {
  EXPECT_TRUE(near(point_at(quarter_circle, 0.5), {root_half, root_half}, 1e-15));
}

TEST(Conic, CircularLambdaComesFromThreePoints) {
  const Conic arc{
      {0, 0}, {125, 0}, {200, 100}, circular_lambda({0, 0}, {125, 0}, {200, 100}).value()};
  EXPECT_NEAR(arc.lambda, 0.894427191, 1e-9);
  for (const double t : {0.0, 0.3, 0.5, 1.0}) {
    EXPECT_NEAR(distance(point_at(arc, t), {0, 250}), 250, 1e-12);
    EXPECT_NEAR(curvature(arc, t), 1.0 / 250, 1e-15);
  }
  EXPECT_FALSE(circular_lambda({0, 0}, {100, 0}, {200, 100}));
  EXPECT_FALSE(circular_lambda({1, 1}, {1, 1}, {1, 1}));
}

TEST(Conic, HalvesAndCurvatureFollowTheFormulas) {
  for (const double lambda : {0.0, 0.2, 1.0, 3.0, 1e6}) {
    const Conic k{{1, 2}, {5, 3}, {4, 9}, lambda};
    const Conic half = split(k, 0.5).first;
    EXPECT_TRUE(near(half.b, (k.a + lambda * k.b) / (1 + lambda)));
    EXPECT_TRUE(near(half.c, (k.a + 2 * lambda * k.b + k.c) / (2 + 2 * lambda)));
    EXPECT_NEAR(half.lambda, std::sqrt((1 + lambda) / 2), 1e-9);
    if (lambda == 0) continue;
    const double expected = cross(k.b - k.a, k.c - k.b) / (2 * lambda * lambda * std::pow(17, 1.5));
    EXPECT_NEAR(curvature(k, 0) / expected, 1, 1e-12);
  }
}

TEST(Curves, SplittingKeepsTheCurve) {
  Random random(1);
  for (int i = 0; i < 20; ++i) {
    const WeightedCubic w{random.point(), random.point(),         random.point(),
                          random.point(), random.spread(0.1, 10), random.spread(0.1, 10)};
    const double t = random.between(0, 1);
    const auto [left, right] = split(w, t);
    EXPECT_TRUE(near(left.d, evaluate(w, t)));
    EXPECT_LT(hausdorff(single(w), chain(std::vector{left, right}), 1e-4), 2e-4);
  }
}

TEST(Curves, AStandstillHasNoNaN) {
  EXPECT_EQ(curvature(Cubic{{0, 0}, {0, 0}, {1, 0}, {1, 1}}, 0), HUGE_VAL);
  EXPECT_EQ(curvature(Cubic{{0, 0}, {0, 0}, {1, 0}, {2, 0}}, 0), 0);
  EXPECT_EQ(curvature(Quad{}, 0.5), 0);
}

TEST(Curves, BoundsReachTheExtremes) {
  const Box arch = bounds(Cubic{{0, 0}, {0, 4}, {8, 4}, {8, 0}});
  EXPECT_TRUE(near(arch.max, {8, 3}));
  const Box disc = bounds(Arc{{3, 4}, {4, 3}, {5, 5}, 0, true, true});
  EXPECT_TRUE(near(disc.min, {-5, -5}));
  EXPECT_TRUE(near(disc.max, {5, 5}));
}

TEST(Arcs, BecomeConicsThatTraceThemExactly) {
  Random random(2);
  for (int i = 0; i < 60; ++i) {
    const Arc arc{random.point(),
                  random.point(),
                  {random.spread(5, 200), -random.spread(5, 200)},
                  random.between(-400, 400),
                  random.coin(),
                  random.coin()};
    const std::vector<Conic> conics = to_conics(arc);
    const auto count = static_cast<double>(conics.size());
    for (std::size_t k = 0; k < conics.size(); ++k) {
      EXPECT_GE(conics[k].lambda, root_half - 1e-9);
      for (const double t : {0.0, 0.5, 1.0})
        EXPECT_TRUE(near(evaluate(conics[k], t),
                         evaluate(arc, (static_cast<double>(k) + t) / count), 1e-8));
    }
  }
}

TEST(Arcs, DegenerateOnesFollowSvg) {
  EXPECT_THAT(to_conics(Arc{{1, 1}, {1, 1}, {5, 5}}), IsEmpty());
  EXPECT_EQ(to_conics(Arc{{0, 0}, {2, 0}, {0, 5}}).at(0).lambda, 0);
}

TEST(Arcs, RadiiOfAnySizeGiveFiniteConics) {
  const std::array sizes{5e-324, 1e-320, 1e-200, 1.0, 1e200, 1e300, 1.7e308};
  for (const double rx : sizes)
    for (const double ry : sizes)
      for (const double chord : {1e-300, 10.0})
        for (const bool large : {false, true})
          for (const Conic& k : to_conics(Arc{{0, 0}, {chord, chord}, {rx, ry}, 30, large, true}))
            EXPECT_TRUE(is_finite(k.a) && is_finite(k.b) && is_finite(k.c) && k.lambda >= 0)
                << rx << ' ' << ry << ' ' << chord << ' ' << large;
  // Radii that are too small grow to a half circle, and vast ones leave the chord.
  const auto drawn = [](double r) {
    return chain(to_conics(Arc{{0, 0}, {10, 0}, {r, r}, 0, false, true}));
  };
  EXPECT_LT(hausdorff(drawn(1e-320), parse_path("M0 0A5 5 0 0 1 10 0"), 1e-7), 1e-6);
  EXPECT_LT(hausdorff(drawn(1e300), parse_path("M0 0H10"), 1e-7), 1e-6);
}

}  // namespace
}  // namespace conify::test
