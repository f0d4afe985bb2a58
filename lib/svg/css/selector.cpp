#include "svg/css/selector.hpp"

#include <algorithm>

#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Kind = Condition::Kind;

constexpr int id_weight = 1 << 20, class_weight = 1 << 10, deepest = 8;

bool take(std::string_view& text, char expected) {
  if (!text.starts_with(expected)) return false;
  text.remove_prefix(1);
  return true;
}

// After an opening bracket: what stands before the closing one, which is taken too.
std::string_view take_group(std::string_view& text, std::string_view close) {
  const std::string_view inside = text.substr(0, find_top_level(text, close));
  text.remove_prefix(std::min(inside.size() + 1, text.size()));
  return trim(inside);
}

Condition opaque(std::string_view text) {
  return {.kind = Kind::opaque, .name = std::string(text)};
}

Condition attribute_condition(std::string_view text) {
  const std::string_view whole = text;
  Condition condition{.kind = Kind::attribute, .name = take_identifier(text)};
  text = trim(text);
  if (text.empty()) return condition;
  condition.relation = text[0];
  if (!contains("=~|^$*", text.substr(0, 1))) return opaque("[" + std::string(whole));
  if (text[0] != '=') text.remove_prefix(1);
  if (!take(text, '=')) return opaque("[" + std::string(whole));
  text = trim(text);
  if (text.starts_with('"') || text.starts_with('\'')) {
    const std::size_t end = text.find(text[0], 1);
    if (end == std::string_view::npos || contains(text, "\\"))
      return opaque("[" + std::string(whole));
    condition.value = text.substr(1, end - 1);
    text.remove_prefix(end + 1);
  } else {
    condition.value = take_identifier(text);
  }
  condition.ignore_case = lowercase(trim(text)) == "i";
  return condition;
}

// Reads an+b.
Condition position_condition(std::string_view argument, bool from_end) {
  std::string text = lowercase(argument);
  std::erase_if(text, is_space);
  text = text == "odd" ? "2n+1" : text == "even" ? "2n" : text;
  const std::size_t n = text.find('n');
  std::string step = n == std::string::npos ? "0" : text.substr(0, n), offset = text.substr(n + 1);
  if (is_one_of(step, {"", "+", "-"})) step += '1';
  const auto a = parse_number(step), b = parse_number(offset.empty() ? "0" : offset);
  if (!a || !b || std::abs(*a) > 1e9 || std::abs(*b) > 1e9) return opaque(argument);
  return {.kind = Kind::position,
          .from_end = from_end,
          .step = static_cast<std::int64_t>(*a),
          .offset = static_cast<std::int64_t>(*b)};
}

// For :first-child, :nth-last-of-type() and their like.
std::optional<Condition> place_condition(std::string_view name, std::string_view argument) {
  const std::size_t at = std::min(name.find("-child"), name.find("-of-type"));
  const std::string_view which = name.substr(0, at);
  if (at == std::string_view::npos ||
      !is_one_of(which, {"first", "last", "only", "nth", "nth-last"}))
    return std::nullopt;
  Condition place =
      position_condition(which.starts_with("nth") ? argument : "1", which.ends_with("last"));
  if (place.kind != Kind::position) return opaque(std::string(name) + ' ' + place.name);
  if (name.ends_with("-of-type")) place.kind = Kind::of_type;
  place.is_only = which == "only";
  return place;
}

std::vector<Selector> parse_list(std::string_view text, int depth);

// Whether the text starts as a name must.
bool starts_name(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && (text[0] == '\\' || (is_word(text[0]) && !is_digit(text[0])));
}

Condition pseudo_condition(std::string_view& text, int depth, Selector& selector) {
  int& specificity = selector.specificity;
  take(text, ':');
  const std::string name = lowercase(take_identifier(text));
  const std::string_view argument = take(text, '(') ? take_group(text, ")") : "";
  if (is_one_of(name, {"not", "is", "where"}) && depth < deepest) {
    Condition condition{.kind = name == "not" ? Kind::none_of : Kind::any_of};
    int highest = 0;
    for (Selector& choice : parse_list(argument, depth + 1)) {
      if (choice.compounds.size() != 1 || contains(argument, "of-type")) return opaque(argument);
      selector.is_invalid = selector.is_invalid || (choice.is_invalid && name == "not");
      selector.is_opaque = selector.is_opaque || choice.is_opaque;
      highest = std::max(highest, choice.specificity);
      condition.choices.push_back(std::move(choice.compounds[0]));
    }
    specificity += name == "where" ? 0 : highest;
    return condition;
  }
  specificity += class_weight;
  if (name == "root" || name == "scope") return {.kind = Kind::root};
  if (auto place = place_condition(name, argument)) return std::move(*place);
  if (is_one_of(name, {"link", "any-link", "empty", "lang", "dir", "defined"}))
    return {.kind = Kind::unmodelled};
  if (is_one_of(name, {"has", "not", "is", "where"})) return opaque(argument);
  if (!is_one_of(name, {"hover", "active", "focus", "focus-visible", "focus-within", "visited",
                        "target", "before", "after", "host", "checked", "disabled", "selection"}))
    selector.is_invalid = true;
  return argument.empty() ? Condition{} : opaque(argument);
}

// Reads one condition, or a * or a namespace, which add none that can be told.
bool read_condition(std::string_view& text, int depth, Selector& selector) {
  std::vector<Condition>& conditions = selector.compounds.back().conditions;
  int& specificity = selector.specificity;
  specificity = std::min(specificity, 1 << 29);
  const char lead = text[0];
  if (!is_word(lead) && lead != '\\') text.remove_prefix(1);
  if (lead == '#' || lead == '.') {
    if (!starts_name(text)) selector.is_invalid = true;
    conditions.push_back(
        {.kind = lead == '#' ? Kind::id : Kind::class_name, .name = take_identifier(text)});
    specificity += lead == '#' ? id_weight : class_weight;
  } else if (lead == '[') {
    conditions.push_back(attribute_condition(take_group(text, "]")));
    specificity += class_weight;
  } else if (lead == ':') {
    conditions.push_back(pseudo_condition(text, depth, selector));
  } else if (lead == '|' || lead == '&') {
    conditions.push_back({.kind = Kind::unmodelled});
    selector.is_opaque = true;
  } else if (is_word(lead) || lead == '\\') {
    if (!starts_name(text) || (!conditions.empty() && !selector.is_opaque))
      selector.is_invalid = true;
    std::string name = take_identifier(text);
    if (text.starts_with('|')) return true;
    conditions.push_back({.kind = Kind::type, .name = std::move(name)});
    ++specificity;
  } else {
    return lead == '*';
  }
  return true;
}

bool is_combinator(std::string_view text) {
  return !text.empty() && contains(">+~", text.substr(0, 1));
}

Selector parse_selector(std::string_view text, int depth) {
  Selector selector{std::string(text), {Compound{' ', {}}}};
  selector.is_invalid = is_combinator(text);
  while (!text.empty()) {
    if (is_space(text[0]) || is_combinator(text)) {
      text = trim(text);
      Compound& next = selector.compounds.emplace_back(Compound{' ', {}});
      if (is_combinator(text)) {
        next.combinator = text[0];
        text = trim(text.substr(1));
      }
      if (text.empty() || is_combinator(text)) selector.is_invalid = true;
    } else if (!read_condition(text, depth, selector)) {
      selector.compounds = {Compound{' ', {opaque(selector.text)}}};
      selector.is_invalid = true;
      break;
    }
  }
  for (const Compound& compound : selector.compounds)
    for (const Condition& condition : compound.conditions)
      if (condition.kind == Kind::opaque) selector.is_opaque = true;
  return selector;
}

std::vector<Selector> parse_list(std::string_view text, int depth) {
  std::vector<Selector> selectors;
  bool has_gap = trim(text).ends_with(',');
  while (!text.empty()) {
    const std::string_view one = take_group(text, ",");
    has_gap = has_gap || one.empty();
    if (!one.empty()) selectors.push_back(parse_selector(one, depth));
  }
  if (has_gap && !selectors.empty()) selectors[0].is_invalid = true;
  return selectors;
}

}  // namespace

std::vector<Selector> parse_selectors(std::string_view text) { return parse_list(text, 0); }

std::size_t find_top_level(std::string_view text, std::string_view stops) {
  std::size_t depth = 0;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\\') {
      ++i;
    } else if (quote != 0) {
      if (c == quote || c == '\n') quote = 0;
    } else if (depth == 0 && stops.find(c) != std::string_view::npos) {
      return i;
    } else if (c == '"' || c == '\'') {
      quote = c;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if ((c == ')' || c == ']' || c == '}') && depth > 0) {
      --depth;
    }
  }
  return text.size();
}

std::string take_identifier(std::string_view& text) {
  std::string name;
  while (!text.empty() && (is_word(text[0]) || text[0] == '\\')) {
    const bool escaped = take(text, '\\');
    std::size_t digits = 0;
    while (escaped && digits < std::min<std::size_t>(6, text.size()) &&
           parse_unsigned(text.substr(digits, 1), 16))
      ++digits;
    if (digits > 0) {
      append_utf8(name, std::min(parse_unsigned(text.substr(0, digits), 16).value(), 0x10FFFFU));
      text.remove_prefix(digits + (digits < text.size() && is_space(text[digits]) ? 1 : 0));
    } else if (!text.empty()) {
      name += text[0];
      text.remove_prefix(1);
    }
  }
  return name;
}

}  // namespace CONIFY_NAMESPACE
