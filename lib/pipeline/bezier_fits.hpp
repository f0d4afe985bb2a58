// What to-quads and to-cubics share.
#pragma once

#include "conify/passes.hpp"
#include "fit/outlines.hpp"
#include "fit/simplify/simplify.hpp"
#include "fit/simplify/slivers.hpp"

namespace CONIFY_NAMESPACE {

inline OptionSpec nodes_option() {
  return {.name = "nodes",
          .help = "Keep every node, or drop smooth ones for fewer points",
          .type = OptionSpec::Type::choice,
          .default_value = "keep",
          .choices = {"keep", "drop"}};
}

inline Outline fit_beziers(Outline outline, PassContext& context, Degree degree) {
  const bool drops = context.options.has("nodes") && context.options.text("nodes") == "drop";
  if (drops) {
    context.spent = simplify::simplify_outline(outline, degree, context.budget);
    return outline;
  }
  const double absorbing = simplify::absorb_slivers(outline, degree, context.budget);
  context.spent = std::max(absorbing, fit_outline(outline, degree, context.budget));
  return outline;
}

}  // namespace CONIFY_NAMESPACE
