// Running passes on the shapes of a scene, before they are merged.
#pragma once

#include "pipeline/plan.hpp"
#include "stream/drawing_source.hpp"
#include "svg/flat/scene.hpp"

namespace CONIFY_NAMESPACE {

// Takes the outlines of the shapes, and gives them a tolerance that is in the scene's units.
DrawingSource source_of(Scene& scene, const Tree& tree, double tolerance, bool is_default = false);

// The tolerance, or less if a stroke of the scene is too thin for it.
double tolerance_for_strokes(const Scene& scene, double tolerance);

// The largest of its shapes, in its own units.
double scene_error(const Scene& scene);

// Runs the plan up to its last fits, and returns the limit for merging the shapes. Both distances
// are in the scene's units.
double run_passes(const PassPlan& plan, unsigned threads, const Tree& tree, double tolerance,
                  Scene& scene);

}  // namespace CONIFY_NAMESPACE
