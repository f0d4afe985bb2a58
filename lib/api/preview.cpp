#include "conify/preview.hpp"

#include <set>

#include "api/document_tiles.hpp"
#include "outline/contours.hpp"
#include "preview/specimen.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

#include "page.inc"

// What a browser shows without strain.
constexpr std::size_t most_tiles = 400, most_bytes = std::size_t{32} << 20;

}  // namespace

Result<Done> Preview::add_converted(const Document& document, const Options& options) {
  const OpenDocument& state = OpenDocument::of(document);
  return attempt(
      [&] {
        // Some glyphs are blank, or are repeated in a text.
        Contents contents = contents_of(state, options, 2 * most_tiles);
        left_out_ += contents.left_out;
        if (Tile& shapes = contents.shapes; contents.glyphs.empty() || !shapes.outlines.empty()) {
          measure_distances(shapes);
          const double change = change_in(shapes);
          if (entries_.size() == most_tiles && change <= entries_.back().rank) {
            ++left_out_;
          } else {
            add_pictures(contents, state);
            insert({change, tile_json(shapes, options)});
          }
        }
        if (contents.glyphs.empty()) return;
        measure_distances(contents.line);
        insert({change_in(contents.line), tile_json(contents.line, options)});
        std::set<unsigned> seen;
        for (const Comparison& glyph : contents.glyphs) {
          const Outline& before = glyph.before;
          left_out_ += entries_.size() == most_tiles ? 1 : 0;
          if (entries_.size() == most_tiles || count_segments(before) == 0) continue;
          if (state.format == InputFormat::font && !seen.insert(before.glyph.value().id).second)
            continue;
          Tile tile{state.name, before.name, before.code_point, false, {}, {glyph}};
          measure_distances(tile);
          // One height for all keeps them to scale with each other.
          const Box ink = view_of(tile);
          const double em = state.source->canvas.em;
          tile.view = unite(ink, Box{{ink.min.x, -0.8 * em}, {ink.max.x, 0.2 * em}});
          insert({-1, tile_json(tile, options)});  // after all files, in this order
        }
      },
      state.name);
}

Result<Done> Preview::show_font(const std::string& file) {
  return attempt([&] {
    const Document font = Document::read(file).value();
    if (OpenDocument::of(font).source->axes().empty()) return;
    if (file.size() > most_bytes)
      throw Error(Code::past_limit,
                  fmt::format("the font is past the limit of {} MiB for a page", most_bytes >> 20));
    dial_ = dial_json(*OpenDocument::of(font).source, file);
  });
}

void Preview::insert(Entry entry) {
  const auto place =
      std::upper_bound(entries_.begin(), entries_.end(), entry.rank,
                       [](double rank, const Entry& other) { return rank > other.rank; });
  bytes_ += entry.json.size();
  entries_.insert(place, std::move(entry));
  while (entries_.size() > most_tiles || (bytes_ > most_bytes && entries_.size() > 1)) {
    bytes_ -= entries_.back().json.size();
    entries_.pop_back();
    ++left_out_;
  }
}

std::string Preview::html() const {
  const std::size_t shown = entries_.size();
  const std::string scope =
      left_out_ > 0 ? fmt::format("Showing the first {} of {} tiles.", shown, shown + left_out_)
                    : fmt::format("{} tile{}", shown, shown == 1 ? "" : "s");
  std::string tiles;
  for (const Entry& entry : entries_) tiles.append(tiles.empty() ? "" : ",\n").append(entry.json);
  return fmt::format(fmt::runtime(page_html), fmt::arg("style", page_css),
                     fmt::arg("script", page_js), fmt::arg("scope", scope),
                     fmt::arg("viewer", viewer_html), fmt::arg("tiles", tiles),
                     fmt::arg("dial", dial_), fmt::arg("dial_script", dial_js));
}

}  // namespace CONIFY_NAMESPACE
