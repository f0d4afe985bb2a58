// Which elements a browser draws.
#pragma once

#include "svg/xml/tree.hpp"

namespace CONIFY_NAMESPACE {

// Text, an image or the like: it is drawn, and has no outline.
bool is_picture(const Element& element);

bool is_container(const Element& element);

// Whether it is in SVG's namespace, and of no kind that may stand among shapes.
bool is_unknown(const Element& element);

// For a browser in English.
bool is_switched_off(const Tree& tree, ElementId id);

// Whether it holds any character that is no white space.
bool has_letters(const Tree& tree, ElementId id);

}  // namespace CONIFY_NAMESPACE
