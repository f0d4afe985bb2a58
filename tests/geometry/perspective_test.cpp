#include <conify/perspective.hpp>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

TEST(Perspective, FourPairsFixIt) {
  const std::array<Point, 4> square{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}},
      trapezoid{{{0, 0}, {6, 0}, {4, 3}, {2, 3}}};
  const Perspective map = perspective_between(square, trapezoid).value();
  for (std::size_t i = 0; i < 4; ++i)
    EXPECT_TRUE(near(mapped(map, square[i]).value(), trapezoid[i]));
  // The diagonals still cross at the image of the centre.
  EXPECT_TRUE(near(mapped(map, Point{0.5, 0.5}).value(), {3, 2.25}));
  EXPECT_TRUE(near(mapped(inverse(map).value() * map, Point{7, 9}).value(), {7, 9}));
  EXPECT_FALSE(perspective_between(square, {{{0, 0}, {1, 1}, {2, 2}, {0, 1}}}));
  EXPECT_FALSE(inverse({{1, 2, 3, 2, 4, 6, 0, 0, 1}}));
}

TEST(Perspective, OnlyTheCurveItselfMustMissTheHorizon) {
  const Perspective map{{1, 0, 0, 0, 1, 0, 0, -0.1, 1}};  // the horizon is y = 10
  const Quad clear{{0, 0}, {5, 18}, {10, 0}};
  std::vector<Line> expected;
  expected.reserve(4000);
  const auto image = [&](double t) { return evaluate(clear, t) / (1 - evaluate(clear, t).y / 10); };
  for (int i = 0; i < 4000; ++i) expected.push_back({image(i / 4000.0), image((i + 1) / 4000.0)});
  EXPECT_LT(hausdorff(chain(mapped(map, clear).value()), chain(expected), 1e-3), 3e-3);
  EXPECT_FALSE(mapped(map, Quad{{0, 0}, {5, 20}, {10, 0}}));
  EXPECT_FALSE(mapped(map, Quad{{0, 0}, {5, 30}, {10, 0}}));
  EXPECT_FALSE(mapped(map, Line{{0, 0}, {0, 11}}));
  EXPECT_FALSE(mapped(map, Point{3, 10}));
}

}  // namespace
}  // namespace conify::test
