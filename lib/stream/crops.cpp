#include "stream/crops.hpp"

#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Shares of a box's size. A shape that sticks out by less than the first was meant to fit, and has
// only been rounded. Growth of less than the second cannot be seen, and is not worth a warning.
constexpr double held_overhang = 0.002, unseen_growth = 0.001;

// How far the one reaches out of the other; negative if it lies inside.
double overhang(const Box& inner, const Box& outer) {
  return std::max({outer.min.x - inner.min.x, outer.min.y - inner.min.y, inner.max.x - outer.max.x,
                   inner.max.y - outer.max.y});
}

double overhang(const Outline& outline, const Crop& crop) {
  Box box;
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments)
      box = unite(box, bounds(transformed(crop.placement, segment.curve)));
  return overhang(box, crop.box);
}

}  // namespace

std::optional<Diagnostic> newly_cropped(const Outline& before, const Outline& after,
                                        std::span<const Crop> crops) {
  const Box box = crops.empty() ? Box() : bounds(after);
  for (const Crop& crop : crops) {
    const double side = longer_side(crop.box), scale = magnification(crop.placement);
    const double old_stroke = scale * known_half_width(before),
                 stroke = scale * known_half_width(after);
    if (overhang(transformed(crop.placement, box), crop.box) + stroke <= 0) continue;
    const double was = overhang(before, crop), is = overhang(after, crop);
    const auto has_left = [&](double old, double now) {
      return old <= held_overhang * side &&
             now > std::max(old, 0.0) + unseen_growth * side + scale * after.tolerance;
    };
    if (has_left(was, is) || has_left(was + old_stroke, is + stroke))
      return coded(
          Code::cropped,
          fmt::format("it now reaches {:.3g} past the {} that held it, and is cut off there",
                      is + stroke, crop.name));
  }
  return std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
