// The writer of an icon font.
#pragma once

#include "conify/convert.hpp"
#include "stream/icon.hpp"

namespace CONIFY_NAMESPACE {

// In font units.
struct IconMetrics {
  int em, descent;
};

// The view's height becomes the em. The tolerance is in font units. Throws if the icon is too wide.
void to_font_units(Icon& icon, IconMetrics metrics, double tolerance);

// Of icons that are in font units. Smooth nodes go wherever that saves points.
Conversion write_icon_font(std::vector<NamedIcon> icons, IconMetrics metrics,
                           const Options& options);

}  // namespace CONIFY_NAMESPACE
