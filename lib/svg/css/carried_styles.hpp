// A shape that becomes a path loses the rules that select it by its name or geometry, and gains
// those for paths. Declarations added to its style attribute can make up for both.
#pragma once

#include "svg/css/styles.hpp"

namespace CONIFY_NAMESPACE {

struct CarriedStyle {
  std::string declarations;
  std::string_view doubtful_selector;  // one whose effect they cannot make up for, or empty
};

// For each shape that some selector would match differently.
std::unordered_map<ElementId, CarriedStyle> carried_styles(const Tree& tree, const Styles& styles);

}  // namespace CONIFY_NAMESPACE
