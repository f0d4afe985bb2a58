#include <map>

#include "lambda/bridges/interrupted_bowls.hpp"
#include "lambda/joins/keep_joins.hpp"
#include "lambda/masters/aligned_reshaping.hpp"
#include "lambda/reshaping.hpp"
#include "pipeline/options.hpp"
#include "pipeline/traits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The new contours of each outline of a drawing; nothing for a glyph.
using Figures = std::vector<std::optional<joins::Reshaped>>;

bool keeps_joins(const PassOptions& options) {
  const LambdaChange change = lambda_change(options);
  return change.keeps_joins && !is_idle(change);
}

std::any survey_figures(const Drawing& drawing, std::span<const Surroundings> surroundings,
                        const PassOptions& options) {
  std::map<std::size_t, std::vector<std::size_t>> figures;
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i)
    if (!drawing.outlines[i].glyph) figures[surroundings[i].figure].push_back(i);
  Figures results(drawing.outlines.size());
  for (const auto& [figure, indices] : figures) {
    std::vector<joins::Member> members;
    members.reserve(indices.size());
    for (const std::size_t i : indices)
      members.push_back({&drawing.outlines[i], surroundings[i].is_fixed});
    auto contours =
        joins::reshape_figure(members, surroundings[indices[0]].view, lambda_change(options));
    // The source warns of a fixed shape only if it was to change.
    for (std::size_t m = 0; m < members.size(); ++m)
      if (!members[m].is_fixed) results[indices[m]] = std::move(contours[m]);
  }
  return results;
}

joins::Reshaped as_own_figure(const Outline& shape, const LambdaChange& change) {
  return joins::reshape_figure(std::array{joins::Member{&shape}}, {}, change)[0];
}

Outline run_lambda(Outline outline, PassContext& context) {
  const LambdaChange change = lambda_change(context.options);
  if (!keeps_joins(context.options)) {
    context.warnings = reshape(outline, change);
  } else if (outline.glyph) {
    context.warnings = reshape_with_bridges(outline, change);
  } else {
    const auto* figures = std::any_cast<Figures>(context.survey);
    auto own = figures != nullptr ? (*figures)[context.index] : std::nullopt;
    if (!own) own = as_own_figure(outline, change);
    outline.contours = std::move(own->contours);
    context.warnings = std::move(own->warnings);
  }
  return outline;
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
                                     .has_survey = keeps_joins,
                                     .survey = survey_figures,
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
