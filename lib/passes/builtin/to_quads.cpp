#include "conify/passes.hpp"
#include "fit/outlines.hpp"

namespace CONIFY_NAMESPACE {

Pass to_quads_pass() {
  return {.name = "to-quads",
          .help = "Fit quadratics to every other curve, within the tolerance.",
          .run =
              [](Outline outline, PassContext& context) {
                context.spent = fit_outline(outline, Degree::quadratic, context.budget);
                return outline;
              },
          .role = Pass::Role::fits,
          .produces = kinds::quad};
}

}  // namespace CONIFY_NAMESPACE
