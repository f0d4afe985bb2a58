// Reading files, telling their formats, and parsing the values of options.

#include "conify/convert.hpp"
#include "font/container.hpp"
#include "ir/ir.hpp"
#include "support/attempt.hpp"
#include "support/encoding.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"
#include "svg/xml/prescan.hpp"
#include "system/files.hpp"

namespace CONIFY_NAMESPACE {

Result<std::string> read_file(const std::string& path) {
  return attempt([&] { return system::read_whole(path); }, path);
}

std::optional<InputFormat> detect_format(std::string_view start) {
  if (is_font(start)) return InputFormat::font;
  const std::string text = decode_start(start);
  if (trim(text).starts_with('<')) {
    const auto root = root_name(text);
    if (!root) return std::nullopt;
    return root->substr(root->find(':') + 1) == "svg" ? InputFormat::svg : InputFormat::unknown;
  }
  const std::optional<bool> ir = is_ir(text);
  if (!ir || (!*ir && start.size() < 64)) return std::nullopt;
  return *ir ? InputFormat::ir : InputFormat::unknown;
}

Result<Tolerance> parse_tolerance(std::string_view text) {
  const std::string_view given = trim(text);
  const bool percent = given.ends_with('%');
  const auto value = parse_number(given.substr(0, given.size() - (percent ? 1 : 0)));
  if (value && *value > 0) return Tolerance{*value, percent};
  return Diagnostic{
      .message = fmt::format("the tolerance must be a positive number, as in 0.5 or 0.1%, not {}",
                             in_quotes(text)),
      .code = Code::invalid_argument};
}

Result<OutputFormat> parse_format(std::string_view text) {
  if (text == "svg") return OutputFormat::svg;
  if (text == "ttf") return OutputFormat::ttf;
  if (text == "ir") return OutputFormat::ir;
  if (text == "json") return OutputFormat::json;
  return Diagnostic{
      .message = fmt::format("the format must be svg, ttf, ir or json, not {}", in_quotes(text)),
      .code = Code::invalid_argument};
}

Result<std::vector<Variation>> parse_variations(std::string_view text) {
  std::vector<Variation> variations;
  for (const std::string_view item : split(text, ',')) {
    const std::vector<std::string_view> sides = split(item, '=');
    const auto value = parse_number(sides.back());
    if (sides.size() != 2 || sides[0].empty() || !value)
      return Diagnostic{.message = fmt::format("a variation is axis=value, as in wght=700, not {}",
                                               in_quotes(item)),
                        .code = Code::invalid_argument};
    variations.push_back({std::string(sides[0]), *value});
  }
  return variations;
}

}  // namespace CONIFY_NAMESPACE
