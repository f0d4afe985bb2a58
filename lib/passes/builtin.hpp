// The built-in passes. Each has a file of its own.
#pragma once

#include "conify/passes.hpp"

namespace conify {

Pass arcs_to_conics_pass();
Pass lambda_pass();
Pass recover_conics_pass();
Pass five_point_pass();
Pass transform_pass();
Pass smooth_pass();
Pass to_quads_pass();
Pass to_cubics_pass();

}  // namespace conify
