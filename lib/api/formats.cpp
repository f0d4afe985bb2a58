#include "api/formats.hpp"

#include "ir/ir.hpp"
#include "json/json_format.hpp"
#include "support/diagnostics.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "svg/svg_format.hpp"
#if CONIFY_FONTS
#include "font/font_formats.hpp"
#endif

namespace CONIFY_NAMESPACE {

const std::vector<Format>& formats() {
  static const std::vector<Format> table = [] {
    std::vector<Format> rows{svg_format(), glyph_files_format()};
#if CONIFY_FONTS
    rows.push_back(font_format());
    rows.push_back(truetype_format());
    rows.push_back(woff2_format());
#endif
    rows.push_back(ir_format());
    rows.push_back(json_format());
    return rows;
  }();
  return table;
}

namespace {

struct Sniffed {
  const Format* format = nullptr;
  Likeness likeness;
};

// The format that the start resembles, among the binary ones or the others.
Sniffed sniff(std::string_view start, bool binary) {
  Sniffed none;
  for (const Format& format : formats()) {
    if (format.sniff == nullptr || format.binary != binary) continue;
    const Likeness likeness = format.sniff(start);
    if (likeness.resembles) return {&format, likeness};
    if (!likeness.is) none.likeness.is.reset();
  }
  return none;
}

bool has_extension(const Format& format, std::string_view extension) {
  return ranges::find(format.extensions, extension) != format.extensions.end();
}

}  // namespace

const Format& format_of(OutputFormat output) {
  for (const Format& format : formats())
    if (format.output == output) return format;
  throw Error(Code::invalid_argument, "this conify is built without the output format");
}

InputFormat input_format_by_extension(std::string_view extension) {
  for (const Format& format : formats())
    if (format.open != nullptr && has_extension(format, extension)) return format.input;
  return InputFormat::unknown;
}

std::optional<OutputFormat> output_format_by_extension(std::string_view extension) {
  for (const Format& format : formats())
    if (format.output && has_extension(format, extension)) return format.output;
  return std::nullopt;
}

std::vector<std::string> output_format_names() {
  std::vector<std::string> names;
  for (const Format& format : formats())
    if (!format.name.empty()) names.emplace_back(format.name);
  return names;
}

Result<OutputFormat> parse_format(std::string_view text) {
  for (const Format& format : formats())
    if (format.output && !text.empty() && format.name == text) return *format.output;
  return coded(Code::invalid_argument, "the format must be " + either_of(output_format_names()) +
                                           ", not " + in_quotes(text));
}

std::optional<InputFormat> detect_format(std::string_view start) {
  constexpr std::size_t longest_signature = 64;
  Sniffed found = sniff(start, true);
  if (found.format == nullptr) found = sniff(decode_start(start), false);
  if (!found.likeness.is || (found.format == nullptr && start.size() < longest_signature))
    return std::nullopt;
  return found.format != nullptr && *found.likeness.is ? found.format->input : InputFormat::unknown;
}

std::pair<const Format*, DecodedText> recognize(std::string bytes) {
  if (const Format* format = sniff(bytes, true).format)
    return {format, DecodedText{std::move(bytes), {}}};
  DecodedText decoded = decode_text(std::move(bytes));
  if (const Format* format = sniff(without_byte_order_mark(decoded.text), false).format)
    return {format, std::move(decoded)};
  std::vector<std::string> known;
  for (const Format& format : formats())
    if (format.open != nullptr) known.emplace_back(format.description);
  throw Error(Code::unknown_format, "unknown format: this is not " + either_of(known));
}

}  // namespace CONIFY_NAMESPACE
