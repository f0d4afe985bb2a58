#include "svg/flat/scene.hpp"

#include <set>
#include <utility>

#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "svg/flat/conditions.hpp"
#include "svg/flat/filters.hpp"
#include "svg/flat/placing.hpp"
#include "svg/resolve/shapes.hpp"
#include "svg/resolve/viewing.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// `unseen` is under an opacity of 0, where only the bounding box counts.
enum class Drawn { in_colour, in_mask, as_clip, as_alpha, unseen };

// What an element passes on to those that it draws.
struct Instance {
  Affine placement{};
  Inherited state{};
  Drawn drawn = Drawn::in_colour;
  ElementId copied = 0;  // by the nearest `use`
};

// A bounding box, which nothing that is clipped or masked away makes smaller.
struct ObjectBox {
  Box box{};
  bool is_known = true;  // that of text is not

  void add(const ObjectBox& part, const Affine& map) {
    if (!is_empty(part.box)) box = unite(box, transformed(map, part.box));
    is_known = is_known && part.is_known;
  }
};

void invert(SceneNode& node, const DrawnElement& user) {
  for (SceneNode& member : node.members) invert(member, user);
  if (!node.shape && !node.frame) return;
  const auto rgb = node.ink.colour.rgb;
  if (!rgb || (*rgb != black_rgb && *rgb != white_rgb))
    user.refuse("its filter inverts more than black and white");
  node.ink = {{white_rgb - rgb.value_or(0), node.ink.colour.alpha}};
}

class SceneReader {
 public:
  explicit SceneReader(const Resolved& document, Wanted wanted = Wanted::colours)
      : document_(document),
        tree_(document.tree),
        wanted_(wanted),
        computer_(document.styles),
        is_open_(tree_.size()) {
    if (document_.styles.is_incomplete())
      leave_out(0, "it has a style sheet that is not in the file");
    if (!tree_.prolog().entities.markup().empty())
      leave_out(0, "it has elements inside DOCTYPE entities");
    for (ElementId id = 0; id < tree_.size() && !varying_; ++id)
      if (tree_[id].name == "script" || tree_.find(id, "onload") != nullptr) varying_ = id;
  }

  Scene read_root() {
    const Inherited& state = document_.inheritance[0];
    if (const Computed& colour = state.style[Property::color];
        colour.is_set && colour.get<Colour>() != nullptr)
      page_.text = *colour.get<Colour>();
    if (transform_at_rest({document_, 0, state, wanted_}) != Affine())
      DrawnElement{document_, 0, state, wanted_}.refuse("the root has a transform");
    ObjectBox extent;
    SceneNode root = draw(0, no_element, {.state = {{}, state.width, state.height}}, extent);
    std::string box_style = box_style_of(state.style);
    Scene scene = scene_of(std::move(root), view_of(document_));
    scene.colour = page_.text;
    scene.box_style = std::move(box_style);
    return scene;
  }

  Scene read_symbol(ElementId id, const SymbolPage& page) {
    page_.has_variables = page.has_variables;
    const Box view = view_of_symbol(id);
    Instance inside{.state = {computer_.declared(page.style, {}, {})}, .copied = id};
    if (!is_empty(view)) inside.state = in_viewport(inside.state, size(view));
    std::vector<ElementId> chain{id};
    while (page.inherits_from_sheet && chain.back() > 0)
      chain.push_back(tree_[chain.back()].parent);
    for (; !chain.empty(); chain.pop_back()) {
      // A sheet may hide itself in this way.
      std::erase_if(inside.state.style.set,
                    [](const auto& each) { return each->property == Property::visibility; });
      if (page.inherits_from_sheet) inside.copied = 0;
      inside.state.style = style_of(chain.back(), inside);
    }
    SceneNode root{id};
    ObjectBox extent;
    open(id);
    draw_children(root, inside, extent);
    add_effects(root, inside, extent);
    close(id);
    return scene_of(std::move(root), view);
  }

 private:
  DrawnElement at(ElementId id, const Instance& inside) const {
    return {document_, id, inside.state, wanted_};
  }

  Box view_of_symbol(ElementId id) const {
    if (const auto view = parse_view_box(tree_.value(id, "viewBox"))) return *view;
    const auto side = [&](std::string_view name) {
      return parse_length(tree_.value(id, name), {}).value_or(Range()).low;
    };
    const Point sides{side("width"), side("height")};
    return sides.x > 0 && sides.y > 0 ? Box{{}, sides} : view_of(document_);
  }

  static Inherited in_viewport(Inherited state, Point sides) {
    state.width = exactly(sides.x);
    state.height = exactly(sides.y);
    return state;
  }

  // The declarations that hold at rest, from the one that ranks lowest.
  std::string box_style_of(const Style& style) {
    std::string all;
    for (const StyleCandidate& each : document_.styles.candidates(0)) {
      if (each.is_attribute || !is_box_property(each.property)) continue;
      if (each.match < Match::likely && !varying_) varying_ = 0;
      if (const auto value = computer_.resolved(each.value, style).text;
          value && each.match >= Match::resting)
        all.insert(0, fmt::format("{}:{}{}", each.property, *value, all.empty() ? "" : ";"));
    }
    return all;
  }

  Scene scene_of(SceneNode root, const Box& view) {
    if (const auto id = std::exchange(varying_, {}))
      warn(*id, Code::look_may_change,
           "it is taken as it is at rest; animation, scripts, and rules such as :hover and @media, "
           "are lost");
    if (const auto id = std::exchange(translated_, {}))
      warn(*id, Code::look_may_change,
           "it depends on the reader's language, which is taken to be English");
    return {std::move(root),
            std::exchange(shapes_, {}),
            std::exchange(warnings_, {}),
            view,
            std::exchange(bare_line_, {}),
            std::exchange(reached_, {})};
  }

  void warn(ElementId id, Code code, std::string message) {
    warnings_.push_back(diagnostic_at(tree_, id, code, std::move(message)));
  }

  // For what is drawn, but is no outline. It is said once for each element.
  void leave_out(ElementId id, const std::string& reason) {
    if (wanted_ == Wanted::colours) cannot_flatten(tree_, id, reason);
    if (left_out_.emplace(id, reason).second)
      warn(id, Code::left_out, "only outlines are written, but " + reason);
  }

  Style style_of(ElementId id, const Instance& outside) {
    Style style = computer_.computed(id, outside.state.style,
                                     document_.inheritance.basis(outside.state, Axis::diagonal),
                                     outside.copied);
    if (!varying_ &&
        (!document_.styles.animations(id).empty() ||
         ranges::any_of(style.set, [](const auto& each) { return each->doubt.is_dynamic; })))
      varying_ = id;
    return style;
  }

  bool passes_conditions(ElementId id) {
    if (!translated_ && tree_.find(id, "systemLanguage") != nullptr) translated_ = id;
    return !is_switched_off(tree_, id);
  }

  // `use` is the one that draws it, if any. Like a viewer, this draws nothing inside itself.
  // `outer` gains its bounding box.
  SceneNode draw(ElementId id, ElementId use, const Instance& outside, ObjectBox& outer) {
    SceneNode node{id};
    const Element& element = tree_[id];
    const bool is_symbol = use != no_element && element.is("symbol");
    const bool is_leaf = shape_kind(element) != nullptr || is_picture(element);
    // In a clip path only shapes count, and a `use` of one.
    const bool is_drawn = outside.drawn == Drawn::as_clip
                              ? is_leaf || (element.is("use") && use == no_element)
                              : is_leaf || is_container(element) || is_symbol;
    if (!is_drawn || is_open_[id] || !passes_conditions(id)) return node;
    Instance inside{outside.placement,
                    {style_of(id, outside), outside.state.width, outside.state.height},
                    outside.drawn,
                    outside.copied};
    const DrawnElement here = at(id, inside);
    if (here[Property::display].is("none") && !is_symbol) return node;
    open(id);
    Affine own = transform_at_rest(here);
    // The offset of a `use` is a part of its user space, so effects move with it.
    if (element.is("use")) own = own * translation(position_at_rest(here));
    inside.placement = inside.placement * own;
    const auto* opacity = inside.state.style[Property::opacity].get<double>();
    if (wanted_ == Wanted::colours && inside.drawn != Drawn::as_clip && opacity != nullptr &&
        *opacity == 0)
      inside.drawn = Drawn::unseen;
    ObjectBox extent;
    if (element.is("use")) {
      draw_use(node, inside, extent);
    } else if (id > 0 && (element.is("svg") || is_symbol)) {
      add_member(node, draw_viewport(id, use, inside, extent));
    } else if (is_container(element)) {
      draw_children(node, inside, extent);
    } else if (is_picture(element)) {
      draw_picture(id, inside, extent);
    } else {
      draw_shape(node, inside, extent);
    }
    if (inside.drawn != Drawn::unseen) add_effects(node, inside, extent);
    outer.add(extent, own);
    close(id);
    return node;
  }

  void open(ElementId id) {
    is_open_[id] = true;
    if (!is_container(tree_[id])) reached_.push_back(id);
    count(id, 1);
    if (++depth_ > limits::flattened_nesting)
      throw Error(Code::past_limit,
                  fmt::format("what it draws is nested past the limit of {} levels",
                              limits::flattened_nesting),
                  tree_[id].line);
  }

  void close(ElementId id) {
    is_open_[id] = false;
    --depth_;
  }

  void count(ElementId id, std::size_t items) {
    items_ += items;
    if (items_ > limits::flattened_items)
      throw Error(Code::past_limit,
                  fmt::format("it draws more than the limit of {} elements and segments",
                              limits::flattened_items),
                  tree_[id].line);
  }

  static void add_member(SceneNode& node, SceneNode member) {
    if (!member.members.empty()) node.members.push_back(std::move(member));
  }

  void draw_children(SceneNode& node, const Instance& inside, ObjectBox& extent) {
    bool is_chosen = false;
    tree_.for_each_child(node.element, [&](ElementId child) {
      const Element& element = tree_[child];
      if (is_chosen) return;
      if (tree_[node.element].is("switch") && is_unknown(element))
        at(child, inside).refuse("viewers disagree on whether a switch chooses it");
      add_member(node, draw(child, no_element, inside, extent));
      is_chosen = tree_[node.element].is("switch") && !is_switched_off(tree_, child) &&
                  (shape_kind(element) != nullptr || is_picture(element) || is_container(element));
    });
  }

  void draw_use(SceneNode& node, Instance inside, ObjectBox& extent) {
    const ElementId id = node.element;
    const std::string_view link = tree_.link(id);
    if (!link.empty() && !link.starts_with('#'))
      leave_out(id, fmt::format("it draws {} from another file", in_quotes(link)));
    inside.copied = tree_.target(link);
    if (inside.copied != no_element) add_member(node, draw(inside.copied, id, inside, extent));
  }

  SceneNode draw_viewport(ElementId id, ElementId use, Instance inside, ObjectBox& extent) {
    const DrawnElement here = at(id, inside);
    const auto side = [&](std::string_view name, Axis axis) {
      for (const ElementId giver : {use, id})
        if (giver != no_element)
          if (const auto given = here.length(tree_.value(giver, name), axis)) return *given;
      return here.length("100%", axis).value();
    };
    const Point sides{side("width", Axis::horizontal), side("height", Axis::vertical)};
    SceneNode node{id};
    if (!(sides.x > 0 && sides.y > 0)) return node;
    Affine own = translation(position_at_rest(here));
    if (!shows_overflow(here[Property::overflow]))
      node.masks.push_back(frame_node(id, {{}, sides}, inside.placement * own));
    const auto view = parse_view_box(tree_.value(id, "viewBox"));
    if (view) own = own * fit_view_box(*view, sides, tree_.value(id, "preserveAspectRatio"));
    inside.placement = inside.placement * own;
    inside.state = in_viewport(std::move(inside.state), view ? size(*view) : sides);
    ObjectBox content;
    draw_children(node, inside, content);
    extent.add(content, own);
    return node;
  }

  // Whether any part of a text could leave ink. A part may be painted although the whole is not.
  bool may_paint(ElementId id, const Instance& inside) {
    const Style& style = inside.state.style;
    const auto paints = [&](Property paint, Property opacity) {
      return !style[paint].is("none") && style[opacity].bounds.units.high > 0;
    };
    if (style[Property::display].is("none")) return false;
    bool found =
        style[Property::visibility].is("visible") &&
        (inside.drawn == Drawn::as_clip || paints(Property::fill, Property::fill_opacity) ||
         paints(Property::stroke, Property::stroke_opacity));
    tree_.for_each_child(id, [&](ElementId child) {
      count(child, 1);
      found =
          found || may_paint(child, {.state = {style_of(child, inside)}, .drawn = inside.drawn});
    });
    return found;
  }

  void draw_picture(ElementId id, const Instance& inside, ObjectBox& extent) {
    const bool is_text = tree_[id].is("text") || tree_[id].is("flowRoot");
    if (is_text ? !has_letters(tree_, id) : tree_[id].is("image") && tree_.link(id).empty()) return;
    extent.is_known = false;
    if (inside.drawn == Drawn::unseen) return;
    if (is_text && may_paint(id, inside)) leave_out(id, "it is text; turn it into paths first");
    if (!is_text && inside.drawn != Drawn::as_clip &&
        at(id, inside)[Property::visibility].is("visible"))
      leave_out(id, "it has no outline");
  }

  std::vector<Contour> contours_of(const DrawnElement& element) {
    const ElementId id = element.id;
    Shape shape = read_shape(tree_, document_.inheritance, id, element.state, true);
    if (!shape.uncertainty.empty()) element.refuse(shape.uncertainty);
    const Computed& data = element.state.style[Property::d];
    if (tree_[id].is("path") && (data.is_set || data.doubt.is_unknown))
      element.refuse("CSS sets its path data");
    if (!shape.fault.empty()) warn(id, Code::path_data_error, std::move(shape.fault));
    for (const Contour& contour : shape.contours) count(id, contour.segments.size() + 1);
    return std::move(shape.contours);
  }

  // For outlines alone, any paint is as good as black.
  std::optional<Ink> ink_for(const DrawnElement& shape, Property paint, const Box& box,
                             Drawn drawn) const {
    if (drawn == Drawn::as_clip)
      return paint == Property::fill ? std::optional(white_ink) : std::nullopt;
    if (wanted_ == Wanted::outlines)
      return shape.state.style[paint].is("none") ? std::nullopt : std::optional(Ink());
    std::optional<Ink> ink =
        ink_of(shape, paint, box, drawn == Drawn::in_colour ? page_ : PageColours());
    if (ink && drawn == Drawn::as_alpha) ink->colour = {white_rgb, ink->colour.alpha};
    return ink;
  }

  void draw_shape(SceneNode& node, const Instance& inside, ObjectBox& extent) {
    const ElementId id = node.element;
    const DrawnElement shape = at(id, inside);
    Outline outline{.contours = contours_of(shape), .placement = inside.placement};
    extent.box = bounds(outline);
    if (inside.drawn == Drawn::unseen || !shape[Property::visibility].is("visible") ||
        outline.contours.empty() || !std::isnormal(determinant(inside.placement)))
      return;
    name_after(tree_, id, outline);
    const bool clips = inside.drawn == Drawn::as_clip, is_split = wanted_ == Wanted::colours;
    const auto fill = !is_split || encloses_area(outline.contours)
                          ? ink_for(shape, Property::fill, extent.box, inside.drawn)
                          : std::nullopt;
    const auto stroke = ink_for(shape, Property::stroke, extent.box, inside.drawn);
    outline.paint = {
        fill.has_value(),
        rule_of(shape[clips ? Property::clip_rule : Property::fill_rule], Taking::at_rest),
        stroke.has_value(), stroke ? stroke_at_rest(shape, outline) : Stroke()};
    const Style& style = inside.state.style;
    if (!fill && !style[Property::fill].is_set && !style[Property::stroke].is_set) bare_line_ = id;
    if (!clips) require_no_markers(shape, outline);
    const auto add = [&](const Ink& ink, PaintPart part) {
      node.members.push_back({id, ink, shapes_.size()});
      outline.shown.part = part;
      shapes_.push_back({outline, id});
    };
    if (!is_split && (fill || stroke)) return add({}, PaintPart::all);
    if (fill) add(*fill, PaintPart::fill);
    if (stroke && outline.paint.stroke.width > 0) add(*stroke, PaintPart::stroke);
    if (node.members.size() > 1 && shape[Property::paint_order].is("stroke"))
      std::swap(node.members[0], node.members[1]);
  }

  Stroke stroke_at_rest(const DrawnElement& shape, const Outline& outline) const {
    if (!shape[Property::vector_effect].is("none")) {
      if (wanted_ == Wanted::colours) shape.refuse("its stroke does not scale with the drawing");
      return {};
    }
    Stroke stroke = stroke_of(shape.state.style,
                              document_.inheritance.basis(shape.state, Axis::diagonal).percent,
                              Taking::at_rest);
    const auto require = [&](bool is_known, Property property) {
      if (!is_known)
        shape.refuse(fmt::format("its {} {} depends on the viewer", row_of(property).name,
                                 in_quotes(shape[property].text)));
    };
    require(stroke.width.has_value(), Property::stroke_width);
    require(stroke.cap.has_value(), Property::stroke_linecap);
    require(stroke.join.has_value(), Property::stroke_linejoin);
    require(stroke.miter_limit.has_value(), Property::stroke_miterlimit);
    require(stroke.dashes.has_value(), Property::stroke_dasharray);
    require(stroke.dash_offset.has_value(), Property::stroke_dashoffset);
    apply_path_length(tree_, shape.id, outline.contours, stroke);
    return stroke;
  }

  void require_no_markers(const DrawnElement& shape, const Outline& outline) {
    if (!is_one_of(tree_[shape.id].name, {"path", "line", "polyline", "polygon"})) return;
    const Contour& first = outline.contours[0];
    const bool has_inner_nodes =
        outline.contours.size() > 1 || first.closed || first.segments.size() > 1;
    for (const Property property :
         {Property::marker_start, Property::marker_mid, Property::marker_end})
      if ((property != Property::marker_mid || has_inner_nodes) &&
          resource(shape, property, "marker") != no_element)
        return leave_out(shape.id, "it has markers");
  }

  // The element of this kind that a property refers to, if there is one.
  ElementId resource(const DrawnElement& user, Property property, std::string_view kind) const {
    const auto* reference = user[property].get<Reference>();
    if (reference == nullptr) return no_element;
    if (!reference->url.starts_with('#'))
      user.refuse(fmt::format("its {} {} is no element of the file", row_of(property).name,
                              in_quotes(reference->url)));
    const ElementId target = tree_.target(reference->url);
    if (target == no_element || !tree_[target].is(kind) || is_open_[target]) return no_element;
    if (document_.inheritance[target].style[Property::display].is("none"))
      user.refuse(fmt::format("viewers disagree on whether its {} counts, which has display: none",
                              subject_of(tree_, target)));
    // A browser lays out the root's effects in pixels, and other viewers in the viewBox.
    if (user.id == 0 && !is_in_own_pixels(document_))
      user.refuse(fmt::format("viewers disagree on where the {} of the root lies", kind));
    return target;
  }

  void add_effects(SceneNode& node, const Instance& inside, const ObjectBox& extent) {
    const ElementId id = node.element;
    const DrawnElement user = at(id, inside);
    if (wanted_ == Wanted::outlines) {
      for (const Property property : {Property::clip_path, Property::mask})
        if (!node.members.empty() && !inside.state.style[property].is("none"))
          leave_out(id, fmt::format("it has a {}; flatten the drawing to apply that",
                                    row_of(property).name));
      return;
    }
    // These two may paint where there is nothing else.
    if (inside.drawn != Drawn::as_clip) add_filter(node, user, inside, extent);
    if (id > 0) user.require_known(Property::outline_style);
    if (node.members.empty()) return;
    add_clip(node, user, inside.placement, extent);
    if (inside.drawn == Drawn::as_clip) return;
    if (!user[Property::mix_blend_mode].is("normal")) user.refuse("it has a blend mode");
    user.require_known(Property::content_visibility);
    node.ink.colour.alpha = *user[Property::opacity].get<double>();
    if (const ElementId mask = resource(user, Property::mask, "mask"); mask != no_element)
      node.masks.push_back(draw_mask(mask, user, inside.placement, extent));
  }

  // From the unit square to the bounding box, if the resource has these units for anything.
  Affine box_units(const DrawnElement& user, const ObjectBox& extent, bool is_needed) const {
    if (!is_needed) return {};
    if (!extent.is_known) user.refuse("its bounding box depends on text or an image");
    if (is_empty(extent.box)) return scaling(0, 0);
    return translation(extent.box.min) * scaling(size(extent.box).x, size(extent.box).y);
  }

  SceneNode region_of(ElementId effect, std::string_view units, const DrawnElement& user,
                      const Affine& placement, const ObjectBox& extent) const {
    const Affine box = box_units(user, extent, tree_.value(effect, units) != "userSpaceOnUse");
    return frame_node(effect, effect_region(user, effect, box), placement);
  }

  void add_filter(SceneNode& node, const DrawnElement& user, const Instance& inside,
                  const ObjectBox& extent) {
    const bool is_blank = node.members.empty();
    if (is_blank && urls_in(inside.state.style[Property::filter].text).empty()) return;
    const ElementId id = resource(user, Property::filter, "filter");
    if (id == no_element || (is_blank && !paints_by_itself(document_, id))) return;
    const std::optional<FlatFilter> filter = read_flat_filter(document_, id);
    if (!filter || inside.drawn == Drawn::as_alpha)
      user.refuse("it has the " + subject_of(tree_, id));
    if (filter->inverts) invert(node, user);
    SceneNode region = region_of(id, "filterUnits", user, inside.placement, extent);
    node.masks.push_back(region);
    if (!filter->backdrop) return;
    region.ink = {*filter->backdrop};
    node.members.insert(node.members.begin(), std::move(region));
  }

  // The content of a resource inherits from where it stands.
  Instance inside_resource(ElementId id, const Affine& placement, Drawn drawn) const {
    return {placement, document_.inheritance[id], drawn};
  }

  // `owner` has the property. It is the element that is clipped, or else a clip path of that.
  void add_clip(SceneNode& node, const DrawnElement& owner, const Affine& placement,
                const ObjectBox& extent) {
    const ElementId id = resource(owner, Property::clip_path, "clipPath");
    if (id == no_element) return;
    open(id);
    const DrawnElement path{document_, id, document_.inheritance[id]};
    const Affine box =
        box_units(owner, extent, tree_.value(id, "clipPathUnits") == "objectBoundingBox");
    SceneNode clip{id};
    ObjectBox unused;
    draw_children(clip,
                  inside_resource(id, placement * transform_at_rest(path) * box, Drawn::as_clip),
                  unused);
    node.masks.push_back(std::move(clip));
    add_clip(node, path, placement, extent);
    close(id);
  }

  SceneNode draw_mask(ElementId id, const DrawnElement& user, const Affine& placement,
                      const ObjectBox& extent) {
    open(id);
    const DrawnElement source{document_, id, document_.inheritance[id]};
    const Computed& mode = user[Property::mask_mode];
    const bool is_alpha =
        (mode.is("match-source") ? source[Property::mask_type] : mode).is("alpha");
    const Affine box =
        box_units(user, extent, tree_.value(id, "maskContentUnits") == "objectBoundingBox");
    SceneNode mask{id};
    mask.masks.push_back(region_of(id, "maskUnits", user, placement, extent));
    ObjectBox unused;
    draw_children(mask,
                  inside_resource(id, placement * box, is_alpha ? Drawn::as_alpha : Drawn::in_mask),
                  unused);
    close(id);
    return mask;
  }

  Resolved document_;
  const Tree& tree_;
  Wanted wanted_;
  StyleComputer computer_;
  PageColours page_;
  std::vector<bool> is_open_;
  std::size_t depth_ = 0, items_ = 0;
  std::vector<SceneShape> shapes_;
  std::vector<ElementId> reached_;
  std::vector<Diagnostic> warnings_;
  std::set<std::pair<ElementId, std::string>> left_out_;
  std::optional<ElementId> bare_line_, varying_, translated_;
};

}  // namespace

SceneNode frame_node(ElementId id, const Box& box, const Affine& placement) {
  Contour contour{.start = box.min, .closed = true};
  for (const Point corner : {Point{box.max.x, box.min.y}, box.max, Point{box.min.x, box.max.y}})
    line_to(contour, corner);
  return {.element = id, .ink = white_ink, .frame = transformed(placement, contour)};
}

Scene read_scene(const Resolved& document) { return SceneReader(document).read_root(); }

Scene read_outlines(const Resolved& document) {
  return SceneReader(document, Wanted::outlines).read_root();
}

std::vector<Scene> read_symbol_scenes(const Resolved& document, std::span<const ElementId> symbols,
                                      const SymbolPage& page) {
  SceneReader reader(document);
  std::vector<Scene> scenes;
  for (const ElementId id : symbols) scenes.push_back(reader.read_symbol(id, page));
  return scenes;
}

std::vector<ElementId> named_symbols(const Tree& tree) {
  std::vector<ElementId> symbols;
  for (ElementId id = 0; id < tree.size(); ++id)
    if (tree[id].is("symbol") && !tree.value(id, "id").empty()) symbols.push_back(id);
  return symbols;
}

}  // namespace CONIFY_NAMESPACE
