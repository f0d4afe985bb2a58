// Whether a shape is rewritten, and why not.
#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "support/diagnostics.hpp"
#include "svg/path/reader.hpp"
#include "svg/resolve/svg_font.hpp"
#include "svg/rewriting.hpp"
#include "svg/shape_kinds.hpp"
#include "svg/shortest/rewrite_guard.hpp"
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

std::string SvgSource::risk_of(const Entry& entry, const Outline& before) const {
  if (!entry.risk.empty()) return entry.risk;
  if (follows_its_box(entry) && box_tolerance(before) == 0)
    return "its stroke is laid out in a bounding box that is too thin to keep";
  if (2 * single_precision_step(curves_magnitude(before)) > entry.unseen)
    return "so far from the origin, a browser's single precision would make new curves lumpy";
  return {};
}

bool SvgSource::is_worth_writing(const Entry& entry, const std::string& data) const {
  const Attribute* old = tree_.find(entry.element, outline_kind(tree_, entry.element)->geometry[0]);
  const std::size_t style = entry.style.empty() ? 0 : entry.style.size() + sizeof " style=''";
  return old != nullptr && tree_.is_in_tag(*old, entry.element) &&
         shortest::is_clearly_shorter(data.size() + style, old->raw);
}

Verdict SvgSource::judge_outline(Change change, bool shortest) const {
  const Entry& entry = entries_[change.index];
  const Outline& before = change.before;
  const ShapeKind& kind = *outline_kind(tree_, entry.element);
  const bool reshaped = change.after.reshaped;
  const auto [same, only_shortens] = compare_forms(change, kind.is_path(), shortest);
  // No path data is shorter than a circle's or a rectangle's own attributes.
  if (only_shortens && !kind.is_path() && !kind.has_geometry("points")) return stays(before);
  if (before.contours.empty()) {
    const Shape shape = shape_of(entry);
    if (is_withheld(entry, shape)) return stays(before, true);  // load() has warned of it
    // CSS or animation may give curves to a shape whose attributes draw nothing.
    if (!entry.risk.empty() && shape.fault.empty() && is_round(entry))
      return stays(before, true, entry.risk);
  }
  if (same && !change.last_fit && (!shortest || before.contours.empty())) return stays(before);
  std::string risk = risk_of(entry, before);
  bool may_convert = convert_all_;
  if (!kind.is_path() && (convert_all_ || !is_round(entry))) {
    const Shape shape = shape_of(entry);
    if (risk.empty() || !shape.is_guess) risk = shape.uncertainty;
    may_convert = may_convert && shape.is_guess;
  }
  // Whether a fit that is still to come changes anything shows only in writing.
  if (!risk.empty() && !may_convert && !same && !only_shortens) return stays(before, true, risk);
  if (before.glyph) flip(change.after.contours);
  WrittenPath path = path_for(std::move(change), shortest);
  if (only_shortens ? !is_worth_writing(entry, path.data) : same && !shortest && !path.refitted)
    return stays(before);
  if (risk.empty() && !entry.nodes_risk.empty() &&
      read_path(path.data).vertices != shape_of(entry).vertices)
    risk = entry.nodes_risk;
  if (!risk.empty() && !may_convert) return stays(before, true, risk);
  Verdict verdict{outcome_of(path), std::move(path.data), reshaped};
  if (!risk.empty())
    verdict.outcome.warnings.push_back(
        coded(Code::look_may_change, "converted, but may not look the same: " + risk));
  return verdict;
}

Verdict SvgSource::judge(Change change, bool shortest) const {
  const std::optional<Glyph> old = change.before.glyph, now = change.after.glyph;
  const Entry& entry = entries_[change.index];
  std::vector<std::pair<std::string, std::string>> paint;
  if (!old && change.after.paint != change.before.paint)
    paint =
        paint_changes(inheritance_[entry.element].paint, change.before.paint, change.after.paint);
  if (!paint.empty() && !entry.risk.empty() && !convert_all_)
    return stays(change.before, true, entry.risk);
  Verdict verdict = judge_outline(std::move(change), shortest);
  if (!verdict.outcome.kept) verdict.paint = std::move(paint);
  if (old && now && now->advance != old->advance && !verdict.outcome.kept)
    verdict.advance = now->advance;
  return verdict;
}

std::optional<Foreseen> SvgSource::foresee(const Change& change, bool shortest) const {
  Verdict verdict = judge(change, shortest);
  return Foreseen{std::move(verdict.outcome), std::move(verdict.path_data)};
}

}  // namespace CONIFY_NAMESPACE
