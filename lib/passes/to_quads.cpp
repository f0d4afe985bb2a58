#include "pipeline/bezier_fits.hpp"

namespace CONIFY_NAMESPACE {

Pass to_quads_pass() {
  static constexpr PassTraits traits{.run_masters = fit_masters<Degree::quadratic>,
                                     .drops_nodes = drops_nodes};
  return {.name = "to-quads",
          .help = "Fit quadratics to every other curve, within the tolerance.",
          .options = {nodes_option()},
          .run =
              [](Outline outline, PassContext& context) {
                return fit_beziers(std::move(outline), context, Degree::quadratic);
              },
          .role = Pass::Role::fits,
          .produces = kinds::quad,
          .traits = &traits};
}

}  // namespace CONIFY_NAMESPACE
