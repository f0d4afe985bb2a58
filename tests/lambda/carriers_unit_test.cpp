// Which edges of a figure follow which.
#include "lambda/joins/carriers.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

const std::string circle_of_40 = "M90 50A40 40 0 0 1 10 50A40 40 0 0 1 90 50Z";

joins::Figure with_carriers(const std::string& first, const std::string& second,
                            bool is_second_fixed = false) {
  const Outline a{.contours = parse_path(first)}, b{.contours = parse_path(second)};
  joins::Figure figure =
      joins::figure_of(std::array<joins::Member, 2>{{{&a}, {&b, is_second_fixed}}},
                       {{0, 0}, {100, 100}}, {.value = 2});
  joins::find_carriers(figure);
  return figure;
}

std::vector<joins::Edge> carried_in(const joins::Figure& figure, std::size_t path) {
  std::vector<joins::Edge> found;
  for (const joins::EdgeId id : figure.paths.at(path).edges)
    if (figure.edges[id].is_carried()) found.push_back(figure.edges[id]);
  return found;
}

TEST(Carriers, AnArcFollowsTheCircleThatItLiesOnInEitherDirection) {
  for (const bool is_backward : {false, true}) {
    const joins::Figure figure = with_carriers(
        circle_of_40, is_backward ? "M74 82A40 40 0 0 0 82 74" : "M82 74A40 40 0 0 1 74 82");
    EXPECT_THAT(carried_in(figure, 0), IsEmpty());
    const joins::CarriedPart part = carried_in(figure, 1).at(0).parts.at(0);
    EXPECT_EQ(figure.edges[part.carrier].path, 0U);
    EXPECT_EQ(part.is_backward, is_backward);
  }
}

TEST(Carriers, OnlyTheStretchThatLiesAlongFollows) {
  const auto carried =
      carried_in(with_carriers(circle_of_40, "M50 50L82 74A40 40 0 0 1 74 82Z"), 1);
  ASSERT_EQ(carried.size(), 1U);
  EXPECT_TRUE(near(start_of(carried[0].old), {82, 74}, 1e-6));
  EXPECT_TRUE(near(end_of(carried[0].old), {74, 82}, 1e-6));
}

TEST(Carriers, ACurveThatCrossesOrKeepsItsDistanceDoesNotFollow) {
  for (const std::string other : {"M60 60Q90 70 95 95", "M81.2 73.4A39 39 0 0 1 73.4 81.2"})
    EXPECT_THAT(carried_in(with_carriers(circle_of_40, other), 1), IsEmpty()) << other;
}

TEST(Carriers, AFixedShapeCarriesEvenALongerOne) {
  const joins::Figure figure =
      with_carriers("M90 50A40 40 0 0 1 50 90", "M82 74A40 40 0 0 1 74 82", true);
  EXPECT_EQ(carried_in(figure, 0).size(), 1U);
  EXPECT_THAT(carried_in(figure, 1), IsEmpty());
}

TEST(Carriers, BowlsThatCoincideAreTwinsAndKeepTheirOwnForm) {
  const joins::Figure figure =
      with_carriers("M90 50A40 40 0 0 1 50 90", "M50 90A40 40 0 0 0 90 50");
  const joins::EdgeId a = figure.paths[0].edges.at(0), b = figure.paths[1].edges.at(0);
  EXPECT_TRUE(figure.edges[a].twin == b || figure.edges[b].twin == a);
  EXPECT_FALSE(figure.edges[a].is_carried() || figure.edges[b].is_carried());
}

}  // namespace
}  // namespace conify::test
