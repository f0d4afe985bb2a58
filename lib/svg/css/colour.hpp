// CSS colours.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

constexpr std::uint32_t black_rgb = 0, white_rgb = 0xFFFFFF;

// With neither `rgb` nor `wide`, it is currentColor.
struct Colour {
  std::optional<std::uint32_t> rgb = black_rgb;
  double alpha = 1;
  // A colour that sRGB cannot hold, as it is written but opaque. Then `rgb` is its fallback.
  std::string wide{};

  bool is_current() const { return !rgb && wide.empty(); }
  bool operator==(const Colour&) const = default;
};

// Nothing if it is no colour, or one that is computed from others.
std::optional<Colour> parse_colour(std::string_view text);

// Whether it is valid, but only a browser knows its value: a system colour, or a computed one.
bool is_browsers_colour(std::string_view text);

// Without its alpha, and in sRGB if it has a value there.
std::string spelled_colour(const Colour& colour);

// A number or a percentage, brought into the range from 0 to 1.
std::optional<double> parse_opacity(std::string_view text);

}  // namespace CONIFY_NAMESPACE
