// Where the fields that conify reads or writes lie in OpenType's tables, in bytes.
#pragma once

#include <cstddef>

namespace conify::field {

namespace head {
constexpr std::size_t units_per_em = 18, box = 36, long_offsets = 50, glyph_format = 52, size = 54;
}

// Of hhea and vhea. The extremes are the largest advance, the two least bearings, and the extent.
namespace metrics_header {
constexpr std::size_t extremes = 10, full_metrics = 34, size = 36;
}

namespace maxp {
constexpr std::size_t short_size = 6, points = 6, contours = 8, composite_points = 10,
                      composite_contours = 12, zones = 14, components = 28, depth = 30, size = 32;
}

namespace post {
constexpr std::size_t size = 32;
}

}  // namespace conify::field
