#include "api/document_tiles.hpp"

#include "preview/specimen.hpp"
#include "support/format.hpp"
#include "svg/inert_copy.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t most_picture_bytes = std::size_t{4} << 20;

std::string as_text(const Document& document, const Options& options) {
  return document
      .convert({.pipeline = options.pipeline,
                .write = {.gzip = false, .shortest = options.write.shortest},
                .flatten = options.flatten})
      .value()
      .output;
}

}  // namespace

void add_pictures(Tile& tile, const Document& document, const Options& options) {
  const Box view = view_of(tile);
  if (!(size(view).x > 0 && size(view).y > 0)) return;
  tile.pictures = {inert_copy(as_text(document, {.pipeline = Pipeline::parse("").value()}), view),
                   inert_copy(as_text(document, options), view)};
  if (std::max(tile.pictures[0].size(), tile.pictures[1].size()) <= most_picture_bytes) return;
  tile.pictures = {};
  tile.notes.emplace_back("it is too large to show as it is painted");
}

Contents contents_of(const OpenDocument& document, const Comparer& comparer) {
  const Source& source = comparer.source();
  Contents contents{{.file = {}, .name = document.name, .view = source.canvas.view}};
  std::size_t too_large = 0;
  for (std::size_t index = 0; index < source.size(); ++index) {
    std::vector<Diagnostic> unheard;
    if (document.format == InputFormat::font || source.load(index, unheard).glyph) {
      contents.glyphs.push_back(index);
    } else if (auto shape = comparer.compare(index)) {
      contents.shapes.outlines.push_back(std::move(*shape));
    } else {
      ++too_large;
    }
  }
  if (too_large > 0)
    contents.shapes.notes.push_back(
        fmt::format("{} of its shapes are too large to measure", too_large));
  sort_as_specimen(contents.glyphs, source);
  return contents;
}

}  // namespace CONIFY_NAMESPACE
