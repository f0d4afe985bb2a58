// Which elements a selector matches, and for which shapes rewriting would change that.
#pragma once

#include "svg/css/match.hpp"
#include "svg/css/selector.hpp"
#include "svg/xml/tree.hpp"

namespace CONIFY_NAMESPACE {

struct Matched {
  ElementId element;
  Match match;
  // The match involves nothing outside this element, so it holds in a copy of that, or of one
  // above.
  ElementId scope = 0;
};

// Bounds the work that style sheets can ask for, which is not in proportion to their size.
class StepCounter {
 public:
  void count(std::size_t steps);

 private:
  std::size_t steps_ = 0;
};

// The animation elements, by their target.
using Animations = std::unordered_map<ElementId, std::vector<ElementId>>;

// The values that an animation element gives to its attribute.
std::vector<std::string_view> animated_values(const Tree& tree, ElementId animation);

// What Matcher::sensitive_shapes leaves out of account.
enum class Ignoring { nothing, subject_type, subject };

class Matcher {
 public:
  Matcher(const Tree& tree, const Animations& animations, StepCounter& steps);

  // In document order. With `rewritten`, a shape counts as the path that it would become.
  std::vector<Matched> subjects(const Selector& selector, bool rewritten = false);

  // The shapes whose rewriting, alone or with others, may change what the selector matches.
  std::vector<ElementId> sensitive_shapes(const Selector& selector, Ignoring ignoring);

 private:
  using Set = std::vector<Matched>;
  using Index = std::unordered_map<std::string_view, std::vector<ElementId>>;
  enum class Shapes { as_they_are, either_way, subject_rewritten };

  bool is_animated(ElementId id, std::string_view attribute) const;
  void index_classes(ElementId id, std::string_view classes);
  void find_places(ElementId parent);
  void find_reused();
  Match test_position(const Condition& condition, ElementId id) const;
  Match test(const Condition& condition, ElementId id, bool rewritten) const;
  Match test(const Compound& compound, ElementId id, bool rewritten) const;
  Match test_attribute(const Condition& condition, ElementId id, bool rewritten) const;
  const std::vector<ElementId>& candidates(const Compound& compound, bool or_rewritten) const;
  std::vector<ElementId> within(const Set& ancestors, const std::vector<ElementId>& ids) const;
  std::vector<Set> forward(const Selector& selector, Shapes shapes);
  Set following(const Set& before, const Set& found, char combinator);
  Set leading_to(const Set& found, const Set& after, char combinator);
  void add_sensitive(const Compound& compound, const Set& found, Ignoring ignoring,
                     std::vector<ElementId>& out);
  void add_mentioned(const Compound& compound, std::vector<ElementId>& out);

  const Tree& tree_;
  const Animations& animations_;
  StepCounter& steps_;
  Index by_id_, by_class_, by_name_;
  std::vector<ElementId> all_, shapes_;
  // From 1, among all its siblings and among those of its name.
  struct Place {
    int from_start = 1, from_end = 1;
  };
  std::vector<Place> places_, places_by_name_;
  // The nearest element at or above each that a `use` copies, or no_element. Browsers match
  // selectors against the copy, which has nothing around it; other renderers against the original.
  std::vector<ElementId> reused_;
};

}  // namespace CONIFY_NAMESPACE
