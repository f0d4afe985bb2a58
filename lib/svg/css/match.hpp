// Whether a rule of CSS holds. The viewer and its state are not known, so there is more than yes
// and no. "And" is the lesser of two answers, and "or" the greater.
#pragma once

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// A document is at rest on a light screen, while nothing moves and nobody points at it.
enum class Match {
  no,
  dormant,  // not at rest, but it may come to hold, as :hover does
  unknown,  // conify cannot tell, as for :has()
  resting,  // at rest, but it may cease to hold, as :not(:hover) does
  likely,   // in a browser on a screen; other renderers may pass it over, as they do @layer
  yes
};

constexpr Match certain(bool matches) { return matches ? Match::yes : Match::no; }
constexpr Match at_rest(bool matches) { return matches ? Match::resting : Match::dormant; }

constexpr Match negated(Match match) {
  if (match == Match::yes || match == Match::no) return certain(match == Match::no);
  return match == Match::unknown ? match : at_rest(match == Match::dormant);
}

}  // namespace CONIFY_NAMESPACE
