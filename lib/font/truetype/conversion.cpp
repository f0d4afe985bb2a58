#include "font/truetype/conversion.hpp"

#include <atomic>

#include "font/truetype/glyphs_by_id.hpp"
#include "font/truetype/grid_outline.hpp"
#include "font/truetype/writer.hpp"
#include "font/variable/variable_writer.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "system/threads.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The whole font by glyph id, at one tolerance.
class AllGlyphs : public GlyphsById {
 public:
  AllGlyphs(const FontSource& chosen, const Basis& basis, const Job& job, double tolerance)
      : GlyphsById(chosen, tolerance), basis_(basis), job_(job) {}

  // Nothing is written unless it succeeds.
  std::optional<Conversion> try_writing() const {
    const Transform by_id = [&](const Outline& before, const Running& how) {
      return transformed(how.index, before);
    };
    try {
      return write(job_, by_id, *truetype_writer(basis_, job_, are_all_chosen()));
    } catch (const GridTooCoarse&) {
      return std::nullopt;
    }
  }

  // In steps of 0.01 unit. A value is passed over only when some glyph fails at it, so the result
  // is the least at which all succeed, whatever the order.
  double smallest_tolerance() const {
    std::atomic<int> steps = static_cast<int>(std::min(tolerance(), 100.0) * 100) + 1;
    for (int settled = 0; settled != steps;) {
      settled = steps;
      system::parallel_for(size(), job_.threads, outlines_per_thread, [&](std::size_t id) {
        at_outline(*this, id, [&] {
          for (int tried = steps; !works(id, tried / 100.0); tried = steps)
            steps.compare_exchange_strong(tried, tried + 1);
        });
      });
    }
    return steps / 100.0;
  }

 private:
  Outline glyph_at(std::size_t id, double tolerance) const override {
    // In an instance, both a component and its offset are rounded.
    const bool rounds_twice = &basis_.font() != &basis_.source() &&
                              chosen().has_default_tolerance() &&
                              !basis_.font().glyf()->components(static_cast<unsigned>(id)).empty();
    return GlyphsById::glyph_at(id, tolerance + (rounds_twice ? least_grid_tolerance : 0));
  }

  Passed transformed(std::size_t id, const Outline& before) const {
    const auto index = index_of(id);
    if (!index) return {.outline = before, .by_passes = false};
    Passed passed = job_.transform(before, {.index = *index});
    // Outlines that a program hands in have the source's tolerance, unless it chose another.
    if (passed.outline.tolerance == chosen().tolerance())
      passed.outline.tolerance = before.tolerance;
    return passed;
  }

  bool works(std::size_t id, double tolerance) const {
    const Outline before = glyph_at(id, tolerance);
    Outline after = transformed(id, before).outline;
    after.tolerance = before.tolerance;
    take_overdraft(after, job_.needs);
    return basis_.error_of_copy(before, after) || fit_to_grid(after).has_value();
  }

  const Basis& basis_;
  const Job& job_;
};

}  // namespace

Conversion convert_to_truetype(const FontSource& chosen, const Job& job) {
  if (chosen.is_text())
    throw Error(
        Code::invalid_argument,
        "a line of text cannot be written as a font; conify does not subset fonts, so write "
        "the whole font and then run hb-subset or pyftsubset");
  const bool is_default = chosen.has_default_tolerance();
  const double wanted = std::max(chosen.tolerance(), is_default ? least_grid_tolerance : 0);
  const Basis basis(chosen.font());
  if (needs_new_variations(basis, job)) return write_variable_font(chosen, basis, job, wanted);
  const AllGlyphs glyphs(chosen, basis, job, wanted);
  if (auto result = glyphs.try_writing()) return std::move(*result);
  const double smallest = glyphs.smallest_tolerance();
  const std::string message = fmt::format(
      "the tolerance of {:g} units cannot be met on TrueType's grid of whole units; the smallest "
      "that works for this font is {:g}",
      wanted, smallest);
  auto result = is_default ? AllGlyphs(chosen, basis, job, smallest).try_writing() : std::nullopt;
  if (!result) throw Error(Code::tolerance_not_met, message);
  result->warnings.push_back(coded(Code::tolerance_widened, message + ", which was taken"));
  return std::move(*result);
}

}  // namespace CONIFY_NAMESPACE
