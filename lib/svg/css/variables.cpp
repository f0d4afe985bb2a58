#include "svg/css/variables.hpp"

#include <functional>

#include "support/limits.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Substituted value_in(const Variables* scope, std::string_view name, StepCounter& steps) {
  for (; scope != nullptr; scope = scope->outer.get()) {
    steps.count(1);
    if (const auto found = scope->own.find(name); found != scope->own.end()) return found->second;
  }
  return {};
}

using Lookup = std::function<Substituted(std::string_view name, int depth)>;

Substituted with_values(std::string_view text, const Lookup& lookup, const Styles& styles,
                        StepCounter& steps, int depth) {
  if (depth > limits::css_nesting) return {.doubt = {true, false, true}};
  const std::string lower = lowercase(text);
  Substituted result{""};
  std::string whole;
  std::size_t done = 0;
  for (std::size_t at = lower.find("var("); at != std::string::npos;
       at = lower.find("var(", done)) {
    const std::string_view rest = text.substr(at + 4),
                           inside = rest.substr(0, find_top_level(rest, ")"));
    const std::size_t comma = inside.find(',');
    const std::string_view name = trim(inside.substr(0, comma));
    Substituted value = lookup(name, depth + 1);
    result.doubt.add(value.doubt);
    // Its initial value, and whether it is inherited, stand in a rule that is not read.
    if (styles.is_registered(name)) result.doubt.add({true, false, true});
    result.is_open = result.is_open || !value.text;
    if (!value.text && comma != std::string_view::npos)
      value = with_values(trim(inside.substr(comma + 1)), lookup, styles, steps, depth + 1);
    result.doubt.add(value.doubt);
    if (!value.text) return {std::nullopt, result.doubt, true};
    whole.append(text.substr(done, at - done)).append(*value.text);
    steps.count(1 + value.text->size());
    done = std::min(at + 4 + inside.size() + 1, text.size());
  }
  result.text = whole.append(text.substr(done));
  return result;
}

// Works out an element's own variables, which may refer to each other.
class Definitions {
 public:
  Definitions(const VariableScope& outside, const Styles& styles, StepCounter& steps)
      : scope_{{}, outside}, styles_(styles), steps_(steps) {}

  void add(const StyleCandidate& candidate) {
    candidates_[candidate.property].push_back(&candidate);
  }

  VariableScope scope() && {
    if (candidates_.empty()) return scope_.outer;
    for (const auto& [name, all] : candidates_) value_of(name, 0);
    return std::make_shared<Variables>(std::move(scope_));
  }

 private:
  Substituted value_of(std::string_view name, int depth) {
    const auto own = candidates_.find(name);
    if (own == candidates_.end() || scope_.own.contains(name))
      return value_in(&scope_, name, steps_);
    // A variable that refers to itself finds this, and so has no value.
    Substituted& result = scope_.own[own->first];
    const auto resting = ranges::find_if(
        own->second, [](const StyleCandidate* each) { return each->match >= Match::resting; });
    const StyleCandidate winner =
        resting != own->second.end() ? **resting : StyleCandidate{name, "inherit", Match::yes};
    if (is_one_of(winner.value, {"inherit", "unset"})) {
      result = value_in(scope_.outer.get(), name, steps_);
    } else if (winner.value != "initial") {
      result = with_values(
          winner.value, [&](std::string_view other, int at) { return value_of(other, at); },
          styles_, steps_, depth);
    }
    for (auto each = own->second.begin(); each != resting; ++each)
      if ((*each)->value != winner.value)
        result.doubt.add_rival((*each)->match, winner.match, true);
    if (winner.match != Match::yes) result.doubt.add_rival(Match::yes, winner.match, false);
    return result;
  }

  std::map<std::string_view, std::vector<const StyleCandidate*>> candidates_;
  Variables scope_;
  const Styles& styles_;
  StepCounter& steps_;
};

}  // namespace

void Doubt::add(const Doubt& other) {
  varies = varies || other.varies;
  is_dynamic = is_dynamic || other.is_dynamic;
  is_unknown = is_unknown || other.is_unknown;
}

void Doubt::add_rival(Match rival, Match own, bool ranks_higher) {
  add({true, ranks_higher ? rival == Match::dormant : own == Match::resting,
       ranks_higher && rival == Match::unknown});
}

bool has_variable(std::string_view text) {
  return contains(text, "(") && contains(lowercase(text), "var(");
}

Substituted substituted(std::string_view text, const VariableScope& scope, const Styles& styles,
                        StepCounter& steps) {
  return with_values(
      text,
      [&](std::string_view name, int /*depth*/) { return value_in(scope.get(), name, steps); },
      styles, steps, 0);
}

VariableScope entered_scope(const VariableScope& outside,
                            std::span<const StyleCandidate> candidates, const Styles& styles,
                            StepCounter& steps) {
  Definitions definitions(outside, styles, steps);
  for (const StyleCandidate& each : candidates)
    if (each.property.starts_with("--") && each.match != Match::no) definitions.add(each);
  return std::move(definitions).scope();
}

VariableScope joined_scope(const VariableScope& a, const VariableScope& b, StepCounter& steps) {
  if (a == b) return a;
  auto both = std::make_shared<Variables>();
  for (const Variables* scope : {a.get(), b.get()}) {
    for (; scope != nullptr; scope = scope->outer.get()) {
      for (const auto& [name, unused] : scope->own) {
        Substituted& value = both->own[name] = value_in(a.get(), name, steps);
        const Substituted other = value_in(b.get(), name, steps);
        value.doubt.add(other.doubt);
        value.doubt.add({.varies = value.text != other.text});
      }
    }
  }
  return both;
}

}  // namespace CONIFY_NAMESPACE
