// The list of passes that the options stand for.
#pragma once

#include "api/option_table.hpp"

namespace CONIFY_NAMESPACE {

std::string pass_list(const Request& request);

}  // namespace CONIFY_NAMESPACE
