#include "seams/mesh.hpp"

#include <array>
#include <tuple>

#include "fit/simplify/corner_detection.hpp"
#include "fit/simplify/thickness.hpp"
#include "outline/contours.hpp"
#include "outline/tolerance.hpp"
#include "outline/validation.hpp"

namespace conify::seams {
namespace {

// A pin may move a coordinate by its room, and points within the snap distance are one node.
//
// For a fit that moves nodes, both are shares of its limit. With more room, pins have fewer digits,
// but the curves between them need more. The snap distance is paid out of the limit, so it is
// small.
constexpr double room_in_limits = 0.5, snap_in_limits = 0.02;
// For a fit that keeps nodes, they are shares of the printed step. Half a step is just what
// rounding takes anyway, and a snap distance of that size would merge points that print
// differently.
constexpr double room_in_steps = 0.5, snap_in_steps = 0.2;
// A thin contour has a smaller limit than the step allows for. Its pins move by this share of it.
constexpr double most_rounding = 0.05;
// Two curves are one edge within this many snap distances. Their ends alone may differ by two.
constexpr double edge_slack = 3;
// Pins have no digits below this share of the largest limit, where they would only cost bytes.
constexpr double finest_digit = 1e-5;
// A contour is left out if its limit is a smaller share of its coordinates, or of the largest
// limit. No browser shows such a gap, and doubles could not hold its digits.
constexpr double least_of_magnitude = 1e-6, least_of_largest = 1e-3;

void add_walks(std::size_t index, const MeshShape& shape, Fit fit, std::vector<Walk>& walks) {
  const Outline& outline = *shape.outline;
  const VisibleDetail detail = visible_detail(outline);
  const double left = outline.tolerance - outline.error;
  const double least_limit = least_of_magnitude * magnitude(outline);
  const std::vector<double> limits = fit == Fit::keeps_nodes
                                         ? std::vector<double>()
                                         : simplify::contour_limits(outline.contours, detail, left);
  const double step = precision_for(outline.tolerance).step;
  const bool moves = fit == Fit::moves_nodes;
  for (std::size_t c = 0; c < outline.contours.size(); ++c) {
    const Contour& contour = outline.contours[c];
    const double limit = limits.empty() ? left : limits[c];
    if (contour.segments.empty() || !(limit > least_limit)) continue;
    walks.push_back(
        {.shape = index,
         .index = c,
         .contour = &contour,
         .freedom = shape.freedom,
         .detail = detail,
         .limit = limit,
         .room =
             moves ? room_in_limits * limit : std::min(room_in_steps * step, most_rounding * limit),
         .snap = std::min(snap_in_limits * limit, moves ? infinity : snap_in_steps * step),
         .is_loop = moves && contour.closed && !detail.keeps_start && !detail.keeps_nodes &&
                    !detail.oriented,
         .count = count_drawn_segments(contour),
         .closing = Line{end_point(contour), contour.start}});
  }
}

double largest(const std::vector<Walk>& walks, double Walk::*part) {
  double most = std::numeric_limits<float>::min();
  for (const Walk& walk : walks) most = std::max(most, walk.*part);
  return most;
}

std::vector<Walk> walks_of(std::span<const MeshShape> shapes, Fit fit) {
  std::vector<Walk> walks;
  std::size_t contours = 0, steps = 0;
  for (const MeshShape& shape : shapes) contours += shape.outline->contours.size();
  walks.reserve(contours);
  for (std::size_t i = 0; i < shapes.size(); ++i) add_walks(i, shapes[i], fit, walks);
  const double least_limit = least_of_largest * largest(walks, &Walk::limit);
  std::erase_if(walks, [&](const Walk& walk) { return walk.limit < least_limit; });
  // The index of nodes asks for this order.
  const auto is_finer = [](const Walk& a, const Walk& b) { return a.snap < b.snap; };
  if (!std::is_sorted(walks.begin(), walks.end(), is_finer))
    std::stable_sort(walks.begin(), walks.end(), is_finer);
  for (Walk& walk : walks) {
    walk.first_step = steps;
    steps += walk.count + 1;
  }
  return walks;
}

std::vector<Bezier> beziers_of(const Curve& curve) {
  std::vector<Bezier> all;
  for_each_bezier(curve, [&](const Bezier& each) { all.push_back(each); });
  return all;
}

double separation(const Curve& first, const Curve& second) {
  if (holds<Arc>(first) || holds<Arc>(second))
    return conify::separation(beziers_of(first), beziers_of(second));
  return conify::separation(std::array{to_bezier(first)}, std::array{to_bezier(second)});
}

// A segment that may be shared, with what its twins have in common.
struct EdgeKey {
  std::array<Id, 3> nodes;  // at its two ends in rising order, and in its middle
  Id walk, segment;

  bool operator<(const EdgeKey& other) const {
    return std::tie(nodes, walk, segment) < std::tie(other.nodes, other.walk, other.segment);
  }
};

}  // namespace

Mesh::Mesh(std::span<const MeshShape> shapes, Fit fit)
    : walks_(walks_of(shapes, fit)),
      steps_(walks_.empty() ? 0 : walks_.back().first_step + walks_.back().count + 1),
      finest_(std::pow(10.0, std::floor(std::log10(finest_digit * largest(walks_, &Walk::limit))))),
      largest_snap_(largest(walks_, &Walk::snap)),
      index_(steps_.size(), finest_, largest_snap_) {
  add_nodes();
  const std::vector<bool> is_repeated = repeated_nodes();
  if (ranges::find(is_repeated, true) == is_repeated.end()) return;
  match_edges(is_repeated);
  find_junctions(is_repeated);
}

void Mesh::add_nodes() {
  nodes_.resize(steps_.size());
  for (const Walk& walk : walks_) {
    WalkStep* steps = &steps_[walk.first_step];
    for (std::size_t i = 0; i <= walk.count; ++i) {
      steps[i].node = index_.add(walk.point(i), walk.snap);
      if (MeshNode& node = nodes_[steps[i].node]; node.snap == 0) node.snap = walk.snap;
    }
    for (std::size_t i = 0; i < walk.count; ++i)
      if (steps[i].node != steps[i + 1].node || longer_side(bounds(walk.curve(i))) > 2 * walk.snap)
        steps[i].edge = static_cast<Id>(walk.first_step + i);
  }
}

// A contour that ends where it starts does not meet itself there.
bool Mesh::only_returns(const Walk& walk, const Passage& passage) const {
  return passage.point == walk.count && step(walk, walk.count).node == step(walk, 0).node;
}

// Only an edge between two of these can be shared.
std::vector<bool> Mesh::repeated_nodes() const {
  std::vector<bool> is_seen(index_.size()), is_repeated(index_.size());
  for (const Walk& walk : walks_) {
    for_each_passage(walk, [&](const Passage& passage) {
      if (only_returns(walk, passage)) return;
      const Id node = step(walk, passage.point).node;
      const bool turns_back = walk.count > 2 && passage.before != no_segment &&
                              passage.after != no_segment &&
                              step(walk, passage.before).node == step(walk, passage.after + 1).node;
      if (is_seen[node] || turns_back) is_repeated[node] = true;
      is_seen[node] = true;
    });
  }
  return is_repeated;
}

void Mesh::match_edges(const std::vector<bool>& is_repeated) {
  std::vector<EdgeKey> keys;
  std::size_t curves = 0;
  for (Id w = 0; w < walks_.size(); ++w) {
    for (Id i = 0; i < walks_[w].count; ++i) {
      const Id from = step(walks_[w], i).node, to = step(walks_[w], i + 1).node;
      if (step(walks_[w], i).is_speck() || !is_repeated[from] || !is_repeated[to]) continue;
      keys.push_back({{std::min(from, to), std::max(from, to), no_id}, w, i});
      curves += holds<Line>(walks_[w].curve(i)) ? 0 : 1;
    }
  }
  NodeIndex middles(curves, finest_, edge_slack * largest_snap_);
  for (EdgeKey& key : keys) {
    const Walk& walk = walks_[key.walk];
    const Curve& curve = walk.curve(key.segment);
    if (!holds<Line>(curve))
      key.nodes[2] = middles.add(point_at(curve, 0.5), edge_slack * walk.snap);
  }
  std::sort(keys.begin(), keys.end());
  for (std::size_t k = 1, first = 0; k < keys.size(); ++k) {
    if (keys[k].nodes != keys[first].nodes) first = k;
    if (first == k) continue;
    const Walk &walk = walks_[keys[k].walk], &other_walk = walks_[keys[first].walk];
    const Curve &curve = walk.curve(keys[k].segment),
                &other = other_walk.curve(keys[first].segment);
    WalkStep& own = steps_[walk.first_step + keys[k].segment];
    WalkStep& twin = steps_[other_walk.first_step + keys[first].segment];
    const double forward = separation(curve, other), backward = separation(reversed(curve), other);
    if (!(std::min(forward, backward) <= edge_slack * other_walk.snap)) continue;
    twin.is_shared = true;
    own = {.node = own.node,
           .edge = twin.edge,
           .is_shared = true,
           .is_reversed = own.node != twin.node ||
                          (keys[k].nodes[0] == keys[k].nodes[1] && backward < forward),
           .mismatch = std::nextafter(static_cast<float>(std::min(forward, backward)), HUGE_VALF)};
  }
}

// A node is no junction if all walks pass through it by the same two edges.
void Mesh::find_junctions(const std::vector<bool>& is_repeated) {
  using Edges = std::pair<Id, Id>;
  std::vector<std::optional<Edges>> first_passage(index_.size());
  for (const Walk& walk : walks_) {
    const auto edge_of = [&](std::size_t i) {
      return i == no_segment ? no_id : step(walk, i).edge;
    };
    for_each_passage(walk, [&](const Passage& passage) {
      const Id node = step(walk, passage.point).node;
      if (!is_repeated[node] || only_returns(walk, passage)) return;
      const Edges edges = std::minmax({edge_of(passage.before), edge_of(passage.after)});
      const std::optional<Edges>& first = first_passage[node];
      if (edges.first == edges.second || (first && (first != edges || edges.second == no_id)))
        nodes_[node].is_junction = true;
      first_passage[node] = edges;
    });
  }
  // A ring that is shared all round has to begin somewhere.
  for (const Walk& walk : walks_) {
    bool is_shared = false, has_junction = false;
    for (std::size_t i = 0; i < walk.count; ++i) {
      is_shared = is_shared || step(walk, i).is_shared;
      has_junction = has_junction || node(walk, i).is_junction;
    }
    if (is_shared && !has_junction) nodes_[step(walk, 0).node].is_junction = true;
  }
}

simplify::CutRule cut_rule(const Walk& walk, const Passage& passage) {
  const bool is_end = passage.before == no_segment || passage.after == no_segment;
  if (is_end && !walk.contour->closed) return simplify::rule_at_end(walk.detail, walk.limit);
  const Curve& before = walk.curve(is_end ? walk.count - 1 : passage.before);
  const Curve& after = walk.curve(is_end ? 0 : passage.after);
  const double turn = std::abs(angle_between(end_tangent(before), start_tangent(after)));
  const double shorter = std::min(longer_side(bounds(before)), longer_side(bounds(after)));
  return simplify::rule_at_cut(turn, shorter, walk.detail, walk.limit);
}

}  // namespace conify::seams
