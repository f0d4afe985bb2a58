#include "svg/resolve/svg_font.hpp"

#include "conify/result.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct Flip {
  static void points(std::initializer_list<Point*> all) {
    for (Point* p : all) p->y = -p->y;
  }
  void operator()(Line& l) const { points({&l.a, &l.b}); }
  void operator()(Quad& q) const { points({&q.a, &q.b, &q.c}); }
  void operator()(Conic& k) const { points({&k.a, &k.b, &k.c}); }
  void operator()(Cubic& c) const { points({&c.a, &c.b, &c.c, &c.d}); }
  void operator()(WeightedCubic& c) const { points({&c.a, &c.b, &c.c, &c.d}); }
  void operator()(Arc& a) const {
    points({&a.from, &a.to});
    a.rotation = -a.rotation;
    a.sweep = !a.sweep;
  }
};

}  // namespace

SvgFont read_svg_font(const Tree& tree, ElementId id) {
  SvgFont font{.advance = parse_number(tree.value(id, "horiz-adv-x")).value_or(0)};
  tree.for_each_child(id, [&](ElementId face) {
    if (!tree[face].is("font-face")) return;
    const std::string_view em = tree.value(face, "units-per-em");
    if (!em.empty()) font.em = parse_number(em).value_or(0);
    if (!(font.em > 0))
      throw Error(Code::malformed_svg,
                  fmt::format("units-per-em must be a positive number, not {}", in_quotes(em)),
                  tree[face].line);
    const double slope = parse_number(tree.value(face, "slope")).value_or(0);
    font.italic_angle = std::abs(slope) < 90 ? slope : 0;
  });
  return font;
}

Glyph read_svg_glyph(const Tree& tree, ElementId glyph, const SvgFont& font, unsigned index) {
  return {index, parse_number(tree.value(glyph, "horiz-adv-x")).value_or(font.advance),
          font.italic_angle};
}

void flip(std::vector<Contour>& contours) {
  for (Contour& contour : contours) {
    Flip::points({&contour.start});
    for (Segment& segment : contour.segments) std::visit(Flip{}, segment.curve);
  }
}

}  // namespace CONIFY_NAMESPACE
