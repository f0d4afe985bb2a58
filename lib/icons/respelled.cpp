#include "icons/respelled.hpp"

#include <array>
#include <set>

#include "font/icons/normal_forms.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// fantasticon drops quotes and accents, spells out signs and Latin letters, and joins hyphens.
std::string slug_of(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 28> spellings{
      {{"'", ""},    {"\"", ""},       {"`", ""},        {"‘", ""},     {"’", ""},
       {"&", "and"}, {"%", "percent"}, {"$", "dollar"},  {"€", "euro"}, {"£", "pound"},
       {"¥", "yen"}, {"<", "less"},    {">", "greater"}, {"|", "or"},   {"ß", "ss"},
       {"æ", "ae"},  {"Æ", "AE"},      {"œ", "oe"},      {"Œ", "OE"},   {"ø", "o"},
       {"Ø", "O"},   {"ł", "l"},       {"Ł", "L"},       {"ð", "d"},    {"þ", "th"},
       {"đ", "dj"},  {"ı", "i"},       {"–", "-"}}};
  std::string slug = without_accents(name);
  for (const auto& [from, to] : spellings)
    for (std::size_t at = slug.find(from); at != std::string::npos; at = slug.find(from, at))
      slug.replace(at, from.size(), to);
  std::vector<std::string> parts;
  for (const std::string_view part : split(slug, '-'))
    if (!part.empty()) parts.emplace_back(part);
  return joined(parts, "-");
}

}  // namespace

void adopt_respelled(const std::vector<std::string>& names, CodePoints& map) {
  std::set<char32_t> taken;
  for (const std::string& name : names)
    if (map.contains(name)) taken.insert(map.at(name));
  CodePoints known;
  for (const auto& [name, code] : map) known.emplace(composed(name), code);
  // A name that is only decomposed has the better claim.
  for (const bool by_slug : {false, true}) {
    for (const std::string& name : names) {
      const auto found =
          map.contains(name) ? known.end() : known.find(by_slug ? slug_of(name) : name);
      if (found != known.end() && taken.insert(found->second).second)
        map.emplace(name, found->second);
    }
  }
}

}  // namespace CONIFY_NAMESPACE
