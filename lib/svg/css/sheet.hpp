// Style sheets and style attributes.
#pragma once

#include <map>

#include "svg/css/selector.hpp"

namespace CONIFY_NAMESPACE {

struct Declaration {
  std::string property, value;
  bool important = false;
  bool prefixed = false;  // by -webkit-, which not every browser takes
};

// How far a rule can be relied on. Each step adds to the doubt of the one before.
enum class Standing {
  sure,
  conditional,  // it may or may not apply, as under @media
  unranked      // nor is its place in the cascade known, as under @layer or in another rule
};

struct Rule {
  std::vector<Selector> selectors;
  std::vector<Declaration> declarations;
  Standing standing = Standing::sure;
  bool nests = false;  // other rules stand in it, and depend on its selectors
};

struct StyleSheet {
  std::vector<Rule> rules;
  std::map<std::string, std::vector<Declaration>, std::less<>> keyframes;
  bool imports = false;
};

// Adds the rules of the text. Like a browser, it passes over what it cannot read.
void parse_style_sheet(std::string_view text, Standing standing, StyleSheet& sheet);

std::vector<Declaration> parse_declarations(std::string_view text);

}  // namespace CONIFY_NAMESPACE
