// Paint on outlines, and passes that first survey the whole drawing.
#include <conify/conify.h>

#include <atomic>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

Paint paint_in(const std::string& content) {
  return Document::read(svg(content), {.convert_all = true})->outline(0)->outline.paint;
}

Result<Conversion> with_pass(const std::string& input, Pass pass, const std::string& before = "",
                             unsigned threads = 1) {
  Registry registry;
  const std::string passes = before + pass.name;
  registry.add(std::move(pass)).value();
  return convert(input,
                 {.pipeline = Pipeline::parse(passes, registry).value(), .threads = threads});
}

Pass painting(const Paint& paint) {
  return {.name = "paint", .run = [paint](Outline outline, PassContext&) {
            outline.paint = paint;
            return outline;
          }};
}

TEST(Paint, AShapeHasTheInitialValuesOfSvg) {
  EXPECT_EQ(paint_in(disc),
            (Paint{true,
                   FillRule::nonzero,
                   false,
                   {1, LineCap::butt, LineJoin::miter, 4, std::vector<double>{}, 0}}));
}

TEST(Paint, ComesFromAttributesSheetsAndAncestors) {
  const Paint paint = paint_in(
      "<style>.k{stroke-linecap:round;fill:none}</style><g stroke='red' stroke-width='3' "
      "fill-rule='evenodd' "
      "style='stroke-dasharray:2, 1in;stroke-linejoin:bevel' stroke-dashoffset='5' "
      "stroke-miterlimit='7'>" +
      disc + "</g>");
  EXPECT_EQ(paint, (Paint{false,
                          FillRule::evenodd,
                          true,
                          {3, LineCap::round, LineJoin::bevel, 7, std::vector{2.0, 96.0}, 5}}));
  EXPECT_EQ(paint_in("<clipPath id='p' clip-rule='evenodd' fill='none'>" + disc +
                     "</clipPath><g clip-path='url(#p)'/>")
                .fill_rule,
            FillRule::evenodd);
}

TEST(Paint, AColourCountsOnlyIfEveryViewerReadsIt) {
  const auto stroked = [](const std::string& colour) {
    return paint_in("<g stroke='" + colour + "'>" + disc + "</g>").stroked;
  };
  for (const std::string colour :
       {"Teal", "#0a0", "rgb(1, 2,3)", "rgba(1%,2%,3%,.5)", "hsl(9,50%,50%)"})
    EXPECT_EQ(stroked(colour), true) << colour;
  for (const std::string colour :
       {"tea", "teal thistle", "rgb(1,2)", "rgb(1%,2,3)", "rgb)", "hsl(9,5,5)"})
    EXPECT_NE(stroked(colour), true) << colour;
}

TEST(Paint, APartThatMayVaryIsNotKnown) {
  const Paint hovered = paint_in("<style>.k:hover{stroke:red;fill-rule:evenodd}</style>" + disc);
  EXPECT_EQ(hovered.stroked, std::nullopt);
  EXPECT_EQ(hovered.fill_rule, std::nullopt);
  EXPECT_EQ(hovered.filled, true);
  const Paint twice =
      paint_in("<defs>" + disc +
               "</defs><use href='#c' fill='none' stroke='red'/><use href='#c' stroke='blue'/>");
  EXPECT_EQ(twice.filled, std::nullopt);
  EXPECT_EQ(twice.stroked, true);
}

TEST(Paint, AGlyphIsFilledByTheNonzeroRule) {
  const Paint paint = Document::read(slurp(dejavu), {.glyphs = "O"})->outline(0)->outline.paint;
  EXPECT_EQ(paint, (Paint{true, FillRule::nonzero, false}));
}

TEST(Paint, WhatAPassChangesIsWrittenAndNothingElse) {
  const std::string input =
      svg("<style>.k{fill:none}</style><path class='k' stroke='teal' d='M1 1 9 9H1'/>");
  EXPECT_EQ(with_pass(input, painting({.stroked = true}))->output, input);
  const std::string output = with_pass(input, painting({true, FillRule::evenodd, false}))->output;
  const Paint paint = Document::read(output)->outline(0)->outline.paint;
  EXPECT_EQ(paint.filled, true);
  EXPECT_EQ(paint.fill_rule, FillRule::evenodd);
  EXPECT_EQ(paint.stroked, false);
  EXPECT_THAT(output, HasSubstr("fill:teal"));
  EXPECT_THAT(output, HasSubstr("d='M1 1 9 9H1'"));
  EXPECT_THAT(failure(with_pass(input, painting({.stroke = {.width = -1}}))),
              HasSubstr("paint: the stroke has a negative length"));
}

TEST(Paint, AStrokedPathWithoutZKeepsItsEnds) {
  const std::string output = convert(svg("<path stroke='red' d='M10 10H90V90H10'/>"),
                                     with_passes("round-corners(radius=6)"))
                                 ->output;
  const Contour contour = first_path(output).at(0);
  EXPECT_FALSE(contour.closed);
  EXPECT_TRUE(near(contour.start, {10, 10}));
}

// Forty dashes, of which the last is drawn twice as large.
std::string many_dashes() {
  std::string content;
  for (int i = 1; i < 40; ++i) content += "<path d='M0 0H" + std::to_string(i) + "'/>";
  return svg(content + "<path transform='scale(2)' d='M0 0H40'/>");
}

TEST(Survey, APassPlansFromAllOutlinesAsTheEarlierPassesLeaveThem) {
  std::atomic<int> surveys = 0;
  Pass reverse{.name = "reverse"};
  reverse.survey = [&](const Drawing& drawing, const PassOptions&) {
    ++surveys;
    std::vector<double> lengths;
    for (const Outline& outline : drawing.outlines)
      lengths.push_back(outline.placement.a * bounds(outline).max.x);
    std::reverse(lengths.begin(), lengths.end());
    return std::any(lengths);
  };
  reverse.run = [](Outline outline, PassContext& context) {
    const double length =
        std::any_cast<const std::vector<double>&>(*context.survey).at(context.index);
    outline.contours = single(Line{{0, 0}, {length, 0}});
    return outline;
  };
  const std::string output =
      with_pass(many_dashes(), reverse, "transform(matrix=3 0 0 0 1 0 0 0 1),", 4)->output;
  const std::vector<std::string> paths = attributes(output, "d");
  EXPECT_EQ(surveys, 1);
  EXPECT_TRUE(near(end_point(parse_path(paths.at(0))[0]), {240, 0}));
  EXPECT_TRUE(near(end_point(parse_path(paths.at(30))[0]), {30, 0}));
}

TEST(Survey, ThePassesBeforeItRunOnce) {
  std::atomic<int> runs = 0;
  Registry registry;
  registry
      .add({.name = "first",
            .run =
                [&](Outline outline, PassContext&) {
                  ++runs;
                  return outline;
                }})
      .value();
  registry
      .add({.name = "second",
            .run = [](Outline outline, PassContext&) { return outline; },
            .survey = [](const Drawing&, const PassOptions&) { return std::any(); }})
      .value();
  convert(many_dashes(),
          {.pipeline = Pipeline::parse("first,second,lambda(scale=2)", registry).value()})
      .value();
  EXPECT_EQ(runs, 40);
}

TEST(Survey, AnOutlineByItselfIsADrawingOfOneAndAFailureNamesThePass) {
  Pass count{
      .name = "count", .run = [](Outline outline, PassContext& context) {
        context.warnings.push_back(std::to_string(std::any_cast<std::size_t>(*context.survey)));
        return outline;
      }};
  count.survey = [](const Drawing& drawing, const PassOptions&) {
    if (drawing.outlines.size() > 9) throw Error(Code::pass_failed, "too many");
    return std::any(drawing.outlines.size());
  };
  EXPECT_THAT(failure(with_pass(many_dashes(), count)), HasSubstr("count: too many"));
  Registry registry;
  registry.add(count).value();
  const Outline outline{.contours = parse_path("M0 0H1"), .tolerance = 1};
  EXPECT_EQ(joined(Pipeline::parse("count", registry)->run(outline)->warnings), "count: 1\n");
}

// Strokes every outline as wide as the longest is drawn.
struct Longest {
  double length;
  int* releases;
};

int stroke_by_longest(conify_call* call) {
  if (call->is_survey != 0 && call->index == 0) {
    call->set_plan(call, new Longest{0, static_cast<int*>(call->data)}, [](void* plan) {
      const std::unique_ptr<Longest> owned(static_cast<Longest*>(plan));
      ++*owned->releases;
    });
  }
  double& longest = static_cast<Longest*>(call->plan)->length;
  if (call->is_survey != 0) {
    longest = std::max(longest, call->placement[0] * call->segments[1].points[0].x);
    return call->count == 40 && call->paint->filled == 1 ? 0 : 1;
  }
  for (std::size_t i = 0; i < call->segment_count; ++i) call->emit(call, &call->segments[i]);
  conify_paint paint{};
  paint.size = sizeof paint;
  paint.known = CONIFY_PAINT_STROKED | CONIFY_PAINT_WIDTH;
  paint.stroked = 1;
  paint.width = longest;
  call->set_paint(call, &paint);
  return 0;
}

TEST(Survey, APassInCSurveysAndPaints) {
  int releases = 0;
  conify_pass pass{};
  pass.size = sizeof pass;
  pass.name = "widest";
  pass.flags = CONIFY_SURVEYS;
  pass.run = stroke_by_longest;
  pass.data = &releases;
  conify_registry* registry = nullptr;
  conify_registry_new(&registry);
  conify_registry_add_pass(registry, &pass);
  conify_pipeline* pipeline = nullptr;
  conify_pipeline_new(registry, "widest", &pipeline);
  const std::string input = many_dashes();
  conify_output* output = nullptr;
  ASSERT_EQ(
      conify_convert(input.data(), input.size(), pipeline, nullptr, nullptr, nullptr, &output),
      CONIFY_OK)
      << conify_last_error();
  const Paint paint = Document::read(conify_output_data(output))->outline(3)->outline.paint;
  EXPECT_EQ(paint.stroked, true);
  EXPECT_EQ(paint.stroke.width, 80);
  EXPECT_EQ(releases, 1);
  conify_output_free(output);
  conify_pipeline_free(pipeline);
  conify_registry_free(registry);
}

TEST(Paint, AnOutlineInCKeepsWhatIsSetAndRefusesNonsense) {
  conify_outline* outline = nullptr;
  conify_outline_new(1, &outline);
  const std::array dashes{3.0, 1.0};
  conify_paint paint{};
  paint.known = CONIFY_PAINT_CAP | CONIFY_PAINT_DASHES;
  paint.cap = CONIFY_CAP_SQUARE;
  paint.dashes = dashes.data();
  paint.dash_count = dashes.size();
  EXPECT_EQ(conify_outline_set_paint(outline, &paint), CONIFY_INVALID);
  paint.size = sizeof paint;
  EXPECT_EQ(conify_outline_set_paint(outline, &paint), CONIFY_OK);
  paint.cap = 3;
  EXPECT_EQ(conify_outline_set_paint(outline, &paint), CONIFY_INVALID);
  ASSERT_EQ(conify_outline_paint(outline, &paint), CONIFY_OK);
  EXPECT_EQ(paint.known, CONIFY_PAINT_CAP | CONIFY_PAINT_DASHES);
  EXPECT_EQ(paint.cap, CONIFY_CAP_SQUARE);
  EXPECT_THAT(std::vector(paint.dashes, paint.dashes + paint.dash_count),
              testing::ElementsAre(3, 1));
  conify_outline_free(outline);
}

}  // namespace
}  // namespace conify::test
