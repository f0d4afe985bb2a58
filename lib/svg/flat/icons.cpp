#include "svg/flat/icons.hpp"

#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "svg/flat/groups.hpp"
#include "svg/flat/scene_passes.hpp"
#include "svg/resolve/viewing.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The layers take this share of the limit for merging, as they have the most steps. The rest is for
// translucent groups, and for cutting holes.
constexpr double layers_share = 0.6;

// Beside other ink, a layer that is fainter than this is a tint, which a plain glyph leaves out.
constexpr double least_plain_alpha = 0.5;

// Editors keep an icon's bounds as a rectangle of 1% or 2% opacity. A tint has 4% or more.
constexpr double least_seen_alpha = 0.03;

[[noreturn]] void cannot_be_glyph(const Tree& tree, ElementId id, std::string_view reason) {
  throw Error(
      diagnostic_at(tree, id, Code::bad_icon, fmt::format("cannot be a glyph: {}", reason)));
}

// Those of masks are not members, and keep their widths.
void set_stroke_widths(const SceneNode& node, double width, Scene& scene) {
  for (const SceneNode& member : node.members) set_stroke_widths(member, width, scene);
  if (!node.shape) return;
  Outline& outline = scene.shapes[*node.shape].outline;
  outline.paint.stroke.width = width / std::sqrt(std::abs(determinant(outline.placement)));
}

void warn_of_hairlines(const Tree& tree, double font_unit, Scene& scene) {
  const auto hairline = ranges::find_if(scene.shapes, [&](const SceneShape& shape) {
    return shape.outline.shown.part == PaintPart::stroke &&
           shape.outline.paint.stroke.width < font_unit / magnification(shape.outline.placement);
  });
  if (hairline == scene.shapes.end()) return;
  scene.warnings.push_back(diagnostic_at(
      tree, hairline->element, Code::look_may_change,
      "its stroke is thinner than one font unit, and may vanish; choose a larger em"));
}

// Stroked sets leave the stroke to the page that uses a symbol, which shows in lines without one.
std::vector<Scene> sheet_scenes(const Resolved& document, std::span<const ElementId> symbols,
                                bool has_stroke_width) {
  static constexpr std::array<StyleCandidate, 4> stroked{
      {{"fill", "none", Match::yes},
       {"stroke", "currentColor", Match::yes},
       {"stroke-linecap", "round", Match::yes},
       {"stroke-linejoin", "round", Match::yes}}};
  std::vector<Scene> scenes = read_symbol_scenes(document, symbols, {{}, true});
  const auto bare =
      ranges::find_if(scenes, [](const Scene& scene) { return scene.bare_line.has_value(); });
  if (bare == scenes.end()) return scenes;
  if (has_stroke_width) return read_symbol_scenes(document, symbols, {stroked, true});
  bare->warnings.push_back(
      diagnostic_at(document.tree, bare->bare_line.value(), Code::look_may_change,
                    "it has no stroke, and so draws nothing; if the symbols are "
                    "meant to be stroked, give a stroke width"));
  return scenes;
}

bool is_white(const FlatLayer& layer) {
  return layer.ink.colour.rgb == white_rgb && layer.ink.colour.alpha == 1;
}

// Both are black as long as a page sets no colour.
bool is_black(const Colour& colour) { return colour.is_current() || colour.rgb == black_rgb; }

bool are_alike(const Colour& a, const Colour& b) {
  return a.alpha == b.alpha && ((is_black(a) && is_black(b)) || (a.rgb ? a.rgb == b.rgb : a == b));
}

regions::Region plain_region(std::span<const FlatLayer> layers, double limit) {
  const bool is_all_white = ranges::all_of(layers, is_white);
  const auto is_tint = [](const FlatLayer& layer) {
    return layer.ink.colour.alpha < least_plain_alpha;
  };
  const bool has_ink = ranges::any_of(
      layers, [&](const FlatLayer& layer) { return !is_tint(layer) && !is_white(layer); });
  std::vector<regions::Operand> overlays;
  for (const FlatLayer& layer : layers)
    if (!has_ink || !is_tint(layer))
      overlays.push_back({layer.region, is_all_white || !is_white(layer)});
  return regions::stacked(std::move(overlays), limit);
}

// Drops the layers that `is_spare` picks, if opaque ones of the others cover them all.
template <class IsSpare>
void drop_if_covered(std::vector<FlatLayer>& layers, double limit, IsSpare is_spare) {
  std::vector<regions::Operand> overlays;
  Box spare, covers;
  for (const FlatLayer& layer : layers) {
    const bool is_under = is_spare(layer);
    if (!is_under && (overlays.empty() || layer.ink.colour.alpha < 1)) continue;
    overlays.push_back({layer.region, is_under});
    Box& box = is_under ? spare : covers;
    box = unite(box, bounds(layer.region.contours));
  }
  const Point slack{limit, limit};
  const Box reach{covers.min - slack, covers.max + slack};
  if (!is_empty(spare) && !is_empty(covers) && unite(reach, spare) == reach &&
      regions::stacked(std::move(overlays), limit).contours.empty())
    std::erase_if(layers, is_spare);
}

// What nobody can see must not make an icon one of several colours. Returns its one colour besides
// white, which is white if it has no other.
std::optional<Colour> drop_unseen(std::vector<FlatLayer>& layers, double limit) {
  const auto is_faint = [](const FlatLayer& layer) {
    return layer.ink.colour.alpha < least_seen_alpha;
  };
  if (!ranges::all_of(layers, is_faint)) std::erase_if(layers, is_faint);
  const auto top = std::find_if_not(layers.rbegin(), layers.rend(), is_white);
  if (top == layers.rend()) return white_ink.colour;
  const Colour colour = top->ink.colour;
  const auto is_other = [&](const FlatLayer& layer) {
    return !is_white(layer) && !are_alike(layer.ink.colour, colour);
  };
  drop_if_covered(layers, limit, is_other);
  if (ranges::any_of(layers, is_other)) return std::nullopt;
  if (!is_black(colour)) drop_if_covered(layers, limit, is_white);
  return colour;
}

// A browser paints the root's background behind all else.
void add_background(const Resolved& document, Scene& scene) {
  std::optional<Colour> colour;
  for (const Declaration& each : parse_declarations(scene.box_style)) {
    if (!is_one_of(each.property, {"background", "background-color", "background-image"})) continue;
    colour = parse_colour(each.value);
    if (!colour && contains(each.value, "("))
      cannot_be_glyph(document.tree, 0, "its background is no flat colour");
  }
  if (!colour || colour->alpha == 0) return;
  SceneNode& back =
      *scene.root.members.insert(scene.root.members.begin(), frame_node(0, scene.view, {}));
  back.ink = {*colour};
}

Outline outline_of(regions::Region region) {
  return {.contours = std::move(region.contours), .error = region.error, .paint = glyph_paint};
}

void add_colour_layers(std::vector<FlatLayer> layers, const Tree& tree, Icon& icon) {
  // In a picture of several colours, a fill that nobody has set is meant to be black.
  const bool is_picture = !ranges::all_of(
      layers, [](const FlatLayer& layer) { return is_black(layer.ink.colour) || is_white(layer); });
  for (FlatLayer& layer : layers) {
    const Colour& colour = layer.ink.colour;
    const bool follows_text = colour.is_current() || (layer.ink.is_unset && !is_picture);
    const auto rgb = is_black(colour) ? 0 : colour.rgb;
    if (!rgb)
      cannot_be_glyph(tree, layer.element,
                      fmt::format("its colour {} is not given in sRGB", in_quotes(colour.wide)));
    IconLayer& added = icon.layers.emplace_back(IconLayer{outline_of(std::move(layer.region)), {}});
    if (follows_text && colour.alpha == 1) continue;
    added.rgba = *rgb << 8 | static_cast<std::uint32_t>(std::lround(0xFF * colour.alpha));
    icon.has_faded_text_colour = icon.has_faded_text_colour || follows_text;
  }
}

}  // namespace

std::vector<Scene> icon_scenes(const Resolved& document, bool has_stroke_width) {
  const Tree& tree = document.tree;
  const std::vector<ElementId> symbols = named_symbols(tree);
  std::vector<Scene> scenes;
  if (symbols.empty() || !is_empty(view_of(document))) scenes.push_back(read_scene(document));
  if (!symbols.empty() && (scenes.empty() || scenes[0].shapes.empty()))
    scenes = sheet_scenes(document, symbols, has_stroke_width);
  for (Scene& scene : scenes) {
    const ElementId id = scene.root.element;
    if (!(size(scene.view).x > 0 && size(scene.view).y > 0))
      cannot_be_glyph(tree, id, "it has no viewBox or size, which would give the em");
    add_background(document, scene);
    scene.root.masks.push_back(frame_node(id, scene.view, {}));
  }
  return scenes;
}

void make_view_square(Scene& scene) {
  const Point centre = midpoint(scene.view.min, scene.view.max);
  const double half = longer_side(scene.view) / 2;
  scene.view = {centre - Point{half, half}, centre + Point{half, half}};
}

Icon drawn_icon(Scene scene, const Tree& tree, const IconDrawing& how) {
  if (how.stroke_width) set_stroke_widths(scene.root, *how.stroke_width, scene);
  warn_of_hairlines(tree, how.font_unit * size(scene.view).y, scene);
  const double tolerance = tolerance_for_strokes(scene, how.tolerance * size(scene.view).y);
  const double limit = run_passes(how.plan, 1, tree, tolerance, scene);
  const double error = scene_error(scene);
  const double layers_limit = std::lerp(error, limit, layers_share),
               groups_limit = std::lerp(error, limit, (layers_share + 1) / 2);
  std::vector<FlatLayer> layers =
      without_groups(composite(scene, tree, layers_limit), tree, layers_limit, groups_limit);
  const std::optional<Colour> colour = drop_unseen(layers, limit);
  Icon icon{.view = scene.view,
            .plain = outline_of(plain_region(layers, limit)),
            .warnings = std::move(scene.warnings)};
  if (colour && !layers.empty() && !is_black(*colour)) {
    icon.rgb = colour->rgb;
    icon.has_white = icon.rgb != white_rgb && ranges::any_of(layers, is_white);
  }
  // One colour that sRGB cannot hold can only be plain.
  if (!how.is_monochrome && (!colour || icon.rgb)) add_colour_layers(std::move(layers), tree, icon);
  if (icon.plain.contours.empty() && icon.layers.empty())
    icon.warnings.push_back(diagnostic_at(tree, scene.root.element, Code::look_may_change,
                                          "it paints nothing, so its glyph is blank"));
  return icon;
}

}  // namespace CONIFY_NAMESPACE
