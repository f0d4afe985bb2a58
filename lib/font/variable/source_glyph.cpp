#include "font/variable/source_glyph.hpp"

#include "font/cff/charstring.hpp"
#include "font/sfnt/axes.hpp"
#include "outline/paint.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// CFF has its metrics in other tables.
Phantoms phantoms_by_shaper(const Font& font, hb_font_t* shaper, unsigned id) {
  hb_position_t x = 0, top = 0, height = 0;
  if (font.container().has("vmtx")) {
    // Without VORG the origin follows the ink, which TrueType's need not.
    if (font.container().has("VORG")) hb_font_get_glyph_v_origin(shaper, id, &x, &top);
    height = -hb_font_get_glyph_v_advance(shaper, id);
  }
  return {{},
          {1.0 * hb_font_get_glyph_h_advance(shaper, id), 0},
          {0, 1.0 * top},
          {0, 1.0 * top - height}};
}

}  // namespace

MasterFont::MasterFont(const Font& font)
    : font_(font),
      own_axes_(read_design_space(font.container().table("fvar")).axes.size()),
      gvar_(font.container().table("gvar"), own_axes_) {}

std::span<const int> MasterFont::own_location(const Location& location) const {
  return axes() > 0 ? std::span<const int>(location) : font_.location();
}

hb_font_t* MasterFont::shaper_at(const Location& location) const {
  if (location == Location(location.size())) return font_.shaper();
  const std::scoped_lock lock(mutex_);
  const auto [place, is_new] = shapers_.try_emplace(location, nullptr, hb_font_destroy);
  if (is_new) {
    place->second.reset(hb_font_create(hb_font_get_face(font_.shaper())));
    hb_font_set_var_coords_normalized(place->second.get(), location.data(),
                                      static_cast<unsigned>(location.size()));
  }
  return place->second.get();
}

SourceGlyph::SourceGlyph(const MasterFont& font, unsigned id, double tolerance)
    : font_(font),
      id_(id),
      blank_{.name = font.font().name(id),
             .tolerance = tolerance,
             .components = font.font().components(id),
             .paint = glyph_paint,
             .code_point = font.font().character(id),
             .em = font.font().em()} {
  if (font.font().glyf() != nullptr) truetype_.emplace(font.font(), font.gvar(), id);
}

std::vector<Region> SourceGlyph::regions() const {
  if (font_.axes() == 0) return {};
  if (truetype_) return truetype_->regions();
  const CffTable& table = *font_.font().cff();
  const std::size_t blend = draw_master(table, id_, {}).blend;
  std::vector<Region> regions;
  if (blend < table.blends().size())
    for (const unsigned index : table.blends()[blend]) regions.push_back(table.regions()[index]);
  return regions;
}

SourceMaster SourceGlyph::at(const Location& location) const {
  const Font& font = font_.font();
  hb_font_t* shaper = font_.shaper_at(location);
  SourceMaster master{blank_, {}};
  master.outline.glyph = {
      id_, 1.0 * hb_font_get_glyph_h_advance(shaper, id_),
      hb_style_get_value(shaper, HB_STYLE_TAG_SLANT_ANGLE) + font.undeclared_slant()};
  if (truetype_) {
    const VaryingGlyph::Placed placed = truetype_->placed_at(font_.own_location(location));
    master.outline.contours = contours_of(placed);
    master.phantoms = placed.phantoms;
  } else {
    master.outline.contours =
        font_.axes() > 0 ? draw_master(*font.cff(), id_, location).contours : font.contours(id_);
    master.phantoms = phantoms_by_shaper(font, shaper, id_);
  }
  return master;
}

}  // namespace CONIFY_NAMESPACE
