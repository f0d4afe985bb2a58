#include "font/read/glyph_drawing.hpp"

#include FT_OUTLINE_H

#include "conify/result.hpp"
#include "font/read/outline_sink.hpp"
#include "font/sfnt/harfbuzz.hpp"

namespace CONIFY_NAMESPACE {
namespace {

OutlinePen& pen_of(void* data) { return *static_cast<OutlinePen*>(data); }

hb_draw_funcs_t* draw_functions() {
  static const Owned<hb_draw_funcs_t> shared = [] {
    hb_draw_funcs_t* funcs = hb_draw_funcs_create();
    hb_draw_funcs_set_move_to_func(
        funcs,
        [](hb_draw_funcs_t*, void* pen, hb_draw_state_t*, float x, float y, void*) {
          pen_of(pen).move({x, y});
        },
        nullptr, nullptr);
    hb_draw_funcs_set_line_to_func(
        funcs,
        [](hb_draw_funcs_t*, void* pen, hb_draw_state_t*, float x, float y, void*) {
          pen_of(pen).line({x, y});
        },
        nullptr, nullptr);
    hb_draw_funcs_set_quadratic_to_func(
        funcs,
        [](hb_draw_funcs_t*, void* pen, hb_draw_state_t*, float bx, float by, float x, float y,
           void*) {
          pen_of(pen).quad({bx, by}, {x, y});
        },
        nullptr, nullptr);
    hb_draw_funcs_set_cubic_to_func(
        funcs,
        [](hb_draw_funcs_t*, void* pen, hb_draw_state_t*, float bx, float by, float cx, float cy,
           float x, float y, void*) {
          pen_of(pen).cubic({bx, by}, {cx, cy}, {x, y});
        },
        nullptr, nullptr);
    hb_draw_funcs_make_immutable(funcs);
    return Owned<hb_draw_funcs_t>(funcs, hb_draw_funcs_destroy);
  }();
  return shared.get();
}

Point point_of(const FT_Vector* v) {
  return {static_cast<double>(v->x), static_cast<double>(v->y)};
}

}  // namespace

std::vector<Contour> draw_glyph(hb_font_t* font, unsigned glyph) {
  OutlinePen pen(Affine{});
#if HB_VERSION_ATLEAST(7, 0, 0)
  hb_font_draw_glyph(font, glyph, draw_functions(), &pen);
#else
  hb_font_get_glyph_shape(font, glyph, draw_functions(), &pen);
#endif
  return std::move(pen).finish();
}

std::vector<Contour> draw_glyph(FT_Face face, unsigned glyph) {
  using Vector = const FT_Vector*;
  const FT_Outline_Funcs funcs{[](Vector to, void* pen) {
                                 pen_of(pen).move(point_of(to));
                                 return 0;
                               },
                               [](Vector to, void* pen) {
                                 pen_of(pen).line(point_of(to));
                                 return 0;
                               },
                               [](Vector b, Vector to, void* pen) {
                                 pen_of(pen).quad(point_of(b), point_of(to));
                                 return 0;
                               },
                               [](Vector b, Vector c, Vector to, void* pen) {
                                 pen_of(pen).cubic(point_of(b), point_of(c), point_of(to));
                                 return 0;
                               },
                               0,
                               0};
  // At one pixel to the unit, FreeType's 26.6 numbers keep the fractions.
  OutlinePen pen(scaling(1.0 / 64, 1.0 / 64));
  FT_Error error = FT_Set_Char_Size(face, 0, face->units_per_EM * 64L, 72, 72);
  if (error == 0) error = FT_Load_Glyph(face, glyph, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP);
  if (error == FT_Err_Array_Too_Large)
    throw Error(Code::past_limit, "it is past FreeType's limit of " +
                                      std::to_string(FT_OUTLINE_POINTS_MAX) + " points");
  if (error != 0 || FT_Outline_Decompose(&face->glyph->outline, &funcs, &pen) != 0)
    throw Error(Code::damaged_font, "its outline is damaged");
  return std::move(pen).finish();
}

}  // namespace CONIFY_NAMESPACE
