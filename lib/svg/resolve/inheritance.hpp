// What each element inherits, from its parent and from every `use` that draws it.
#pragma once

#include "svg/resolve/graph.hpp"
#include "svg/resolve/paint.hpp"

namespace CONIFY_NAMESPACE {

// A set of resources: no_element, one element, or, from tree.size() on, the union of two sets.
// Unions keep inheritance linear where lists would be copied to every descendant.
using ResourceSet = int;

struct Inherited {
  Style style{};
  // Of the nearest viewport. A root without a size fills a window, taken as at most this large.
  Range width{0, 1000}, height{0, 1000};
  ResourceSet fill = no_element, stroke = no_element;
  ResourceSet marker_start = no_element, marker_mid = no_element, marker_end = no_element;
  bool stroke_by_box = false;    // the stroke's paint is laid out in the bounding box
  bool effect_by_box = false;    // so is an effect or a transform on it or around it
  bool is_used_as_clip = false;  // by a `use` in a clip path

  Range font_size() const { return style[Property::font_size].bounds.units; }
  bool stroke_scales() const { return style[Property::vector_effect].is_known_to_be("none"); }
};

enum class Axis { horizontal, vertical, diagonal };

class Inheritance {
 public:
  Inheritance(const Tree& tree, const Styles& styles);

  // Inside the element: with its own properties, and its own viewport if it makes one.
  const Inherited& operator[](ElementId id) const { return states_[id]; }

  LengthBasis basis(const Inherited& state, Axis axis) const;

  Range stroke_width(ElementId id) const;

  // A length attribute with all that CSS and animation may make of it; nothing if it has no value.
  std::optional<Range> length(ElementId id, std::string_view name, const LengthBasis& basis) const;

  // The size of the viewport of an svg or symbol element that `from` draws.
  std::pair<Range, Range> viewport(ElementId id, ElementId from, const Inherited& outside) const;

  // The values that the element's viewBox may have.
  std::vector<Box> view_boxes(ElementId id) const;

  const std::vector<std::pair<ResourceSet, ResourceSet>>& unions() const { return unions_; }

  // Edges lead from an element to its drawn children, and from a `use` to its target.
  const DrawingGraph& graph() const { return graph_; }
  const std::vector<int>& order() const { return order_; }

 private:
  Inherited entered(ElementId id, ElementId from, const Inherited& outside);
  void enter_viewport(ElementId id, ElementId from, Inherited& state) const;
  ResourceSet resources(ElementId id, std::string_view property, std::string_view kind,
                        ResourceSet inherited);
  void enter_boxes(ElementId id, Inherited& state) const;
  ResourceSet either(ResourceSet a, ResourceSet b);
  Inherited either(const Inherited& a, const Inherited& b);

  const Tree& tree_;
  const Styles& styles_;
  StyleComputer computer_;
  DrawingGraph graph_;
  std::vector<int> order_;
  std::vector<Inherited> states_;
  std::vector<std::pair<ResourceSet, ResourceSet>> unions_;
  Inherited root_;
  bool has_boxed_resource_ = false, has_pattern_ = false;
};

}  // namespace CONIFY_NAMESPACE
