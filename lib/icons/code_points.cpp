#include "icons/code_points.hpp"

#include "conify/result.hpp"
#include "support/encoding.hpp"
#include "support/json.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct PrivateUseArea {
  char32_t first, last;
};

constexpr PrivateUseArea private_use_areas[] = {
    {0xE000, 0xF8FF}, {0xF0000, 0xFFFFD}, {0x100000, 0x10FFFD}};

class MapReader {
 public:
  explicit MapReader(std::string_view text) : text_(text), in_(text) {}

  CodePoints read() && {
    CodePoints map;
    expect('{');
    for (bool is_first = true; !takes('}'); is_first = false) {
      if (!is_first) expect(',');
      const std::string name = read_string();
      expect(':');
      if (!map.emplace(name, read_code(name)).second) fail(in_quotes(name) + " stands twice");
    }
    in_.skip_space();
    if (!in_.done()) fail("there is more after its end");
    return map;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw Error(Code::damaged_map, "the map of code points is damaged: " + cause,
                LineCounter(text_).line_at(text_.size() - in_.rest().size()));
  }

  bool takes(char wanted) {
    in_.skip_space();
    return in_.take(wanted);
  }

  void expect(char wanted) {
    if (!takes(wanted))
      fail(fmt::format("expected {} {}", wanted,
                       in_.done() ? "at its end" : "before " + in_quotes(in_.rest())));
  }

  char32_t read_code(const std::string& name) {
    in_.skip_space();
    const auto code = parse_unsigned(in_.take_while([](char c) { return is_word(c) || c == '.'; }));
    if (!code || *code <= ' ' || !is_unicode_scalar(*code))
      fail("the value of " + in_quotes(name) + " is no code point as a decimal number");
    return *code;
  }

  char32_t read_utf16_unit() {
    std::string digits;
    while (digits.size() < 4 && !in_.done()) digits += in_.take();
    const auto unit = parse_unsigned(digits, 16);
    if (!unit) fail("a name has a wrong escape");
    return *unit;
  }

  char32_t read_escape() {
    constexpr std::string_view letters = "\"\\/bfnrt", meanings = "\"\\/\b\f\n\r\t";
    for (std::size_t i = 0; i < letters.size(); ++i)
      if (in_.take(letters[i])) return static_cast<char32_t>(meanings[i]);
    if (!in_.take('u')) fail("a name has a wrong escape");
    const char32_t high = read_utf16_unit();
    if (!is_surrogate(high)) return high;
    const char32_t low = in_.take('\\') && in_.take('u') ? read_utf16_unit() : 0;
    const auto whole = from_surrogates(high, low);
    if (!whole) fail("a name has half of a character");
    return *whole;
  }

  std::string read_string() {
    expect('"');
    std::string text;
    while (!in_.take('"')) {
      if (in_.done() || in_.peek() == '\n') fail("a name does not end");
      if (in_.take('\\')) {
        append_utf8(text, read_escape());
      } else {
        text += in_.take();
      }
    }
    return as_utf8(text);
  }

  std::string_view text_;
  Scanner in_;
};

char32_t private_code_after(char32_t code) {
  for (const PrivateUseArea& area : private_use_areas)
    if (code < area.last) return std::max<char32_t>(code + 1, area.first);
  throw Error(Code::past_limit, "the map of code points has used up the private use areas");
}

}  // namespace

CodePoints read_code_points(std::string_view json) {
  return MapReader(without_byte_order_mark(json)).read();
}

std::string code_points_json(const CodePoints& map) {
  std::vector<std::string> lines;
  for (const auto& [name, code] : map)
    lines.push_back(fmt::format("  {}: {}", json::string(name), static_cast<unsigned>(code)));
  return "{\n" + joined(lines, ",\n") + "\n}\n";
}

void assign_code_points(const std::vector<std::string>& names, CodePoints& map) {
  char32_t highest = 0;
  for (const auto& [name, code] : map)
    for (const PrivateUseArea& area : private_use_areas)
      if (code >= area.first && code <= area.last) highest = std::max(highest, code);
  for (const std::string& name : names) {
    if (map.contains(name)) continue;
    highest = private_code_after(highest);
    map.emplace(name, highest);
  }
}

}  // namespace CONIFY_NAMESPACE
