// Two polynomial or rational curves that share a stretch go on together until one of them ends. So
// the stretch lies between two of their four ends, and there their control points agree.
#include "regions/coincidence.hpp"

#include "fit/targets.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/nearest.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

// In limits. A shorter stretch takes only a few halvings, and welding could swallow it.
constexpr double shortest_span = 8;
// For each curve, on average. In a heap, the search would cost more than it could save.
constexpr std::size_t most_neighbours = 100;

// A place that two curves have in common, by its parameter on each.
struct Common {
  double first, second;
};

struct Overlap {
  Index first, second;
  Common start, end;
};

class Matcher {
 public:
  Matcher(std::span<const SourceCurve> curves, Accuracy accuracy)
      : curves_(curves),
        slack_(accuracy.coincidence()),
        shortest_(shortest_span * accuracy.limit) {}

  std::vector<Span> run() {
    find_overlaps();
    cut_spans();
    for (const Overlap& overlap : overlaps_) match_spans(overlap);
    return std::move(spans_);
  }

 private:
  void find_overlaps() {
    std::vector<Index> bent;
    for (Index i = 0; i < curves_.size(); ++i)
      if (curves_[i].bezier.degree > 1) bent.push_back(i);
    const std::vector<Box> hulls =
        boxes_of(bent, [&](Index i) { return hull_of(curves_[i].bezier); });
    std::size_t left = most_neighbours * bent.size();
    tree_along_paths(hulls).for_each_pair_while(slack_, [&](std::size_t a, std::size_t b) {
      if (a > b) std::swap(a, b);
      if (has_two_ends_in_common(curves_[bent[a]].bezier, hulls[a], curves_[bent[b]].bezier,
                                 hulls[b]))
        add_overlap(bent[a], bent[b]);
      return --left > 0;
    });
    // So that no span becomes a copy after it has served as an original.
    ranges::heap_sort(overlaps_, [](const Overlap& a, const Overlap& b) {
      return std::pair(a.first, a.second) < std::pair(b.first, b.second);
    });
  }

  // By their boxes alone, which rules out most neighbours.
  bool has_two_ends_in_common(const Bezier& a, const Box& of_a, const Bezier& b,
                              const Box& of_b) const {
    Box ends;
    for (const Point end : {a.start(), a.end(), b.start(), b.end()})
      if (are_near(of_a, {end, end}, slack_) && are_near(of_b, {end, end}, slack_))
        ends = unite(ends, end);
    return longer_side(ends) > shortest_;
  }

  std::optional<double> parameter_on(const Bezier& curve, Point p) const {
    if (distance(curve.start(), p) <= slack_) return 0;
    if (distance(curve.end(), p) <= slack_) return 1;
    if (!are_near(hull_of(curve), {p, p}, slack_)) return std::nullopt;
    // On the curve, one more step gives all digits.
    const double t = slide_toward(RationalCurve(curve, p), {}, parameter_near(curve, p), 1);
    return distance(point_at(curve, t), p) <= slack_ ? std::optional(t) : std::nullopt;
  }

  bool are_same(const Bezier& a, const Bezier& b) const {
    if (a.degree != b.degree)
      return a.degree < b.degree ? are_same(elevated(a), b) : are_same(a, elevated(b));
    return separation({&a, 1}, {&b, 1}) <= slack_;
  }

  void add_overlap(Index first, Index second) {
    const Bezier &a = curves_[first].bezier, &b = curves_[second].bezier;
    Overlap overlap{first, second, {infinity, 0}, {-infinity, 0}};
    const auto add = [&](Common common) {
      if (common.first < overlap.start.first) overlap.start = common;
      if (common.first > overlap.end.first) overlap.end = common;
    };
    for (const double end : {0.0, 1.0}) {
      if (const auto t = parameter_on(b, end == 0 ? a.start() : a.end())) add({end, *t});
      if (const auto s = parameter_on(a, end == 0 ? b.start() : b.end())) add({*s, end});
    }
    if (overlap.start.first < overlap.end.first &&
        are_same(part_between(a, overlap.start.first, overlap.end.first),
                 part_between(b, overlap.start.second, overlap.end.second)))
      overlaps_.push_back(overlap);
  }

  void cut_spans() {
    std::vector<std::pair<Index, double>> cuts;
    for (const Overlap& overlap : overlaps_)
      for (const Common common : {overlap.start, overlap.end})
        cuts.insert(cuts.end(), {{overlap.first, common.first}, {overlap.second, common.second}});
    ranges::heap_sort(cuts);
    spans_.reserve(curves_.size());
    auto cut = cuts.begin();
    for (Index curve = 0; curve < curves_.size(); ++curve) {
      spans_.push_back({curve});
      for (; cut != cuts.end() && cut->first == curve; ++cut) {
        const double t = cut->second;
        if (!is_long({curve, spans_.back().from, t}) || !is_long({curve, t, 1})) continue;
        spans_.back().to = t;
        spans_.push_back({curve, t});
      }
    }
  }

  Bezier bezier_of(const Span& span) const {
    return piece_between(curves_[span.curve].bezier, span.from, span.to);
  }

  bool is_long(const Span& span) const {
    return span.from < span.to && polygon_length(bezier_of(span)) > shortest_;
  }

  std::span<Span> spans_between(Index curve, double one, double other) {
    const auto first_past = [&](double t) {
      return std::partition_point(spans_.begin(), spans_.end(), [&](const Span& span) {
        return std::pair(span.curve, (span.from + span.to) / 2) < std::pair(curve, t);
      });
    };
    const auto first = first_past(std::min(one, other)), last = first_past(std::max(one, other));
    return std::span(spans_).subspan(first - spans_.begin(), last - first);
  }

  void match_spans(const Overlap& overlap) {
    const std::span<Span> originals =
                              spans_between(overlap.first, overlap.start.first, overlap.end.first),
                          copies = spans_between(overlap.second, overlap.start.second,
                                                 overlap.end.second);
    if (originals.size() != copies.size()) return;
    const bool is_reversed = overlap.start.second > overlap.end.second;
    // normalized() multiplies each weight by one more power of this.
    const auto pace = [](const Bezier& b) {
      return std::pow(b.w[0] / b.w[b.degree], 1.0 / b.degree);
    };
    for (std::size_t i = 0; i < originals.size(); ++i) {
      Span& copy = copies[is_reversed ? copies.size() - 1 - i : i];
      if (copy.original || originals[i].original || !is_long(copy)) continue;
      const Bezier first = bezier_of(originals[i]),
                   second = is_reversed ? reversed(bezier_of(copy)) : bezier_of(copy);
      if (!are_same(normalized(first), normalized(second))) continue;
      copy.original = static_cast<Index>(&originals[i] - spans_.data());
      copy.is_reversed = is_reversed;
      copy.skew = pace(second) / pace(first);
    }
  }

  std::span<const SourceCurve> curves_;
  double slack_, shortest_;
  std::vector<Overlap> overlaps_;
  std::vector<Span> spans_;
};

}  // namespace

std::vector<Span> spans_of(std::span<const SourceCurve> curves, Accuracy accuracy) {
  return Matcher(curves, accuracy).run();
}

}  // namespace conify::regions
