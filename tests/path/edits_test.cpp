// Strokes, offsets and local edits of a path, and its text.
#include <fmt/core.h>

#include "support/paths.hpp"
#include "support/regions.hpp"

namespace conify::test {
namespace {

const std::string square_data = "M0 0H10V10H0Z";

TEST(PathEdits, SplittingGivesBothPartsInTheirKinds) {
  const Path path = path_of("M0 0H1M0 0C0 9 9 9 9 0A5 5 0 0 1 19 0ZM5 5H6");
  for (const double share : {0.2, 0.6, 0.9}) {
    const Path::Place place = path.at(share * path.length()).value();
    const auto [before, after] = path.split(place).value();
    EXPECT_NEAR(before.length(), share * path.length(), 1e-6);
    EXPECT_NEAR(after.length(), (1 - share) * path.length(), 1e-6);
    EXPECT_TRUE(near(after.contours()[0].start, place.point));
    EXPECT_EQ(end_point(before.contours().back()), after.contours()[0].start);
    EXPECT_EQ(indexed_curves(after)[1].index(), indexed_curves(path)[place.segment].index());
    EXPECT_EQ(after.origins()[1].segment, place.segment);
  }
  EXPECT_THAT(failure(path.split({.segment = 8})), HasSubstr("no segment 8; the path has 8"));
  EXPECT_THAT(failure(path.split({.segment = 1, .t = 1.5})), HasSubstr("t must be from 0 to 1"));
}

TEST(PathEdits, MapsAndReversalAreExact) {
  const Path ellipse = round_path(0, 0, 1).transform({3, 0, 1, 2, 5, 5}).value();
  EXPECT_NEAR(ellipse.area(), 6 * std::numbers::pi, 1e-9);
  EXPECT_EQ(count_of<Arc>(ellipse.contours()), 2);
  EXPECT_TRUE(near(round_path(0, 0, 1).transform({0, 0, 0, 2})->bounds().max, {0, 2}));
  EXPECT_THAT(failure(ellipse.transform({.a = NAN})), HasSubstr("matrix"));
  const Path back = path_of("M0 0Q1 2 3 0L3 4ZM7 7L8 9").reverse();
  EXPECT_EQ(back.to_string().value(), "M0 0L3 4L3 0Q1 2 0 0ZM8 9L7 7");
  EXPECT_EQ(back.origins()[1].segment, 3U);
  EXPECT_EQ(back.origins()[3].segment, 1U);
}

TEST(PathEdits, AStrokeHasTrueArcsAndItsArea) {
  const Path bar = path_of("M0 0H10").stroke({.width = 2, .cap = LineCap::round}).value();
  EXPECT_NEAR(bar.area(), 20 + std::numbers::pi, 1e-9);
  EXPECT_EQ(count_of<Conic>(bar.contours()), 0);
  EXPECT_NEAR(path_of("M0 0H10").stroke({.dashes = {{2, 2}}})->area(), 6, 1e-6);
  EXPECT_NEAR(path_of("M5 5Z").stroke({.width = 0.002, .cap = LineCap::round})->area(),
              1e-6 * std::numbers::pi, 1e-12);
  EXPECT_THAT(failure(bar.stroke({.width = -1})), HasSubstr("the width must be"));
}

TEST(PathEdits, ALongStrokeIsSweptInStagesWithoutACrack) {
  Random random(43);
  for (const LineJoin join : {LineJoin::miter, LineJoin::round, LineJoin::bevel}) {
    std::string data;
    for (int i = 0; i < 100; ++i) {
      const double angle = i * std::numbers::pi / 50, radius = 20 + random.between(0, 1.5);
      data += fmt::format("{}{} {}", i == 0 ? 'M' : 'L', radius * std::cos(angle),
                          radius * std::sin(angle));
    }
    const Path path = path_of(join == LineJoin::miter ? data : data + 'Z');
    const Stroke stroke{24, LineCap::square, join, 4};
    EXPECT_EQ(region_fault(path.stroke(stroke, 0.05)->contours(),
                           painted_by_stroke(path.contours(), stroke), path.contours(), 0.05),
              "");
  }
}

TEST(PathEdits, AClosedContourGrowsWhicheverWayItRuns) {
  for (const Path& box : {path_of(square_data), path_of(square_data).reverse()}) {
    EXPECT_NEAR(box.offset({1})->area(), 140 + std::numbers::pi, 1e-9);
    EXPECT_NEAR(box.offset({1, LineJoin::miter})->area(), 144, 1e-9);
    EXPECT_NEAR(box.offset({-1})->area(), 64, 1e-9);
    EXPECT_NEAR(box.offset({0})->area(), 100, 1e-9);
    EXPECT_THAT(box.offset({-6})->contours(), IsEmpty());
  }
}

TEST(PathEdits, AnOpenContourMovesToOneSide) {
  const Path corner = path_of("M0 0H10V10");
  EXPECT_EQ(corner.offset({1})->to_string().value(), "M0 -1L10 -1A1 1 0 0 1 11 0L11 10");
  EXPECT_EQ(corner.offset({1, LineJoin::miter})->to_string().value(), "M0 -1L11 -1L11 10");
  EXPECT_EQ(corner.offset({-1})->to_string().value(), "M0 1L9 1L9 10");
  // The parabola bends more tightly than the distance, so a loop has to go.
  const Path bend = path_of("M0 0Q10 60 20 0");
  for (const double by : {4.0, -4.0}) {
    const Path beside = bend.offset({by}, 0.01).value();
    ASSERT_EQ(beside.contours().size(), 1U);
    for (const Curve& curve : indexed_curves(beside))
      EXPECT_NEAR(distance_to(bend.contours(), evaluate(curve, 0.4)), 4, 0.02);
  }
}

TEST(PathEdits, SimplifyingGivesFewerSegmentsOrTheSame) {
  std::string wave = "M0 0";
  for (int x = 1; x <= 200; ++x) wave += fmt::format("L{} {}", x, 30 * std::sin(x / 30.0));
  const Path fewer = path_of(wave).simplify(0.1).value();
  EXPECT_LT(fewer.origins().size(), 12U);
  EXPECT_LE(error_share(fewer.contours(), parse_path(wave), 0.1), 1.01);
  EXPECT_EQ(round_path(0, 0, 9).simplify()->contours(), round_path(0, 0, 9).contours());
}

TEST(PathEdits, OnlyTheNamedCornersAreRounded) {
  const Path box = path_of(square_data);
  const double corner = 4 - std::numbers::pi;  // what a radius of 2 takes away
  EXPECT_NEAR(box.round_corners({2})->area(), 100 - 4 * corner, 1e-9);
  const std::array<Point, 5> inside_nodes{
      {{0.1, 0.1}, {9.9, 0.1}, {9.9, 9.9}, {0.1, 9.9}, {0.1, 0.1}}};
  for (const Path& each : {box, path_of("M0 0H10V10H0V0Z")}) {
    for (std::size_t node = 0; node < inside_nodes.size(); ++node) {
      const Path rounded = each.round_corners({2, {{node}}}).value();
      EXPECT_NEAR(rounded.area(), 100 - corner, 1e-9);
      EXPECT_FALSE(rounded.contains(inside_nodes[node])) << node;
    }
  }
  EXPECT_NEAR(box.round_corners({.radius = 2, .superellipse = 0})->area(), 92, 1e-9);
  EXPECT_THAT(failure(box.round_corners({2, {{5}}})), HasSubstr("no node 5"));
  EXPECT_THAT(failure(box.round_corners({2, {}, 0.5, 2})), HasSubstr("at most one"));
}

TEST(PathBowls, ACircleHasFourAndOneCanBeSetAlone) {
  const Path circle = round_path(0, 0, 10);
  const std::vector<Path::Bowl> bowls = circle.bowls();
  ASSERT_EQ(bowls.size(), 4U);
  for (std::size_t i = 0; i < bowls.size(); ++i) {
    const Path::Bowl& bowl = bowls[i];
    EXPECT_NEAR(bowl.lambda, std::sqrt(0.5), 1e-12);
    EXPECT_TRUE(near(bowl.apex, bowl.start + bowl.end));
    EXPECT_TRUE(near(bowl.shoulder, std::sqrt(0.5) * bowl.apex));
    // The shoulder lies lambda / (1 + lambda) of the way from the chord's middle to the apex.
    const Path pulled = circle.with_lambda(3, {{i}}).value();
    EXPECT_LT(distance_to(pulled.contours(), 0.875 * bowl.apex), 0.01);
    EXPECT_EQ(count_of<Arc>(pulled.contours()), 2);
    EXPECT_NEAR(pulled.area() - circle.area(), (circle.with_lambda(3)->area() - circle.area()) / 4,
                1e-9);
  }
  EXPECT_NEAR(circle.scale_lambda(2)->bowls()[1].lambda, std::sqrt(2.0), 1e-12);
  EXPECT_NEAR(circle.with_lambda(0)->area(), 200, 1e-9);
  EXPECT_THAT(failure(circle.with_lambda(2, {{4}})), HasSubstr("no bowl 4; the path has 4"));
  EXPECT_THAT(failure(circle.with_lambda(-1)), HasSubstr("lambda must be"));
}

TEST(PathBowls, OneChangesAsItWouldAmongAllAndADragNeverJumps) {
  Random random(44);
  for (int i = 0; i < 8; ++i) {
    const Path path = path_of(random_form(random, 6, true)), whole = path.with_lambda(2).value();
    const std::vector<Path::Bowl> bowls = path.bowls();
    double gained = 0;
    for (std::size_t b = 0; b < bowls.size(); ++b) {
      const Path::Bowl& bowl = bowls[b];
      const Path one = path.with_lambda(2, {{b}}).value();
      gained += one.area() - path.area();
      for (const Path::Bowl& other : bowls) {
        if (&other == &bowl) continue;
        EXPECT_TRUE(near(one.nearest(other.shoulder)->point, other.shoulder, 1e-5));
      }
      // With 0.1% more, no point moves by more than that share of the triangle.
      const double reach = distance(bowl.apex, bowl.start) + distance(bowl.apex, bowl.end);
      const Path nudged = path.with_lambda(1.001 * bowl.lambda, {{b}}).value();
      for (const Curve& curve : indexed_curves(nudged)) {
        const Point p = evaluate(curve, 0.5);
        EXPECT_TRUE(near(path.nearest(p)->point, p, 0.001 * reach + 1e-5));
      }
    }
    EXPECT_NEAR(gained, whole.area() - path.area(), 1e-3);
  }
}

TEST(PathText, ItReadsBackWithAllItsBitsOrWithinATolerance) {
  Random random(45);
  for (int i = 0; i < 8; ++i) {
    const Path path =
        path_of(random_form(random, 5, i % 2 == 0)).transform({0.3, 0.7, -0.7, 0.3}).value();
    EXPECT_EQ(parse_path(path.to_string().value()), path.contours());
    const Path conics =
        path.unite(round_path(0, 50, 30))->with_lambda(random.spread(0.3, 3)).value();
    for (const unsigned kind : {kinds::all, kinds::cubic, kinds::quad, kinds::line}) {
      const std::string data = conics.to_string(kind, 0.05).value();
      EXPECT_LE(error_share(parse_path(data), conics.contours(), 0.05), 1.01) << data;
      EXPECT_EQ(data.find_first_of(kind == kinds::all     ? ""
                                   : kind == kinds::cubic ? "AaQq"
                                   : kind == kinds::quad  ? "AaCc"
                                                          : "AaCcQq"),
                std::string::npos);
    }
  }
}

}  // namespace
}  // namespace conify::test
