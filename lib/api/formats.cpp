#include "api/formats.hpp"

#include "ir/ir.hpp"
#include "json/json_format.hpp"
#include "plugins/reading.hpp"
#include "plugins/writing.hpp"
#include "support/diagnostics.hpp"
#include "support/limits.hpp"
#include "support/paths.hpp"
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
  Recognition recognition;
};

// The format that the start resembles, among the binary ones or the others.
Sniffed sniff(std::string_view start, bool binary) {
  Sniffed none;
  for (const Format& format : formats()) {
    if (format.sniff == nullptr || format.binary != binary) continue;
    const Recognition recognition = format.sniff(start);
    if (recognition.resembles) return {&format, recognition};
    if (!recognition.is) none.recognition.is.reset();
  }
  return none;
}

Sniffed sniff(std::string_view start) {
  const Sniffed found = sniff(start, true);
  return found.format != nullptr ? found : sniff(decode_start(start), false);
}

bool choose_writer(std::shared_ptr<const FormatWriter> writer, WriteOptions& options) {
  if (writer == nullptr) return false;
  options.format = OutputFormat::plugin;
  options.writer = std::move(writer);
  return true;
}

bool choose_built_in(OutputFormat format, WriteOptions& options) {
  options.format = format;
  options.writer.reset();
  return true;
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

Format format_of(const WriteOptions& options) {
  if (options.writer) return format_by(*options.writer);
  if (options.format == OutputFormat::plugin)
    throw Error(Code::invalid_argument, "the format is a plugin's, but no writer is given");
  return format_of(options.format);
}

InputFormat input_format_by_extension(std::string_view extension) {
  for (const Format& format : formats())
    if (format.open != nullptr && has_extension(format, extension)) return format.input;
  return InputFormat::unknown;
}

bool choose_format_by_extension(std::string_view extension, const Registry& registry,
                                WriteOptions& options) {
  for (const Format& format : formats())
    if (format.output && has_extension(format, extension))
      return choose_built_in(*format.output, options);
  return choose_writer(with_extension(registry.writers(), extension), options);
}

bool choose_format(std::string_view name, const Registry& registry, WriteOptions& options) {
  for (const auto& writer : registry.writers())
    if (writer->name == name) return choose_writer(writer, options);
  const Result<OutputFormat> format = parse_format(name);
  return format && choose_built_in(*format, options);
}

std::vector<std::string> output_format_names(const Registry& registry) {
  std::vector<std::string> names;
  for (const Format& format : formats())
    if (!format.name.empty()) names.emplace_back(format.name);
  for (const auto& writer : registry.writers()) names.push_back(writer->name);
  return names;
}

bool is_font_source(std::string_view path) {
  return is_one_of(lowercase(paths::extension(path.substr(0, path.find_last_not_of('/') + 1))),
                   {".ufo", ".ufoz", ".glif", ".designspace", ".glyphs", ".glyphspackage"});
}

Result<OutputFormat> parse_format(std::string_view text) {
  for (const Format& format : formats())
    if (format.output && !text.empty() && format.name == text) return *format.output;
  return coded(Code::invalid_argument, "the format must be " + either_of(output_format_names()) +
                                           ", not " + in_quotes(text));
}

std::optional<InputFormat> detect_format(std::string_view start) {
  constexpr std::size_t longest_signature = 64;
  const Sniffed found = sniff(start);
  if (!found.recognition.is || (found.format == nullptr && start.size() < longest_signature))
    return std::nullopt;
  return found.format != nullptr && *found.recognition.is ? found.format->input
                                                          : InputFormat::unknown;
}

const FormatReader* reader_for(std::string_view start, const ReadOptions& options) {
  if (options.readers.empty() ||
      detect_format(start.substr(0, limits::telling_start)).value_or(InputFormat::unknown) !=
          InputFormat::unknown)
    return nullptr;
  if (const auto named = with_extension(options.readers, lowercase(paths::extension(options.name))))
    return named.get();
  for (const auto& reader : options.readers)
    if (is_recognized_by(*reader, start)) return reader.get();
  return nullptr;
}

const FormatReader* reader_of_last_resort(std::string_view start, const ReadOptions& options) {
  std::vector<const FormatReader*> unsure;
  for (const auto& reader : options.readers)
    if (!reader->recognizes) unsure.push_back(reader.get());
  if (unsure.size() != 1) return nullptr;
  const Sniffed found = sniff(start.substr(0, limits::telling_start));
  const bool may_be_built_in = found.format != nullptr && found.recognition.is != false;
  return may_be_built_in ? nullptr : unsure[0];
}

std::pair<const Format*, DecodedText> recognize(std::string bytes, const ReadOptions& options) {
  if (const Format* format = sniff(bytes, true).format)
    return {format, DecodedText{std::move(bytes)}};
  DecodedText decoded = decode_text(std::move(bytes));
  if (const Format* format = sniff(without_byte_order_mark(decoded.text), false).format)
    return {format, std::move(decoded)};
  std::vector<std::string> known;
  for (const Format& format : formats())
    if (format.open != nullptr) known.emplace_back(format.description);
  for (const auto& reader : options.readers) known.push_back(reader->name);
  throw Error(Code::unknown_format, "unknown format: this is not " + either_of(known));
}

}  // namespace CONIFY_NAMESPACE
