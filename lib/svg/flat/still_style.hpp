// The style of one drawn instance of an element, as a viewer shows it while nothing moves.
#pragma once

#include <map>
#include <utility>

#include "svg/css/colour.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

// What a drawing is read for: its areas of flat colour, or just the outlines of its shapes.
enum class Wanted { colours, outlines };

// Throws the Error that names the element.
[[noreturn]] void cannot_flatten(const Tree& tree, ElementId id, std::string_view reason);

// Reads the properties of elements. Each function throws where a value cannot be known.
class StillStyles {
 public:
  // The inherited properties that have been set, by name.
  using Inheritable = std::map<std::string_view, std::string_view>;

  StillStyles(const Resolved& document, Wanted wanted) : document_(document), wanted_(wanted) {}

  Wanted wanted() const { return wanted_; }

  // Throws the Error that says why the element cannot give what is wanted.
  [[noreturn]] void refuse(ElementId id, std::string_view reason) const;

  // The element's own value; empty if it has none.
  std::string_view own(ElementId id, std::string_view property);

  Inheritable entered(ElementId id, Inheritable outside);
  // From its ancestors in the document, as for the content of a clip path.
  Inheritable as_nested(ElementId id);

  // Of fill or stroke, with its opacity; nothing if it paints nothing. A fill that nobody has set
  // has an empty colour, so that it still inherits from a page.
  std::optional<Colour> colour(ElementId id, const Inheritable& style, std::string_view property);
  Stroke stroke(ElementId id, const Inheritable& style) const;

  Affine transform(ElementId id);
  // Percentages count in the viewport that `from` lies in.
  std::optional<double> length(ElementId from, std::string_view text, Axis axis) const;

  // An element whose look also depends on animation or the viewer's state, if one has been read
  // since the last call.
  std::optional<ElementId> take_varying() { return std::exchange(varying_, {}); }

 private:
  Resolved document_;
  Wanted wanted_;
  std::optional<ElementId> varying_;
};

inline std::string_view value_of(const StillStyles::Inheritable& style, std::string_view property) {
  const auto found = style.find(property);
  return found == style.end() ? std::string_view() : found->second;
}

}  // namespace CONIFY_NAMESPACE
