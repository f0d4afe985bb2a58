#include "svg/flat/drawn_source.hpp"

#include "support/diagnostics.hpp"
#include "svg/flat/scene_passes.hpp"
#include "svg/resolve/viewing.hpp"

namespace CONIFY_NAMESPACE {

std::unique_ptr<Source> drawn_source(const Resolved& document, const DrawnChoice& choice) {
  Scene scene = read_outlines(document);
  const double tolerance =
      choice.outlines_strokes ? tolerance_for_strokes(scene, choice.tolerance) : choice.tolerance;
  Drawing drawing{.view = scene.view, .millimetres = millimetres_per_unit(document)};
  std::vector<ElementId> elements;
  for (SceneShape& shape : scene.shapes) {
    if (!choice.selected[shape.element]) continue;
    drawing.outlines.push_back(std::move(shape.outline));
    elements.push_back(shape.element);
  }
  if (elements.empty())
    scene.warnings.push_back(coded(
        Code::left_out, "it draws no shape; symbols and definitions count where they are used"));
  set_tolerances(drawing, tolerance, choice.is_default_tolerance);
  auto source =
      std::make_unique<ElementSource>(std::move(drawing), document.tree, std::move(elements));
  source->warnings = std::move(scene.warnings);
  return source;
}

}  // namespace CONIFY_NAMESPACE
