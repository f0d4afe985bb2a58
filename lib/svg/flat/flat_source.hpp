// The drawing steps that make a document into just what it draws.
//
// 1. scene.hpp expands each `use`, and resolves style and placement at rest. It refuses what it
//    cannot know.
// 2. scene_passes.hpp runs the passes on those shapes.
// 3. compositing.hpp merges them into areas of flat colour.
// 4. markup.hpp makes a new document round those. icons.hpp makes a glyph of them instead.
#pragma once

#include "stream/format.hpp"
#include "svg/svg_source.hpp"

namespace CONIFY_NAMESPACE {

// Only the first step: an outline for each place where a shape is drawn. Null if the document's own
// outlines will do.
std::unique_ptr<Source> expand_uses(const SvgSource& svg, const PassPlan& plan, Instances wanted);

// An outline for each run of one colour, once the plan has run up to its last fits on each shape.
std::unique_ptr<Source> flatten(const SvgSource& svg, const PassPlan& plan, unsigned threads);

}  // namespace CONIFY_NAMESPACE
