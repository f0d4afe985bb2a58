#include "svg/svg_source.hpp"

#include <fmt/core.h>

#include "outline/tolerance.hpp"
#include "svg/magnification.hpp"
#include "svg/risks.hpp"
#include "svg/shape_kinds.hpp"
#include "svg/shapes.hpp"

namespace conify {
namespace {

// The viewBox, else the width and height; empty if the root has neither.
Box view_of(const Resolved& document) {
  if (const auto view = parse_view_box(document.tree.value(0, "viewBox"))) return *view;
  const Inherited& root = document.inheritance[0];
  const auto is_fixed = [](Range side) { return side.low > 0 && std::isfinite(side.high); };
  if (!is_fixed(root.width) || !is_fixed(root.height)) return {};
  return {{}, {root.width.high, root.height.high}};
}

// The longer side of what is drawn; or, if nothing is, of the largest shape.
double content_size(const std::vector<Box>& boxes, const std::vector<DrawnSize>& sizes) {
  double size = longer_side(boxes[0]);
  for (std::size_t i = 0; i < boxes.size() && is_empty(boxes[0]); ++i)
    if (std::isfinite(sizes[i].magnification))
      size = std::max(size, longer_side(boxes[i]) * sizes[i].magnification);
  return size;
}

std::vector<bool> selection(const Tree& tree, const std::vector<std::string>& ids) {
  std::vector<bool> selected(tree.size(), ids.empty());
  for (const std::string& id : ids) {
    const ElementId first = tree.with_id(id);
    if (first == no_element) throw Error(fmt::format("no element has the id {}", in_quotes(id)));
    std::fill(selected.begin() + first, selected.begin() + tree[first].end, true);
  }
  return selected;
}

}  // namespace

SvgSource::SvgSource(DecodedText input, const ReadOptions& options)
    : input_(std::move(input)), tree_(input_.text) {
  if (!tree_[0].is("svg"))
    throw Error(
        fmt::format("the root element {} is not SVG's svg", in_quotes(tree_[0].qualified_name)),
        tree_[0].line);
  styles_ = std::make_unique<Styles>(tree_);
  inheritance_ = std::make_unique<Inheritance>(tree_, *styles_);
  const Resolved document{tree_, *styles_, *inheritance_};
  canvas.view = view_of(document);

  bool needs_boxes = is_empty(canvas.view);
  for (ElementId id = 0; id < tree_.size(); ++id)
    needs_boxes = needs_boxes || may_use_box(tree_, id);
  const std::vector<Box> boxes = needs_boxes ? bounding_boxes(document) : std::vector<Box>{};
  const std::vector<DrawnSize> sizes = drawn_sizes(document, boxes);
  const double tolerance =
      resolve(options.tolerance, default_drawing_percent,
              is_empty(canvas.view) ? content_size(boxes, sizes) : longer_side(canvas.view));

  const Risks risks(document);
  const std::vector<bool> selected = selection(tree_, options.select);
  for (ElementId id = 0; id < tree_.size(); ++id) {
    if (!selected[id] || shape_kind(tree_[id]) == nullptr) continue;
    const DrawnSize& drawn = sizes[id];
    const bool bounded = std::isfinite(drawn.magnification);
    // The ends of dashes show errors in direction and length, which are larger than those in
    // distance.
    const double own = (*inheritance_)[id].dashed ? tolerance / 8 : tolerance;
    entries_.push_back({id, local_tolerance(own, bounded ? drawn.magnification : 1),
                        bounded ? drawn.placement : Affine{},
                        bounded ? risks.of(id) : "there is no telling how large it is drawn",
                        risks.of_new_nodes(id)});
  }
  if (!tree_.prolog().entities.markup().empty())
    warnings.push_back({"elements inside DOCTYPE entities are left unchanged"});
}

SvgSource::~SvgSource() = default;

Outline SvgSource::load(std::size_t index, std::vector<std::string>& notes) const {
  const Entry& entry = entries_[index];
  Shape shape = read_shape(tree_, *inheritance_, entry.element);
  if (!shape.fault.empty()) notes.push_back(std::move(shape.fault));
  if (!shape.doubt.empty() && is_round(index)) {
    // Nothing is made of a guess. A straight shape has its outline, to see if a pass changes it.
    notes.push_back("left unchanged: " + shape.doubt);
    shape.contours.clear();
  }
  const std::string_view id = tree_.value(entry.element, "id");
  return {.name = std::string(id.empty() ? tree_[entry.element].name : id),
          .contours = std::move(shape.contours),
          .tolerance = entry.tolerance,
          .placement = entry.placement};
}

bool SvgSource::is_round(std::size_t index) const {
  const ElementId id = entries_[index].element;
  return is_one_of(tree_[id].name, {"path", "circle", "ellipse"}) ||
         tree_.find(id, "rx") != nullptr || tree_.find(id, "ry") != nullptr;
}

Diagnostic SvgSource::locate(std::size_t index) const {
  const ElementId element = entries_[index].element;
  const std::string_view id = tree_.value(element, "id");
  return {.line = tree_[element].line,
          .subject = std::string(tree_[element].name) + (id.empty() ? "" : " " + in_quotes(id))};
}

}  // namespace conify
