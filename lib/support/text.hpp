// ASCII and UTF-8 helpers that ignore the locale.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conify/export.h"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }

// A character of a CSS identifier or a pass name.
constexpr bool is_word(char c) {
  return is_letter(c) || is_digit(c) || c == '-' || c == '_' || !is_ascii(c);
}

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return ranges::find(choices, text) != choices.end();
}

constexpr std::string_view between(const char* begin, const char* end) {
  return {begin, static_cast<std::size_t>(end - begin)};
}

std::string_view trim(std::string_view text);
std::string lowercase(std::string_view text);

// The trimmed parts between the separators.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string joined(const std::vector<std::string>& parts, std::string_view separator);

// "a, b or c"
std::string either_of(std::vector<std::string> choices);

// The parts between runs of white space.
std::vector<std::string_view> words(std::string_view text);

// In quotes, and cut short if it is long; for messages.
std::string in_quotes(std::string_view text);

// A whole string of digits in the base.
std::optional<unsigned> parse_unsigned(std::string_view text, int base = 10);

// Half of a character in UTF-16.
constexpr bool is_surrogate(char32_t code) { return code >= 0xD800 && code < 0xE000; }
constexpr bool is_unicode_scalar(char32_t code) { return code <= 0x10FFFF && !is_surrogate(code); }

void append_utf8(std::string& out, char32_t code);

// Takes one character off the front; nothing, and no move, if it is not UTF-8.
std::optional<char32_t> take_utf8(std::string_view& text);

// The text itself if it is UTF-8, else the text read as Latin-1.
std::string as_utf8(std::string_view text);

// Whether the character would break a line, steer a terminal, or reorder the text around it.
constexpr bool is_control(char32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0x61C || code == 0x200E ||
         code == 0x200F || (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x206F);
}

// With escapes such as \n, \x1B and \u202E for control characters, and for bytes that are no UTF-8.
std::string printable(std::string_view text);

// Safe as XML or HTML text and as an attribute value in double quotes.
std::string escape_xml(std::string_view text);

// Replaces each %XX by its byte.
std::string percent_decoded(std::string_view text);

// Numbers the lines of a text whose offsets are asked for in rising order. LF, CR and CRLF all
// end a line.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : text_(text), has_cr_(contains(text, "\r")) {}
  int line_at(std::size_t offset);

 private:
  std::string_view text_;
  bool has_cr_;
  std::size_t at_ = 0;
  int line_ = 1;
};

}  // namespace CONIFY_NAMESPACE
