#include "font/read/font.hpp"

#include FT_ADVANCES_H
#include FT_MULTIPLE_MASTERS_H
#include FT_TYPE1_TABLES_H
#include <hb-ot.h>

#include <array>

#include "font/cff/charstring.hpp"
#include "font/read/glyph_drawing.hpp"
#include "font/read/mac_roman.hpp"
#include "font/read/slant.hpp"
#include "font/sfnt/axes.hpp"
#include "font/sfnt/bytes.hpp"
#include "font/sfnt/fields.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

hb_blob_t* reference_table(hb_face_t* /*face*/, hb_tag_t tag, void* container) {
  const auto& font = *static_cast<const Container*>(container);
  std::string_view data = font.table(tag_name(tag));
  // A CFF2 font without HVAR has constant advances, but HarfBuzz 6 gives 0 for any instance but
  // the default. An HVAR with no deltas says what is meant.
  static constexpr std::array<char, 32> no_deltas{0, 1, 0, 0, 0, 0, 0, 20, 0, 0, 0, 0, 0,
                                                  0, 0, 0, 0, 0, 0, 0, 0,  1, 0, 0, 0, 8};
  if (data.empty() && tag_name(tag) == "HVAR" && font.has("CFF2"))
    data = {no_deltas.data(), no_deltas.size()};
  return blob_of(data).release();
}

// Where the first point is off the curve, HarfBuzz may start at a joint that is only implied, and
// its versions differ in which. That joint would then have to be stored.
void start_at_a_stored_point(Contour& contour) {
  std::vector<Segment>& segments = contour.segments;
  if (end_point(contour) != contour.start) return;
  constexpr double varied_noise = 0.01;
  const auto implies = [&](std::size_t before, std::size_t after) {
    return is_implied(segments[before].curve, segments[after].curve, varied_noise);
  };
  if (!implies(segments.size() - 1, 0)) return;
  const std::size_t first = run_from(0, segments.size(), implies).last;
  if (first == segments.size()) return;
  std::rotate(segments.begin(), segments.begin() + static_cast<std::ptrdiff_t>(first),
              segments.end());
  contour.start = start_point(segments.front().curve);
  drop_closing_line(contour);
}

}  // namespace

Font::Font(std::string bytes, const ReadOptions& options)
    : container_(std::move(bytes), options.face) {
  if (!container_.tables().empty()) open_tables();
  if (options.instance || !options.variations.empty())
    move_to(position_for(container_, options.variations, options.instance));
  if (!glyf_ && font_)
    cff_.emplace(container_.table(container_.has("CFF2") ? "CFF2" : "CFF "), em());
  if (font_ && has_only_mac_roman(container_))
    font_.reset(with_mac_roman(font_.get(), container_.face()));
  if (PS_FontInfoRec info; !font_ && FT_Get_PS_Font_Info(container_.face(), &info) == 0)
    italic_angle_ = static_cast<double>(info.italic_angle);
  if (font_) italic_angle_ = hb_style_get_value(font_.get(), HB_STYLE_TAG_SLANT_ANGLE);
}

void Font::open_tables() {
  hb_face_t* face = hb_face_create_for_tables(reference_table, &container_, nullptr);
  font_.reset(hb_font_create(face));
  hb_face_destroy(face);
  // Both libraries count no glyph if they cannot read maxp.
  if (hb_face_get_glyph_count(face) != glyph_count() || glyph_count() == 0)
    throw Error(Code::damaged_font, "the font's tables disagree on the number of glyphs");
  // FreeType takes a font that has colour bitmaps for one without outlines or an em.
  const auto head = [&](std::size_t at) {
    return ByteReader(container_.table("head"), "the head table", at).u16();
  };
  container_.face()->units_per_EM = static_cast<FT_UShort>(head(field::head::units_per_em));
  if (container_.has("glyf"))
    glyf_.emplace(container_.table("glyf"), container_.table("loca"),
                  head(field::head::long_offsets) != 0, glyph_count());
}

void Font::move_to(std::vector<double> position) {
  if (hb_ot_var_get_axis_count(hb_font_get_face(font_.get())) != position.size())
    throw Error(Code::damaged_font, "the fvar table is damaged");
  // An older HarfBuzz passes over such a table, and would draw another instance.
  if (container_.has("avar") && hb_version_atleast(7, 0, 0) == 0 &&
      ByteReader(container_.table("avar"), "the avar table").u16() > 1)
    throw Error(Code::unsupported_font,
                "an instance of a font with version 2 of avar needs HarfBuzz 7");
  const std::vector<float> values(position.begin(), position.end());
  hb_font_set_var_coords_design(font_.get(), values.data(), static_cast<unsigned>(values.size()));
  position_ = std::move(position);
}

double Font::undeclared_slant() const {
  std::call_once(slant_once_, [&] {
    if (italic_angle_ != 0) return;
    std::vector<Bezier> curves;
    for (const char32_t letter : stem_letters) {
      try {
        if (const auto glyph = glyph_for(letter))
          for (const Bezier& curve : beziers_of(contours(*glyph))) curves.push_back(curve);
      } catch (const Error&) {
        return;  // The damage is reported if that glyph is asked for.
      }
    }
    slant_ = slant_of_stems(curves);
  });
  return slant_;
}

std::span<const int> Font::location() const {
  unsigned axes = 0;
  const int* coordinates = hb_font_get_var_coords_normalized(font_.get(), &axes);
  return {coordinates, axes};
}

// HarfBuzz draws a glyph that it finds too large as nothing, and reports success. Where that limit
// lies depends on its version, so what it draws is counted.
std::vector<Contour> Font::truetype_contours(unsigned glyph, std::size_t expected) const {
  std::vector<Contour> drawn = draw_glyph(font_.get(), glyph);
  if (drawn.size() >= expected) return drawn;
  const std::scoped_lock lock(freetype_);
  std::vector<FT_Fixed> blend;
  for (const int coordinate : location()) blend.push_back(4L * coordinate);  // from 2.14 to 16.16
  if (!blend.empty() &&
      FT_Set_Var_Blend_Coordinates(container_.face(), static_cast<FT_UInt>(blend.size()),
                                   blend.data()) != 0)
    throw Error(Code::damaged_font, "its variations are damaged");
  return draw_glyph(container_.face(), glyph);
}

std::vector<Contour> Font::contours(unsigned glyph) const {
  if (cff_) return draw_glyph(*cff_, glyph, location());
  if (!glyf_) {
    const std::scoped_lock lock(freetype_);
    return draw_glyph(container_.face(), glyph);
  }
  const std::vector<bool> starts_off_curve = glyf_->check(glyph).starts_off_curve;
  std::vector<Contour> drawn = truetype_contours(glyph, starts_off_curve.size());
  for (std::size_t i = 0; i < drawn.size() && drawn.size() == starts_off_curve.size(); ++i)
    if (starts_off_curve[i]) start_at_a_stored_point(drawn[i]);
  return drawn;
}

std::vector<std::size_t> Font::components(unsigned glyph) const {
  if (!glyf_ || glyf_->components(glyph).empty()) return {};
  return glyf_->check(glyph).drawn_by;
}

LineMetrics Font::line_metrics() const {
  hb_font_extents_t line{};
  if (font_ && hb_font_get_h_extents(font_.get(), &line) != 0 && line.ascender > line.descender)
    return {1.0 * line.ascender, 1.0 * line.descender,
            1.0 * line.ascender - line.descender + line.line_gap};
  const FT_FaceRec& face = *container_.face();
  return {1.0 * face.ascender, 1.0 * face.descender, face.height > 0 ? face.height : em()};
}

double Font::advance(unsigned glyph) const {
  if (font_) return hb_font_get_glyph_h_advance(font_.get(), glyph);
  const std::scoped_lock lock(freetype_);
  FT_Fixed advance = 0;
  if (FT_Get_Advance(container_.face(), glyph, FT_LOAD_NO_SCALE, &advance) != 0)
    throw Error(Code::damaged_font, "its advance is damaged");
  return static_cast<double>(advance);
}

std::string Font::own_name(unsigned glyph) const {
  std::array<char, 256> buffer;
  buffer[0] = '\0';
  if (font_) {
    hb_font_get_glyph_name(font_.get(), glyph, buffer.data(), buffer.size());
  } else {
    const std::scoped_lock lock(freetype_);
    FT_Get_Glyph_Name(container_.face(), glyph, buffer.data(), buffer.size());
  }
  return buffer.data();
}

std::string Font::name(unsigned glyph) const {
  if (const std::string own = own_name(glyph); !own.empty()) return as_utf8(own);
  if (glyph == 0) return ".notdef";
  const unsigned code = character(glyph);
  if (code == 0) return fmt::format("gid{}", glyph);
  return code > 0xFFFF ? fmt::format("u{:X}", code) : fmt::format("uni{:04X}", code);
}

char32_t Font::character(unsigned glyph) const {
  std::call_once(codes_once_, [&] {
    const std::scoped_lock lock(freetype_);
    codes_.resize(glyph_count());
    FT_UInt found = 0;
    for (FT_ULong code = FT_Get_First_Char(container_.face(), &found);
         found != 0 && code < 0x110000; code = FT_Get_Next_Char(container_.face(), code, &found)) {
      // The radicals share their glyphs with ideographs, which are the better names.
      if (found < codes_.size() &&
          (codes_[found] == 0 || (codes_[found] >= 0x2E80 && codes_[found] < 0x2FE0)))
        codes_[found] = static_cast<char32_t>(code);
    }
  });
  return glyph < codes_.size() ? codes_[glyph] : 0;
}

std::optional<unsigned> Font::glyph_for(char32_t code) const {
  hb_codepoint_t glyph = 0;
  if (font_) {
    hb_font_get_nominal_glyph(font_.get(), code, &glyph);
  } else {
    const std::scoped_lock lock(freetype_);
    glyph = FT_Get_Char_Index(container_.face(), code);
  }
  return glyph > 0 && glyph < glyph_count() ? std::optional(glyph) : std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
