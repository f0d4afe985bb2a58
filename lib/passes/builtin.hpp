// The built-in passes. Each has a file of its own.
#pragma once

#include "conify/passes.hpp"

namespace conify {

Pass arcs_to_conics_pass();
Pass lambda_pass();
Pass to_quads_pass();
Pass to_cubics_pass();

}  // namespace conify
