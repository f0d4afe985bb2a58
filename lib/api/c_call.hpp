// Calling the function of a pass that is written in C.
#pragma once

#include "conify/passes.hpp"
#include "conify/plugin.h"

namespace CONIFY_NAMESPACE {

inline std::string text_of(const char* text) { return text != nullptr ? text : ""; }

struct CFunction {
  int (*run)(conify_call*);
  void* data;
  std::shared_ptr<void> library;  // keeps its code loaded
};

Outline run_c_pass(const CFunction& function, Outline outline, PassContext& context);

// Calls it with each outline, and returns the plan that it sets.
std::any survey_by_c_pass(const CFunction& function, const Drawing& drawing,
                          const PassOptions& options);

}  // namespace CONIFY_NAMESPACE
