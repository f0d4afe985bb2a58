#include "corners/rounding.hpp"

#include <numeric>

#include "lambda/convex_pieces.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Between two lines any visible turn is meant. Between curves, rounded coordinates leave kinks.
bool is_corner(const ConvexPiece& before, const ConvexPiece& after) {
  if (after.negligible) return false;
  if (before.curve.degree > 1 || after.curve.degree > 1)
    return !joins_smoothly(before.out, after.in);
  return std::abs(angle_between(before.out, after.in)) > radians(0.5);
}

class CornerRounder {
 public:
  // A corner's radius is that of the piece which starts there.
  CornerRounder(const ConvexPieces& all, const std::vector<double>& radii, const FilletStyle& style)
      : pieces_(all.pieces), style_(style) {
    const std::size_t count = pieces_.size();
    const auto goes_on = [&](std::size_t a, std::size_t b) {
      return !is_corner(pieces_[a], pieces_[b]);
    };
    for (const Run run : runs(count, all.cyclic, goes_on)) {
      const ConvexPiece &before = pieces_[(run.first + count - 1) % count],
                        &after = pieces_[run.first];
      const bool is_rounded = (all.cyclic || run.first > 0) && is_corner(before, after);
      const double radius = is_rounded ? radii[run.first] : 0;
      const double turn = std::min(std::abs(angle_between(before.out, after.in)), radians(160));
      corners_.push_back({Side(pieces_, run.first, run.size(), false),
                          Side(pieces_, run.first, run.size(), true), radius,
                          radius * std::tan(turn / 2)});
    }
  }

  // Returns whether any corner is rounded.
  bool place_fillets() {
    // The most cramped corner goes first, and what it leaves goes to its neighbours.
    std::vector<double> ease(corners_.size());
    for (std::size_t i = 0; i < ease.size(); ++i)
      if (corners_[i].demand > 0)
        ease[i] = std::min(room_before(i), room_after(i)) / corners_[i].demand;
    std::vector<std::size_t> order(corners_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return ease[a] < ease[b]; });
    for (const std::size_t i : order) {
      Corner& corner = corners_[i];
      if (corner.demand > 0)
        corner.fillet = fillet_between({previous(i).backward, room_before(i)},
                                       {corner.forward, room_after(i)}, corner.radius, style_);
      corner.is_placed = true;
    }
    return ranges::any_of(corners_, [](const Corner& corner) { return corner.fillet.has_value(); });
  }

  // `back` leads from the pieces to the source's coordinates. A segment that no fillet touches
  // comes back whole from the source, where that has it.
  Contour result(const Contour& source_contour, const Affine& back) const {
    const std::vector<Segment>& sources = source_contour.segments;
    const std::vector<Kept> kept = kept_parts();
    std::vector<bool> touched(sources.size());
    for (std::size_t i = 0; i < kept.size(); ++i)
      if (pieces_[i].source < sources.size() &&
          (kept[i].from > 0 || kept[i].to < 1 || kept[i].then != nullptr))
        touched[pieces_[i].source] = true;
    Contour contour{.closed = source_contour.closed};
    for (std::size_t i = 0; i < kept.size(); ++i) {
      const std::size_t source = pieces_[i].source;
      if (source >= sources.size() || touched[source]) {
        if (kept[i].to - kept[i].from > 1e-9)
          append(contour, transformed(back, to_curve(part_between(pieces_[i].curve, kept[i].from,
                                                                  kept[i].to))));
      } else if (i == 0 || pieces_[i - 1].source != source) {
        append(contour, sources[source].curve);
      }
      if (kept[i].then == nullptr) continue;
      for (const Curve& curve : kept[i].then->curves) append(contour, transformed(back, curve));
    }
    if (contour.closed) drop_closing_line(contour);
    return contour;
  }

 private:
  // With the side that follows it.
  struct Corner {
    Side forward, backward;
    double radius, demand;
    bool is_placed = false;
    std::optional<Fillet> fillet{};
  };

  struct Kept {
    double from = 0, to = 1;
    const Fillet* then = nullptr;
  };

  const Corner& previous(std::size_t i) const {
    return corners_[(i + corners_.size() - 1) % corners_.size()];
  }

  // A side is shared in proportion to what its corners ask for.
  static double share_of(double length, const Corner& own, const Corner& other,
                         double Fillet::*taken) {
    if (other.is_placed) return length - (other.fillet ? *other.fillet.*taken : 0);
    return length * own.demand / (own.demand + other.demand);
  }

  double room_before(std::size_t i) const {
    return share_of(previous(i).forward.length(), corners_[i], previous(i), &Fillet::after);
  }
  double room_after(std::size_t i) const {
    return share_of(corners_[i].forward.length(), corners_[i], corners_[(i + 1) % corners_.size()],
                    &Fillet::before);
  }

  std::vector<Kept> kept_parts() const {
    const std::size_t count = pieces_.size();
    std::vector<Kept> kept(count);
    for (const Corner& corner : corners_) {
      if (!corner.fillet) continue;
      const SidePoint &from = corner.fillet->from, &to = corner.fillet->to;
      kept[from.piece].to = from.t;
      kept[from.piece].then = &*corner.fillet;
      kept[to.piece].from = to.t;
      for (std::size_t i = (from.piece + 1) % count; i != to.piece; i = (i + 1) % count)
        kept[i].to = 0;
    }
    return kept;
  }

  static void append(Contour& contour, const Curve& curve) {
    if (contour.segments.empty()) contour.start = start_point(curve);
    contour.segments.push_back({with_ends(curve, end_point(contour), end_point(curve))});
  }

  const std::vector<ConvexPiece>& pieces_;
  FilletStyle style_;
  std::vector<Corner> corners_;
};

// The radius of the circle that the pieces trace from their first tangent to their last, if they
// do.
std::optional<double> fillet_radius(std::span<const ConvexPiece> arc, Point in, Point out) {
  constexpr double slack = 0.01;  // of the radius
  const double turn = angle_between(in, out);
  const Point a = arc.front().curve.start(), c = arc.back().curve.end();
  if (std::abs(turn) < radians(1) || std::abs(turn) > radians(170)) return std::nullopt;
  const double radius = distance(a, c) / (2 * std::sin(std::abs(turn) / 2));
  const Point centre = a + std::copysign(radius, turn) * perpendicular(in);
  for (const ConvexPiece& piece : arc)
    for (const double t : {0.25, 0.5, 0.75, 1.0})
      if (!(std::abs(distance(point_at(piece.curve, t), centre) - radius) < slack * radius) ||
          piece.turn * turn < 0)
        return std::nullopt;
  return radius;
}

ConvexPiece line_piece(Point from, Point to, Point heading, std::size_t source) {
  return {{1, {from, to}}, heading, heading, 0, source};
}

}  // namespace

Distortion distortion_of(const Affine& placement) {
  const double scale = std::sqrt(std::abs(determinant(placement)));
  if (!std::isnormal(scale)) return {};
  constexpr double most_even = 1 + 1e-6;
  const Affine there =
      scaling(1 / scale, 1 / scale) * Affine{placement.a, placement.b, placement.c, placement.d};
  if (magnification(there) < most_even) return {.scale = scale};
  return {.scale = scale, .there = there, .back = inverse(there).value_or(Affine())};
}

void round_corners(Contour& contour, std::span<const double> radii, const FilletStyle& style,
                   const Distortion& drawn) {
  const ConvexPieces all = convex_pieces(transformed(drawn.there, contour));
  if (all.pieces.empty()) return;
  std::vector<double> by_piece(all.pieces.size());
  // A corner comes after the specks of line that lie in it.
  double carried = all.pieces.back().negligible ? radii[all.pieces.back().source] : 0;
  for (std::size_t i = 0; i < by_piece.size(); ++i) {
    const double radius = std::max(carried, radii[all.pieces[i].source]);
    by_piece[i] = radius / drawn.scale;
    carried = all.pieces[i].negligible ? radius : 0;
  }
  CornerRounder rounder(all, by_piece, style);
  if (rounder.place_fillets()) contour = rounder.result(contour, drawn.back);
}

// Each fillet is first replaced by the corner that it stands for.
void restyle_fillets(Contour& contour, const FilletStyle& style, const Distortion& drawn) {
  ConvexPieces all = convex_pieces(transformed(drawn.there, contour));
  std::vector<ConvexPiece>& pieces = all.pieces;
  const auto is_edge = [](const ConvexPiece& piece) {
    return piece.turn == 0 && !piece.negligible;
  };
  const auto edge = ranges::find_if(pieces, is_edge);
  if (edge == pieces.end()) return;
  if (all.cyclic) std::rotate(pieces.begin(), edge, pieces.end());
  ConvexPieces sharp{{}, all.cyclic};
  std::vector<double> radii;
  for (std::size_t i = 0, next = 0; i < pieces.size(); i = next) {
    next = i + 1;
    while (!is_edge(pieces[i]) && next < pieces.size() && !is_edge(pieces[next])) ++next;
    const std::span<const ConvexPiece> run = std::span(pieces).subspan(i, next - i);
    const bool lies_between = !is_edge(pieces[i]) && i > 0 && (next < pieces.size() || all.cyclic);
    const Point in = pieces[std::max<std::size_t>(i, 1) - 1].out,
                out = pieces[next % pieces.size()].in;
    const Point a = run.front().curve.start(), c = run.back().curve.end();
    const bool is_smooth =
        lies_between && joins_smoothly(in, run.front().in) && joins_smoothly(run.back().out, out);
    const auto radius = is_smooth ? fillet_radius(run, in, out) : std::nullopt;
    const auto corner = radius ? apex(a, in, c, out) : std::nullopt;
    if (!radius || !corner) {
      sharp.pieces.insert(sharp.pieces.end(), run.begin(), run.end());
      radii.resize(sharp.pieces.size());
      continue;
    }
    const std::size_t no_source = contour.segments.size();
    sharp.pieces.insert(sharp.pieces.end(), {line_piece(a, *corner, in, no_source),
                                             line_piece(*corner, c, out, no_source)});
    radii.insert(radii.end(), {0, *radius});
  }
  CornerRounder rounder(sharp, radii, style);
  if (rounder.place_fillets()) contour = rounder.result(contour, drawn.back);
}

}  // namespace CONIFY_NAMESPACE
