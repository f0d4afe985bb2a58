#include "svg/flat/scene_passes.hpp"

#include "stream/job.hpp"
#include "svg/stroke_parts.hpp"

namespace CONIFY_NAMESPACE {

double tolerance_for_strokes(const Scene& scene, double tolerance) {
  for (const SceneShape& shape : scene.shapes)
    if (shape.part == PaintPart::stroke)
      tolerance = std::min(tolerance, magnification(shape.outline.placement) *
                                          tolerance_for_outlining(shape.outline.paint.stroke));
  return tolerance;
}

double scene_error(const Scene& scene) {
  double error = 0;
  for (const SceneShape& shape : scene.shapes)
    error = std::max(error, shape.outline.error * magnification(shape.outline.placement));
  return error;
}

double run_passes(const PassPlan& plan, unsigned threads, const Tree& tree, double tolerance,
                  Scene& scene) {
  // Of what the passes have left. The last fit has the rest.
  constexpr double compositing_share = 0.25;
  Drawing drawing{.view = scene.view};
  std::vector<ElementId> elements;
  std::vector<PaintPart> parts;
  for (SceneShape& shape : scene.shapes) {
    shape.outline.tolerance = local_tolerance(tolerance, magnification(shape.outline.placement));
    drawing.outlines.push_back(std::move(shape.outline));
    elements.push_back(shape.element);
    parts.push_back(shape.part);
  }
  ElementSource source(std::move(drawing), tree, std::move(elements));
  source.paint_parts = std::move(parts);
  std::vector<Passed> results =
      run_on_all(surveyed(plan.without_last_fits(), source, threads), source, threads);
  for (std::size_t i = 0; i < results.size(); ++i) {
    Outline& outline = scene.shapes[i].outline = std::move(results[i].outline);
    if (outline.reshaped && plan.has(&PassTraits::swells)) {
      const Outline before = source.load(i, results[i].warnings);
      if (auto cropped = newly_cropped(before, outline, source.crops(i, before)))
        results[i].warnings.push_back(std::move(*cropped));
    }
    // The passes have warned of an error that they have magnified.
    take_overdraft(outline, plan.needs());
    for (Diagnostic& warning : results[i].warnings)
      scene.warnings.push_back(located(source, i, std::move(warning)));
  }
  return std::lerp(scene_error(scene), tolerance - plan.needs().reserve(tolerance),
                   compositing_share);
}

}  // namespace CONIFY_NAMESPACE
