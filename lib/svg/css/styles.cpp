#include "svg/css/styles.hpp"

#include <set>

#include "support/ranges.hpp"
#include "svg/css/properties.hpp"
#include "svg/css/queries.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool bears_on_drawing(std::string_view property, ElementId id) {
  return find_property(property) != nullptr || is_shorthand(property) ||
         property.starts_with("--") || (id == 0 && is_box_property(property));
}

// The size that a page gives to the document as an image, if it has none of its own.
Point window_at_rest(const Tree& tree) {
  const auto side = [&](std::string_view name, double by_default) {
    const double given = parse_length(tree.value(0, name), {}).value_or(Range()).low;
    return given > 0 ? given : by_default;
  };
  return {side("width", 300), side("height", 150)};
}

bool is_no_value(std::string_view value) {
  return value.size() < 8 && is_one_of(lowercase(value), {"", "inherit", "unset", "revert"});
}

constexpr int deepest_variable = 4;

bool is_variable(std::string_view value) {
  return value.starts_with("var(") && find_top_level(value.substr(4), ")") + 5 == value.size();
}

// Its name and its fallback.
std::pair<std::string_view, std::string_view> parts_of_variable(std::string_view value) {
  const std::string_view inside = value.substr(4, value.size() - 5);
  const std::size_t comma = inside.find(',');
  return {trim(inside.substr(0, comma)),
          comma == std::string_view::npos ? "unset" : trim(inside.substr(comma + 1))};
}

// A selector's text without the type of its subject, and that type.
std::pair<std::string, std::string_view> without_subject_type(const Selector& selector) {
  const std::vector<Condition>& last = selector.compounds.back().conditions;
  if (last.empty() || last[0].kind != Condition::Kind::type) return {};
  const std::size_t start = selector.text.find_last_of(" >+~") + 1;
  if (selector.text.compare(start, last[0].name.size(), last[0].name) != 0) return {};
  return {std::string(selector.text).replace(start, last[0].name.size(), "*"), last[0].name};
}

}  // namespace

Styles::Styles(const Tree& tree) : tree_(tree), incomplete_(tree.prolog().links_style_sheet) {
  const Point window = window_at_rest(tree);
  for (ElementId id = 0; id < tree.size(); ++id) read_element(id, window);
  incomplete_ = incomplete_ || sheet_.imports;
  const auto collect_variables = [&](const std::vector<Declaration>& declarations) {
    for (const Declaration& each : declarations)
      if (each.property.starts_with("--")) variables_.emplace(each.property, each.value);
  };
  if (!sheet_.rules.empty()) apply_rules();
  for (const Rule& rule : sheet_.rules) collect_variables(rule.declarations);
  for (const auto& [name, declarations] : sheet_.keyframes) collect_variables(declarations);
  for (const auto& [id, declarations] : inline_) {
    apply({id, Match::yes, id}, declarations, inline_rank, inline_rank);
    collect_variables(declarations);
  }
  for (auto& [id, applied] : applied_)
    std::stable_sort(applied.begin(), applied.end(),
                     [](const Applied& a, const Applied& b) { return a.priority < b.priority; });
}

bool Styles::Applied::is_certain() const {
  return match == Match::yes && is_surely_valid(declaration->property, declaration->value);
}

void Styles::read_element(ElementId id, Point window) {
  const Element& element = tree_[id];
  if (const Attribute* style = tree_.find(id, "style")) {
    std::vector<Declaration> all = parse_declarations(style->value);
    std::erase_if(all, [&](const Declaration& each) {
      return !bears_on_drawing(each.property, id) && !each.property.starts_with("animation");
    });
    if (!all.empty()) inline_.emplace_back(id, std::move(all));
  }
  if (element.name == "style" && tree_[std::max(element.parent, 0)].name != "style" &&
      is_one_of(lowercase(tree_.value(id, "type")), {"", "text/css"})) {
    const auto [text, known] = tree_.content(id);
    steps_.count(text.size() / 8);
    const bool is_plain = element.is_svg && tree_.find(id, "title") == nullptr;
    parse_style_sheet(text,
                      std::min(media_match(tree_.value(id, "media"), window),
                               is_plain ? Match::yes : Match::likely),
                      window, sheet_);
    incomplete_ = incomplete_ || !known;
  }
  if (element.name == "link" && contains(tree_.value(id, "rel"), "stylesheet")) incomplete_ = true;
  if (element.is("animate") || element.is("set") || element.is("animateTransform") ||
      element.is("animateColor") || element.is("animateMotion")) {
    const std::string_view link = tree_.link(id);
    animations_[link.empty() ? element.parent : tree_.target(link)].push_back(id);
  }
}

void Styles::apply(const Matched& subject, const std::vector<Declaration>& declarations,
                   std::int64_t rank, std::int64_t rank_if_important) {
  const ElementId id = subject.element;
  steps_.count(declarations.size());
  for (const Declaration& each : declarations) {
    if (bears_on_drawing(each.property, id)) {
      steps_.count(4 + each.value.size() / 16);
      applied_[id].push_back({&each, each.important ? important_rank + rank_if_important : rank,
                              std::min(subject.match, each.prefixed ? Match::likely : Match::yes),
                              subject.scope});
    }
    if (!is_one_of(each.property, {"animation", "animation-name"})) continue;
    for (const auto& [name, frames] : sheet_.keyframes) {
      steps_.count(1 + each.value.size() / 16);
      if (!contains(each.value, name) && !contains(each.value, "var(")) continue;
      steps_.count(4 * frames.size());
      for (const Declaration& frame : frames)
        if (bears_on_drawing(frame.property, id))
          applied_[id].push_back({&frame, 2 * important_rank, Match::dormant, id});
    }
  }
}

// A layer ranks above those named before it, and above those inside it. What is in no layer is top.
void Styles::apply_rules() {
  const auto sort_key = [](LayerPath path) {
    path.push_back(std::numeric_limits<std::size_t>::max());
    return path;
  };
  std::map<LayerPath, std::int64_t> ranks;
  for (const Rule& rule : sheet_.rules) ranks[sort_key(rule.layer)];
  std::int64_t next = 0;
  for (auto& [path, rank] : ranks) rank = next++;
  Matcher shared = matcher();
  for (const Rule& rule : sheet_.rules) apply_rule(rule, ranks[sort_key(rule.layer)], shared);
}

void Styles::apply_rule(const Rule& rule, std::int64_t layer, Matcher& matcher) {
  // Above every specificity. Among important declarations, the order of the layers is reversed.
  constexpr std::int64_t layer_step = std::int64_t{1} << 32, layers = inline_rank / layer_step;
  // "circle, path { ... }" styles a circle the same when it has become a path.
  std::set<std::pair<std::string, std::string_view>> typed;
  for (const Selector& selector : rule.selectors) typed.insert(without_subject_type(selector));
  for (const Selector& selector : rule.selectors) {
    const auto rank_in = [&](std::int64_t nth) {
      return selector.is_opaque ? unknown_rank : nth * layer_step + selector.specificity;
    };
    for (Matched subject : matcher.subjects(selector)) {
      subject.match = std::min(subject.match, rule.match);
      apply(subject, rule.declarations, rank_in(layer), rank_in(layers - 1 - layer));
    }
    const std::string pattern = without_subject_type(selector).first;
    const bool has_path_twin = typed.contains({pattern, "path"});
    for (const ElementId id : matcher.sensitive_shapes(selector, Ignoring::nothing))
      if (!has_path_twin || !typed.contains({pattern, tree_[id].name}))
        sensitive_.emplace(id, selector.text);
    if (has_path_twin)
      for (const ElementId id : matcher.sensitive_shapes(selector, Ignoring::subject_type))
        sensitive_.emplace(id, selector.text);
  }
}

// A variable may hold any value that it is given anywhere, or its fallback.
void Styles::add_value(std::string_view value, int depth,
                       std::vector<std::string_view>& out) const {
  steps_.count(1);
  if (depth == deepest_variable || !is_variable(value)) return out.push_back(value);
  const auto [name, fallback] = parts_of_variable(value);
  const auto [first, last] = variables_.equal_range(name);
  for (auto each = first; each != last; ++each) add_value(each->second, depth + 1, out);
  add_value(fallback, depth + 1, out);
}

// Returns whether one of the declarations is sure to apply.
bool Styles::add_declared(ElementId id, std::string_view property,
                          std::vector<std::string_view>& out) const {
  const std::span<const Applied> applied = applied_to(id);
  for (std::size_t i = applied.size(); i-- > 0;) {
    if (!sets(applied[i].declaration->property, property)) continue;
    add_value(applied[i].declaration->value, 0, out);
    if (applied[i].is_certain()) return true;
  }
  return false;
}

std::vector<std::string_view> Styles::possible_values(std::string_view value) const {
  std::vector<std::string_view> values;
  add_value(value, 0, values);
  return values;
}

std::vector<std::string_view> Styles::declared(ElementId id, std::string_view property) const {
  std::vector<std::string_view> values;
  add_declared(id, property, values);
  return values;
}

std::vector<StyleCandidate> Styles::candidates(ElementId id) const {
  std::vector<StyleCandidate> all;
  for (const ElementId animation : animations(id)) {
    const std::string_view name = tree_.value(animation, "attributeName");
    for (const std::string_view value : animated_values(tree_, animation))
      all.push_back({name.substr(name.find(':') + 1), value, Match::dormant, true});
  }
  const std::span<const Applied> applied = applied_to(id);
  for (std::size_t i = applied.size(); i-- > 0;) {
    const auto& [declaration, priority, match, scope] = applied[i];
    all.push_back({declaration->property, declaration->value, match, false, scope});
  }
  for (const Attribute& attribute : tree_.attributes(id))
    if (const PropertyRow* row = find_property(attribute.name);
        row != nullptr && row->has_attribute)
      all.push_back({attribute.name, trim(attribute.value), Match::yes, true});
  return all;
}

bool Styles::needs_important(ElementId id, std::string_view property) const {
  return incomplete_ || !animated(id, property).empty() ||
         ranges::any_of(applied_to(id), [&](const Applied& each) {
           return each.priority >= important_rank && sets(each.declaration->property, property);
         });
}

std::span<const Styles::Applied> Styles::applied_to(ElementId id) const {
  const auto found = applied_.find(id);
  return found == applied_.end() ? std::span<const Applied>() : found->second;
}

std::span<const ElementId> Styles::animations(ElementId id) const {
  const auto found = animations_.find(id);
  return found == animations_.end() ? std::span<const ElementId>() : found->second;
}

std::vector<std::string_view> Styles::animated(ElementId id, std::string_view attribute) const {
  std::vector<std::string_view> values;
  for (const ElementId animation : animations(id)) {
    steps_.count(1);
    const std::string_view name = tree_.value(animation, "attributeName");
    if (!sets(name.substr(name.find(':') + 1), attribute)) continue;
    for (const std::string_view value : animated_values(tree_, animation)) values.push_back(value);
  }
  return values;
}

Possible Styles::possible(ElementId id, std::string_view property) const {
  Possible result{animated(id, property)};
  result.unset = !add_declared(id, property, result.values);
  if (result.unset) {
    if (const Attribute* attribute = tree_.find(id, property)) {
      add_value(trim(attribute->value), 0, result.values);
      result.unset = false;
    }
  }
  // Only some renderers take the shorthand as an attribute.
  if (property.starts_with("marker-") && tree_.find(id, "marker") != nullptr)
    result.values.push_back(tree_.value(id, "marker"));
  // An invalid attribute, or variable, leaves the property unset.
  for (const std::string_view value : result.values)
    if (!is_surely_valid(property, value)) result.unset = true;
  if (std::erase_if(result.values, is_no_value) > 0) result.unset = true;
  return result;
}

std::string_view Styles::sensitive_selector(ElementId id) const {
  const auto found = sensitive_.find(id);
  return found == sensitive_.end() ? std::string_view() : found->second;
}

}  // namespace CONIFY_NAMESPACE
