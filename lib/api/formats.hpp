// The table of formats, and looking things up in it.
#pragma once

#include "stream/format.hpp"

namespace CONIFY_NAMESPACE {

const std::vector<Format>& formats();

// Throws if this build cannot write it.
const Format& format_of(OutputFormat output);

// It may refer to the options' writer.
Format format_of(const WriteOptions& options);

// By an extension in lower case, with its dot.
InputFormat input_format_by_extension(std::string_view extension);

// The first of a registry's readers or writers that has it, or null.
template <class Plugin>
std::shared_ptr<const Plugin> with_extension(const std::vector<std::shared_ptr<const Plugin>>& all,
                                             std::string_view extension) {
  const auto found = ranges::find_if(all, [&](const auto& each) {
    return ranges::find(each->extensions, extension) != each->extensions.end();
  });
  return found != all.end() ? *found : nullptr;
}

// Those that --to takes.
std::vector<std::string> output_format_names(const Registry& registry = {});

// Both set the format, and the writer if it is one of the registry's. False if there is none.
bool choose_format(std::string_view name, const Registry& registry, WriteOptions& options);
bool choose_format_by_extension(std::string_view extension, const Registry& registry,
                                WriteOptions& options);

// Which of the options' readers takes a file that starts so, by its name or its content. Null if
// none does, or if it is surely of a built-in format.
const FormatReader* reader_for(std::string_view start, const ReadOptions& options);

// The only reader that cannot tell its files, if no built-in one would take this one either.
const FormatReader* reader_of_last_resort(std::string_view start, const ReadOptions& options);

// The reader for a whole file, and the file as that reader wants it. Throws if there is none.
std::pair<const Format*, DecodedText> recognize(std::string bytes, const ReadOptions& options);

// By its name: a UFO, a design space or a Glyphs file, which a font is built from.
bool is_font_source(std::string_view path);
constexpr std::string_view advice_for_font_sources =
    "this is a font's source, and conify reads built fonts; to reshape it while it is built, run "
    "fontmake with --filter 'conify.ufo2ft::ConifyFilter(lambda_=2)' from the Python package";

}  // namespace CONIFY_NAMESPACE
