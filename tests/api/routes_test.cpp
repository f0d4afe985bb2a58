// Each promise, by each route that an outline can take.
#include <conify/conify.h>
#include <conify/icon_font.hpp>
#include <conify/path_data.hpp>
#include <conify/preview.hpp>
#include <fmt/format.h>

#include <numbers>
#include <sstream>

#include "support/fill.hpp"
#include "support/forms.hpp"

namespace conify::test {
namespace {

struct Order {
  std::string data{}, passes{};
  double tolerance = 0.02;
  bool shortest = false, even_odd = false;

  const char* rule() const { return even_odd ? "evenodd" : "nonzero"; }
  std::string document() const {
    return svg(fmt::format("<path fill-rule='{}' d=\"{}\"/>", rule(), data));
  }
};

struct Delivery {
  std::string data, warnings;
  Contours contours = parse_path(data);
};

Options options_for(const Order& order) {
  Options options = with_passes(order.passes, order.tolerance);
  options.write.shortest = order.shortest;
  options.read.stroke_width = 0;
  options.read.fill_rule = order.even_odd ? FillRule::evenodd : FillRule::nonzero;
  return options;
}

Delivery by_document(const Order& order) {
  const Conversion result = convert(order.document(), options_for(order)).value();
  return {attributes(result.output, "d").at(0), joined(result.warnings)};
}

Delivery by_path_data(const Order& order) {
  const Conversion result = convert_path_data(order.data, options_for(order)).value();
  return {result.output, joined(result.warnings)};
}

Delivery by_outline(const Order& order) {
  const Options options = options_for(order);
  const Processed result =
      options.pipeline.run(read_path_data(order.data, options.read).value()).value();
  return {write_path_data(result.outline, options.write)->output, joined(result.warnings)};
}

Contours scaled(Contours contours, double factor) {
  for (Contour& contour : contours) {
    contour.start = factor * contour.start;
    for (Segment& segment : contour.segments)
      segment.curve = transformed({factor, 0, 0, factor}, segment.curve);
  }
  return contours;
}

// Beside a second master of twice the size.
Delivery by_masters(const Order& order) {
  const Options options = options_for(order);
  const Outline first = read_path_data(order.data, options.read).value();
  Outline second = first;
  second.contours = scaled(first.contours, 2);
  const ProcessedMasters result = options.pipeline.run_masters({first, second}).value();
  return {write_path_data(result.outlines[0], options.write)->output, joined(result.warnings)};
}

Delivery by_flattening(const Order& order) {
  Options options = options_for(order);
  options.flatten = true;
  const Conversion result = convert(order.document(), options).value();
  return {attributes(result.output, "d").at(0), joined(result.warnings)};
}

Delivery by_ir(const Order& order) {
  Options options = options_for(order);
  options.write.format = OutputFormat::ir;
  const Conversion result = convert(order.document(), options).value();
  return {"", joined(result.warnings), Document::read(result.output)->outline(0)->outline.contours};
}

Delivery by_plugin_writer(const Order& order) {
  Delivery got;
  Options options = options_for(order);
  options.write.writer = std::make_shared<FormatWriter>(FormatWriter{
      .name = "own",
      .write = [&](const Outline& outline, WriterContext&) { got.contours = outline.contours; },
      .accepts = kinds::cubic});
  got.warnings = joined(convert(order.document(), options)->warnings);
  return got;
}

// One unit of the drawing is 160 of the font.
Delivery by_icon_font(const Order& order) {
  Options options = with_passes(order.passes, 160 * order.tolerance);
  options.write.format = OutputFormat::ttf;
  options.icon_font = {.name = "Icons", .em = 16000, .descent = 16000};
  const IconKit kit = make_icon_font({{"a", order.document()}}, options).value();
  Contours glyph =
      Document::read(kit.files.at(1).content, {.glyphs = "U+E000"})->outline(0)->outline.contours;
  return {"", joined(kit.warnings), scaled(glyph, 1.0 / 160)};
}

// The curves after the conversion in a page's first tile, whose box of 1000 is about the origin.
// Each is a list of x, y and weight for its points.
Contours shown_in(const std::string& page) {
  const std::size_t first = page.find("\"contours\"", page.find("\"after\":{"));
  std::istringstream in(page.substr(first, page.find("\"bowls\"", first) - first));
  Contours contours;
  for (std::string part; std::getline(in, part, '[');) {
    std::istringstream numbers(part);
    std::vector<Point> p;
    std::vector<double> weights;
    char comma = 0;
    for (double x = 0, y = 0, w = 0; numbers >> x >> comma >> y >> comma >> w; numbers >> comma) {
      p.push_back(Point{x, y} / 10 + Point{50, 50});
      weights.push_back(w);
    }
    if (!p.empty()) {
      if (contours.back().segments.empty()) contours.back().start = p[0];
      contours.back().segments.push_back({p.size() == 2 ? Curve(Line{p[0], p[1]})
                                          : p.size() == 3
                                              ? Curve(Conic{p[0], p[1], p[2], weights[1]})
                                              : Curve(Cubic{p[0], p[1], p[2], p[3]})});
    }
    if (part.find("\"closed\"") != std::string::npos)
      contours.push_back({.closed = part.find("true") != std::string::npos});
  }
  return contours;
}

std::string preview_of(const std::string& document, const Options& options) {
  Preview preview;
  preview.add_converted(Document::read(document, options.read).value(), options).value();
  return preview.html();
}

Delivery by_preview(const Order& order) {
  const std::string page = preview_of(order.document(), options_for(order));
  return {"", page.substr(page.find("\"note\":"), 300), shown_in(page)};
}

int copy_segments(conify_call* call) {
  for (std::size_t i = 0; i < call->segment_count; ++i) call->emit(call, &call->segments[i]);
  return 0;
}

// The handles of one call of the C API, whose registry has the pass `copy`.
class CRun {
 public:
  CRun(const Order& order, const std::string& passes) {
    conify_pass copy{};
    copy.size = sizeof copy;
    copy.name = "copy";
    copy.accepts = 63;
    copy.run = copy_segments;
    conify_registry_new(&registry_);
    conify_registry_add_pass(registry_, &copy);
    EXPECT_EQ(conify_pipeline_new(registry_, passes.c_str(), &pipeline), CONIFY_OK);
    conify_options_new(&options);
    conify_options_set_registry(options, registry_);
    conify_options_set_number(options, "tolerance", order.tolerance);
    conify_options_set(options, "stroke-width", "0");
    EXPECT_EQ(conify_options_set(options, "fill-rule", order.rule()), CONIFY_OK);
    if (order.shortest) conify_options_set(options, "curves", "shortest");
  }
  CRun(const CRun&) = delete;
  CRun& operator=(const CRun&) = delete;
  ~CRun() {
    conify_output_free(output);
    conify_options_free(options);
    conify_pipeline_free(pipeline);
    conify_registry_free(registry_);
  }

  static void warn(void* user, const char* warning) { *static_cast<std::string*>(user) += warning; }
  std::string text() const {
    return output != nullptr ? conify_output_data(output) : conify_last_error();
  }

  conify_pipeline* pipeline = nullptr;
  conify_options* options = nullptr;
  conify_output* output = nullptr;
  std::string warnings;

 private:
  conify_registry* registry_ = nullptr;
};

Delivery by_c_path_data(const Order& order) {
  CRun c(order, order.passes);
  conify_convert_path(order.data.c_str(), c.pipeline, c.options, CRun::warn, &c.warnings,
                      &c.output);
  return {c.text(), c.warnings};
}

Delivery by_c_outline(const Order& order) {
  CRun c(order, order.passes);
  conify_outline *input = nullptr, *result = nullptr;
  conify_outline_from_path(order.data.c_str(), c.options, &input);
  conify_pipeline_run(c.pipeline, input, CRun::warn, &c.warnings, &result);
  conify_outline_to_path(result, c.options, &c.output);
  conify_outline_free(input);
  conify_outline_free(result);
  return {c.text(), c.warnings};
}

Delivery by_c_pass(const Order& order) {
  CRun c(order, order.passes.empty() ? "copy" : "copy," + order.passes);
  const std::string input = order.document();
  conify_convert(input.data(), input.size(), c.pipeline, c.options, CRun::warn, &c.warnings,
                 &c.output);
  return {attributes(c.text(), "d").at(0), c.warnings};
}

struct Route {
  const char* name;
  Delivery (*deliver)(const Order&);  // null for the command
  bool has_old_text;                  // it writes in the place of the data that it has read
  bool merges = false;                // it gives the border of what is filled inside the view
};

std::ostream& operator<<(std::ostream& out, const Route& route) { return out << route.name; }

class Promise : public Shell, public testing::WithParamInterface<Route> {
 protected:
  Delivery deliver(const Order& order) {
    if (GetParam().deliver != nullptr) return GetParam().deliver(order);
    put("in.svg", order.document());
    const std::string how =
        order.shortest ? "--curves shortest" : "--passes '" + order.passes + "'";
    const Ran ran = run(fmt::format("conify in.svg -t {} {}", order.tolerance, how));
    return {attributes(ran.out, "d").at(0), ran.err};
  }
  Contours drawn(const Order& order) { return deliver(order).contours; }
};

// It goes once round the centre, and so does not cross itself.
std::string random_blob(Random& random) {
  std::string data = "M85 50";
  for (int i = 1; i <= 18; ++i) {
    const double angle = std::numbers::pi * i / 9, radius = i == 18 ? 35 : random.between(25, 45);
    data += fmt::format("{}{:.3f} {:.3f}", i % 3 == 1 ? 'C' : ' ', 50 + radius * std::cos(angle),
                        50 + radius * std::sin(angle));
  }
  return data + 'Z';
}

TEST_P(Promise, TheToleranceHolds) {
  Random random(210);
  for (int i = 0; i < 4; ++i) {
    const std::string data = GetParam().merges ? random_blob(random) : random_form(random, 6, true);
    for (const Order& order :
         {Order{data, "to-quads"}, {data, "to-cubics"}, {data, "", 0.02, true}})
      EXPECT_LE(error_share(drawn(order), parse_path(data), 0.02), 1.01) << data << order.passes;
  }
}

TEST_P(Promise, TheSameAreaIsFilled) {
  // Three circles, of which the innermost runs the other way: winding numbers 1, 2 and 1.
  const std::string rings =
      "M10 50A40 40 0 0 1 90 50A40 40 0 0 1 10 50ZM20 50A30 30 0 0 1 80 50A30 30 0 0 1 20 50Z"
      "M40 50A10 10 0 0 0 60 50A10 10 0 0 0 40 50Z";
  const double border = 2 * std::numbers::pi * 80;
  for (const bool shortest : {false, true}) {
    const Contours result = drawn({rings, shortest ? "" : "to-quads", 0.02, shortest});
    EXPECT_NEAR(filled_area(result, FillRule::nonzero), std::numbers::pi * 1600, 0.02 * border);
    if (GetParam().merges) continue;
    EXPECT_NEAR(filled_area(result, FillRule::evenodd), std::numbers::pi * 800, 0.02 * border);
    EXPECT_EQ(winding_number(result, {50, 50}), 1);
    EXPECT_EQ(winding_number(result, {50, 30}), 2);
  }
}

TEST_P(Promise, OverlapsGoAndTheFillGrows) {
  if (GetParam().deliver == by_masters) {
    const Outline master{.contours = parse_path("M0 0H9V9Z")};
    EXPECT_THAT(failure(Pipeline::parse("remove-overlaps")->run_masters({master, master})),
                HasSubstr("would not interpolate"));
    return;
  }
  const std::string boxes = "M10 10H50V50H10ZM30 30H70V70H30Z";
  EXPECT_NEAR(filled_area(drawn({boxes, "remove-overlaps"}), FillRule::evenodd), 2800, 5);
  EXPECT_NEAR(filled_area(drawn({boxes, "remove-overlaps", 0.02, false, true}), FillRule::nonzero),
              2400, 5);
  EXPECT_NEAR(filled_area(drawn({boxes, "offset(distance=5,join=miter)"}), FillRule::evenodd), 4100,
              5);
}

TEST(PathDataInC, HasAWholeStrokeToOutline) {
  CRun c({}, "outline-strokes");
  for (const auto& [key, value] : {std::pair("stroke-width", "2"),
                                   {"stroke-linecap", "square"},
                                   {"stroke-dasharray", "4,99"},
                                   {"stroke-dashoffset", "-3"}})
    ASSERT_EQ(conify_options_set(c.options, key, value), CONIFY_OK);
  conify_convert_path("M0 0H20", c.pipeline, c.options, nullptr, nullptr, &c.output);
  EXPECT_LT(hausdorff(parse_path(c.text()), parse_path("M2 -1H8V1H2Z"), 1e-3), 0.02);
}

TEST_P(Promise, LambdaDoesNotDependOnTheSpelling) {
  const double weight = 3 / std::numbers::sqrt2;
  const Contours squircle = chain(std::vector<Conic>{{{90, 50}, {90, 90}, {50, 90}, weight},
                                                     {{50, 90}, {10, 90}, {10, 50}, weight},
                                                     {{10, 50}, {10, 10}, {50, 10}, weight},
                                                     {{50, 10}, {90, 10}, {90, 50}, weight}});
  for (const std::string circle : {"M10 50A40 40 0 0 1 90 50A40 40 0 0 1 10 50Z",
                                   "M74 82A40 40 0 0 0 82 26A40 40 0 0 0 18 26A40 40 0 0 0 74 82Z"})
    EXPECT_LE(error_share(drawn({circle, "lambda(scale=3),to-quads"}), squircle, 0.02), 1.01)
        << circle;
}

TEST_P(Promise, AnEvenOddHoleKeepsItsWall) {
  const std::string data = attributes(slurp(fixtures + "faults/even-odd-hole.svg"), "d").at(0);
  const Contours kept =
      drawn({.data = data, .passes = "lambda(scale=4),to-quads", .even_odd = true});
  // On a diagonal, the wall reaches from 32 to 35.36 units from the centre.
  const auto is_filled_at = [](const Contours& contours, double reach) {
    return winding_number(contours, Point{50, 50} + reach / std::numbers::sqrt2 * Point{1, 1}) %
               2 !=
           0;
  };
  EXPECT_FALSE(is_filled_at(kept, 31.9));
  EXPECT_TRUE(is_filled_at(kept, 32.7));
  EXPECT_EQ(is_filled_at(drawn({data, "lambda(scale=4),to-quads"}), 32.7), GetParam().merges);
}

TEST_P(Promise, AFilledPathWithoutZHasAllItsCornersRounded) {
  const std::string data = attributes(slurp(fixtures + "faults/unclosed-fill.svg"), "d").at(0);
  const Contours rounded = drawn({data, "round-corners(radius=6),to-quads", 0.006});
  EXPECT_NEAR(filled_area(rounded, FillRule::nonzero), 6400 - (4 - std::numbers::pi) * 36, 0.5);
}

TEST_P(Promise, AnErrorThatIsMagnifiedIsReported) {
  const std::string bowl = "M0 0C0 50 20 90 90 90";
  EXPECT_THAT(deliver({bowl, "to-quads,transform(matrix=50 0 0 0 50 0 0 0 1)", 0.5}).warnings,
              HasSubstr("magnifies"));
  EXPECT_THAT(deliver({bowl, "transform(matrix=50 0 0 0 50 0 0 0 1),to-quads", 0.5}).warnings,
              Not(HasSubstr("magnifies")));
}

const std::array routes{Route{"Document", by_document, true},
                        Route{"PathData", by_path_data, true},
                        Route{"Outline", by_outline, false},
                        Route{"Masters", by_masters, false},
                        Route{"CPathData", by_c_path_data, true},
                        Route{"COutline", by_c_outline, false},
                        Route{"CPass", by_c_pass, true},
                        Route{"Command", nullptr, true},
                        Route{"Ir", by_ir, false},
                        Route{"PluginWriter", by_plugin_writer, false},
                        Route{"Preview", by_preview, false},
                        Route{"Flattening", by_flattening, false, true},
                        Route{"IconFont", by_icon_font, false, true}};

INSTANTIATE_TEST_SUITE_P(Routes, Promise, testing::ValuesIn(routes),
                         testing::PrintToStringParamName());

class PromiseOnText : public Promise {};

TEST_P(PromiseOnText, WhatNeedsNoChangeKeepsItsBytes) {
  const std::string data = "M 1.50,2 Q 30 +4e1 , 9 9  h-3 z";
  EXPECT_EQ(deliver({data, "to-quads"}).data, data);
}

TEST_P(PromiseOnText, ShorteningAgainChangesNothing) {
  Random random(211);
  for (int i = 0; i < 4; ++i) {
    const std::string first = random_form(random, 12, true);
    const std::string data = deliver({first, "", 0.1, true}).data;
    EXPECT_EQ(deliver({data, "", 0.1, true}).data, data);
    EXPECT_LT(data.size(), first.size());
    EXPECT_LE(error_share(parse_path(data), parse_path(first), 0.1), 1.01) << first;
  }
}

std::vector<Route> routes_with_text() {
  std::vector<Route> found;
  std::copy_if(routes.begin(), routes.end(), std::back_inserter(found),
               std::mem_fn(&Route::has_old_text));
  return found;
}

INSTANTIATE_TEST_SUITE_P(Routes, PromiseOnText, testing::ValuesIn(routes_with_text()),
                         testing::PrintToStringParamName());

TEST(Routes, ThePreviewShowsTheCurvesThatAreWrittenAlsoAlongASharedBorder) {
  const std::string map =
      svg("<path d='M10 10C30 0 40 30 50 20C60 10 70 40 90 30L90 90L10 90Z'/>"
          "<path fill='red' d='M50 20C60 10 70 40 90 30L90 0L50 0Z'/>");
  for (const bool shortest : {false, true}) {
    Options options = with_passes("to-quads(nodes=drop)", 1);
    options.write.shortest = shortest;
    const std::vector<std::string> paths = attributes(convert(map, options)->output, "d");
    const Contours shown = shown_in(preview_of(map, options));
    ASSERT_EQ(shown.size(), 2U);
    for (const std::size_t i : {0, 1})
      EXPECT_LT(hausdorff({shown[i]}, parse_path(paths.at(i)), 1e-4), 1e-3);
  }
}

TEST(Routes, APassThatCopiesItsInputLeavesAFontAsItWouldBe) {
  const std::string font = slurp(inter);
  const auto written = [&](const std::string& passes, const char* axis) {
    CRun c({.tolerance = 2}, passes);
    conify_options_set(c.options, "passes", passes.c_str());
    conify_options_set(c.options, "to", "ttf");
    conify_options_set(c.options, "glyphs", "a,g,s,e");
    if (axis != nullptr) conify_options_set(c.options, "lambda-axis", axis);
    EXPECT_EQ(
        conify_convert(font.data(), font.size(), nullptr, c.options, nullptr, nullptr, &c.output),
        CONIFY_OK)
        << passes << ": " << conify_last_error();
    const Document result =
        Document::read({conify_output_data(c.output), conify_output_size(c.output)},
                       {.glyphs = "a,g,s,e"})
            .value();
    const Drawing drawing = result.drawing().value();
    std::vector<Contours> glyphs;
    for (const Outline& outline : drawing.outlines) glyphs.push_back(outline.contours);
    return glyphs;
  };
  for (const char* axis : {static_cast<const char*>(nullptr), "1:3"})
    for (const std::string copy : {"copy", "transform(matrix=1 0 0 0 1 0 0 0 1)"})
      EXPECT_TRUE(written("lambda(scale=2)," + copy, axis) == written("lambda(scale=2)", axis))
          << copy;
}

TEST(Routes, AnOptionWithoutEffectIsAWarningInCToo) {
  for (const auto& [key, value] : {std::pair{"keep-strokes", "true"}, {"family", "Mine"}}) {
    CRun c({}, "to-quads");
    conify_options_set(c.options, key, value);
    EXPECT_EQ(conify_convert(disc_file.data(), disc_file.size(), c.pipeline, c.options, CRun::warn,
                             &c.warnings, &c.output),
              CONIFY_OK);
    EXPECT_THAT(c.warnings, HasSubstr(std::string(key) + " has no effect"));
  }
}

TEST(FillMeasure, SeesAHoleThatDistanceDoesNot) {
  const Contours holed = parse_path("M0 0H10V10H0ZM2 2V8H8V2Z"),
                 solid = parse_path("M0 0H10V10H0ZM2 2H8V8H2Z");
  EXPECT_LT(hausdorff(holed, solid, 1e-3), 1e-2);
  EXPECT_NEAR(area_apart(holed, solid, FillRule::nonzero), 36, 1e-6);
  EXPECT_NEAR(area_apart(holed, solid, FillRule::evenodd), 0, 1e-6);
}

}  // namespace
}  // namespace conify::test
