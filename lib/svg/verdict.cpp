// Whether a shape is rewritten, and why not.
#include "fit/outlines.hpp"
#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "outline/validation.hpp"
#include "support/diagnostics.hpp"
#include "svg/path/own_output.hpp"
#include "svg/path/reader.hpp"
#include "svg/resolve/svg_font.hpp"
#include "svg/shape_kinds.hpp"
#include "svg/svg_source.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Lines that reach far out do no harm: they are printed so that no error adds up.
double curves_magnitude(const Outline& outline) {
  double most = 0;
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments)
      if (!holds<Line>(segment.curve))
        most = std::max(
            {most, magnitude(start_point(segment.curve)), magnitude(end_point(segment.curve))});
  return most;
}

Verdict stays(const Outline& before, bool kept = false, std::string_view reason = {}) {
  Verdict verdict{outcome_of(before)};
  verdict.outcome.changed = false;
  verdict.outcome.kept = kept;
  if (!reason.empty()) verdict.outcome.warnings.push_back(left_unchanged(reason));
  return verdict;
}

}  // namespace

Diagnostic left_unchanged(std::string_view reason) {
  return coded(Code::left_unchanged, "left unchanged: " + std::string(reason));
}

// The paint is stretched from the box's shorter side to the width of the stroke.
double box_tolerance(const Outline& outline) {
  const Point sides = size(bounds(outline));
  const double tolerance = 0.01 * std::min(sides.x, sides.y);
  return tolerance > 1e-10 * magnitude(outline) ? tolerance : 0;
}

std::pair<std::string, bool> SvgSource::risk_of(const Entry& entry, const Outline& before) const {
  std::string risk = entry.risk;
  if (risk.empty() && follows_its_box(entry) && box_tolerance(before) == 0)
    risk = "its stroke is laid out in a bounding box that is too thin to keep";
  if (risk.empty() && 2 * single_precision_step(curves_magnitude(before)) > entry.unseen)
    risk = "so far from the origin, a browser's single precision would make new curves lumpy";
  if (outline_kind(tree_, entry.element)->is_path() || (!options_.convert_all && is_round(entry)))
    return {risk, options_.convert_all};
  const Shape shape = shape_of(entry);
  return {risk.empty() || !shape.is_guess ? shape.uncertainty : risk,
          options_.convert_all && shape.is_guess};
}

// Nothing unless the tag itself has path data or points.
std::optional<std::string_view> SvgSource::old_data(const Entry& entry) const {
  const std::string_view name = outline_kind(tree_, entry.element)->geometry[0];
  const Attribute* old =
      is_one_of(name, {"d", "points"}) ? tree_.find(entry.element, name) : nullptr;
  if (old == nullptr || !tree_.is_in_tag(*old, entry.element)) return std::nullopt;
  return old->raw;
}

FormChange SvgSource::form_of(const Change& change) const {
  const Entry& entry = entries_[change.index];
  return compare_forms(change, outline_kind(tree_, entry.element)->is_path(), old_data(entry));
}

std::optional<seams::Freedom> SvgSource::freedom_of(const Change& change) const {
  const Entry& entry = entries_[change.index];
  const FormChange form = form_of(change);
  if (form.needs_no_path) return std::nullopt;
  if (const auto [risk, is_overruled] = risk_of(entry, change.before);
      !risk.empty() && !is_overruled)
    return std::nullopt;
  if (!entry.nodes_risk.empty()) return seams::Freedom::fixed;
  const bool may_stay = form.is_same && change.last_fit.drops_nodes &&
                        is_fitted(change.after.contours, change.last_fit);
  return may_stay ? seams::Freedom::may_stay : seams::Freedom::free;
}

Verdict SvgSource::judge_outline(Change& change, const FormChange& form) const {
  const Entry& entry = entries_[change.index];
  const Outline& before = change.before;
  const bool reshaped = change.after.reshaped;
  if (before.contours.empty() &&
      (!form.only_shortens || old_data(entry) || tree_[entry.element].is("path"))) {
    const Shape shape = shape_of(entry);
    if (is_withheld(entry, shape)) return stays(before, true);  // load() has warned of it
    // CSS or animation may give curves to a shape whose attributes draw nothing.
    if (!entry.risk.empty() && shape.fault.empty() && is_round(entry))
      return stays(before, true, entry.risk);
  }
  if (form.needs_no_path) return stays(before);
  auto [risk, is_overruled] = risk_of(entry, before);
  // Whether a fit that is still to come changes anything shows only in writing.
  if (!risk.empty() && !is_overruled && !form.is_same && !form.only_shortens)
    return stays(before, true, risk);
  if (before.glyph) flip(change.after.contours);
  const std::optional<std::size_t> group =
      change.constraints ? change.constraints->group : std::nullopt;
  WrittenPath path = path_for(change);
  if (form.is_same && !change.last_fit.is_shortest && !path.refitted) return stays(before);
  std::optional<Saving> saving;
  if (form.only_shortens) {
    const std::size_t style = entry.style.empty() ? 0 : entry.style.size() + sizeof " style=''";
    saving = {old_data(entry).value_or("").size(), path.data.size() + style, stays(before).outcome};
    if (!group && static_cast<double>(saving->bytes) >= bytes_to_beat(saving->old_bytes))
      return stays(before);
  }
  if (risk.empty() && !entry.nodes_risk.empty() &&
      read_path(path.data).vertices != shape_of(entry).vertices)
    risk = entry.nodes_risk;
  if (!risk.empty() && !is_overruled) return stays(before, true, risk);
  Verdict verdict{.outcome = outcome_of(path),
                  .path_data = std::move(path.data),
                  .reshaped = reshaped,
                  .saving = std::move(saving),
                  .group = group};
  if (!risk.empty())
    verdict.outcome.warnings.push_back(
        coded(Code::look_may_change, "converted, but may not look the same: " + risk));
  return verdict;
}

Verdict SvgSource::judge(Change& change) const {
  const std::optional<Glyph> old = change.before.glyph, now = change.after.glyph;
  const Entry& entry = entries_[change.index];
  Properties paint;
  if (!old && change.after.paint != change.before.paint) {
    Paint shown = change.before.paint;
    // The fill of a line was never seen, so the outline of its stroke takes that one's colour.
    if (shown.stroked == true && change.after.paint.stroked == false && change.after.reshaped &&
        (entry.shown.part == PaintPart::stroke || !encloses_area(change.before.contours)))
      shown.filled = false;
    paint = paint_changes(inheritance_[entry.element].style, shown, change.after.paint);
  }
  if (!paint.empty() && !entry.risk.empty() && !options_.convert_all)
    return stays(change.before, true, entry.risk);
  const FormChange form = form_of(change);
  Verdict verdict = judge_outline(change, form);
  verdict.is_result = form.is_result;
  if (!verdict.outcome.kept) verdict.paint = std::move(paint);
  if (old && now && now->advance != old->advance && !verdict.outcome.kept)
    verdict.advance = now->advance;
  return verdict;
}

}  // namespace CONIFY_NAMESPACE
