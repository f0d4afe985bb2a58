// What remove-overlaps, outline-strokes and offset share.
#pragma once

#include "conify/passes.hpp"
#include "regions/narrows.hpp"
#include "regions/union.hpp"

namespace CONIFY_NAMESPACE {

// Of the budget. The rest is better left to the last fit, whose count of segments depends on it.
inline double region_limit(const PassContext& context) {
  constexpr double share = 0.5;
  return share * context.budget;
}

inline Outline with_region(Outline outline, regions::Region region, PassContext& context) {
  if (region.flaw) context.warnings.push_back(regions::describe_flaw(*region.flaw));
  outline.contours = std::move(region.contours);
  regions::add_nodes_at_narrows(outline.contours, context.remaining, context.next_fit);
  context.spent = region.error;
  return outline;
}

inline Outline with_warning(Outline outline, std::string_view reason, PassContext& context) {
  context.warnings.push_back("it is left as it is: " + std::string(reason));
  return outline;
}

}  // namespace CONIFY_NAMESPACE
