// CSS selectors, parsed as far as it takes to know what they can match.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

struct Condition;

struct Compound {
  char combinator;  // to the compound before: one of space > + ~
  std::vector<Condition> conditions;
};

// One condition on one element.
struct Condition {
  enum class Kind {
    type,
    id,
    class_name,
    attribute,
    root,
    position,  // the (step n + offset)th child
    of_type,   // the same, among the siblings of its name
    any_of,
    none_of,
    dynamic,     // depends on the viewer or the user, as :hover does
    unmodelled,  // valid, but not evaluated, as :empty
    opaque,      // not understood; `name` holds its text
  };

  Kind kind = Kind::dynamic;
  std::string name{};
  std::string value{};
  char relation = 0;  // of an attribute: one of = ~ | ^ $ *, or 0 for presence
  bool ignore_case = false;
  bool from_end = false, is_only = false;
  std::int64_t step = 0, offset = 1;
  std::vector<Compound> choices{};
};

struct Selector {
  std::string text;
  std::vector<Compound> compounds;
  int specificity = 0;
  bool is_invalid = false;  // a browser then drops the whole rule
  bool is_opaque = false;   // it has such a condition, so its specificity is not known
};

// Never fails: what it cannot read becomes an opaque condition.
std::vector<Selector> parse_selectors(std::string_view text);

// The offset of the first of these characters outside strings, escapes and brackets, or the size.
std::size_t find_top_level(std::string_view text, std::string_view stops);

// Takes an identifier off the front, with its escapes replaced.
std::string take_identifier(std::string_view& text);

}  // namespace CONIFY_NAMESPACE
