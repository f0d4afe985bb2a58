#include "plugins/reading.hpp"

#include "fit/to_beziers.hpp"
#include "outline/paint.hpp"
#include "outline/validation.hpp"
#include "pipeline/running.hpp"
#include "stream/drawing_source.hpp"
#include "support/encoding.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

void require_valid(bool holds, std::string_view fault) {
  if (!holds) throw Error(Code::invalid_outline, std::string(fault));
}

bool is_coordinate(double value) { return std::abs(value) <= limits::coordinate; }

void require_valid_canvas(const Drawing& drawing) {
  const Box& view = drawing.view;
  require_valid(
      view == Box() || (size(view).x > 0 && size(view).y > 0 &&
                        ranges::all_of(std::array{view.min.x, view.min.y, view.max.x, view.max.y},
                                       is_coordinate)),
      "the view must be finite, and have a width and a height");
  for (const double length : {drawing.em, drawing.millimetres})
    require_valid(length >= 0 && is_coordinate(length),
                  "the em and the millimetres must be finite, and not negative");
}

// With just the parts that are a reader's to give.
Outline checked_outline(Outline given) {
  require_well_formed(given);
  require_precision(magnitude(given), infinity);
  const Affine& m = given.placement;
  require_valid(ranges::all_of(std::array{m.a, m.b, m.c, m.d, m.e, m.f}, is_coordinate),
                "its placement is not finite");
  require_valid(!given.glyph || (is_coordinate(given.glyph->advance) &&
                                 std::abs(given.glyph->italic_angle) < 90),
                "the glyph's advance or italic angle is out of range");
  require_valid(is_unicode_scalar(given.code_point), "its code point is no character");
  Outline outline{.name = as_utf8(given.name),
                  .contours = std::move(given.contours),
                  .placement = m,
                  .glyph = given.glyph,
                  .shown = given.shown,
                  .paint = given.glyph ? glyph_paint : Paint(),
                  .id = as_utf8(given.id),
                  .code_point = given.code_point};
  take_paint(given.paint, outline);
  return outline;
}

std::unique_ptr<Source> checked_source(Drawing drawing, std::vector<int> lines,
                                       const ReadOptions& options) {
  require_valid_canvas(drawing);
  lines.resize(drawing.outlines.size());
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    Outline& outline = drawing.outlines[i];
    const std::string subject = subject_of_outline(as_utf8(outline.name), i);
    auto checked = attempt([&] { return checked_outline(std::move(outline)); });
    if (!checked)
      throw Error(checked.error().code, subject + ": " + checked.error().message, lines[i]);
    outline = std::move(checked).value();
  }
  return source_of_read(std::move(drawing), lines, options);
}

}  // namespace

bool is_recognized_by(const FormatReader& reader, std::string_view bytes) {
  if (!reader.recognizes) return false;
  const std::string_view start = bytes.substr(0, limits::telling_start);
  return naming(reader.name, Code::format_failed, [&] {
    return reader.binary ? reader.recognizes(start) : reader.recognizes(decode_start(start));
  });
}

std::unique_ptr<Source> read_by(const FormatReader& reader, std::string bytes,
                                const ReadOptions& options) {
  if (!reader.binary) bytes = decode_text(std::move(bytes)).text;
  ReaderContext context;
  auto source = naming(reader.name, Code::format_failed, [&] {
    Drawing drawing = reader.read(reader.binary ? bytes : without_byte_order_mark(bytes), context);
    return checked_source(std::move(drawing), context.lines, options);
  });
  for (const Diagnostic& warning : context.warnings)
    source->warnings.push_back({.message = reader.name + ": " + warning.message,
                                .line = warning.line,
                                .subject = warning.subject,
                                .code = Code::format_warning});
  return source;
}

}  // namespace CONIFY_NAMESPACE
