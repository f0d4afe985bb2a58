// Lengths, transforms and viewBoxes.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {

// The values that a length may take: it can depend on the viewer, on animation, or on which `use`
// draws the element.
struct Range {
  double low = 0, high = 0;

  bool is_exact() const { return low == high; }
  bool operator==(const Range&) const = default;
};

constexpr Range exactly(double value) { return {value, value}; }
constexpr Range unbounded{0, infinity};
constexpr Range unite(Range a, Range b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

// What relative lengths are relative to.
struct LengthBasis {
  Range percent, font_size, root_font_size;
  Range window;  // either side of the outermost viewport
};

// In user units. Nothing if the text is no length; unbounded if it is computed, as by calc().
std::optional<Range> parse_length(std::string_view text, const LengthBasis& basis);

// The value of a transform attribute; nothing if it has an error.
std::optional<Affine> parse_transform(std::string_view text);

struct CssTransform {
  bool is_valid = true;
  std::optional<Affine> matrix{};  // nothing if it has depth, or depends on a box or the viewer
};

// Of a value in lower case. Unlike the attribute it needs units and commas.
CssTransform parse_css_transform(std::string_view text, const LengthBasis& basis);

// An angle of CSS. It needs a unit, unless it is 0 or `may_be_bare`.
std::optional<double> parse_degrees(std::string_view text, bool may_be_bare = false);

// The most that a CSS transform can magnify; infinity if that cannot be told.
double css_magnification(std::string_view text);

// Nothing unless it has an area.
std::optional<Box> parse_view_box(std::string_view text);

// Maps the viewBox into a viewport at the origin, by the value of preserveAspectRatio.
Affine fit_view_box(const Box& view, Point viewport, std::string_view aspect);

// What each url(...) in a value points to.
std::vector<std::string_view> urls_in(std::string_view value);

}  // namespace CONIFY_NAMESPACE
