#include "icons/code_points.hpp"

#include <nlohmann/json.hpp>

#include "conify/result.hpp"
#include "support/encoding.hpp"
#include "support/json.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct PrivateUseArea {
  char32_t first, last;
};

constexpr PrivateUseArea private_use_areas[] = {
    {0xE000, 0xF8FF}, {0xF0000, 0xFFFFD}, {0x100000, 0x10FFFD}};

char32_t private_code_after(char32_t code) {
  for (const PrivateUseArea& area : private_use_areas)
    if (code < area.last) return std::max<char32_t>(code + 1, area.first);
  throw Error(Code::past_limit, "the map of code points has used up the private use areas");
}

}  // namespace

CodePoints read_code_points(std::string_view json) {
  using Event = nlohmann::json::parse_event_t;
  const std::string text = as_utf8(decode_text(std::string(json)).text);
  CodePoints map;
  std::string name;
  const auto fail = [&](const std::string& cause, std::size_t offset) {
    throw Error(Code::damaged_map, "the map of code points is damaged: " + cause,
                LineCounter(text).line_at(offset));
  };
  const auto take = [&](int depth, Event event, const nlohmann::json& item) {
    if (event == Event::key) name = item.get<std::string>();
    if (depth == 0 && event != Event::object_start && event != Event::object_end)
      fail("it is no object of names and numbers", 0);
    if (depth == 0 || event == Event::key) return true;
    const auto code = item.is_number_unsigned() ? item.get<std::uint64_t>() : 0;
    if (code <= ' ' || code > 0x10FFFF || is_surrogate(static_cast<char32_t>(code)))
      fail("the value of " + in_quotes(name) + " is no code point as a decimal number",
           text.rfind('"' + name + '"'));
    if (!map.emplace(name, code).second)
      fail(in_quotes(name) + " stands twice", text.rfind('"' + name + '"'));
    return true;
  };
  try {
    std::ignore = nlohmann::json::parse(text, take);
  } catch (const nlohmann::json::parse_error& error) {
    const std::string message = error.what();
    fail(message.substr(message.find(": ") + 2), error.byte - 1);
  } catch (const nlohmann::json::out_of_range&) {
    fail("a number is too large", text.rfind('"' + name + '"'));
  }
  return map;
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
