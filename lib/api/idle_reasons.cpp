#include "api/idle_reasons.hpp"

#include "api/formats.hpp"
#include "lambda/bowl_plan.hpp"
#include "support/ranges.hpp"

namespace conify::idle {
namespace {

Format output_of(const Situation& now) { return format_of(now.options.write); }

bool writes_svg(const Situation& now) { return now.options.write.format == OutputFormat::svg; }

}  // namespace

std::string_view without_svg(const Situation& now) {
  return now.reads_svg ? "" : "no input is SVG";
}

std::string_view without_font(const Situation& now) {
  return now.reads_font ? "" : "no input is a font";
}

std::string_view without_written_font(const Situation& now) {
  return output_of(now).writes_font() ? "" : "no font is written";
}

std::string_view without_icon_font(const Situation& now) {
  return now.makes_icon_font ? "" : "no icon font is made";
}

std::string_view without_icon_css(const Situation& now) {
  return now.makes_icon_font && now.request.options.write.format == OutputFormat::svg
             ? ""
             : "no CSS for an icon font is written";
}

std::string_view stroke_width(const Situation& now) {
  return now.reads_svg || now.reads_font || now.reads_ir ? without_icon_font(now) : "";
}

std::string_view tolerance(const Situation& now) {
  const Request& request = now.request;
  return now.options.write.format == OutputFormat::ir && request.curves == "exact" &&
                 !request.passes && !request.lambda && !request.outline_strokes &&
                 !request.remove_overlaps && !now.options.flatten
             ? "exact curves are written as IR without any error"
             : "";
}

std::string_view without_lambda(const Situation& now) {
  const PassPlan plan(now.options.pipeline, Needs());
  const auto is_lambda = [](const Step& step) { return lambda_change(step).has_value(); };
  return ranges::any_of(plan.steps(), is_lambda) ? "" : "it goes with lambda";
}

std::string_view outline_strokes(const Situation& now) {
  return !now.reads_svg && now.reads_font ? "glyphs have no strokes" : "";
}

std::string_view curves(const Situation& now) {
  if (output_of(now).writes_font())
    return now.request.curves == "quad" ? "" : "a TrueType font holds only quadratics";
  return now.request.curves == "shortest" && !output_of(now).can_be_shortest
             ? "only SVG output has path data"
             : "";
}

std::string_view simplify(const Situation& now) {
  if (now.makes_icon_font) return "icons always drop the smooth nodes that they can";
  const auto drops_nodes = [&](std::string_view fit) {
    const PassOptions* options = now.options.pipeline.options_of(fit);
    return options != nullptr && options->text("nodes") == "drop";
  };
  return output_of(now).writes_font() || now.request.curves == "shortest" ||
                 drops_nodes("to-quads") || drops_nodes("to-cubics")
             ? ""
             : "the passes do not end with a fit to quadratics or cubics";
}

std::string_view detach(const Situation& now) {
  return writes_svg(now) && now.reads_svg ? "" : "it needs SVG as input and output";
}

std::string_view box(const Situation& now) {
  return writes_svg(now) && (now.reads_font || now.reads_ir)
             ? ""
             : "it needs glyphs as input and SVG as output";
}

}  // namespace conify::idle
