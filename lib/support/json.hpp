// The values of JSON, as text.
#pragma once

#include <fmt/format.h>

#include "conify/point.hpp"
#include "support/text.hpp"

namespace conify::json {

// JSON has no infinity.
inline std::string number(double value) {
  return std::isfinite(value) ? fmt::format("{}", value + 0.0) : "null";
}

inline std::string point(Point p) { return '[' + number(p.x) + ", " + number(p.y) + ']'; }

template <class Items, class Spell>
std::string list(const Items& items, Spell spell, std::string_view separator = ", ") {
  std::string text = "[";
  for (const auto& item : items) text.append(text.size() > 1 ? separator : "").append(spell(item));
  return text + ']';
}

// Also safe inside an HTML script element.
inline std::string string(std::string_view value) {
  std::string text = "\"";
  for (const char c : as_utf8(value)) {
    const bool plain = static_cast<unsigned char>(c) >= ' ' && !contains("\"\\<>&", {&c, 1});
    text += plain ? std::string(1, c) : fmt::format("\\u{:04x}", static_cast<int>(c));
  }
  return text + '"';
}

}  // namespace conify::json
