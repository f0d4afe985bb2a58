#include "conify/passes.hpp"
#include "outline/arcs.hpp"

namespace CONIFY_NAMESPACE {

Pass arcs_to_conics_pass() {
  return {.name = "arcs-to-conics",
          .help = "Turn circular and elliptical arcs into exact conics.",
          .run =
              [](Outline outline, PassContext& /*context*/) {
                arcs_to_conics(outline);
                return outline;
              },
          .role = Pass::Role::respells};
}

}  // namespace CONIFY_NAMESPACE
