#include "svg/css/styles.hpp"

#include <set>

#include "support/ranges.hpp"
#include "svg/css/validity.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool bears_on_drawing(std::string_view property) {
  static const std::vector<std::string_view> all = words(
      "all marker marker-start marker-mid marker-end fill stroke stroke-width stroke-dasharray "
      "stroke-linecap stroke-linejoin stroke-miterlimit stroke-dashoffset fill-rule clip-rule "
      "offset offset-path fill-opacity stroke-opacity paint-order opacity color display visibility "
      "overflow mask-type mix-blend-mode transform-origin transform-box rotate translate "
      "vector-effect clip-path mask mask-image filter font font-size transform scale zoom "
      "d cx cy r rx ry x y width height");
  return ranges::find(all, property) != all.end();
}

bool sets(std::string_view declared, std::string_view property) {
  return declared == property || declared == "all" ||
         (declared == "marker" && property.starts_with("marker-")) ||
         (declared == "mask-image" && property == "mask");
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
  for (ElementId id = 0; id < tree.size(); ++id) read_element(id);
  incomplete_ = incomplete_ || sheet_.imports;
  const auto collect_variables = [&](const std::vector<Declaration>& declarations) {
    for (const Declaration& each : declarations)
      if (each.property.starts_with("--")) variables_.emplace(each.property, each.value);
  };
  if (!sheet_.rules.empty()) {
    Matcher shared = matcher();
    for (const Rule& rule : sheet_.rules) {
      apply_rule(rule, shared);
      collect_variables(rule.declarations);
    }
  }
  for (const auto& [name, declarations] : sheet_.keyframes) collect_variables(declarations);
  for (const auto& [id, declarations] : inline_) {
    apply(id, declarations, inline_rank, true);
    collect_variables(declarations);
  }
}

void Styles::read_element(ElementId id) {
  const Element& element = tree_[id];
  if (const Attribute* style = tree_.find(id, "style")) {
    std::vector<Declaration> all = parse_declarations(style->value);
    std::erase_if(all, [](const Declaration& each) {
      return !bears_on_drawing(each.property) && !each.property.starts_with("--") &&
             !each.property.starts_with("animation");
    });
    if (!all.empty()) inline_.emplace_back(id, std::move(all));
  }
  if (element.name == "style" && tree_[std::max(element.parent, 0)].name != "style" &&
      is_one_of(lowercase(tree_.value(id, "type")), {"", "text/css"})) {
    const auto [text, known] = tree_.content(id);
    steps_.count(text.size() / 8);
    const bool always = element.is_svg && tree_.find(id, "title") == nullptr &&
                        is_one_of(tree_.value(id, "media"), {"", "all"});
    parse_style_sheet(text, always ? Standing::sure : Standing::conditional, sheet_);
    incomplete_ = incomplete_ || !known;
  }
  if (element.name == "link" && contains(tree_.value(id, "rel"), "stylesheet")) incomplete_ = true;
  if (element.is("animate") || element.is("set") || element.is("animateTransform") ||
      element.is("animateColor")) {
    const std::string_view link = tree_.link(id);
    animations_[link.empty() ? element.parent : tree_.target(link)].push_back(id);
  }
}

void Styles::apply(ElementId id, const std::vector<Declaration>& declarations,
                   std::int64_t specificity, bool certain) {
  steps_.count(declarations.size());
  for (const Declaration& each : declarations) {
    if (bears_on_drawing(each.property)) {
      steps_.count(4 + each.value.size() / 16);
      applied_[id].push_back(
          {&each, specificity + (each.important ? important_rank : 0), certain,
           certain && !each.prefixed && is_surely_valid(each.property, each.value)});
    }
    if (!is_one_of(each.property, {"animation", "animation-name"})) continue;
    for (const auto& [name, frames] : sheet_.keyframes) {
      steps_.count(1 + each.value.size() / 16);
      if (!contains(each.value, name) && !contains(each.value, "var(")) continue;
      steps_.count(4 * frames.size());
      for (const Declaration& frame : frames)
        if (bears_on_drawing(frame.property))
          applied_[id].push_back({&frame, 2 * important_rank, false, false});
    }
  }
}

void Styles::apply_rule(const Rule& rule, Matcher& matcher) {
  // "circle, path { ... }" styles a circle the same when it has become a path.
  std::set<std::pair<std::string, std::string_view>> typed;
  for (const Selector& selector : rule.selectors) typed.insert(without_subject_type(selector));
  for (const Selector& selector : rule.selectors) {
    for (const auto& [id, match] : matcher.subjects(selector))
      apply(id, rule.declarations,
            rule.standing == Standing::unranked ? unknown_rank : selector.specificity,
            match == Match::yes && rule.standing == Standing::sure);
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
  const Applied* winner = nullptr;
  for (const Applied& each : applied)
    if (each.certain && sets(each.declaration->property, property) &&
        (winner == nullptr || each.priority >= winner->priority))
      winner = &each;
  for (const Applied& each : applied)
    if (sets(each.declaration->property, property) &&
        (winner == nullptr || &each == winner ||
         (!each.certain && each.priority >= winner->priority)))
      add_value(each.declaration->value, 0, out);
  return winner != nullptr;
}

std::vector<std::string_view> Styles::declared(ElementId id, std::string_view property) const {
  std::vector<std::string_view> values;
  add_declared(id, property, values);
  return values;
}

std::optional<std::string_view> Styles::sure(ElementId id, std::string_view property) const {
  std::vector<std::string_view> values;
  const bool applies = add_declared(id, property, values);
  return applies && values.size() == 1 ? std::optional(values[0]) : std::nullopt;
}

AtRest Styles::at_rest(ElementId id, std::string_view property) const {
  AtRest result{trim(tree_.value(id, property)), !animated(id, property).empty()};
  const Applied* winner = nullptr;
  for (const Applied& each : applied_to(id))
    if (each.applies && sets(each.declaration->property, property) &&
        (winner == nullptr || each.priority >= winner->priority))
      winner = &each;
  if (winner != nullptr) result.value = winner->declaration->value;
  for (const Applied& each : applied_to(id))
    if (!each.applies && sets(each.declaration->property, property) &&
        (winner == nullptr || each.priority >= winner->priority))
      result.may_vary = true;
  if (is_no_value(result.value)) result.value = {};
  return result;
}

bool Styles::needs_important(ElementId id, std::string_view property) const {
  return incomplete_ || !animated(id, property).empty() ||
         ranges::any_of(applied_to(id), [&](const Applied& each) {
           return each.priority >= important_rank && sets(each.declaration->property, property);
         });
}

std::optional<std::string_view> Styles::substituted(std::string_view value) const {
  for (int depth = 0; depth < deepest_variable && is_variable(value); ++depth) {
    const auto [name, fallback] = parts_of_variable(value);
    const auto [first, last] = variables_.equal_range(name);
    value = first != last ? first->second : fallback;
    for (auto each = first; each != last; ++each) {
      steps_.count(1);
      if (each->second != value) return std::nullopt;
    }
  }
  return is_no_value(value) ? std::string_view() : value;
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
  // An invalid attribute, or variable, leaves the property unset. A font size has its own range.
  for (const std::string_view value : result.values)
    if (property != "font-size" && !is_surely_valid(property, value)) result.unset = true;
  if (std::erase_if(result.values, is_no_value) > 0) result.unset = true;
  return result;
}

std::string_view Styles::sensitive_selector(ElementId id) const {
  const auto found = sensitive_.find(id);
  return found == sensitive_.end() ? std::string_view() : found->second;
}

}  // namespace CONIFY_NAMESPACE
