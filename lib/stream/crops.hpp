// The boxes outside which a viewer draws nothing of an outline.
#pragma once

#include <span>

#include "conify/outline.hpp"
#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

struct Crop {
  std::string_view name;  // for a message
  Box box;
  Affine placement;  // from the outline's units to the box's
};

// A warning if one of them held the outline, and no longer does.
std::optional<Diagnostic> newly_cropped(const Outline& before, const Outline& after,
                                        std::span<const Crop> crops);

}  // namespace CONIFY_NAMESPACE
