#include "stream/drawing_source.hpp"

#include "outline/tolerance.hpp"

namespace CONIFY_NAMESPACE {

void set_tolerances(Drawing& drawing, double tolerance, bool is_default) {
  for (Outline& outline : drawing.outlines) {
    outline.tolerance = local_tolerance(tolerance, magnification(outline.placement));
    if (is_default && !outline.glyph) outline.tolerance = bounded_by_size(outline);
  }
}

std::unique_ptr<Source> source_of_read(Drawing drawing, std::span<const int> lines,
                                       const ReadOptions& options) {
  Box extent = drawing.view;
  if (is_empty(extent))
    for (const Outline& outline : drawing.outlines)
      extent = unite(extent, transformed(outline.placement, bounds(outline)));
  const double size = drawing.em > 0 ? drawing.em : longer_side(extent);
  set_tolerances(drawing, resolve(options.tolerance, default_drawing_percent, size),
                 !options.tolerance);
  for (Outline& outline : drawing.outlines)
    if (outline.glyph) outline.em = drawing.em;
  std::vector<Diagnostic> places(lines.size());
  for (std::size_t i = 0; i < lines.size(); ++i)
    places[i] = {.line = lines[i], .subject = subject_of_outline(drawing.outlines[i].name, i)};
  auto source = std::make_unique<DrawingSource>(std::move(drawing), std::move(places));
  warn_if_coarse(options.tolerance, size, source->warnings);
  return source;
}

}  // namespace CONIFY_NAMESPACE
