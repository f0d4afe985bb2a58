// The icons of a document.
#pragma once

#include "pipeline/plan.hpp"
#include "stream/icon.hpp"
#include "svg/flat/scene.hpp"

namespace CONIFY_NAMESPACE {

// Those of its symbols if it is a sprite sheet, else its own. Each is cut off at its view.
// With a stroke width, a sheet that leaves its strokes to the page is stroked.
std::vector<Scene> icon_scenes(const Resolved& document, bool has_stroke_width);

// Widens the view, or heightens it, about its centre.
void make_view_square(Scene& scene);

struct IconDrawing {
  const PassPlan& plan;
  double font_unit, tolerance;  // as shares of the view's height
  bool is_monochrome;
  std::optional<double> stroke_width;  // for every stroke, in the view's units
};

Icon drawn_icon(Scene scene, const Tree& tree, const IconDrawing& how);

}  // namespace CONIFY_NAMESPACE
