// Where the fields that conify reads or writes lie in OpenType's tables, in bytes.
#pragma once

#include <cstddef>

namespace conify::field {

namespace head {
constexpr std::size_t flags = 16, units_per_em = 18, box = 36, style = 44, long_offsets = 50,
                      glyph_format = 52, size = 54;
}

// Of hhea and vhea. The extremes are the largest advance, the two least bearings, and the extent.
namespace metrics_header {
constexpr std::size_t extremes = 10, caret_rise = 18, caret_run = 20, full_metrics = 34, size = 36;
}

namespace gvar {
constexpr std::size_t size = 20;
}

namespace maxp {
constexpr std::size_t glyphs = 4, short_size = 6, points = 6, contours = 8, composite_points = 10,
                      composite_contours = 12, zones = 14, stack = 24, components = 28, depth = 30,
                      size = 32;
}

namespace os2 {
constexpr std::size_t average_width = 2, weight = 4, width = 6, selection = 62, win_ascent = 74,
                      win_descent = 76, size = 78;
}

namespace post {
constexpr std::size_t italic_angle = 4, size = 32;
}

}  // namespace conify::field
