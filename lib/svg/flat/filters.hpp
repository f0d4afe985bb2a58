// The filters that leave a drawing flat. Illustrator puts one on the content of each opacity mask.
#pragma once

#include "svg/flat/ink.hpp"

namespace CONIFY_NAMESPACE {

// Like every filter, it also cuts its content off at its region.
struct FlatFilter {
  bool inverts = false;              // black becomes white, and white black
  std::optional<Colour> backdrop{};  // fills the region under the content
};

// Nothing if it does anything else.
std::optional<FlatFilter> read_flat_filter(const Resolved& document, ElementId filter);

// Whether it may paint where its content paints nothing, as a flood does.
bool paints_by_itself(const Resolved& document, ElementId filter);

}  // namespace CONIFY_NAMESPACE
