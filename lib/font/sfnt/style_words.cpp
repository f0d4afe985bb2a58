#include "font/sfnt/style_words.hpp"

#include <array>

#include "font/sfnt/axes.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool is_weight_prefix(std::string_view word) {
  return is_one_of(word, {"Semi", "Demi", "Extra", "Ultra"});
}

}  // namespace

bool is_italic_word(std::string_view word) { return word == "Italic" || word == "Oblique"; }

bool is_weight_word(std::string_view word) {
  const std::string lower = lowercase(word);
  return is_weight_prefix(word) ||
         ranges::any_of(
             std::array{"thin", "hairline", "light", "book", "medium", "bold", "heavy", "black"},
             [&](const char* ending) { return lower.ends_with(ending); });
}

std::string_view weight_word(double weight) {
  static constexpr std::array words{"Thin",     "ExtraLight", "Light",     "",     "Medium",
                                    "SemiBold", "Bold",       "ExtraBold", "Black"};
  for (std::size_t i = 0; i < words.size(); ++i)
    if (is_same_value(weight, 100.0 * static_cast<double>(i + 1))) return words[i];
  return {};
}

LinkedStyle linked_style(std::string_view style) {
  LinkedStyle linked;
  std::string_view before;
  for (const std::string_view word : words(style)) {
    if (word == "Bold" && !is_weight_prefix(before)) {
      linked.bold = true;
    } else if (is_italic_word(word)) {
      linked.italic = true;
    } else if (word != "Regular") {
      linked.rest += ' ' + std::string(word);
    }
    before = word;
  }
  return linked;
}

}  // namespace CONIFY_NAMESPACE
