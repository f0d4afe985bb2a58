#include "lambda/reshaping.hpp"

#include <utility>

#include "fit/simplify/slivers.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void add_chord(const Bowl& bowl, std::span<const ConvexPiece> pieces,
               std::vector<ContourPart>& out) {
  ContourPart part{Line{bowl.a, bowl.c}, pieces.front().source, pieces.front().opens};
  // The contour's start stays a node even in the middle of a bowl.
  const std::span<const ConvexPiece> later = pieces.subspan(1);
  if (const auto opener = ranges::find_if(later, &ConvexPiece::opens); opener != later.end()) {
    const Point start = (bowl.b != bowl.a ? mapped(bowl, 0, opener->curve) : opener->curve).start();
    out.push_back({Line{bowl.a, start}, part.source, false});
    part = {Line{start, bowl.c}, opener->source, true};
  }
  out.push_back(part);
}

std::vector<ContourPart> reshaped_parts(const Reshaping& plan, std::vector<bool>& touched) {
  std::vector<ContourPart> parts;
  parts.reserve(plan.pieces.size());
  std::size_t next = 0;
  const auto copy_until = [&](std::size_t end) {
    for (; next < end; ++next) {
      const ConvexPiece& piece = plan.pieces[next];
      parts.push_back({to_curve(piece.curve), piece.source, piece.opens});
    }
  };
  for (std::size_t i = 0; i < plan.bowls.size(); ++i) {
    const Bowl& bowl = plan.bowls[i];
    const double factor = plan.factors[i];
    const auto pieces = std::span(plan.pieces).subspan(bowl.first, bowl.last - bowl.first);
    for (const ConvexPiece& piece : pieces) touched[piece.source] = true;
    copy_until(factor == 1 ? bowl.last : bowl.first);
    if (factor == 1) continue;
    next = bowl.last;
    if (factor == 0) {
      add_chord(bowl, pieces, parts);
      continue;
    }
    for (const ConvexPiece& piece : pieces)
      parts.push_back({to_curve(mapped(bowl, factor, piece.curve)), piece.source, piece.opens});
  }
  copy_until(plan.pieces.size());
  std::rotate(parts.begin(), ranges::find_if(parts, &ContourPart::opens), parts.end());
  return parts;
}

}  // namespace

void rebuild_contour(std::span<const ContourPart> parts, const std::vector<bool>& touched,
                     Contour& contour, double sliver) {
  const std::size_t closing = contour.segments.size();
  std::vector<Segment> segments;
  segments.reserve(parts.size());
  std::vector<bool> is_cut;
  std::size_t previous = closing;
  for (const ContourPart& part : parts) {
    const bool goes_on = std::exchange(previous, part.source) == part.source;
    // A segment that was cut for nothing comes back whole.
    if (part.source == closing || (goes_on && !touched[part.source])) continue;
    segments.push_back(touched[part.source] ? Segment{part.curve} : contour.segments[part.source]);
    segments.back().origin = contour.segments[part.source].origin;
    is_cut.push_back(goes_on || (touched[part.source] && contour.segments[part.source].continues));
  }
  contour.start = start_point(segments.front().curve);
  contour.segments = std::move(segments);
  simplify::mark_slivers(contour, is_cut, sliver);
}

void rebuild_contour(const Reshaping& plan, Contour& contour, double sliver) {
  if (plan.bowls.empty()) return;
  std::vector<bool> touched(contour.segments.size() + 1);
  for (const std::size_t source : plan.absorbed) touched[source] = true;
  const std::vector<ContourPart> parts = reshaped_parts(plan, touched);
  rebuild_contour(parts, touched, contour, sliver);
}

Warnings reshape(Outline& outline, const LambdaChange& change) {
  if (is_idle(change)) return {};
  const double sliver = sliver_length(outline);
  if (change.keeps_strokes) {
    const OutlinePlan plans = plan_outline(outline, change, true);
    for (std::size_t c = 0; c < plans.size(); ++c)
      rebuild_contour(plans[c], outline.contours[c], sliver);
    return lacks_guard(plans) ? Warnings{std::string(strokes_not_kept)} : Warnings();
  }
  // One plan at a time takes less memory.
  const BowlRules rules = bowl_rules(outline, change);
  for (Contour& contour : outline.contours)
    rebuild_contour(plan_contour(contour, rules, change, true), contour, sliver);
  return {};
}

}  // namespace CONIFY_NAMESPACE
