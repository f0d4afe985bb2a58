// No value is interpreted. For each family of properties whose cascade changes, the old cascade is
// replayed in the style attribute, in its order: that is right for shorthands and for invalid
// values too.
#include "svg/css/carried_styles.hpp"

#include <set>

#include "support/ranges.hpp"
#include "support/scanner.hpp"
#include "svg/css/properties.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The highest specificity with which a rule is sure to match, and with which it may.
struct Reach {
  int sure = -1, possible = -1;

  bool is_doubtful() const { return possible > sure; }
  bool operator==(const Reach&) const = default;
};

struct Hit {
  const Rule* rule;
  std::string_view selector;
  Reach before{}, after{};
};

struct Ranked {
  Declaration declaration;
  std::int64_t rank;
};

using Cascade = std::vector<Ranked>;

// A shorthand and its parts are one family.
std::string_view family_of(std::string_view property) {
  const std::string_view first = property.substr(0, property.find('-'));
  if (property == "line-height") return "font";
  return is_one_of(first, {"marker", "font", "mask", "animation", "transition", "offset", "outline",
                           "overflow", "background", "border"})
             ? first
             : property;
}

std::string_view value_when_unset(std::string_view property) {
  // Not every renderer knows the keyword unset.
  if (property == "opacity") return "1";
  if (property == "display") return "inline";
  if (is_one_of(property, {"filter", "mask", "clip-path", "vector-effect"})) return "none";
  return is_one_of(property.substr(0, property.find('-')),
                   {"fill", "stroke", "marker", "font", "color", "visibility", "cursor", "paint",
                    "shape", "pointer"})
             ? "inherit"
             : "unset";
}

// Leaves out what a later declaration is sure to override.
Cascade effective(Cascade all) {
  std::stable_sort(all.begin(), all.end(),
                   [](const Ranked& a, const Ranked& b) { return a.rank < b.rank; });
  Cascade kept;
  for (const Ranked& each : all) {
    const Declaration& later = each.declaration;
    const bool overrides = !later.prefixed && is_surely_valid(later.property, later.value);
    std::erase_if(kept, [&](const Ranked& earlier) {
      const Declaration& old = earlier.declaration;
      return old.property == later.property &&
             (overrides || (old.value == later.value && old.prefixed == later.prefixed));
    });
    kept.push_back(each);
  }
  return kept;
}

std::string spelled(const Cascade& cascade, bool all_important) {
  std::string text;
  for (const auto& [each, rank] : cascade)
    text += (each.prefixed ? ";-webkit-" : ";") + each.property + ':' + each.value +
            (each.important || all_important ? "!important" : "");
  return text;
}

class Carrier {
 public:
  Carrier(const Tree& tree, ElementId id, const std::vector<Hit>& hits, StepCounter& steps)
      : tree_(tree),
        id_(id),
        hits_(hits),
        steps_(steps),
        inline_(parse_declarations(tree.value(id, "style"))) {}

  CarriedStyle run() && {
    std::set<std::string_view> families;
    for (const Hit& hit : hits_) {
      if (hit.before == hit.after) continue;
      for (const Declaration& each : hit.rule->declarations) {
        // The path data takes the place of the geometry, unless CSS would replace that too.
        if (is_one_of(each.property, {"cx", "cy", "r", "rx", "ry", "x", "y", "width", "height"}))
          continue;
        if (hit.before.is_doubtful() || hit.after.is_doubtful() ||
            is_one_of(each.property, {"d", "all"}))
          result_.doubtful_selector = hit.selector;
        if (each.property != "d" && each.property != "all" &&
            families.insert(family_of(each.property)).second)
          carry(family_of(each.property), hit.selector);
      }
    }
    result_.declarations.erase(0, 1);
    return std::move(result_);
  }

 private:
  Cascade cascade(std::string_view family, Reach Hit::*side) const {
    Cascade all;
    const auto add = [&](const std::vector<Declaration>& declarations, std::int64_t rank) {
      steps_.count(declarations.size() + all.size());
      for (const Declaration& each : declarations)
        if (family_of(each.property) == family)
          all.push_back({each, rank + (each.important ? important_rank : 0)});
    };
    for (const Hit& hit : hits_)
      if ((hit.*side).sure >= 0) add(hit.rule->declarations, (hit.*side).sure);
    add(inline_, inline_rank);
    return effective(std::move(all));
  }

  // What stands below the old cascade, in place of the rules that only a path matches.
  Cascade resets(const Cascade& before, const Cascade& after, std::string_view selector) {
    Cascade all;
    for (const Ranked& each : after) {
      const std::string& property = each.declaration.property;
      if (ranges::any_of(before, [&](const Ranked& old) {
            return old.declaration.property == property &&
                   old.declaration.value == each.declaration.value;
          }))
        continue;
      all.push_back({{property, std::string(value_when_unset(property))}, -2});
      for (const Attribute& attribute : tree_.attributes(id_)) {
        if (family_of(attribute.name) != family_of(property)) continue;
        // CSS spells transforms and font sizes in its own way.
        if (attribute.name == "transform") result_.doubtful_selector = selector;
        const bool bare = attribute.name == "font-size" && parse_number(attribute.value);
        all.push_back(
            {{std::string(attribute.name), std::string(trim(attribute.value)) + (bare ? "px" : "")},
             -1});
      }
    }
    return all;
  }

  void carry(std::string_view family, std::string_view selector) {
    const Cascade before = cascade(family, &Hit::before), after = cascade(family, &Hit::after);
    if (spelled(before, false) == spelled(after, false)) return;
    Cascade replay = resets(before, after, selector);
    replay.insert(replay.end(), before.begin(), before.end());
    const bool against_important = std::any_of(
        after.begin(), after.end(), [](const Ranked& each) { return each.declaration.important; });
    result_.declarations += spelled(effective(std::move(replay)), against_important);
    // The style attribute now outranks what :hover or @media would do to these properties.
    for (const Hit& hit : hits_)
      for (const Declaration& each : hit.rule->declarations)
        if (hit.before.is_doubtful() && family_of(each.property) == family)
          result_.doubtful_selector = hit.selector;
  }

  const Tree& tree_;
  ElementId id_;
  const std::vector<Hit>& hits_;
  StepCounter& steps_;
  std::vector<Declaration> inline_;
  CarriedStyle result_;
};

using Hits = std::unordered_map<ElementId, std::vector<Hit>>;

void add_hits(const Rule& rule, const Selector& selector, bool rewritten, Matcher& matcher,
              Hits& hits) {
  for (const auto& [id, match, scope] : matcher.subjects(selector, rewritten)) {
    const auto found = hits.find(id);
    if (found == hits.end()) continue;
    std::vector<Hit>& own = found->second;
    if (own.empty() || own.back().rule != &rule) own.push_back({&rule, selector.text});
    Reach& reach = rewritten ? own.back().after : own.back().before;
    reach.possible = std::max(reach.possible, selector.specificity);
    if (match == Match::yes && rule.match == Match::yes)
      reach.sure = std::max(reach.sure, selector.specificity);
  }
}

}  // namespace

std::unordered_map<ElementId, CarriedStyle> carried_styles(const Tree& tree, const Styles& styles) {
  Hits hits;
  for (ElementId id = 0; id < tree.size(); ++id)
    if (!styles.sensitive_selector(id).empty()) hits[id];
  if (hits.empty()) return {};
  Matcher matcher = styles.matcher();
  // Where a shape decides what other elements match, its own style cannot help.
  std::unordered_map<ElementId, std::string_view> indirect;
  for (const Rule& rule : styles.rules()) {
    for (const Selector& selector : rule.selectors) {
      for (const bool rewritten : {false, true}) add_hits(rule, selector, rewritten, matcher, hits);
      const Ignoring ignoring = rule.declarations.empty() ? Ignoring::nothing : Ignoring::subject;
      for (const ElementId id : matcher.sensitive_shapes(selector, ignoring))
        indirect.emplace(id, selector.text);
    }
  }
  std::unordered_map<ElementId, CarriedStyle> all;
  for (const auto& [id, own] : hits) {
    CarriedStyle& style = all[id] = Carrier(tree, id, own, styles.steps()).run();
    if (indirect.contains(id)) style.doubtful_selector = indirect[id];
  }
  return all;
}

}  // namespace CONIFY_NAMESPACE
