// Custom properties, which are inherited like any other.
#pragma once

#include <memory>

#include "svg/css/styles.hpp"

namespace CONIFY_NAMESPACE {

// How far a value can be relied on.
struct Doubt {
  bool varies = false;      // with the renderer, its state, or the place where the element is used
  bool is_dynamic = false;  // with the state alone
  bool is_unknown = false;  // even at rest

  void add(const Doubt& other);
  // For another candidate, whose value is not the same. `own` is the match of the one at rest.
  void add_rival(Match rival, Match own, bool ranks_higher);
  bool operator==(const Doubt&) const = default;
};

// A text with each var() replaced by its value at rest.
struct Substituted {
  std::optional<std::string> text{};  // nothing if a variable has neither a value nor a fallback
  Doubt doubt{};
  bool is_open = false;  // a variable has no value, so a page may give it one
};

// Those that one element defines, and then those round it.
struct Variables {
  std::map<std::string_view, Substituted> own;
  std::shared_ptr<const Variables> outer;
};

using VariableScope = std::shared_ptr<const Variables>;

bool has_variable(std::string_view text);

Substituted substituted(std::string_view text, const VariableScope& scope, const Styles& styles,
                        StepCounter& steps);

// Inside an element that has these candidates.
VariableScope entered_scope(const VariableScope& outside,
                            std::span<const StyleCandidate> candidates, const Styles& styles,
                            StepCounter& steps);

// What holds in both places.
VariableScope joined_scope(const VariableScope& a, const VariableScope& b, StepCounter& steps);

}  // namespace CONIFY_NAMESPACE
