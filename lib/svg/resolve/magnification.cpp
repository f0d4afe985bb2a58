#include "svg/resolve/magnification.hpp"

#include "support/ranges.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Drawn through the matrix M, a vector v has the squared length v' (M' M) v. Carrying that form,
// and not just its largest factor, lets a stretch and its inverse cancel.
using Metric = Symmetric;

Metric uniform(double factor) { return {factor * factor, 0, factor * factor}; }

double largest(const Metric& s) {
  if (s.xy == 0 && s.xx == s.yy) return std::sqrt(s.xx);
  const double value = eigen(s).larger;
  return std::isfinite(value) ? std::sqrt(std::max(value, 0.0)) : infinity;
}

Metric through(const Metric& s, const Placement& placed) {
  if (placed.bound) return uniform(largest(s) * *placed.bound);
  const Affine& m = placed.matrix;
  const auto product = [&](Point u, Point v) {
    return s.xx * u.x * v.x + s.xy * (u.x * v.y + u.y * v.x) + s.yy * u.y * v.y;
  };
  const Point x{m.a, m.b}, y{m.c, m.d};
  return {product(x, x), product(x, y), product(y, y)};
}

// A form that is at least both: a, plus the positive part of b - a.
Metric covering(const Metric& a, const Metric& b) {
  const Eigen gap = eigen({b.xx - a.xx, b.xy - a.xy, b.yy - a.yy});
  if (!std::isfinite(gap.larger)) return uniform(infinity);
  if (gap.larger <= 0) return a;
  if (gap.smaller >= 0) return b;
  const Point axis = gap.axis;
  const Metric sum{a.xx + gap.larger * axis.x * axis.x, a.xy + gap.larger * axis.x * axis.y,
                   a.yy + gap.larger * axis.y * axis.y};
  const double either = std::max(largest(a), largest(b));
  return largest(sum) <= either ? sum : uniform(either);
}

struct Space {
  Metric metric;
  Affine placement;
};

void include(std::optional<Space>& all, const Space& one) {
  all = all ? Space{covering(all->metric, one.metric), all->placement} : one;
}

// How a resource is used: in which user spaces, and the largest drawn size of the stroke width
// (for a marker) or of the bounding box (for the others).
struct Usage {
  std::optional<Space> space;
  double unit = 0;
};

bool has_resources(const Tree& tree) {
  for (ElementId id = 0; id < tree.size(); ++id)
    if (is_resource(tree[id])) return true;
  return false;
}

class Propagation {
 public:
  Propagation(const Resolved& document, const std::vector<Box>& boxes, double pixel)
      : document_(document),
        tree_(document.tree),
        boxes_(boxes),
        pixel_(pixel),
        spaces_(tree_.size()),
        usages_(has_resources(tree_) ? tree_.size() + document.inheritance.unions().size() : 0),
        has_context_paint_(!usages_.empty() && contains(lowercase(tree_.text()), "context-")) {}

  std::vector<DrawnSize> run() && {
    nested_.push_back({uniform(1), {}});
    for (ElementId id = 1; id < tree_.size(); ++id)
      nested_.push_back(entered(id, tree_[id].parent, nested_[tree_[id].parent]));
    const DrawingGraph graph = build_graph();
    std::vector<DrawnSize> sizes(tree_.size());
    for (const int node : graph.order()) {
      if (node >= tree_.size()) {
        for (const int member : graph.edges(node)) use(member, usages_[node]);
        continue;
      }
      if (is_resource(tree_[node])) enter_resource(node);
      const Space space = spaces_[node].value_or(nested_[node]);
      const double factor = largest(space.metric);
      sizes[node] = {std::isnan(factor) ? infinity : factor, space.placement};
      for (const int target : graph.edges(node)) draw(node, space, target);
    }
    return sizes;
  }

 private:
  bool is_resource_set(int node) const { return node >= tree_.size() || is_resource(tree_[node]); }

  DrawingGraph build_graph() const {
    DrawingGraph graph;
    // The root stands in for markers in other files.
    const auto add = [&](int target) {
      if (target > 0) graph.add_edge(target);
    };
    for (ElementId id = 0; id < tree_.size(); ++id) {
      const Element& element = tree_[id];
      for (const int part : document_.inheritance.graph().edges(id)) add(part);
      if (element.is("feImage") || element.is("textPath") || element.is("mpath"))
        for (const ElementId target : link_targets(tree_, document_.styles, id))
          if (!is_resource(tree_[target])) add(target);
      if (!usages_.empty()) for_each_resource(id, add);
      graph.end_node();
    }
    for (std::size_t i = tree_.size(); i < usages_.size(); ++i) {
      const auto [first, second] = document_.inheritance.unions()[i - tree_.size()];
      add(first);
      add(second);
      graph.end_node();
    }
    return graph;
  }

  template <class Add>
  void for_each_resource(ElementId id, Add add) const {
    const Element& element = tree_[id];
    const Inherited& state = document_.inheritance[id];
    if (shape_kind(element) != nullptr || element.is("text") || element.is("tspan") ||
        element.is("textPath"))
      for (const ResourceSet set :
           {state.fill, state.stroke, state.marker_start, state.marker_mid, state.marker_end})
        add(set);
    // Through context-fill and context-stroke, its content is painted in the space of the `use`.
    if (element.is("use") && has_context_paint_)
      for (const ResourceSet set : {state.fill, state.stroke}) add(set);
    for (const std::string_view property : {"clip-path", "mask", "filter"})
      for (const std::string_view value : document_.styles.possible(id, property).values)
        for (const std::string_view url : urls_in(value))
          if (const ElementId target = tree_.target(url); target > 0 && is_resource(tree_[target]))
            add(target);
    if (element.is("pattern")) add(template_of(id));
  }

  Space entered(ElementId id, ElementId from, const Space& outside) const {
    const Placement placed = placement(document_, id, from);
    return {through(outside.metric, placed), outside.placement * placed.matrix};
  }

  void use(int resource, const Usage& usage) {
    if (!usage.space) return;
    include(usages_[resource].space, *usage.space);
    usages_[resource].unit = std::max(usages_[resource].unit, usage.unit);
  }

  bool holds_markers(int set) const {
    while (set >= tree_.size()) {
      document_.styles.steps().count(1);
      set = document_.inheritance.unions()[set - tree_.size()].second;
    }
    return set == 0 || tree_[set].is("marker");
  }

  void draw(ElementId from, const Space& space, int target) {
    if (!is_resource_set(target)) return include(spaces_[target], entered(target, from, space));
    if (is_resource(tree_[from])) {
      // A pattern may borrow its content; a clip path or mask on a resource serves the same user.
      if (!tree_[from].is("pattern")) return use(target, usages_[from]);
      if (tree_[from].end == from + 1 && target == template_of(from))
        include(spaces_[target], space);
      return;
    }
    // Parts of a text are painted by the box of the whole.
    ElementId boxed = from;
    while (boxed > 0 && (tree_[boxed].is("tspan") || tree_[boxed].is("textPath")))
      boxed = tree_[boxed].parent;
    const double unit = holds_markers(target) ? document_.inheritance.stroke_width(from).high
                        : boxes_.empty()      ? 0
                                              : longer_side(boxes_[boxed]);
    use(target, {space, unit == 0 ? 0 : largest(space.metric) * unit});
    // Such a stroke is drawn in pixels, whatever the transforms are, and so are its markers.
    if (!document_.inheritance[from].stroke_scales())
      use(target,
          {Space{uniform(pixel_), space.placement}, holds_markers(target) ? pixel_ * unit : 0});
  }

  ElementId template_of(ElementId pattern) const {
    const ElementId target = tree_.target(tree_.link(pattern));
    return target != no_element && tree_[target].is("pattern") ? target : no_element;
  }

  // The element that gives a resource this attribute: itself, or one of a pattern's templates.
  ElementId provider(ElementId id, std::string_view attribute) const {
    // The second walker goes at half the pace, and is met if the templates form a cycle.
    ElementId at = id, behind = id;
    for (int steps = 0; at != no_element && tree_[at].is("pattern"); ++steps) {
      document_.styles.steps().count(4);
      if (tree_.find(at, attribute) != nullptr) return at;
      at = template_of(at);
      if (steps % 2 == 1) behind = template_of(behind);
      if (at == behind) break;
    }
    return id;
  }

  std::string_view setting(ElementId id, std::string_view name) const {
    return tree_.value(provider(id, name), name);
  }

  // How much a marker's or pattern's viewBox magnifies, if it has one.
  std::optional<double> view_scale(ElementId id, bool in_box_units) const {
    const Inheritance& inheritance = document_.inheritance;
    const bool marker = tree_[id].is("marker");
    const auto side = [&](std::string_view name, Axis axis) {
      LengthBasis basis = inheritance.basis(inheritance[id], axis);
      if (in_box_units) basis.percent = exactly(1);
      return inheritance.length(provider(id, name), name, basis)
          .value_or(exactly(marker ? 3 : 0))
          .high;
    };
    const Point viewport{side(marker ? "markerWidth" : "width", Axis::horizontal),
                         side(marker ? "markerHeight" : "height", Axis::vertical)};
    // A box of unknown shape may make either side the one that decides.
    const std::string_view aspect = in_box_units ? "slice" : setting(id, "preserveAspectRatio");
    std::optional<double> most;
    for (const Box& view : inheritance.view_boxes(provider(id, "viewBox")))
      most = std::max(most.value_or(0), magnification(fit_view_box(view, viewport, aspect)));
    return most;
  }

  Metric content_stretch(ElementId id, const Metric& user, double unit) const {
    const auto in_box_units = [&](std::string_view name) {
      return setting(id, name) == "objectBoundingBox";
    };
    if (tree_[id].is("marker")) {
      const double outer = setting(id, "markerUnits") == "userSpaceOnUse" ? largest(user) : unit;
      return uniform(outer * view_scale(id, false).value_or(1));
    }
    if (tree_[id].is("pattern")) {
      const bool boxed_tile = setting(id, "patternUnits") != "userSpaceOnUse";
      const auto scale = view_scale(id, boxed_tile);
      const bool boxed = scale ? boxed_tile : in_box_units("patternContentUnits");
      const Placement own =
          own_transform(document_, provider(id, "patternTransform"), "patternTransform");
      return uniform(largest(through(boxed ? uniform(unit) : user, own)) * scale.value_or(1));
    }
    const bool boxed = in_box_units("clipPathUnits") || in_box_units("maskContentUnits") ||
                       in_box_units("primitiveUnits");
    const Metric outer = boxed ? uniform(unit) : user;
    return tree_[id].is("clipPath") ? through(outer, own_transform(document_, id, "transform"))
                                    : outer;
  }

  void enter_resource(ElementId id) {
    const Usage& usage = usages_[id];
    if (!usage.space && spaces_[id]) return;
    // An unused resource may serve another file, at about the size of the viewport.
    const Inherited& state = document_.inheritance[id];
    const Space user = usage.space.value_or(nested_[tree_[id].parent]);
    const double extent =
        tree_[id].is("marker") ? 1 : std::max(state.width.high, state.height.high);
    const double unit = usage.space ? usage.unit : largest(user.metric) * extent;
    const Metric content = content_stretch(id, user.metric, unit);
    const double ratio = largest(content) / largest(user.metric);
    include(spaces_[id], {content, std::isfinite(ratio) ? user.placement * scaling(ratio, ratio)
                                                        : user.placement});
  }

  const Resolved& document_;
  const Tree& tree_;
  const std::vector<Box>& boxes_;
  double pixel_;
  std::vector<Space> nested_;                 // as the document nests
  std::vector<std::optional<Space>> spaces_;  // as it is drawn
  std::vector<Usage> usages_;
  bool has_context_paint_;
};

}  // namespace

bool may_use_box(const Tree& tree, ElementId id) {
  const auto names_box = [](const Attribute& each) {
    return contains(each.value, "objectBoundingBox");
  };
  return tree[id].is("pattern") ||
         (is_resource(tree[id]) && ranges::any_of(tree.attributes(id), names_box));
}

std::vector<DrawnSize> drawn_sizes(const Resolved& document, const std::vector<Box>& boxes,
                                   double pixel) {
  return Propagation(document, boxes, pixel).run();
}

}  // namespace CONIFY_NAMESPACE
