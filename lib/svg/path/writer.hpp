// An outline to SVG path data, within what is left of its tolerance.
#pragma once

#include <string>

#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

struct WrittenPath {
  std::string data;
  double error = 0;  // the outline's own, and what spelling and rounding add
  std::size_t curves = 0;
};

// Elliptical conics are spelled A and parabolas Q; hyperbolas and weighted cubics become cubics.
WrittenPath write_path(Outline outline);

}  // namespace CONIFY_NAMESPACE
