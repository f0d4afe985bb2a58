#include "conify/path_data.hpp"

#include "geometry/plane.hpp"
#include "outline/paint.hpp"
#include "outline/validation.hpp"
#include "stream/drawing_source.hpp"
#include "stream/drawing_steps.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "svg/path/reader.hpp"
#include "svg/rewriting.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Outline outline_of_path(std::string_view data, const ReadOptions& options) {
  const double width = options.stroke_width.value_or(options.stroke.width.value_or(infinity));
  if (!(width >= 0)) throw Error(Code::invalid_argument, "the stroke width must not be negative");
  Outline outline{.contours = read_whole_path(data), .shown = {width, width > 0}};
  if (width == 0) outline.paint = {.filled = true, .stroked = false};
  if (width > 0 && std::isfinite(width)) {
    take_paint({.stroked = true, .stroke = initial_stroke}, outline);
    take_paint({.stroke = options.stroke}, outline);
    outline.paint.stroke.width = width;
  }
  outline.paint.fill_rule = options.fill_rule;
  require_well_formed(outline);
  outline.tolerance =
      resolve(options.tolerance, default_drawing_percent, longer_side(bounds(outline)));
  if (!options.tolerance) outline.tolerance = bounded_by_size(outline);
  return outline;
}

// The one outline has no line or name for a message to give.
DrawingSource source_of_path(Outline outline) {
  return DrawingSource({{std::move(outline)}}, {Diagnostic()});
}

const std::vector<std::string> nothing_round_it(2);

Conversion converted_path(std::string_view data, const Options& options) {
  const DrawingSource source = source_of_path(outline_of_path(data, options.read));
  const PassPlan plan(options.pipeline, {.fits = options.write.shortest});
  Conversion result = write_path_data_between(nothing_round_it,
                                              {.source = source,
                                               .transform = passes_on(source, plan),
                                               .options = {.shortest = options.write.shortest},
                                               .progress = options.progress},
                                              data);
  for (Diagnostic& warning : result.warnings) warning.file = options.read.name;
  result.summary.bytes_in = data.size();
  return result;
}

}  // namespace

Result<Outline> read_path_data(std::string_view data, const ReadOptions& options) {
  return attempt([&] { return outline_of_path(data, options); }, options.name);
}

Result<Conversion> write_path_data(const Outline& outline, const WriteOptions& options) {
  return attempt([&] {
    return write_path_data_between(nothing_round_it, {.source = source_of_path(outline),
                                                      .transform = as_given,
                                                      .options = {.shortest = options.shortest}});
  });
}

Result<Conversion> convert_path_data(std::string_view data, const Options& options) {
  return attempt([&] { return converted_path(data, options); }, options.read.name);
}

}  // namespace CONIFY_NAMESPACE
