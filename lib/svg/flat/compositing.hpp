// From a scene to areas of flat colour.
#pragma once

#include "regions/combining.hpp"
#include "svg/flat/scene.hpp"

namespace CONIFY_NAMESPACE {

// An area of one colour; or, if it has members, a translucent group of several that overlap.
struct FlatLayer {
  ElementId element;  // the first that has a part in it
  Ink ink;
  regions::Region region{};
  std::vector<regions::Operand> parts{};  // of a stroke: what is still to be united into the region
  std::vector<FlatLayer> members{};
};

// From the bottom up, in the root's units. No error is above the limit.
std::vector<FlatLayer> composite(const Scene& scene, const Tree& tree, double limit);

}  // namespace CONIFY_NAMESPACE
