#include "api/font_output.hpp"

#include <atomic>

#include "font/truetype/grid_outline.hpp"
#include "font/truetype/writer.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "system/threads.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A node may be 0.71 units from the nearest grid point, so no default asks for less than this.
constexpr double least_default_tolerance = 0.75;

// Indexed by glyph id.
class AllGlyphs : public Source {
 public:
  explicit AllGlyphs(const FontSource& chosen) : chosen_(chosen) {
    // The colour tables are copied, so the importer's warning of them does not apply.
    for (const Diagnostic& warning : chosen.warnings)
      if (warning.code != Code::colour_not_converted) warnings.push_back(warning);
    notes = chosen.notes;
  }

  std::size_t size() const override { return chosen_.font().glyph_count(); }
  Outline load(std::size_t id, std::vector<Diagnostic>& /*notes*/) const override {
    return chosen_.glyph(static_cast<unsigned>(id));
  }
  Diagnostic locate(std::size_t id) const override {
    return {.subject = describe_glyph(chosen_.font(), static_cast<unsigned>(id))};
  }

 private:
  const FontSource& chosen_;
};

// In steps of 0.01 unit. A value is passed over only when some glyph fails at it, so the result is
// the least at which all succeed, whatever the order.
double smallest_tolerance(const AllGlyphs& glyphs, const FontSource& chosen,
                          const Transform& transform, const Options& options, double failed) {
  const auto works = [&](std::size_t id, int steps) {
    Outline before = chosen.glyph(static_cast<unsigned>(id));
    before.tolerance = steps / 100.0;
    Outline after = transform(id, before).outline;
    after.tolerance = before.tolerance;
    return keeps_its_points(chosen.font(), before, after) || fit_to_grid(after).has_value();
  };
  std::atomic<int> steps = static_cast<int>(std::min(failed, 100.0) * 100) + 1;
  for (int settled = 0; settled != steps;) {
    settled = steps;
    system::parallel_for(glyphs.size(), options.threads, outlines_per_thread, [&](std::size_t id) {
      at_outline(glyphs, id, [&] {
        for (int tried = steps; !works(id, tried); tried = steps)
          steps.compare_exchange_strong(tried, tried + 1);
      });
    });
  }
  return steps / 100.0;
}

}  // namespace

Conversion convert_to_truetype(const FontSource& chosen, const Transform& transform,
                               const Options& options, const std::string& file) {
  if (chosen.is_text())
    throw Error(Code::invalid_argument,
                "a line of text cannot be written as a font; choose glyphs instead");
  const AllGlyphs glyphs(chosen);
  std::vector<std::optional<std::size_t>> index_of(glyphs.size());
  for (std::size_t i = 0; i < chosen.size(); ++i) index_of[chosen.glyph_id(i)] = i;
  const Transform by_id = [&](std::size_t id, const Outline& before) {
    return index_of[id] ? transform(*index_of[id], before) : Processed{before, {}};
  };
  const auto write_at = [&](double tolerance) {
    const Transform widened = [&](std::size_t id, const Outline& given) {
      Outline before = given;
      before.tolerance = tolerance;
      Processed after = by_id(id, before);
      // Outlines that a program hands in have the source's tolerance, unless it chose another.
      if (after.outline.tolerance == chosen.tolerance()) after.outline.tolerance = tolerance;
      return after;
    };
    const auto writer =
        truetype_writer(chosen.font(), options.write.family, chosen.size() == glyphs.size());
    return run_conversion(glyphs, tolerance == chosen.tolerance() ? by_id : widened, *writer,
                          options, file);
  };
  const double wanted = chosen.has_default_tolerance()
                            ? std::max(chosen.tolerance(), least_default_tolerance)
                            : chosen.tolerance();
  try {
    return write_at(wanted);
  } catch (const GridTooCoarse&) {
    const double smallest = smallest_tolerance(glyphs, chosen, by_id, options, wanted);
    const std::string message = fmt::format(
        "the tolerance of {:g} units cannot be met on TrueType's grid of whole units; the smallest "
        "that works for this font is {:g}",
        wanted, smallest);
    if (!chosen.has_default_tolerance()) throw Error(Code::tolerance_not_met, message);
    try {
      Conversion result = write_at(smallest);
      result.warnings.push_back(
          coded(Code::tolerance_widened, message + ", which was taken", file));
      return result;
    } catch (const GridTooCoarse&) {
      throw Error(Code::tolerance_not_met, message);
    }
  }
}

}  // namespace CONIFY_NAMESPACE
