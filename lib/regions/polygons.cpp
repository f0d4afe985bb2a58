// A curve is halved only where another comes near. A piece that stays out of reach of all others
// can be swapped for its chord without changing what lies inside what. So a crossing costs a few
// halvings, and only curves that run side by side are flattened all along.
#include "regions/polygons.hpp"

#include "conify/result.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/ellipse.hpp"
#include "geometry/nearest.hpp"
#include "regions/coincidence.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"

namespace conify::regions {
namespace {

double bulge_of(const Bezier& bezier) {
  const Line chord{bezier.start(), bezier.end()};
  double squared = 0;
  for (int i = 1; i < bezier.degree; ++i)
    squared = std::max(squared, squared_distance(chord, bezier.p[i]));
  if (bezier.degree != 2) return (bezier.is_polynomial() ? 0.75 : 1) * std::sqrt(squared);
  // The most weight that the control point has, which is at t = 1/2 when normalized.
  const double lambda = bezier.w[1] / std::sqrt(bezier.w[0] * bezier.w[2]);
  return lambda / (1 + lambda) * std::sqrt(squared);
}

// It is made in its place, since copying it would take as long.
struct Piece {
  Piece(const Bezier& part, Index of_curve, double start, double end)
      : bezier(part),
        hull(hull_of(part)),
        heading(unit(part.end() - part.start())),
        from(start),
        to(end),
        bulge(bulge_of(part)),
        curve(of_curve) {}

  Bezier bezier;  // with its curve's parameter
  Box hull;
  Point heading;  // of its chord
  double from, to;
  double bulge;  // a bound on its distance from its chord
  Index curve;
  Index halves = 0;  // the first of the two; 0 if it is whole
  Index edge = 0;
  bool is_crowded = false;
};

// A piece whose control polygon keeps within 60 degrees of its chord cannot come back to itself.
bool advances(const Piece& piece) {
  for (int i = 0; i < piece.bezier.degree; ++i) {
    const Point leg = piece.bezier.p[i + 1] - piece.bezier.p[i];
    if (2 * dot(leg, piece.heading) < length(leg)) return false;
  }
  return true;
}

struct Interval {
  double low, high;
};

Interval shadow_of(const Bezier& bezier, Point origin, Point axis) {
  Interval shadow{infinity, -infinity};
  for (const Point p : bezier.points()) {
    const double along = dot(p - origin, axis);
    shadow = {std::min(shadow.low, along), std::max(shadow.high, along)};
  }
  return shadow;
}

bool are_apart_across(const Piece& piece, const Piece& other, double reach) {
  const Point origin = piece.bezier.start(), axis = perpendicular(piece.heading);
  const Interval own = shadow_of(piece.bezier, origin, axis),
                 its = shadow_of(other.bezier, origin, axis);
  return its.low > own.high + reach || own.low > its.high + reach;
}

// Whether a line through their joint has one on each side, with their far ends out of reach of it.
bool leave_joint_apart(const Piece& before, const Piece& after, double reach) {
  const Point joint = after.bezier.start(), axis = unit(before.heading + after.heading);
  return dot(after.bezier.end() - joint, axis) > reach &&
         dot(joint - before.bezier.start(), axis) > reach &&
         shadow_of(after.bezier, joint, axis).low >= 0 &&
         shadow_of(before.bezier, joint, axis).high <= 0;
}

// Curves that coincide have chords that cross over and over, at less than this sine.
constexpr double least_counted_angle = 0.1;

bool chords_cross(const Piece& a, const Piece& b) {
  const auto parts_ends = [](const Piece& piece, const Piece& other) {
    const Point origin = piece.bezier.start();
    return cross(piece.heading, other.bezier.start() - origin) *
               cross(piece.heading, other.bezier.end() - origin) <
           0;
  };
  return std::abs(cross(a.heading, b.heading)) > least_counted_angle && parts_ends(a, b) &&
         parts_ends(b, a);
}

[[noreturn]] void refuse_crowd() {
  throw Error(Code::past_limit,
              "too many of its curves run close beside each other; a larger tolerance may help");
}

class Flattener {
 public:
  Flattener(Polygons& out, std::optional<limits::Allowance> meetings)
      : out_(out),
        curves_(out.curves),
        spans_(spans_of(curves_, out.accuracy)),
        flatness_(out.accuracy.flatness()),
        reach_(out.accuracy.reach()),
        meetings_left_(meetings ? meetings->for_curves(curves_.size()) : SIZE_MAX) {}

  void run() {
    const auto count = static_cast<Index>(spans_.size());
    constexpr std::size_t usual_halves = 256;
    pieces_.reserve(std::size_t{2} * count + usual_halves);
    for (const Span& span : spans_)
      pieces_.emplace_back(piece_between(curves_[span.curve].bezier, span.from, span.to),
                           span.curve, span.from, span.to);
    std::vector<Index> simple;
    for (Index i = 0; i < count; ++i)
      if (!spans_[i].original) add_simple_pieces(i, simple);
    tree_along_paths(boxes_of(simple, [&](Index piece) {
      return pieces_[piece].hull;
    })).for_each_pair(reach_, [&](std::size_t a, std::size_t b) {
      const std::size_t before = out_.close_edges.size();
      separate(simple[a], simple[b]);
      if (out_.close_edges.size() > before && meetings_left_-- == 0) throw TooManyMeetings();
    });
    out_.edges.reserve((pieces_.size() + count) / 2);
    std::vector<Index> first_edges(count + 1);
    for (Index i = 0; i < count; ++i) {
      if (const std::optional<Index> original = spans_[i].original) {
        copy_edges(spans_[i], spans_[*original], first_edges[*original],
                   first_edges[*original + 1]);
      } else {
        add_edges(i);
      }
      first_edges[i + 1] = static_cast<Index>(out_.edges.size());
    }
    for (auto& [a, b] : out_.close_edges) {
      a = pieces_[a].edge;
      b = pieces_[b].edge;
    }
    if (next_copy_.empty()) return;
    join_spans(first_edges);
    pair_copies();
  }

 private:
  bool is_flat(const Piece& piece) const { return piece.bulge <= flatness_; }

  void require_within(std::size_t count, limits::Allowance allowance) const {
    if (count > allowance.for_curves(curves_.size())) refuse_crowd();
  }

  Index halves_of(Index index) {
    if (pieces_[index].halves != 0) return pieces_[index].halves;
    require_within(pieces_.size(), limits::region_pieces);
    const auto first = static_cast<Index>(pieces_.size());
    pieces_[index].halves = first;
    const Piece& whole = pieces_[index];
    const auto [left, right] = split(whole.bezier, 0.5);
    const double from = whole.from, to = whole.to, middle = (from + to) / 2;
    const Index curve = whole.curve;
    pieces_.emplace_back(left, curve, from, middle);
    pieces_.emplace_back(right, curve, middle, to);
    return first;
  }

  void add_simple_pieces(Index index, std::vector<Index>& out) {
    const Piece& piece = pieces_[index];
    if (is_flat(piece) || (piece.heading != Point{} && advances(piece)))
      return out.push_back(index);
    const Index first = halves_of(index);
    add_simple_pieces(first, out);
    add_simple_pieces(first + 1, out);
  }

  bool follows(const Piece& before, const Piece& after) const {
    return after.from == 0 ? before.to == 1 && curves_[after.curve].previous == before.curve
                           : before.curve == after.curve && before.to == after.from;
  }

  bool are_apart(const Piece& a, const Piece& b) const {
    if (!are_near(a.hull, b.hull, reach_)) return true;
    if (follows(a, b)) return leave_joint_apart(a, b, reach_);
    if (follows(b, a)) return leave_joint_apart(b, a, reach_);
    return are_apart_across(a, b, reach_) || are_apart_across(b, a, reach_);
  }

  void separate(Index a, Index b) {
    require_within(++comparisons_, limits::region_comparisons);
    if (are_apart(pieces_[a], pieces_[b])) return;
    if (pieces_[a].bulge < pieces_[b].bulge) std::swap(a, b);
    if (is_flat(pieces_[a])) return add_close_pair(a, b);
    const Index first = halves_of(a);
    separate(first, b);
    separate(first + 1, b);
  }

  void add_close_pair(Index a, Index b) {
    pieces_[a].is_crowded = true;
    pieces_[b].is_crowded = true;
    out_.close_edges.emplace_back(a, b);
    require_within(out_.close_edges.size(), limits::close_pieces);
    if (!chords_cross(pieces_[a], pieces_[b])) return;
    if (++crossings_ > limits::crossings.for_curves(curves_.size()))
      throw Error(Code::past_limit,
                  fmt::format("its curves cross too often; the limit is {} times, and {} more for "
                              "each segment",
                              limits::crossings.fixed, limits::crossings.per_curve));
  }

  void add_edges(Index index) {
    Piece& piece = pieces_[index];
    if (piece.halves != 0) {
      add_edges(piece.halves);
      return add_edges(piece.halves + 1);
    }
    piece.edge = static_cast<Index>(out_.edges.size());
    out_.edges.push_back({.a = out_.grid.snapped(piece.bezier.start()),
                          .b = out_.grid.snapped(piece.bezier.end()),
                          .curve = piece.curve,
                          .is_crowded = piece.is_crowded,
                          .from = piece.from,
                          .to = piece.to});
  }

  void copy_edges(const Span& copy, const Span& original, Index first, Index last) {
    std::vector<GridEdge>& edges = out_.edges;
    next_copy_.resize(edges.size() + (last - first), no_copy);
    const auto own = [&](double t) {
      return copy.parameter_at((t - original.from) / (original.to - original.from));
    };
    for (Index i = first; i < last; ++i) {
      const Index source = copy.is_reversed ? first + last - 1 - i : i;
      next_copy_[edges.size()] =
          std::exchange(next_copy_[source], static_cast<Index>(edges.size()));
      GridEdge edge = edges[source];
      edge.curve = copy.curve;
      edge.from = own(edge.from);
      edge.to = own(edge.to);
      if (copy.is_reversed) {
        std::swap(edge.a, edge.b);
        std::swap(edge.from, edge.to);
      }
      edges.push_back(edge);
    }
  }

  // A copy has the ends of its original, so its neighbours must come there.
  void join_spans(std::span<const Index> first_edges) {
    const auto contour_of = [&](Index span) { return curves_[spans_[span].curve].contour; };
    for (Index i = 0, first = 0; i < spans_.size(); ++i) {
      const bool is_last = i + 1 == spans_.size() || contour_of(i + 1) != contour_of(i);
      const Index next = is_last ? std::exchange(first, i + 1) : i + 1;
      Point &end = out_.edges[first_edges[i + 1] - 1].b, &start = out_.edges[first_edges[next]].a;
      start = end = spans_[next].original ? start : end;
    }
  }

  // What is close to an edge is close to its copies. They need no pair among themselves, since
  // whatever moves one of them moves all.
  void pair_copies() {
    next_copy_.resize(out_.edges.size(), no_copy);
    for (const auto& [a, b] : std::exchange(out_.close_edges, {})) {
      for (Index u = a; u != no_copy; u = next_copy_[u])
        for (Index v = b; v != no_copy; v = next_copy_[v]) out_.close_edges.emplace_back(u, v);
      require_within(out_.close_edges.size(), limits::close_pieces);
    }
  }

  static constexpr Index no_copy = std::numeric_limits<Index>::max();

  Polygons& out_;
  const std::vector<SourceCurve>& curves_;
  std::vector<Span> spans_;
  double flatness_, reach_;
  std::vector<Piece> pieces_;     // the whole spans come first
  std::vector<Index> next_copy_;  // by edge: a chain through its copies
  std::size_t meetings_left_, comparisons_ = 0, crossings_ = 0;
};

}  // namespace

double SourceCurve::segment_parameter(double t) const {
  if (segment == nullptr || !std::holds_alternative<Arc>(segment->curve)) return t;
  return (part + angle_share(bezier.w[1], t)) / parts;
}

std::vector<SourceCurve> source_curves(const ContourList& contours) {
  std::vector<SourceCurve> curves;
  std::size_t expected = 0;
  for (const Contour* contour : contours) expected += contour->segments.size() + 1;
  curves.reserve(expected);
  for (Index c = 0; c < contours.size(); ++c) {
    const auto count = [&] { return static_cast<Index>(curves.size()); };
    const Index first = count();
    for (const Segment& segment : contours[c]->segments) {
      const Index begin = count();
      for_each_bezier(segment.curve, [&](const Bezier& bezier) {
        if (ranges::any_of(bezier.points(), [&](Point p) { return p != bezier.start(); }))
          curves.push_back({bezier, c, &segment, count() - begin, 1, segment.origin, count() - 1});
      });
      for (Index i = begin; i < count(); ++i) curves[i].parts = count() - begin;
    }
    if (const Point end = end_point(*contours[c]); end != contours[c]->start)
      curves.push_back({{1, {end, contours[c]->start}},
                        c,
                        nullptr,
                        0,
                        1,
                        contours[c]->closing_origin,
                        count() - 1});
    if (first < count()) curves[first].previous = count() - 1;
  }
  return curves;
}

Polygons polygons_of(const ContourList& contours, Accuracy accuracy,
                     std::optional<limits::Allowance> meetings) {
  Polygons polygons{.accuracy = accuracy, .curves = source_curves(contours)};
  if (polygons.curves.empty()) return polygons;
  Box box;
  for (const SourceCurve& curve : polygons.curves) box = unite(box, hull_of(curve.bezier));
  polygons.size = longer_side(box);
  const double farthest = std::max(magnitude(box.min), magnitude(box.max));
  if (!(4 * farthest < grid_range * accuracy.grid_step()))
    throw Error(
        Code::tolerance_not_met,
        fmt::format("the tolerance is too fine for coordinates as large as {:g}", farthest));
  polygons.grid.scale = std::ldexp(1.0, -std::ilogb(accuracy.grid_step()));
  Flattener(polygons, meetings).run();
  return polygons;
}

}  // namespace conify::regions
