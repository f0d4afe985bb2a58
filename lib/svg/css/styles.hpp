// The cascade: which declarations may apply to an element, and in what order. `computed` makes
// values of them. The lists of possible values here are for bounds and references alone: they hold
// all that @media, :hover, an animation or any definition of a variable could give.
#pragma once

#include <deque>
#include <limits>

#include "svg/css/matcher.hpp"
#include "svg/css/sheet.hpp"

namespace CONIFY_NAMESPACE {

// A declaration's rank in the cascade is its layer and specificity, or one of the first two, plus
// the third if it is important.
constexpr std::int64_t inline_rank = std::int64_t{1} << 59, unknown_rank = inline_rank - 1,
                       important_rank = 2 * inline_rank;

struct Possible {
  std::vector<std::string_view> values;
  bool unset = true;  // it may also have no value of its own
};

// A declaration, attribute or animated value that may style an element.
struct StyleCandidate {
  std::string_view property, value;
  Match match;
  bool is_attribute = false;
  ElementId scope = std::numeric_limits<ElementId>::max();  // as in Matched
};

class Styles {
 public:
  explicit Styles(const Tree& tree);

  // From the attribute of that name, CSS and animation.
  Possible possible(ElementId id, std::string_view property) const;

  // From the one that ranks highest.
  std::vector<StyleCandidate> candidates(ElementId id) const;

  // What the value may be if it is one var(), by all definitions in the file; or else itself.
  std::vector<std::string_view> possible_values(std::string_view value) const;
  bool is_registered(std::string_view variable) const {
    return sheet_.registered.contains(variable);
  }

  // Whether only an important declaration in its style attribute is sure to set the property.
  bool needs_important(ElementId id, std::string_view property) const;

  // From CSS alone, and from SMIL animation alone.
  std::vector<std::string_view> declared(ElementId id, std::string_view property) const;
  std::vector<std::string_view> animated(ElementId id, std::string_view attribute) const;

  // Whether any CSS that bears on what is drawn, or any animation, applies to the element.
  bool affects(ElementId id) const { return applied_.contains(id) || animations_.contains(id); }

  // The animation elements that target the element.
  std::span<const ElementId> animations(ElementId id) const;

  // The text of a selector that would match differently if the shape were rewritten, or empty.
  std::string_view sensitive_selector(ElementId id) const;

  // Whether there are rules that are not in the file.
  bool is_incomplete() const { return incomplete_; }

  const std::vector<Rule>& rules() const { return sheet_.rules; }
  Matcher matcher() const { return {tree_, animations_, steps_}; }
  StepCounter& steps() const { return steps_; }

 private:
  struct Applied {
    const Declaration* declaration;
    std::int64_t priority;
    Match match;
    ElementId scope;

    // Whether no declaration of a lower rank can count.
    bool is_certain() const;
  };

  std::span<const Applied> applied_to(ElementId id) const;
  void read_element(ElementId id, Point window);
  void apply(const Matched& subject, const std::vector<Declaration>& declarations,
             std::int64_t rank, std::int64_t rank_if_important);
  void apply_rules();
  void apply_rule(const Rule& rule, std::int64_t layer, Matcher& matcher);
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
