// One outline of the preview, as the JSON that page.js draws.
#pragma once

#include "conify/passes.hpp"

namespace CONIFY_NAMESPACE {

// What the output's path data reads back as.
struct Printed {
  std::vector<Contour> contours;
  double error;
};

// `note` is what the conversion has to say of the outline. If nothing is written, it is shown
// unchanged.
std::string preview_entry(const std::string& file, const Outline& before, const Outline& after,
                          const Pipeline& pipeline, const std::optional<Printed>& written,
                          const std::string& note);

}  // namespace CONIFY_NAMESPACE
