// Easing lambda on the bowls that would pinch or swell a stroke, close a gap, or part ink that is
// connected. The map stays exact, and only its factor varies from bowl to bowl.
//
// 1. Each bowl and line becomes a short polyline that follows its factor (edge_polylines.hpp).
// 2. Three checks look for pinches, swells and connections that part, each in its own file.
// 3. Where one fails, the bowl that moved further gives up a part of the logarithm of its factor
//    (ink.hpp), until none fails.
//
// A check fades in over a range where it can, because a variable font cannot follow a result that
// jumps.
#pragma once

#include <memory>

#include "lambda/strokes/edge_polylines.hpp"

namespace CONIFY_NAMESPACE {

// A bowl that turns far has its apex far out. Its shoulder may rise only as far as that of a bowl
// which turns by 110 degrees.
void blunt_spikes(FactoredBowls& contour);

class InkChecks;

// Within one part of a glyph or a shape, strokes and gaps keep their widths. Between two parts, a
// gap only has to stay open, and an overlap has to hold.
enum class Guarded { within, between };

// What it learns of the old form serves all its runs.
class StrokeGuard {
 public:
  // The contours are those of one outline, and must outlive it.
  StrokeGuard(std::vector<FactoredBowls*> contours, const Paint& paint, Guarded guarded);
  StrokeGuard(StrokeGuard&&) noexcept;
  StrokeGuard& operator=(StrokeGuard&&) noexcept;
  ~StrokeGuard();

  // Moves the contours' factors toward 1, as far as is needed. Returns whether any was.
  bool run();

 private:
  std::vector<FactoredBowls*> contours_;
  std::unique_ptr<InkChecks> checks_;
};

// For polylines that their caller has moved: those that should move less. Without `keeps_strokes`,
// only those that change the width of a stroke or gap very much.
std::vector<std::size_t> gone_too_far(std::vector<EdgePolyline> polylines, const Paint& paint,
                                      bool keeps_strokes);

}  // namespace CONIFY_NAMESPACE
