// Lambda's guard for strokes.
#include <fmt/format.h>

#include "support/fill.hpp"
#include "support/forms.hpp"

namespace conify::test {
namespace {

std::string kept_at(double factor) {
  return fmt::format("lambda(scale={},keep-joins=false)", factor);
}

std::vector<Point> samples_of(const Contour& contour) {
  std::vector<Point> points;
  for (const Segment& segment : contour.segments)
    for (int i = 0; i < 120; ++i) points.push_back(evaluate(segment.curve, i / 120.0));
  return points;
}

double gap_between(const Contour& first, const Contour& second) {
  double least = 1e99;
  const std::vector<Point> others = samples_of(second);
  for (const Point p : samples_of(first))
    for (const Point q : others) least = std::min(least, distance(p, q));
  return least;
}

std::string ring(double x, double y, double r, int sweep) {
  return fmt::format("M{} {}a{r} {r} 0 0 {s} {} 0a{r} {r} 0 0 {s} {} 0z", x - r, y, 2 * r, -2 * r,
                     fmt::arg("r", r), fmt::arg("s", sweep));
}

TEST(KeepStrokes, AHoleDoesNotEatTheWallAroundIt) {
  const Contours diamond = parse_path("M0 -60L60 0L0 60L-60 0z" + ring(0, 0, 32, 0));
  const double wall = 60 / std::sqrt(2.0) - 32;
  for (const double factor : {2.0, 4.0, 1e6}) {
    const Contours plain = after(plain_lambda(factor), diamond);
    const Contours kept = after(kept_at(factor), diamond);
    EXPECT_LT(gap_between(plain[0], plain[1]), 0.7 * wall);
    EXPECT_NEAR(gap_between(kept[0], kept[1]), 0.87 * wall, 0.04 * wall) << factor;
  }
}

TEST(KeepStrokes, GapsStayOpenAndOtherBowlsKeepTheirFactor) {
  const Contours discs = parse_path(ring(0, 0, 20, 1) + ring(32, 32, 20, 1));
  const Contours kept = after(kept_at(4), discs);
  EXPECT_GT(gap_between(kept[0], kept[1]), 0.8 * (32 * std::sqrt(2.0) - 40));
  int whole = 0;
  for (const Segment& segment : kept[0].segments)
    whole += std::abs(std::get<Conic>(segment.curve).lambda - 4 / std::sqrt(2.0)) < 1e-9 ? 1 : 0;
  EXPECT_EQ(whole, 3);
}

TEST(KeepStrokes, FlatteningIsGuardedToo) {
  const Contours disc = parse_path(ring(0, 0, 50, 1) + "M-25 -25v50h50v-50z");
  for (const double factor : {0.5, 0.0}) {
    const Contours kept = after(kept_at(factor), disc);
    EXPECT_GT(gap_between(kept[0], kept[1]), 0.8 * (50 - 25 * std::sqrt(2.0))) << factor;
    EXPECT_GT(hausdorff(kept, disc, 0.01), 0.5);
  }
}

TEST(KeepStrokes, AnOIsAsSquareAsWithoutAlsoUnderAnOverlap) {
  for (const std::string& font : {inter, inter_italic, dejavu}) {
    const Outline o = Document::read(slurp(font), {.glyphs = "O"})->outline(0)->outline;
    EXPECT_EQ(Pipeline::parse(kept_at(4))->run(o)->outline.contours,
              Pipeline::parse(plain_lambda(4))->run(o)->outline.contours)
        << font;
  }
  const Contours struck = parse_path(ring(0, 0, 50, 1) + ring(0, 0, 40, 0) + "M-70 -4h140v8h-140z");
  EXPECT_EQ(after(kept_at(4), struck), after(plain_lambda(4), struck));
}

TEST(KeepStrokes, TheBowlOfABDoesNotPinchItsJoin) {
  const Outline b = Document::read(slurp(inter), {.glyphs = "b"})->outline(0)->outline;
  const auto join = [&](const std::string& passes) {
    const Contours contours = Pipeline::parse(passes)->run(b)->outline.contours;
    return gap_between(contours.at(0), contours.at(1));
  };
  EXPECT_LT(join(plain_lambda(4)), 0.6 * join(""));
  EXPECT_GT(join(kept_at(4)), 0.8 * join(""));
}

TEST(KeepStrokes, AFilletThatTurnsFarGrowsNoSpike) {
  // A tip of radius 5 between lines that meet at 45 degrees, 5 / sin 22.5 from its centre.
  const Contours tip =
      parse_path("M-24.854 46.935L-4.619 -1.913A5 5 0 0 1 4.619 -1.913L24.854 46.935z");
  const auto top = [&](const std::string& passes) {
    return bounds(Outline{.contours = after(passes, tip)}).min.y;
  };
  EXPECT_LT(top(plain_lambda(4)), -8.5);
  EXPECT_GT(top(kept_at(4)), -7.7);
  EXPECT_LT(top(kept_at(4)), -6);
}

TEST(KeepStrokes, ASerifIsNotDrawnOutIntoAHairline) {
  // A stem of 140 on serifs that are 40 thick at their tips.
  const Contours stem =
      parse_path("M0 0H310V-40H290Q225 -40 225 -105V-700H85V-105Q85 -40 20 -40H0z");
  EXPECT_GT(hausdorff(after(plain_lambda(4), stem), stem, 0.01), 10);
  EXPECT_LT(hausdorff(after(kept_at(4), stem), stem, 0.01), 3);
}

// A ring, and a bar whose end lies 4 deep in it, where a flatter ring draws back by 7.
TEST(KeepStrokes, InkThatOverlapsStaysConnected) {
  const Contours letter =
      parse_path(ring(0, 0, 50, 1) + ring(0, 0, 38, 0) + "M29 -36l30 -30 7 7 -30 30z");
  const auto is_joined = [](const Contours& contours) {
    return winding_number({contours[0]}, {32.5, -32.5}) != 0;
  };
  EXPECT_FALSE(is_joined(after(plain_lambda(0.5), letter)));
  for (const double factor : {0.7, 0.5, 0.1, 0.0})
    EXPECT_TRUE(is_joined(after(kept_at(factor), letter))) << factor;
  Outline composite{.contours = letter, .tolerance = 0.01, .components = {2, 1}};
  EXPECT_TRUE(is_joined(Pipeline::parse(kept_at(0.5))->run(composite)->outline.contours));
}

// The radius of the largest disc inside, whose centre is on a grid of this step.
double thickest(const Contours& contours, double step) {
  std::vector<Point> rim;
  for (const Contour& contour : contours)
    for (const Point p : samples_of(contour)) rim.push_back(p);
  for (const Line& line : lines_of(contours))
    for (int i = 0; i < 120; ++i) rim.push_back(lerp(line.a, line.b, i / 120.0));
  const Box box = bounds(Outline{.contours = contours});
  double most = 0;
  for (int i = 0; i * step < size(box).x; ++i) {
    for (int k = 0; k * step < size(box).y; ++k) {
      const Point p = box.min + step * Point{1.0 * i, 1.0 * k};
      double least = 1e99;
      for (std::size_t r = 0; r < rim.size() && least > most; ++r)
        least = std::min(least, distance(p, rim[r]));
      if (least > most && winding_number(contours, p) != 0) most = least;
    }
  }
  return most;
}

TEST(KeepStrokes, ASlantedStrokeDoesNotSwell) {
  const Contours stroke = parse_path(
      "M60 0v-100q0-160 120-400t260-240h120v60H450q-80 0-200 210h230v50H222q-102 195-102 320V0Z");
  const double before = thickest(stroke, 6);
  EXPECT_GT(thickest(after(plain_lambda(3), stroke), 6), 1.5 * before);
  for (const double factor : {3.0, 8.0})
    EXPECT_LT(thickest(after(kept_at(factor), stroke), 6), 1.35 * before) << factor;
}

// A variable font can follow the guard only if a small change of factor or form has a small effect.
TEST(KeepStrokes, TheResultHasNoJumps) {
  const auto walled = [](double wall, double factor) {
    return after(kept_at(factor),
                 parse_path(fmt::format("M0 -{0}L{0} 0L0 {0}L-{0} 0z", wall) + ring(0, 0, 32, 0)));
  };
  for (int i = 0; i < 30; ++i) {
    EXPECT_LT(hausdorff(walled(60, 1 + 0.1 * i), walled(60, 1.1 + 0.1 * i), 0.02), 0.4) << i;
    EXPECT_LT(hausdorff(walled(50 + i, 4), walled(51 + i, 4), 0.02), 1.1) << i;
  }
}

// With work for every pair of pieces, these take more memory than a machine has.
TEST(KeepStrokes, ManyPiecesAreNoTrouble) {
  std::string polygon = "M", column;
  for (int i = 0; i < 50'000; ++i)
    polygon += fmt::format("{} {} ", 400 * std::cos(i / 7958.0), 400 * std::sin(i / 7958.0));
  for (int i = 0; i < 5000; ++i) column += fmt::format("M0 {}a1 1 0 0 0 2 0a1 1 0 0 0-2 0z", 4 * i);
  const std::string small_circle = "zM0 0a1 1 0 0 0 2 0a1 1 0 0 0-2 0z";
  // Nothing is near these circles, so they become what they would without the guard.
  for (const std::string& data : {polygon + small_circle, column})
    EXPECT_TRUE(after(kept_at(3), parse_path(data)) == after(plain_lambda(3), parse_path(data)));
}

TEST(KeepStrokes, AHeapOfCurvesGoesWithoutAndIsNamed) {
  Random random(22);
  std::string heap;
  for (int i = 0; i < 3000; ++i)
    heap += fmt::format("M{} {}a30 30 0 0 0 60 0a30 30 0 0 0-60 0z", random.between(0, 9),
                        random.between(0, 9));
  const std::string document = svg("<path id='heap' d='" + heap + "'/>");
  const Conversion result = convert(document, with_passes(kept_at(3))).value();
  EXPECT_THAT(joined(result.warnings),
              HasSubstr("path 'heap': lambda: too many of its curves lie on top of each other"));
  EXPECT_TRUE(result.output == convert(document, with_passes(plain_lambda(3)))->output);
}

}  // namespace
}  // namespace conify::test
