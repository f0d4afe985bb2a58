// Running passes on the shapes of a scene, before they are merged.
#pragma once

#include "pipeline/plan.hpp"
#include "stream/drawing_source.hpp"
#include "svg/flat/scene.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {

// Outlines that come from elements.
class ElementSource : public DrawingSource {
 public:
  ElementSource(Drawing drawing, const Tree& tree, std::vector<ElementId> elements)
      : DrawingSource(std::move(drawing)), tree_(tree), elements_(std::move(elements)) {}

  Diagnostic locate(std::size_t index) const override {
    return said_of(tree_, elements_[index], Code::unspecified, "");
  }

 private:
  const Tree& tree_;
  std::vector<ElementId> elements_;
};

// The tolerance, or less if a stroke of the scene is too thin for it.
double tolerance_for_strokes(const Scene& scene, double tolerance);

// The largest of its shapes, in its own units.
double scene_error(const Scene& scene);

// Runs the plan up to its last fits, and returns the limit for merging the shapes. Both distances
// are in the scene's units.
double run_passes(const PassPlan& plan, unsigned threads, const Tree& tree, double tolerance,
                  Scene& scene);

}  // namespace CONIFY_NAMESPACE
