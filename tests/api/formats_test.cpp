// Readers and writers of a program's own.
#include <conify/conify.h>
#include <fmt/format.h>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

struct Written {
  Drawing drawing;
  std::vector<int> decimals;
  Conversion conversion;
};

Written written(const std::string& input, unsigned accepts, Options options = {}) {
  Written result;
  options.write.writer = std::make_shared<FormatWriter>(FormatWriter{
      .name = "list",
      .write =
          [&](const Outline& outline, WriterContext& context) {
            result.drawing.outlines.push_back(outline);
            result.decimals.push_back(context.decimals);
            context.output += outline.name + ' ';
          },
      .begin = [&](WriterContext& context) { result.drawing = context.drawing; },
      .end = [](WriterContext& context) { context.output += std::to_string(context.count); },
      .accepts = accepts});
  result.conversion = convert(input, options).value();
  return result;
}

TEST(Writers, GetEachPlaceWhereAShapeIsDrawn) {
  const Written result = written(
      svg("<defs><path id='a' d='M0 0L10 0' stroke='red' stroke-width='2'/><circle r='3'/></defs>"
          "<use href='#a' x='5'/><g transform='scale(3)'><use href='#a' y='1'/></g>"
          "<rect width='9' height='9' display='none'/><rect width='9' height='9' fill='none'/>"
          "<linearGradient id='g'/><rect width='1' height='1' fill='url(#g)' clip-path='url(#c)'/>"
          "<clipPath id='c'><circle r='1'/></clipPath><text>A</text>"),
      kinds::all);
  EXPECT_EQ(result.conversion.output, "a a rect 3");
  EXPECT_EQ(result.drawing.outlines.at(0).contours, parse_path("M5 0L15 0"));
  EXPECT_EQ(result.drawing.outlines.at(1).contours, parse_path("M0 3L30 3"));
  EXPECT_EQ(result.drawing.outlines.at(1).paint.stroke.width, 6);
  EXPECT_EQ(result.drawing.outlines.at(1).placement, Affine());
  EXPECT_THAT(joined(result.conversion.warnings),
              testing::ContainsRegex("rect: .* a clip-path.*\n.*text: .*it is text"));
}

TEST(Writers, GetNoShapeWhosePlaceIsNotKnown) {
  const auto write = [](const Outline&, WriterContext&) {};
  const auto writer = std::make_shared<FormatWriter>(FormatWriter{.name = "none", .write = write});
  const std::string scaled = svg("<circle r='1' style='scale:2'/>");
  EXPECT_THAT(failure(convert(scaled, {.write = {.writer = writer}})),
              HasSubstr("circle: its outline is not known: conify cannot work out its scale"));
}

TEST(Writers, LearnThePhysicalSize) {
  const auto millimetres = [](const std::string& size) {
    return written("<svg viewBox='0 0 50 25' " + size + "><circle r='1'/></svg>", kinds::all)
        .drawing.millimetres;
  };
  EXPECT_NEAR(millimetres("width='10cm' height='50mm'"), 2, 1e-12);
  EXPECT_NEAR(millimetres("height='1in'"), 25.4 / 25, 1e-12);
  EXPECT_EQ(millimetres("width='100'"), 0);
}

TEST(Writers, GetExactCurvesUnlessAFitIsAskedFor) {
  const auto contours = [](const Options& options) {
    return written(disc_file, kinds::all, options).drawing.outlines.at(0).contours;
  };
  EXPECT_EQ(count_of<Quad>(contours({})), 0);
  EXPECT_GT(count_of<Arc>(contours({})), 0);
  EXPECT_EQ(count_of<Arc>(contours(with_passes("to-quads"))), 0);
}

TEST(Writers, StayWithinTheToleranceAtTheirDecimalsInEveryKind) {
  Random random(26);
  for (int round = 0; round < 60; ++round) {
    const Point a = random.point(), b = random.point(), c = random.point(), d = random.point();
    const double tolerance = random.spread(0.002, 1), scale = random.spread(0.2, 5);
    const auto data = [&](double k) {
      return fmt::format("M{} {}C{} {} {} {} {} {}A{} {} 20 1 0 {} {}", k * a.x, k * a.y, k * b.x,
                         k * b.y, k * c.x, k * c.y, k * d.x, k * d.y, k * (b.x + 1), k * (c.y + 1),
                         k * b.x, k * a.y);
    };
    const unsigned accepts = std::array{kinds::line, kinds::circular_arc, kinds::quad}[round % 3];
    const Written result =
        written(svg(fmt::format("<path transform='scale({})' d='{}'/>", scale, data(1))), accepts,
                {.read = {.tolerance = Tolerance{tolerance}}});
    const Contours& contours = result.drawing.outlines.at(0).contours;
    const double rounding = std::sqrt(0.5) * std::pow(10, -result.decimals.at(0)) / tolerance;
    const double share = error_share(contours, parse_path(data(scale)), tolerance) + rounding;
    EXPECT_LE(share, result.conversion.summary.largest_error + 0.01) << data(1);
    EXPECT_LE(result.conversion.summary.largest_error, 1);
    EXPECT_EQ(count_of<Cubic>(contours) + count_of<Conic>(contours), 0);
    EXPECT_EQ(count_of<Arc>(contours) > 0, accepts == kinds::circular_arc);
    EXPECT_EQ(count_of<Quad>(contours) > 0, accepts == kinds::quad);
  }
}

TEST(Writers, GetCircularArcsForAwkwardCurves) {
  for (const std::string data :
       {"M0 0C90 90 0 90 90 0", "M0 0C99 50-60 50 40 0", "M0 0C90 0-40 0 50 0",
        "M9 9C50 0 50 50 9 9", "M0 0C0 0 50 50 50 0", "M0 0A1 1 0 0 0 40 0"}) {
    const Contours contours = written(svg("<path d='" + data + "'/>"), kinds::circular_arc)
                                  .drawing.outlines.at(0)
                                  .contours;
    EXPECT_LE(error_share(contours, parse_path(data), 0.02), 1) << data;
    for (const Segment& segment : contours.at(0).segments) {
      if (const auto* arc = std::get_if<Arc>(&segment.curve)) {
        EXPECT_EQ(arc->radii.x, arc->radii.y);
        EXPECT_GE(2 * arc->radii.x, distance(arc->from, arc->to));
      }
    }
  }
}

TEST(Writers, MaySpendOnlyTheirBudget) {
  const auto spending = [](double share, bool approximates) {
    const auto write = [share](const Outline& outline, WriterContext& context) {
      context.spent = share * outline.tolerance;
      context.warnings.emplace_back("moved");
    };
    return convert(disc_file, {.write = {.writer = std::make_shared<FormatWriter>(
                                             FormatWriter{.name = "grid",
                                                          .write = write,
                                                          .accepts = kinds::line,
                                                          .approximates = approximates})}});
  };
  EXPECT_THAT(spending(0.5, true)->summary.largest_error,
              testing::AllOf(testing::Gt(0.6), testing::Le(1)));
  EXPECT_THAT(joined(spending(0.5, true)->warnings), HasSubstr("circle: grid: moved"));
  EXPECT_THAT(failure(spending(1, true)), HasSubstr("circle: grid: it used"));
  EXPECT_EQ(spending(0.01, false).error().code, Code::tolerance_not_met);
}

TEST(Writers, GetAFontInOrderOnAnyNumberOfThreads) {
  const Written one = written(slurp(inter), kinds::quad);
  EXPECT_EQ(written(slurp(inter), kinds::quad, {.threads = 4}).conversion.output,
            one.conversion.output);
  EXPECT_THAT(one.conversion.output, testing::EndsWith(" 2548"));
  EXPECT_EQ(one.drawing.em, 2816);
}

Result<Conversion> read_as(const Drawing& drawing, const std::string& name = "a.own") {
  Registry registry;
  registry
      .add_reader({.name = "own",
                   .extensions = {"OWN"},
                   .read =
                       [&](std::string_view /*content*/, ReaderContext& context) {
                         context.lines = {7};
                         return drawing;
                       },
                   .recognizes = [](std::string_view start) { return start == "magic"; }})
      .value();
  return convert("\xEF\xBB\xBFmagic", {.read = {.name = name, .readers = registry.readers()}});
}

TEST(Readers, GiveOutlinesWithTheirPaintAndSize) {
  const Drawing drawing{
      .outlines = {{.name = "<a>",
                    .contours = parse_path("M0 0L9 0L9 9Z"),
                    .paint = {.filled = false, .stroked = true, .stroke = {.width = 2}}}},
      .view = {{0, 0}, {10, 20}},
      .millimetres = 0.5};
  for (const char* name : {"a.own", "standard input"})
    EXPECT_THAT(
        read_as(drawing, name)->output,
        testing::AllOf(HasSubstr(R"(viewBox="0 0 10 20" width="5mm" height="10mm")"),
                       HasSubstr(R"("&lt;a&gt;" fill="none" stroke="black" stroke-width="2" d=)")));
}

TEST(Readers, NeedNotSayThatAnOpenLineIsNotFilled) {
  const auto drawn = [](const Paint& paint) {
    return read_as({{{.contours = parse_path("M0 0L9 0L9 9"), .paint = paint}}})->output;
  };
  EXPECT_THAT(drawn({}), HasSubstr(R"(fill="none" stroke="black" vector-effect=)"));
  EXPECT_THAT(drawn({.stroked = true, .stroke = {.width = 3}}),
              HasSubstr(R"(fill="none" stroke="black" stroke-width="3" d=)"));
  EXPECT_THAT(drawn({.stroked = false}), HasSubstr("<path d="));
}

TEST(Readers, AreChecked) {
  const Contours line = parse_path("M0 0L1 1");
  const std::vector<std::pair<Outline, std::string>> faulty{
      {{.contours = {{{NAN, 0}}}}, "not finite"},
      {{.contours = {{{1e300, 0}}}}, "past the limit"},
      {{.contours = {{{0, 0}, {{Line{{1, 1}, {2, 2}}}}}}}, "does not start where"},
      {{.contours = single(Conic{{0, 0}, {1, 0}, {1, 1}, -1})}, "weight"},
      {{.contours = line, .placement = {.e = INFINITY}}, "placement"},
      {{.contours = line, .glyph = Glyph{.advance = NAN}}, "advance"},
      {{.contours = line, .paint = {.stroke = {.width = -1}}}, "negative"},
      {{.contours = line, .code_point = 0xD800}, "code point"}};
  for (const auto& [outline, cause] : faulty)
    EXPECT_THAT(failure(read_as({{outline}})),
                testing::AllOf(testing::StartsWith("a.own:7: own: outline 1: "), HasSubstr(cause)));
  EXPECT_THAT(failure(read_as({.view = {{0, 0}, {NAN, 1}}})), HasSubstr("the view"));
  EXPECT_THAT(failure(read_as({.em = -1})), HasSubstr("the em"));
}

TEST(Readers, AreChosenByContentAndThenByName) {
  Registry registry;
  const auto refuse = [](std::string_view, ReaderContext&) -> Drawing { throw Error("mine", 3); };
  registry.add_reader({.name = "own", .extensions = {".own"}, .read = refuse}).value();
  const auto outcome = [&](const std::string& input, const std::string& name) {
    return failure(convert(input, {.read = {.name = name, .readers = registry.readers()}}));
  };
  EXPECT_EQ(outcome(disc_file, "a.own"), "");
  EXPECT_EQ(outcome("<glyph/>", "a.OWN"), "a.OWN:3: own: mine");
  EXPECT_EQ(outcome("anything", "a"), "a:3: own: mine");
  EXPECT_THAT(outcome("<svg", "a"), Not(HasSubstr("mine")));
  registry.add_reader({.name = "other", .extensions = {".other"}, .read = refuse}).value();
  EXPECT_THAT(outcome("anything", "a"), HasSubstr("conify IR, own or other"));
}

TEST(Formats, WithAFaultyNameOrExtensionAreRefused) {
  Registry registry;
  const auto write = [](const Outline&, WriterContext&) {};
  const auto read = [](std::string_view, ReaderContext&) { return Drawing(); };
  EXPECT_THAT(failure(registry.add_writer({"svg", "", {".a"}, write})), HasSubstr("taken"));
  EXPECT_THAT(failure(registry.add_writer({"a", "", {"/../a"}, write})), HasSubstr("no extension"));
  EXPECT_THAT(failure(registry.add_writer({"a", "", {}, write})), HasSubstr("no extension"));
  EXPECT_THAT(failure(registry.add_writer({"a", "", {".a"}})), HasSubstr("no function"));
  EXPECT_THAT(failure(registry.add_reader({"a", "", {".ttf"}, read})), HasSubstr("taken"));
  EXPECT_EQ(registry.describe(), Registry().describe());
}

TEST(Formats, WorkThroughTheCApi) {
  static int released = 0;
  const conify_reader reader{
      .size = sizeof reader,
      .name = "n",
      .help = "",
      .extensions = ".n",
      .flags = 0,
      .read =
          [](conify_call* call) {
            for (std::size_t i = 0; i < call->input_size; ++i) {
              call->start_outline(call, std::string(1, call->input[i]).c_str(), call->input[i]);
              call->set_advance(call, 5);
            }
            return 0;
          },
      .recognizes = nullptr,
      .data = nullptr};
  const conify_writer writer{
      .size = sizeof writer,
      .name = "n",
      .help = "",
      .extensions = ".n",
      .accepts = 0,
      .flags = 0,
      .begin =
          [](conify_call* call) {
            call->set_plan(call, &released, [](void* count) { ++*static_cast<int*>(count); });
            return 0;
          },
      .write =
          [](conify_call* call) {
            const std::string text =
                fmt::format("{}={},{} ", call->name, call->code_point, call->advance);
            call->write(call, text.data(), text.size());
            return call->plan == &released && *call->name != '!' ? 0 : call->fail(call, "no");
          },
      .end = nullptr,
      .data = nullptr};
  conify_registry* registry = nullptr;
  conify_options* options = nullptr;
  conify_output* output = nullptr;
  ASSERT_FALSE(conify_registry_new(&registry) || conify_registry_add_reader(registry, &reader) ||
               conify_registry_add_writer(registry, &writer) || conify_options_new(&options) ||
               conify_options_set_registry(options, registry) ||
               conify_options_set(options, "to", "n") ||
               conify_convert("AB", 2, nullptr, options, nullptr, nullptr, &output))
      << conify_last_error();
  EXPECT_STREQ(conify_output_data(output), "A=65,5 B=66,5 ");
  conify_output_free(output);
  EXPECT_EQ(conify_convert("A!", 2, nullptr, options, nullptr, nullptr, &output), CONIFY_FAILED);
  EXPECT_STREQ(conify_last_error(), "outline '!': n: no");
  EXPECT_STREQ(conify_last_error_code(), "format_failed");
  EXPECT_EQ(released, 2);
  EXPECT_EQ(conify_options_set(options, "to", "m"), CONIFY_INVALID);
  EXPECT_THAT(conify_last_error(), HasSubstr("json or n"));
  conify_options_free(options);
  conify_registry_free(registry);
}

}  // namespace
}  // namespace conify::test
