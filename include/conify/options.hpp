// What to read from a document, and how to write it.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conify/outline.hpp"
#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

struct FormatReader;
struct FormatWriter;

// A distance in the root's user units or in font units; or a percentage of the longer side of the
// viewBox or of the em.
struct Tolerance {
  double value = 0;
  bool percent = false;
};

// Reads "0.5" or "0.1%".
CONIFY_API Result<Tolerance> parse_tolerance(std::string_view text);

// A position on an axis of a variable font.
struct Variation {
  std::string axis;
  double value = 0;
};

// Reads "wght=700,slnt=-5".
CONIFY_API Result<std::vector<Variation>> parse_variations(std::string_view text);

struct ReadOptions {
  std::string name{};                    // of the input, for messages
  std::optional<Tolerance> tolerance{};  // default: what a viewer cannot see
  // For fonts:
  std::optional<std::string> glyphs{};  // "A,U+0041-005A,ampersand,gid:7"; default: all
  std::optional<std::string> text{};    // a text to set instead, in UTF-8
  std::vector<Variation> variations{};
  unsigned face = 0;
  // For SVG:
  std::vector<std::string> select{};  // only the elements with these ids, and what they contain
  bool convert_all =
      false;  // also the shapes whose look could change; where it does, with a warning
  // For a text:
  std::string features{};  // "ss01,-liga", as HarfBuzz spells them
  std::string language{};  // "tr"
  // For a variable font: a named instance, such as "Bold". The variations then move on from it.
  std::optional<std::string> instance{};
  // Of path data without a document; 0 if it is only filled. Unless it is known, a fit that chooses
  // its own nodes allows for any stroke. In an icon font it replaces the width of every stroke.
  std::optional<double> stroke_width{};
  std::optional<FillRule> fill_rule{};  // also of such path data
  Stroke stroke{};                      // its caps, joins and dashes, for outline-strokes
  // For input that is of no built-in format. They go by the extension of `name`, and by the
  // content.
  std::vector<std::shared_ptr<const FormatReader>> readers{};
};

enum class InputFormat { unknown, svg, font, ir, plugin };

enum class OutputFormat {
  svg,
  svg_per_glyph,  // needs a sink
  ir,
  json,
  ttf,
  woff2,   // the same font, packed; what is said of ttf holds for it too
  plugin,  // that of WriteOptions::writer
};

// Reads "svg", "ttf", "woff2", "ir" or "json".
CONIFY_API Result<OutputFormat> parse_format(std::string_view text);

// Takes the output piece by piece, in order, on the calling thread. `file` is empty, except that
// svg_per_glyph hands over each file whole, under a name that is safe in any folder.
using Sink = std::function<void(std::string_view file, std::string_view bytes)>;

// The viewBox of a picture of glyphs.
enum class GlyphBox {
  padded,   // their advance box with a margin
  advance,  // from the origin to the advance, ascender to descender, and any ink outside that
  ink,      // just the outlines
};

// The range of the axis LMBD, whose value multiplies lambda: 0 <= min < max <= 100.
struct LambdaAxis {
  double min = 0, max = 0;
};

enum class IconFit {
  height,  // an icon's height is the em, and its width the advance
  square,  // its longer side is, and it is centred in a square
};

// For make_icon_font().
struct IconFontOptions {
  std::string name{};  // the family
  unsigned em = 1920;  // the height of each icon's viewBox, in font units
  std::optional<unsigned>
      descent{};  // how much of that is below the baseline; default: about an eighth
  std::optional<std::string> code_points{};  // the JSON map of an earlier kit
  std::string class_prefix = "icon";         // the icon home gets the class icon-home
  std::string font_url{};  // the folder of the fonts, as the CSS is to name it; default: its own
  IconFit fit = IconFit::height;
  bool monochrome = false;  // every glyph takes the colour of the text
};

struct WriteOptions {
  OutputFormat format = OutputFormat::svg;
  Sink sink{};                 // if set, it gets the output instead of Conversion::output
  std::optional<bool> gzip{};  // for svg; default: as the input was
  std::string family{};        // for ttf: a new family name
  bool detach = false;  // also drop Inkscape's live attributes where a shape is only refitted
  // For svg: the fewest bytes of path data, in place of any fits at the end of the passes.
  bool shortest = false;
  // For ttf, which does the last fit itself: that may drop smooth nodes, as to-quads(nodes=drop).
  bool simplify = false;
  GlyphBox box = GlyphBox::padded;
  bool drop_hints = false;  // for ttf: leave out all hinting, and do not warn of that
  // For ttf: the font gains this axis. It takes the place of the scale in the pipeline's last
  // lambda(scale=...), which is its default; without such a pass, it comes last and its default
  // is 1.
  std::optional<LambdaAxis> lambda_axis{};
  // If set, it writes the output, whatever `format` says. The default pipeline then fits nothing.
  std::shared_ptr<const FormatWriter> writer{};
};

}  // namespace CONIFY_NAMESPACE
