#include "lambda/convex_pieces.hpp"

#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// No cut is made this near to the end of a curve's parameter.
constexpr double end_margin = 1e-4;
// Shares of the contour's size. A line is negligible if it is shorter than the first, or shorter
// than the second and than `short_beside` of each neighbour. Such a gap counts as closed.
constexpr double no_length = 1e-12, short_line = 1e-3;
constexpr double short_beside = 0.05;

// Without an inflection, a curve turns as far as its control polygon.
void measure(ConvexPiece& piece) {
  const Bezier& b = piece.curve;
  const Point in = start_tangent(b), out = end_tangent(b);
  piece.in = unit(in);
  piece.out = unit(out);
  piece.turn = 0;
  if (b.degree == 1 || is_straight(b)) return;
  piece.turn = angle_between(in, out);
  if (b.degree == 2) return;
  // Past a half turn, the angle between the ends has the wrong sign.
  const Point middle = b.p[2] - b.p[1];
  if (dot(in, middle) <= 0 || dot(middle, out) <= 0) {
    const double bend = cross(in, middle) + cross(middle, out);
    if (piece.turn * bend < 0 && std::abs(bend) > 1e-9 * square(polygon_length(b)))
      piece.turn += std::copysign(2 * pi, bend);
  }
}

// `curve` is the part of the piece's own between these parameters.
ConvexPiece part_of(const ConvexPiece& whole, const Bezier& curve, double from, double to) {
  const bool first = from == 0;
  ConvexPiece piece = whole;
  piece.from = whole.from + from * (whole.to - whole.from);
  piece.to = to == 1 ? whole.to : whole.from + to * (whole.to - whole.from);
  piece.curve = curve;
  piece.opens = piece.opens && first;
  piece.continues = piece.continues && first;
  piece.is_apart = piece.is_apart && first;
  measure(piece);
  return piece;
}

void add_segment(const ConvexPiece& whole, std::vector<ConvexPiece>& out) {
  const Bezier& curve = whole.curve;
  std::vector<double> cuts;
  if (curve.degree == 3 && !is_straight(curve)) {
    const Roots stops = cusps(curve);
    // A cusp is a double root of the inflection polynomial, so there is no other.
    for (const double t : stops.count > 0 ? stops : inflections(curve))
      if (t > end_margin && t < 1 - end_margin) cuts.push_back(t);
    if (stops.count > 0 && cuts.size() == 1) {
      std::vector<Bezier> sides = split_all(curve, cuts);
      sides[0].p[2] = sides[1].p[1] = sides[1].start();
      out.push_back(part_of(whole, sides[0], 0, cuts[0]));
      out.push_back(part_of(whole, sides[1], cuts[0], 1));
      return;
    }
  }
  if (cuts.empty()) return out.push_back(part_of(whole, curve, 0, 1));
  const std::vector<Bezier> parts = split_all(curve, cuts);
  for (std::size_t i = 0; i < parts.size(); ++i)
    out.push_back(part_of(whole, parts[i], i > 0 ? cuts[i - 1] : 0, i < cuts.size() ? cuts[i] : 1));
}

// A negligible piece takes the direction of what leads into it, so that it makes no corner of its
// own.
void mark_negligible(ConvexPieces& all, double size) {
  std::vector<ConvexPiece>& pieces = all.pieces;
  const std::size_t count = pieces.size();
  const auto reach = [&](std::size_t i) { return polygon_length(pieces[i % count].curve); };
  for (std::size_t i = 0; i < count; ++i) {
    if (pieces[i].turn != 0) continue;
    const double own = reach(i);
    pieces[i].negligible = own <= no_length * size ||
                           (own < short_line * size &&
                            own < short_beside * std::min(reach(i + count - 1), reach(i + 1)));
  }
  const auto solid = ranges::find_if(pieces, std::not_fn(&ConvexPiece::negligible));
  if (solid == pieces.end()) return;
  const std::size_t first = solid - pieces.begin();
  Point heading = solid->in;
  for (std::size_t i = first; i < first + count; ++i) {
    if (i == count && !all.cyclic) heading = solid->in;
    ConvexPiece& piece = pieces[i % count];
    if (piece.negligible) piece.in = piece.out = heading;
    heading = piece.out;
  }
}

}  // namespace

ConvexPieces convex_pieces(const Contour& contour) {
  ConvexPieces all;
  all.pieces.reserve(contour.segments.size() + 4);
  Box hull;
  for (std::size_t i = 0; i < contour.segments.size(); ++i) {
    double from = 0;
    for_each_bezier(contour.segments[i].curve, [&](const Bezier& curve) {
      add_segment({.curve = curve,
                   .source = i,
                   .opens = all.pieces.empty(),
                   .continues = from > 0 || contour.segments[i].continues,
                   .from = from,
                   .to = from + 1},
                  all.pieces);
      from += 1;
      for (const Point p : curve.points()) hull = unite(hull, p);
    });
  }
  if (all.pieces.empty()) return all;
  const Line closing{end_point(contour), contour.start};
  // A loop that lacks only its Z is the same form.
  all.cyclic = contour.closed || distance(closing.a, closing.b) <= short_line * longer_side(hull);
  if (all.cyclic && closing.a != closing.b)
    add_segment({.curve = to_bezier(closing), .source = contour.segments.size()}, all.pieces);
  mark_negligible(all, longer_side(hull));
  return all;
}

void cut_piece(const ConvexPiece& piece, std::span<const double> cuts,
               std::vector<ConvexPiece>& out) {
  // A cut this near a node, in radians of turn, would only add a node beside it.
  constexpr double least_turn = 2e-4;
  ConvexPiece rest = piece;
  Bezier remaining = piece.curve;
  double done = 0;
  for (const double t : cuts) {
    const auto [left, right] = split(remaining, (t - done) / (1 - done));
    const ConvexPiece before = part_of(piece, normalized(left), done, t);
    const ConvexPiece after = part_of(piece, normalized(right), t, 1);
    if (std::min(std::abs(before.turn), std::abs(after.turn)) < least_turn) continue;
    if (std::min(polygon_length(left), polygon_length(right)) < 1e-9 * polygon_length(remaining))
      continue;
    out.push_back(before);
    rest = after;
    remaining = right;
    done = t;
  }
  out.push_back(rest);
}

}  // namespace CONIFY_NAMESPACE
