#include "svg/flat/scene.hpp"

#include <set>
#include <utility>

#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "svg/resolve/shapes.hpp"
#include "svg/resolve/viewing.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

enum class Drawn { in_colour, as_clip, as_alpha };

struct Instance {
  Affine placement{};
  StillStyles::Inheritable style{};
  Drawn drawn = Drawn::in_colour;
};

// The viewer is taken to know no extension, and to have no language.
bool is_switched_off(const Tree& tree, ElementId id) {
  return tree.find(id, "requiredExtensions") != nullptr ||
         tree.find(id, "systemLanguage") != nullptr;
}

bool is_picture(const Element& element) {
  return element.is_svg && is_one_of(element.name, {"text", "image", "foreignObject"});
}

bool is_container(const Element& element) {
  return element.is_svg && is_one_of(element.name, {"svg", "g", "a", "switch", "use"});
}

class SceneReader {
 public:
  explicit SceneReader(const Resolved& document, Wanted wanted = Wanted::colours)
      : document_(document),
        tree_(document.tree),
        styles_(document, wanted),
        is_open_(tree_.size()) {
    if (document_.styles.is_incomplete())
      leave_out(0, "it has a style sheet that is not in the file");
    if (!tree_.prolog().entities.markup().empty())
      leave_out(0, "it has elements inside DOCTYPE entities");
  }

  Scene read_root() {
    if (styles_.transform(0) != Affine()) styles_.refuse(0, "the root has a transform");
    return scene_of(draw(0, no_element, {}), view_of(document_));
  }

  Scene read_symbol(ElementId id, const StillStyles::Inheritable& page) {
    Instance inside{.style = styles_.as_nested(id)};
    inside.style.insert(page.begin(), page.end());
    // A sheet may hide itself in this way.
    inside.style.erase("visibility");
    SceneNode root{id};
    open(id);
    draw_children(root, inside);
    add_effects(root, inside);
    close(id);
    return scene_of(std::move(root),
                    parse_view_box(tree_.value(id, "viewBox")).value_or(view_of(document_)));
  }

 private:
  Scene scene_of(SceneNode root, const Box& view) {
    if (const auto id = styles_.take_varying())
      warn(*id, Code::look_may_change,
           "it is taken as it is at rest; animation, and rules such as :hover and @media, are "
           "lost");
    return {std::move(root),
            std::exchange(shapes_, {}),
            std::exchange(warnings_, {}),
            styles_.own(0, "color"),
            view,
            std::exchange(bare_line_, {})};
  }

  void warn(ElementId id, Code code, std::string message) {
    warnings_.push_back(said_of(tree_, id, code, std::move(message)));
  }

  // For what is drawn, but is no outline. It is said once for each element.
  void leave_out(ElementId id, const std::string& reason) {
    if (styles_.wanted() == Wanted::colours) styles_.refuse(id, reason);
    if (left_out_.emplace(id, reason).second)
      warn(id, Code::left_out, "only outlines are written, but " + reason);
  }

  // `use` is the one that draws it, if any. Like a viewer, this draws nothing inside itself.
  SceneNode draw(ElementId id, ElementId use, const Instance& outside) {
    SceneNode node{id};
    const Element& element = tree_[id];
    const bool is_symbol = use != no_element && element.is("symbol");
    const bool is_drawn =
        shape_kind(element) != nullptr || is_picture(element) || is_container(element) || is_symbol;
    if (!is_drawn || is_open_[id] || is_switched_off(tree_, id) ||
        (styles_.own(id, "display") == "none" && !is_symbol))
      return node;
    open(id);
    Instance inside{outside.placement * styles_.transform(id), styles_.entered(id, outside.style),
                    outside.drawn};
    if (element.is("use")) {
      draw_use(node, inside);
    } else if (id > 0 && (element.is("svg") || is_symbol)) {
      node.members.push_back(draw_viewport(id, use, inside));
    } else if (is_container(element)) {
      draw_children(node, inside);
    } else if (!is_one_of(value_of(inside.style, "visibility"), {"hidden", "collapse"})) {
      draw_leaf(node, inside);
    }
    if (!node.members.empty()) add_effects(node, inside);
    close(id);
    return node;
  }

  void open(ElementId id) {
    is_open_[id] = true;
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

  void draw_children(SceneNode& node, const Instance& inside) {
    bool is_chosen = false;
    tree_.for_each_child(node.element, [&](ElementId child) {
      const Element& element = tree_[child];
      if (is_chosen ||
          (inside.drawn == Drawn::as_clip && is_container(element) && !element.is("use")))
        return;
      add_member(node, draw(child, no_element, inside));
      is_chosen = tree_[node.element].is("switch") && !is_switched_off(tree_, child) &&
                  (shape_kind(element) != nullptr || is_picture(element) || is_container(element));
    });
  }

  Point position_of(ElementId id, ElementId from) {
    return {styles_.length(from, styles_.own(id, "x"), Axis::horizontal).value_or(0),
            styles_.length(from, styles_.own(id, "y"), Axis::vertical).value_or(0)};
  }

  // Its offset is a part of its user space, so effects move with it.
  void draw_use(SceneNode& node, Instance& inside) {
    const ElementId id = node.element;
    const std::string_view link = tree_.link(id);
    if (!link.empty() && !link.starts_with('#'))
      leave_out(id, fmt::format("it draws {} from another file", in_quotes(link)));
    inside.placement = inside.placement * translation(position_of(id, id));
    if (const ElementId target = tree_.target(link); target != no_element)
      add_member(node, draw(target, id, inside));
  }

  SceneNode draw_viewport(ElementId id, ElementId use, Instance inside) {
    const ElementId from = use != no_element ? use : tree_[id].parent;
    const auto side = [&](std::string_view name, Axis axis) {
      for (const ElementId giver : {use, id})
        if (giver != no_element)
          if (const auto given = styles_.length(from, tree_.value(giver, name), axis))
            return *given;
      return styles_.length(from, "100%", axis).value();
    };
    const Point extent{side("width", Axis::horizontal), side("height", Axis::vertical)};
    SceneNode node{id};
    if (!(extent.x > 0 && extent.y > 0)) return node;
    inside.placement = inside.placement * translation(position_of(id, from));
    if (!is_one_of(styles_.own(id, "overflow"), {"visible", "auto"}))
      node.masks.push_back(frame_node(id, {{}, extent}, inside.placement));
    if (const auto view = parse_view_box(tree_.value(id, "viewBox")))
      inside.placement =
          inside.placement * fit_view_box(*view, extent, tree_.value(id, "preserveAspectRatio"));
    draw_children(node, inside);
    return node;
  }

  std::vector<Contour> contours_of(ElementId id) {
    Shape shape = read_shape(tree_, document_.inheritance, id, &document_.styles);
    if (!shape.uncertainty.empty()) styles_.refuse(id, shape.uncertainty);
    if (!document_.styles.declared(id, "d").empty()) styles_.refuse(id, "CSS sets its path data");
    if (!shape.fault.empty()) warn(id, Code::path_data_error, std::move(shape.fault));
    for (const Contour& contour : shape.contours) count(id, contour.segments.size() + 1);
    return std::move(shape.contours);
  }

  void draw_leaf(SceneNode& node, const Instance& inside) {
    const ElementId id = node.element;
    if (tree_[id].is("text") && tree_[id].end == id + 1 && trim(tree_.content(id).first).empty())
      return;
    if (tree_[id].is("text")) return leave_out(id, "it is text; turn it into paths first");
    if (is_picture(tree_[id])) return leave_out(id, "it has no outline");
    const bool clips = inside.drawn == Drawn::as_clip;
    const auto rule =
        keyword<FillRule>(value_of(inside.style, clips ? "clip-rule" : "fill-rule"), rule_names);
    Outline outline{.contours = contours_of(id), .placement = inside.placement};
    name_after(tree_, id, outline);
    if (styles_.wanted() == Wanted::outlines)
      return draw_outline(node, std::move(outline), rule.value_or(FillRule::nonzero), inside);
    auto fill = clips                             ? Colour()
                : encloses_area(outline.contours) ? styles_.colour(id, inside.style, "fill")
                                                  : std::nullopt;
    auto stroke = clips ? std::nullopt : styles_.colour(id, inside.style, "stroke");
    outline.paint = {fill.has_value(), rule.value_or(FillRule::nonzero), stroke.has_value()};
    if (!fill && !outline.contours.empty() && !inside.style.contains("fill") &&
        !inside.style.contains("stroke"))
      bare_line_ = id;
    if (stroke) outline.paint.stroke = stroke_of(id, outline, inside);
    if (!clips) require_no_markers(id, inside);
    if (!std::isnormal(determinant(inside.placement))) return;
    const auto add = [&](std::optional<Colour>& colour, PaintPart part) {
      if (!colour) return;
      if (inside.drawn != Drawn::in_colour) colour->opaque = "#fff";
      node.members.push_back({id, *colour, shapes_.size()});
      shapes_.push_back({outline, id, part});
    };
    add(fill, PaintPart::fill);
    if (outline.paint.stroke.width > 0) add(stroke, PaintPart::stroke);
    if (is_stroke_first(value_of(inside.style, "paint-order")))
      std::reverse(node.members.begin(), node.members.end());
  }

  void draw_outline(SceneNode& node, Outline outline, FillRule rule, const Instance& inside) {
    const ElementId id = node.element;
    const bool is_filled = lowercase(value_of(inside.style, "fill")) != "none";
    const bool is_stroked = !is_one_of(lowercase(value_of(inside.style, "stroke")), {"", "none"});
    require_no_markers(id, inside);
    if (!(is_filled || is_stroked) || outline.contours.empty() ||
        !std::isnormal(determinant(inside.placement)))
      return;
    outline.paint = {is_filled, rule, is_stroked};
    if (is_stroked) outline.paint.stroke = stroke_of(id, outline, inside);
    const PaintPart part = outline.paint.stroke.width > 0 ? PaintPart::stroke : PaintPart::fill;
    node.members.push_back({.element = id, .shape = shapes_.size()});
    shapes_.push_back({std::move(outline), id, part});
  }

  Stroke stroke_of(ElementId id, const Outline& outline, const Instance& inside) {
    const bool scales = is_one_of(styles_.own(id, "vector-effect"), {"", "none"});
    if (!scales && styles_.wanted() == Wanted::colours)
      styles_.refuse(id, "its stroke does not scale with the drawing");
    if (!scales) return {};
    Stroke stroke = styles_.stroke(id, inside.style);
    apply_path_length(tree_, id, outline.contours, stroke);
    return stroke;
  }

  void require_no_markers(ElementId id, const Instance& inside) {
    if (!is_one_of(tree_[id].name, {"path", "line", "polyline", "polygon"})) return;
    for (const std::string_view property : {"marker-start", "marker-mid", "marker-end"})
      for (const std::string_view url : urls_in(value_of(inside.style, property)))
        if (tree_.target(url) != no_element) return leave_out(id, "it has markers");
  }

  // The element of this kind that a property refers to, if there is one.
  ElementId resource(ElementId id, std::string_view property, std::string_view kind) {
    const std::string_view value = styles_.own(id, property);
    if (value.empty() || value == "none") return no_element;
    const std::vector<std::string_view> urls = urls_in(value);
    if (urls.size() != 1 || !urls[0].starts_with('#'))
      styles_.refuse(
          id, fmt::format("its {} {} is no element of the file", property, in_quotes(value)));
    const ElementId target = tree_.target(urls[0]);
    return target != no_element && tree_[target].is(kind) && !is_open_[target] ? target
                                                                               : no_element;
  }

  void add_effects(SceneNode& node, const Instance& inside) {
    const ElementId id = node.element;
    if (styles_.wanted() == Wanted::outlines) {
      for (const std::string_view property : {"clip-path", "mask"})
        if (!is_one_of(styles_.own(id, property), {"", "none"}))
          leave_out(id, fmt::format("it has a {}; flatten the drawing to apply that", property));
      return;
    }
    add_clip(node, id, id, inside.placement);
    if (inside.drawn == Drawn::as_clip) return;
    if (const ElementId filter = resource(id, "filter", "filter"); filter != no_element)
      styles_.refuse(id, "it has the " + subject_of(tree_, filter));
    if (!is_one_of(styles_.own(id, "mix-blend-mode"), {"", "normal"}))
      styles_.refuse(id, "it has a blend mode");
    node.colour.alpha = parse_opacity(styles_.own(id, "opacity")).value_or(1);
    if (const ElementId mask = resource(id, "mask", "mask"); mask != no_element)
      node.masks.push_back(draw_mask(mask, id, inside.placement));
  }

  // From the unit square to the element's bounding box.
  Affine box_units(ElementId id) {
    if (boxes_.empty()) boxes_ = bounding_boxes(document_);
    if (is_empty(boxes_[id])) return scaling(0, 0);
    const Point offset = tree_[id].is("use") ? position_of(id, id) : Point();
    return translation(boxes_[id].min - offset) * scaling(size(boxes_[id]).x, size(boxes_[id]).y);
  }

  // `owner` has the property, and `user` is the element that is clipped.
  void add_clip(SceneNode& node, ElementId owner, ElementId user, const Affine& placement) {
    const ElementId id = resource(owner, "clip-path", "clipPath");
    if (id == no_element) return;
    open(id);
    const bool is_boxed = tree_.value(id, "clipPathUnits") == "objectBoundingBox";
    SceneNode clip{id};
    draw_children(clip,
                  {placement * styles_.transform(id) * (is_boxed ? box_units(user) : Affine()),
                   styles_.as_nested(id), Drawn::as_clip});
    node.masks.push_back(std::move(clip));
    add_clip(node, id, user, placement);
    close(id);
  }

  SceneNode draw_mask(ElementId id, ElementId user, const Affine& placement) {
    open(id);
    const bool is_boxed = tree_.value(id, "maskUnits") != "userSpaceOnUse";
    const auto side = [&](std::string_view name, Axis axis, std::string_view initial) {
      const std::string_view text =
          tree_.find(id, name) != nullptr ? tree_.value(id, name) : initial;
      return is_boxed ? parse_length(text, {exactly(1), {}, {}, {}}).value_or(Range()).low
                      : styles_.length(user, text, axis).value_or(0);
    };
    const Point corner{side("x", Axis::horizontal, "-10%"), side("y", Axis::vertical, "-10%")};
    const Point extent{side("width", Axis::horizontal, "120%"),
                       side("height", Axis::vertical, "120%")};
    SceneNode mask{id};
    mask.masks.push_back(frame_node(id, {corner, corner + extent},
                                    is_boxed ? placement * box_units(user) : placement));
    const bool is_content_boxed = tree_.value(id, "maskContentUnits") == "objectBoundingBox";
    if (extent.x > 0 && extent.y > 0)
      draw_children(
          mask, {is_content_boxed ? placement * box_units(user) : placement, styles_.as_nested(id),
                 styles_.own(id, "mask-type") == "alpha" ? Drawn::as_alpha : Drawn::in_colour});
    close(id);
    return mask;
  }

  Resolved document_;
  const Tree& tree_;
  StillStyles styles_;
  std::vector<bool> is_open_;
  std::size_t depth_ = 0, items_ = 0;
  std::vector<Box> boxes_;
  std::vector<SceneShape> shapes_;
  std::vector<Diagnostic> warnings_;
  std::set<std::pair<ElementId, std::string>> left_out_;
  std::optional<ElementId> bare_line_;
};

}  // namespace

SceneNode frame_node(ElementId id, const Box& box, const Affine& placement) {
  Contour contour{.start = box.min, .closed = true};
  for (const Point corner : {Point{box.max.x, box.min.y}, box.max, Point{box.min.x, box.max.y}})
    line_to(contour, corner);
  return {.element = id, .colour = {"#fff"}, .frame = transformed(placement, contour)};
}

Scene read_scene(const Resolved& document) { return SceneReader(document).read_root(); }

Scene read_outlines(const Resolved& document) {
  return SceneReader(document, Wanted::outlines).read_root();
}

std::vector<Scene> read_symbol_scenes(const Resolved& document, std::span<const ElementId> symbols,
                                      const StillStyles::Inheritable& page) {
  SceneReader reader(document);
  std::vector<Scene> scenes;
  for (const ElementId id : symbols) scenes.push_back(reader.read_symbol(id, page));
  return scenes;
}

}  // namespace CONIFY_NAMESPACE
