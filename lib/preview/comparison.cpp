#include "preview/comparison.hpp"

#include "fit/measure.hpp"
#include "outline/contours.hpp"
#include "support/text.hpp"
#include "svg/path/reader.hpp"
#include "svg/resolve/svg_font.hpp"
#include "svg/rewriting.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t most_segments_compared = 20'000;

struct Printed {
  std::vector<Contour> contours;
  double error;
};

std::optional<Printed> as_rewritten(const Foreseen& foreseen, const Outline& before) {
  if (!foreseen.path_data) return std::nullopt;
  Printed printed{read_path(*foreseen.path_data).contours, foreseen.outcome.error};
  // The glyphs of an SVG font have y up.
  if (before.glyph) flip(printed.contours);
  return printed;
}

std::optional<Printed> as_drawn(const Change& change, bool shortest) {
  if (!shortest && change.after.contours == change.before.contours) return std::nullopt;
  const WrittenPath path = path_for(change, shortest);
  return Printed{read_path(path.data).contours, path.error};
}

double distance_between(const Outline& first, const Outline& second, double bound) {
  return measured_distance(beziers_of(first.contours), beziers_of(second.contours), bound);
}

std::string passes_of(const Options& options) {
  const PassPlan plan(options.pipeline, {.fits = options.write.shortest});
  std::vector<std::string> names;
  for (const Step& step : plan.steps()) {
    std::vector<std::string> given;
    for (const OptionSpec& spec : step.pass->options)
      if (step.options.has(spec.name) && step.options.text(spec.name) != spec.default_value)
        given.push_back(spec.name + '=' + step.options.text(spec.name));
    if (!step.converts)
      names.push_back(step.pass->name + (given.empty() ? "" : '(' + joined(given, ",") + ')'));
  }
  if (options.flatten) names.emplace_back("flattening");
  if (options.write.shortest) names.emplace_back("the shortest curves");
  return names.empty() ? "none" : joined(names, ", ");
}

}  // namespace

Comparer::Comparer(const Source& source, const Options& options, bool measures)
    : staging_(staged(source, options, {.fits = options.write.shortest})),
      passes_(passes_of(options)),
      shortest_(options.write.shortest),
      measures_(measures) {}

std::optional<Comparison> Comparer::compare(std::size_t index) const {
  return at_outline(source(), index, [&]() -> std::optional<Comparison> {
    std::vector<Diagnostic> notes;
    const Outline before = source().load(index, notes);
    if (count_segments(before) > most_segments_compared) return std::nullopt;
    const Passed after = run_plan(staging_.plan, before, {.index = index});
    if (count_segments(after.outline) > most_segments_compared) return std::nullopt;
    const Change change{index, before, after.outline};
    const auto foreseen = source().foresee(change, shortest_);
    notes.insert(notes.end(), after.warnings.begin(), after.warnings.end());
    if (foreseen)
      notes.insert(notes.end(), foreseen->outcome.warnings.begin(),
                   foreseen->outcome.warnings.end());

    Comparison result{before, before, before};
    for (const Diagnostic& note : notes) result.notes.push_back(note.message);
    const auto printed = foreseen ? as_rewritten(*foreseen, before) : as_drawn(change, shortest_);
    if (!printed) return result;
    result.printed.contours = printed->contours;
    if (after.outline.reshaped) {
      result.exact = run_plan(staging_.plan.without_last_fits(), before, {.index = index}).outline;
      const double reach = length(size(unite(bounds(before), bounds(result.exact))));
      result.moved = measures_ ? distance_between(before, result.exact, reach)
                               : std::numeric_limits<double>::infinity();
    }
    result.error = printed->error;
    if (!measures_) return result;
    // What passes before a reshaping one have spent cannot be measured afterwards.
    const double spent = result.exact.error;
    result.error = spent + distance_between(result.exact, result.printed, printed->error - spent);
    return result;
  });
}

}  // namespace CONIFY_NAMESPACE
