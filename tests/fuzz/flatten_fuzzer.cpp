// Styles, the scene, compositing and the icon font, on whole documents.
#include <conify/icon_font.hpp>

#include "fuzzer.hpp"

namespace {

void check_flattening(const std::string& input) {
  using namespace conify;
  const Options options{.read = {.tolerance = Tolerance{0.1, true}}, .flatten = true};
  const auto once = convert(input, options);
  if (!once) return;
  const auto document = Document::read(once->output);
  require(document.ok(), "the flat document can be read");
  const Drawing drawing = document->drawing().value();
  require(drawing.outlines.size() == once->summary.outlines, "it has each path that was counted");
  for (const Outline& outline : drawing.outlines) {
    require(outline.paint.stroked == false, "nothing is stroked");
    for (const Contour& contour : outline.contours)
      require(contour.closed, "each contour is closed");
  }
}

void check_icon_font(const std::string& input) {
  using namespace conify;
  const auto kit = make_icon_font(
      {{"icon", input}},
      {.write = {.format = OutputFormat::ttf},
       .icon_font = {.name = "F",
                     .fit = input.size() % 2 == 0 ? IconFit::height : IconFit::square}});
  if (!kit) return;
  const auto font = Document::read(kit->files.at(1).content);
  require(font.ok() && font->drawing().ok(), "each glyph of the font can be read");
  require(kit->summary.largest_error <= 1, "the glyphs are within the tolerance");
}

}  // namespace

FUZZ(text) {
  if (conify::detect_format(text) != conify::InputFormat::svg) return;
  check_flattening(text);
  check_icon_font(text);
}
