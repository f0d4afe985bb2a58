// The values of JSON, as text.
#pragma once

#include "conify/point.hpp"
#include "support/format.hpp"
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
  const std::string valid = as_utf8(value);
  std::string_view rest = valid;
  while (const auto code = take_utf8(rest)) {
    if (is_control(*code) ||
        std::u32string_view(U"\"\\<>&").find(*code) != std::u32string_view::npos) {
      text += fmt::format("\\u{:04x}", static_cast<unsigned>(*code));
    } else {
      append_utf8(text, *code);
    }
  }
  return text + '"';
}

}  // namespace conify::json
