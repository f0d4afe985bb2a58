#include "lambda/strokes/glyph_parts.hpp"

#include "geometry/box_tree.hpp"
#include "support/groups.hpp"

namespace CONIFY_NAMESPACE {

// A counter runs against the whole. It belongs to the smallest outer contour that can hold it; if
// several overlapping ones enclose it together, to all that meet it.
std::vector<GlyphPart> parts_of(std::span<FactoredBowls* const> contours) {
  std::vector<Box> boxes(contours.size());
  std::vector<double> areas(contours.size());
  double total = 0;
  for (std::size_t c = 0; c < contours.size(); ++c) {
    for (const ConvexPiece& piece : contours[c]->pieces) {
      const Point origin = contours[c]->pieces[0].curve.start();
      const std::span<const Point> points = piece.curve.points();
      for (std::size_t i = 1; i < points.size(); ++i)
        areas[c] += cross(points[i - 1] - origin, points[i] - origin);
      boxes[c] = unite(boxes[c], hull_of(piece.curve));
    }
    total += areas[c];
  }
  const auto is_counter = [&](std::size_t c) { return areas[c] * total < 0; };
  const BoxTree tree(boxes);
  Groups groups(contours.size());
  for (std::size_t c = 0; c < contours.size(); ++c) {
    if (!is_counter(c)) continue;
    std::vector<std::size_t> meeting;
    std::optional<std::size_t> holder;
    tree.for_each_near(boxes[c], 0, [&](std::size_t other) {
      if (is_counter(other)) return;
      meeting.push_back(other);
      // A slash may have as large a box as the O, but not its area.
      if (unite(boxes[other], boxes[c]) == boxes[other] &&
          std::abs(areas[other]) > std::abs(areas[c]) &&
          (!holder || std::abs(areas[other]) < std::abs(areas[*holder])))
        holder = other;
    });
    for (const std::size_t outer : holder ? std::vector{*holder} : meeting) groups.join(c, outer);
  }
  std::vector<GlyphPart> parts;
  for (const std::vector<std::size_t>& group : groups.all()) {
    GlyphPart& part = parts.emplace_back();
    for (const std::size_t c : group) {
      part.contours.push_back(contours[c]);
      part.box = unite(part.box, boxes[c]);
    }
  }
  return parts;
}

}  // namespace CONIFY_NAMESPACE
