#include "lambda/joins/carriers.hpp"

#include <tuple>

#include "lambda/joins/ellipses.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

// Two curves lie along each other if their tangents differ by less than this sine, about 5 degrees.
// Rounded control points tilt a copy by less. With more, a shallow crossing would count.
constexpr double most_crossing = 0.09;
// Two spellings of a curve may have an extreme this far apart, as a share of the bowl. A curve is
// flat there, so a small error moves that point far.
constexpr double extreme_slack = 0.05;
// Partial overlaps shorter than this many contact distances are ignored, since curves that only
// touch have one too.
constexpr double shortest_part = 3;

// Places on an edge between which it lies along a carrier.
struct Overlap {
  double from, to;
  EdgeId carrier;
  bool is_backward;
};

double count_of(const Edge& edge) { return static_cast<double>(edge.old.size()); }

double length_between(const Edge& edge, double from, double to) {
  return rough_length(part_between(edge.old, from, to));
}

// The edge between two places, with a bowl of its own if it bends enough.
Edge part_of_edge(const Edge& edge, double from, double to) {
  if (from == 0 && to == count_of(edge)) return edge;
  Edge part{.path = edge.path, .is_cut = true};
  std::vector<ConvexPiece> pieces;
  for (std::size_t i = 0; i < edge.old.size(); ++i) {
    const auto start = static_cast<double>(i);
    for (const Bezier& curve : part_between({&edge.old[i], 1}, from - start, to - start)) {
      if (i == edge.opener && from <= start) part.opener = part.old.size();
      part.old.push_back(curve);
      part.sources.push_back(edge.sources[i]);
      pieces.push_back({curve, unit(start_tangent(curve)), unit(end_tangent(curve))});
    }
  }
  if (edge.bowl && !pieces.empty() && !is_flat_bowl(pieces))
    part.bowl = bowl_over(pieces, 0, pieces.size());
  if (part.bowl) part.factor = edge.factor;
  return part;
}

class CarrierFinder {
 public:
  explicit CarrierFinder(Figure& figure)
      : figure_(figure),
        index_(figure),
        parts_(figure.edges.size()),
        is_whole_(figure.edges.size()) {}

  void run() {
    std::vector<EdgeId> order = figure_.edges_in_paths();
    std::vector<std::tuple<bool, bool, double>> ranks(figure_.edges.size());
    for (const EdgeId id : order) {
      const FigurePath& path = figure_.path_of(id);
      ranks[id] = {path.is_fixed, path.is_ellipse, rough_length(figure_.edges[id].old)};
    }
    std::stable_sort(order.begin(), order.end(),
                     [&](EdgeId a, EdgeId b) { return ranks[a] > ranks[b]; });
    for (const EdgeId id : order) cut_edge(id);
    for (FigurePath& path : figure_.paths) {
      std::vector<EdgeId> edges;
      for (const EdgeId id : path.edges)
        edges.insert(edges.end(), parts_[id].begin(), parts_[id].end());
      path.edges = std::move(edges);
      link_edges(figure_, path);
    }
    for (FigurePath& path : figure_.paths) merge_stretches(path);
  }

 private:
  // Those that have had their turn and kept a form of their own; implied ellipses come last.
  std::vector<EdgeId> carriers_near(EdgeId id) {
    const Edge& edge = figure_.edges[id];
    std::vector<EdgeId> found;
    for (const EdgeId near : index_.touching(id))
      for (const EdgeId part : parts_[near])
        if (!figure_.edges[part].is_carried() && !figure_.edges[part].is_line())
          found.push_back(part);
    std::size_t last = none;
    for (const std::size_t ellipse : edge.ellipses)
      if (ellipse != none && std::exchange(last, ellipse) != ellipse)
        for (const EdgeId quarter : figure_.paths[ellipse].edges) found.push_back(quarter);
    return found;
  }

  // The longest run between nodes of the edge and ends of the carrier.
  std::optional<Overlap> overlap_with(EdgeId id, EdgeId carrier) const {
    const Edge &edge = figure_.edges[id], &other = figure_.edges[carrier];
    const FigurePath& others = figure_.path_of(carrier);
    const double touch = figure_.touch_between(id, carrier);
    const double reach = others.is_drawn() ? touch : most_stray * others.size;
    const double slack = extreme_slack * rough_length(other.old);
    std::vector<double> places;
    for (std::size_t i = 0; i <= edge.old.size(); ++i) places.push_back(static_cast<double>(i));
    for (const Point end : {start_of(other.old), end_of(other.old)})
      if (const Foot foot = nearest_foot(edge.old, end); foot.distance < reach)
        places.push_back(foot.place);
    std::sort(places.begin(), places.end());
    places.erase(
        std::unique(places.begin(), places.end(), [](double a, double b) { return b - a < 1e-6; }),
        places.end());
    places.back() = count_of(edge);
    double agreement = 0;
    const auto is_along = [&](double from, double to) {
      if (!others.is_drawn() &&
          edge.ellipses[static_cast<std::size_t>((from + to) / 2)] != other.path)
        return false;
      return ranges::all_of(std::array{0.5, 0.02, 0.98, 0.25, 0.75}, [&](double share) {
        const Foot own = foot_at(edge.old, std::lerp(from, to, share));
        const Foot foot = nearest_foot(other.old, own.position);
        const double aside = std::abs(cross(foot.heading, own.position - foot.position));
        if (aside > reach ||
            foot.distance > (share == 0.5 ? 1.001 * aside + 1e-3 * touch : slack + reach) ||
            std::abs(cross(own.heading, foot.heading)) > most_crossing)
          return false;
        agreement = dot(own.heading, foot.heading);
        return true;
      });
    };
    std::optional<Overlap> found;
    for (std::size_t i = 0; i + 1 < places.size(); ++i) {
      if (!is_along(places[i], places[i + 1])) continue;
      if (!found) found = {places[i], places[i], carrier, agreement < 0};
      if (found->to == places[i]) found->to = places[i + 1];
    }
    if (!found) return found;
    const bool is_all = found->from == 0 && found->to == count_of(edge);
    if (!is_all && others.is_drawn() &&
        length_between(edge, found->from, found->to) < shortest_part * touch)
      return std::nullopt;
    return found;
  }

  // In the edge's order, without gaps that are too short to count.
  std::vector<Overlap> overlaps_of(EdgeId id) {
    const Edge& edge = figure_.edges[id];
    std::vector<Overlap> found;
    for (const EdgeId carrier : carriers_near(id)) {
      auto overlap = overlap_with(id, carrier);
      if (!overlap) continue;
      if (is_twin(id, *overlap)) return {{0, count_of(edge), carrier, overlap->is_backward}};
      for (const Overlap& earlier : found) {
        if (earlier.from <= overlap->from)
          overlap->from = std::max(overlap->from, earlier.to);
        else
          overlap->to = std::min(overlap->to, earlier.from);
      }
      constexpr double least_overlap = 1e-4;
      if (overlap->to - overlap->from > least_overlap) found.push_back(*overlap);
    }
    std::sort(found.begin(), found.end(), [](auto a, auto b) { return a.from < b.from; });
    for (std::size_t i = 0; i < found.size(); ++i) {
      Overlap& overlap = found[i];
      const double slack = std::max(shortest_part * figure_.touch_between(id, overlap.carrier),
                                    extreme_slack * rough_length(edge.old));
      const auto is_negligible = [&](double from, double to) {
        return length_between(edge, from, to) < slack &&
               joins_smoothly(foot_at(edge.old, from).heading, foot_at(edge.old, to).heading);
      };
      if (i == 0 && is_negligible(0, overlap.from)) overlap.from = 0;
      const double next = i + 1 < found.size() ? found[i + 1].from : count_of(edge);
      if (is_negligible(overlap.to, next)) overlap.to = next;
    }
    return found;
  }

  bool is_twin(EdgeId id, const Overlap& overlap) const {
    const Edge& edge = figure_.edges[id];
    const Curves& other = figure_.edges[overlap.carrier].old;
    const double slack = extreme_slack * rough_length(other);
    const auto [first, last] = std::pair(start_of(other), end_of(other));
    return joins_smoothly(heading_in(edge.old),
                          overlap.is_backward ? -heading_out(other) : heading_in(other)) &&
           joins_smoothly(heading_out(edge.old),
                          overlap.is_backward ? -heading_in(other) : heading_out(other)) &&
           distance(start_of(edge.old), overlap.is_backward ? last : first) < slack &&
           distance(end_of(edge.old), overlap.is_backward ? first : last) < slack &&
           length_between(edge, overlap.from, overlap.to) >
               (1 - 2 * extreme_slack) * rough_length(other);
  }

  void add_part(EdgeId id, Edge part) {
    if (part.old.empty()) return;
    parts_[id].push_back(figure_.edges.size());
    figure_.edges.push_back(std::move(part));
    is_whole_.push_back(false);
  }

  void cut_edge(EdgeId id) {
    const FigurePath& path = figure_.path_of(id);
    const bool may_follow = path.is_drawn() && !path.is_fixed && !figure_.edges[id].is_line();
    std::vector<Overlap> overlaps = may_follow ? overlaps_of(id) : std::vector<Overlap>{};
    const bool is_whole = overlaps.size() == 1 && is_twin(id, overlaps[0]);
    if (path.is_ellipse && !is_whole) overlaps.clear();
    if (overlaps.empty()) return parts_[id].push_back(id);
    const Edge edge = figure_.edges[id];
    double done = 0;
    for (const Overlap& overlap : overlaps) {
      add_part(id, part_of_edge(edge, done, overlap.from));
      Edge part = part_of_edge(edge, overlap.from, overlap.to);
      const Point start = foot_at(edge.old, overlap.from).position;
      const Foot foot = nearest_foot(figure_.edges[overlap.carrier].old, start);
      const Point normal = perpendicular(foot.heading);
      part.parts = {
          {overlap.carrier, overlap.is_backward, dot(normal, start - foot.position) * normal}};
      add_part(id, std::move(part));
      is_whole_.back() = is_whole;
      done = overlap.to;
    }
    add_part(id, part_of_edge(edge, done, count_of(edge)));
  }

  bool goes_on(EdgeId before, EdgeId after) const {
    const Edge &first = figure_.edges[before], &second = figure_.edges[after];
    if (!first.is_carried() || !second.is_carried() || !figure_.is_smooth(before, after))
      return false;
    const CarriedPart &a = first.parts[0], &b = second.parts[0];
    return a.is_backward == b.is_backward &&
           (b.carrier == a.carrier ||
            b.carrier == continuation(figure_, a.carrier, !a.is_backward));
  }

  // Bowls that coincide with their carriers take the same form by themselves, and keep their nodes.
  void merge_stretches(FigurePath& path) {
    std::vector<EdgeId> edges, twins;
    for (std::vector<EdgeId>&stretch :
         runs_of(path, [&](EdgeId a, EdgeId b) { return goes_on(a, b); })) {
      if (ranges::all_of(stretch, [&](EdgeId id) { return bool{is_whole_[id]}; })) {
        twins.insert(twins.end(), stretch.begin(), stretch.end());
      } else if (figure_.edges[stretch[0]].is_carried()) {
        figure_.edges.push_back(joined_edges(figure_, stretch));
        stretch = {figure_.edges.size() - 1};
      }
      edges.insert(edges.end(), stretch.begin(), stretch.end());
    }
    path.edges = std::move(edges);
    for (const EdgeId id : twins)
      figure_.edges[id].twin = std::exchange(figure_.edges[id].parts, {})[0].carrier;
    link_edges(figure_, path);
  }

  Figure& figure_;
  EdgeIndex index_;
  std::vector<std::vector<EdgeId>> parts_;  // what each of the first edges has been cut into
  std::vector<bool> is_whole_;              // whether an edge covers the whole of its carrier
};

// The carrier as the follower runs along it.
Curves along(const Figure& figure, const CarriedPart& part) {
  const Curves& curves = figure.edges[part.carrier].now;
  return part.is_backward ? backward(curves) : curves;
}

struct Landing {
  std::size_t part;
  Foot foot;
};

Landing landing_among(std::span<const Curves> track, Run parts, Point p) {
  Landing best{parts.first, {}};
  for (std::size_t i = parts.first; i < parts.last; ++i)
    if (const Foot foot = nearest_foot(track[i], p); foot.distance < best.foot.distance)
      best = {i, foot};
  return best;
}

Curves shifted_to(const Curves& curves, Point start, Point end) {
  if (start == start_of(curves) && end == end_of(curves)) return curves;
  return with_ends(curves, {start, heading_in(curves), true}, {end, heading_out(curves), true})
      .value_or(with_similar_ends(curves, start, end));
}

}  // namespace

void find_carriers(Figure& figure) { CarrierFinder(figure).run(); }

EdgeId continuation(const Figure& figure, EdgeId carrier, bool is_after) {
  const EdgeId next = is_after ? figure.edges[carrier].after : figure.edges[carrier].before;
  const bool is_smooth =
      is_after ? figure.is_smooth(carrier, next) : figure.is_smooth(next, carrier);
  return is_smooth && !figure.edges[next].is_carried() ? next : none;
}

std::optional<Curves> carried_curves(const Figure& figure, const Edge& edge, Point start,
                                     Point end) {
  // Each end may slide into the next bowl, either way.
  std::vector<CarriedPart> parts = edge.parts;
  const bool is_backward = parts[0].is_backward;
  const EdgeId before = continuation(figure, parts.front().carrier, is_backward),
               after = continuation(figure, parts.back().carrier, !is_backward);
  if (before != none) parts.insert(parts.begin(), {before, is_backward, {}});
  if (after != none) parts.push_back({after, is_backward, parts.back().offset});
  std::vector<Curves> track;
  track.reserve(parts.size());
  for (const CarriedPart& part : parts) track.push_back(along(figure, part));
  const std::size_t count = parts.size();
  const std::size_t first_choices = std::min(count, before != none ? std::size_t{3} : 2),
                    last_choices = std::min(count, after != none ? std::size_t{3} : 2);
  const Landing from = landing_among(track, {0, first_choices}, start),
                to = landing_among(track, {count - last_choices, count}, end);
  // A part that is not much longer than its offsets would turn by them.
  constexpr double shortest_in_offsets = 20;
  const double shortest =
      shortest_in_offsets * std::max(from.foot.distance, to.foot.distance) + 1e-6 * figure.touch;
  std::vector<std::pair<Curves, Point>> kept;
  for (std::size_t i = from.part; i <= to.part; ++i) {
    const Curves curves = part_between(track[i], i == from.part ? from.foot.place : 0,
                                       i == to.part ? to.foot.place : infinity);
    if (curves.empty()) continue;
    const bool stands_alone = !kept.empty() && rough_length(curves) > shortest &&
                              rough_length(kept.back().first) > shortest;
    if (kept.empty() || stands_alone) kept.emplace_back(Curves(), parts[i].offset);
    kept.back().first.insert(kept.back().first.end(), curves.begin(), curves.end());
  }
  Curves result;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const Curves& curves = kept[i].first;
    const Curves moved =
        shifted_to(curves, i == 0 ? start : end_of(result),
                   i + 1 == kept.size() ? end : end_of(curves) + kept[i + 1].second);
    result.insert(result.end(), moved.begin(), moved.end());
  }
  return result.empty() ? std::nullopt : std::optional(result);
}

}  // namespace conify::joins
