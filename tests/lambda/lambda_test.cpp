#include <fmt/format.h>

#include <numbers>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

constexpr double pi = std::numbers::pi, root_two = std::numbers::sqrt2;

Point on_circle(double angle, double radius = 100) {
  return radius * Point{std::cos(angle), std::sin(angle)};
}

// A circle of radius 100 about the origin, in `count` equal parts from the angle `start`.
template <class Make>
Contours circle(int count, double start, Make make) {
  Contour contour{on_circle(start), {}, true};
  const double step = 2 * pi / count;
  for (int i = 0; i < count; ++i)
    contour.segments.push_back(
        {make(end_point(contour), i + 1 < count ? on_circle(start + (i + 1) * step) : contour.start,
              start + i * step, step)});
  return {contour};
}

Curve as_arc(Point from, Point to, double /*angle*/, double /*step*/) {
  return Arc{from, to, {100, 100}, 0, false, true};
}

Curve as_quad(Point from, Point to, double angle, double step) {
  return Quad{from, on_circle(angle + step / 2, 100 / std::cos(step / 2)), to};
}

Curve as_cubic(Point from, Point to, double angle, double step) {
  const double handle = 400 / 3.0 * std::tan(step / 4);
  return Cubic{from, from + on_circle(angle + pi / 2, handle),
               to - on_circle(angle + step + pi / 2, handle), to};
}

// Four conics in the square of side 200, turned by the angle.
Contours squircle(double lambda, double angle = 0) {
  return circle(4, angle, [&](Point from, Point to, double /*angle*/, double /*step*/) {
    return Curve(Conic{from, from + to, to, lambda});
  });
}

TEST(Lambda, ACircleScaledByTwoIsFourConicsInItsSquare) {
  const Contours result = after("lambda(scale=2)", circle(4, 0, as_arc));
  ASSERT_EQ(result[0].segments.size(), 4);
  for (const Segment& segment : result[0].segments) {
    const Conic k = std::get<Conic>(segment.curve);
    EXPECT_NEAR(k.lambda, root_two, 1e-12);
    EXPECT_TRUE(near({std::abs(k.b.x), std::abs(k.b.y)}, {100, 100}));
  }
}

TEST(Lambda, TheSpellingAndTheStartDoNotMatter) {
  for (const double factor : {0.3, 2.0, 5.0, 1e6}) {
    const std::string pass = fmt::format("lambda(scale={})", factor);
    const Contours expected = squircle(factor / root_two);
    for (const double start : {0.0, 0.4, 2.0}) {
      SCOPED_TRACE(fmt::format("{} from {}", pass, start));
      EXPECT_LT(hausdorff(after(pass, circle(3, start, as_arc)), expected, 1e-4), 3e-4);
      EXPECT_LT(hausdorff(after(pass, circle(32, start, as_quad)), expected, 1e-3), 0.03);
      EXPECT_LT(hausdorff(after(pass, circle(4, start, as_cubic)), expected, 1e-3), 0.25);
      Contours open = circle(3, start, as_arc);
      open[0].closed = false;
      EXPECT_LT(hausdorff(after(pass, open), expected, 1e-4), 3e-4);
    }
  }
}

TEST(Lambda, AGapLeftByRoundingIsNoCorner) {
  Contours gapped = circle(3, 0.7, as_arc);
  std::get<Arc>(gapped[0].segments.back().curve).to.x += 0.002;
  EXPECT_LT(hausdorff(after("lambda(scale=3)", gapped), squircle(3 / root_two), 1e-3), 0.02);
}

TEST(Lambda, OneChangesNothingAndZeroGivesChords) {
  const Contours cubics = circle(4, 0.3, as_cubic);
  EXPECT_EQ(after("lambda(scale=1)", cubics), cubics);
  const Contours flat = after("lambda(scale=0)", circle(3, 0.3, as_arc));
  EXPECT_EQ(count_of<Line>(flat), flat[0].segments.size());
  EXPECT_LT(hausdorff(flat, parse_path("M100 0 0 100-100 0 0-100Z"), 1e-6), 1e-5);
}

TEST(Lambda, FactorsMultiply) {
  const Contours shape = parse_path("M10 50C10 10 60 0 70 30S120 90 60 90Q10 90 10 50Z");
  EXPECT_LT(hausdorff(after("lambda(scale=2),lambda(scale=1.5)", shape),
                      after("lambda(scale=3)", shape), 1e-4),
            3e-4);
  EXPECT_LT(hausdorff(after("lambda(scale=4),lambda(scale=0.25)", shape), shape, 1e-4), 3e-4);
}

TEST(Lambda, SetAndAngle) {
  EXPECT_LT(hausdorff(after("lambda(set=3)", circle(5, 1, as_arc)), squircle(3), 1e-4), 3e-4);
  EXPECT_LT(hausdorff(after("lambda(set=3)", circle(4, 0, as_cubic)), squircle(3), 1e-3), 0.05);
  EXPECT_LT(
      hausdorff(after("lambda(set=3,angle=30)", circle(3, 0, as_arc)), squircle(3, pi / 6), 1e-4),
      3e-4);
}

TEST(Lambda, PerSegmentScalesEachConic) {
  const Contours result = after("lambda(scale=5,span=segment)", circle(8, 0, as_quad));
  ASSERT_EQ(result[0].segments.size(), 8);
  for (const Segment& segment : result[0].segments)
    EXPECT_NEAR(std::get<Conic>(segment.curve).lambda, 5, 1e-12);
}

TEST(Lambda, ARotatedFilletIsOneBowl) {
  // The corner at the origin, between the directions (3, 4) and (-4, 3).
  const Contours result =
      after("lambda(scale=2)", parse_path("M-30-40L-6-8A10 10 0 0 1-8 6L-40 30"));
  ASSERT_EQ(result[0].segments.size(), 3);
  const Conic corner = std::get<Conic>(result[0].segments[1].curve);
  EXPECT_TRUE(near(corner.b, {0, 0}));
  EXPECT_NEAR(corner.lambda, root_two, 1e-12);
}

TEST(Lambda, ARoundCapIsCutInItsMiddle) {
  const Contours result =
      after("lambda(scale=1e6)", parse_path("M0 0L30 40A10 10 0 0 1 14 52L-16 12"));
  EXPECT_LT(hausdorff(result, parse_path("M0 0L36 48 20 60-16 12"), 1e-4), 1e-3);
}

TEST(Lambda, ASlightWobbleIsNoInflectionAndAddsNoNode) {
  // The curve bends back by a fraction of a degree just before its end.
  const Contours result = after("lambda(scale=2)", parse_path("M0 0C62 0 80 20 100 40"));
  EXPECT_EQ(result[0].segments.size(), 1);
  EXPECT_EQ(count_of<WeightedCubic>(result), 1);
}

TEST(Lambda, AnAlmostStraightCurveIsLeft) {
  const Contours shallow = parse_path("M0 0Q50 10.2 100 20");
  EXPECT_EQ(after("lambda(scale=5)", shallow), shallow);
}

TEST(Lambda, GlyphsKeepTheirBounds) {
  for (const std::string& font : {dejavu, inter}) {
    for (const Outline& glyph :
         Document::read(slurp(font), {.glyphs = "O,o,0,8,S,g,e"})->drawing().value().outlines) {
      for (const char* pass : {"lambda(scale=0.5)", "lambda(scale=5)"}) {
        const Outline result = Pipeline::parse(pass)->run(glyph)->outline;
        EXPECT_TRUE(result.reshaped);
        EXPECT_TRUE(near(bounds(result).min, bounds(glyph).min, 1e-3)) << glyph.name;
        EXPECT_TRUE(near(bounds(result).max, bounds(glyph).max, 1e-3)) << glyph.name;
      }
    }
  }
}

TEST(Lambda, AnItalicLeansItsAxes) {
  const double lean = std::tan(12 * pi / 180);
  const auto slanted = [&](Contours contours) {
    const Affine m{1, 0, -lean, 1, 0, 0};
    contours[0].start = m * contours[0].start;
    for (Segment& segment : contours[0].segments) {
      const Conic k = std::get<Conic>(segment.curve);
      segment.curve = Conic{m * k.a, m * k.b, m * k.c, k.lambda};
    }
    return contours;
  };
  const Outline o{
      .contours = slanted(squircle(1 / root_two, 0.5)), .tolerance = 1, .glyph = Glyph{0, 0, -12}};
  EXPECT_LT(hausdorff(Pipeline::parse("lambda(set=4)")->run(o)->outline.contours,
                      slanted(squircle(4)), 1e-4),
            3e-4);
}

TEST(Lambda, ThePrintedResultIsWithinTheToleranceOfTheExactOne) {
  Random random(6);
  for (int i = 0; i < 60; ++i) {
    SCOPED_TRACE(i);
    std::string data = "M50 50";
    for (const char command : std::string("CSQTALC")) {
      data += command == 'A' ? "A40 25 30 0 1" : std::string(1, command);
      for (int k = command == 'C' ? 3 : command == 'S' || command == 'Q' ? 2 : 1; k > 0; --k)
        data += fmt::format(" {:.2f} {:.2f}", random.between(0, 100), random.between(0, 100));
    }
    if (random.coin()) data += 'Z';
    const double tolerance = random.spread(1e-3, 1);
    const std::string pass =
        plain_lambda(i % 2 == 0 ? random.spread(1e-6, 1e6) : random.between(0, 6));
    const Contours exact = after(pass, parse_path(data));
    for (const std::string ending : {",to-quads", ",to-cubics", ""}) {
      const Conversion result =
          convert(svg("<path d=\"" + data + "\"/>"), with_passes(pass + ending, tolerance)).value();
      const double share = error_share(exact, first_path(result.output), tolerance);
      EXPECT_LE(share, result.summary.largest_error + 0.01) << pass << ending;
      EXPECT_LE(result.summary.largest_error, 1);
    }
  }
}

TEST(Lambda, ACircleTakesTheAxesInWhichItIsDrawn) {
  const Document document =
      Document::read(
          convert(
              svg("<ellipse transform='translate(50 50) rotate(40) scale(.2)' rx='100' ry='100'/>"),
              with_passes("lambda(scale=2),to-quads", 1e-3))
              ->output)
          .value();
  const Outline drawn = document.outline(0)->outline;
  // The shoulder of a conic lies lambda / (1 + lambda) of the way from the chord to the corner.
  const double shoulder = 10 + 10 * root_two / (1 + root_two);
  double diagonal = 0, across = 0;
  for (const Segment& segment : drawn.contours.at(0).segments) {
    for (int i = 0; i < 100; ++i) {
      const Point p = drawn.placement * evaluate(segment.curve, i / 100.0) - Point{50, 50};
      diagonal = std::max(diagonal, (p.x + p.y) / 2);
      across = std::max(across, p.x);
    }
  }
  EXPECT_NEAR(diagonal, shoulder, 0.01);
  EXPECT_NEAR(across, 20, 0.01);
}

TEST(Lambda, AnEllipseIsCutAtItsOwnAxes) {
  const Point u = on_circle(0.5, 100), v = on_circle(0.5 + pi / 2, 60);
  const Contours wanted = chain(std::vector<Conic>{{u, u + v, v, root_two},
                                                   {v, v - u, -u, root_two},
                                                   {-u, -u - v, -v, root_two},
                                                   {-v, u - v, u, root_two}});
  const auto at = [&](double angle) { return std::cos(angle) * u + std::sin(angle) * v; };
  std::vector<Arc> arcs;
  std::vector<Cubic> cubics;
  for (int i = 0; i < 5; ++i) {
    const double from = 0.3 + 2 * pi * i / 5, to = 0.3 + 2 * pi * ((i + 1) % 5) / 5;
    const double handle = 4.0 / 3 * std::tan(pi / 10);
    arcs.push_back({at(from), at(to), {100, 60}, 0.5 * 180 / pi, false, true});
    cubics.push_back({at(from), at(from) + handle * at(from + pi / 2),
                      at(to) - handle * at(to + pi / 2), at(to)});
  }
  EXPECT_LT(hausdorff(after("lambda(scale=2)", chain(arcs)), wanted, 1e-5), 1e-4);
  EXPECT_LT(hausdorff(after("lambda(scale=2)", chain(cubics)), wanted, 1e-3), 0.1);
}

int count_shorter(const Contours& contours, double shortest) {
  int count = 0;
  for (const Contour& contour : contours)
    for (const Segment& segment : contour.segments)
      if (!std::holds_alternative<Line>(segment.curve))
        count +=
            distance(evaluate(segment.curve, 0), evaluate(segment.curve, 1)) < shortest ? 1 : 0;
  return count;
}

TEST(Lambda, ANodeBesideACutGivesWayWithinTheTolerance) {
  const Contours askew = circle(4, 0.004, as_cubic), exact = after("lambda(scale=1.2)", askew);
  EXPECT_EQ(count_shorter(exact, 1), 4);
  for (const std::string fit : {"to-quads", "to-cubics"}) {
    const Contours fitted = after("lambda(scale=1.2)," + fit, askew, 0.2);
    EXPECT_EQ(count_shorter(fitted, 5), 0) << fit;
    EXPECT_LE(error_share(exact, fitted, 0.2), 1.01);
  }
}

TEST(Lambda, LettersGainNoSlivers) {
  for (const std::string& font : {inter, inter_italic, dejavu}) {
    const Drawing letters =
        Document::read(slurp(font), {.glyphs = "U+30-39,U+41-5A,U+61-7A"})->drawing().value();
    for (const std::string passes : {"lambda(scale=1.001),to-cubics", "lambda(scale=2),to-quads"}) {
      int gainers = 0;
      for (const Outline& glyph : letters.outlines) {
        const Contours result = Pipeline::parse(passes)->run(glyph)->outline.contours;
        gainers += count_shorter(result, letters.em / 200) >
                           count_shorter(glyph.contours, letters.em / 200)
                       ? 1
                       : 0;
      }
      EXPECT_LE(gainers, 1) << font << ' ' << passes;
    }
  }
}

}  // namespace
}  // namespace conify::test
