#include "outline/refit.hpp"
#include "passes/builtin.hpp"

namespace conify {
namespace {

Pass fitting_pass(std::string name, std::string help, Degree degree) {
  return {.name = std::move(name),
          .help = std::move(help),
          .run =
              [degree](Outline outline, PassContext& context) {
                context.spent = refit(outline, degree, context.budget);
                return outline;
              },
          .approximates = true,
          .reshapes = false};
}

}  // namespace

Pass to_quads_pass() {
  return fitting_pass("to-quads", "Fit quadratics to every other curve, within the tolerance.",
                      Degree::quadratic);
}

Pass to_cubics_pass() {
  return fitting_pass("to-cubics",
                      "Fit cubics to arcs, conics and weighted cubics, within the tolerance.",
                      Degree::cubic);
}

}  // namespace conify
