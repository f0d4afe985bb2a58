// remove-overlaps, on contours.
#include <conify/regions.hpp>
#include <fmt/format.h>

#include <numbers>

#include "support/helpers.hpp"
#include "support/regions.hpp"

namespace conify::test {
namespace {

Contours united(const std::string& data, FillRule rule = FillRule::nonzero) {
  return remove_overlaps(parse_path(data), rule, 0.01).value();
}

std::string round_path(double x, double y, double r) {
  return fmt::format("M{0} {2}A{3} {3} 0 0 1 {1} {2}A{3} {3} 0 0 1 {0} {2}Z", x - r, x + r, y, r);
}

const std::string two_squares = "M0 0H20V20H0ZM10 10H30V30H10Z";

TEST(Union, TwoSquaresBecomeOneContourWithExactCorners) {
  const Contours result = united(two_squares);
  ASSERT_EQ(result.size(), 1);
  EXPECT_EQ(result, parse_path("M0 0H20V10H30V30H10V20H0Z"));
}

TEST(Union, TheFillRuleDecidesAndTheResultSuitsBoth) {
  for (const auto& [rule, expected] : {std::pair(FillRule::nonzero, 700), {FillRule::evenodd, 600}})
    for (const FillRule drawn : {FillRule::nonzero, FillRule::evenodd})
      EXPECT_NEAR(filled_area(united(two_squares, rule), drawn), expected, 1);
  const std::string nested = "M0 0H30V30H0ZM10 10H20V20H10Z";
  EXPECT_EQ(united(nested), parse_path("M0 0H30V30H0Z"));
  EXPECT_EQ(winding_number(united(nested, FillRule::evenodd), {15, 15}), 0);
}

TEST(Union, TwoCirclesAreCutWhereTheyCrossAndStayOnTheirCircles) {
  const Contours result = united(round_path(0, 0, 5) + round_path(6, 0, 5));
  ASSERT_EQ(result.size(), 1);
  EXPECT_LT(hausdorff(result, parse_path("M3 4A5 5 0 1 1 3 -4A5 5 0 1 1 3 4Z"), 1e-7), 1e-6);
}

TEST(Union, WhatHasNoOverlapComesBackAsItIs) {
  for (const std::string& data :
       {std::string("M0 0H30V30H0ZM10 10V20H20V10Z"), std::string(),
        round_path(0, 0, 5) + round_path(10, 0, 5), std::string("M0 0H9V9H0ZM9 9H18V18H9ZM40 40")})
    EXPECT_EQ(united(data), parse_path(data)) << data;
}

TEST(Union, ACurveThatIsNotCutKeepsItsBitsEvenAtACusp) {
  const std::string heart = "M50 30.1C50 10.3 90.7 10 90 40L50 90L10 40C10.9 10 50 10.3 50 30.1Z";
  const Contours result = united(heart + "M45 80H55V99H45Z");
  ASSERT_EQ(result.size(), 1);
  const Contours source = parse_path(heart);
  for (const std::size_t cubic : {0, 3})
    EXPECT_THAT(result[0].segments, testing::Contains(testing::Field(
                                        &Segment::curve, source[0].segments[cubic].curve)));
}

TEST(Union, CoincidentEdgesDoubledContoursAndSpikesGo) {
  const std::string box = "M0 0H20V10H0Z";
  for (const std::string& data :
       {box + box, box + box + box, box + "M5 5ZM7 7L30 7Z",
        std::string("M0 0H10V10H0ZM10 0H20V10H10Z"), std::string("M0 0H20H30H20V10H0Z")}) {
    const Contours result = united(data);
    EXPECT_EQ(result.size(), 1) << data;
    EXPECT_LT(hausdorff(result, parse_path(box), 1e-4), 1e-3) << data;
  }
  EXPECT_THAT(united(box + box, FillRule::evenodd), IsEmpty());
  const Contours twice = united(round_path(0, 0, 5) + "M3 4A5 5 0 0 1 -3 -4A5 5 0 0 1 3 4Z");
  EXPECT_LT(hausdorff(twice, parse_path(round_path(0, 0, 5)), 1e-4), 0.01);
  EXPECT_NEAR(filled_area(twice, FillRule::evenodd), 25 * std::numbers::pi, 0.1);
}

TEST(Union, TheContoursKeepTheirDirection) {
  EXPECT_EQ(winding_number(united(two_squares), {5, 5}), 1);
  EXPECT_EQ(winding_number(united("M0 0V20H20V0ZM10 10V30H30V10Z"), {5, 5}), -1);
}

TEST(Union, ItCuresTheNotchesOfAKeyhole) {
  const Contours keyhole = first_path(slurp(fixtures + "faults/keyhole-notch.svg"));
  const Contours result = after("remove-overlaps,round-corners(radius=6)", keyhole);
  EXPECT_EQ(result.size(), 2);
  EXPECT_NE(winding_number(result, {50.1, 10.1}), 0);
  EXPECT_NE(winding_number(result, {49.9, 29.9}), 0);
}

TEST(Union, TheLastFitDoesNotMakeTouchingCirclesOverlap) {
  for (int i = 1; i < 12; ++i) {
    const Point heading{std::cos(0.13 * i), std::sin(0.13 * i)};
    const Contours result = after(
        "remove-overlaps,to-quads",
        parse_path(round_path(0, 0, 20) + round_path(35 * heading.x, 35 * heading.y, 15)), 0.1);
    const std::vector<Line> edges = polygon_edges(result);
    for (int along = -30; along <= 30; ++along)
      for (int across = -5; across <= 5; ++across)
        ASSERT_LE(winding_number(edges, (20.003 + 0.01 * across) * heading +
                                            0.05 * along * Point{-heading.y, heading.x}),
                  1)
            << i;
  }
}

TEST(Union, ALoopThatClosesBesideItsOwnNodeIsKept) {
  const Contours curl =
      parse_path("M0 0c-8.28 21.2 12.67 3.72 -9.48 -9.19c0 0 -47.39 8.71 -2.6 -30.15z");
  for (const double tolerance : {0.32, 0.5, 1.0}) {
    const Contours border = remove_overlaps(curl, FillRule::nonzero, tolerance).value();
    EXPECT_EQ(region_fault(border, painted_by_fill(curl, FillRule::nonzero), curl, tolerance), "");
  }
}

TEST(Union, TooManyCrossingsAreRefused) {
  std::string lattice;
  for (int i = 0; i < 600; ++i)
    lattice += fmt::format("M{0} -1h0.5V601h-0.5ZM-1 {0}v0.5H601v-0.5Z", i);
  const auto result = remove_overlaps(parse_path(lattice), FillRule::nonzero, 0.01);
  ASSERT_FALSE(result);
  EXPECT_EQ(result.error().code, Code::past_limit);
  EXPECT_THAT(result.error().message, HasSubstr("cross too often; the limit is 1000000 "));
}

TEST(Union, BadArgumentsAreErrors) {
  EXPECT_THAT(failure(remove_overlaps({}, FillRule::nonzero, 0)), HasSubstr("tolerance"));
  EXPECT_THAT(failure(remove_overlaps({{{NAN, 0}}}, FillRule::nonzero, 1)), HasSubstr("finite"));
  EXPECT_THAT(failure(remove_overlaps(parse_path(two_squares), FillRule::nonzero, 1e-14)),
              HasSubstr("too fine"));
  EXPECT_THAT(failure(outline_stroke({}, {.width = -1}, 1)), HasSubstr("stroke"));
}

TEST(Union, RandomPolygonsFillTheSameArea) {
  Random random(24);
  for (int i = 0; i < 30; ++i) {
    std::string data = "M";
    for (int k = 0; k < 12; ++k) {
      const Point p = random.point();
      data += fmt::format("{} {} ", std::round(p.x / 10) * 10, std::round(p.y / 10) * 10);
    }
    for (const FillRule rule : {FillRule::nonzero, FillRule::evenodd}) {
      const Contours result = united(data + 'Z', rule);
      EXPECT_LT(area_apart(result, parse_path(data + 'Z'), rule), 0.5) << data;
      EXPECT_NEAR(filled_area(result, FillRule::nonzero), filled_area(result, FillRule::evenodd),
                  0.01)
          << data;
    }
  }
}

TEST(Regions, AwkwardUnionsStrokesAndOffsetsPaintWhatTheyShould) {
  Random random(2412);
  for (int i = 0; i < 240; ++i) {
    std::string bytes(200, '\0');
    for (char& byte : bytes) byte = static_cast<char>(random.between(-128, 128));
    EXPECT_EQ(fault_in_region_of(bytes), "") << i;
  }
}

TEST(Regions, TheJudgeFindsAnOverlapAndAnEdgeThatHasMoved) {
  const Contours input = parse_path(two_squares);
  const IsPainted exact = painted_by_fill(input, FillRule::nonzero);
  EXPECT_EQ(region_fault(parse_path("M0 0H20V10H30V30H10V20H0Z"), exact, input, 0.05), "");
  EXPECT_NE(region_fault(parse_path("M0 0H20V10H30.1V30H10V20H0Z"), exact, input, 0.05), "");
  EXPECT_NE(region_fault(input, exact, input, 0.05), "");
}

}  // namespace
}  // namespace conify::test
