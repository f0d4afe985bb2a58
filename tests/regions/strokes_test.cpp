// outline-strokes and offset, on contours.
#include <conify/regions.hpp>

#include <numbers>

#include "support/fill.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

Contours outlined(const std::string& data, const Stroke& stroke) {
  return outline_stroke(parse_path(data), stroke, 0.01).value();
}

Contours grown(const std::string& data, const Offset& by) {
  return offset(parse_path(data), FillRule::nonzero, by, 0.01).value();
}

testing::AssertionResult is_exactly(const Contours& result, const std::string& data) {
  const Contours expected = parse_path(data);
  const double apart = hausdorff(result, expected, 1e-6);
  if (result.size() == expected.size() && apart < 1e-5) return testing::AssertionSuccess();
  return testing::AssertionFailure() << result.size() << " contours, off by " << apart;
}

TEST(Strokes, EachCapIsExact) {
  EXPECT_TRUE(is_exactly(outlined("M0 0H10", {.width = 4}), "M0 -2H10V2H0Z"));
  EXPECT_TRUE(is_exactly(outlined("M0 0H10", {4, LineCap::square}), "M-2 -2H12V2H-2Z"));
  EXPECT_TRUE(is_exactly(outlined("M0 0H10", {4, LineCap::round}),
                         "M0 -2H10A2 2 0 0 1 10 2H0A2 2 0 0 1 0 -2Z"));
}

TEST(Strokes, EachJoinIsExactAndTheMitreHasItsLimit) {
  const auto corner = [](LineJoin join, double limit) {
    return outlined("M0 0H10V10", {4, LineCap::butt, join, limit});
  };
  const std::string rest = "V10H8V2H0Z";
  EXPECT_TRUE(is_exactly(corner(LineJoin::round, 4), "M0 -2H10A2 2 0 0 1 12 0" + rest));
  EXPECT_TRUE(is_exactly(corner(LineJoin::bevel, 4), "M0 -2H10L12 0" + rest));
  // The mitre of a right angle is the root of 2.
  EXPECT_TRUE(is_exactly(corner(LineJoin::miter, 1.42), "M0 -2H12" + rest));
  EXPECT_TRUE(is_exactly(corner(LineJoin::miter, 1.41), "M0 -2H10L12 0" + rest));
}

TEST(Strokes, ACircleBecomesTwoOrWithAWidePenOne) {
  const std::string circle = "M-5 0A5 5 0 0 1 5 0A5 5 0 0 1 -5 0Z";
  EXPECT_TRUE(is_exactly(outlined(circle, {.width = 2}),
                         "M-6 0A6 6 0 0 1 6 0A6 6 0 0 1 -6 0ZM-4 0A4 4 0 0 0 4 0A4 4 0 0 0 -4 0Z"));
  EXPECT_TRUE(
      is_exactly(outlined(circle, {.width = 14}), "M-12 0A12 12 0 0 1 12 0A12 12 0 0 1 -12 0Z"));
}

TEST(Strokes, ASubpathWithoutLengthIsADotIfItHasACap) {
  EXPECT_TRUE(
      is_exactly(outlined("M5 5Z", {4, LineCap::round}), "M3 5A2 2 0 0 1 7 5A2 2 0 0 1 3 5Z"));
  EXPECT_TRUE(is_exactly(outlined("M5 5L5 5", {4, LineCap::square}), "M3 3H7V7H3Z"));
  EXPECT_THAT(outlined("M5 5Z", {4, LineCap::butt}), IsEmpty());
  EXPECT_THAT(outlined("M5 5", {4, LineCap::round}), IsEmpty());
}

TEST(Strokes, DashesAreMeasuredAlongTheCurve) {
  EXPECT_TRUE(is_exactly(outlined("M0 0H10", {.width = 2, .dashes = {{3, 2}}, .dash_offset = 1}),
                         "M0 -1H2V1H0ZM4 -1H7V1H4ZM9 -1H10V1H9Z"));
  const double quarter = 5 * std::numbers::pi;
  EXPECT_LT(hausdorff(outlined("M10 0A10 10 0 0 1 -10 0", {.width = 2, .dashes = {{quarter, 99}}}),
                      parse_path("M11 0A11 11 0 0 1 0 11V9A9 9 0 0 0 9 0Z"), 1e-4),
            0.01);
  // The last dash of a closed contour is joined to the first.
  EXPECT_TRUE(
      is_exactly(outlined("M0 0H10V10H0Z", {.width = 2, .dashes = {{6, 34}}, .dash_offset = 3}),
                 "M-1 -1H3V1H1V3H-1Z"));
  EXPECT_THAT(failure(outline_stroke(parse_path("M0 0H1e6"), {.dashes = {{1, 1}}}, 0.01)),
              HasSubstr("dashes"));
}

TEST(Strokes, AHairlineIsNoSliver) {
  EXPECT_TRUE(is_exactly(outline_stroke(parse_path("M0 0H10"), {.width = 0.002}, 1).value(),
                         "M0 -0.001H10V0.001H0Z"));
}

TEST(Offset, ASquareGrowsWithEachJoinAndShrinks) {
  const std::string box = "M0 0H10V10H0Z";
  EXPECT_TRUE(is_exactly(grown(box, {2, LineJoin::miter}), "M-2 -2H12V12H-2Z"));
  EXPECT_TRUE(is_exactly(grown(box, {2, LineJoin::bevel}), "M0 -2H10L12 0V10L10 12H0L-2 10V0Z"));
  EXPECT_TRUE(
      is_exactly(grown(box, {2}),
                 "M0 -2H10A2 2 0 0 1 12 0V10A2 2 0 0 1 10 12H0A2 2 0 0 1 -2 10V0A2 2 0 0 1 0 -2Z"));
  EXPECT_TRUE(is_exactly(grown(box, {-2}), "M2 2H8V8H2Z"));
  EXPECT_THAT(grown(box, {-6}), IsEmpty());
  EXPECT_EQ(winding_number(grown("M0 0V10H10V0Z", {2}), {5, 5}), -1);
}

TEST(Offset, AHoleShrinksAsTheInkGrows) {
  const std::string frame = "M0 0H10V10H0ZM3 3V7H7V3Z";
  EXPECT_TRUE(is_exactly(grown(frame, {1, LineJoin::miter}), "M-1 -1H11V11H-1ZM4 4V6H6V4Z"));
  EXPECT_TRUE(is_exactly(grown(frame, {3, LineJoin::miter}), "M-3 -3H13V13H-3Z"));
}

TEST(Offset, ALoopTooThinToSeeStillGetsItsRoundCorner) {
  // The curve leaves the tip on the wrong side of the line that arrives there.
  const Contours result = grown("M20 0Q20.00001 0.001 0 60H20Z", {10});
  EXPECT_EQ(result.size(), 1);
  EXPECT_NE(winding_number(result, {20, -9.9}), 0);
}

}  // namespace
}  // namespace conify::test
