// What a built-in pass declares beyond Pass, so that no other code has to know it by its name.
#pragma once

#include <span>
#include <string_view>

#include "conify/passes.hpp"

namespace CONIFY_NAMESPACE {

struct LambdaChange;
class Source;

// What a step does to one outline.
using StepWork = std::function<Outline(Outline, PassContext&)>;

// Looks at all outlines of a drawing, and returns what is to be done to each. The context's index
// then tells which one it is.
using DrawingStep = StepWork (*)(const Source& source, std::span<const Outline* const> outlines,
                                 const PassOptions& options);

struct PassTraits {
  // Runs on all masters of an outline, which have no arcs, and cuts them all in the same places.
  // Each has its own context. A pass without this runs on each master alone.
  void (*run_masters)(std::span<Outline> masters, std::span<PassContext> contexts) = nullptr;
  bool ignores_place = false;     // it does to a contour what it would do wherever that lay
  bool keeps_quadratics = false;  // it leaves a TrueType outline as it is
  bool is_done_by_fits = false;   // the built-in fits give the same result without it
  // For a pass that approximates only with some options.
  bool (*approximates)(const PassOptions& options) = nullptr;
  bool (*drops_nodes)(const PassOptions& options) = nullptr;  // for a fit
  // If it changes lambda: how, so that a font can get masters and an axis for that.
  LambdaChange (*lambda_change)(const PassOptions& options) = nullptr;
  // What takes the place of `run` for the shapes of a drawing; null with options that need no
  // neighbours. Glyphs still stream.
  DrawingStep (*drawing_step)(const PassOptions& options) = nullptr;
  // It goes by Shown::part, so a document has to list fills and strokes apart.
  bool outlines_strokes = false;
  // It makes each outline the border of an area, free of overlaps. Masters would then not match.
  bool unites = false;
  bool keeps_paint = false;  // it reshapes, but the same area is painted afterwards
  // It may take a shape out of its viewBox, although the user has not asked to move it.
  bool swells = false;
  // It moves the joints inside a smooth curve unevenly, so a font does better to fit through them.
  bool bends = false;
};

inline constexpr std::string_view why_masters_cannot_unite =
    "curves cross at other places in each master, so the results would not interpolate";

inline PassTraits traits_of(const Pass& pass) {
  return pass.traits != nullptr ? *pass.traits : PassTraits();
}

}  // namespace CONIFY_NAMESPACE
