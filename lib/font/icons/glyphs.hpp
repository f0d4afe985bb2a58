// From an icon to TrueType's records.
#pragma once

#include "stream/icon.hpp"

namespace CONIFY_NAMESPACE {

// In font units.
struct IconMetrics {
  int em, descent;
};

struct LayerRecord {
  std::string record;
  std::optional<std::uint32_t> rgba;
};

struct IconGlyph {
  int advance = 0;
  std::string record{};
  std::vector<LayerRecord> layers{};
  double error = 0;
  std::size_t curves_in = 0, curves_out = 0;
};

// The view's height becomes the em. Throws if the tolerance, in font units, cannot be met.
// Smooth nodes go wherever that saves points.
IconGlyph glyph_of_icon(Icon icon, IconMetrics metrics, double tolerance);

}  // namespace CONIFY_NAMESPACE
