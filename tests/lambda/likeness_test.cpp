// Under lambda's defaults, like forms get like results.
#include <fmt/format.h>

#include "support/forms.hpp"

namespace conify::test::likeness {
namespace {

// Lines, quadratics and cubics in 0..100.
struct Shape {
  Contour contour;
  bool is_stroked;
};
using Shapes = std::vector<Shape>;

std::vector<Point> points_of(const Curve& curve) {
  if (const auto* line = std::get_if<Line>(&curve)) return {line->a, line->b};
  if (const auto* quad = std::get_if<Quad>(&curve)) return {quad->a, quad->b, quad->c};
  const auto& cubic = std::get<Cubic>(curve);
  return {cubic.a, cubic.b, cubic.c, cubic.d};
}

// How a drawing is written down, which must make no difference.
struct Spelling {
  bool is_backward = false, is_mirrored = false, is_last_first = false;
  std::size_t start = 0;
};

std::string data_of(const Contour& contour, const Spelling& spelling) {
  std::vector<std::vector<Point>> curves;
  for (const Segment& segment : contour.segments) curves.push_back(points_of(segment.curve));
  if (contour.closed) {
    if (end_point(contour) != contour.start) curves.push_back({end_point(contour), contour.start});
    std::rotate(curves.begin(), curves.begin() + std::ptrdiff_t(spelling.start % curves.size()),
                curves.end());
  }
  if (spelling.is_backward) std::reverse(curves.begin(), curves.end());
  std::string data;
  for (std::vector<Point>& points : curves) {
    if (spelling.is_backward) std::reverse(points.begin(), points.end());
    for (std::size_t i = data.empty() ? 0 : 1; i < points.size(); ++i)
      data +=
          fmt::format("{}{:.6f} {:.6f}", i == 0 ? 'M' : (i == 1 ? "LQC"[points.size() - 2] : ' '),
                      spelling.is_mirrored ? 100 - points[i].x : points[i].x, points[i].y);
  }
  return contour.closed ? data + 'Z' : data;
}

Contours placed(const std::string& document, const Affine& into = {}) {
  Contours all;
  const Drawing drawing = Document::read(document)->drawing().value();
  for (const Outline& outline : drawing.outlines) {
    for (Contour contour : outline.contours) {
      contour.start = into * (outline.placement * contour.start);
      for (Segment& segment : contour.segments)
        segment.curve = transformed(into * outline.placement, segment.curve);
      all.push_back(contour);
    }
  }
  return all;
}

std::string at_lambda(const std::string& document, double factor) {
  return convert(document, with_passes(fmt::format("lambda(scale={}),to-cubics", factor), 0.002))
      .value()
      .output;
}

// A mirrored result is mirrored back.
Contours result_of(Shapes shapes, const Spelling& spelling, double factor) {
  if (spelling.is_last_first) std::reverse(shapes.begin(), shapes.end());
  std::string content;
  for (const auto& [contour, is_stroked] : shapes)
    content += fmt::format("<path {} d='{}'/>", is_stroked ? "fill='none' stroke='#000'" : "",
                           data_of(contour, spelling));
  return placed(at_lambda(svg(content), factor),
                spelling.is_mirrored ? Affine{-1, 0, 0, 1, 100, 0} : Affine());
}

// Part of a ring, a rounded box, a free form, and lines that end on them.
Shapes random_icon(Random& random) {
  const double radius = random.between(15, 35), from = random.between(0, 6.3),
               to = from + random.between(2, 6), corner = random.between(3, 9);
  const Point centre{random.between(40, 60), random.between(40, 60)};
  const Point a = centre + radius * Point{std::cos(from), std::sin(from)},
              b = centre + radius * Point{std::cos(to), std::sin(to)};
  const std::string content =
      fmt::format("<path d='M{} {}A{r} {r} 0 {:d} 1 {} {}{}'/>", a.x, a.y, to - from > 3.1416, b.x,
                  b.y, random.coin() ? "Z" : "", fmt::arg("r", radius)) +
      fmt::format("<rect x='{}' y='9' width='30' height='{}' rx='{}'/><path d='{}'/>",
                  random.between(5, 60), random.between(25, 70), corner,
                  random_form(random, 4, random.coin()));
  Shapes shapes;
  for (const Contour& contour : placed(at_lambda(svg(content), 1))) {
    const Point on = evaluate(contour.segments[0].curve, random.between(0.2, 0.8));
    shapes.push_back({contour, !contour.closed || random.coin()});
    shapes.push_back({single(Line{on, random.point()})[0], true});
  }
  return shapes;
}

void expect_alike(const Spelling& spelling) {
  Random random(33);
  for (int i = 0; i < 40; ++i) {
    const Shapes shapes = random_icon(random);
    const double factor = i % 4 == 0 ? 0.6 : random.between(1.5, 3);
    EXPECT_LT(hausdorff(result_of(shapes, {}, factor), result_of(shapes, spelling, factor), 0.01),
              0.1)
        << "drawing " << i << " at " << factor;
  }
}

TEST(Likeness, APathsDirectionDoesNotMatter) { expect_alike({.is_backward = true}); }
TEST(Likeness, APathsStartDoesNotMatter) { expect_alike({.start = 3}); }
TEST(Likeness, TheOrderOfShapesDoesNotMatter) { expect_alike({.is_last_first = true}); }
TEST(Likeness, AMirroredDrawingGivesTheMirroredResult) { expect_alike({.is_mirrored = true}); }

std::string icon(const std::string& name) { return slurp(fixtures + "lambda/" + name + ".svg"); }

Box box_of(const Contours& contours) { return bounds(Outline{.contours = contours}); }

TEST(Likeness, ASymmetricFormStaysSoAndGetsSquarerButNoLonger) {
  for (const std::string name : {"pin", "pear", "cup", "heart"}) {
    const Contours before = placed(icon(name));
    for (const double factor : {0.6, 2.0, 3.0}) {
      const std::string result = at_lambda(icon(name), factor);
      const Contours now = placed(result);
      EXPECT_LT(hausdorff(now, placed(result, {-1, 0, 0, 1, 24, 0}), 0.002), 0.02) << name;
      EXPECT_GT(hausdorff(now, before, 0.01), 0.2) << name << " at " << factor;
      EXPECT_NEAR(box_of(now).max.y, box_of(before).max.y, 0.05) << name << " at " << factor;
      // The pear's tip is a rounded corner, which gets sharper.
      EXPECT_NEAR(box_of(now).min.y, box_of(before).min.y, name == "pear" ? 1.1 : 0.05) << name;
    }
  }
}

TEST(Likeness, AHeartKeepsItsNotch) {
  const auto depth = [](const Contours& heart) {
    return meeting_near(heart, {12, 5}).at.y - box_of(heart).min.y;
  };
  for (const double factor : {2.0, 3.0})
    EXPECT_GT(depth(placed(at_lambda(icon("heart"), factor))), 0.7 * depth(placed(icon("heart"))));
}

// At 2, a circle's shoulder lies at (1 + l / (1 + l)) / 2 of its radius, for l = 2 cos 45 degrees.
TEST(Likeness, PartsStayTogetherWithNoOtherOption) {
  const double shoulder = (1 + std::sqrt(2.0) / (1 + std::sqrt(2.0))) / 2;
  const Contours lens = placed(at_lambda(icon("lens"), 2));
  EXPECT_TRUE(near(lens.at(1).start, Point{10, 10} + 7 * shoulder * Point{1, 1}, 0.02));
  const Contours globe = placed(at_lambda(icon("globe"), 2));
  for (const Line& line : lines_of({globe.at(1), globe.at(2)})) {
    EXPECT_GT(distance(line.a, line.b), 19);
    EXPECT_LT(distance_to({globe[0]}, line.a), 0.02);
  }
  const Contours ban = placed(at_lambda(icon("ban-filled"), 2));
  for (const Point corner : {Point{1, -1}, {-1, 1}})
    for (const double radius : {8, 10})
      EXPECT_LT(distance_to(ban, Point{12, 12} + radius * shoulder * corner), 0.05);
}

using LikenessProgram = Shell;

TEST_F(LikenessProgram, TheGuardsAreTheDefaultAndEachCanBeTurnedOff) {
  put("in.svg",
      svg("<circle cx='25' cy='25' r='20'/><path stroke='red' d='M39.142 39.142l9 9'/>"
          "<path d='M70 45l25 25-25 25-25-25zM56 70a14 14 0 0 0 28 0a14 14 0 0 0-28 0'/>"));
  const auto with = [&](const std::string& options) { return run("conify in.svg " + options).out; };
  const auto listed = [&](const std::string& settings, const std::string& flags = "") {
    return with("--passes 'arcs-to-conics,lambda(scale=3" + settings + "),to-quads' " + flags);
  };
  const std::string both = with("--lambda 3");
  EXPECT_EQ(both, listed(""));
  EXPECT_EQ(both, with("--lambda 3 --keep-strokes --keep-joins"));
  for (const std::string guard : {"keep-strokes", "keep-joins"}) {
    const std::string without = with("--lambda 3 --no-" + guard);
    EXPECT_NE(without, both);
    EXPECT_EQ(without, listed(',' + guard + "=false"));
    EXPECT_EQ(without, listed("", "--no-" + guard));
    EXPECT_THAT(run("conify in.svg --no-" + guard).err, HasSubstr(guard + " has no effect"));
    EXPECT_EQ(run(fmt::format("conify in.svg --lambda 3 --{0} --no-{0}", guard)).status, 2);
  }
  EXPECT_EQ(listed(",span=segment"), listed(",span=segment,keep-strokes=false,keep-joins=false"));
}

}  // namespace
}  // namespace conify::test::likeness
