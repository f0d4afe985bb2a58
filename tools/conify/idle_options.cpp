#include "idle_options.hpp"

#include <algorithm>

#include "api/formats.hpp"
#include "support/ranges.hpp"

namespace cli {
namespace {

using conify::InputFormat;
using conify::OutputFormat;

std::string idle(const std::string& option, const std::string& reason) {
  return option + " has no effect: " + reason;
}

}  // namespace

std::vector<std::string> idle_in_plan(const Arguments& arguments, const Plan& plan) {
  const Given& given = arguments.given;
  const OutputFormat format = arguments.options.write.format;
  const conify::Pipeline& pipeline = arguments.options.pipeline;
  const auto may_read = [&](InputFormat wanted) {
    return conify::ranges::any_of(plan.jobs, [&](const Job& job) {
      return job.input.format == wanted || job.input.format == InputFormat::unknown;
    });
  };
  const std::string curves = given.value("curves").value_or("quad");
  const std::string only_quadratics = "a TrueType font holds only quadratics";
  const bool on_grid = format_of(format).needs.grid > 0;
  std::vector<std::string> found;
  if (on_grid && curves != "quad") {
    found.push_back(idle("--curves " + curves, only_quadratics));
  } else if (on_grid && pipeline.options_of("to-cubics") != nullptr &&
             pipeline.without_fitting().options_of("to-cubics") == nullptr) {
    found.push_back(idle("the pass to-cubics", only_quadratics));
  }
  if (curves == "shortest" && !on_grid && !writes_shortest(arguments))
    found.push_back(idle("--curves shortest", "only SVG output has path data"));
  const auto drops_nodes = [&](std::string_view fit) {
    const conify::PassOptions* options = pipeline.options_of(fit);
    return options != nullptr && options->text("nodes") == "drop";
  };
  if (arguments.options.write.simplify && !on_grid && curves != "shortest" &&
      !drops_nodes("to-quads") && !drops_nodes("to-cubics"))
    found.push_back(idle("--simplify", "the passes do not end with a fit to quadratics or cubics"));
  if (given.has("keep-strokes") && !given.has("lambda") && !given.has("set-lambda") &&
      (given.has("passes") || !given.has("lambda-axis")))
    found.push_back(
        idle("--keep-strokes",
             "it goes with --lambda; in --passes, write lambda(...,keep-strokes=true)"));
  if (given.has("detach") && (format != OutputFormat::svg || !may_read(InputFormat::svg)))
    found.push_back(idle("--detach", "it needs SVG as input and output"));
  if (given.has("convert-all") && !may_read(InputFormat::svg))
    found.push_back(idle("--convert-all", "no input is SVG"));
  if (given.has("face") && !may_read(InputFormat::font))
    found.push_back(idle("--face", "no input is a font"));
  if (given.has("box") &&
      (format != OutputFormat::svg || !(may_read(InputFormat::font) || may_read(InputFormat::ir))))
    found.push_back(idle("--box", "it needs glyphs as input and SVG as output"));
  if (given.has("drop-hints") && !on_grid)
    found.push_back(idle("--drop-hints", "no font is written"));
  if (given.has("plugin") && !arguments.uses_plugin)
    found.push_back(idle("--plugin", "--passes names none of its passes"));
  if (given.has("tolerance") && format == OutputFormat::ir && curves == "exact" &&
      !given.has("passes") && !given.has("lambda") && !given.has("set-lambda"))
    found.push_back(idle("--tolerance", "exact curves are written as IR without any error"));
  return found;
}

std::vector<std::string> idle_in_result(const Arguments& arguments, const conify::Summary& total) {
  const Given& given = arguments.given;
  std::vector<std::string> found;
  if (given.value("curves") == "cubic" && !arguments.options.write.simplify &&
      format_of(arguments.options.write.format).needs.grid == 0 && total.curves_out > 0 &&
      total.cubics_out == 0)
    found.push_back(
        idle("--curves cubic", "the curves are all quadratics, and those stay as they are"));
  for (const std::string option : {"lambda", "set-lambda"})
    if (given.has(option) && total.outlines > 0 && total.curves_in == 0 && total.kept == 0)
      found.push_back(idle("--" + option, "the input has no curves"));
  return found;
}

}  // namespace cli
