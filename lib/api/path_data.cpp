#include "conify/path_data.hpp"

#include "api/formats.hpp"
#include "geometry/plane.hpp"
#include "outline/paint.hpp"
#include "outline/validation.hpp"
#include "stream/drawing_source.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "svg/path/reader.hpp"
#include "svg/path/rewrite_guard.hpp"
#include "svg/rewriting.hpp"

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
  const double width = options.stroke_width.value_or(options.stroke.width.value_or(infinity));
  if (!(width >= 0)) throw Error(Code::invalid_argument, "the stroke width must not be negative");
  Outline outline{.contours = std::move(path.contours), .shown = {width, width > 0}};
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
class PathSource : public DrawingSource {
 public:
  explicit PathSource(Outline outline) : DrawingSource({{std::move(outline)}}) {}
  Diagnostic locate(std::size_t /*index*/) const override { return {}; }
};

class PathWriter : public WriterOf<std::string> {
 public:
  // `old` is the data that the outline was read from, if there is any.
  PathWriter(std::optional<std::string_view> old, bool shortest) : old_(old), shortest_(shortest) {}

 private:
  bool takes_parts() const override { return true; }

  Outcome encode(Change change, std::string& data) const override {
    const Outline& before = change.before;
    const FormChange form = compare_forms(change, true, shortest_);
    if (!old_ ||
        ((shortest_ || !form.is_same || change.last_fit) && !is_settled(change, form, *old_))) {
      WrittenPath path = path_for(std::move(change), shortest_);
      data = std::move(path.data);
      if (!old_ || (form.only_shortens ? static_cast<double>(data.size()) < bytes_to_beat(*old_)
                                       : !form.is_same || path.refitted))
        return outcome_of(path);
    }
    data = *old_;
    return outcome_of(before);
  }

  void write(std::size_t /*first*/, std::span<std::string> batch, const Sink& sink) override {
    sink({}, batch[0]);
  }

  std::optional<std::string_view> old_;
  bool shortest_;
};

Conversion streamed(const PathSource& source, const Transform& transform, const Options& options,
                    std::optional<std::string_view> old) {
  std::string output;
  const Sink sink = [&](std::string_view /*file*/, std::string_view data) { output = data; };
  PathWriter writer(old, options.write.shortest);
  Conversion result = stream({source, format_of(OutputFormat::svg), options.write, Needs(),
                              transform, sink, 1, options.progress},
                             writer);
  for (Diagnostic& warning : result.warnings) warning.file = options.read.name;
  result.summary.bytes_in = old.value_or("").size();
  result.summary.bytes_out = output.size();
  result.output = std::move(output);
  return result;
}

Conversion converted_path(std::string_view data, const Options& options) {
  const PathSource source(outline_of_path(data, options.read));
  const PassPlan plan(options.pipeline, {.fits = options.write.shortest});
  return streamed(source, transform_by(plan), options, data);
}

}  // namespace

Result<Outline> read_path_data(std::string_view data, const ReadOptions& options) {
  return attempt([&] { return outline_of_path(data, options); }, options.name);
}

Result<Conversion> write_path_data(const Outline& outline, const WriteOptions& options) {
  return attempt(
      [&] { return streamed(PathSource(outline), as_given, {.write = options}, std::nullopt); });
}

Result<Conversion> convert_path_data(std::string_view data, const Options& options) {
  return attempt([&] { return converted_path(data, options); }, options.read.name);
}

}  // namespace CONIFY_NAMESPACE
