#include "font/instance/style.hpp"

#include <array>

#include "font/fields.hpp"
#include "font/names.hpp"
#include "font/stat.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

namespace selection_bit {
constexpr unsigned italic = 0x1, bold = 0x20, regular = 0x40;
}

bool is_same_value(double a, double b) { return std::abs(a - b) < 1e-3; }

struct Family {
  const DesignSpace& space;
  Names names;
  StyleTable stat;
  bool italic;  // all of it
};

const NamedInstance* instance_at(const DesignSpace& space, const std::vector<double>& position) {
  const auto found = ranges::find_if(space.instances, [&](const NamedInstance& instance) {
    return std::equal(position.begin(), position.end(), instance.position.begin(), is_same_value);
  });
  return found == space.instances.end() ? nullptr : &*found;
}

// Empty if the value needs no word.
std::string word_for(const Family& family, const Axis& axis, double value) {
  for (const std::string& record : family.stat.records)
    if (const auto named = style_value(record); named && named->axis < family.stat.axes.size() &&
                                                family.stat.axes[named->axis].tag == axis.tag &&
                                                is_same_value(named->value, value))
      if (const std::string word = find_name(family.names, named->name); !word.empty())
        return named->elidable || word == "Regular" ? "" : word;
  static constexpr std::array weights{"Thin",     "ExtraLight", "Light",     "",     "Medium",
                                      "SemiBold", "Bold",       "ExtraBold", "Black"};
  for (std::size_t i = 0; axis.tag == "wght" && i < weights.size(); ++i)
    if (is_same_value(value, 100.0 * static_cast<double>(i + 1))) return weights[i];
  if (axis.tag == "ital" && (value == 0 || value == 1)) return value == 1 ? "Italic" : "";
  return is_same_value(value, axis.normal) ? ""
                                           : fmt::format("{}{:g}", as_utf8(trim(axis.tag)), value);
}

std::string style_at(const Family& family, const std::vector<double>& position) {
  if (const NamedInstance* instance = instance_at(family.space, position))
    if (std::string style = find_name(family.names, instance->style); !style.empty()) return style;
  std::multimap<unsigned, std::string> ordered;
  for (std::size_t i = 0; i < position.size(); ++i) {
    const Axis& axis = family.space.axes[i];
    const auto listed = ranges::find_if(
        family.stat.axes, [&](const StyleAxis& each) { return each.tag == axis.tag; });
    ordered.emplace(listed == family.stat.axes.end() ? 0xFFFF : listed->order,
                    word_for(family, axis, position[i]));
  }
  std::vector<std::string> words;
  for (const auto& [order, word] : ordered)
    if (!word.empty()) words.push_back(word);
  if (family.italic && !contains(joined(words, " "), "Italic")) words.emplace_back("Italic");
  return words.empty() ? "Regular" : joined(words, " ");
}

// Windows links at most four styles in a family, so the other words go to the family's name.
struct Linked {
  std::string rest;
  bool bold = false, italic = false;

  std::string style() const {
    return bold ? (italic ? "Bold Italic" : "Bold") : (italic ? "Italic" : "Regular");
  }
};

Linked linked_style(std::string_view style) {
  Linked linked;
  std::string before;
  for (const std::string_view word : split(style, ' ')) {
    if (word == "Bold" && !is_one_of(before, {"Semi", "Demi", "Extra", "Ultra"})) {
      linked.bold = true;
    } else if (word == "Italic" || word == "Oblique") {
      linked.italic = true;
    } else if (!word.empty() && word != "Regular") {
      linked.rest += ' ' + std::string(word);
    }
    before = word;
  }
  return linked;
}

// By language. A font without a typographic family has its default style in the other one.
std::map<unsigned, std::string> family_names(const Family& family) {
  std::vector<double> normal;
  normal.reserve(family.space.axes.size());
  for (const Axis& axis : family.space.axes) normal.push_back(axis.normal);
  std::vector<std::string> endings{linked_style(style_at(family, normal)).rest};
  for (const Axis& axis : family.space.axes)
    endings.push_back(' ' + word_for(family, axis, axis.normal));
  const auto bare = [&](std::string name) {
    for (std::size_t size = 0; size != name.size();) {
      size = name.size();
      for (const std::string& ending : endings)
        if (name.ends_with(ending)) name.resize(name.size() - ending.size());
    }
    return name;
  };
  const std::string typographic = find_name(family.names, name_id::typographic_family);
  std::map<unsigned, std::string> all{
      {NameRecord::english,
       typographic.empty() ? bare(find_name(family.names, name_id::family)) : typographic}};
  for (const unsigned id : {name_id::typographic_family, name_id::family})
    for (const NameRecord& record : family.names.records)
      if (record.platform == NameRecord::windows && record.id == id)
        all.emplace(record.language, id == name_id::family ? bare(record.text()) : record.text());
  return all;
}

std::string postscript_name(const Family& family, const std::vector<double>& position,
                            const std::string& family_name, const std::string& style) {
  const NamedInstance* instance = instance_at(family.space, position);
  std::string name =
      instance == nullptr ? "" : postscript_form(find_name(family.names, instance->postscript));
  if (name.empty()) name = postscript_form(family_name) + '-' + postscript_form(style);
  if (name.size() <= longest_postscript_name) return name;
  // Adobe's Technical Note 5902 ends such a name with a digest and three dots. This one is FNV-1a.
  std::uint32_t digest = 0x811C9DC5;
  for (const char c : name) digest = (digest ^ static_cast<unsigned char>(c)) * 0x1000193;
  return fmt::format("{}{:08X}...", name.substr(0, longest_postscript_name - 11), digest);
}

Names renamed_as(const Family& family, const std::vector<double>& position,
                 const std::string& style, const Linked& linked) {
  namespace id = name_id;
  const std::map<unsigned, std::string> families = family_names(family);
  const std::string postscript =
      postscript_name(family, position, families.at(NameRecord::english), style);
  const std::string old_postscript = find_name(family.names, id::postscript);
  std::string unique = find_name(family.names, id::unique);
  const std::size_t at = old_postscript.empty() ? std::string::npos : unique.find(old_postscript);
  unique =
      at == std::string::npos ? postscript : unique.replace(at, old_postscript.size(), postscript);
  Names names = family.names;
  static constexpr std::array replaced{id::family,
                                       id::style,
                                       id::unique,
                                       id::full,
                                       id::postscript,
                                       id::typographic_family,
                                       id::typographic_style,
                                       id::compatible_full,
                                       id::cid_name,
                                       id::wws_family,
                                       id::wws_style,
                                       id::postscript_prefix};
  std::erase_if(names.records, [](const NameRecord& record) {
    return ranges::find(replaced, record.id) != replaced.end();
  });
  add_name(names, id::unique, unique);
  add_name(names, id::postscript, postscript);
  for (const auto& [language, name] : families) {
    add_name(names, id::family, name + linked.rest, language);
    add_name(names, id::style, linked.style(), language);
    add_name(names, id::full, fmt::format("{} {}", name, style), language);
    if (linked.rest.empty()) continue;
    add_name(names, id::typographic_family, name, language);
    add_name(names, id::typographic_style, style, language);
  }
  return names;
}

unsigned width_class(double percent) {
  static constexpr std::array widths{50.0, 62.5, 75.0, 87.5, 100.0, 112.5, 125.0, 150.0, 200.0};
  unsigned nearest = 0;
  while (nearest + 1 < widths.size() && percent > (widths[nearest] + widths[nearest + 1]) / 2)
    ++nearest;
  return nearest + 1;
}

void store_classes(const DesignSpace& space, const std::vector<double>& position, Tables& tables) {
  for (std::size_t i = 0; i < position.size(); ++i) {
    const std::string& tag = space.axes[i].tag;
    if (tag == "wght" && tables.contains("OS/2"))
      set_u16(tables["OS/2"], field::os2::weight, std::clamp(std::round(position[i]), 1.0, 1000.0));
    if (tag == "wdth" && tables.contains("OS/2"))
      set_u16(tables["OS/2"], field::os2::width, width_class(position[i]));
    if (tag != "slnt" || !tables.contains("post")) continue;
    std::string angle;
    put_fixed(angle, position[i]);
    required(tables, "post", field::post::size).replace(field::post::italic_angle, 4, angle);
  }
}

void set_bits(std::string& table, std::size_t at, unsigned mask, unsigned bits) {
  set_u16(table, at, (ByteReader(table, "a table", at).u16() & ~mask) | bits);
}

}  // namespace

void store_style(const DesignSpace& space, const std::vector<double>& position, Tables& tables) {
  std::string& head = required(tables, "head", field::head::size);
  constexpr unsigned mac_bold = 1, mac_italic = 2;
  const bool all_italic =
      (ByteReader(head, "the head table", field::head::style).u16() & mac_italic) != 0 &&
      ranges::none_of(space.axes, [](const Axis& axis) { return axis.tag == "ital"; });
  const Family family{space, read_names(tables["name"]), read_stat(tables["STAT"]), all_italic};
  const std::string style = style_at(family, position);
  Linked linked = linked_style(style);
  linked.italic = linked.italic || all_italic;
  tables["name"] = name_table(renamed_as(family, position, style, linked));
  set_bits(head, field::head::style, mac_bold | mac_italic,
           (linked.bold ? mac_bold : 0) | (linked.italic ? mac_italic : 0));
  if (tables.contains("OS/2")) {
    using namespace selection_bit;
    const unsigned bits = (linked.bold ? bold : 0) | (linked.italic ? italic : 0);
    set_bits(required(tables, "OS/2", field::os2::selection + 2), field::os2::selection,
             italic | bold | regular, bits == 0 ? regular : bits);
  }
  store_classes(space, position, tables);
}

}  // namespace CONIFY_NAMESPACE
