#include "api/engine.hpp"

#include <utility>

#include "outline/contours.hpp"
#include "outline/tolerance.hpp"
#include "system/threads.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Large enough to keep threads busy, and small enough to hold.
constexpr std::size_t batch_size = 2048;

struct Tally {
  std::size_t curves_in = 0, cubics_out = 0;
  double error_share = 0;
};

Encoded convert_one(const Source& source, std::size_t index, const Transform& transform,
                    const Writer& writer, Tally& tally) {
  std::vector<Diagnostic> notes;
  const Outline before = source.load(index, notes);
  Processed after = transform(index, before);
  for (Diagnostic& warning : after.warnings) notes.push_back(std::move(warning));
  const double tolerance = after.outline.tolerance;
  std::size_t cubics = 0;
  for (const Contour& contour : after.outline.contours)
    for (const Segment& segment : contour.segments) cubics += holds<Cubic>(segment.curve) ? 1 : 0;
  // The pipeline has warned of such an error, and the writer still needs its share.
  const double overdrawn = is_overdrawn(after.outline) ? std::exchange(after.outline.error, 0) : 0;
  Encoded encoded = writer.encode(index, before, std::move(after.outline));
  if (encoded.changed) encoded.error += overdrawn;
  encoded.warnings.insert(encoded.warnings.begin(), notes.begin(), notes.end());
  tally = {count_curves(before), cubics, encoded.error > 0 ? encoded.error / tolerance : 0};
  return encoded;
}

}  // namespace

Diagnostic located(const Source& source, std::size_t index, Diagnostic said,
                   const std::string& file) {
  Diagnostic place = source.locate(index);
  place.message = std::move(said.message);
  place.code = said.code;
  place.file = file;
  return place;
}

Conversion run_conversion(const Source& source, const Transform& transform, Writer& writer,
                          const Options& options, const std::string& file) {
  Conversion result{{}, source.warnings, {.outlines = source.size()}, source.notes};
  const Sink collect = [&](std::string_view /*file*/, std::string_view bytes) {
    result.output += bytes;
  };
  const Sink& sink = options.write.sink ? options.write.sink : collect;
  Summary& summary = result.summary;
  std::size_t first = 0;
  do {
    const std::size_t count = std::min(batch_size, source.size() - first);
    std::vector<Encoded> batch(count);
    std::vector<Tally> tallies(count);
    system::parallel_for(count, options.threads, outlines_per_thread, [&](std::size_t i) {
      batch[i] = at_outline(source, first + i, [&] {
        return convert_one(source, first + i, transform, writer, tallies[i]);
      });
    });
    for (std::size_t i = 0; i < count; ++i) {
      summary.curves_in += tallies[i].curves_in;
      summary.curves_out += batch[i].curves;
      summary.cubics_out += tallies[i].cubics_out;
      summary.kept += batch[i].kept ? 1 : 0;
      summary.largest_error = std::max(summary.largest_error, tallies[i].error_share);
      for (Diagnostic& warning : batch[i].warnings)
        result.warnings.push_back(located(source, first + i, std::move(warning), file));
    }
    writer.write(first, batch, sink);
    first += count;
    if (options.progress) options.progress(first, source.size());
  } while (first < source.size());
  writer.finish(sink, result);
  for (Diagnostic& warning : result.warnings) warning.file = file;
  for (Diagnostic& note : result.notes) note.file = file;
  return result;
}

}  // namespace CONIFY_NAMESPACE
