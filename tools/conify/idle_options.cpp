#include "idle_options.hpp"

#include <algorithm>

#include "api/formats.hpp"
#include "support/ranges.hpp"

namespace cli {
namespace {

using conify::InputFormat;

std::string idle(const std::string& option, const std::string& reason) {
  return option + " has no effect: " + reason;
}

bool runs_added_pass(const Arguments& arguments) {
  const std::span passes = arguments.request.registry.passes();
  return conify::ranges::any_of(
      passes.subspan(conify::Registry().passes().size()), [&](const auto& pass) {
        return arguments.options.pipeline.options_of(pass->name) != nullptr;
      });
}

}  // namespace

std::vector<std::string> idle_in_plan(const Arguments& arguments, const Plan& plan) {
  const auto may_read = [&](InputFormat wanted) {
    return conify::ranges::any_of(plan.jobs, [&](const FileJob& job) {
      return job.input.format == wanted || job.input.format == InputFormat::unknown;
    });
  };
  const conify::Situation situation{arguments.request, arguments.options,
                                    may_read(InputFormat::svg), may_read(InputFormat::font),
                                    may_read(InputFormat::ir) || may_read(InputFormat::plugin)};
  std::vector<std::string> found;
  for (conify::Diagnostic& warning : conify::idle_options(situation, "--"))
    found.push_back(std::move(warning.message));
  const conify::Pipeline& pipeline = arguments.options.pipeline;
  if (format_of(arguments.options.write).writes_font() && !arguments.given.has("curves") &&
      pipeline.options_of("to-cubics") != nullptr &&
      pipeline.without_fitting().options_of("to-cubics") == nullptr)
    found.push_back(idle("the pass to-cubics", "a TrueType font holds only quadratics"));
  const conify::Registry& registry = arguments.request.registry;
  const bool has_formats = !registry.readers().empty() || !registry.writers().empty();
  const bool uses_format = arguments.options.write.writer ||
                           (!registry.readers().empty() && may_read(InputFormat::plugin));
  if (arguments.given.has("plugin") && !uses_format && !runs_added_pass(arguments))
    found.push_back(idle("--plugin", has_formats ? "none of its formats or passes is used"
                                                 : "--passes names none of its passes"));
  return found;
}

std::vector<std::string> idle_in_result(const Arguments& arguments, const conify::Summary& total) {
  const Given& given = arguments.given;
  std::vector<std::string> found;
  if (given.value("curves") == "cubic" && !arguments.options.write.simplify &&
      !format_of(arguments.options.write).writes_font() && total.curves_out > 0 &&
      total.cubics_out == 0)
    found.push_back(
        idle("--curves cubic", "the curves are all quadratics, and those stay as they are"));
  for (const std::string option : {"lambda", "set-lambda"})
    if (given.has(option) && !given.has("passes") && total.outlines > 0 && total.curves_in == 0 &&
        total.kept == 0)
      found.push_back(idle("--" + option, "the input has no curves"));
  return found;
}

}  // namespace cli
