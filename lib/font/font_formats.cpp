#include "font/font_formats.hpp"

#include "font/read/font_source.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Recognition sniff_font(std::string_view start) { return {is_font(start), is_font(start)}; }

std::unique_ptr<Source> read_font(DecodedText&& content, const ReadOptions& options) {
  return std::make_unique<FontSource>(std::move(content.text), options);
}

Conversion refuse_other_source(const Job& /*job*/) {
  throw Error(Code::unsupported_font,
              "only a font can be written as a TrueType font; to make one of SVG icons, give "
              "--icon-font NAME");
}

// The passes keep a little, so that a tolerance that is too fine fails at the grid, which says so.
double grid_reserve(double tolerance) { return std::min(least_grid_tolerance, 0.95 * tolerance); }

}  // namespace

Format font_format() {
  return {.extensions = {".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2", ".pfa", ".pfb"},
          .binary = true,
          .input = InputFormat::font,
          .description = "a font",
          .sniff = sniff_font,
          .open = read_font};
}

Format truetype_format() {
  return {.name = "ttf",
          .extensions = {".ttf"},
          .binary = true,
          .output = OutputFormat::ttf,
          .needs = {.spells = kinds::line | kinds::quad,
                    .on_grid = true,
                    .fits = true,
                    .reserve = grid_reserve},
          .has_paint = true,
          .made_from = InputFormat::font,
          .write = refuse_other_source};
}

Format woff2_format() {
  Format format = truetype_format();
  format.name = "woff2";
  format.extensions = {".woff2"};
  format.output = OutputFormat::woff2;
  return format;
}

}  // namespace CONIFY_NAMESPACE
