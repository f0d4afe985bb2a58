#include "font/read/selection.hpp"

#include <set>
#include <unordered_map>

#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::string code_name(char32_t code) {
  return fmt::format("U+{:04X}", static_cast<unsigned>(code));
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
        Code::invalid_argument,
        fmt::format("{} is not a valid glyph number, code point or range", in_quotes(item)));
  return {*first, *last};
}

// For what is no glyph's name, but may be meant as a range or as several characters.
std::string advice_for(std::string_view name) {
  const auto first = take_utf8(name), dash = take_utf8(name), last = take_utf8(name);
  if (!first || dash != '-' || !last || !name.empty())
    return "put commas between characters, and U+002C for a comma";
  return fmt::format("write that range as U+{:04X}-{:04X}", static_cast<unsigned>(*first),
                     static_cast<unsigned>(*last));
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
      throw Error(Code::missing_glyph, fmt::format("there is no gid:{}; the font has {} glyphs",
                                                   last, font_.glyph_count()));
    for (unsigned id = first; id <= last; ++id) add(id);
  }

  std::vector<PlacedGlyph> finish() && {
    if (!missing_.empty()) report_missing(missing_);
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
        fmt::format("the font has no glyph for {}{}", joined(gaps, ", "),
                    absent > 8 ? fmt::format(" and {} more", absent - 8) : "");
    if (absent > last - first) throw Error(Code::missing_glyph, message);
    warnings_.push_back(coded(Code::missing_glyph, message));
  }

  void add_named(std::string_view name) {
    if (by_name_.empty())
      for (unsigned id = 0; id < font_.glyph_count(); ++id) by_name_.emplace(font_.name(id), id);
    const auto found = by_name_.find(std::string(name));
    if (found == by_name_.end())
      throw Error(Code::missing_glyph, fmt::format("the font has no glyph named {}; {}",
                                                   in_quotes(name), advice_for(name)));
    add(found->second);
  }

  const Font& font_;
  std::vector<Diagnostic>& warnings_;
  std::vector<bool> chosen_;
  std::vector<PlacedGlyph> glyphs_;
  std::set<char32_t> missing_;
  std::unordered_map<std::string, unsigned> by_name_;
};

}  // namespace

void report_missing(const std::set<char32_t>& codes) {
  std::vector<std::string> names;
  names.reserve(codes.size());
  for (const char32_t code : codes) names.push_back(code_name(code));
  throw Error(Code::missing_glyph,
              fmt::format("the font has no glyph for {}", joined(names, ", ")));
}

std::vector<PlacedGlyph> select_glyphs(const Font& font, std::string_view list,
                                       std::vector<Diagnostic>& warnings) {
  Selection selection(font, warnings);
  for (const std::string_view item :
       list == "," || list == " " ? std::vector{list} : split(list, ','))
    selection.add_item(item);
  return std::move(selection).finish();
}

}  // namespace CONIFY_NAMESPACE
