#include "corners/side.hpp"

namespace CONIFY_NAMESPACE {

Side::Side(const std::vector<ConvexPiece>& pieces, std::size_t first, std::size_t count,
           bool backward)
    : pieces_(&pieces), first_(first), backward_(backward), ends_(count) {
  double length = 0;
  for (std::size_t step = 0; step < count; ++step) {
    const Bezier& curve = pieces[index_of(step)].curve;
    length += (polygon_length(curve) + distance(curve.start(), curve.end())) / 2;
    ends_[step] = length;
  }
}

std::size_t Side::index_of(std::size_t step) const {
  return (first_ + (backward_ ? ends_.size() - 1 - step : step)) % pieces_->size();
}

SidePoint Side::at(double distance) const {
  const auto end = std::lower_bound(ends_.begin(), ends_.end() - 1, distance * (1 - 1e-12));
  const double start = end == ends_.begin() ? 0 : end[-1];
  double share = *end > start ? (distance - start) / (*end - start) : 1;
  if (share > 1 - 1e-9) share = 1;
  const std::size_t index = index_of(end - ends_.begin());
  const ConvexPiece& piece = (*pieces_)[index];
  const double t = backward_ ? 1 - share : share;
  if (t == 0) return {index, t, piece.curve.start(), piece.in};
  if (t == 1) return {index, t, piece.curve.end(), piece.out};
  const auto [left, right] = split(piece.curve, t);
  const Point heading = t < 0.5 ? start_tangent(right) : end_tangent(left);
  return {index, t, left.end(), piece.turn == 0 ? piece.in : unit(heading)};
}

bool Side::is_straight_for(double distance) const {
  const Point heading = (*pieces_)[index_of(0)].in;
  for (std::size_t step = 0; step < ends_.size(); ++step) {
    const ConvexPiece& piece = (*pieces_)[index_of(step)];
    if (piece.curve.degree > 1 || piece.negligible || std::abs(cross(piece.in, heading)) > 1e-12)
      return false;
    if (distance <= ends_[step] * (1 + 1e-12)) break;
  }
  return true;
}

}  // namespace CONIFY_NAMESPACE
