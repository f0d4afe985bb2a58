#include "regions/cutting.hpp"

#include <tuple>

#include "geometry/ellipse.hpp"
#include "geometry/nearest.hpp"
#include "outline/contours.hpp"
#include "regions/meeting.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

// Two conics that are on one ellipse to this share of the limit are marked as one arc.
constexpr double same_ellipse = 0.01;

// A segment of the result.
struct Cut {
  Bezier bezier;
  const SourceCurve* source = nullptr;  // null for a line that is new
  std::uint32_t origin = 0;
  bool is_forward = true;
  bool is_intact = false;
  // If it starts at a joint of the input: the curve that starts there in the input.
  const SourceCurve* old_joint = nullptr;
  bool continues = false;
  double bend = 0;  // of a line: how far the lines that it stands for may lie from it
};

bool is_line(const Cut& cut) { return cut.bezier.degree == 1; }

bool continues_arc(const SourceCurve& curve) {
  return curve.part > 0 || (curve.segment != nullptr && curve.segment->continues);
}

class Cutter {
 public:
  Cutter(const Polygons& polygons, Nodes kept)
      : polygons_(polygons),
        curves_(polygons.curves),
        accuracy_(polygons.accuracy),
        keeps_nodes_(kept != Nodes::corners),
        keeps_cusps_(kept == Nodes::all) {}

  std::optional<Contour> run(std::vector<CurvePart> parts) const {
    drop_specks(parts);
    if (parts.empty()) return std::nullopt;
    std::vector<Cut> cuts = with_lines_merged(cuts_of(parts));
    if (cuts.size() <= 2 && ranges::all_of(cuts, is_line)) return std::nullopt;
    Box extent;
    for (const Cut& cut : cuts) extent = unite(extent, hull_of(cut.bezier));
    if (longer_side(extent) <= accuracy_.limit) return std::nullopt;
    for (std::size_t i = 0, before = cuts.size() - 1; i < cuts.size(); before = i++)
      cuts[i].continues = is_one_arc(cuts[before], cuts[i]);
    std::rotate(cuts.begin(), best_start(cuts), cuts.end());
    return contour_of(cuts);
  }

 private:
  // Specks in a row must not add up to more than the ends beside them may be pulled.
  void drop_specks(std::vector<CurvePart>& parts) const {
    std::vector<CurvePart> kept;
    double dropped = 0;
    for (const CurvePart& part : parts) {
      if (part.progress(part.from, part.to) <= 0) continue;
      const Bezier& bezier = curves_[part.curve].bezier;
      dropped += polygon_length(part_between(bezier, part.from, part.to));
      if (dropped <= accuracy_.pull() && !(keeps_nodes_ && part.is_whole())) continue;
      dropped = 0;
      if (!kept.empty() && goes_on(kept.back(), part)) {
        kept.back().to = part.to;
      } else {
        kept.push_back(part);
      }
    }
    if (kept.size() > 1 && goes_on(kept.back(), kept[0])) {
      kept[0].from = kept.back().from;
      kept.pop_back();
    }
    parts = std::move(kept);
  }

  bool goes_on(const CurvePart& before, const CurvePart& after) const {
    return before.curve == after.curve && before.is_forward == after.is_forward &&
           before.progress(before.from, after.to) > 0 &&
           polygon_length(part_between(curves_[before.curve].bezier, before.to, after.from)) <=
               2 * accuracy_.pull();
  }

  const SourceCurve* old_joint(const CurvePart& before, const CurvePart& after) const {
    return before.ends_at_node() && after.starts_at_node() ? shared_node(polygons_, before, after)
                                                           : nullptr;
  }

  std::vector<Cut> cuts_of(std::vector<CurvePart>& parts) const {
    const std::size_t count = parts.size();
    std::vector<Meeting> meetings(count);
    for (std::size_t i = 0, before = count - 1; i < count; before = i++)
      meetings[i] = meet(polygons_, parts[before], parts[i], keeps_cusps_);
    std::vector<Cut> cuts;
    cuts.reserve(count);
    for (std::size_t i = 0, before = count - 1; i < count; before = i++) {
      const CurvePart& part = parts[i];
      const auto [last, start] = meetings[i];
      const std::uint32_t origin = curves_[part.curve].origin;
      if (last != start) cuts.push_back({.bezier = {1, {last, start}}, .origin = origin});
      const Bezier exact = part_between(curves_[part.curve].bezier, part.from, part.to);
      const Bezier pulled = with_ends_at(exact, start, meetings[(i + 1) % count].end);
      cuts.push_back({.bezier = pulled,
                      .source = &curves_[part.curve],
                      .origin = origin,
                      .is_forward = part.is_forward,
                      .is_intact = part.is_whole() && pulled.p == exact.p,
                      .old_joint = old_joint(parts[before], part)});
    }
    return cuts;
  }

  bool absorbs(Cut& line, const Cut& next) const {
    if (!is_line(line) || !is_line(next) || (keeps_nodes_ && next.old_joint != nullptr))
      return false;
    const Line chord{line.bezier.start(), next.bezier.end()};
    const double bend =
        std::max(line.bend, next.bend) + std::sqrt(squared_distance(chord, next.bezier.start()));
    if (bend > accuracy_.straightening()) return false;
    line.bezier.p[1] = chord.b;
    line.bend = bend;
    line.is_intact = false;
    return true;
  }

  std::vector<Cut> with_lines_merged(const std::vector<Cut>& cuts) const {
    std::vector<Cut> merged;
    merged.reserve(cuts.size());
    for (const Cut& cut : cuts)
      if (merged.empty() || !absorbs(merged.back(), cut)) merged.push_back(cut);
    if (merged.size() > 2 && absorbs(merged.back(), merged[0])) {
      merged[0] = merged.back();
      merged.pop_back();
    }
    return merged;
  }

  bool is_one_arc(const Cut& before, const Cut& after) const {
    if (before.bezier.degree != 2 || after.bezier.degree != 2) return false;
    if (after.old_joint != nullptr) {
      const bool was = continues_arc(*after.old_joint);
      if (was ? before.is_intact && after.is_intact : keeps_nodes_) return was;
    }
    const auto conic = [](const Bezier& b) { return Conic{b.p[0], b.p[1], b.p[2], b.w[1]}; };
    const std::array both{conic(before.bezier), conic(after.bezier)};
    return join_as_arc(both, same_ellipse * accuracy_.limit).has_value();
  }

  // The start of an input contour stays the start, unless a stroker may have chosen it. Else the
  // earliest curve leads, outside any arc.
  std::vector<Cut>::iterator best_start(std::vector<Cut>& cuts) const {
    const auto rank = [&](const Cut& cut) {
      const bool was_start =
          cut.old_joint != nullptr && &curves_[cut.old_joint->previous] >= cut.old_joint;
      return std::tuple(cut.continues, !(was_start && (keeps_nodes_ || !cut.is_forward)),
                        cut.source == nullptr,
                        cut.source != nullptr ? cut.source - curves_.data() : 0);
    };
    return std::min_element(cuts.begin(), cuts.end(),
                            [&](const Cut& a, const Cut& b) { return rank(a) < rank(b); });
  }

  // The segment of the input that the first cuts are, with all their bits.
  static const Segment* whole_segment(std::span<const Cut> cuts) {
    const SourceCurve* source = cuts[0].source;
    if (source == nullptr || source->parts > cuts.size()) return nullptr;
    const auto is_of_it = [&](const Cut& cut) {
      return cut.is_intact && cut.source->segment == source->segment &&
             (&cut == cuts.data() || cut.old_joint != nullptr);
    };
    return ranges::all_of(cuts.first(source->parts), is_of_it) ? source->segment : nullptr;
  }

  static Contour contour_of(std::span<const Cut> cuts) {
    Contour contour{.start = cuts[0].bezier.start(), .closed = true};
    contour.segments.reserve(cuts.size());
    while (!cuts.empty()) {
      const Cut& cut = cuts[0];
      const Segment* whole = whole_segment(cuts);
      Segment segment{whole == nullptr ? to_curve(cut.bezier)
                      : cut.is_forward ? whole->curve
                                       : reversed(whole->curve)};
      if (!contour.segments.empty()) {
        segment.continues = cut.continues;
        const Segment* joint = cut.old_joint != nullptr ? cut.old_joint->segment : nullptr;
        segment.yields = joint != nullptr && joint->yields;
      }
      segment.origin = cut.origin;
      contour.segments.push_back(segment);
      cuts = cuts.subspan(whole != nullptr ? cut.source->parts : 1);
    }
    drop_closing_line(contour);
    return contour;
  }

  const Polygons& polygons_;
  const std::vector<SourceCurve>& curves_;
  Accuracy accuracy_;
  bool keeps_nodes_, keeps_cusps_;
};

}  // namespace

std::optional<Contour> cut_contour(const Polygons& polygons, std::vector<CurvePart> parts,
                                   Nodes kept) {
  return Cutter(polygons, kept).run(std::move(parts));
}

}  // namespace conify::regions
