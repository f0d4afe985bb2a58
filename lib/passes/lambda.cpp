#include <map>

#include "lambda/bridges/interrupted_bowls.hpp"
#include "lambda/joins/keep_joins.hpp"
#include "lambda/masters/aligned_reshaping.hpp"
#include "lambda/reshaping.hpp"
#include "pipeline/options.hpp"
#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool keeps_joins(const PassOptions& options) {
  const LambdaChange change = lambda_change(options);
  return change.keeps_joins && !is_idle(change);
}

joins::Reshaped as_own_figure(const Outline& shape, const LambdaChange& change) {
  return joins::reshape_figure(std::array{joins::Member{&shape}}, {}, change)[0];
}

Outline with_result(Outline outline, joins::Reshaped result, PassContext& context) {
  outline.contours = std::move(result.contours);
  context.warnings = std::move(result.warnings);
  return outline;
}

Outline run_lambda(Outline outline, PassContext& context) {
  const LambdaChange change = lambda_change(context.options);
  if (keeps_joins(context.options) && !outline.glyph)
    return with_result(outline, as_own_figure(outline, change), context);
  context.warnings = keeps_joins(context.options) ? reshape_with_bridges(outline, change)
                                                  : reshape(outline, change);
  return outline;
}

// The source's bystanders are no members: a shape that is selected alone is meant to change,
// whatever it touches.
StepWork reshape_figures(const Source& source, std::span<const Outline* const> outlines,
                         const PassOptions& options) {
  std::map<std::size_t, std::vector<std::size_t>> figures;
  for (std::size_t i = 0; i < outlines.size(); ++i)
    if (!outlines[i]->glyph) figures[source.surroundings(i).figure].push_back(i);
  std::vector<std::optional<joins::Reshaped>> results(outlines.size());
  for (const auto& [figure, indices] : figures) {
    std::vector<joins::Member> members;
    members.reserve(indices.size());
    for (const std::size_t i : indices)
      members.push_back({outlines[i], source.surroundings(i).is_fixed});
    auto contours = joins::reshape_figure(members, source.surroundings(indices[0]).view,
                                          lambda_change(options));
    // The source warns of a fixed shape only if it was to change, so that is reshaped alone.
    for (std::size_t m = 0; m < members.size(); ++m)
      if (!members[m].is_fixed) results[indices[m]] = std::move(contours[m]);
  }
  return [results = std::move(results)](Outline outline, PassContext& context) {
    const std::optional<joins::Reshaped>& result = results[context.index];
    return result ? with_result(std::move(outline), *result, context)
                  : run_lambda(std::move(outline), context);
  };
}

DrawingStep joins_step(const PassOptions& options) {
  return keeps_joins(options) ? reshape_figures : nullptr;
}

void run_on_masters(std::span<Outline> masters, std::span<PassContext> contexts) {
  const LambdaChange change = lambda_change(contexts[0].options);
  std::vector<OutlinePlan> plans;
  plans.reserve(masters.size());
  for (const Outline& master : masters) plans.push_back(plan_outline(master, change, false));
  const auto needs_joins = [&](const Outline& master) {
    if (master.glyph) return false;
    Outline apart = master;
    reshape(apart, change);
    return as_own_figure(master, change).contours != apart.contours;
  };
  const bool loses_joins = keeps_joins(contexts[0].options) && ranges::any_of(masters, needs_joins);
  contexts[0].warnings = reshape_masters(masters, plans, change);
  if (loses_joins)
    contexts[0].warnings.emplace_back(
        "with several masters each bowl keeps its ends, so parts of a circle may turn lopsided, "
        "and what touches may part");
}

// It has no default of its own, since that depends on the span.
OptionSpec guard_option(std::string name, const std::string& help) {
  OptionSpec option = switch_option(std::move(name), help + "; true unless span=segment");
  option.default_value.reset();
  return option;
}

}  // namespace

Pass lambda_pass() {
  constexpr double largest = 1e9;
  static constexpr PassTraits traits{.run_masters = run_on_masters,
                                     .ignores_place = true,
                                     .lambda_change = lambda_change,
                                     .drawing_step = joins_step,
                                     .swells = true,
                                     .bends = true};
  return {
      .name = "lambda",
      .help = "Make bowls squarer or flatter through the conic weight. Give scale or set.",
      .options = {{.name = "scale",
                   .help = "multiply lambda: above 1 squarer, below 1 flatter, 0 straight",
                   .min = 0,
                   .max = largest},
                  {.name = "set",
                   .help = "give every bowl this lambda; a quarter circle has 0.7071",
                   .min = 0,
                   .max = largest},
                  {.name = "span",
                   .help = "reshape whole bowls, or each segment on its own",
                   .type = OptionSpec::Type::choice,
                   .default_value = "bowl",
                   .choices = {"bowl", "segment"}},
                  {.name = "angle",
                   .help = "degrees by which to turn the axes at whose extremes bowls are cut",
                   .default_value = "0"},
                  {.name = "italic-angle",
                   .help =
                       "degrees of slant to follow, in place of the font's; negative leans right",
                   .min = -largest_italic_angle,
                   .max = largest_italic_angle},
                  guard_option("keep-strokes", "ease lambda where it would harm a stroke or gap"),
                  guard_option("keep-joins", "keep together what touches")},
      .run = run_lambda,
      .check =
          [](const PassOptions& options) {
            if (options.has("scale") == options.has("set"))
              throw Error(Code::invalid_argument,
                          "give either scale or set, as in lambda(scale=2)");
          },
      .traits = &traits};
}

}  // namespace CONIFY_NAMESPACE
