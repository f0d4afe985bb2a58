#include "svg/path/parts.hpp"

#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {

std::vector<seams::ContourPiece> parts_of(const Contour& contour,
                                          std::span<const seams::ContourPiece> pieces,
                                          const Pins& pins, const LastFit& last_fit) {
  constexpr std::size_t part_size = 4096;
  const std::size_t own = contour.segments.size(), drawn = count_drawn_segments(contour);
  const auto is_held = [&](std::size_t i) {
    if (!last_fit.drops_nodes) return false;
    const Curve before = drawn_segment(contour, i - 1).curve,
                after = drawn_segment(contour, i).curve;
    return !pins.may_drop(start_point(after), std::get_if<Line>(&before),
                          std::get_if<Line>(&after));
  };
  const seams::ContourPiece whole{0, drawn};
  std::vector<seams::ContourPiece> parts;
  for (const seams::ContourPiece& piece : pieces.empty() ? std::span(&whole, 1) : pieces) {
    parts.push_back(piece);
    for (std::size_t i = piece.first + 1; i < piece.last && !piece.seam; ++i) {
      if (!is_held(i) &&
          (i < parts.back().first + part_size || drawn_segment(contour, i).continues))
        continue;
      parts.back().last = i;
      parts.push_back({i, piece.last});
    }
  }
  seams::ContourPiece& last = parts.back();
  if (last.seam || parts[0].first != 0 || drawn == own) return parts;
  if (last.first == own) {
    parts.pop_back();
  } else if (!last_fit.drops_nodes) {
    last.last = own;
  }
  return parts;
}

}  // namespace CONIFY_NAMESPACE
