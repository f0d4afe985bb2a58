// Reading and writing documents, through the table of formats.
#include "api/formats.hpp"
#include "api/route.hpp"
#include "plugins/reading.hpp"
#include "stream/drawing_source.hpp"
#include "support/format.hpp"
#include "support/gzip.hpp"
#include "support/limits.hpp"
#include "support/paths.hpp"
#include "support/text.hpp"
#include "system/files.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A page or a component, which users hope to have the drawings in converted.
bool is_web_source(std::string_view input, const std::string& name) {
  constexpr std::string_view doctype = "<!doctype html";
  const std::string_view start = input.substr(0, limits::telling_start);
  return is_one_of(lowercase(paths::extension(name)),
                   {".html", ".htm", ".vue", ".jsx", ".tsx", ".svelte", ".astro"}) ||
         lowercase(trim(start).substr(0, doctype.size())) == doctype ||
         (detect_format(start) == InputFormat::unknown && contains(input, "<svg"));
}

std::pair<InputFormat, std::unique_ptr<Source>> open_source(std::string input,
                                                            const ReadOptions& options) {
  const FormatReader* reader = reader_for(input, options);
  if (reader == nullptr) reader = reader_of_last_resort(input, options);
  if (reader != nullptr) return {InputFormat::plugin, read_by(*reader, std::move(input), options)};
  auto [format, content] = recognize(std::move(input), options);
  return {format->input, format->open(std::move(content), options)};
}

OpenDocument open_document(std::string input, const ReadOptions& options) {
  if (input.empty()) throw Error(Code::unknown_format, "the file is empty");
  if (input.size() > limits::file_bytes)
    throw Error(Code::past_limit,
                fmt::format("the file is past the size limit of {} MiB", limits::file_bytes >> 20));
  const std::size_t size = input.size();
  std::string zipped = is_gzip(input) ? input : "";
  const bool is_page = is_web_source(input, options.name);
  try {
    auto [format, source] = open_source(std::move(input), options);
    for (Diagnostic& warning : source->warnings) warning.file = options.name;
    return {options.name, format, std::move(source), std::move(zipped), size};
  } catch (const Error& error) {
    const Code code = error.diagnostic().code;
    if (code == Code::unknown_format && is_font_source(options.name))
      throw Error(code, std::string(advice_for_font_sources));
    if (!is_page || (code != Code::malformed_svg && code != Code::unknown_format)) throw;
    throw Error(code,
                "this is no SVG file, and inline SVG in HTML, Vue or JSX is not read; convert the "
                ".svg files before they are inlined, or give each path to convertPath of the npm "
                "package");
  }
}

}  // namespace

Result<Document> Document::read(std::string input, const ReadOptions& options) {
  return attempt(
      [&] {
        return Document(std::make_shared<State>(State{open_document(std::move(input), options)}));
      },
      options.name);
}

InputFormat Document::format() const { return state_->format; }
const std::vector<Diagnostic>& Document::warnings() const { return state_->source->warnings; }
std::size_t Document::size() const { return state_->source->size(); }

Result<Processed> Document::outline(std::size_t index) const {
  return attempt(
      [&] {
        if (index >= size())
          throw Error(Code::invalid_argument, fmt::format("there is no outline {}", index));
        const Source& source = *state_->source;
        Processed loaded;
        loaded.outline =
            at_outline(source, index, [&] { return source.load(index, loaded.warnings); });
        for (Diagnostic& warning : loaded.warnings) {
          warning = located(source, index, warning);
          warning.file = state_->name;
        }
        return loaded;
      },
      state_->name);
}

Result<Drawing> Document::drawing() const {
  return attempt([&] {
    Drawing all = drawing_on(state_->source->canvas);
    for (std::size_t i = 0; i < size(); ++i) all.outlines.push_back(outline(i).value().outline);
    return all;
  });
}

Result<Conversion> Document::write(const Drawing& drawing, const WriteOptions& options) const {
  return attempt(
      [&] {
        if (drawing.outlines.size() != size())
          throw Error(Code::invalid_argument,
                      fmt::format("the drawing has {} outlines, but the document {}",
                                  drawing.outlines.size(), size()));
        const Transform given = [&](const Outline& /*before*/, const Running& how) {
          return as_given(drawing.outlines[how.index], how);
        };
        return write_document(*state_,
                              {.source = *state_->source, .transform = given, .options = options});
      },
      state_->name);
}

Result<Conversion> Document::convert(const Options& options) const {
  return attempt([&] { return convert_document(*state_, options); }, state_->name);
}

Result<Conversion> convert(std::string input, const Options& options) {
  const Result<Document> document = Document::read(std::move(input), options.read);
  return document ? document->convert(options) : document.error();
}

Result<Conversion> write(const Drawing& drawing, const WriteOptions& options) {
  return attempt([&] {
    return write_document(
        {}, {.source = DrawingSource(drawing), .transform = as_given, .options = options});
  });
}

Result<std::string> read_file(const std::string& path) {
  return attempt([&] { return system::read_whole(path); }, path);
}

const char* version() { return CONIFY_VERSION; }

}  // namespace CONIFY_NAMESPACE
