#include "font/instance/style.hpp"

#include <array>

#include "font/instance/style_name.hpp"
#include "font/sfnt/fields.hpp"
#include "geometry/plane.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

namespace selection_bit {
constexpr unsigned italic = 0x1, bold = 0x20, regular = 0x40, oblique = 0x200;
}

// By language. A font without a typographic family has its default style in the other one.
std::map<unsigned, std::string> family_names(const VariableFamily& family) {
  std::vector<double> normal;
  normal.reserve(family.space.axes.size());
  for (const FontAxis& axis : family.space.axes) normal.push_back(axis.normal);
  std::vector<std::string> endings{linked_style(style_at(family, normal)).rest};
  for (const FontAxis& axis : family.space.axes)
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

std::string postscript_name(const VariableFamily& family, const std::vector<double>& position,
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

Names renamed_as(const VariableFamily& family, const std::vector<double>& position,
                 const std::string& style, const LinkedStyle& linked) {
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

// MVAR may have moved the caret already. If it has not, the caret would stay as at the default.
void store_slant(double angle, double em, Tables& tables) {
  if (tables.contains("post"))
    set_field(required(tables, "post", field::post::size), field::post::italic_angle, 4,
              std::llround(angle * 65536));
  constexpr double unseen_degrees = 0.4;
  std::string& hhea = required(tables, "hhea", field::metrics_header::size);
  ByteReader caret(hhea, "the hhea table", field::metrics_header::caret_rise);
  const double rise = caret.i16(), run = caret.i16();
  if (std::abs(degrees(std::atan2(run, rise)) + angle) < unseen_degrees) return;
  const Point slope = direction(radians(-angle));
  const double scale = angle == 0 ? 1 : em / magnitude(slope);
  set_u16(hhea, field::metrics_header::caret_rise, std::lround(scale * slope.x));
  set_u16(hhea, field::metrics_header::caret_run, std::lround(scale * slope.y));
}

void store_classes(const VariableFamily& family, const std::vector<double>& position,
                   const LinkedStyle& linked, std::string& os2) {
  using namespace selection_bit;
  const unsigned bits = (linked.bold ? bold : 0) | (linked.italic ? italic : 0);
  set_bits(os2, field::os2::selection, italic | bold | regular | (linked.italic ? 0 : oblique),
           bits == 0 ? regular : bits);
  if (const auto axis = family.axis("wght"))
    set_u16(os2, field::os2::weight, std::clamp(std::round(position[*axis]), 1.0, 1000.0));
  if (const auto axis = family.axis("wdth"))
    set_u16(os2, field::os2::width, width_class(position[*axis]));
}

}  // namespace

void store_style(const DesignSpace& space, const std::vector<double>& position, Tables& tables) {
  std::string& head = required(tables, "head", field::head::size);
  const unsigned marks = ByteReader(head, "the head table", field::head::style).u16();
  const bool has_stat = tables.contains("STAT");
  const VariableFamily family{.space = space,
                              .names = read_names(tables["name"]),
                              .stat = has_stat ? read_stat(tables["STAT"]) : StyleTable(),
                              .bold = (marks & mac_style::bold) != 0,
                              .italic = (marks & mac_style::italic) != 0};
  const LinkedStyle linked = linked_at(family, position);
  Names names = renamed_as(family, position, style_at(family, position), linked);
  if (has_stat) tables["STAT"] = stat_table(pruned_stat(family, position, names));
  tables["name"] = name_table(names);
  set_bits(head, field::head::style, mac_style::bold | mac_style::italic,
           (linked.bold ? mac_style::bold : 0) | (linked.italic ? mac_style::italic : 0));
  if (tables.contains("OS/2"))
    store_classes(family, position, linked, required(tables, "OS/2", field::os2::selection + 2));
  if (const auto axis = family.axis("slnt"))
    store_slant(position[*axis],
                ByteReader(head, "the head table", field::head::units_per_em).u16(), tables);
}

}  // namespace CONIFY_NAMESPACE
