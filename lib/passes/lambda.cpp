#include <map>

#include "lambda/curve_list.hpp"
#include "lambda/joins/keep_joins.hpp"
#include "lambda/masters/aligned_reshaping.hpp"
#include "lambda/reshaping.hpp"
#include "outline/contours.hpp"
#include "pipeline/options.hpp"
#include "pipeline/traits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The new contours of each outline of a drawing; nothing for a glyph.
using Figures = std::vector<std::optional<std::vector<Contour>>>;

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
      members.push_back({&drawing.outlines[i],
                         {0, drawing.outlines[i].contours.size()},
                         surroundings[i].is_fixed});
    auto contours =
        joins::reshape_figure(members, surroundings[indices[0]].view, lambda_change(options));
    // The source warns of a fixed shape only if it was to change.
    for (std::size_t m = 0; m < members.size(); ++m)
      if (!members[m].is_fixed) results[indices[m]] = std::move(contours[m]);
  }
  return results;
}

// An outline that is alone is a figure, and so is each component of a glyph.
std::vector<Contour> as_own_figure(const Outline& outline, const LambdaChange& change) {
  std::vector<Contour> contours;
  for (const Run& group : components_of(outline)) {
    // A glyph keeps its height and its side bearings.
    const Box view =
        outline.glyph
            ? bounds_of(beziers_of(std::span(outline.contours).subspan(group.first, group.size())))
            : Box();
    auto own = joins::reshape_figure(std::array{joins::Member{&outline, group}}, view, change);
    std::move(own[0].begin(), own[0].end(), std::back_inserter(contours));
  }
  return contours;
}

Outline run_lambda(Outline outline, PassContext& context) {
  const LambdaChange change = lambda_change(context.options);
  if (!keeps_joins(context.options)) {
    reshape(outline, change);
    return outline;
  }
  const auto* figures = std::any_cast<Figures>(context.survey);
  const auto surveyed = figures != nullptr ? (*figures)[context.index] : std::nullopt;
  outline.contours = surveyed ? *surveyed : as_own_figure(outline, change);
  return outline;
}

void run_on_masters(std::span<Outline> masters, std::span<PassContext> contexts) {
  if (keeps_joins(contexts[0].options))
    throw Error(Code::invalid_argument,
                "keep-joins cannot be used on masters: what touches may differ between them");
  std::vector<OutlinePlan> plans;
  plans.reserve(masters.size());
  for (const Outline& master : masters)
    plans.push_back(plan_outline(master, lambda_change(contexts[0].options), false));
  reshape_masters(masters, plans);
}

}  // namespace

Pass lambda_pass() {
  constexpr double largest = 1e9;
  static constexpr PassTraits traits{.run_masters = run_on_masters,
                                     .ignores_place = true,
                                     .lambda_change = lambda_change,
                                     .has_survey = keeps_joins,
                                     .survey = survey_figures,
                                     .swells = true};
  return {.name = "lambda",
          .help = "Make bowls squarer or flatter through the conic weight. Give scale or set.",
          .options =
              {{.name = "scale",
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
               switch_option(
                   "keep-strokes",
                   "ease lambda on the bowls that would pinch or swell a stroke, or close a gap"),
               switch_option("keep-joins",
                             "reshape figures as a whole, so that what touches stays together")},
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
