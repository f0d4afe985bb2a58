// What a writer asks of the passes before it.
#pragma once

#include <utility>

#include "conify/passes.hpp"
#include "outline/tolerance.hpp"

namespace CONIFY_NAMESPACE {

struct Needs {
  // It writes these as they are. Any other curve costs the segments of a fit to them.
  unsigned spells = kinds::line | kinds::quad | kinds::cubic;
  // It puts points on whole units, and its own fit gives the kinds that it spells.
  bool on_grid = false;
  // It does the last fit itself, since it has to round first and prove afterwards.
  bool fits = false;
  // The part of an outline's tolerance that it keeps for itself.
  double (*reserve)(double tolerance) = printing_error;
  // It converts curves to the kinds that it spells, and wants no fit that was not asked for.
  bool takes_exact_curves = false;

  bool operator==(const Needs&) const = default;
};

// What the passes may still spend.
inline double remaining_for_passes(const Outline& outline, const Needs& needs) {
  return outline.tolerance - outline.error - needs.reserve(outline.tolerance);
}

// Whether a pass has magnified the error until the writer's part is gone.
inline bool is_overdrawn(const Outline& outline, const Needs& needs) {
  return outline.error > 0 && remaining_for_passes(outline, needs) < -1e-9 * outline.tolerance;
}

// The passes have warned of such an error, and the writer still needs its part. So the outline
// starts anew, and its error is returned, to be added to the writer's.
inline double take_overdraft(Outline& outline, const Needs& needs) {
  return is_overdrawn(outline, needs) ? std::exchange(outline.error, 0) : 0;
}

// The last fit, as the writer of path data is to do it.
struct LastFit {
  // The fits at the end of a pass list, for one part of an outline after another. It adds to the
  // part's error.
  std::function<void(Outline& part)> run{};
  bool drops_nodes = false;
  bool leaves_cubics = false;
  bool is_shortest = false;  // the writer's own search takes the place of those

  explicit operator bool() const { return static_cast<bool>(run); }
};

// A longer outline is fitted in parts, so that the result, which is several times as large, is
// never held whole.
constexpr std::size_t most_segments_at_once = 50'000;

}  // namespace CONIFY_NAMESPACE
