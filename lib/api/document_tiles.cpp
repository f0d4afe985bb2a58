#include "api/document_tiles.hpp"

#include <numeric>

#include "api/route.hpp"
#include "outline/contours.hpp"
#include "preview/specimen.hpp"
#include "stream/drawing_source.hpp"
#include "support/format.hpp"
#include "svg/inert_copy.hpp"
#include "svg/path/reader.hpp"
#include "svg/resolve/svg_font.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A page with more is slow to open.
constexpr std::size_t most_picture_bytes = std::size_t{4} << 20, most_segments_compared = 20'000;

Comparison comparison_of(Outline before, Outline exact, const Outcome& outcome) {
  Comparison result{before, before, std::move(before)};
  for (const Diagnostic& warning : outcome.warnings) result.notes.push_back(warning.message);
  if (!outcome.changed) return result;
  result.printed.contours = read_path(outcome.path_data).contours;
  result.error = outcome.error;
  if (!exact.reshaped) return result;
  result.exact = std::move(exact);
  result.moved = infinity;
  return result;
}

// The start of a text, or else of a specimen.
OpenDocument first_glyphs(const OpenDocument& font, std::size_t count) {
  const Source& source = *font.source;
  std::vector<std::size_t> order = specimen_order(source);
  if (is_set_text(source.canvas)) std::iota(order.begin(), order.end(), 0);
  Drawing drawing = drawing_on(source.canvas);
  std::vector<Diagnostic> places, unheard;
  for (const std::size_t index : std::span(order).first(std::min(count, order.size()))) {
    drawing.outlines.push_back(
        at_outline(source, index, [&] { return source.load(index, unheard); }));
    places.push_back(source.locate(index));
  }
  return {font.name,
          font.format,
          std::make_unique<DrawingSource>(std::move(drawing), std::move(places)),
          {}};
}

bool has_survey(const Pipeline& pipeline) {
  return ranges::any_of(PassPlan(pipeline, Needs()).steps(),
                        [](const Step& step) { return bool{step.pass->survey}; });
}

}  // namespace

Contents contents_of(const OpenDocument& document, Options options, std::size_t most_glyphs) {
  const Source& source = *document.source;
  options.write = {.gzip = options.write.gzip, .shortest = options.write.shortest};
  Contents contents{{}, {.file = {}, .name = document.name, .view = source.canvas.view}};
  std::size_t too_large = 0;
  const Watcher compare = [&](Outline before, Outline exact, const Outcome& outcome) {
    const bool is_glyph = before.glyph.has_value();
    Comparison each = comparison_of(std::move(before), std::move(exact), outcome);
    // The glyphs of an SVG font have y up.
    if (is_glyph && outcome.changed && document.svg() != nullptr) flip(each.printed.contours);
    if (std::max(count_segments(each.before), count_segments(each.printed)) >
        most_segments_compared) {
      ++(is_glyph ? contents.left_out : too_large);
    } else {
      (is_glyph ? contents.glyphs : contents.shapes.outlines).push_back(std::move(each));
    }
  };
  if (document.format == InputFormat::font) {
    const OpenDocument first =
        first_glyphs(document, has_survey(options.pipeline) ? source.size() : most_glyphs);
    contents.left_out = source.size() - first.source->size();
    convert_document(first, options, compare);
  } else {
    contents.result = convert_document(document, options, compare);
  }
  if (too_large > 0)
    contents.shapes.notes.push_back(
        fmt::format("{} of its shapes are too large to measure", too_large));
  const auto is_before = [](const Comparison& a, const Comparison& b) {
    return specimen_rank(a.before.code_point) < specimen_rank(b.before.code_point);
  };
  contents.line = text_tile(contents.glyphs, source.canvas);
  contents.line.name = document.name;
  std::stable_sort(contents.glyphs.begin(), contents.glyphs.end(), is_before);
  return contents;
}

void add_pictures(Contents& contents, const OpenDocument& document) {
  Tile& tile = contents.shapes;
  const Box view = view_of(tile);
  if (document.svg() == nullptr || !(size(view).x > 0 && size(view).y > 0)) return;
  const DecodedText written = decode_text(contents.result.output);
  tile.pictures = {inert_copy(document.svg()->tree(), view), inert_copy(Tree(written.text), view)};
  if (std::max(tile.pictures[0].size(), tile.pictures[1].size()) <= most_picture_bytes) return;
  tile.pictures = {};
  tile.notes.emplace_back("it is too large to show as it is painted");
}

}  // namespace CONIFY_NAMESPACE
