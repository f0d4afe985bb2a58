// The exact outline of a shape element.
#pragma once

#include "conify/outline.hpp"
#include "svg/resolve/inheritance.hpp"

namespace CONIFY_NAMESPACE {

struct Shape {
  std::vector<Contour> contours;
  std::size_t vertices = 0;  // where markers go on a path, line, polyline or polygon
  std::string uncertainty;   // why these may not be the contours that a viewer draws
  bool is_guess = true;      // if they are uncertain: they are still what some viewer draws
  std::string fault;         // an error in the data, before which it is read
};

// A round shape starts where SVG says and runs clockwise, which dashes show.
// With `takes_css`, the geometry properties of the state's style count in place of the attributes.
Shape read_shape(const Tree& tree, const Inheritance& inheritance, ElementId id,
                 const Inherited& state, bool takes_css = false);

}  // namespace CONIFY_NAMESPACE
