// Translucent groups as plain layers, for a font.
#pragma once

#include "svg/flat/compositing.hpp"

namespace CONIFY_NAMESPACE {

// The members of a group are cut into areas that do not overlap, which can be faded one by one.
// That raises the layers' errors from at most `error` to at most `limit`.
std::vector<FlatLayer> without_groups(std::vector<FlatLayer> layers, const Tree& tree, double error,
                                      double limit);

}  // namespace CONIFY_NAMESPACE
