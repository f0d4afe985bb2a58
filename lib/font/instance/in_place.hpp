// COLR and BASE for one location of a variable font. Their plain subtables are no larger than those
// that vary, so each is rewritten where it stands.
#pragma once

#include <span>
#include <string>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// Both throw if a value does not fit its field there.
void pin_colour(std::span<const int> location, std::string& colr);
void pin_baselines(std::span<const int> location, std::string& base);

}  // namespace CONIFY_NAMESPACE
