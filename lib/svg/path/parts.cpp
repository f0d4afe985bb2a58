#include "svg/path/parts.hpp"

#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {

std::vector<seams::Piece> parts_of(const Contour& contour, std::span<const seams::Piece> pieces,
                                   const Pins& pins, const LastFit& last_fit) {
  constexpr std::size_t part_size = 4096;
  const std::size_t own = contour.segments.size(), drawn = own + (closes_by_line(contour) ? 1 : 0);
  const Segment closing{Line{end_point(contour), contour.start}};
  const auto segment = [&](std::size_t i) -> const Segment& {
    return i % drawn < own ? contour.segments[i % drawn] : closing;
  };
  const auto is_held = [&](std::size_t i) {
    const Curve& after = segment(i).curve;
    return last_fit.drops_nodes &&
           !pins.may_drop(start_point(after), std::get_if<Line>(&segment(i - 1).curve),
                          std::get_if<Line>(&after));
  };
  const seams::Piece whole{0, drawn};
  std::vector<seams::Piece> parts;
  for (const seams::Piece& piece : pieces.empty() ? std::span(&whole, 1) : pieces) {
    parts.push_back(piece);
    for (std::size_t i = piece.first + 1; i < piece.last && !piece.seam; ++i) {
      if (!is_held(i) && (i < parts.back().first + part_size || segment(i).continues)) continue;
      parts.back().last = i;
      parts.push_back({i, piece.last});
    }
  }
  seams::Piece& last = parts.back();
  if (last.seam || parts[0].first != 0 || drawn == own) return parts;
  if (last.first == own) {
    parts.pop_back();
  } else if (!last_fit.drops_nodes) {
    last.last = own;
  }
  return parts;
}

}  // namespace CONIFY_NAMESPACE
