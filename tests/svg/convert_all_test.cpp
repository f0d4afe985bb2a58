// Converting the shapes that would be left unchanged.
#include "support/helpers.hpp"

namespace conify::test {
namespace {

Conversion converted(const std::string& css, const std::string& content) {
  return convert(svg("<style>" + css + "</style>" + content), {.read = {.convert_all = true}})
      .value();
}

TEST(ConvertAll, TheStyleAttributeMakesUpForSelectors) {
  struct Case {
    std::string css, attributes, style;
  };
  const std::vector<Case> cases{
      {"circle{fill:gold;stroke-width:3}", "", "fill:gold;stroke-width:3"},
      {"circle{fill:red}.k{fill:blue}", "class='k'", ""},
      {"g circle{fill:red}g path{fill:red}", "", ""},
      {"circle{fill:red}", "style=\"fill:blue\"", "fill:blue"},
      {"circle{fill:red!important}", "style=\"fill:blue\"", "fill:blue;fill:red!important"},
      {"g circle{fill:bogus}circle{fill:red}", "", "fill:red;fill:bogus"},
      {"path{fill:red;opacity:.5}", "", "fill:inherit;opacity:1"},
      {"path{fill:red!important}", "fill='blue'", "fill:blue!important"},
      {"[r]{font-family:'\xC3\xA9&lt;'}", "", "font-family:&#39;&#233;&lt;&#39;"},
      {"circle{fill:red}.k:hover{stroke:red}", "class='k'", "fill:red"},
      {"", "marker-end='url(#m)'", "marker:none"}};
  for (const auto& [css, own, style] : cases) {
    SCOPED_TRACE(css);
    const Conversion result = converted(css, marker + "<g><circle r=\"9\" " + own + "/></g>");
    EXPECT_EQ(joined(result.warnings), "");
    EXPECT_GT(count_of<Quad>(first_path(result.output)), 4);
    EXPECT_EQ(attributes(result.output + " style=\"\"", "style").at(0), style);
  }
}

TEST(ConvertAll, GeometryThatCssIsSureOfIsTaken) {
  const Conversion result =
      converted("rect.k{rx:2px;width:10px}", "<rect class='k' width=\"3\" height='8'/>");
  EXPECT_EQ(joined(result.warnings), "");
  EXPECT_LE(
      error_share(
          first_path(result.output),
          parse_path("M2 0H8A2 2 0 0 1 10 2V6A2 2 0 0 1 8 8H2A2 2 0 0 1 0 6V2A2 2 0 0 1 2 0Z"),
          0.02),
      1);
}

TEST(ConvertAll, WhereTheLookCannotBeKeptItWarns) {
  const std::string disc = "<circle class='k' r=\"9\"/>";
  const std::vector<std::array<std::string, 3>> cases{
      {"circle:hover{fill:red}", disc, "selector"},
      {"circle{fill:red}.k:hover{fill:blue}", disc, "selector"},
      {"@media print{path{fill:red}}", disc, "selector"},
      {"circle+text{fill:red}", disc + "<text/>", "selector"},
      {"circle{&amp;:hover{fill:red}}", disc, "selector"},
      {".k:hover{r:3px}", disc, "geometry property r"},
      {"", "<circle r=\"9\"><set attributeName='r' to='1'/></circle>", "animated"},
      {"", "<circle r=\"1em\"/>", "depends on the viewer"},
      {"", marker + "<path marker-mid='url(#m)' d=\"M0 0C0 9 9 9 9 0\"/>", "marker-mid"}};
  for (const auto& [css, content, reason] : cases) {
    SCOPED_TRACE(css + content);
    const Conversion result = converted(css, content);
    EXPECT_THAT(joined(result.warnings),
                testing::AllOf(HasSubstr("may not look the same"), HasSubstr(reason)));
    EXPECT_GT(count_of<Quad>(first_path(result.output)), 1);
    EXPECT_EQ(result.summary.kept, 0);
  }
  EXPECT_EQ(converted("", "<circle r='calc(1px + 2px)'/>").summary.kept, 1);
}

TEST(ConvertAll, LeavesOnlyQuadraticsInEveryCase) {
  for (const auto& file : std::filesystem::directory_iterator(fixtures + "cases")) {
    const std::string output = convert(slurp(file), {.read = {.convert_all = true}})->output;
    const Drawing drawing = Document::read(output)->drawing().value();
    for (const Outline& outline : drawing.outlines)
      EXPECT_EQ(count_of<Cubic>(outline.contours) + count_of<Arc>(outline.contours), 0) << file;
  }
}

}  // namespace
}  // namespace conify::test
