#include "font/truetype/glyphs_by_id.hpp"

namespace CONIFY_NAMESPACE {

GlyphsById::GlyphsById(const FontSource& chosen, double tolerance)
    : chosen_(chosen), tolerance_(tolerance), index_of_(chosen.font().glyph_count()) {
  // The colour tables are copied, so the importer's warning of them does not apply.
  for (const Diagnostic& warning : chosen.warnings)
    if (warning.code != Code::colour_not_converted) warnings.push_back(warning);
  for (Diagnostic& warning : chosen.shared_layers()) warnings.push_back(std::move(warning));
  notes = chosen.notes;
  for (std::size_t i = 0; i < chosen.size(); ++i) index_of_[chosen.glyph_id(i)] = i;
}

Diagnostic GlyphsById::locate(std::size_t id) const {
  return {.subject = describe_glyph(chosen_.font(), static_cast<unsigned>(id))};
}

Outline GlyphsById::glyph_at(std::size_t id, double tolerance) const {
  Outline glyph = chosen_.glyph(static_cast<unsigned>(id));
  glyph.tolerance = tolerance;
  return glyph;
}

Conversion GlyphsById::write(const Job& job, const Transform& by_id, Writer& writer) const {
  return stream({*this, by_id, job.needs, nullptr, job.options, job.threads, job.progress}, writer);
}

}  // namespace CONIFY_NAMESPACE
