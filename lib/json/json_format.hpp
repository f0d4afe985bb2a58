// A description of outlines for people and scripts. It is not read back.
#pragma once

#include "stream/format.hpp"

namespace CONIFY_NAMESPACE {

Format json_format();

}  // namespace CONIFY_NAMESPACE
