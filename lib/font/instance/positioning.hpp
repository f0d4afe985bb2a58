// The lookups of GPOS, with their values and anchors as they are at one location.
#pragma once

#include "font/instance/common_layout.hpp"

namespace CONIFY_NAMESPACE {

SubtableId copy_positioning_lookups(const CommonLayout& layout, std::size_t list);

}  // namespace CONIFY_NAMESPACE
