// Every limit on input, in one place. docs/limits.md states them for users.
#pragma once

#include <cstddef>

namespace conify::limits {

constexpr std::size_t file_bytes = std::size_t{256} << 20;  // also after unzipping
constexpr std::size_t telling_start = 1024;  // the bytes that a format is recognized by
constexpr std::size_t nesting = 1024;
constexpr std::size_t elements = 2'000'000;
constexpr std::size_t attributes = 512;  // tinyxml2 takes quadratic time in them
constexpr std::size_t entity_bytes = std::size_t{64} << 20;
constexpr int entity_depth = 32;
constexpr int css_nesting = 32;
constexpr std::size_t style_steps = 50'000'000;
constexpr std::size_t component_depth = 16, components = 1000;  // of one TrueType glyph
constexpr std::size_t charstring_operators = 1'000'000;         // of one CFF glyph
constexpr std::size_t woff2_bytes = std::size_t{30} << 20;      // unpacked; fixed in FreeType
constexpr double coordinate = 1e14;
constexpr double tolerance = 1e-30;
constexpr double relative_tolerance = 1e-12;  // of the largest coordinate; doubles resolve 1e-16
constexpr std::size_t segments_per_curve = 4096;
constexpr std::size_t glyph_masters = 512;
// To keep strokes, each piece of an outline is compared with those near it. This many are allowed
// on average, and a small outline may take as long as one of `stroke_pieces`.
constexpr std::size_t stroke_neighbours = 200, stroke_pieces = 10'000;
// The same to keep joins, among all shapes of a figure.
constexpr std::size_t join_neighbours = 500, join_pieces = 20'000;
// Of one region: a fixed number, and some more for each of its curves.
struct Allowance {
  std::size_t fixed, per_curve;

  constexpr std::size_t for_curves(std::size_t count) const { return fixed + per_curve * count; }
};
constexpr Allowance crossings{1'000'000, 10};
constexpr Allowance region_pieces{2'000'000, 200};         // into which its curves are halved
constexpr Allowance region_comparisons{50'000'000, 2000};  // of two such pieces
constexpr Allowance close_pieces{4'000'000, 400};          // pairs of them that nearly touch
constexpr std::size_t dashes = 100'000;                    // of one stroke
// Of a flattened document, with each `use` expanded: elements and segments, and their depth.
constexpr std::size_t flattened_items = 2'000'000, flattened_nesting = 256;
constexpr std::size_t group_areas = 256;  // into which a translucent group of an icon is cut

}  // namespace conify::limits
