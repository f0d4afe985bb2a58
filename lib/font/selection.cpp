#include "font/selection.hpp"

#include <fmt/format.h>

#include <set>
#include <unordered_map>

#include "support/text.hpp"

namespace conify {
namespace {

std::string code_name(char32_t code) {
  return fmt::format("U+{:04X}", static_cast<unsigned>(code));
}

[[noreturn]] void missing(const std::set<char32_t>& codes) {
  std::vector<std::string> names;
  names.reserve(codes.size());
  for (const char32_t code : codes) names.push_back(code_name(code));
  throw Error(fmt::format("the font has no glyph for {}", fmt::join(names, ", ")));
}

// "first" or "first-last", where the last may repeat the prefix.
std::pair<unsigned, unsigned> parse_range(std::string_view item, std::string_view prefix,
                                          int base) {
  const std::string lower = lowercase(item.substr(prefix.size()));
  std::vector<std::string_view> ends = split(lower, '-');
  if (ends.back().starts_with(prefix)) ends.back().remove_prefix(prefix.size());
  const auto first = parse_unsigned(ends.front(), base), last = parse_unsigned(ends.back(), base);
  if (ends.size() > 2 || !first || !last || *first > *last || *last > 0x10FFFF)
    throw Error(
        fmt::format("{} is not a valid glyph number, code point or range", in_quotes(item)));
  return {*first, *last};
}

class Selection {
 public:
  Selection(const Font& font, std::vector<Diagnostic>& warnings)
      : font_(font), warnings_(warnings), chosen_(font.glyph_count()) {}

  void add_item(std::string_view item) {
    std::string_view rest = item;
    const auto code = take_utf8(rest);
    if (code && rest.empty()) return add_codes(*code, *code);
    if (item.starts_with("U+") || item.starts_with("u+")) {
      const auto [first, last] = parse_range(item, "u+", 16);
      return add_codes(first, last);
    }
    if (!item.starts_with("gid:")) return add_named(item);
    const auto [first, last] = parse_range(item, "gid:", 10);
    if (last >= font_.glyph_count())
      throw Error(
          fmt::format("there is no gid:{}; the font has {} glyphs", last, font_.glyph_count()));
    for (unsigned id = first; id <= last; ++id) add(id);
  }

  std::vector<PlacedGlyph> finish() && {
    if (!missing_.empty()) missing(missing_);
    return std::move(glyphs_);
  }

 private:
  void add(unsigned id) {
    if (!chosen_[id]) glyphs_.push_back({id});
    chosen_[id] = true;
  }

  void add_codes(char32_t first, char32_t last) {
    std::vector<std::string> gaps;
    std::size_t absent = 0;
    for (char32_t code = first; code <= last; ++code) {
      if (const auto id = font_.glyph_for(code)) {
        add(*id);
      } else if (++absent <= 8) {
        gaps.push_back(code_name(code));
      }
    }
    if (absent == 0) return;
    if (first == last) return void(missing_.insert(first));
    const std::string message =
        fmt::format("the font has no glyph for {}{}", fmt::join(gaps, ", "),
                    absent > 8 ? fmt::format(" and {} more", absent - 8) : "");
    if (absent > last - first) throw Error(message);
    warnings_.push_back({message});
  }

  void add_named(std::string_view name) {
    if (by_name_.empty())
      for (unsigned id = 0; id < font_.glyph_count(); ++id) by_name_.emplace(font_.name(id), id);
    const auto found = by_name_.find(std::string(name));
    if (found == by_name_.end())
      throw Error(fmt::format(
          "the font has no glyph named {}; put commas between characters, and U+002C for a comma",
          in_quotes(name)));
    add(found->second);
  }

  const Font& font_;
  std::vector<Diagnostic>& warnings_;
  std::vector<bool> chosen_;
  std::vector<PlacedGlyph> glyphs_;
  std::set<char32_t> missing_;
  std::unordered_map<std::string, unsigned> by_name_;
};

// Without OpenType tables there is nothing to shape by.
TextLine set_by_advances(const Font& font, const std::vector<std::uint32_t>& codes,
                         std::set<char32_t>& absent) {
  TextLine line;
  for (const char32_t code : codes) {
    const unsigned id = font.glyph_for(code).value_or(0);
    if (id == 0) absent.insert(code);
    line.glyphs.push_back({id, {line.width, 0}});
    line.width += font.advance(id);
  }
  return line;
}

TextLine shape(const Font& font, const std::vector<std::uint32_t>& codes,
               std::set<char32_t>& absent) {
  const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer(hb_buffer_create(),
                                                                    hb_buffer_destroy);
  hb_buffer_add_utf32(buffer.get(), codes.data(), static_cast<int>(codes.size()), 0, -1);
  hb_buffer_set_cluster_level(buffer.get(), HB_BUFFER_CLUSTER_LEVEL_CHARACTERS);
  // Otherwise the process's locale would choose the forms.
  hb_buffer_set_language(buffer.get(), hb_language_from_string("und", -1));
  hb_buffer_guess_segment_properties(buffer.get());
  hb_shape(font.shaper(), buffer.get(), nullptr, 0);
  unsigned count = 0;
  const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
  TextLine line;
  for (unsigned i = 0; i < count; ++i) {
    if (glyphs[i].codepoint == 0 || glyphs[i].codepoint >= font.glyph_count())
      absent.insert(codes.at(glyphs[i].cluster));
    line.glyphs.push_back(
        {glyphs[i].codepoint, {line.width + positions[i].x_offset, 0.0 - positions[i].y_offset}});
    line.width += positions[i].x_advance;
  }
  return line;
}

bool mixes_directions(const std::vector<std::uint32_t>& codes) {
  std::set<hb_direction_t> directions;
  for (const char32_t code : codes) {
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
    if (script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED && script != HB_SCRIPT_UNKNOWN)
      directions.insert(hb_script_get_horizontal_direction(script));
  }
  return directions.size() > 1;
}

}  // namespace

std::vector<PlacedGlyph> select_glyphs(const Font& font, std::string_view list,
                                       std::vector<Diagnostic>& warnings) {
  Selection selection(font, warnings);
  for (const std::string_view item :
       list == "," || list == " " ? std::vector{list} : split(list, ','))
    selection.add_item(item);
  return std::move(selection).finish();
}

TextLine set_text(const Font& font, std::string_view text, std::vector<Diagnostic>& warnings) {
  std::vector<std::uint32_t> codes;
  while (const auto code = take_utf8(text)) codes.push_back(*code);
  if (!text.empty()) throw Error("the text to set is not UTF-8");
  if (codes.empty()) throw Error("the text to set is empty");
  std::set<char32_t> absent;
  TextLine line =
      font.shaper() != nullptr ? shape(font, codes, absent) : set_by_advances(font, codes, absent);
  if (!absent.empty()) missing(absent);
  if (mixes_directions(codes))
    warnings.push_back(
        {"the text mixes writing directions, but is set as one run; set each part on its own"});
  return line;
}

}  // namespace conify
