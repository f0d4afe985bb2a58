// What a path says about itself, and about where it meets another.
#include <thread>

#include "support/fill.hpp"
#include "support/paths.hpp"

namespace conify::test {
namespace {

constexpr double half_turn = std::numbers::pi;

std::vector<Point> meeting_points(const Path& a, const Path& b) {
  std::vector<Point> points;
  for (const Path::Intersection& each : a.intersections(b).value()) {
    EXPECT_TRUE(
        near(evaluate(indexed_curves(a)[each.own.segment], each.own.t), each.own.point, 1e-7));
    EXPECT_TRUE(
        near(evaluate(indexed_curves(b)[each.other.segment], each.other.t), each.own.point, 1e-4));
    points.push_back(each.own.point);
  }
  return points;
}

void expect_meetings(const Path& a, const Path& b, const std::vector<Point>& expected,
                     double slack = 1e-7) {
  const std::vector<Point> found = meeting_points(a, b);
  ASSERT_EQ(found.size(), expected.size());
  for (std::size_t i = 0; i < found.size(); ++i) EXPECT_TRUE(near(found[i], expected[i], slack));
}

TEST(PathQueries, ContainsGoesByTheFillRule) {
  Random random(40);
  for (int i = 0; i < 20; ++i) {
    const std::string data = random_scribble(random, 6);
    const Path nonzero = path_of(data), odd = path_of(data, FillRule::evenodd);
    const std::vector<Line> edges = polygon_edges(nonzero.contours());
    for (int k = 0; k < 30; ++k) {
      // Every other ray runs through a node.
      const Point p{random.between(0, 100),
                    k % 2 == 0 ? random.between(0, 100) : end_point(nonzero.contours()[0]).y};
      const int winding = winding_number(edges, p);
      const auto agrees = [&](Point step) { return winding_number(edges, p + step) == winding; };
      if (!agrees({0.1, 0.03}) || !agrees({-0.1, -0.03}) || !agrees({-0.03, 0.1}) ||
          !agrees({0.03, -0.1}))
        continue;
      EXPECT_EQ(nonzero.contains(p), winding != 0) << data;
      EXPECT_EQ(odd.contains(p), winding % 2 != 0) << data;
    }
  }
  EXPECT_TRUE(round_path(0, 0, 5).contains({3, 4 - 1e-9}));
  EXPECT_FALSE(round_path(0, 0, 5).contains({3, 4 + 1e-9}));
}

TEST(PathQueries, ACircleHasItsMeasuresAndPlaces) {
  const Path circle = round_path(1, 2, 10);
  EXPECT_NEAR(circle.length(), 20 * half_turn, 1e-7);
  EXPECT_NEAR(circle.reverse().area(), -100 * half_turn, 1e-9);
  EXPECT_TRUE(near(circle.bounds().min, {-9, -8}));
  for (const double angle : {0.0, 0.3, 2.0, 4.0, 2 * half_turn}) {
    const Point radius{std::cos(angle), std::sin(angle)};
    const Path::Place place = circle.at(10 * angle).value();
    EXPECT_TRUE(near(place.point, Point{1, 2} + 10 * radius, 1e-6));
    EXPECT_TRUE(near(place.tangent, {-radius.y, radius.x}, 1e-7));
    EXPECT_NEAR(place.curvature, 0.1, 1e-9);
    EXPECT_NEAR(static_cast<double>(place.segment) - 1 + place.t, angle / half_turn, 1e-7);
    EXPECT_TRUE(near(circle.nearest(Point{1, 2} + 17 * radius)->point, place.point, 1e-5));
  }
}

TEST(PathQueries, AVeryHeavyConicIsAsLongAsItsTangents) {
  for (const double lambda : {1e6, 1e9}) {
    const Path corner = Path::from(single(Conic{{0, 0}, {3, 0}, {3, 4}, lambda})).value();
    EXPECT_NEAR(corner.length(), 7, 1e-4);
    EXPECT_TRUE(near(corner.at(6)->point, {3, 3}, 1e-4));
  }
}

TEST(PathQueries, OnlyAClosedContourHasItsClosingLine) {
  const Path closed = path_of("M0 0H3V4Z"), open = path_of("M0 0H3V4");
  EXPECT_NEAR(closed.length(), 12, 1e-12);
  EXPECT_NEAR(open.length(), 7, 1e-12);
  EXPECT_EQ(closed.at(9.5)->segment, 3U);
  EXPECT_TRUE(near(closed.nearest({-2.5, 5})->point, {1.5, 2}));
  EXPECT_TRUE(near(open.nearest({1.4, 2})->point, {3, 2}));
  EXPECT_THAT(meeting_points(open, path_of("M0 2H2")), IsEmpty());
  EXPECT_THAT(meeting_points(path_of("M0 2H2"), open), IsEmpty());
  expect_meetings(path_of("M0 2H2"), closed, {{1.5, 2}});
}

TEST(PathQueries, TheNearestPlaceIsAsNearAsAny) {
  Random random(41);
  for (int i = 0; i < 30; ++i) {
    const Path path = path_of(random_scribble(random, 5) + "l1 1");
    const Point p = random.point();
    const Path::Place place = path.nearest(p).value();
    std::vector<Curve> curves = indexed_curves(path);
    std::erase_if(curves,
                  [](const Curve& curve) { return evaluate(curve, 0) == evaluate(curve, 0.5); });
    EXPECT_NEAR(distance(place.point, p), distance_to(chain(curves), p), 0.02) << i;
    EXPECT_TRUE(near(evaluate(indexed_curves(path)[place.segment], place.t), place.point, 1e-5))
        << i;
  }
}

TEST(PathQueries, CrossingsTouchesAndSharedStretchesComeOnce) {
  const Path circle = round_path(0, 0, 5), box = path_of("M0 0H10V10H0Z");
  expect_meetings(circle, round_path(8, 0, 5), {{4, 3}, {4, -3}});
  expect_meetings(circle, round_path(6, 8, 5), {{3, 4}}, 1e-4);
  expect_meetings(circle, path_of("M-9 5H9"), {{0, 5}}, 1e-4);
  expect_meetings(path_of("M-9 0H9"), circle, {{-5, 0}, {5, 0}});
  expect_meetings(box, path_of("M10 3H20V7H10Z"), {{10, 3}, {10, 7}});
  expect_meetings(box, path_of("M-5-5L5 5"), {{0, 0}});
  expect_meetings(path_of("M0 0H5"), path_of("M5 0V9"), {{5, 0}});
  expect_meetings(circle, round_path(0, 0, 4), {});
  // The cubic is straight, and all but stops half way.
  expect_meetings(path_of("M10 0L3 -5"), path_of("M0 0C20 0 10 0 20 0"), {{10, 0}});
  EXPECT_EQ(meeting_points(circle, circle).size(), 1U);
  // y = x (x - 1) (x + 1) between -2 and 2.
  expect_meetings(
      path_of(
          "M-2-6C-0.6666666666666666 8.666666666666666 0.6666666666666666-8.666666666666666 2 6"),
      path_of("M-3 0H3"), {{-1, 0}, {0, 0}, {1, 0}});
}

TEST(PathQueries, ClippingKeepsTheCurvesInside) {
  const Path box = path_of("M0 0H10V10H0Z");
  const auto clipped = [&](const std::string& data) {
    return path_of(data).clip(box)->to_string().value();
  };
  EXPECT_EQ(clipped("M-5 5H15V8H-5"), "M0 5L10 5M10 8L0 8");
  EXPECT_EQ(clipped("M5 5H15V8H5Z"), "M10 8L5 8L5 5L10 5");
  EXPECT_EQ(clipped("M1 1H2V2Z"), "M1 1L2 1L2 2Z");
  EXPECT_EQ(clipped("M-5 0H15"), "M0 0L10 0");
  EXPECT_EQ(clipped("M0 0H10V10H0Z"), "M0 0L10 0L10 10L0 10Z");
  EXPECT_EQ(clipped("M-5 5L0 0L-5-5M20 20H30M-1-1H11V11H-1Z"), "");
  // It goes out to x = 16 and comes back the same way.
  EXPECT_NEAR(path_of("M4 5Q28 5 4 5").clip(box)->length(), 12, 1e-6);
  const Path quarter = round_path(0, 0, 5).clip(box).value();
  EXPECT_EQ(count_of<Arc>(quarter.contours()), 1);
  EXPECT_NEAR(quarter.length(), 2.5 * half_turn, 1e-7);
}

TEST(PathQueries, WhatIsClippedLiesInsideAndNothingIsLost) {
  Random random(42);
  for (int i = 0; i < 20; ++i) {
    const Path curve = path_of(random_scribble(random, 4)),
               window = path_of(random_form(random, 6, true), FillRule::evenodd);
    const Path inside = curve.clip(window, 0.001).value();
    const std::vector<Line> edges = polygon_edges(window.contours());
    for (const Curve& each : indexed_curves(curve)) {
      const Point p = evaluate(each, random.between(0, 1));
      if (evaluate(each, 0) == evaluate(each, 1) || distance_to(window.contours(), p) < 0.1)
        continue;
      EXPECT_EQ(!inside.contours().empty() && distance_to(inside.contours(), p) < 0.03,
                winding_number(edges, p) % 2 != 0)
          << i;
    }
  }
}

TEST(PathQueries, ThreadsShareOnePath) {
  const Path circle = round_path(0, 0, 5);
  const auto ask = [&] { EXPECT_TRUE(circle.contains({1, 1}) && circle.length() > 31); };
  std::thread other(ask);
  ask();
  other.join();
}

TEST(PathQueries, BadInputGivesAnErrorOrAStatedValue) {
  const Path empty, box = path_of("M0 0H10V10H0Z");
  EXPECT_EQ(empty.area(), 0);
  EXPECT_EQ(empty.length(), 0);
  EXPECT_TRUE(is_empty(empty.bounds()));
  EXPECT_FALSE(empty.contains({0, 0}) || box.contains({NAN, 5}) || box.contains({-INFINITY, 5}));
  EXPECT_THAT(failure(empty.at(0)), HasSubstr("no length"));
  EXPECT_THAT(failure(path_of("M1 1L1 1").nearest({0, 0})), HasSubstr("no length"));
  for (const double distance : {-1.0, 41.0, static_cast<double>(NAN)})
    EXPECT_THAT(failure(box.at(distance)), HasSubstr("the distance must be from 0 to 40"));
  EXPECT_THAT(failure(box.nearest({NAN, 0})), HasSubstr("a coordinate must be"));
  EXPECT_THAT(failure(box.unite(box, 0)), HasSubstr("tolerance must be a positive"));
  EXPECT_THAT(failure(Path::parse("M0 0L1")), HasSubstr("at byte 4"));
  EXPECT_THAT(failure(Path::parse("M0 0L1e200 0")), HasSubstr("past the limit"));
  EXPECT_THAT(failure(Path::parse("M0 0A1e200 1e200 0 1 1 1 0")), HasSubstr("past the limit"));
  EXPECT_THAT(failure(Path::from({{{NAN, 0}}})), HasSubstr("not finite"));
  // It stands still half way.
  const Path::Place cusp = path_of("M0 0C8 8 0 8 8 0").nearest({4, 9}).value();
  EXPECT_TRUE(near(cusp.point, {4, 6}, 1e-6));
  EXPECT_NEAR(length(cusp.tangent), 1, 1e-9);
  EXPECT_FALSE(std::isnan(cusp.curvature));
}

}  // namespace
}  // namespace conify::test
