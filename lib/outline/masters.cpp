#include "outline/masters.hpp"

#include <utility>

#include "geometry/ellipse.hpp"
#include "outline/contours.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::string_view kind_at(const Contour& contour, std::size_t index, bool by_kind) {
  if (index >= contour.segments.size()) return "nothing";
  const Curve& curve = contour.segments[index].curve;
  if (!by_kind) return "a segment";
  if (holds<Line>(curve)) return "a line";
  if (holds<Arc>(curve)) return "an arc";
  return holds<Quad>(curve) || holds<Conic>(curve) ? "a quadratic" : "a cubic";
}

std::optional<std::string> contour_mismatch(const Contour& first, const Contour& other,
                                            std::size_t master, bool by_kind) {
  const auto differ = [&](std::size_t i, std::string_view theirs, std::string_view ours) {
    return fmt::format("segment {}: master {} has {}, but master 1 has {}", i + 1, master + 1,
                       theirs, ours);
  };
  const std::size_t count = std::max(first.segments.size(), other.segments.size());
  for (std::size_t i = 0; i < count; ++i)
    if (kind_at(other, i, by_kind) != kind_at(first, i, by_kind))
      return differ(i, kind_at(other, i, true), kind_at(first, i, true));
  if (first.closed == other.closed) return std::nullopt;
  const auto end = [](const Contour& each) { return each.closed ? "a closing" : "an open end"; };
  return differ(count, end(other), end(first));
}

std::size_t conic_count(const Curve& curve) {
  const auto* arc = std::get_if<Arc>(&curve);
  return arc != nullptr ? to_conics(*arc).size() : 1;
}

void add_in_parts(const Segment& segment, std::size_t count, std::vector<Segment>& out) {
  const auto* arc = std::get_if<Arc>(&segment.curve);
  if (arc == nullptr && count == 1) return out.push_back(segment);
  if (const auto ellipse = arc != nullptr ? centre_form(*arc) : std::nullopt) {
    bool continues = segment.continues;
    for (const Conic& conic : to_conics(*ellipse, static_cast<int>(count)))
      out.push_back({conic, std::exchange(continues, true)});
    return;
  }
  std::vector<double> cuts;
  for (std::size_t i = 1; i < count; ++i)
    cuts.push_back(static_cast<double>(i) / static_cast<double>(count));
  const Curve whole =
      arc != nullptr ? Quad{arc->from, midpoint(arc->from, arc->to), arc->to} : segment.curve;
  bool yields = segment.yields;
  for (const Bezier& part : split_all(to_bezier(whole), cuts))
    out.push_back({to_curve(part), false, std::exchange(yields, true)});
}

}  // namespace

std::optional<std::string> mismatch(std::span<const Outline> masters, bool by_kind) {
  for (std::size_t m = 1; m < masters.size(); ++m) {
    const std::vector<Contour>&first = masters[0].contours, &other = masters[m].contours;
    const std::size_t common = std::min(first.size(), other.size());
    for (std::size_t c = 0; c < common; ++c)
      if (const auto found = contour_mismatch(first[c], other[c], m, by_kind))
        return fmt::format("contour {}, {}", c + 1, *found);
    if (other.size() != first.size())
      return fmt::format("contour {}, segment 1: master {} has {} contours, but master 1 has {}",
                         common + 1, m + 1, other.size(), first.size());
  }
  return std::nullopt;
}

void arcs_to_conics(std::span<Outline> masters) {
  if (ranges::none_of(masters, [](const Outline& each) { return any_curve(each, holds<Arc>); }))
    return;
  for (std::size_t c = 0; c < masters[0].contours.size(); ++c) {
    std::vector<std::size_t> counts(masters[0].contours[c].segments.size(), 1);
    for (const Outline& master : masters)
      for (std::size_t i = 0; i < counts.size(); ++i)
        counts[i] = std::max(counts[i], conic_count(master.contours[c].segments[i].curve));
    for (Outline& master : masters) {
      std::vector<Segment>& segments = master.contours[c].segments;
      const std::vector<Segment> old = std::exchange(segments, {});
      for (std::size_t i = 0; i < counts.size(); ++i) add_in_parts(old[i], counts[i], segments);
    }
  }
}

}  // namespace CONIFY_NAMESPACE
