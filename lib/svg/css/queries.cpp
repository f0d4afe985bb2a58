#include "svg/css/queries.hpp"

#include "support/limits.hpp"
#include "support/scanner.hpp"
#include "svg/css/properties.hpp"
#include "svg/css/selector.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Evaluates words and brackets that are joined by and, or and not. test() takes each word, and the
// inside of each bracket that holds no further condition.
template <class Test>
Match condition_match(std::string_view text, const Test& test, int depth = 0) {
  if (depth > limits::css_nesting) return Match::unknown;
  std::optional<Match> all;
  bool is_negated = false, is_either = false;
  while (!(text = trim(text)).empty()) {
    const std::string word = take_identifier(text);
    is_negated = is_negated || word == "not";
    is_either = is_either || word == "or";
    if (is_one_of(word, {"not", "and", "or", "only"})) continue;
    Match one = Match::unknown;
    if (text.starts_with('(')) {
      const std::string_view inside = text.substr(1, find_top_level(text.substr(1), ")"));
      text.remove_prefix(std::min(inside.size() + 2, text.size()));
      const bool nests = trim(inside).starts_with('(') || trim(inside).starts_with("not ");
      if (word.empty()) one = nests ? condition_match(inside, test, depth + 1) : test(trim(inside));
    } else if (word.empty()) {
      return Match::dormant;
    } else {
      one = test(word);
    }
    all = !all ? one : is_either ? std::max(*all, one) : std::min(*all, one);
  }
  return is_negated ? negated(all.value_or(Match::yes)) : all.value_or(Match::yes);
}

// Of a plain desktop screen. Nothing for the features that are numbers.
std::optional<std::string_view> resting_keyword(std::string_view feature, Point window) {
  if (feature == "prefers-color-scheme") return "light";
  if (feature.starts_with("prefers-")) return "no-preference";
  if (is_one_of(feature, {"forced-colors", "inverted-colors"})) return "none";
  if (feature.ends_with("hover")) return "hover";
  if (feature.ends_with("pointer")) return "fine";
  if (feature == "color-gamut") return "srgb";
  if (feature == "orientation") return window.x > window.y ? "landscape" : "portrait";
  return std::nullopt;
}

// A side of the window, or a length. An em counts in the browser's default size.
std::optional<double> query_pixels(std::string_view term, Point window) {
  if (term == "width" || term == "height") return term == "width" ? window.x : window.y;
  const auto length = parse_length(term, {{}, exactly(16), exactly(16), unbounded});
  return length && length->is_exact() ? std::optional(length->low) : std::nullopt;
}

// As in "400px < width <= 800px".
Match range_match(std::string_view text, Point window) {
  bool holds = true;
  for (std::size_t at = text.find_first_of("<>="); at != std::string_view::npos;) {
    const bool may_equal = text[at] == '=' || text.substr(at + 1).starts_with('=');
    const std::string_view rest = text.substr(at + (may_equal && text[at] != '=' ? 2 : 1));
    const std::size_t next = rest.find_first_of("<>=");
    const auto left = query_pixels(trim(text.substr(0, at)), window),
               right = query_pixels(trim(rest.substr(0, next)), window);
    if (!left || !right) return Match::unknown;
    holds = holds && (left == right ? may_equal : text[at] == (left < right ? '<' : '>'));
    text = rest;
    at = next;
  }
  return at_rest(holds);
}

Match feature_match(std::string_view text, Point window) {
  if (is_one_of(text, {"all", "screen"})) return text == "all" ? Match::yes : Match::likely;
  if (text.find_first_of("<>=") != std::string_view::npos) return range_match(text, window);
  const std::vector<std::string_view> sides = split(text, ':');
  if (const auto resting = resting_keyword(sides[0], window))
    return at_rest(sides.size() > 1 ? sides[1] == *resting
                                    : !is_one_of(*resting, {"none", "no-preference"}));
  // Another type of medium, or a feature of one maker's browser.
  if (sides.size() == 1 ? !is_one_of(text, {"color", "width", "height"})
                        : text.starts_with("-ms-") || text.starts_with("-moz-"))
    return Match::dormant;
  const bool is_least = text.starts_with("min-"), is_bound = is_least || text.starts_with("max-");
  return range_match(std::string(sides[0].substr(is_bound ? 4 : 0))
                         .append(is_least   ? ">="
                                 : is_bound ? "<="
                                            : "=")
                         .append(sides.back()),
                     window);
}

}  // namespace

Match media_match(std::string_view queries, Point window) {
  const std::string lower = lowercase(queries);
  const auto test = [&](std::string_view text) { return feature_match(text, window); };
  Match any = Match::dormant;
  for (const std::string_view query : split(lower, ','))
    any = std::max(any, condition_match(query, test));
  return trim(queries).empty() ? Match::yes : any;
}

Match supports_match(std::string_view condition) {
  const Match match = condition_match(lowercase(condition), [](std::string_view text) {
    const std::size_t colon = text.find(':');
    if (text.starts_with("--")) return Match::yes;
    const PropertyRow* row = find_property(trim(text.substr(0, colon)));
    if (row == nullptr || colon == std::string_view::npos) return Match::unknown;
    const std::string_view value = trim(text.substr(colon + 1));
    return certain(contains(value, "var(") || parse_value(*row, value, {}));
  });
  return std::clamp(match, Match::dormant, Match::likely);
}

}  // namespace CONIFY_NAMESPACE
