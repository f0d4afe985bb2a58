// One outline of the preview, as the JSON that page.js draws.
#pragma once

#include "conify/passes.hpp"

namespace CONIFY_NAMESPACE {

// `note` is what the conversion has to say of the outline; a `kept` one is shown unchanged.
std::string preview_entry(const std::string& file, const Outline& before, const Outline& after,
                          const Pipeline& pipeline, bool kept, const std::string& note);

}  // namespace CONIFY_NAMESPACE
