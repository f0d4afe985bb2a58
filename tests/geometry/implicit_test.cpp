#include <conify/implicit.hpp>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

// Up to a common factor, about the origin.
void expect_equation(const Implicit& conic, const std::array<double, 6>& expected) {
  const Implicit k = moved_to(conic, {});
  const std::array actual{k.a, k.b, k.c, k.d, k.e, k.f};
  const std::size_t lead = expected[0] != 0 ? 0 : 1;
  for (std::size_t i = 0; i < 6; ++i)
    EXPECT_NEAR(actual[i] * expected[lead] / actual[lead], expected[i], 1e-9) << i;
}

constexpr std::array<Point, 5> on_ellipse{{{0, 0}, {1, 0}, {2, 1}, {0, 1}, {1, 4}}};
constexpr std::array<Point, 5> on_hyperbola{{{0, 3}, {3, 0}, {0, -3}, {-3, 0}, {1, 1}}};
constexpr std::array<Point, 5> on_cross{{{0, 3}, {3, 0}, {0, -3}, {-3, 0}, {0, 0}}};
constexpr std::array<Point, 5> on_parabola{{{-2, 4}, {-1, 1}, {0, 0}, {1, 1}, {3, 9}}};

TEST(Implicit, FivePointsGiveTheWorkedValues) {
  expect_equation(conic_through(on_ellipse).value(), {3, -3, 1, -3, -1, 0});
  EXPECT_TRUE(near(describe(conic_through(on_ellipse).value()).centre.value(), {3, 5}));
  const Invariants values = invariants({3, -3, 1, -3, -1, 0});
  EXPECT_DOUBLE_EQ(values.determinant, -5.25);
  EXPECT_DOUBLE_EQ(values.minor, 0.75);
  EXPECT_DOUBLE_EQ(values.trace, 4);
  expect_equation(conic_through(on_hyperbola).value(), {1, 7, 1, 0, 0, -9});
  EXPECT_NEAR(value_at(conic_through(on_hyperbola).value(), {-1, -1}), 0, 1e-12);
  expect_equation(conic_through(on_cross).value(), {0, 1, 0, 0, 0, 0});
}

TEST(Implicit, TheClassHoldsFarOutAndAtAnyScale) {
  const std::vector<std::pair<std::array<Point, 5>, ConicClass>> cases{
      {on_ellipse, ConicClass::ellipse},
      {on_hyperbola, ConicClass::hyperbola},
      {on_cross, ConicClass::degenerate},
      {on_parabola, ConicClass::parabola},
      {{{{5, 0}, {3, 4}, {0, 5}, {-4, 3}, {-3, -4}}}, ConicClass::circle},
      {{{{0, 0}, {1, 0}, {2, 0}, {0, 1}, {5, 1}}}, ConicClass::degenerate}};
  for (const auto& [points, kind] : cases) {
    for (const Affine& m : {Affine{3, 4, -4, 3, 1e9, -2e9}, Affine{3e-20, 4e-20, -4e-20, 3e-20},
                            Affine{0, 1e20, 1e20, 0}}) {
      std::array<Point, 5> placed = points;
      for (Point& p : placed) p = m * p;
      EXPECT_EQ(describe(conic_through(placed).value()).kind, kind) << m.a;
    }
  }
  EXPECT_EQ(describe(Implicit{1, 0, 1, -2e6, 0, 1e12 - 1}).kind, ConicClass::circle);
  EXPECT_EQ(describe(Implicit{1, 0, 1, 0, 0, 1}).kind, ConicClass::empty);
  EXPECT_EQ(describe(Implicit{}).kind, ConicClass::degenerate);
}

TEST(Implicit, AxesVerticesAndFoci) {
  const ConicForm ellipse = describe(Implicit{1 / 9.0, 0, 1 / 25.0, 0, 0, -1, {1, 2}});
  EXPECT_TRUE(near(ellipse.radii.value(), {5, 3}));
  EXPECT_NEAR(ellipse.angle.value(), 90, 1e-9);
  EXPECT_TRUE(near(ellipse.vertex.value(), {1, 7}));
  EXPECT_TRUE(near(ellipse.focus.value(), {1, 6}));
  const ConicForm hyperbola = describe(Implicit{0, -1, 0, 0, 0, 1});
  EXPECT_TRUE(near(hyperbola.vertex.value(), {1, 1}));
  EXPECT_TRUE(near(hyperbola.focus.value(), {std::sqrt(2), std::sqrt(2)}));
  EXPECT_TRUE(near(describe(Implicit{1, 0, 0, 0, -1, 0}).focus.value(), {0, 0.25}));
  const ConicForm circle = describe(Conic{{0, 0}, {125, 0}, {200, 100}, 0.894427191});
  EXPECT_EQ(circle.kind, ConicClass::circle);
  EXPECT_TRUE(near(circle.centre.value(), {0, 250}, 1e-5));
}

TEST(Implicit, TheWorkedParabola) {
  const Quad quad{{-1, 1}, {0, -1}, {1, 1}};
  expect_equation(to_implicit({quad.a, quad.b, quad.c, 1}), {1, 0, 0, 0, -1, 0});
  const Parabola parabola = parabola_of(quad).value();
  EXPECT_TRUE(near(parabola.vertex, {0, 0}));
  EXPECT_TRUE(near(parabola.focus, {0, 0.25}));
  EXPECT_DOUBLE_EQ(curvature(quad, 0.5), 2);
  EXPECT_DOUBLE_EQ(curvature(Implicit{1, 0, 0, 0, -1, 0}, {0, 0}), 2);
  EXPECT_EQ(power_basis(quad), (std::array<Point, 3>{{{-1, 1}, {2, -4}, {0, 4}}}));
  EXPECT_EQ(derivative(quad, 0.75), (Point{2, 2}));
}

TEST(Implicit, ASegmentGoesThereAndBack) {
  Random random(9);
  for (int i = 0; i < 200; ++i) {
    const Point far{1e5, -1e5};
    const Conic k{far + random.point(), far + random.point(), far + random.point(),
                  random.spread(0.05, 20)};
    const Implicit equation = to_implicit(k);
    const Conic back = to_conic(equation, k.a, k.c).value();
    EXPECT_TRUE(near(back.b, k.b, 1e-5));
    EXPECT_NEAR(back.lambda / k.lambda, 1, 1e-6);
    EXPECT_NEAR(std::abs(curvature(equation, evaluate(k, 0.3)) / curvature(k, 0.3)), 1, 1e-5);
    const double weight = k.lambda * k.lambda;
    const Point centre = (midpoint(k.a, k.c) - weight * k.b) / (1 - weight);
    EXPECT_TRUE(near(describe(k).centre.value(), centre, 1e-5 * distance(centre, k.a)));
    EXPECT_EQ(describe(k).kind, k.lambda < 1 ? ConicClass::ellipse : ConicClass::hyperbola);
  }
}

TEST(Implicit, LimingsPencils) {
  const Pencil four = pencil_through({{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}}).value();
  for (const double mu : {0.0, 0.3, 2.0})
    EXPECT_NEAR(value_at(member(four, mu), {-1, 1}), 0, 1e-12);
  expect_equation(member_through(four, {std::sqrt(2), 0}).value(), {1, 0, 1, 0, 0, -2});
  expect_equation(member_through(pencil_touching({5, 0}, {5, 5}, {0, 5}).value(), {3, 4}).value(),
                  {1, 0, 1, 0, 0, -25});
  EXPECT_FALSE(member_through(four, {1, 1}));
}

TEST(Implicit, DegenerateInputGivesNothing) {
  EXPECT_FALSE(conic_through({{{0, 0}, {0, 0}, {2, 1}, {0, 1}, {1, 4}}}));
  EXPECT_FALSE(conic_through({{{0, 0}, {1, 1}, {2, 2}, {3, 3}, {1, 4}}}));
  EXPECT_FALSE(pencil_through({{{0, 0}, {1, 1}, {2, 2}, {3, 3}}}));
  EXPECT_FALSE(pencil_touching({0, 0}, {1, 1}, {2, 2}));
  EXPECT_FALSE(parabola_of({{0, 0}, {1, 1}, {3, 3}}));
  EXPECT_FALSE(to_conic({1, 0, 1, 0, 0, -1}, {1, 0}, {-1, 0}));
  EXPECT_FALSE(to_conic({1, 0, 1, 0, 0, -1}, {1, 0}, {0, 2}));
  EXPECT_FALSE(to_conic({0, 1, 0, 0, 0, -1}, {1, 1}, {-2, -0.5}));
  expect_equation(to_implicit({{0, 0}, {1, 1}, {2, 2}, 3}), {1, -2, 1, 0, 0, 0});
  EXPECT_EQ(to_implicit({}).a, 0);
}

}  // namespace
}  // namespace conify::test
