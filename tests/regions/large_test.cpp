// Drawings whose shapes are many, or cross often.
#include <fmt/core.h>

#include <numbers>

#include "support/fill.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

std::vector<Contours> flat_layers(const std::string& content) {
  Options options = with_passes("", 0.02);
  options.flatten = true;
  std::vector<Contours> layers;
  for (const std::string& data : attributes(convert(svg(content), options)->output, "d"))
    layers.push_back(parse_path(data));
  return layers;
}

double signed_area(const Contours& contours) {
  double sum = 0;
  for (const Contour& contour : contours) sum += area(contour);
  return sum;
}

TEST(LargeDrawings, GraphPaperKeepsEveryCell) {
  // Its 102,400 crossings all show.
  std::string lines;
  for (int i = 0; i < 160; ++i)
    lines += fmt::format("<path d='M{0} 0V159'/><path d='M0 {0}H159'/>", i);
  const Contours paper =
      flat_layers("<g stroke='red' stroke-width='.2' stroke-linecap='square'>" + lines + "</g>")
          .at(0);
  EXPECT_EQ(paper.size(), 159U * 159 + 1);
  EXPECT_NEAR(signed_area(paper), 159.2 * 159.2 - 159 * 159 * 0.64, 1e-3);
}

TEST(LargeDrawings, ASunburstIsOneStar) {
  std::string rays;
  for (int i = 0; i < 360; ++i)
    rays += fmt::format("<path d='M0 0H48' transform='translate(50 50)rotate({})'/>", i);
  const Contours star = flat_layers("<g stroke='red' stroke-width='.2'>" + rays + "</g>").at(0);
  // Neighbours part where each has run 0.1 / tan(half a degree), and share one kite up to there.
  EXPECT_EQ(star.size(), 1U);
  EXPECT_NEAR(signed_area(star), 360 * (48 * 0.2 - 0.01 / std::tan(std::numbers::pi / 360)), 3);
}

TEST(LargeDrawings, InAHeapOfBlackAndWhiteTheTopDiscCounts) {
  Random random(46);
  std::vector<Point> centres(240);
  std::string mask;
  for (std::size_t i = 0; i < centres.size(); ++i) {
    centres[i] = random.point();
    mask += fmt::format("<circle cx='{}' cy='{}' r='16' fill='{}'/>", centres[i].x, centres[i].y,
                        i % 2 == 0 ? "#fff" : "#000");
  }
  const std::vector<Line> edges = polygon_edges(
      flat_layers("<mask id='m'>" + mask + "</mask><rect width='100' height='100' mask='url(#m)'/>")
          .at(0));
  for (int k = 0; k < 400; ++k) {
    const Point p = random.point();
    bool is_white = false, is_clear = true;
    for (std::size_t i = 0; i < centres.size(); ++i) {
      if (distance(p, centres[i]) < 16) is_white = i % 2 == 0;
      is_clear = is_clear && std::abs(distance(p, centres[i]) - 16) > 0.03;
    }
    if (is_clear) {
      EXPECT_EQ(winding_number(edges, p), is_white ? 1 : 0) << k;
    }
  }
}

TEST(LargeDrawings, EachShapeIsCutByItsPartOfALargeClip) {
  // A ring of two polygons, and squares that tile it in turns of two colours.
  constexpr int corners = 300;
  std::string ring, tiles;
  for (const double radius : {45, 20})
    for (int i = 0; i < corners; ++i)
      ring += fmt::format("{}{} {}", i == 0 ? 'M' : 'L',
                          50 + radius * std::cos(i * 2 * std::numbers::pi / corners),
                          50 + radius * std::sin(i * 2 * std::numbers::pi / corners));
  for (int i = 0; i < 400; ++i)
    tiles += fmt::format("<rect x='{}' y='{}' width='5' height='5' fill='{}'/>", i % 20 * 5,
                         i / 20 * 5, i % 2 == 0 ? "red" : "blue");
  double sum = 0;
  for (const Contours& layer :
       flat_layers("<clipPath id='c'><path clip-rule='evenodd' d='" + ring +
                   "'/></clipPath><g clip-path='url(#c)'>" + tiles + "</g>"))
    sum += signed_area(layer);
  EXPECT_NEAR(sum, (45 * 45 - 20 * 20) * corners / 2.0 * std::sin(2 * std::numbers::pi / corners),
              0.5);
}

TEST(LargeDrawings, ShapesThatAreApartGoInBatches) {
  // Each is two squares that overlap by a quarter. Together they are more than one sweep takes.
  std::string data;
  for (int i = 0; i < 3600; ++i)
    data += fmt::format("M{} {}h2v2h-2zm1 1h2v2h-2z", i % 60 * 4, i / 60 * 4);
  const Contours united = after("remove-overlaps", parse_path(data));
  EXPECT_EQ(united.size(), 3600U);
  EXPECT_NEAR(signed_area(united), 3600 * 7, 1e-6);
  EXPECT_NEAR(signed_area(flat_layers("<path d='" + data + "'/><path d='M0 0h3v3h-3z'/>").at(0)),
              3600 * 7 + 2, 1e-6);
}

}  // namespace
}  // namespace conify::test
