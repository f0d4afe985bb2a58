#include "pipeline/bezier_fits.hpp"

namespace CONIFY_NAMESPACE {

Pass to_cubics_pass() {
  static constexpr PassTraits traits{.run_masters = fit_masters<Degree::cubic>,
                                     .drops_nodes = drops_nodes};
  return {.name = "to-cubics",
          .help = "Fit cubics to arcs, conics and weighted cubics, within the tolerance.",
          .options = {nodes_option()},
          .run =
              [](Outline outline, PassContext& context) {
                return fit_beziers(std::move(outline), context, Degree::cubic);
              },
          .role = Pass::Role::fits,
          .produces = kinds::quad | kinds::cubic,
          .traits = &traits};
}

}  // namespace CONIFY_NAMESPACE
