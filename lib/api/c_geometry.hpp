// The geometry that a plugin can call, since it links nothing of conify.
#pragma once

#include "conify/export.h"
#include "conify/plugin.h"

namespace CONIFY_NAMESPACE {

// The call must be a CCall.
void add_geometry_callbacks(conify_call& call);

}  // namespace CONIFY_NAMESPACE
