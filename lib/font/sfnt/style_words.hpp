// What the words of a style's name, such as "Semi Bold Italic", say.
#pragma once

#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// The bits of the style in the head table.
namespace mac_style {
constexpr unsigned bold = 1, italic = 2;
}

bool is_italic_word(std::string_view word);

// Also a part of one, such as "Extra".
bool is_weight_word(std::string_view word);

// Empty for 400 and for a weight between the usual ones.
std::string_view weight_word(double weight);

// Windows links at most four styles in a family, so the other words go to the family's name.
struct LinkedStyle {
  std::string rest;  // each word after a space
  bool bold = false, italic = false;

  std::string style() const {
    return bold ? (italic ? "Bold Italic" : "Bold") : (italic ? "Italic" : "Regular");
  }
};

LinkedStyle linked_style(std::string_view style);

}  // namespace CONIFY_NAMESPACE
