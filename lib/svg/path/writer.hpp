// An outline to SVG path data, within what is left of its tolerance.
#pragma once

#include <string>

#include "outline/needs.hpp"
#include "seams/constraints.hpp"

namespace CONIFY_NAMESPACE {

struct WrittenPath {
  std::string data;
  double error = 0;  // the outline's own, and what spelling and rounding add
  std::size_t curves = 0, cubics = 0;
  bool refitted = false;  // the last fit changed something
};

// Elliptical conics are spelled A and parabolas Q; hyperbolas and weighted cubics become cubics.
WrittenPath write_path(Outline outline, const LastFit& last_fit,
                       const seams::Constraints& constraints);

// The same for an outline by itself. It links nothing of seams, which conify/path can do without.
WrittenPath write_path(Outline outline);

}  // namespace CONIFY_NAMESPACE
