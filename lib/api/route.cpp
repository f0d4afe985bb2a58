#include "api/route.hpp"

#include <utility>

#include "api/formats.hpp"
#include "stream/drawing_steps.hpp"
#include "support/diagnostics.hpp"
#include "support/gzip.hpp"
#include "svg/flat/flat_source.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The steps that make a new list of outlines. Null if the document's own will do. The plan loses
// the passes that have run on the way.
std::unique_ptr<Source> derived_drawing(const OpenDocument& document, const Options& options,
                                        Instances wanted, PassPlan& plan) {
  const SvgSource* svg = document.svg();
  if (svg == nullptr) return nullptr;
  if (options.flatten)
    return flatten(*svg, std::exchange(plan, plan.only_last_fits()), options.threads);
  if (auto drawn = expand_uses(*svg, plan, wanted)) return drawn;
  return plan.has(&PassTraits::outlines_strokes) ? svg->with_split_strokes() : nullptr;
}

// A writer that takes the place of the last fit does what that was asked to.
WriteOptions with_last_fit(const Options& options) {
  WriteOptions write = options.write;
  const PassPlan listed(options.pipeline, Needs());
  if (!listed.steps().empty() && listed.steps().back().drops_nodes()) write.simplify = true;
  return write;
}

// A file that has not changed keeps its bytes, whichever program compressed it.
std::string compressed(std::string_view text, const std::string& original) {
  return !original.empty() && gunzip(original) == text ? original : gzip(text);
}

}  // namespace

Conversion convert_document(const OpenDocument& document, const Options& options,
                            const Watcher& watcher) {
  const Format format = format_of(options.write);
  PassPlan plan(options.pipeline, needs_of(format, options.write));
  const std::unique_ptr<Source> derived = derived_drawing(document, options, format.shapes, plan);
  const Source& source = derived ? *derived : *document.source;
  return write_document(document, {source,
                                   passes_on(source, plan, options.threads),
                                   {},
                                   &plan,
                                   with_last_fit(options),
                                   options.threads,
                                   options.progress,
                                   watcher});
}

Conversion write_document(const OpenDocument& document, Job job) {
  WriteOptions& write = job.options;
  const Format format = format_of(write);
  write.format = format.output.value();
  job.needs = needs_of(format, write);
  const bool zips = format.may_be_gzipped && write.gzip.value_or(!document.zipped.empty() &&
                                                                 format.input == document.format);
  const Sink after_zipping = zips ? std::exchange(write.sink, {}) : nullptr;
  std::optional<Conversion> rewritten = job.source.rewrite(job);
  Conversion result = rewritten ? std::move(*rewritten) : format.write(job);
  if (!format.has_paint && has_layers(job.source))
    result.warnings.push_back(coded(Code::colour_not_converted,
                                    "colour is left out, as this format holds none; each layer of "
                                    "a colour glyph is an outline of its own"));
  result.summary.bytes_in = document.size;
  if (zips) {
    result.output = compressed(result.output, document.zipped);
    result.summary.bytes_out = result.output.size();
  }
  if (after_zipping) after_zipping({}, std::exchange(result.output, {}));
  for (auto* said : {&result.warnings, &result.notes})
    for (Diagnostic& each : *said) each.file = document.name;
  return result;
}

}  // namespace CONIFY_NAMESPACE
