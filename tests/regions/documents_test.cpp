// Regions in SVG documents: what is written, and what stays.
#include "support/fill.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

Conversion with_outlines(const std::string& content) {
  return convert(svg(content), with_passes("outline-strokes")).value();
}

Result<Conversion> flattened(const std::string& content) {
  Options options = with_passes("");
  options.flatten = true;
  return convert(svg(content), options);
}

const std::string two_boxes = "M0 0H20V20H0ZM10 10H30V30H10Z";
const std::string gradient =
    "<linearGradient id='g'><stop/><stop offset='1' stop-color='red'/></linearGradient>";

TEST(RemovingOverlaps, OnlyThePathDataChanges) {
  const auto shapes = [](const std::string& data) {
    return svg("<!-- a --><path id='a' fill='red' d='" + data + "'/> <path d='M 0,0 H 9 V 9 z'/>");
  };
  const std::string output = convert(shapes(two_boxes), with_passes("remove-overlaps"))->output;
  EXPECT_EQ(output, shapes(attributes(output, "d").at(0)));
  EXPECT_EQ(first_path(output), parse_path("M0 0H20V10H30V30H10V20H0Z"));
}

TEST(RemovingOverlaps, AStrokedShapeStaysUnlessItsStrokeIsOutlined) {
  const std::string input = svg("<path stroke='red' d='" + two_boxes + "'/>");
  const Conversion kept = convert(input, with_passes("remove-overlaps")).value();
  EXPECT_EQ(kept.output, input);
  EXPECT_THAT(joined(kept.warnings), HasSubstr("outline the strokes first"));
  const Conversion both = convert(input, with_passes("outline-strokes,remove-overlaps")).value();
  EXPECT_THAT(both.warnings, IsEmpty());
  EXPECT_EQ(first_path(both.output).size(), 1);
}

TEST(OutliningStrokes, TheShapeTakesTheStrokesPaintAndOpacity) {
  const std::string output =
      with_outlines("<line id='a' x2='10' stroke='red' stroke-opacity='.5' stroke-width='2'/>")
          .output;
  EXPECT_THAT(attributes(output, "id"), testing::ElementsAre("a"));
  EXPECT_THAT(attributes(output, "fill"), testing::ElementsAre("red"));
  EXPECT_THAT(attributes(output, "fill-opacity"), testing::ElementsAre(".5"));
  EXPECT_THAT(attributes(output, "stroke"), testing::ElementsAre("none"));
  EXPECT_LT(hausdorff(first_path(output), parse_path("M0 -1H10V1H0Z"), 1e-4), 1e-3);
}

TEST(OutliningStrokes, AFillAndAStrokeBecomeTwoPathsInPaintOrder) {
  for (const std::string order : {"normal", "stroke"}) {
    const std::vector<std::string> data = attributes(
        with_outlines("<path d='M0 0H9V9H0Z' stroke='red' paint-order='" + order + "'/>").output,
        "d");
    ASSERT_EQ(data.size(), 2);
    EXPECT_EQ(parse_path(data[0]).size(), order == "stroke" ? 2 : 1);
    EXPECT_EQ(parse_path(data[1]).size(), order == "stroke" ? 1 : 2);
  }
}

TEST(OutliningStrokes, WhereTheLookCannotBeKeptTheShapeStays) {
  for (const std::string& content :
       {marker + "<path d='M0 0H9' stroke='red' marker-end='url(#m)'/>",
        gradient + "<path d='M0 0 9 9' stroke='url(#g)'/>",
        std::string("<path d='M0 0H9' stroke='red' vector-effect='non-scaling-stroke'/>"),
        std::string("<style>path:hover{stroke-width:4}</style><path d='M0 0H9' stroke='red'/>"),
        std::string(
            "<path d='M0 0H9' stroke='red'><set attributeName='stroke' to='tan'/></path>")}) {
    const Conversion result = with_outlines(content);
    EXPECT_EQ(result.output, svg(content));
    EXPECT_THAT(joined(result.warnings), HasSubstr("its stroke is not outlined")) << content;
  }
}

TEST(Flattening, EachRunOfOneColourIsOnePath) {
  const auto box = [](int x, const std::string& fill) {
    return "<rect x='" + std::to_string(x) + "' width='20' height='10' fill='" + fill + "'/>";
  };
  const std::string output = flattened(box(0, "#F00") + box(10, "rgb(255,0,0)") +
                                       box(20, "currentColor") + box(30, "#f00"))
                                 ->output;
  EXPECT_THAT(attributes(output, "viewBox"), testing::ElementsAre("0 0 100 100"));
  EXPECT_THAT(attributes(output, "fill"), testing::ElementsAre("#f00", "currentColor", "#f00"));
  EXPECT_EQ(first_path(output), parse_path("M0 0H30V10H0Z"));
}

TEST(Flattening, AClipPathAndAMaskCutTheArea) {
  const std::string output =
      flattened(
          "<clipPath id='c'><rect width='30' height='99'/></clipPath><mask id='m'>"
          "<rect width='99' height='99' fill='white'/><rect width='99' height='5'/></mask>"
          "<rect width='50' height='20' clip-path='url(#c)' mask='url(#m)'/>")
          ->output;
  EXPECT_LT(hausdorff(first_path(output), parse_path("M0 5H30V20H0Z"), 1e-4), 1e-3);
}

TEST(Flattening, WhatIsNoFlatColourIsAnErrorThatNamesTheElement) {
  for (const std::string& content :
       {std::string("<text id='it'>A</text>"), std::string("<image id='it' href='a.png'/>"),
        gradient + "<rect id='it' width='9' height='9' fill='url(#g)'/>",
        "<filter id='f'/><g id='it' filter='url(#f)'>" + disc + "</g>",
        std::string("<mask id='m'><circle id='it' r='5' fill='grey'/></mask><circle r='9' "
                    "mask='url(#m)'/>")}) {
    const auto result = flattened(content);
    ASSERT_FALSE(result) << content;
    EXPECT_STREQ(name_of(result.error().code), "cannot_flatten");
    EXPECT_THAT(failure(result), HasSubstr("'it': cannot be flattened"));
  }
}

TEST(Flattening, UsesThatMultiplyAreRefused) {
  std::string content = "<defs><path id='u0' d='M0 0H1V1Z'/>";
  for (int i = 1; i <= 30; ++i) {
    const std::string use = "<use href='#u" + std::to_string(i - 1) + "'/>";
    content.append("<g id='u" + std::to_string(i) + "'>").append(use).append(use).append("</g>");
  }
  EXPECT_THAT(failure(flattened(content + "</defs><use href='#u30'/>")), HasSubstr("limit"));
}

using RegionCommand = Shell;

TEST_F(RegionCommand, LambdaRunsFirstSoTheWidthStaysEven) {
  put("in.svg", svg("<circle cx='50' cy='50' r='30' fill='none' stroke='red' stroke-width='8'/>"));
  const Contours centre = first_path(run("conify in.svg --lambda 2 -t 0.005").out);
  for (const std::string option : {"--outline-strokes", "--flatten"}) {
    const Contours sides = first_path(run("conify in.svg -t 0.005 --lambda 2 " + option).out);
    ASSERT_EQ(sides.size(), 2);
    for (const Contour& side : sides) EXPECT_NEAR(hausdorff({side}, centre, 1e-3), 4, 0.015);
  }
}

TEST_F(RegionCommand, AnOffsetIsEvenAsTheShapeIsDrawn) {
  put("in.svg", svg("<rect width='10' height='40' transform='scale(4 1)'/>"));
  const Ran ran = run("conify in.svg --passes 'offset(distance=4,join=miter)' --flatten");
  EXPECT_LT(hausdorff(first_path(ran.out), parse_path("M-4 -4H44V44H-4Z"), 1e-3), 0.02) << ran.err;
}

TEST_F(RegionCommand, OverlapsGoBeforeCornersAreRounded) {
  put("in.svg", svg("<path d='M10 10H30V90H10ZM10 70H90V90H10Z'/>"));
  const Ran ran = run("conify -q in.svg --remove-overlaps --passes 'round-corners(radius=5)'");
  const Contours rounded = after("round-corners(radius=5)", parse_path("M10 10H30V70H90V90H10Z"));
  EXPECT_LT(hausdorff(first_path(ran.out), rounded, 1e-3), 0.02);
  EXPECT_EQ(ran.err, "");
}

TEST_F(RegionCommand, StrokesAreOutlinedBeforeAnOffset) {
  put("in.svg", svg("<path d='M20 50H80' stroke='red' stroke-width='10'/>"));
  for (const std::string option : {"--outline-strokes", "--flatten"}) {
    const Ran ran = run("conify -q in.svg --passes 'offset(distance=5,join=miter)' " + option);
    EXPECT_LT(hausdorff(first_path(ran.out), parse_path("M15 40H85V60H15Z"), 1e-3), 0.02);
    EXPECT_EQ(ran.err, "");
  }
}

TEST_F(RegionCommand, ThePreviewShowsWhatIsFlattened) {
  ASSERT_TRUE(succeeds("conify $F/regions/badge.svg --flatten --preview page.html"));
  EXPECT_THAT(get("page.html"), HasSubstr("flattening"));
  EXPECT_THAT(run("conify $F/regions/badge.svg --flatten --select gap").err, HasSubstr("--select"));
}

}  // namespace
}  // namespace conify::test
