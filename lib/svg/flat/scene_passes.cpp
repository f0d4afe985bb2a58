#include "svg/flat/scene_passes.hpp"

#include "outline/paint.hpp"
#include "stream/drawing_steps.hpp"
#include "svg/shape_kinds.hpp"
#include "svg/stroke_parts.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Puts the outlines back into the scene.
class SceneWriter : public WriterOf<Outline> {
 public:
  explicit SceneWriter(Scene& scene) : scene_(scene) {}

 private:
  Outcome encode(Change& change, Outline& outline) const override {
    outline = std::move(change.after);
    return {};
  }

  void write(std::size_t first, std::span<Outline> batch, const Sink& /*sink*/) override {
    for (Outline& outline : batch) scene_.shapes[first++].outline = std::move(outline);
  }

  Scene& scene_;
};

}  // namespace

DrawingSource source_of(Scene& scene, const Tree& tree, double tolerance, bool is_default) {
  Drawing drawing{.view = scene.view};
  std::vector<Diagnostic> places;
  for (SceneShape& shape : scene.shapes) {
    drawing.outlines.push_back(std::move(shape.outline));
    places.push_back(diagnostic_at(tree, shape.element));
  }
  set_tolerances(drawing, tolerance, is_default);
  DrawingSource source(std::move(drawing), std::move(places));
  source.warnings = std::move(scene.warnings);
  return source;
}

double tolerance_for_strokes(const Scene& scene, double tolerance) {
  for (const SceneShape& shape : scene.shapes)
    if (shape.outline.shown.part != PaintPart::fill && known_half_width(shape.outline) > 0)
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
  // Of what the passes have left. The last fit has the rest, since it turns that into fewer points.
  constexpr double compositing_share = 0.25;
  const DrawingSource source = source_of(scene, tree, tolerance);
  const PassPlan early = plan.without_last_fits();
  SceneWriter writer(scene);
  scene.warnings =
      stream({source, passes_on(source, early, threads), plan.needs(), &early, {}, threads}, writer)
          .warnings;
  return std::lerp(scene_error(scene), tolerance - plan.needs().reserve(tolerance),
                   compositing_share);
}

}  // namespace CONIFY_NAMESPACE
