#include "svg/css/matcher.hpp"

#include <map>
#include <set>
#include <unordered_set>

#include "conify/result.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/ranges.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Kind = Condition::Kind;

bool has_word(std::string_view list, std::string_view word) {
  const std::vector<std::string_view> all = words(list);
  return ranges::find(all, word) != all.end();
}

bool relates(char relation, std::string_view actual, std::string_view wanted) {
  switch (relation) {
    case '=':
      return actual == wanted;
    case '~':
      return has_word(actual, wanted);
    case '|':
      return actual == wanted || actual.starts_with(std::string(wanted) + '-');
    case '^':
      return !wanted.empty() && actual.starts_with(wanted);
    case '$':
      return !wanted.empty() && actual.ends_with(wanted);
    default:
      return !wanted.empty() && contains(actual, wanted);
  }
}

Matched entry_of(const std::vector<Matched>& set, ElementId id) {
  const auto found = std::partition_point(set.begin(), set.end(),
                                          [&](const Matched& each) { return each.element < id; });
  return found != set.end() && found->element == id ? *found : Matched{id, Match::no};
}

// Whether a condition looks at anything that rewriting a shape changes.
bool can_notice(const Condition& condition) {
  const auto any_kind = [](auto test) { return ranges::any_of(shape_kinds, test); };
  if (condition.kind == Kind::type)
    return any_kind([&](const ShapeKind& kind) { return kind.name == condition.name; });
  if (condition.kind == Kind::attribute)
    return any_kind([&](const ShapeKind& kind) { return kind.rewrites(condition.name); });
  return condition.kind == Kind::of_type || condition.kind == Kind::opaque ||
         !condition.choices.empty();
}

// Whether the text of a selector that is not understood names anything that rewriting changes.
bool mentions(std::string_view text, const ShapeKind& kind) {
  if (contains(text, "of-type") && !kind.is_path()) return true;
  char before = ' ';
  while (!text.empty()) {
    if (!is_word(text[0]) && text[0] != '\\') {
      if (!is_space(text[0]) || before != '[') before = text[0];
      text.remove_prefix(1);
      continue;
    }
    const std::string word = take_identifier(text);
    const bool is_type = !contains(".#:=\"'", {&before, 1}) && !kind.is_path();
    if (before == '[' ? kind.rewrites(word) : is_type && (word == kind.name || word == "path"))
      return true;
  }
  return false;
}

}  // namespace

void StepCounter::count(std::size_t steps) {
  steps_ += steps;
  if (steps_ > limits::style_steps)
    throw Error(Code::past_limit,
                fmt::format("resolving styles and references is past the limit of {} steps",
                            limits::style_steps));
}

std::vector<std::string_view> animated_values(const Tree& tree, ElementId animation) {
  std::vector<std::string_view> values;
  for (const std::string_view key : {"values", "from", "to", "by"})
    for (const std::string_view value : split(tree.value(animation, key), ';'))
      if (!value.empty()) values.push_back(value);
  return values;
}

Matcher::Matcher(const Tree& tree, const Animations& animations, StepCounter& steps)
    : tree_(tree),
      animations_(animations),
      steps_(steps),
      places_(tree.size()),
      places_by_name_(tree.size()),
      reused_(tree.size(), no_element) {
  for (ElementId id = 0; id < tree.size(); ++id) {
    all_.push_back(id);
    by_name_[tree[id].name].push_back(id);
    if (const Attribute* name = tree.find(id, "id")) by_id_[name->value].push_back(id);
    index_classes(id, tree.value(id, "class"));
    if (const auto found = animations.find(id); found != animations.end())
      for (const ElementId animation : found->second)
        if (tree.value(animation, "attributeName") == "class")
          for (const std::string_view classes : animated_values(tree, animation))
            index_classes(id, classes);
    if (shape_kind(tree[id]) != nullptr) shapes_.push_back(id);
    find_places(id);
  }
  find_reused();
}

void Matcher::find_places(ElementId parent) {
  int count = 0;
  std::map<std::string_view, int> counts;
  tree_.for_each_child(parent, [&](ElementId id) {
    places_[id].from_start = ++count;
    places_by_name_[id].from_start = ++counts[tree_[id].name];
  });
  tree_.for_each_child(parent, [&](ElementId id) {
    places_[id].from_end = count + 1 - places_[id].from_start;
    places_by_name_[id].from_end = counts[tree_[id].name] + 1 - places_by_name_[id].from_start;
  });
}

void Matcher::index_classes(ElementId id, std::string_view classes) {
  for (const std::string_view name : words(classes))
    if (auto& list = by_class_[name]; list.empty() || list.back() != id) list.push_back(id);
}

void Matcher::find_reused() {
  for (ElementId id = 0; id < tree_.size(); ++id) {
    std::vector<std::string_view> links;
    if (tree_[id].is("use")) links = {tree_.link(id)};
    if (tree_.value(id, "attributeName").ends_with("href")) links = animated_values(tree_, id);
    for (const std::string_view link : links)
      if (const ElementId target = tree_.target(link); target > 0) reused_[target] = target;
  }
  for (ElementId id = 1; id < tree_.size(); ++id)
    if (reused_[id] == no_element) reused_[id] = reused_[tree_[id].parent];
}

bool Matcher::is_animated(ElementId id, std::string_view attribute) const {
  const auto found = animations_.find(id);
  if (found == animations_.end()) return false;
  steps_.count(found->second.size());
  return ranges::any_of(found->second, [&](ElementId animation) {
    return tree_.value(animation, "attributeName") == attribute;
  });
}

Match Matcher::test_position(const Condition& condition, ElementId id) const {
  const auto holds_for = [&](Place place) {
    if (condition.is_only) return place.from_start == 1 && place.from_end == 1;
    const std::int64_t past =
        (condition.from_end ? place.from_end : place.from_start) - condition.offset;
    return condition.step == 0 ? past == 0
                               : past % condition.step == 0 && past / condition.step >= 0;
  };
  const bool in_document =
      holds_for((condition.kind == Kind::of_type ? places_by_name_ : places_)[id]);
  return reused_[id] == id && holds_for({}) != in_document ? Match::unknown : certain(in_document);
}

Match Matcher::test_attribute(const Condition& condition, ElementId id, bool rewritten) const {
  if (rewritten && condition.name == "d")
    return condition.relation == 0 ? Match::yes : Match::unknown;
  if (rewritten && shape_kind(tree_[id])->has_geometry(condition.name)) return Match::no;
  const Attribute* attribute = tree_.find(id, condition.name);
  bool holds = attribute != nullptr;
  if (holds && condition.relation != 0) {
    steps_.count(attribute->value.size() / 16);
    holds = condition.ignore_case ? relates(condition.relation, lowercase(attribute->value),
                                            lowercase(condition.value))
                                  : relates(condition.relation, attribute->value, condition.value);
  }
  return is_animated(id, condition.name) ? at_rest(holds) : certain(holds);
}

Match Matcher::test(const Condition& condition, ElementId id, bool rewritten) const {
  steps_.count(1);
  switch (condition.kind) {
    case Kind::type:
      return certain(condition.name == (rewritten ? "path" : tree_[id].name));
    case Kind::id:
      return certain(tree_.value(id, "id") == condition.name);
    case Kind::class_name: {
      const auto members = by_class_.find(condition.name);
      if (members == by_class_.end() ||
          !std::binary_search(members->second.begin(), members->second.end(), id))
        return Match::no;
      return is_animated(id, "class") ? at_rest(has_word(tree_.value(id, "class"), condition.name))
                                      : Match::yes;
    }
    case Kind::attribute:
      return test_attribute(condition, id, rewritten);
    case Kind::root:
      return certain(id == 0);
    case Kind::position:
      return test_position(condition, id);
    case Kind::of_type:
      // Which of its siblings will be paths is not known yet.
      return rewritten ? Match::unknown : test_position(condition, id);
    case Kind::dynamic:
      return Match::dormant;
    case Kind::any_of:
    case Kind::none_of: {
      Match best = Match::no;
      for (const Compound& choice : condition.choices)
        best = std::max(best, test(choice, id, rewritten));
      return condition.kind == Kind::any_of ? best : negated(best);
    }
    default:
      return Match::unknown;
  }
}

Match Matcher::test(const Compound& compound, ElementId id, bool rewritten) const {
  Match all = Match::yes;
  for (const Condition& condition : compound.conditions)
    if (all != Match::no) all = std::min(all, test(condition, id, rewritten));
  return all;
}

const std::vector<ElementId>& Matcher::candidates(const Compound& compound,
                                                  bool or_rewritten) const {
  static const std::vector<ElementId> none;
  const std::vector<ElementId>* fewest = &all_;
  for (const Condition& condition : compound.conditions) {
    const bool type = condition.kind == Kind::type && !(or_rewritten && condition.name == "path");
    const Index* index = condition.kind == Kind::id           ? &by_id_
                         : condition.kind == Kind::class_name ? &by_class_
                         : type                               ? &by_name_
                                                              : nullptr;
    if (index == nullptr) continue;
    const auto found = index->find(condition.name);
    if (found == index->end()) return none;
    if (found->second.size() < fewest->size()) fewest = &found->second;
  }
  return *fewest;
}

// Those of `found` that stand in the combinator's relation to one of `before`.
Matcher::Set Matcher::following(const Set& before, const Set& found, char combinator) {
  // For ~: under each parent, the first child with each kind of match.
  std::map<ElementId, std::map<Match, Matched>> firsts;
  if (combinator == '~')
    for (const Matched& each : before) firsts[tree_[each.element].parent].emplace(each.match, each);
  Set out;
  for (const Matched& own : found) {
    const Element& element = tree_[own.element];
    Matched best{own.element, Match::no};
    const auto consider = [&](const Matched& other) {
      if (std::pair(other.match, other.scope) > std::pair(best.match, best.scope))
        best = {own.element, other.match, std::min(other.scope, element.parent)};
    };
    consider(entry_of(before,
                      combinator == '+' || combinator == '~' ? element.previous : element.parent));
    if (const auto siblings = firsts.find(element.parent); siblings != firsts.end())
      for (const auto& [match, first] : siblings->second)
        if (first.element < own.element) consider(first);
    for (ElementId up = element.parent; combinator == ' ' && up != no_element;
         up = tree_[up].parent) {
      steps_.count(1);
      consider(entry_of(before, up));
    }
    // What lies outside a reused element is not there for its copy.
    best.match = std::min(
        {best.match, own.match, best.scope < reused_[own.element] ? Match::likely : Match::yes});
    if (best.match != Match::no) out.push_back(best);
  }
  return out;
}

// Those of `found` that one of `after` stands in the combinator's relation to.
Matcher::Set Matcher::leading_to(const Set& found, const Set& after, char combinator) {
  std::unordered_set<ElementId> reached;
  const bool sideways = combinator == '+' || combinator == '~';
  for (const Matched& each : after) {
    for (ElementId id = each.element;;) {
      id = sideways ? tree_[id].previous : tree_[id].parent;
      steps_.count(1);
      if (id == no_element || !reached.insert(id).second || combinator == '+' || combinator == '>')
        break;
    }
  }
  Set out;
  for (const Matched& each : found)
    if (reached.contains(each.element)) out.push_back(each);
  return out;
}

// The descendants of an element are a range of ids, so a rule costs only what its scope holds.
std::vector<ElementId> Matcher::within(const Set& ancestors,
                                       const std::vector<ElementId>& ids) const {
  std::vector<ElementId> inside;
  auto next = ids.begin();
  for (const Matched& each : ancestors) {
    const auto first = std::upper_bound(next, ids.end(), each.element);
    next = std::lower_bound(first, ids.end(), tree_[each.element].end);
    inside.insert(inside.end(), first, next);
  }
  return inside;
}

// For each compound, the elements that match the selector up to it.
std::vector<Matcher::Set> Matcher::forward(const Selector& selector, Shapes shapes) {
  std::vector<Set> sets;
  for (const Compound& compound : selector.compounds) {
    Set found;
    const bool rewritten =
        shapes == Shapes::subject_rewritten && &compound == &selector.compounds.back();
    const std::vector<ElementId>& all =
        candidates(compound, rewritten || shapes == Shapes::either_way);
    const bool descends =
        !sets.empty() && (compound.combinator == ' ' || compound.combinator == '>');
    const std::vector<ElementId> inside =
        descends ? within(sets.back(), all) : std::vector<ElementId>{};
    for (const ElementId id : descends ? inside : all) {
      steps_.count(1);
      Match match = test(compound, id, rewritten && shape_kind(tree_[id]) != nullptr);
      if (shapes == Shapes::either_way && shape_kind(tree_[id]) != nullptr)
        match = std::max(match, test(compound, id, true));
      if (match != Match::no) found.push_back({id, match, id});
    }
    sets.push_back(sets.empty() ? std::move(found)
                                : following(sets.back(), found, compound.combinator));
  }
  return sets;
}

std::vector<Matched> Matcher::subjects(const Selector& selector, bool rewritten) {
  return std::move(
      forward(selector, rewritten ? Shapes::subject_rewritten : Shapes::as_they_are).back());
}

void Matcher::add_mentioned(const Compound& compound, std::vector<ElementId>& out) {
  for (const Condition& condition : compound.conditions) {
    for (const Compound& choice : condition.choices) add_mentioned(choice, out);
    if (condition.kind != Kind::opaque) continue;
    for (const ShapeKind& kind : shape_kinds) {
      if (!mentions(condition.name, kind)) continue;
      steps_.count(shapes_.size());
      for (const ElementId id : shapes_)
        if (tree_[id].name == kind.name) out.push_back(id);
    }
  }
}

void Matcher::add_sensitive(const Compound& compound, const Set& found, Ignoring ignoring,
                            std::vector<ElementId>& out) {
  if (found.empty()) return;
  add_mentioned(compound, out);
  std::set<std::pair<ElementId, std::string_view>> counted;  // a parent, and a name under it
  for (const Matched& each : found) {
    const Element& element = tree_[each.element];
    for (const Condition& condition : compound.conditions) {
      if (condition.kind == Kind::of_type && each.element > 0)
        counted.emplace(element.parent, element.name);
      const bool ignored = ignoring == Ignoring::subject || condition.kind == Kind::of_type ||
                           (ignoring == Ignoring::subject_type && condition.kind == Kind::type);
      if (shape_kind(element) != nullptr && !ignored &&
          test(condition, each.element, false) != test(condition, each.element, true))
        out.push_back(each.element);
    }
  }
  for (const auto& [parent, name] : counted) {
    tree_.for_each_child(parent, [&, counted_name = name](ElementId id) {
      steps_.count(1);
      const ShapeKind* kind = shape_kind(tree_[id]);
      if (kind != nullptr && !kind->is_path() && is_one_of(counted_name, {kind->name, "path"}))
        out.push_back(id);
    });
  }
}

std::vector<ElementId> Matcher::sensitive_shapes(const Selector& selector, Ignoring ignoring) {
  const std::vector<Compound>& compounds = selector.compounds;
  std::vector<ElementId> shapes;
  if (ranges::none_of(compounds, [](const Compound& compound) {
        return ranges::any_of(compound.conditions, can_notice);
      }))
    return shapes;
  std::vector<Set> sets = forward(selector, Shapes::either_way);
  for (std::size_t i = compounds.size(); i-- > 0;) {
    const bool last = i + 1 == compounds.size();
    if (!last) sets[i] = leading_to(sets[i], sets[i + 1], compounds[i + 1].combinator);
    add_sensitive(compounds[i], sets[i], last ? ignoring : Ignoring::nothing, shapes);
  }
  return shapes;
}

}  // namespace CONIFY_NAMESPACE
