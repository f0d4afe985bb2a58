// The warning for a shape that grows past a box that held it.
#include "support/helpers.hpp"

namespace conify::test {
namespace {

// It reaches 20 from the middle, across and down, and lambda 3 makes that 23.
const std::string tilted =
    "<ellipse cx='50' cy='50' rx='25.3' ry='12.65' transform='rotate(45 50 50)'/>";
const std::string close_region = "x='29' y='29' width='42' height='42'";

std::string warnings_for(const std::string& content, const std::string& passes = plain_lambda(3)) {
  return joined(convert(svg(content), with_passes(passes))->warnings);
}

TEST(Cropping, EachKindOfBoxIsNamed) {
  const std::string filter = "<filter id='f' filterUnits='userSpaceOnUse' " + close_region + "/>";
  const std::string mask = "<mask id='m' maskUnits='userSpaceOnUse' " + close_region + '>';
  for (const auto& [content, name] : std::vector<std::pair<std::string, std::string>>{
           {filter + "<g style='filter:url(#f)'>" + tilted + "</g>", "filter region"},
           {filter + "<defs><g id='e'>" + tilted + "</g></defs><use href='#e' filter='url(#f)'/>",
            "filter region"},
           {mask + "</mask><g mask='url(#m)'>" + tilted + "</g>", "mask region"},
           {mask + tilted + "</mask>", "mask region"},
           {"<symbol id='s' viewBox='29 29 42 42'>" + tilted + "</symbol>", "viewBox"},
           {"<g transform='translate(-29)'>" + tilted + "</g>", "viewBox"},
           {"<g transform='translate(-26)' stroke='red' stroke-width='6'>" + tilted + "</g>",
            "viewBox"}})
    EXPECT_THAT(warnings_for(content), HasSubstr("past the " + name + " that held it")) << content;
}

TEST(Cropping, ABoxThatNeverHeldItOrStillDoesIsNotNamed) {
  for (const std::string& content :
       {tilted, "<g transform='translate(-40)'>" + tilted + "</g>",
        "<filter id='f'/><g filter='url(#f)'>" + tilted + "</g>",
        "<symbol id='s' viewBox='29 29 42 42' overflow='visible'>" + tilted + "</symbol>"})
    EXPECT_EQ(warnings_for(content), "") << content;
  EXPECT_EQ(warnings_for(tilted, "transform(matrix=1 0 -90 0 1 0 0 0 1)"), "");
}

TEST(Cropping, KeepingJoinsDoesNotHideAFilterRegion) {
  const auto result =
      convert(slurp(fixtures + "faults/cropped-by-filter.svg"), with_passes("lambda(scale=2)"));
  EXPECT_THAT(joined(result->warnings), HasSubstr("past the filter region"));
}

}  // namespace
}  // namespace conify::test
