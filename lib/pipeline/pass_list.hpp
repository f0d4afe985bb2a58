// Pass lists as users write them.
#pragma once

#include <span>

#include "conify/passes.hpp"

namespace CONIFY_NAMESPACE {

// A pass in a list, before it is looked up and its settings are checked.
struct PassCall {
  std::string name;
  std::vector<Setting> settings{};
};

// Reads "a,b(key=value,...)". Both throw an Error that names the pass.
std::vector<PassCall> read_pass_list(std::string_view text);
Pipeline pipeline_of(std::span<const PassCall> calls, const Registry& registry);

}  // namespace CONIFY_NAMESPACE
