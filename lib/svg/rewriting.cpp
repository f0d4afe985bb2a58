#include "svg/rewriting.hpp"

#include "outline/arcs.hpp"
#include "outline/contours.hpp"
#include "svg/shortest/shortest_path.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Conics that only restate a path's arcs would be spelled as those arcs again.
bool only_restates_arcs(const Outline& before, const Outline& after) {
  if (after.error > 0 || !any_curve(before, holds<Arc>)) return false;
  Outline restated = before;
  arcs_to_conics(restated);
  return any_curve(after, holds<Conic>) && after.contours == restated.contours;
}

}  // namespace

FormChange compare_forms(const Change& change, bool has_path_data, bool shortest) {
  const bool is_same =
      change.after.contours == change.before.contours ||
      ((has_path_data || shortest) && only_restates_arcs(change.before, change.after));
  return {is_same, shortest && !change.after.reshaped && (is_same || change.by_passes)};
}

WrittenPath path_for(Change change, bool shortest) {
  return shortest ? shortest::write_shortest_path(change.after)
                  : write_path(std::move(change.after), change.last_fit);
}

}  // namespace CONIFY_NAMESPACE
