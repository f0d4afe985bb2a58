#include "svg/rewriting.hpp"

#include "fit/outlines.hpp"
#include "outline/arcs.hpp"
#include "outline/contours.hpp"
#include "seams/shortcut.hpp"
#include "stream/shared_borders.hpp"
#include "svg/path/own_output.hpp"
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
bool is_unconstrained_glyph(const Change& change) {
  const seams::MeshShape before{&change.before};
  return change.after.glyph && change.by_passes && !change.after.reshaped && !change.last_fit &&
         change.after.tolerance == change.before.tolerance &&
         seams::has_only_round_and_single_nodes({&before, 1});
}

class PathDataWriter : public WriterOf<std::string> {
 public:
  PathDataWriter(std::span<const std::string> pieces, std::optional<std::string_view> old)
      : pieces_(pieces), old_(old) {}

 private:
  bool takes_parts() const override { return true; }
  bool shares_borders() const override { return !old_; }

  // A new shape is compared with nothing, and may be as large as a whole flattened drawing.
  void prepare(Change& change) const override {
    if (!old_ && !change.before.glyph) change.before.contours = std::vector<Contour>();
  }

  Outcome encode(Change& change, std::string& data) const override {
    const FormChange form = old_ ? compare_forms(change, true, old_) : FormChange{false, false};
    if (!form.needs_no_path) {
      WrittenPath path = path_for(change);
      data = std::move(path.data);
      if (form.only_shortens ? static_cast<double>(data.size()) < bytes_to_beat(old_->size())
                             : !form.is_same || path.refitted)
        return outcome_of(path, data);
    }
    data = old_.value();
    return outcome_of(change.before);
  }

  void write(std::size_t first, std::span<std::string> batch, const Sink& sink) override {
    for (const std::string& data : batch) sink({}, pieces_[first++] + data);
  }

  void finish(const Sink& sink, Conversion& /*result*/) override { sink({}, pieces_.back()); }

  std::span<const std::string> pieces_;
  std::optional<std::string_view> old_;
};

WrittenPath simplified_path(Change& change, const seams::Constraints& constraints) {
  WrittenPath path = write_path(change.after, change.last_fit, constraints);
  // The next run may find other pins. So a path that only its pins have held is marked too.
  if (!path.refitted && !constraints.empty())
    path.refitted = write_path(change.after, change.last_fit, {}).refitted;
  return path;
}

}  // namespace

FormChange compare_forms(const Change& change, bool has_path_data,
                         std::optional<std::string_view> old) {
  const LastFit& fit = change.last_fit;
  const bool is_same =
      change.after.contours == change.before.contours ||
      ((has_path_data || fit.is_shortest) && only_restates_arcs(change.before, change.after));
  FormChange form{is_same,
                  fit.is_shortest && !change.after.reshaped && (is_same || change.by_passes)};
  form.is_result = old && (form.only_shortens || (is_same && fit.drops_nodes)) &&
                   is_result(*old, fit, change.before.tolerance) &&
                   (fit.is_shortest || is_fitted(change.after.contours, fit));
  // No path data is shorter than a circle's or a rectangle's own attributes.
  form.needs_no_path = form.is_result || (!old && form.only_shortens) ||
                       (is_same && (change.before.contours.empty() || !(fit.is_shortest || fit)));
  return form;
}

WrittenPath path_for(Change& change) {
  const LastFit& fit = change.last_fit;
  if (!change.constraints && !fit.is_shortest && is_unconstrained_glyph(change))
    change.constraints.emplace();
  if (!change.constraints) find_own_seams(change);
  const seams::Constraints& constraints = change.constraints.value();
  if (!fit.is_shortest && !fit.drops_nodes)
    return write_path(std::move(change.after), fit, constraints);
  WrittenPath path = fit.is_shortest ? shortest::write_shortest_path(change.after, constraints)
                                     : simplified_path(change, constraints);
  mark_as_result(path.data, fit, change.after.tolerance);
  return path;
}

Conversion write_path_data_between(std::span<const std::string> pieces, const Job& job,
                                   std::optional<std::string_view> old) {
  PathDataWriter writer(pieces, old);
  return stream(job, writer);
}

}  // namespace CONIFY_NAMESPACE
