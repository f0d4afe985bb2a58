// What to-quads and to-cubics share.
#pragma once

#include "fit/masters/master_fits.hpp"
#include "fit/outlines.hpp"
#include "fit/simplify/simplify.hpp"
#include "fit/simplify/slivers.hpp"
#include "pipeline/traits.hpp"

namespace CONIFY_NAMESPACE {

inline OptionSpec nodes_option() {
  return {.name = "nodes",
          .help = "Keep every node, or drop smooth ones for fewer points",
          .type = OptionSpec::Type::choice,
          .default_value = "keep",
          .choices = {"keep", "drop"}};
}

inline bool drops_nodes(const PassOptions& options) {
  return options.has("nodes") && options.text("nodes") == "drop";
}

inline Outline fit_beziers(Outline outline, PassContext& context, Degree degree) {
  if (drops_nodes(context.options)) {
    context.spent = simplify::simplify_outline(outline, degree, context.budget);
    return outline;
  }
  const double absorbing = simplify::absorb_slivers(outline, degree, context.budget);
  context.spent = std::max(absorbing, fit_outline(outline, degree, context.budget));
  return outline;
}

template <Degree degree>
void fit_masters(std::span<Outline> masters, std::span<PassContext> contexts) {
  std::vector<double> limits;
  limits.reserve(contexts.size());
  for (const PassContext& context : contexts) limits.push_back(context.budget);
  const auto fit = degree == Degree::quadratic ? fit_quads_to_masters : fit_cubics_to_masters;
  const std::vector<double> errors = fit(masters, limits);
  for (std::size_t m = 0; m < masters.size(); ++m) contexts[m].spent = errors[m];
  if (drops_nodes(contexts[0].options))
    contexts[0].warnings.emplace_back("masters keep their nodes, so nodes=drop has no effect");
}

}  // namespace CONIFY_NAMESPACE
