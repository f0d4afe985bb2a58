#include "svg/rewriting.hpp"

#include "fit/outlines.hpp"
#include "outline/arcs.hpp"
#include "outline/contours.hpp"
#include "seams/shortcut.hpp"
#include "svg/neighbours.hpp"
#include "svg/path/rewrite_guard.hpp"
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

// A fit adds nodes that are not round, but that meet nothing. So a glyph that has only been fitted
// is judged by the nodes that it had.
bool is_glyph_without_ties(const Change& change) {
  const seams::Shape before{&change.before};
  return change.after.glyph && change.by_passes && !change.after.reshaped && !change.last_fit &&
         change.after.tolerance == change.before.tolerance &&
         seams::has_only_round_and_single_nodes({&before, 1});
}

}  // namespace

FormChange compare_forms(const Change& change, bool has_path_data, bool shortest) {
  const bool is_same =
      change.after.contours == change.before.contours ||
      ((has_path_data || shortest) && only_restates_arcs(change.before, change.after));
  return {is_same, shortest && !change.after.reshaped && (is_same || change.by_passes)};
}

bool is_settled(const Change& change, const FormChange& form, std::string_view old) {
  if (form.only_shortens) return is_marked_as(Mark::shortest, old);
  return form.is_same && change.last_fit.drops_nodes && is_marked_as(Mark::simplified, old) &&
         is_fitted(change.after.contours, change.last_fit);
}

WrittenPath path_for(Change change, bool shortest) {
  if (!change.ties && !shortest && is_glyph_without_ties(change)) change.ties.emplace();
  // Bare path data is taken to be in pixels. A glyph is drawn at any size.
  if (!change.ties)
    tie_neighbours({{{&change.after}, &change}},
                   {change.after.glyph ? std::nullopt : std::optional(Affine{})}, shortest);
  if (shortest) return shortest::write_shortest_path(change.after, change.ties.value());
  const seams::Ties& ties = change.ties.value();
  if (!change.last_fit.drops_nodes)
    return write_path(std::move(change.after), change.last_fit, ties);
  WrittenPath path = write_path(change.after, change.last_fit, ties);
  // The next run may find other pins. So a path that only its pins have held is marked too.
  if (!path.refitted && !ties.empty())
    path.refitted = write_path(std::move(change.after), change.last_fit, {}).refitted;
  mark_as(Mark::simplified, path.data);
  return path;
}

}  // namespace CONIFY_NAMESPACE
