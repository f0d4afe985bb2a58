
#include <utility>

#include "api/document_state.hpp"
#include "api/engine.hpp"
#include "api/font_output.hpp"
#include "ir/ir.hpp"
#include "json/json_writer.hpp"
#include "outline/validation.hpp"
#include "stream/drawing_source.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"
#include "support/gzip.hpp"
#include "support/limits.hpp"
#include "svg/picture.hpp"
#include "svg/splice.hpp"

namespace CONIFY_NAMESPACE {

namespace {

std::unique_ptr<Writer> plain_writer(const Source& source, const WriteOptions& options) {
  switch (options.format) {
    case OutputFormat::svg:
      return picture_writer(source.canvas, source.size());
    case OutputFormat::svg_per_glyph:
      if (!options.sink)
        throw Error(Code::invalid_argument, "a file for each glyph can only be written to a sink");
      return glyph_files_writer(source.canvas);
    case OutputFormat::ir:
      return ir_writer(source.canvas);
    case OutputFormat::json:
      return json_writer(source.canvas);
    default:
      throw Error(Code::unsupported_font, "only a font can be written as a TrueType font");
  }
}

// A writer that makes a new document knows nothing of compression.
Conversion run_zipping(const Source& source, const Transform& transform, Writer& writer,
                       const Options& options, const std::string& file) {
  if (options.write.format != OutputFormat::svg || !options.write.gzip.value_or(false) ||
      dynamic_cast<const SvgSource*>(&source) != nullptr)
    return run_conversion(source, transform, writer, options, file);
  Options whole = options;
  whole.write.sink = nullptr;
  Conversion result = run_conversion(source, transform, writer, whole, file);
  result.output = gzip(result.output);
  if (options.write.sink) options.write.sink({}, std::exchange(result.output, {}));
  return result;
}

Processed as_given(const Outline& outline) {
  require_well_formed(outline);
  if (!(outline.tolerance > 0))
    throw Error(Code::invalid_argument, "its tolerance must be set to a positive distance");
  return {outline, {}};
}

}  // namespace

void Document::State::read(std::string input, const ReadOptions& options) {
  if (input.empty()) throw Error(Code::unknown_format, "the file is empty");
  if (input.size() > limits::file_bytes)
    throw Error(Code::past_limit,
                fmt::format("the file is past the size limit of {} MiB", limits::file_bytes >> 20));
  if (is_font(input)) {
    format = InputFormat::font;
    source = std::make_unique<FontSource>(std::move(input), options);
    return;
  }
  if (is_gzip(input)) zipped = input;
  DecodedText decoded = decode_text(std::move(input));
  std::string_view text = decoded.text;
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  // Whatever looks like XML goes to the SVG reader, which says what is wrong with it.
  if (trim(text).starts_with('<')) {
    format = InputFormat::svg;
    source = std::make_unique<SvgSource>(std::move(decoded), options);
  } else if (is_ir(text).value_or(false)) {
    format = InputFormat::ir;
    source = read_ir(text, options);
  } else {
    throw Error(Code::unknown_format, "unknown format: this is not SVG, a font or conify IR");
  }
}

std::unique_ptr<Writer> Document::State::writer(const WriteOptions& options) const {
  if (format == InputFormat::svg && options.format == OutputFormat::svg)
    return splice_writer(static_cast<const SvgSource&>(*source), zipped, options);
  return plain_writer(*source, options);
}

Conversion Document::State::run(const Transform& transform, const Options& options) const {
  if (format == InputFormat::font && options.write.format == OutputFormat::ttf)
    return convert_to_truetype(static_cast<const FontSource&>(*source), transform, options, name);
  return run_zipping(*source, transform, *writer(options.write), options, name);
}

Result<Document> Document::read(std::string input, const ReadOptions& options) {
  return attempt(
      [&] {
        auto state = std::make_shared<State>();
        state->name = options.name;
        state->read(std::move(input), options);
        for (Diagnostic& warning : state->source->warnings) warning.file = options.name;
        return Document(std::move(state));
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
        std::vector<Diagnostic> notes;
        Processed loaded{at_outline(source, index, [&] { return source.load(index, notes); }), {}};
        for (Diagnostic& note : notes)
          loaded.warnings.push_back(located(source, index, std::move(note), state_->name));
        return loaded;
      },
      state_->name);
}

Result<Drawing> Document::drawing() const {
  return attempt([&] {
    Drawing all{.view = state_->source->canvas.view, .em = state_->source->canvas.em};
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
        return state_->run(
            [&](std::size_t i, const Outline& /*before*/) { return as_given(drawing.outlines[i]); },
            {.write = options});
      },
      state_->name);
}

Result<Conversion> Document::convert(const Options& options) const {
  return attempt(
      [&] {
        // A font is fitted by its writer, which knows the grid.
        const Pipeline pipeline = options.write.format == OutputFormat::ttf
                                      ? options.pipeline.without_fitting()
                                      : options.pipeline;
        return state_->run([&](std::size_t /*index*/,
                               const Outline& before) { return pipeline.run(before).value(); },
                           options);
      },
      state_->name);
}

Result<Conversion> convert(std::string input, const Options& options) {
  const Result<Document> document = Document::read(std::move(input), options.read);
  return document ? document->convert(options) : document.error();
}

Result<Conversion> write(const Drawing& drawing, const WriteOptions& options) {
  return attempt([&] {
    const DrawingSource source(drawing);
    return run_zipping(
        source, [](std::size_t /*index*/, const Outline& outline) { return as_given(outline); },
        *plain_writer(source, options), {.write = options}, {});
  });
}

const char* version() { return CONIFY_VERSION; }

}  // namespace CONIFY_NAMESPACE
