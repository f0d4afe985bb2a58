#include "pipeline/bezier_fits.hpp"

namespace CONIFY_NAMESPACE {

Pass to_cubics_pass() {
  return {.name = "to-cubics",
          .help = "Fit cubics to arcs, conics and weighted cubics, within the tolerance.",
          .options = {nodes_option()},
          .run =
              [](Outline outline, PassContext& context) {
                return fit_beziers(std::move(outline), context, Degree::cubic);
              },
          .role = Pass::Role::fits,
          .produces = kinds::quad | kinds::cubic};
}

}  // namespace CONIFY_NAMESPACE
