#include <conify/fit.hpp>

#include <numbers>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

constexpr double pi = std::numbers::pi;

void expect_fit(const Curve& curve, double tolerance) {
  const std::vector<Quad> quads = to_quads(curve, tolerance).value();
  EXPECT_LE(error_share(single(curve), chain(quads), tolerance), 1.01);
  EXPECT_TRUE(near(quads.front().a, evaluate(curve, 0)));
  EXPECT_TRUE(near(quads.back().c, evaluate(curve, 1), 1e-8));
  EXPECT_LE(error_share(single(curve), chain(to_cubics(curve, tolerance).value()), tolerance),
            1.01);
}

void expect_tangents(const std::vector<Quad>& quads, Point in, Point out) {
  EXPECT_LT(degrees_apart(quads.front().b - quads.front().a, in), 1e-3);
  EXPECT_LT(degrees_apart(quads.back().c - quads.back().b, out), 1e-3);
}

Arc unit_arc(double sweep) {
  return {{1, 0}, {std::cos(sweep), std::sin(sweep)}, {1, 1}, 0, sweep > pi, true};
}

TEST(Fit, ACircleStaysWithinEveryTolerance) {
  for (const double tolerance : {1e-1, 1e-3, 1e-5, 1e-7, 1e-9, 1e-11})
    for (const Quad& quad : to_quads(unit_arc(5), tolerance).value())
      for (int i = 0; i <= 64; ++i) ASSERT_NEAR(length(evaluate(quad, i / 64.0)), 1, tolerance);
}

TEST(Fit, AnArcTakesNoMoreThanEqualAnglesWould) {
  for (const double sweep : {0.3, pi / 2, 2.0, pi, 4.5, 6.2}) {
    for (const double tolerance : {6.1e-2, 3.2e-3, 6.1e-4, 1.9e-4, 1e-5, 1e-7}) {
      std::size_t count = 1;
      const auto error = [&](double h) { return (std::cos(h) + 1 / std::cos(h)) / 2 - 1; };
      while (sweep / static_cast<double>(count) > 2 ||
             error(sweep / 2 / static_cast<double>(count)) > tolerance)
        ++count;
      EXPECT_LE(to_quads(unit_arc(sweep), tolerance)->size(), count) << sweep << ' ' << tolerance;
    }
  }
}

TEST(Fit, RandomCubicsKeepToleranceTangentsAndSmoothness) {
  Random random(3);
  for (int i = 0; i < 150; ++i) {
    SCOPED_TRACE(i);
    const Cubic c{random.point(), random.point(), random.point(), random.point()};
    const double tolerance = random.spread(1e-4, 10);
    expect_fit(c, tolerance);
    const std::vector<Quad> quads = to_quads(c, tolerance).value();
    expect_tangents(quads, c.b - c.a, c.d - c.c);
    for (std::size_t k = 1; k < quads.size(); ++k)
      EXPECT_LT(degrees_apart(quads[k - 1].c - quads[k - 1].b, quads[k].b - quads[k].a), 1e-3);
  }
}

TEST(Fit, ConicsOfAnyLambda) {
  Random random(4);
  for (int i = 0; i < 150; ++i) {
    SCOPED_TRACE(i);
    const Conic k{random.point(), random.point(), random.point(), random.spread(1e-6, 1e6)};
    const double tolerance = random.spread(1e-4, 10);
    expect_fit(k, tolerance);
    expect_tangents(to_quads(k, tolerance).value(), k.b - k.a, k.c - k.b);
  }
  expect_fit(Conic{{0, 0}, {9, 9}, {10, 0}, 0}, 1e-6);
}

TEST(Fit, WeightedCubicsAndEllipses) {
  Random random(5);
  for (int i = 0; i < 80; ++i) {
    SCOPED_TRACE(i);
    expect_fit(WeightedCubic{random.point(), random.point(), random.point(), random.point(),
                             random.spread(1e-3, 1e4), random.spread(1e-3, 1e4)},
               random.spread(1e-3, 10));
    expect_fit(Arc{random.point(),
                   random.point(),
                   {random.spread(1, 200), random.spread(1, 200)},
                   random.between(0, 180),
                   random.coin(),
                   random.coin()},
               random.spread(1e-3, 10));
  }
}

TEST(Fit, CubicsOnASmallGridCoverEveryDegenerateCase) {
  // Cusps, loops, equal points, and straight curves that run past their ends.
  const auto at = [](int code) {
    const int row = code / 3 % 3;
    return Point{50.0 * (code % 3), 50.0 * row};
  };
  for (int code = 0; code < 9 * 9 * 9; ++code) {
    SCOPED_TRACE(code);
    const Cubic c{{50, 0}, at(code), at(code / 9), at(code / 81)};
    const double tolerance = code % 2 == 0 ? 0.02 : 2;
    const std::vector<Quad> quads = to_quads(c, tolerance).value();
    EXPECT_LE(error_share(single(c), chain(quads), tolerance), 1.01);
    if (c.a == c.b && c.b == c.c && c.c == c.d) continue;
    expect_tangents(quads,
                    (c.b != c.a   ? c.b
                     : c.c != c.a ? c.c
                                  : c.d) -
                        c.a,
                    c.d - (c.c != c.d   ? c.c
                           : c.b != c.d ? c.b
                                        : c.a));
  }
}

TEST(Fit, NearCuspsAndSharpTips) {
  for (const double nudge : {0.0, 1e-12, 1e-8, -1e-5, 1e-3, -0.1})
    for (const double tolerance : {1.0, 1e-2, 1e-5})
      expect_fit(Cubic{{0, 0}, {100 + nudge, 100}, {0, 100}, {100, 0}}, tolerance);
  const std::vector<Quad> quads =
      to_quads(Cubic{{0, 0}, {100, 100}, {0, 100}, {100, 0}}, 1).value();
  EXPECT_TRUE(std::ranges::any_of(quads, [](const Quad& q) {
    return distance(q.c, {50, 75}) < 1e-9;
  }));
}

TEST(Fit, FarFromTheOriginAndAtAnyScale) {
  const Point far{8e6, -8e6};
  expect_fit(Cubic{far, far + Point{9, 1}, far + Point{-3, 8}, far + Point{7, 7}}, 1e-4);
  expect_fit(Cubic{{0, 0}, {9e-12, 1e-12}, {-3e-12, 8e-12}, {7e-12, 7e-12}}, 1e-15);
}

TEST(Fit, ARaisedQuadraticComesBackAsOne) {
  const std::vector<Quad> quads = to_quads(Cubic{{0, 0}, {2, 4}, {5, 4}, {9, 0}}, 1e-9).value();
  ASSERT_EQ(quads.size(), 1);
  EXPECT_TRUE(near(quads[0].b, {3, 6}));
}

TEST(Fit, AnImpossibleRequestIsAnError) {
  const Cubic c{{0, 0}, {0, 100}, {100, 100}, {100, 0}};
  EXPECT_THAT(failure(to_quads(c, 1e-14)), HasSubstr("cannot be met"));
  EXPECT_THAT(failure(to_quads(c, 0)), HasSubstr("positive"));
  EXPECT_THAT(failure(to_quads(Cubic{{0, 0}, {NAN, 0}, {1, 1}, {2, 0}}, 1)),
              HasSubstr("not finite"));
  EXPECT_THAT(failure(to_quads(Conic{{0, 0}, {1, 1}, {2, 0}, -1}, 1)), HasSubstr("negative"));
}

}  // namespace
}  // namespace conify::test
