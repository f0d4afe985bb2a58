// CSS colours, read as far as it takes to tell whether two are the same.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

struct Colour {
  std::string opaque;  // without its alpha; in hex if it is black, white or given by its channels
  double alpha = 1;
  bool operator==(const Colour&) const = default;
};

// One of CSS Color 4, in lower case.
bool is_colour_name(std::string_view value);

// Without its alpha. Nothing if it is currentColor, or lies in a space other than sRGB.
std::optional<std::uint32_t> rgb_of(const Colour& colour);

// Nothing if it is no colour.
std::optional<Colour> parse_colour(std::string_view text);

// A number or a percentage, brought into the range from 0 to 1.
std::optional<double> parse_opacity(std::string_view text);

}  // namespace CONIFY_NAMESPACE
