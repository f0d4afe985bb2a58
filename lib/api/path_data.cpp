#include "conify/path_data.hpp"

#include <utility>

#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "pipeline/running.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "svg/path/reader.hpp"
#include "svg/shortest/shortest_path.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Outline outline_of_path(std::string_view data, const ReadOptions& options) {
  if (data.size() > limits::file_bytes)
    throw Error(Code::past_limit, fmt::format("the path data is past the size limit of {} MiB",
                                              limits::file_bytes >> 20));
  PathData path = read_path(data);
  if (!path.unread.empty())
    throw Error(Code::path_data_error,
                fmt::format("the path data has an error in the command at byte {}: {}",
                            data.size() - path.unread.size(), in_quotes(path.unread)));
  const double width = options.stroke_width.value_or(std::numeric_limits<double>::infinity());
  if (!(width >= 0)) throw Error(Code::invalid_argument, "the stroke width must not be negative");
  Outline outline{.contours = std::move(path.contours), .shown = {width, width > 0}};
  require_well_formed(outline);
  outline.tolerance =
      resolve(options.tolerance, default_drawing_percent, longer_side(bounds(outline)));
  if (!options.tolerance) outline.tolerance = bounded_by_size(outline);
  return outline;
}

Conversion path_of_outline(Outline outline, bool shortest) {
  require_well_formed(outline);
  if (!(outline.tolerance > 0))
    throw Error(Code::invalid_argument, "its tolerance must be set to a positive distance");
  // The passes have warned of such an error, and printing still needs its part.
  const double overdrawn = is_overdrawn(outline, Needs()) ? std::exchange(outline.error, 0) : 0;
  WrittenPath path = shortest ? shortest::write_shortest_path(outline, simplify::usage_of(outline))
                              : write_path(outline);
  const Summary summary{.outlines = 1,
                        .curves_in = count_curves(outline),
                        .curves_out = path.curves,
                        .largest_error = (path.error + overdrawn) / outline.tolerance,
                        .cubics_out = path.cubics,
                        .bytes_out = path.data.size()};
  return {std::move(path.data), {}, summary};
}

Conversion converted_path(std::string_view data, const Options& options) {
  const bool shortest = options.write.shortest;
  const Outline before = outline_of_path(data, options.read);
  Passed passed = run_plan(PassPlan(options.pipeline, {.fits = shortest}), before);
  Conversion result = path_of_outline(passed.outline, shortest);
  if (passed.outline.contours == before.contours &&
      (!shortest || result.output.size() >= data.size())) {
    result.output = data;
    result.summary.curves_out = count_curves(before);
    result.summary.largest_error = 0;
  }
  result.warnings = std::move(passed.warnings);
  for (Diagnostic& warning : result.warnings) warning.file = options.read.name;
  result.summary.curves_in = count_curves(before);
  result.summary.bytes_in = data.size();
  result.summary.bytes_out = result.output.size();
  if (options.progress) options.progress(1, 1);
  return result;
}

}  // namespace

Result<Outline> read_path_data(std::string_view data, const ReadOptions& options) {
  return attempt([&] { return outline_of_path(data, options); }, options.name);
}

Result<Conversion> write_path_data(const Outline& outline, const WriteOptions& options) {
  return attempt([&] { return path_of_outline(outline, options.shortest); });
}

Result<Conversion> convert_path_data(std::string_view data, const Options& options) {
  return attempt([&] { return converted_path(data, options); }, options.read.name);
}

}  // namespace CONIFY_NAMESPACE
