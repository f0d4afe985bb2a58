// What a built-in pass declares beyond Pass, so that no other code has to know it by its name.
#pragma once

#include <span>
#include <string_view>

#include "conify/passes.hpp"

namespace CONIFY_NAMESPACE {

struct LambdaChange;

// What a source knows of the place where an outline is drawn.
struct Surroundings {
  std::size_t figure = 0;  // outlines of different figures never meet, whatever their placement
  Box view{};              // in the drawing's units; empty if there is none
  bool is_fixed = false;   // it will be left as it is, whatever the passes make of it
};

// What outline-strokes is to make of an outline. A source may list a shape twice, for both parts.
enum class PaintPart {
  all,     // one area of both its fill and its stroke
  fill,    // the stroke is dropped
  stroke,  // the fill is
  none     // it stays as it is, and the source has said why
};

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
  // As Pass::survey, but only for shapes, and only if has_survey() says so. Glyphs still stream.
  bool (*has_survey)(const PassOptions& options) = nullptr;
  std::any (*survey)(const Drawing& drawing, std::span<const Surroundings> surroundings,
                     const PassOptions& options) = nullptr;
  // Its survey is a list of the source's PaintParts, if the source has any.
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
