// The cascade, for the properties that bear on what is drawn. A viewer's state is unknown, so a
// property has a list of possible values: all that @media, :hover or an animation could give it.
#pragma once

#include <deque>

#include "svg/css/matcher.hpp"
#include "svg/css/sheet.hpp"

namespace CONIFY_NAMESPACE {

// A declaration's rank in the cascade is its specificity, or one of the first two, plus the third
// if it is important.
constexpr std::int64_t inline_rank = std::int64_t{1} << 30, unknown_rank = inline_rank - 1,
                       important_rank = 2 * inline_rank;

struct Possible {
  std::vector<std::string_view> values;
  bool unset = true;  // it may also have no value of its own
};

// The value that a property has while nothing moves and nobody points at the document.
struct AtRest {
  std::string_view value;  // as it is written, with any var(); empty if it has none of its own
  bool may_vary = false;
};

class Styles {
 public:
  explicit Styles(const Tree& tree);

  // From the attribute of that name, CSS and animation.
  Possible possible(ElementId id, std::string_view property) const;

  AtRest at_rest(ElementId id, std::string_view property) const;

  // Whether only an important declaration in its style attribute is sure to set the property.
  bool needs_important(ElementId id, std::string_view property) const;

  // From CSS alone, and from SMIL animation alone.
  std::vector<std::string_view> declared(ElementId id, std::string_view property) const;
  std::vector<std::string_view> animated(ElementId id, std::string_view attribute) const;

  // The value that CSS gives to the property whatever the viewer's state, if there is one.
  std::optional<std::string_view> sure(ElementId id, std::string_view property) const;

  // Whether any CSS that bears on what is drawn, or any animation, applies to the element.
  bool affects(ElementId id) const { return applied_.contains(id) || animations_.contains(id); }

  // The animation elements that target the element.
  std::span<const ElementId> animations(ElementId id) const;

  // The text of a selector that would match differently if the shape were rewritten, or empty.
  std::string_view sensitive_selector(ElementId id) const;

  // Whether there are rules that are not in the file.
  bool is_incomplete() const { return incomplete_; }

  // What a value that is one var() gives, or else the value itself. Nothing if the variable has
  // several values.
  std::optional<std::string_view> substituted(std::string_view value) const;

  const std::vector<Rule>& rules() const { return sheet_.rules; }
  Matcher matcher() const { return {tree_, animations_, steps_}; }
  StepCounter& steps() const { return steps_; }

 private:
  struct Applied {
    const Declaration* declaration;
    std::int64_t priority;
    bool applies;  // its rule does, whatever the viewer's state
    bool certain;  // and every viewer takes the value
  };

  std::span<const Applied> applied_to(ElementId id) const;
  void read_element(ElementId id);
  void apply(ElementId id, const std::vector<Declaration>& declarations, std::int64_t specificity,
             bool certain);
  void apply_rule(const Rule& rule, Matcher& matcher);
  void add_value(std::string_view value, int depth, std::vector<std::string_view>& out) const;
  bool add_declared(ElementId id, std::string_view property,
                    std::vector<std::string_view>& out) const;

  const Tree& tree_;
  mutable StepCounter steps_;
  StyleSheet sheet_;
  std::deque<std::pair<ElementId, std::vector<Declaration>>> inline_;
  std::unordered_map<ElementId, std::vector<Applied>> applied_;
  Animations animations_;
  std::unordered_map<ElementId, std::string_view> sensitive_;
  std::unordered_multimap<std::string_view, std::string_view> variables_;
  bool incomplete_ = false;
};

}  // namespace CONIFY_NAMESPACE
