// What the style at a position of a variable font is called.
#pragma once

#include "font/sfnt/axes.hpp"
#include "font/sfnt/names.hpp"
#include "font/sfnt/stat.hpp"
#include "font/sfnt/style_words.hpp"

namespace CONIFY_NAMESPACE {

struct VariableFamily {
  const DesignSpace& space;
  Names names;
  StyleTable stat;
  bool bold, italic;  // as its default is marked

  // Its index in the design space; nothing if the font does not vary along it.
  std::optional<std::size_t> axis(std::string_view tag) const;
  // The same for an axis of STAT.
  std::optional<std::size_t> axis(const StylePlace& place) const;
};

// Null if no named instance lies there.
const NamedInstance* instance_at(const DesignSpace& space, const std::vector<double>& position);

// Empty if the value needs no word.
std::string word_for(const VariableFamily& family, const FontAxis& axis, double value);

// The named instance's style; else words from STAT and other instances; else the values.
std::string style_at(const VariableFamily& family, const std::vector<double>& position);

// Its words, and what the font is marked as where no axis changes that.
LinkedStyle linked_at(const VariableFamily& family, const std::vector<double>& position);

// Keeps the values that describe the position, and gives one to each axis whose word has none.
// `names` gains what they refer to.
StyleTable pruned_stat(const VariableFamily& family, const std::vector<double>& position,
                       Names& names);

}  // namespace CONIFY_NAMESPACE
