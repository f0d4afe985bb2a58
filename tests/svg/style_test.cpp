// What flattening and outlining make of styles, where a picture cannot tell.
#include "support/helpers.hpp"

namespace conify::test {
namespace {

using testing::ElementsAre;

Result<Conversion> made_flat(const std::string& document) {
  return convert(document, {.flatten = true});
}

std::string styled(const std::string& name) { return slurp(fixtures + "styles/" + name + ".svg"); }

std::string box_with(const std::string& paint, int x = 0) {
  return "<rect x='" + std::to_string(x) + "' width='20' height='10' " + paint + "/>";
}

TEST(Style, AColourIsOneHoweverItIsSpelled) {
  std::string reds;
  for (const std::string red :
       {"red", "#F00", "hsl(0 100% 50%)", "hwb(1turn 0% 0%)", "RGB(100%,0%,0%)",
        "#f00 icc-color(press, 0, 1, 1, 0)", "#f00 device-cmyk(0, 1, 1, 0)"})
    reds += box_with("fill='" + red + "'", static_cast<int>(reds.size() / 9));
  EXPECT_THAT(attributes(made_flat(svg(reds))->output, "fill"), ElementsAre("#f00"));
  const std::string blacks = made_flat(svg(box_with("") + box_with("fill='black'", 10)))->output;
  EXPECT_EQ(attributes(blacks, "d").size(), 1);
  EXPECT_THAT(attributes(made_flat(svg(box_with("")))->output, "fill"), IsEmpty());
}

TEST(Style, AColourBeyondSrgbKeepsItsFallback) {
  const std::string input = styled("figma-display-p3"),
                    green = "color(display-p3 0.1216 0.4353 0.2902)";
  EXPECT_THAT(made_flat(input)->output, HasSubstr("fill=\"#1f6f4a\" style=\"fill:" + green + '"'));
  const Conversion outlined = convert(input, with_passes("outline-strokes")).value();
  EXPECT_THAT(outlined.warnings, IsEmpty());
  EXPECT_THAT(outlined.output, HasSubstr("fill:#1f6f4a;fill:" + green));
}

TEST(Style, OnlyWhatMayChangeIsWarnedOf) {
  for (const std::string name : {"media-screen", "nested-css", "nth", "layers", "var-unused-class",
                                 "var-sibling", "sprite-vars", "selector-outside-copy"})
    EXPECT_EQ(joined(made_flat(styled(name))->warnings), "") << name;
  EXPECT_THAT(joined(made_flat(styled("var-dark-only"))->warnings), HasSubstr("at rest"));
  EXPECT_THAT(joined(made_flat(styled("switch-lang"))->warnings), HasSubstr("English"));
}

TEST(Style, BothOptionsTakeTheSameValues) {
  for (const std::string name :
       {"em-width-inherited", "pct-width-inherited", "invalid-width-inherit", "miterlimit-zero",
        "tiny-handle-cap", "dash-end-dot"}) {
    const Conversion outlined = convert(styled(name), with_passes("outline-strokes")).value();
    EXPECT_EQ(joined(outlined.warnings), "") << name;
    EXPECT_LT(
        hausdorff(first_path(outlined.output), first_path(made_flat(styled(name))->output), 1e-3),
        0.04)
        << name;
  }
}

TEST(Style, TheRootKeepsItsBackgroundAndEdgesStayCrisp) {
  EXPECT_THAT(attributes(made_flat(styled("root-background"))->output, "style"),
              ElementsAre("background:#fc0"));
  const std::string crisp = made_flat(styled("crisp-edges"))->output;
  EXPECT_THAT(attributes(crisp, "shape-rendering"), ElementsAre("crispEdges"));
  EXPECT_EQ(attributes(crisp, "d").size(), 2);
}

TEST(Style, AnEditorsOwnPropertiesStopNothing) {
  const std::string plain = made_flat(svg(box_with("")))->output;
  EXPECT_EQ(
      made_flat(svg(box_with("style='-inkscape-stroke:none;enable-background:new;isolation:isolate;"
                             "solid-color:#000;filter-blend-mode:normal;fill:undefined'")))
          ->output,
      plain);
}

TEST(Style, VariablesThatMultiplyAreRefused) {
  std::string rules = "--v0:1 ;";
  for (int i = 1; i < 31; ++i) {
    const std::string before = "var(--v" + std::to_string(i - 1) + ')';
    rules.append("--v" + std::to_string(i) + ':').append(before).append(before) += ';';
  }
  EXPECT_THAT(failure(made_flat(svg(box_with("style='" + rules + "'")))), HasSubstr("limit"));
}

std::string sheet_of(const std::string& content) {
  return "<svg xmlns='http://www.w3.org/2000/svg' style='display:none' aria-hidden='true'>" +
         content + "</svg>";
}

TEST(FlatteningASheet, EachSymbolStaysWhereItIs) {
  const std::string output =
      made_flat(sheet_of("<symbol id='a' viewBox='0 0 10 10' stroke='red'><title>A &amp; B</title>"
                         "<path d='M2 5H8'/></symbol><symbol id='b' viewBox='0 0 20 20'>" +
                         box_with("fill='var(--tint, blue)'") + "</symbol>"))
          ->output;
  EXPECT_THAT(attributes(output, "id"), ElementsAre("a", "b"));
  EXPECT_THAT(attributes(output, "viewBox"), ElementsAre("0 0 10 10", "0 0 20 20"));
  EXPECT_THAT(attributes(output, "fill"), ElementsAre("#f00", "#00f"));
  EXPECT_THAT(attributes(output, "style"), ElementsAre("fill:var(--tint, blue)"));
  EXPECT_THAT(attributes(output, "display"), ElementsAre("none"));
  EXPECT_THAT(attributes(output, "aria-hidden"), ElementsAre("true"));
  EXPECT_THAT(output, HasSubstr("<title>A &amp; B</title>"));
  EXPECT_LT(hausdorff(first_path(output), parse_path("M2 4.5H8V5.5H2Z"), 1e-4), 2e-3);
}

TEST(FlatteningASheet, SymbolsThatThePictureDoesNotUseAreKept) {
  const std::string symbol = "<symbol id='a'>" + box_with("") + "</symbol>";
  EXPECT_THAT(attributes(made_flat(svg(symbol + box_with("")))->output, "id"), ElementsAre("a"));
  EXPECT_THAT(attributes(made_flat(svg(symbol + "<use href='#a'/>"))->output, "id"), IsEmpty());
}

TEST(FlatteningASheet, WhatCannotBeKeptIsAnError) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"<symbol id='a'><path d='M2 5H8'/></symbol>", "left to the page"},
      {"<symbol id='a'><text>A</text></symbol>", "it is text"},
      {"<defs><g id='a'>" + disc + "</g></defs>", "would be lost"},
      {"<linearGradient id='a'/>", "would be lost"},
      {"<font><glyph d='M0 0H9V9Z'/></font>", "SVG font"}};
  for (const auto& [content, cause] : cases)
    EXPECT_THAT(failure(made_flat(sheet_of(content))), HasSubstr(cause)) << content;
  EXPECT_TRUE(made_flat(svg(box_with("fill='none'"))));
}

}  // namespace
}  // namespace conify::test
