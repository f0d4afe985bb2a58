#include "svg/svg_format.hpp"

#include "support/text.hpp"
#include "svg/picture/picture.hpp"
#include "svg/svg_source.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Whatever looks like XML goes to the SVG reader.
Recognition sniff_svg(std::string_view text) {
  if (!trim(text).starts_with('<')) return {};
  const auto root = root_name(text);
  return {true, root ? std::optional(root->substr(root->find(':') + 1) == "svg") : std::nullopt};
}

std::unique_ptr<Source> read_svg(DecodedText&& content, const ReadOptions& options) {
  return std::make_unique<SvgSource>(std::move(content), options);
}

}  // namespace

Format svg_format() {
  return {.name = "svg",
          .extensions = {".svg", ".svgz"},
          .input = InputFormat::svg,
          .description = "SVG",
          .sniff = sniff_svg,
          .open = read_svg,
          .output = OutputFormat::svg,
          .can_be_shortest = true,
          .has_paint = true,
          .may_be_gzipped = true,
          .write = write_picture};
}

Format glyph_files_format() {
  return {.output = OutputFormat::svg_per_glyph,
          .can_be_shortest = true,
          .has_paint = true,
          .write = write_glyph_files};
}

}  // namespace CONIFY_NAMESPACE
