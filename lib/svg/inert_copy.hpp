// A copy of a document that is painted as it is, and can do nothing else.
//
// The preview shows it as a background image, which can run and fetch nothing.
#pragma once

#include <string>

#include "conify/point.hpp"
#include "svg/xml/tree.hpp"

namespace CONIFY_NAMESPACE {

// In UTF-8, filling its window with this view. It has only the elements that paint: no script,
// handler, animation or foreign content, and no reference to anything outside it.
std::string inert_copy(const Tree& tree, const Box& view);

}  // namespace CONIFY_NAMESPACE
