// recover-conics, five-point, transform and smooth.
#include <conify/fit.hpp>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

const char* const editor_circle =
    "M90 50c0 22.091-17.909 40-40 40S10 72.091 10 50s17.909-40 40-40 40 17.909 40 40z";

Contours printed(const std::string& passes, const std::string& content, double tolerance = 0.02) {
  return first_path(convert(svg(content), with_passes(passes, tolerance))->output);
}

std::string path(const std::string& data) { return "<path d=\"" + data + "\"/>"; }

TEST(RecoverConics, ACircleComesBackAsArcs) {
  const std::string as_quads =
      attributes(convert(svg(R"(<circle cx="50" cy="50" r="40"/>)"))->output, "d").at(0);
  for (const std::string& data : {std::string(editor_circle), as_quads}) {
    const Contours result = printed("recover-conics", path(data), 0.05);
    ASSERT_EQ(count_of<Arc>(result), result[0].segments.size());
    EXPECT_LE(result[0].segments.size(), 4);
    const Arc arc = std::get<Arc>(result[0].segments[0].curve);
    EXPECT_EQ(arc.radii.x, arc.radii.y);
    EXPECT_NEAR(arc.radii.x, 40, 0.03);
    EXPECT_LE(error_share(result, parse_path(data), 0.05), 1);
  }
}

TEST(RecoverConics, FindsEveryKindOfConic) {
  Random random(10);
  for (int i = 0; i < 40; ++i) {
    SCOPED_TRACE(i);
    const Conic conic{
        {0, 0}, {random.between(30, 70), random.between(30, 90)}, {100, 0}, random.spread(0.3, 4)};
    const Contours quads = chain(to_quads(conic, 0.003).value());
    const Contours result = after("recover-conics", quads, 0.02);
    EXPECT_LE(result[0].segments.size(), 2);
    EXPECT_LE(error_share(result, quads, 0.02), 1);
    const Arc arc{
        random.point(), random.point(), {random.between(30, 60), random.between(30, 60)}, 30,
        true,           random.coin()};
    const Contours cubics = chain(to_cubics(arc, 0.003).value());
    const Contours ellipse = after("recover-conics", cubics, 0.02);
    EXPECT_EQ(count_of<Cubic>(ellipse), 0);
    EXPECT_LE(error_share(ellipse, cubics, 0.02), 1);
  }
}

TEST(RecoverConics, HalfAnEllipseWhoseTangentsMeetByNoise) {
  const std::string half = "M10 50C10.000000000001 33.431 27.909 20 50 20S90 33.431 90 50";
  const Contours result = printed("recover-conics", path(half));
  EXPECT_EQ(count_of<Arc>(result), result[0].segments.size());
  EXPECT_LE(error_share(result, parse_path(half), 0.02), 1);
}

TEST(RecoverConics, NeverCrossesACornerOrLosesToTheInput) {
  // Two arcs of radius 50 that meet at a corner, in a tolerance that would hide it.
  const Contours lens =
      after("recover-conics",
            after("to-cubics", parse_path("M0 0A50 50 0 0 1 20 0A50 50 0 0 1 40 0")), 5);
  ASSERT_EQ(lens[0].segments.size(), 2);
  EXPECT_TRUE(near(end_point(lens[0].segments[0].curve), {20, 0}));
  const Contours wave = parse_path("M0 0C30 60 60-60 90 0L90 9Q50 50 0 9");
  EXPECT_EQ(after("recover-conics", wave), wave);

  for (const std::string& font : {inter, dejavu}) {
    for (const Outline& glyph :
         Document::read(slurp(font), {.glyphs = "U+0021-007E"})->drawing().value().outlines) {
      const auto result = [&](const char* passes) {
        return first_path(write({{Pipeline::parse(passes)->run(glyph)->outline}})->output);
      };
      const auto curves = [](const Contours& c) {
        return count_of<Quad>(c) + count_of<Cubic>(c) + count_of<Arc>(c);
      };
      EXPECT_LE(curves(result("recover-conics")), curves(glyph.contours)) << glyph.name;
      EXPECT_LE(curves(result("recover-conics,to-quads")), curves(result("to-quads")))
          << glyph.name;
      for (const char* passes : {"recover-conics", "recover-conics,to-quads"})
        EXPECT_LE(error_share(result(passes), glyph.contours, glyph.tolerance), 1.01) << glyph.name;
    }
  }
}

// The largest value of the equation along the contours.
template <class Equation>
double residual(const Contours& contours, Equation equation) {
  double worst = 0;
  for (const Contour& contour : contours)
    for (const Segment& segment : contour.segments)
      for (const double t : {0.0, 0.2, 0.5, 0.9}) {
        const auto [x, y] = evaluate(segment.curve, t);
        worst = std::max(worst, std::abs(equation(x, y)));
      }
  return worst;
}

TEST(FivePoint, GivesTheWholeEllipse) {
  for (const std::string ending : {"", "Z", " 0 0", " 0 0Z"}) {
    const Contours ellipse = after("five-point", parse_path("M0 0 1 0 2 1 0 1 1 4" + ending));
    EXPECT_TRUE(ellipse.at(0).closed);
    EXPECT_EQ(count_of<Conic>(ellipse), 4);
    EXPECT_LT(residual(ellipse, [](double x,
                                   double y) { return 3 * x * x - 3 * x * y + y * y - 3 * x - y; }),
              1e-10);
  }
}

TEST(FivePoint, GivesEachBranchBetweenItsOutermostPoints) {
  const Contours hyperbola = after("five-point", parse_path("M0 3 3 0 0-3-3 0 1 1"));
  ASSERT_EQ(hyperbola.size(), 2);
  EXPECT_LT(residual(hyperbola, [](double x, double y) { return x * x + 7 * x * y + y * y - 9; }),
            1e-10);
  EXPECT_TRUE(near(evaluate(hyperbola[0].segments.at(0).curve, 0.5), {1, 1}));
  EXPECT_TRUE(near(evaluate(hyperbola[1].segments.at(0).curve, 0.5), {-1, -1}));
  EXPECT_LT(hausdorff(after("five-point", parse_path("M0 0-2 4 3 9 1 1-1 1")),
                      parse_path("M-2 4Q.5-6 3 9"), 1e-6),
            3e-6);
}

TEST(FivePoint, KeepsADegenerateOneAndOtherSubpaths) {
  const Contours input = parse_path("M0 3 3 0 0-3-3 0 0 0M0 0 1 0 1 1 0 1Z");
  const Processed result = processed("five-point", input);
  EXPECT_EQ(result.outline.contours, input);
  ASSERT_EQ(result.warnings.size(), 1);
  EXPECT_THAT(result.warnings[0].message, HasSubstr("degenerate"));
}

TEST(Transform, MapsACircleExactlyAndThenFits) {
  const std::string pass = "transform(matrix=1 0 0 0 1 0 0.01 0 1)";
  const Contours exact = after(pass, parse_path("M50 0A50 50 0 0 1-50 0A50 50 0 0 1 50 0Z"));
  // The inverse map divides by 1 - x / 100.
  EXPECT_LT(
      residual(exact, [](double x, double y) { return std::hypot(x, y) / (1 - x / 100) - 50; }),
      1e-10);
  EXPECT_LE(error_share(printed(pass + ",to-quads", R"(<circle r="50"/>)"), exact, 0.02), 1);
  EXPECT_EQ(printed(pass, "<rect width=\"100\" height=\"40\"/>"), parse_path("M0 0H50V20L0 40Z"));
  EXPECT_THAT(failure(convert(svg("<circle r='100'/>"), with_passes(pass))),
              HasSubstr("line 2: circle: transform: the outline meets the horizon"));
  EXPECT_THAT(failure(Pipeline::parse("transform(matrix=1 0 0 1 0 0 0 0 1)")),
              HasSubstr("singular"));
  EXPECT_THAT(failure(Pipeline::parse("transform(matrix=1 0 0 1 0 0)")), HasSubstr("9 numbers"));
}

TEST(Smooth, GoesThroughTheNodesAndKeepsCorners) {
  EXPECT_EQ(after("smooth(spacing=even)", parse_path("M0 0 6 0 6 0 6 6 0 6Z")),
            parse_path("M0 0C1-1 5-1 6 0S7 5 6 6 1 7 0 6-1 1 0 0Z"));
  for (const std::string method : {"overhauser", "spline"}) {
    // The start is in the middle of the curved side, and the base has two sharp corners.
    const Contours dome =
        after("smooth(corner=60,method=" + method + ")", parse_path("M5-5 9-3 10 0 0 0 1-3Z"));
    ASSERT_EQ(dome[0].segments.size(), 5);
    EXPECT_EQ(dome[0].segments[2].curve, Curve(Line{{10, 0}, {0, 0}}));
    EXPECT_NEAR(std::get<Cubic>(dome[0].segments[0].curve).b.y, -5, 1e-12);
    EXPECT_NEAR(std::get<Cubic>(dome[0].segments[4].curve).c.y, -5, 1e-12);
  }
  const Contours straight = parse_path("M0 0 1 1 5 5M0 0H1M2 2 2 2 2 2Z");
  EXPECT_EQ(after("smooth", straight), straight);
}

TEST(Smooth, ReachesLineShapesUnderTheRulesForKeeping) {
  const std::string zigzag = "<polyline points=\"0 0 9 9 18 0\"/>";
  EXPECT_GT(count_of<Quad>(printed("smooth,to-quads", zigzag)), 0);
  const Conversion styled =
      convert(svg("<style>polyline{fill:red}</style>" + zigzag), with_passes("smooth")).value();
  EXPECT_THAT(styled.output, HasSubstr(zigzag));
  EXPECT_EQ(styled.summary.kept, 1);
  EXPECT_THAT(
      joined(convert(svg("<rect width='9' height='2em'/>"), with_passes("smooth"))->warnings),
      HasSubstr("left unchanged"));
}

}  // namespace
}  // namespace conify::test
