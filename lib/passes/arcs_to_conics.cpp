#include "outline/arcs.hpp"
#include "pipeline/traits.hpp"

namespace CONIFY_NAMESPACE {

Pass arcs_to_conics_pass() {
  // Masters lose their arcs before any pass runs on them together.
  static constexpr PassTraits traits{
      .run_masters = [](std::span<Outline> /*masters*/, std::span<PassContext> /*contexts*/) {},
      .ignores_place = true,
      .keeps_quadratics = true,
      .is_done_by_fits = true};
  return {.name = "arcs-to-conics",
          .help = "Turn circular and elliptical arcs into exact conics.",
          .run =
              [](Outline outline, PassContext& /*context*/) {
                arcs_to_conics(outline);
                return outline;
              },
          .role = Pass::Role::respells,
          .traits = &traits};
}

}  // namespace CONIFY_NAMESPACE
