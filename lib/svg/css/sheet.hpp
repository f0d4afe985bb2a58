// Style sheets and style attributes.
#pragma once

#include <map>

#include "svg/css/selector.hpp"

namespace conify {

struct Declaration {
  std::string property, value;
  bool important = false;
};

struct Rule {
  std::vector<Selector> selectors;
  std::vector<Declaration> declarations;
  bool conditional = false;  // under @media or the like, so it may or may not apply
};

struct StyleSheet {
  std::vector<Rule> rules;
  std::map<std::string, std::vector<Declaration>, std::less<>> keyframes;
  bool imports = false;
};

// Adds the rules of the text. Like a browser, it passes over what it cannot read.
void parse_style_sheet(std::string_view text, bool conditional, StyleSheet& sheet);

std::vector<Declaration> parse_declarations(std::string_view text);

}  // namespace conify
