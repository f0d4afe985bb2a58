// The viewports, filter regions and mask regions round each element. Of an element that is drawn
// more than once, the first place counts.
#pragma once

#include "stream/crops.hpp"
#include "support/text.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

inline bool is_viewport(const Element& element) {
  return is_one_of(element.name, {"svg", "symbol", "marker", "pattern"});
}

// Without such an element, all shapes are in the root's figure.
inline bool starts_figures(const Element& element) {
  return is_viewport(element) || element.is("defs");
}

class Cropping {
 public:
  explicit Cropping(const Resolved& document);

  // From the innermost.
  std::vector<Crop> crops_of(ElementId id) const;

  // The svg, symbol, marker, pattern or unused definition that the element is drawn in, and its
  // viewBox in the element's user space; that is empty if it has none, or shows what lies outside.
  std::pair<ElementId, Crop> viewport_of(ElementId id) const;

 private:
  static constexpr int no_region = -1;

  // The way from some user space to a region's.
  struct Link {
    int region = no_region;
    Affine placement{};
  };

  struct Region {
    ElementId viewport;  // no_element for that of a filter or mask
    std::string_view name;
    Box box;
    Link outer;
  };

  void enter(const Resolved& document, ElementId id, ElementId from);
  void add_region(Link& link, ElementId viewport, std::string_view name, const Box& box);

  std::vector<Region> regions_;
  std::vector<Link> links_;  // by element
};

}  // namespace CONIFY_NAMESPACE
