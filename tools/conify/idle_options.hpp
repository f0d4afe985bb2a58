// Options that were given and do nothing. Each is a warning that fails no file.
#pragma once

#include "plan.hpp"

namespace cli {

// As far as that can be told before converting.
std::vector<std::string> idle_in_plan(const Arguments& arguments, const Plan& plan);

// `total` is of all the files that were converted.
std::vector<std::string> idle_in_result(const Arguments& arguments, const conify::Summary& total);

}  // namespace cli
