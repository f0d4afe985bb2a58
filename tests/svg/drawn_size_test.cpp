#include <fmt/format.h>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

// How much larger than its own units the shape with the id "it" is taken to be drawn.
double magnification(const std::string& content) {
  const std::string document = svg(fmt::format(fmt::runtime(content), "<circle id='it' r='1'/>"));
  return 1 / Document::read(document, {.tolerance = Tolerance{1}, .select = {"it"}})
                 ->outline(0)
                 ->outline.tolerance;
}

TEST(DrawnSize, FollowsEveryWayOfDrawing) {
  const std::vector<std::pair<std::string, double>> cases{
      {"{}", 1},
      {"<g transform='translate(5) scale(4,2)'><a transform='rotate(30 1 1),scale(-3)'>{}</a></g>",
       12},
      {"<g transform='scale(100 1)'><g transform='scale(.01 1)'>{}</g></g>", 1},
      {"<g transform='skewX(45)'>{}</g>", (1 + std::sqrt(5)) / 2},
      {"<g style='transform:rotate(3deg) scale(7)'>{}</g>", 7},
      {"<g><animateTransform attributeName='transform' type='scale' values='1;9;2'/>{}</g>", 9},
      {"<svg width='50' height='20' viewBox='0 0 1 1'>{}</svg>", 20},
      {"<svg width='50' height='20' viewBox='0 0 1 1' preserveAspectRatio='xMinYMin "
       "slice'>{}</svg>",
       50},
      {"<defs>{}<use id='u' href='#it' transform='scale(5)'/></defs><use href='#u' "
       "transform='scale(6)'/><use href='#u'/>",
       30},
      {"<defs>{}</defs><use xmlns:l='http://www.w3.org/1999/xlink' l:href='#it' "
       "transform='scale(.5)'/>",
       0.5},
      {"<symbol id='s' viewBox='0 0 2 2'>{}</symbol><use href='#s' width='10' height='10'/>", 5},
      {"<symbol viewBox='0 0 2 2'>{}</symbol>", 50},
      {"<marker id='m' viewBox='0 0 1 1'>{}</marker><g stroke-width='4' transform='scale(2)'><line "
       "marker-end='url(#m)'/></g>",
       24},
      {"<marker id='m' markerUnits='userSpaceOnUse'>{}</marker><line stroke-width='4' "
       "marker-end='url(#m)'/>",
       1},
      {"<style>.w{{stroke-width:8px;marker:url(#m)}}</style><marker id='m'>{}</marker><defs><line "
       "id='l'/></defs><use href='#l' class='w'/>",
       8},
      {"<pattern id='p' patternContentUnits='objectBoundingBox'>{}</pattern><rect width='60' "
       "height='9' fill='url(#p)'/>",
       60},
      {"<pattern id='p' viewBox='0 0 1 1' width='50%' height='.5'>{}</pattern><rect width='60' "
       "height='60' stroke='url(#p) red'/>",
       30},
      {"<pattern id='a' patternUnits='userSpaceOnUse'>{}</pattern><pattern id='b' href='#a' "
       "patternTransform='scale(9)'/><rect fill='url(#b)'/>",
       9},
      {"<mask id='k' maskContentUnits='objectBoundingBox'>{}</mask><g mask='url(#k)'><rect "
       "width='5' height='5' transform='scale(8)'/></g>",
       40},
      {"<clipPath id='k' transform='scale(2)'>{}</clipPath><g transform='scale(3)' "
       "style='clip-path:url(#k)'/>",
       6},
      {"<defs>{}</defs><filter id='f'><feImage href='#it'/></filter><g transform='scale(3)' "
       "filter='url(#f)'/>",
       3},
      {"<pattern id='p' patternUnits='userSpaceOnUse'>{}</pattern><defs><rect id='r' "
       "fill='context-fill'/></defs><use href='#r' fill='url(#p)' transform='scale(9)'/>",
       9},
      // The 100 units fill a window of 625 pixels.
      {"<marker id='m'>{}</marker><line transform='scale(.001)' stroke-width='25' "
       "vector-effect='non-scaling-stroke' marker-end='url(#m)'/>",
       4},
      {"<style>.big{{transform:scale(9)}}</style><g><set attributeName='class' to='a big'/>{}</g>",
       9},
      {"<g><set attributeName='transform' to='scale(8)'/>{}</g>", 8},
      {"<g style='transform:scale(7);transform:rotate(3)'>{}</g>", 7},
      {"<g id='g' transform='scale(2)'>{}<use href='#g'/></g>", 2},
      {"<pattern id='a' href='#b'>{}</pattern><pattern id='b' href='#a'/><rect fill='url(#a)'/>",
       1}};
  for (const auto& [content, expected] : cases)
    EXPECT_NEAR(magnification(content), expected, 1e-9) << content;
}

TEST(DrawnSize, ReferencesAreNeverExpanded) {
  std::string content = "<defs><g id='g0'>{}</g>";
  for (int i = 1; i <= 200; ++i)
    content += fmt::format(
        "<g id='g{0}'><use href='#g{1}'/><use href='#g{1}' transform='rotate(9) scale(1.01)'/></g>",
        i, i - 1);
  EXPECT_NEAR(magnification(content + "</defs><use href='#g200'/>"), std::pow(1.01, 200), 1e-6);
}

TEST(DrawnSize, APercentageIsOfTheViewBoxOrSizeOrBounds) {
  const auto tolerance = [](const std::string& root) {
    return Document::read("<svg " + root + "><circle r='25'/></svg>",
                          {.tolerance = Tolerance{1, true}})
        ->outline(0)
        ->outline.tolerance;
  };
  EXPECT_DOUBLE_EQ(tolerance("viewBox='5,5,30,200' width='9' height='9'"), 2);
  EXPECT_DOUBLE_EQ(tolerance("width='1in' height='9'"), 0.96);
  EXPECT_DOUBLE_EQ(tolerance("width='100%'"), 0.5);
}

double default_tolerance(const std::string& root, const std::string& content) {
  return Document::read("<svg " + root + ">" + content + "</svg>")->outline(0)->outline.tolerance;
}

TEST(DefaultTolerance, IsTheLeastOfThreeBounds) {
  const std::string large = "<circle r='5000'/>";
  // 0.02% of the view, or of the smallest that can be chosen.
  EXPECT_DOUBLE_EQ(default_tolerance("viewBox='0 0 24 9600'", large), 1.92);
  EXPECT_DOUBLE_EQ(
      default_tolerance("viewBox='0 0 24 9600'", "<view viewBox='0 0 24 24'/>" + large), 0.0048);
  // An eighth of a pixel.
  EXPECT_DOUBLE_EQ(default_tolerance("width='24' height='9600'", large), 0.125);
  EXPECT_DOUBLE_EQ(default_tolerance("width='48' viewBox='0 0 24 9600'", large), 0.0625);
  EXPECT_DOUBLE_EQ(
      default_tolerance("width='400' height='200' viewBox='0 0 1000 1' preserveAspectRatio='none'",
                        large),
      0.125 / 200);
  EXPECT_DOUBLE_EQ(
      default_tolerance("viewBox='0 0 1000 10' preserveAspectRatio='xMinYMin slice'", large),
      0.002);
  // 0.25% of the largest contour.
  EXPECT_DOUBLE_EQ(default_tolerance("viewBox='0 0 24 9600'", "<circle r='10'/>"), 0.05);
  EXPECT_DOUBLE_EQ(default_tolerance("viewBox='0 0 24 9600'", "<path d='M0 0h8v8m0 9000h4'/>"),
                   0.02);
}

TEST(DefaultTolerance, DoesNotBoundAnExplicitOne) {
  const auto document = Document::read(slurp(fixtures + "faults/sprite-strip.svg"),
                                       {.tolerance = Tolerance{0.02, true}});
  EXPECT_DOUBLE_EQ(document->outline(0)->outline.tolerance, 1.92);
  EXPECT_EQ(convert(slurp(fixtures + "cases/huge-coordinates.svg"), with_passes("to-quads", 2))
                ->summary.kept,
            0);
}

TEST(DrawnSize, ABoxThatLaysOutAStrokeKeepsItsShorterSide) {
  const std::string curve = " d=\"M5 20C40 20 40 20.001 75 20.001\"/>";
  for (const std::string& content :
       {"<linearGradient id='x'/><path stroke='url(#x)'" + curve,
        "<filter id='x'/><g filter='url(#x)' stroke='red'><path" + curve + "</g>"})
    EXPECT_NEAR(size(bounds(Outline{.contours = first_path(convert(svg(content))->output)})).y,
                0.001, 2e-5);
}

}  // namespace
}  // namespace conify::test
