// An element's computed style, from its parent's. All of conify resolves style here. Flattening
// takes the value at rest for each place where an element is drawn. Rewriting joins the styles of
// all those places, and relies only on what does not vary.
#pragma once

#include "svg/css/properties.hpp"
#include "svg/css/variables.hpp"

namespace CONIFY_NAMESPACE {

struct Computed {
  Property property;
  Value value;  // at rest
  // All that it may be, as a length. A number counts as units, and a paint as 0 for none and
  // else 1.
  Length bounds{};
  // As it is written, so that it can be copied to another property. Empty if that varies.
  std::string text{};
  Doubt doubt{};
  bool is_set = true;    // else it has its initial value at rest, and a page may give it another
  bool is_open = false;  // as in Substituted

  // Null if the value at rest is of another type.
  template <class Type>
  const Type* get() const {
    return std::get_if<Type>(&value);
  }
  bool is(Keyword word) const { return get<Keyword>() != nullptr && *get<Keyword>() == word; }
  bool is_known() const { return !doubt.varies && get<Unread>() == nullptr; }
  bool is_known_to_be(Keyword word) const { return is_known() && is(word); }
};

using SharedComputed = std::shared_ptr<const Computed>;

struct Style {
  std::vector<SharedComputed> set{};  // any other property is unset
  VariableScope variables{};

  const Computed& operator[](Property property) const;
};

// The same text is parsed only once, and its value is shared.
class StyleComputer {
 public:
  explicit StyleComputer(const Styles& styles) : styles_(styles) {}

  // `outside` is the style of its parent or its `use`, and `basis` what lengths count in there.
  // `copied` is the element at or above it that a `use` copies, where just that copy is meant.
  Style computed(ElementId id, const Style& outside, LengthBasis basis, ElementId copied = 0);

  // For a page that sets these properties round the document.
  Style declared(std::span<const StyleCandidate> candidates, const Style& outside,
                 LengthBasis basis);

  // What holds wherever an element is drawn, if it is drawn with both.
  Style joined(const Style& a, const Style& b);

  // The text with its variables replaced.
  Substituted resolved(std::string_view text, const Style& style) {
    return substituted(text, style.variables, styles_, steps_);
  }

 private:
  struct Place {
    const PropertyRow& row;
    const Style& outside;
    const VariableScope& variables;
    const LengthBasis& basis;
  };

  SharedComputed cascaded(const Place& place, std::span<const StyleCandidate> candidates);
  SharedComputed value_of(const Place& place, const StyleCandidate& candidate);
  SharedComputed value_with_variables(const Place& place, const StyleCandidate& candidate);

  const Styles& styles_;
  StepCounter steps_;
  std::map<std::tuple<Property, bool, std::string_view>, SharedComputed> parsed_;
};

}  // namespace CONIFY_NAMESPACE
