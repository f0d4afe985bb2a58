#include "svg/css/computed.hpp"

#include <bit>

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Length bounds_of(Property property, const Value& value) {
  if (const auto* length = std::get_if<Length>(&value)) return *length;
  if (const auto* number = std::get_if<double>(&value)) return {exactly(*number)};
  if (property != Property::fill && property != Property::stroke) return {unbounded};
  const auto* word = std::get_if<Keyword>(&value);
  if (word != nullptr) return {{0, *word == "none" ? 0.0 : 1.0}};
  return {{std::holds_alternative<Unread>(value) ? 0.0 : 1.0, 1}};
}

Computed computed_from(Property property, Value value, std::string_view text) {
  const Length bounds = bounds_of(property, value);
  return {property, std::move(value), bounds, std::string(text)};
}

const SharedComputed& initial_of(Property property) {
  static const auto all = [] {
    std::vector<SharedComputed> values;
    for (const PropertyRow& row : property_table()) {
      Computed value =
          computed_from(row.property, parse_value(row, row.initial, {}).value(), row.initial);
      value.is_set = false;
      values.push_back(std::make_shared<Computed>(std::move(value)));
    }
    return values;
  }();
  return all[static_cast<std::size_t>(property)];
}

const SharedComputed& shared_in(const Style& style, Property property) {
  for (const SharedComputed& each : style.set)
    if (each->property == property) return each;
  return initial_of(property);
}

// What it is without a declaration.
const SharedComputed& default_of(const PropertyRow& row, const Style& outside) {
  return row.is_inherited() ? shared_in(outside, row.property) : initial_of(row.property);
}

// Makes the value allow for another. Returns whether the two differ.
bool widen(Computed& value, const Computed& other) {
  const bool differs = value.value != other.value || other.get<Unread>() != nullptr ||
                       (value.property >= Property::d && value.is_set != other.is_set);
  value.bounds = {unite(value.bounds.units, other.bounds.units),
                  unite(value.bounds.percent, other.bounds.percent)};
  if (value.text != other.text && (differs || value.doubt.varies || other.doubt.varies))
    value.text.clear();
  value.doubt.add({.varies = differs || other.doubt.varies});
  return differs;
}

// Whether the text means the same in every element.
bool is_absolute(const Computed& value) {
  const std::string_view text = value.text;
  if (value.get<Affine>() != nullptr) return false;  // which seldom repeats
  if (value.get<Length>() == nullptr && value.get<std::vector<Length>>() == nullptr) return true;
  return ranges::all_of(text, [](char c) { return contains("0123456789.-, px", {&c, 1}); });
}

// An editor writes a colour beyond sRGB after the one for renderers that do not know it.
SharedComputed with_fallback(const Computed& wide, const Computed& earlier) {
  const auto *colour = wide.get<Colour>(), *fallback = earlier.get<Colour>();
  if (fallback == nullptr || !fallback->rgb) return nullptr;
  Computed both = wide;
  both.value = Colour{fallback->rgb, colour->alpha, colour->wide};
  return std::make_shared<Computed>(std::move(both));
}

bool lacks_fallback(const Computed& value) {
  const auto* colour = value.get<Colour>();
  return colour != nullptr && !colour->wide.empty() && !colour->rgb;
}

}  // namespace

const Computed& Style::operator[](Property property) const { return *shared_in(*this, property); }

// A declaration with a variable is never passed over. If it turns out invalid, it is `unset`.
SharedComputed StyleComputer::value_with_variables(const Place& place,
                                                   const StyleCandidate& candidate) {
  const auto plain = [&](std::string_view text) {
    // The text does not last, so this must not go through the cache.
    const auto value =
        has_variable(text)
            ? Value(Unread())
            : parse_value(place.row, part_of_shorthand(candidate.property, trim(text)),
                          {candidate.is_attribute, place.basis});
    return value ? computed_from(place.row.property, *value, text)
                 : *default_of(place.row, place.outside);
  };
  const Substituted resting = substituted(candidate.value, place.variables, styles_, steps_);
  Computed value = plain(resting.text.value_or(""));
  if (resting.doubt.varies)
    for (const std::string_view text : styles_.possible_values(candidate.value))
      widen(value, plain(text));
  value.doubt.add(resting.doubt);
  value.is_open = resting.is_open;
  value.text = candidate.value;
  // Copied to another property, `unset` would mean another value.
  if (!resting.text && !value.is("none") && value.is_set) value.text.clear();
  return std::make_shared<Computed>(std::move(value));
}

// Null if a browser passes the candidate over.
SharedComputed StyleComputer::value_of(const Place& place, const StyleCandidate& candidate) {
  const PropertyRow& row = place.row;
  steps_.count(1);
  const std::tuple key{row.property, candidate.is_attribute, candidate.value};
  const bool is_own = candidate.property == row.name;
  if (const auto known = is_own ? parsed_.find(key) : parsed_.end(); known != parsed_.end())
    return known->second;
  if (has_variable(candidate.value)) return value_with_variables(place, candidate);
  const std::string bare = candidate.is_attribute && contains(candidate.value, "/*")
                               ? without_comments(candidate.value)
                               : std::string(candidate.value);
  const std::string word = lowercase(trim(bare));
  if (word == "inherit" || (row.property == Property::color && word == "currentcolor"))
    return shared_in(place.outside, row.property);
  if (is_one_of(word, {"unset", "revert", "revert-layer"})) return default_of(row, place.outside);
  const std::string_view text = word != "initial"
                                    ? part_of_shorthand(candidate.property, trim(bare))
                                : row.property == Property::color ? "black"
                                                                  : row.initial;
  if (candidate.property == "all" && word != "initial") return nullptr;
  auto value = parse_value(row, text, {candidate.is_attribute, place.basis});
  if (!value) return nullptr;
  auto result = std::make_shared<Computed>(computed_from(row.property, std::move(*value), text));
  if (is_own && is_absolute(*result)) parsed_.emplace(key, result);
  return result;
}

// The highest candidate that holds at rest gives the value. Those above it are its rivals, and so
// are those below it, down to one that is sure to hold.
SharedComputed StyleComputer::cascaded(const Place& place,
                                       std::span<const StyleCandidate> candidates) {
  struct Rival {
    SharedComputed value;
    Match match;
    bool ranks_higher;
  };
  std::vector<Rival> rivals;
  SharedComputed resting;
  Match own = Match::yes;
  bool is_settled = false;
  for (const StyleCandidate& each : candidates) {
    if (is_settled && !lacks_fallback(*resting)) break;
    SharedComputed value = sets(each.property, place.row.name) ? value_of(place, each) : nullptr;
    if (!value) continue;
    if (resting && lacks_fallback(*resting) && each.match >= Match::resting)
      if (SharedComputed both = with_fallback(*resting, *value)) value = resting = std::move(both);
    if (is_settled) continue;
    if (resting || each.match < Match::resting) {
      rivals.push_back({std::move(value), each.match, !resting});
    } else {
      resting = std::move(value);
      own = each.match;
    }
    is_settled = each.match == Match::yes;
  }
  const SharedComputed& fallback = default_of(place.row, place.outside);
  if (resting && !is_settled) rivals.push_back({fallback, Match::yes, false});
  if (!resting) resting = fallback;
  if (rivals.empty()) return resting;
  Computed value = *resting;
  for (const Rival& rival : rivals)
    if (widen(value, *rival.value)) value.doubt.add_rival(rival.match, own, rival.ranks_higher);
  return std::make_shared<Computed>(std::move(value));
}

Style StyleComputer::declared(std::span<const StyleCandidate> candidates, const Style& outside,
                              LengthBasis basis) {
  Style style{{}, entered_scope(outside.variables, candidates, styles_, steps_)};
  std::uint64_t touched = 0;
  const auto bit = [](Property property) { return std::uint64_t{1} << static_cast<int>(property); };
  for (const StyleCandidate& each : candidates) {
    if (const PropertyRow* row = find_property(each.property)) {
      touched |= bit(row->property);
    } else if (is_shorthand(each.property) && !each.is_attribute) {
      for (const PropertyRow& part : property_table())
        if (sets(each.property, part.name)) touched |= bit(part.property);
    }
  }
  style.set.reserve(outside.set.size() + std::popcount(touched));
  for (const SharedComputed& each : outside.set) {
    if ((touched & bit(each->property)) != 0 || !row_of(each->property).is_inherited()) continue;
    style.set.push_back(each);
    if (style.variables == outside.variables || !has_variable(each->text)) continue;
    // The variable may mean something else here than where the property was set.
    Computed copy = *each;
    if (const Substituted text = resolved(copy.text, outside);
        text.text != resolved(copy.text, style).text)
      copy.text = copy.doubt.varies ? "" : text.text.value_or("");
    style.set.back() = std::make_shared<Computed>(std::move(copy));
  }
  for (; touched != 0; touched &= touched - 1) {
    const PropertyRow& row = row_of(static_cast<Property>(std::countr_zero(touched)));
    steps_.count(candidates.size() / 16);
    style.set.push_back(cascaded({row, outside, style.variables, basis}, candidates));
    if (row.property == Property::font_size) basis.font_size = style.set.back()->bounds.units;
  }
  return style;
}

Style StyleComputer::computed(ElementId id, const Style& outside, LengthBasis basis,
                              ElementId copied) {
  std::vector<StyleCandidate> candidates = styles_.candidates(id);
  std::erase_if(candidates, [&](const StyleCandidate& each) { return each.scope < copied; });
  return declared(candidates, outside, basis);
}

Style StyleComputer::joined(const Style& a, const Style& b) {
  Style both{a.set, joined_scope(a.variables, b.variables, steps_)};
  for (const SharedComputed& each : b.set)
    if (ranges::none_of(a.set, [&](const auto& own) { return own->property == each->property; }))
      both.set.push_back(initial_of(each->property));
  for (SharedComputed& each : both.set) {
    const Computed& other = b[each->property];
    if (each.get() == &other) continue;
    Computed value = *each;
    widen(value, other);
    each = std::make_shared<Computed>(std::move(value));
  }
  return both;
}

}  // namespace CONIFY_NAMESPACE
