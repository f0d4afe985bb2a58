// Style sheets and style attributes.
#pragma once

#include <map>
#include <set>

#include "conify/point.hpp"
#include "svg/css/match.hpp"
#include "svg/css/selector.hpp"

namespace CONIFY_NAMESPACE {

struct Declaration {
  std::string property, value;
  bool important = false;
  bool prefixed = false;  // by -webkit-, which not every browser takes
};

// A cascade layer: its number among all layers, after those of the layers that it lies in.
using LayerPath = std::vector<std::size_t>;

struct Rule {
  std::vector<Selector> selectors;  // with those of the rules that it stands in
  std::vector<Declaration> declarations;
  Match match = Match::yes;  // of the conditions that it stands under
  LayerPath layer{};
};

struct StyleSheet {
  std::vector<Rule> rules;
  std::map<std::string, std::vector<Declaration>, std::less<>> keyframes;
  std::map<std::pair<LayerPath, std::string>, std::size_t> layers;
  std::set<std::string, std::less<>> registered;  // the variables that have an @property
  bool imports = false;
};

// Adds the rules of the text. Like a browser, it passes over what it cannot read.
// `match` is that of the whole sheet, and `window` is as for media_match().
void parse_style_sheet(std::string_view text, Match match, Point window, StyleSheet& sheet);

std::string without_comments(std::string_view text);

std::vector<Declaration> parse_declarations(std::string_view text);

}  // namespace CONIFY_NAMESPACE
