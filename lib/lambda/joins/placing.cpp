#include "lambda/joins/placing.hpp"

#include <set>
#include <unordered_map>
#include <utility>

#include "lambda/joins/carriers.hpp"
#include "lambda/joins/sliding.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

// A guide may itself have ends that slide. This many links of such a chain are followed.
constexpr int most_rounds = 4;
// A line may turn by this angle, or one end may stray by this share of the contact distance. More
// would show on a level or upright line, which is then moved whole.
constexpr double unseen_turn = 1e-3, unseen_stray = 0.02;
// The shares of its length that a line keeps at least. One with a free end is a mark, such as the
// tick of a dial, which moves rather than change much.
constexpr double shortest_line = 0.25, shortest_mark = 0.6, longest_mark = 1.6;
// A curve takes up a move of this share of its chord. More would distort it, so it pushes its other
// end instead.
constexpr double largest_stretch = 0.6;
// A curve is pushed only within this share of the guide's length from the junction that slid. So
// one slide cannot carry off the whole figure.
constexpr double pushing_range = 0.75;
// Two directions cross well from this sine on. Below it, a move across one becomes more than three
// times as long along the other.
constexpr double firm_sine = 0.3;

// The linear map that turns one heading into another. It is a shear along the move where that is
// possible, so that the lines which the junction slides along stay in place.
Affine turning(Point from, Point to, Point move) {
  const Point u = unit(move), n = perpendicular(u);
  if (std::min(std::abs(cross(u, from)), std::abs(cross(u, to))) < firm_sine) {
    const Point turn{dot(from, to), cross(from, to)};
    return {turn.x, turn.y, -turn.y, turn.x};
  }
  const double shear = dot(u, to) / dot(n, to) - dot(u, from) / dot(n, from);
  return {1 + shear * u.x * n.x, shear * u.y * n.x, shear * u.x * n.y, 1 + shear * u.y * n.y};
}

struct Shift {
  Point by{};
  std::array<EdgeId, 2> causes{none, none};
  double range = 0;  // how much further curves may be pushed

  bool is_settled() const { return causes[0] != none; }
};

// What becomes of the tangent at an end.
struct Veer {
  Affine map{};
  bool is_tangent = false;  // to a guide
};

class Placer {
 public:
  Placer(Figure& figure, const Junctions& junctions, std::span<const EdgeId> edges, Placing& placed)
      : figure_(figure), junctions_(junctions), edges_(edges), placed_(placed) {
    for (const EdgeId id : edges) {
      placed.is_moved[id] = false;
      for (const std::size_t j : junctions.of_edges[id]) {
        placed.causes[j] = {none, none};
        for (const Guide& guide : junctions.all[j].guides) {
          guided_.insert(j);
          guides_.insert(guide.edge);
        }
      }
    }
  }

  void run() && {
    for (const EdgeId id : edges_) figure_.edges[id].now = reshaped(figure_.edges[id]);
    for (int round = 0; round < most_rounds; ++round) {
      move_junctions();
      if (!redraw_own_edges()) break;
    }
    for (const EdgeId id : edges_) {
      Edge& edge = figure_.edges[id];
      if (!edge.is_carried()) continue;
      placed_.is_moved[id] = true;
      auto curves = carried_curves(figure_, edge, place_of({id, false}), place_of({id, true}));
      if (!curves) placed_.broken.push_back(id);
      edge.now = curves ? std::move(*curves)
                        : with_similar_ends(edge.old, place_of({id, false}), place_of({id, true}));
    }
    for (const std::size_t j : queue_) placed_.causes[j] = moves_[j].causes;
  }

 private:
  Shift move_of(EdgeEnd end) const {
    const auto found = moves_.find(junctions_.at(end));
    return found != moves_.end() ? found->second : Shift();
  }

  Point place_of(EdgeEnd end) const { return position_of(figure_, end) + move_of(end).by; }
  Veer& turn_of(EdgeEnd end) { return turns_[end.edge][end.is_last ? 1 : 0]; }

  void move_junctions() {
    moves_.clear();
    turns_.clear();
    queue_.clear();
    for (const std::size_t j : guided_) slide(j);
    // The queue grows meanwhile.
    for (std::size_t next = 0; next != queue_.size();)
      for (const EdgeEnd end : junctions_.all[queue_[next++]].ends) push_from(end);
  }

  void slide(std::size_t j) {
    const Junction& junction = junctions_.all[j];
    const auto slide = slide_of(figure_, junction);
    if (!slide) return;
    const double range = pushing_range * rough_length(figure_.edges[slide->guides[0]].old);
    moves_[j] = {slide->by, slide->guides, range};
    queue_.push_back(j);
    for (const EdgeEnd end : junction.ends) {
      const auto guide = ranges::find_if(junction.guides, [&](const Guide& each) {
        return are_parallel(each.heading, heading_at(figure_, end));
      });
      if (guide == junction.guides.end()) continue;
      const Point heading = foot_on_guide(figure_, guide->edge, guide->foot + slide->by).heading;
      turn_of(end) = {turning(guide->heading, heading, slide->by), true};
    }
  }

  // The directions of the lines and guides at a junction, besides this edge's.
  std::optional<Point> rail_at(EdgeEnd end) const {
    const Junction& junction = junctions_.all[junctions_.at(end)];
    if (!junction.guides.empty()) return junction.guides[0].heading;
    for (const EdgeEnd other : junction.ends)
      if (other.edge != end.edge && figure_.edges[other.edge].is_line())
        return heading_at(figure_, other);
    return std::nullopt;
  }

  bool strays(const Edge& line, Point move) const {
    return std::abs(cross(heading_in(line.old), move)) >
           std::max(unseen_turn * rough_length(line.old), unseen_stray * figure_.touch);
  }

  // How far a line pushes its other end.
  Point line_push(EdgeEnd end) const {
    const Edge& line = figure_.edges[end.edge];
    const Point move = move_of(end).by;
    const Point ahead = unit(position_of(figure_, end.opposite()) - position_of(figure_, end));
    if (strays(line, move)) {
      const auto rail = rail_at(end.opposite());
      if (!rail || std::abs(cross(ahead, *rail)) < firm_sine) return move;
      return cross(ahead, move) / cross(ahead, *rail) * *rail;
    }
    const Junction& far = junctions_.all[junctions_.at(end.opposite())];
    const bool is_mark = far.ends.size() == 1 && far.guides.empty();
    const double old = rough_length(line.old), left = old - dot(ahead, move);
    const double kept = is_mark ? std::clamp(left, shortest_mark * old, longest_mark * old)
                                : std::max(left, shortest_line * old);
    return (kept - left) * ahead;
  }

  void push_from(EdgeEnd end) {
    const Edge& edge = figure_.edges[end.edge];
    const EdgeEnd far = end.opposite();
    const Junction& junction = junctions_.all[junctions_.at(far)];
    if (edge.is_carried() || move_of(far).is_settled() || junction.is_fixed) return;
    Shift move = move_of(end);
    const Point chord = position_of(figure_, far) - position_of(figure_, end);
    move.range -= length(chord);
    if (edge.is_line()) {
      move.by = line_push(end);
      if (move.by == Point{}) return;
    } else {
      if (move.range < 0 ||
          (length(move.by) < largest_stretch * length(chord) && redrawn(end.edge)))
        return;
      const Affine turn = turn_of(end).map;
      move.by = move.by + (turn * chord - chord);
      if (const auto rail = rail_at(far)) {
        move.by = dot(move.by, *rail) * *rail;
      } else {
        for (const EdgeEnd each : junction.ends) turn_of(each).map = turn;
      }
    }
    moves_[junctions_.at(far)] = move;
    queue_.push_back(junctions_.at(far));
  }

  // An edge that is not carried, between its ends as they are placed.
  std::optional<Curves> redrawn(EdgeId id) {
    const Edge& edge = figure_.edges[id];
    const Point start = place_of({id, false}), end = place_of({id, true});
    if (edge.is_line()) {
      const Point move = move_of({id, true}).by - move_of({id, false}).by;
      const double least = shortest_line / 2 * rough_length(edge.old);
      if (strays(edge, move) || dot(end - start, heading_in(edge.old)) < least) return std::nullopt;
    }
    const Curves curves = reshaped(edge);
    if (edge.is_line() || edge.factor == 0) return with_similar_ends(curves, start, end);
    const auto wanted = [&](EdgeEnd at) {
      const Veer& turn = turn_of(at);
      return WantedEnd{place_of(at), unit(turn.map * heading_at(figure_, at)),
                       turn.is_tangent || smooth_neighbour(figure_, at).has_value()};
    };
    return with_ends(curves, wanted({id, false}), wanted({id, true}));
  }

  // Returns whether that has moved a guide.
  bool redraw_own_edges() {
    placed_.broken.clear();
    bool has_moved_guide = false;
    for (const EdgeId id : edges_) {
      Edge& edge = figure_.edges[id];
      const bool is_moved = move_of({id, false}).is_settled() || move_of({id, true}).is_settled();
      if (edge.is_carried() || !(is_moved || placed_.is_moved[id])) continue;
      placed_.is_moved[id] = is_moved;
      auto curves = is_moved ? redrawn(id) : reshaped(edge);
      if (!curves) {
        placed_.broken.push_back(id);
        curves = with_similar_ends(reshaped(edge), place_of({id, false}), place_of({id, true}));
      }
      has_moved_guide |=
          guides_.contains(id) && separation(*curves, edge.now) > unseen_stray * figure_.touch;
      edge.now = std::move(*curves);
    }
    return has_moved_guide;
  }

  Figure& figure_;
  const Junctions& junctions_;
  std::span<const EdgeId> edges_;
  Placing& placed_;
  std::set<std::size_t> guided_;  // junctions
  std::set<EdgeId> guides_;
  // Few junctions move, and few edges turn.
  std::unordered_map<std::size_t, Shift> moves_;
  std::unordered_map<EdgeId, std::array<Veer, 2>> turns_;
  std::vector<std::size_t> queue_;
};

}  // namespace

Groups placed_together(const Figure& figure, const Junctions& junctions) {
  Groups groups(figure.paths.size());
  const auto join = [&](EdgeId a, EdgeId b) {
    groups.join(figure.edges[a].path, figure.edges[b].path);
  };
  for (const Junction& junction : junctions.all) {
    for (const EdgeEnd end : junction.ends) {
      join(end.edge, junction.ends[0].edge);
      for (const CarriedPart& part : figure.edges[end.edge].parts) join(end.edge, part.carrier);
    }
    for (const Guide& guide : junction.guides) join(guide.edge, junction.ends[0].edge);
  }
  return groups;
}

void place_paths(Figure& figure, const Junctions& junctions, std::span<const std::size_t> paths,
                 Placing& placed) {
  std::vector<EdgeId> edges;
  for (const std::size_t p : paths)
    edges.insert(edges.end(), figure.paths[p].edges.begin(), figure.paths[p].edges.end());
  std::vector<Curves> earlier;
  earlier.reserve(edges.size());
  for (const EdgeId id : edges) earlier.push_back(std::exchange(figure.edges[id].now, {}));
  Placer(figure, junctions, edges, placed).run();
  for (FigurePath& path : figure.paths) path.has_changed = false;
  for (std::size_t i = 0; i < edges.size(); ++i)
    if (const Edge& edge = figure.edges[edges[i]]; separation(earlier[i], edge.now) > 0)
      figure.paths[edge.path].has_changed = true;
}

}  // namespace conify::joins
