// What the playground needs beyond the C API. It is no public interface.
#include "api/c_handles.hpp"
#include "api/document_tiles.hpp"
#include "geometry/plane.hpp"
#include "preview/specimen.hpp"
#include "support/json.hpp"

using namespace conify;
using namespace conify::c_api;

// It stays open while a slider moves.
struct OpenFile {
  Document value;
};

namespace {

std::string facts_json(const OpenDocument& document) {
  const Source& source = *document.source;
  const bool is_font = document.format == InputFormat::font;
  const double side = is_font                        ? source.canvas.em
                      : is_empty(source.canvas.view) ? 0
                                                     : longer_side(source.canvas.view);
  return fmt::format(R"({{"isFont":{},"side":{},"sample":{},"axes":{}}})", is_font,
                     json::number(side), json::string(is_font ? sample_text(source) : ""),
                     axes_json(source));
}

// More than a line shows.
constexpr std::size_t most_glyphs = 400;

}  // namespace

extern "C" {

conify_status conify_js_open(const char* bytes, size_t size, const conify_options* options,
                             OpenFile** file) {
  return create(file, {bytes}, CONIFY_FAILED, [&] {
    return Document::read({bytes, size}, options_of(nullptr, options).read).value();
  });
}

void conify_js_close(OpenFile* file) { delete file; }

conify_status conify_js_facts(const OpenFile* file, conify_output** output) {
  return create(output, {file}, CONIFY_FAILED, [&] {
    return Conversion{facts_json(OpenDocument::of(file->value)), {}, {}};
  });
}

// The tile stands in the place of the converted document, whose summary and warnings come with it.
conify_status conify_js_view(const OpenFile* file, const conify_options* options,
                             conify_warning_fn warn, void* user, conify_output** output) {
  return create(output, {file}, CONIFY_FAILED, [&] {
    const Options chosen = options_of(nullptr, options);
    const OpenDocument& open = OpenDocument::of(file->value);
    Contents contents = contents_of(open, chosen, most_glyphs);
    const bool is_text = contents.shapes.outlines.empty() && !contents.glyphs.empty();
    if (!is_text) add_pictures(contents, open);
    Conversion result = open.format == InputFormat::font ? file->value.convert(chosen).value()
                                                         : std::move(contents.result);
    report(result.warnings, warn, user);
    result.output = tile_json(is_text ? contents.line : contents.shapes, chosen);
    return result;
  });
}
}
