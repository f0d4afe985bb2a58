#include "plugins/writing.hpp"

#include "fit/to_beziers.hpp"
#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "pipeline/accepted_kinds.hpp"
#include "pipeline/ledger.hpp"
#include "support/diagnostics.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// These are shares, and not the error of some count of decimals, so that they scale with an
// outline.
double reserve_for_printing(double tolerance) { return most_printing_share * tolerance; }
double reserve_for_approximating(double tolerance) { return tolerance / 2; }

void scale_stroke(const Affine& map, Stroke& stroke) {
  const double factor = magnification(map);
  if (!is_similarity(map)) {
    // No one width or list of dashes would be true.
    stroke.width.reset();
    if (stroke.dashes && !stroke.dashes->empty()) stroke.dashes.reset();
  }
  if (stroke.width) *stroke.width *= factor;
  if (stroke.dash_offset) *stroke.dash_offset *= factor;
  if (stroke.dashes)
    for (double& length : *stroke.dashes) length *= factor;
}

Outline in_drawing_coordinates(Outline outline) {
  const Affine map = std::exchange(outline.placement, {});
  transform(map, outline.contours);
  scale_stroke(map, outline.paint.stroke);
  if (const double factor = magnification(map); factor > 0) {
    outline.tolerance *= factor;
    outline.error *= factor;
  }
  return outline;
}

class PluginWriter : public WriterOf<Outline> {
 public:
  explicit PluginWriter(const Job& job) : job_(job), writer_(*job.options.writer) {
    context_.drawing = drawing_on(job.source.canvas);
    context_.count = job.source.size();
    call_for_file(writer_.begin);
  }

 private:
  Outcome encode(Change& change, Outline& outline) const override {
    const double tolerance = change.after.tolerance;
    outline = in_drawing_coordinates(std::move(change.after));
    require_precision(magnitude(outline), outline.tolerance);
    outline.error +=
        convert_to_kinds(outline, writer_.accepts, remaining_for_passes(outline, job_.needs));
    outline.error += printing_error(outline.tolerance);
    Outcome outcome = outcome_of(outline);
    outcome.error *= tolerance / outline.tolerance;
    return outcome;
  }

  void write(std::size_t first, std::span<Outline> batch, const Sink& sink) override {
    for (const Outline& outline : batch) write_outline(first++, outline);
    sink({}, std::exchange(unsent_, {}));
  }

  void finish(const Sink& sink, Conversion& result) override {
    call_for_file(writer_.end);
    sink({}, unsent_);
    result.warnings.insert(result.warnings.end(), warnings_.begin(), warnings_.end());
    result.summary.largest_error = std::max(result.summary.largest_error, largest_error_);
  }

  void write_outline(std::size_t index, const Outline& outline) {
    const double budget = writer_.approximates ? outline.tolerance - outline.error : 0;
    context_.index = index;
    context_.decimals = precision_for(outline.tolerance).decimals;
    context_.budget = budget;
    context_.spent = 0;
    const auto work = [&] {
      writer_.write(outline, context_);
      require_within_budget(context_.spent, budget, Code::tolerance_not_met);
    };
    for (Diagnostic& warning : at_outline(job_.source, index, [&] { return call(work); }))
      warnings_.push_back(located(job_.source, index, std::move(warning)));
    largest_error_ = std::max(largest_error_, (outline.error + context_.spent) / outline.tolerance);
  }

  void call_for_file(const std::function<void(WriterContext&)>& function) {
    if (!function) return;
    context_.budget = 0;
    for (Diagnostic& warning : call([&] { function(context_); }))
      warnings_.push_back(std::move(warning));
  }

  // Keeps what the work has written, and returns its warnings.
  std::vector<Diagnostic> call(const std::function<void()>& work) {
    naming(writer_.name, Code::format_failed, work);
    unsent_ += std::exchange(context_.output, {});
    std::vector<Diagnostic> warnings;
    for (const std::string& warning : std::exchange(context_.warnings, {}))
      warnings.push_back(coded(Code::format_warning, writer_.name + ": " + warning));
    return warnings;
  }

  const Job& job_;
  const FormatWriter& writer_;
  WriterContext context_;
  std::string unsent_;
  std::vector<Diagnostic> warnings_;
  double largest_error_ = 0;  // as a share of the tolerance
};

Conversion write_by_plugin(const Job& job) {
  PluginWriter writer(job);
  return stream(job, writer);
}

}  // namespace

Format format_by(const FormatWriter& writer) {
  if (!writer.write) throw Error(Code::invalid_argument, "the writer has no function to write");
  return {
      .name = writer.name,
      .extensions = {writer.extensions.begin(), writer.extensions.end()},
      .output = OutputFormat::plugin,
      .needs = {.spells = writer.accepts,
                .reserve = writer.approximates ? reserve_for_approximating : reserve_for_printing,
                .takes_exact_curves = true},
      .shapes = Instances::plotted,
      .write = write_by_plugin};
}

}  // namespace CONIFY_NAMESPACE
