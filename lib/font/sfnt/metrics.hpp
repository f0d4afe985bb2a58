// The advances and bearings of hmtx or vmtx. Both have one layout, and so have hhea and vhea.
#pragma once

#include <span>

#include "font/sfnt/bytes.hpp"
#include "font/sfnt/fields.hpp"

namespace CONIFY_NAMESPACE {

struct GlyphMetrics {
  int advance = 0, bearing = 0;
};

// The first glyphs store both. Later ones store only their bearing, and share the last advance.
class MetricsTable {
 public:
  MetricsTable(std::string_view header, std::string_view table)
      : table_(table),
        full_(ByteReader(header, "a metrics header", field::metrics_header::full_metrics).u16()) {}

  std::size_t bearing_field(std::size_t id) const {
    return id < full_ ? 4 * id + 2 : 4 * full_ + 2 * (id - full_);
  }

  // Throws if the table is cut short.
  GlyphMetrics operator[](std::size_t id) const {
    const auto reader = [&](std::size_t at) { return ByteReader(table_, "a metrics table", at); };
    const unsigned advance = full_ == 0 ? 0 : reader(4 * std::min(id, full_ - 1)).u16();
    return {static_cast<int>(advance), reader(bearing_field(id)).i16()};
  }

 private:
  std::string_view table_;
  std::size_t full_;
};

// Replaces the table, and its count in the header.
inline void write_metrics(std::span<const GlyphMetrics> all, std::string& header,
                          std::string& table) {
  std::size_t full = all.size();
  while (full > 1 && all[full - 2].advance == all.back().advance) --full;
  table.clear();
  for (std::size_t id = 0; id < all.size(); ++id) {
    if (id < full) put(table, 2, all[id].advance);
    put(table, 2, all[id].bearing);
  }
  set_u16(header, field::metrics_header::full_metrics, full);
}

}  // namespace CONIFY_NAMESPACE
