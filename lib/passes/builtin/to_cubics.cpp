#include "conify/passes.hpp"
#include "fit/outlines.hpp"

namespace CONIFY_NAMESPACE {

Pass to_cubics_pass() {
  return {.name = "to-cubics",
          .help = "Fit cubics to arcs, conics and weighted cubics, within the tolerance.",
          .run =
              [](Outline outline, PassContext& context) {
                context.spent = fit_outline(outline, Degree::cubic, context.budget);
                return outline;
              },
          .role = Pass::Role::fits,
          .produces = kinds::quad | kinds::cubic};
}

}  // namespace CONIFY_NAMESPACE
