// What met still meets.
#include <conify/path_data.hpp>
#include <fmt/format.h>

#include <set>

#include "support/forms.hpp"
#include "support/tiling.hpp"

namespace conify::test {
namespace {

// The first stands for the shortest curves.
const std::array<std::string, 5> last_fits{"", "to-quads", "to-cubics", "to-quads(nodes=drop)",
                                           "to-cubics(nodes=drop)"};

Options fitting(const std::string& fit, double tolerance) {
  Options options = with_passes(fit, tolerance);
  options.write.shortest = fit.empty();
  options.read.stroke_width = 0;
  return options;
}

std::string each_between(const std::vector<std::string>& regions, const std::string& before,
                         const std::string& after) {
  std::string all;
  for (const std::string& data : regions) all += fmt::format("{}{}{}", before, data, after);
  return all;
}

std::string map_of(const std::vector<std::string>& regions) {
  return svg(each_between(regions, "<path d='", "'/>"));
}

// The distinct values of one coordinate among the nodes, in millionths.
std::set<long long> node_values(const Contours& contours, double Point::*axis) {
  std::set<long long> values;
  for (const Meeting& joint : meetings(contours)) values.insert(std::llround(1e6 * joint.at.*axis));
  return values;
}

TEST(Seams, TheMeasureSeesABorderThatDiffersInTheLastDigit) {
  const std::string left = "M0 0H50Q60 50 50 100H0Z";
  EXPECT_EQ(unshared_segments(parse_path(left + "M100 100H50Q60 50 50 0H100Z")), 0);
  EXPECT_EQ(unshared_segments(parse_path(left + "M100 100H50Q60.0001 50 50 0H100Z")), 2);
}

TEST(Seams, SharedBordersAreTheSameToTheLastDigitAndWithinTheTolerance) {
  Random random(22);
  for (int i = 0; i < 6; ++i) {
    const std::vector<std::string> regions = random_tiling(random, 3);
    const double tolerance = random.spread(0.01, 0.4);
    for (const std::string& fit : last_fits) {
      const Options options = fitting(fit, tolerance);
      const std::string output = convert(map_of(regions), options)->output;
      EXPECT_NE(output, map_of(regions));
      const Contours now = all_contours(output);
      EXPECT_EQ(unshared_segments(now), 0) << fit << ' ' << output;
      for (std::size_t k = 0; k < regions.size(); ++k)
        EXPECT_LE(error_share(parse_path(regions[k]), {now.at(k)}, tolerance), 1.01) << fit;
    }
  }
}

TEST(Seams, TheyHoldInOnePathAcrossGroupsAndWithoutADocument) {
  Random random(23);
  const std::vector<std::string> regions = random_tiling(random, 5);
  const std::string data = each_between(regions, "", "");
  const std::string groups =
      svg(each_between(regions, "<g transform='rotate(9)'><g><path d='", "'/></g></g>"));
  for (const std::string& fit : last_fits) {
    const Options options = fitting(fit, 0.1);
    for (const std::string& document : {map_of({data}), groups})
      EXPECT_EQ(unshared_segments(all_contours(convert(document, options)->output)), 0) << fit;
    EXPECT_EQ(unshared_segments(parse_path(convert_path_data(data, options)->output)), 0) << fit;
  }
}

TEST(Seams, ABorderWithAShapeThatStaysKeepsItsDigits) {
  const std::string left = "M0 0L50.1234 0L53.4321 33.3333L47.7777 66.6666L50.1234 100L0 100Z";
  const std::string right =
      "M 100.000 100.000 L 50.1234 100.000 L 47.7777 66.6666 L 53.4321 33.3333 L 50.1234 0.000 "
      "L 100.000 0.000 Z";
  const std::string input = svg("<path d='" + left + "'/><path id='r' d='" + right + "'/>");
  Options options = fitting("", 0.5);
  options.read.select = {"r"};
  const std::string output = convert(input, options)->output;
  EXPECT_THAT(output, HasSubstr(left));
  EXPECT_LT(output.size(), input.size());
  EXPECT_EQ(unshared_segments(all_contours(output)), 0) << output;
}

TEST(Seams, EdgesOnOneLineStayOnOneLine) {
  // Bars that do not touch, on one base and with three heights.
  Random random(24);
  std::vector<std::string> bars;
  for (int i = 0; i < 12; ++i) {
    const double x = 8 * i + random.between(0, 1), top = 20.4567 + 13.3333 * (i % 3);
    bars.push_back(
        fmt::format("M {0:.4f} 90.4567 V {1:.4f} q 2 -3 5 0 H {2:.4f} V 90.4567 Z", x, top, x + 6));
  }
  for (const double tolerance : {0.02, 0.1, 0.5}) {
    const std::string output = convert(map_of(bars), fitting("", tolerance))->output;
    std::set<long long> levels;
    for (const Line& line : lines_of(all_contours(output)))
      if (std::abs(line.a.x - line.b.x) > 5) levels.insert(std::llround(1e6 * line.a.y));
    EXPECT_EQ(levels.size(), 1U) << output;
    EXPECT_THAT(output, Not(HasSubstr("90.4567")));
  }
}

TEST(Seams, TheModulesOfACodeKeepTheirGrid) {
  const std::string input = slurp(fixtures + "faults/cracks-in-one-path.svg");
  const std::string output = convert(input, {.write = {.shortest = true}})->output;
  EXPECT_LT(output.size(), input.size());
  EXPECT_EQ(node_values(all_contours(output), &Point::x).size(), 4U) << output;
  EXPECT_EQ(node_values(all_contours(output), &Point::y).size(), 3U) << output;
}

TEST(Seams, ANoisyBorderIsFittedOnce) {
  const std::string input = slurp(fixtures + "faults/seam-between-shapes.svg");
  for (const double tolerance : {0.02, 0.1, 0.5}) {
    const std::string output = convert(input, fitting("", tolerance))->output;
    EXPECT_EQ(unshared_segments(all_contours(output)), 0) << output;
    EXPECT_LT(output.size(), input.size() - 300);
  }
}

TEST(Seams, EdgesOnWholeAndHalfPixelsStayThere) {
  const auto nodes = [](const std::string& document) {
    const Contour contour = first_path(convert(document, fitting("", 0.6))->output).at(0);
    return std::pair(contour.start.x, evaluate(contour.segments.at(1).curve, 1).y);
  };
  const std::string axes = slurp(fixtures + "faults/pixel-edge-moves.svg");
  EXPECT_EQ(nodes(axes), std::pair(40.5, 360.5));
  const std::string corner = "<path d='M 10.25 0 L 10.25 1000 L 0 1000 Z'/></svg>";
  EXPECT_EQ(nodes("<svg viewBox='0 0 1000 1000' width='2000' height='2000'>" + corner),
            std::pair(10.25, 1000.0));
}

TEST(Seams, ASecondRunChangesNothing) {
  Random random(25);
  const std::string input = map_of(random_tiling(random, 4));
  for (const std::string& fit : last_fits) {
    const std::string once = convert(input, fitting(fit, 0.1))->output;
    EXPECT_EQ(convert(once, fitting(fit, 0.1))->output, once) << fit;
  }
}

using SeamsProgram = Shell;

TEST_F(SeamsProgram, AnyNumberOfThreadsGivesTheSameMap) {
  Random random(26);
  put("map.svg", map_of(random_tiling(random, 20)));
  for (const std::string options : {"--curves shortest", "--simplify"})
    EXPECT_TRUE(succeeds(
        fmt::format("conify map.svg {0} -j1 >one && conify map.svg {0} -j4 | cmp - one", options)));
}

}  // namespace
}  // namespace conify::test
