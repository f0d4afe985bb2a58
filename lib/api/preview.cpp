#include "conify/preview.hpp"

#include "api/open_document.hpp"
#include "outline/contours.hpp"
#include "preview/entry.hpp"
#include "stream/job.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "svg/path/reader.hpp"
#include "svg/resolve/svg_font.hpp"
#include "svg/shortest/shortest_path.hpp"

namespace CONIFY_NAMESPACE {
namespace {

#include "page.inc"

// What a browser shows without strain.
constexpr std::size_t most_outlines = 400, most_bytes = std::size_t{8} << 20,
                      most_segments = 20'000;

std::optional<Printed> as_rewritten(const Foreseen& foreseen, const Outline& before) {
  if (!foreseen.path_data) return std::nullopt;
  Printed printed{read_path(*foreseen.path_data).contours, foreseen.outcome.error};
  // The glyphs of an SVG font have y up.
  if (before.glyph) flip(printed.contours);
  return printed;
}

std::optional<Printed> as_drawn(const Change& change, bool shortest) {
  const Outline& after = change.after;
  if (!shortest && after.contours == change.before.contours) return std::nullopt;
  const WrittenPath path =
      shortest ? shortest::write_shortest_path(after, refit::usage_of(after)) : write_path(after);
  return Printed{read_path(path.data).contours, path.error};
}

}  // namespace

Result<Done> Preview::add(const Document& document, const Pipeline& pipeline) {
  return add(document, pipeline, false);
}

Result<Done> Preview::add(const Document& document, const Pipeline& pipeline, bool shortest) {
  const Document::State& state = *document.state_;
  return attempt(
      [&] {
        const PassPlan plan(pipeline, {.fits = shortest});
        const auto add_outline = [&](std::size_t index) {
          std::vector<Diagnostic> notes;
          const Outline before = state.source->load(index, notes);
          if (count_segments(before) == 0) return;
          const Passed after = run_plan(plan, before);
          if (std::max(count_segments(before), count_segments(after.outline)) > most_segments) {
            ++left_out_;
            return;
          }
          const Change change{index, before, after.outline};
          const auto foreseen = state.source->foresee(change, shortest);
          const auto printed =
              foreseen ? as_rewritten(*foreseen, before) : as_drawn(change, shortest);
          const Outcome outcome = foreseen ? foreseen->outcome : Outcome{};
          for (const Diagnostic& warning : after.warnings) notes.push_back(warning);
          notes.insert(notes.end(), outcome.warnings.begin(), outcome.warnings.end());
          std::vector<std::string> messages;
          for (const Diagnostic& note : notes) messages.push_back(note.message);
          entries_.push_back(preview_entry(state.name, before, after.outline, pipeline, printed,
                                           joined(messages, "; ")));
          bytes_ += entries_.back().size();
        };
        std::size_t next = 0;
        for (; next < document.size() && entries_.size() < most_outlines && bytes_ < most_bytes;
             ++next)
          at_outline(*state.source, next, [&] { add_outline(next); });
        left_out_ += document.size() - next;
        return Done{};
      },
      state.name);
}

std::string Preview::html() const {
  const std::size_t shown = entries_.size();
  const std::string scope =
      left_out_ > 0 ? fmt::format("Showing the first {} of {} outlines.", shown, shown + left_out_)
                    : fmt::format("{} outline{}", shown, shown == 1 ? "" : "s");
  return fmt::format(fmt::runtime(page_html), fmt::arg("style", page_css),
                     fmt::arg("script", page_js), fmt::arg("scope", scope),
                     fmt::arg("outlines", joined(entries_, ",\n")));
}

}  // namespace CONIFY_NAMESPACE
