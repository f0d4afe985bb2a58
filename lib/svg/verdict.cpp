// Whether a shape is rewritten, and why not.
#include "fit/outlines.hpp"
#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "outline/validation.hpp"
#include "support/diagnostics.hpp"
#include "svg/neighbours.hpp"
#include "svg/path/reader.hpp"
#include "svg/path/rewrite_guard.hpp"
#include "svg/resolve/svg_font.hpp"
#include "svg/resolve/viewing.hpp"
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
  if (outline_kind(tree_, entry.element)->is_path() || (!convert_all_ && is_round(entry)))
    return {risk, convert_all_};
  const Shape shape = shape_of(entry);
  return {risk.empty() || !shape.is_guess ? shape.uncertainty : risk,
          convert_all_ && shape.is_guess};
}

// Nothing unless the tag itself has path data or points.
std::optional<std::string_view> SvgSource::old_data(const Entry& entry) const {
  const std::string_view name = outline_kind(tree_, entry.element)->geometry[0];
  const Attribute* old =
      is_one_of(name, {"d", "points"}) ? tree_.find(entry.element, name) : nullptr;
  if (old == nullptr || !tree_.is_in_tag(*old, entry.element)) return std::nullopt;
  return old->raw;
}

bool SvgSource::has_shortest_path() const {
  return ranges::any_of(entries_, [&](const Entry& entry) {
    return is_marked_as(Mark::shortest, old_data(entry).value_or(""));
  });
}

bool SvgSource::needs_no_path(const Change& change, const FormChange& form, bool shortest) const {
  if (form.is_same && (change.before.contours.empty() || !(shortest || change.last_fit)))
    return true;
  const auto old = old_data(entries_[change.index]);
  // No path data is shorter than a circle's or a rectangle's own attributes.
  return old ? is_settled(change, form, *old) : form.only_shortens;
}

void SvgSource::tie(std::span<Change* const> changes, bool shortest) const {
  using seams::Freedom;
  std::vector<Neighbour> neighbours;
  neighbours.reserve(changes.size() + unselected_.size());
  for (Change* change : changes) {
    // A glyph is drawn elsewhere, and is tied only to itself.
    if (change->before.glyph) continue;
    const Entry& entry = entries_[change->index];
    const FormChange form =
        compare_forms(*change, outline_kind(tree_, entry.element)->is_path(), shortest);
    const auto is_held = [&] {
      const auto [risk, is_overruled] = risk_of(entry, change->before);
      return !risk.empty() && !is_overruled;
    };
    if (needs_no_path(*change, form, shortest) || is_held()) {
      change->ties.emplace();
      neighbours.push_back({{&change->before, Freedom::fixed}, nullptr, entry.scope});
      continue;
    }
    const bool may_stay = form.is_same && change->last_fit.drops_nodes &&
                          is_fitted(change->after.contours, change->last_fit);
    const Freedom freedom = !entry.nodes_risk.empty() ? Freedom::fixed
                            : may_stay                ? Freedom::may_stay
                                                      : Freedom::free;
    neighbours.push_back({{&change->after, freedom}, change, entry.scope});
  }
  std::vector<Outline> others;
  others.reserve(unselected_.size());
  for (const Entry& entry : unselected_) {
    std::vector<Diagnostic> unheard;
    others.push_back(load(entry, unheard));
    neighbours.push_back({{&others.back(), Freedom::fixed}, nullptr, entry.scope});
  }
  tie_neighbours(std::move(neighbours),
                 {to_own_pixels(document()), canvas.view, has_crisp_edges(tree_)}, shortest);
}

Verdict SvgSource::judge_outline(Change change, bool shortest) const {
  const Entry& entry = entries_[change.index];
  const Outline& before = change.before;
  const bool reshaped = change.after.reshaped;
  const FormChange form =
      compare_forms(change, outline_kind(tree_, entry.element)->is_path(), shortest);
  if (before.contours.empty() &&
      (!form.only_shortens || old_data(entry) || tree_[entry.element].is("path"))) {
    const Shape shape = shape_of(entry);
    if (is_withheld(entry, shape)) return stays(before, true);  // load() has warned of it
    // CSS or animation may give curves to a shape whose attributes draw nothing.
    if (!entry.risk.empty() && shape.fault.empty() && is_round(entry))
      return stays(before, true, entry.risk);
  }
  if (needs_no_path(change, form, shortest)) return stays(before);
  auto [risk, is_overruled] = risk_of(entry, before);
  // Whether a fit that is still to come changes anything shows only in writing.
  if (!risk.empty() && !is_overruled && !form.is_same && !form.only_shortens)
    return stays(before, true, risk);
  if (before.glyph) flip(change.after.contours);
  const std::optional<std::size_t> group = change.ties ? change.ties->group : std::nullopt;
  WrittenPath path = path_for(std::move(change), shortest);
  if (form.is_same && !shortest && !path.refitted) return stays(before);
  std::optional<Saving> saving;
  if (form.only_shortens) {
    const std::size_t style = entry.style.empty() ? 0 : entry.style.size() + sizeof " style=''";
    saving = {bytes_to_beat(old_data(entry).value_or("")),
              static_cast<double>(path.data.size() + style), stays(before).outcome};
    if (!group && saving->bytes >= saving->bytes_to_beat) return stays(before);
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

Verdict SvgSource::judge(Change change, bool shortest) const {
  const std::optional<Glyph> old = change.before.glyph, now = change.after.glyph;
  const Entry& entry = entries_[change.index];
  Properties paint;
  if (!old && change.after.paint != change.before.paint) {
    Paint shown = change.before.paint;
    // The fill of a line was never seen, so the outline of its stroke takes that one's colour.
    if (shown.stroked == true && change.after.paint.stroked == false && change.after.reshaped &&
        (entry.part == PaintPart::stroke || !encloses_area(change.before.contours)))
      shown.filled = false;
    paint = paint_changes(inheritance_[entry.element].style, shown, change.after.paint);
  }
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
