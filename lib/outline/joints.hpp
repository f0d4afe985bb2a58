// What a joint between two segments is, and the runs of segments between joints of some kind.
#pragma once

#include <vector>

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

// From the weakest bond to the strongest.
enum class Joint {
  corner,
  smooth,   // the tangent jumps by at most 6 degrees
  implied,  // two quadratics meet midway between their control points, which TrueType and T omit
  cut       // no node of the input: one ellipse goes on
};

inline bool is_cut(const Segment& before, const Segment& after) {
  return after.continues && std::holds_alternative<Conic>(before.curve) &&
         std::holds_alternative<Conic>(after.curve);
}

// `slack` is how far from the middle the joint may lie.
inline bool is_implied(const Curve& before, const Curve& after, double slack = 0) {
  const auto *first = std::get_if<Quad>(&before), *second = std::get_if<Quad>(&after);
  return first != nullptr && second != nullptr &&
         length_squared(midpoint(first->b, second->b) - second->a) <= slack * slack;
}

// Neither may be an Arc.
Joint joint_between(const Segment& before, const Segment& after);

// The items [first, last). In a loop, those from the number of items on wrap around.
struct Run {
  std::size_t first = 0, last = 0;

  std::size_t size() const { return last - first; }
};

// The run that starts at `first`. goes_on(before, after) says if two neighbours belong together.
template <class GoesOn>
Run run_from(std::size_t first, std::size_t count, GoesOn goes_on) {
  Run run{first, first + 1};
  while (run.last < count && goes_on(run.last - 1, run.last)) ++run.last;
  return run;
}

// All of them, in order. In a loop the last may go on through the start.
template <class GoesOn>
std::vector<Run> runs(std::size_t count, bool loop, GoesOn goes_on) {
  std::vector<Run> all;
  for (std::size_t i = 0; i < count; i = all.back().last)
    all.push_back(run_from(i, count, goes_on));
  if (loop && all.size() > 1 && goes_on(count - 1, 0)) {
    all.back().last += all.front().last;
    all.erase(all.begin());
  }
  return all;
}

}  // namespace CONIFY_NAMESPACE
