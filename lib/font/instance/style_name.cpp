#include "font/instance/style_name.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Position = std::vector<double>;

bool has_word(std::string_view style, std::string_view word) {
  return ranges::any_of(words(style), [&](std::string_view each) { return each == word; });
}

// Empty if the name is left out of a style's.
std::string shown_name(const VariableFamily& family, const StyleValue& value) {
  const std::string name = find_name(family.names, value.name);
  return value.elidable || name == "Regular" ? "" : name;
}

// "Italic" or "Oblique", as the font calls this slant elsewhere.
std::string slant_word(const VariableFamily& family, std::size_t axis, double value) {
  for (const NamedInstance& instance : family.space.instances) {
    if (!is_same_value(instance.position[axis], value)) continue;
    const std::string style = find_name(family.names, instance.style);
    for (const std::string_view word : words(style))
      if (is_italic_word(word)) return std::string(word);
  }
  return {};
}

bool stays_italic(const VariableFamily& family, const Position& position) {
  const auto slant = family.axis("slnt");
  const bool is_set_upright =
      slant && family.space.axes[*slant].normal != 0 && is_same_value(position[*slant], 0);
  return family.italic && !family.axis("ital") && !is_set_upright;
}

// The words of the default style that no axis stands for, such as Bold where only the width varies.
std::vector<std::string> constant_words(const VariableFamily& family) {
  const std::string style = find_name(family.names, style_name_id(family.names));
  const auto is_in_instance = [&](std::string_view word, const NamedInstance& instance) {
    return has_word(find_name(family.names, instance.style), word);
  };
  std::vector<std::string> constant;
  for (const std::string_view word : words(style)) {
    const bool varies = word == "Regular" || is_italic_word(word) ||
                        (family.axis("wght") && is_weight_word(word)) ||
                        ranges::any_of(family.space.axes,
                                       [&](const FontAxis& axis) {
                                         return contains(word_for(family, axis, axis.normal), word);
                                       }) ||
                        !ranges::all_of(family.space.instances, [&](const NamedInstance& each) {
                          return is_in_instance(word, each);
                        });
    if (!varies) constant.emplace_back(word);
  }
  return constant;
}

bool is_exactly_at(const VariableFamily& family, const StylePlace& place,
                   const Position& position) {
  const auto axis = family.axis(place);
  return !axis || is_same_value(place.value, position[*axis]);
}

// The values of STAT that name a combination at this position. Each stands for all its axes.
std::vector<StyleValue> combinations_at(const VariableFamily& family, const Position& position) {
  std::vector<StyleValue> found;
  for (const std::string& record : family.stat.records) {
    StyleValue value = style_value(record);
    const auto is_here = [&](const StylePlace& each) {
      return is_exactly_at(family, each, position);
    };
    if (value.places.size() > 1 && ranges::all_of(value.places, is_here))
      found.push_back(std::move(value));
  }
  std::stable_sort(found.begin(), found.end(), [](const StyleValue& a, const StyleValue& b) {
    return a.places.size() > b.places.size();
  });
  return found;
}

// By axis. The word of a combination stands at the first of its axes, and the largest one wins.
std::vector<std::string> words_at(const VariableFamily& family, const Position& position) {
  std::vector<std::string> found(position.size());
  std::vector<bool> is_named(position.size());
  for (const StyleValue& value : combinations_at(family, position)) {
    std::vector<std::size_t> axes;
    for (const StylePlace& place : value.places)
      if (const auto axis = family.axis(place)) axes.push_back(*axis);
    if (axes.empty() ||
        ranges::any_of(axes, [&](std::size_t axis) { return bool{is_named[axis]}; }))
      continue;
    for (const std::size_t axis : axes) is_named[axis] = true;
    found[axes[0]] = shown_name(family, value);
  }
  for (std::size_t axis = 0; axis < position.size(); ++axis)
    if (!is_named[axis]) found[axis] = word_for(family, family.space.axes[axis], position[axis]);
  return found;
}

}  // namespace

std::optional<std::size_t> VariableFamily::axis(std::string_view tag) const {
  const auto found =
      ranges::find_if(space.axes, [&](const FontAxis& each) { return each.tag == tag; });
  if (found == space.axes.end()) return std::nullopt;
  return found - space.axes.begin();
}

std::optional<std::size_t> VariableFamily::axis(const StylePlace& place) const {
  return place.axis < stat.axes.size() ? axis(stat.axes[place.axis].tag) : std::nullopt;
}

const NamedInstance* instance_at(const DesignSpace& space, const Position& position) {
  const auto found = ranges::find_if(space.instances, [&](const NamedInstance& instance) {
    return std::equal(position.begin(), position.end(), instance.position.begin(), is_same_value);
  });
  return found == space.instances.end() ? nullptr : &*found;
}

std::string word_for(const VariableFamily& family, const FontAxis& axis, double value) {
  const std::size_t index = family.axis(axis.tag).value();
  for (const std::string& record : family.stat.records) {
    const StyleValue named = style_value(record);
    if (named.places.size() == 1 && family.axis(named.places[0]) == index &&
        is_same_value(named.places[0].value, value) && !find_name(family.names, named.name).empty())
      return shown_name(family, named);
  }
  if (axis.tag == "wght" && (is_same_value(value, 400) || !weight_word(value).empty()))
    return std::string(weight_word(value));
  if (axis.tag == "ital" && (value == 0 || value == 1)) return value == 1 ? "Italic" : "";
  if (axis.tag == "slnt" && is_same_value(value, 0)) return "";
  if (axis.tag == "slnt")
    if (std::string word = slant_word(family, index, value); !word.empty()) return word;
  return is_same_value(value, axis.normal) ? ""
                                           : fmt::format("{}{:g}", as_utf8(trim(axis.tag)), value);
}

std::string style_at(const VariableFamily& family, const Position& position) {
  if (const NamedInstance* instance = instance_at(family.space, position))
    if (std::string style = find_name(family.names, instance->style); !style.empty()) return style;
  constexpr unsigned unlisted = 0xFFFF;
  std::multimap<unsigned, std::string> ordered;
  const std::vector<std::string> by_axis = words_at(family, position);
  for (std::size_t i = 0; i < by_axis.size(); ++i) {
    const auto listed = ranges::find_if(family.stat.axes, [&](const StyleAxis& each) {
      return each.tag == family.space.axes[i].tag;
    });
    ordered.emplace(listed == family.stat.axes.end() ? unlisted : listed->order, by_axis[i]);
  }
  std::vector<std::string> all = constant_words(family);
  for (const auto& [order, word] : ordered)
    if (!word.empty()) all.push_back(word);
  if (stays_italic(family, position) && !linked_style(joined(all, " ")).italic)
    all.emplace_back("Italic");
  return all.empty() ? "Regular" : joined(all, " ");
}

LinkedStyle linked_at(const VariableFamily& family, const Position& position) {
  LinkedStyle linked = linked_style(style_at(family, position));
  linked.italic = linked.italic || stays_italic(family, position);
  // An axis with a tag of its own may still be one of weight.
  const bool names_a_weight = ranges::any_of(words(linked.rest), is_weight_word);
  linked.bold = linked.bold || (family.bold && !family.axis("wght") && !names_a_weight);
  return linked;
}

StyleTable pruned_stat(const VariableFamily& family, const Position& position, Names& names) {
  // The instance replaces the names that identify the font, so STAT must not refer to those.
  const auto lasting = [&](unsigned id) {
    const std::string text = find_name(family.names, id);
    return id >= name_id::first_own || text.empty() ? id : add_own_name(names, text);
  };
  std::vector<std::string> unrecorded = words_at(family, position);
  const auto describes = [&](const StylePlace& place) {
    const auto axis = family.axis(place);
    // A range must not give the instance the name of another.
    return is_exactly_at(family, place, position) ||
           (unrecorded[*axis].empty() && place.min <= position[*axis] &&
            position[*axis] <= place.max);
  };
  StyleTable stat = family.stat;
  std::erase_if(stat.records, [&](const std::string& record) {
    return !ranges::all_of(style_value(record).places, describes);
  });
  for (std::string& record : stat.records) {
    const StyleValue value = style_value(record);
    rename_style_record(record, lasting(value.name));
    for (const StylePlace& place : value.places)
      if (const auto axis = family.axis(place)) unrecorded[*axis].clear();
  }
  for (std::size_t i = 0; i < unrecorded.size(); ++i) {
    const FontAxis& axis = family.space.axes[i];
    if (unrecorded[i].empty()) continue;
    const StylePlace place{style_axis(stat, axis.tag, axis.name), position[i]};
    stat.records.push_back(style_record(place, add_own_name(names, unrecorded[i]), false));
  }
  if (stat.fallback_name != name_id::style) stat.fallback_name = lasting(stat.fallback_name);
  return stat;
}

}  // namespace CONIFY_NAMESPACE
