// Which elements a selector matches, and for which shapes rewriting would change that.
#pragma once

#include "svg/css/selector.hpp"
#include "svg/xml/tree.hpp"

namespace conify {

enum class Match { no, maybe, yes };

struct Matched {
  ElementId element;
  Match match;
};

// Bounds the work that style sheets can ask for, which is not in proportion to their size.
class StepCounter {
 public:
  void count(std::size_t steps);

 private:
  std::size_t steps_ = 0;
};

class Matcher {
 public:
  Matcher(const Tree& tree, StepCounter& steps);

  // In document order.
  std::vector<Matched> subjects(const Selector& selector);

  // The shapes whose rewriting, alone or with others, may change what the selector matches.
  // With `any_subject_type`, the type in the last compound is taken not to matter.
  std::vector<ElementId> sensitive_shapes(const Selector& selector, bool any_subject_type);

 private:
  using Set = std::vector<Matched>;
  using Index = std::unordered_map<std::string_view, std::vector<ElementId>>;

  Match test(const Condition& condition, ElementId id, bool rewritten) const;
  Match test(const Compound& compound, ElementId id, bool rewritten) const;
  Match test_attribute(const Condition& condition, ElementId id, bool rewritten) const;
  const std::vector<ElementId>& candidates(const Compound& compound, bool or_rewritten) const;
  std::vector<ElementId> within(const Set& ancestors, const std::vector<ElementId>& ids) const;
  std::vector<Set> forward(const Selector& selector, bool or_rewritten);
  Set following(const Set& before, const Set& found, char combinator);
  Set leading_to(const Set& found, const Set& after, char combinator);
  void add_sensitive(const Compound& compound, const Set& found, bool any_type,
                     std::vector<ElementId>& out);
  void add_mentioned(const Compound& compound, std::vector<ElementId>& out);

  const Tree& tree_;
  StepCounter& steps_;
  Index by_id_, by_class_, by_name_;
  std::vector<ElementId> all_, shapes_;
  std::vector<long> position_, children_;
};

}  // namespace conify
