#include "svg/resolve/paint.hpp"

#include <array>

#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "regions/dashes.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"
#include "support/text.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The one value that read() gives for all that the property may be, or else an empty one.
template <class Value, class Read>
Value only_value(const Possible& possible, const Value& inherited, Read read) {
  if (possible.values.empty()) return inherited;
  const Value first = read(possible.values[0]);
  const auto is_same = [&](std::string_view text) { return read(text) == first; };
  return ranges::all_of(possible.values, is_same) && (!possible.unset || inherited == first)
             ? first
             : Value();
}

std::string_view only_text(const Possible& possible, std::string_view inherited) {
  return only_value(possible, inherited, std::identity());
}

template <class Enum, std::size_t count>
std::optional<Enum> only_keyword(const Possible& possible, std::optional<Enum> inherited,
                                 const std::array<std::string_view, count>& names) {
  return only_value(possible, inherited,
                    [&](std::string_view text) { return keyword<Enum>(text, names); });
}

// These words take their meaning from elsewhere.
std::optional<bool> is_painting(std::string_view text) {
  if (text == "initial" || text.starts_with("context-")) return std::nullopt;
  return text != "none";
}

template <class Value>
Value common(const Value& a, const Value& b) {
  return a == b ? a : Value();
}

std::optional<double> exact(const std::optional<Range>& range) {
  return range && range->is_exact() ? std::optional(range->low) : std::nullopt;
}

std::string spelled_dashes(const std::vector<double>& lengths) {
  std::string text;
  for (const double length : lengths) text += fmt::format("{}{}", text.empty() ? "" : " ", length);
  return text.empty() ? "none" : text;
}

}  // namespace

std::optional<std::vector<double>> dash_lengths(std::string_view text, const LengthBasis& basis) {
  std::vector<double> lengths;
  if (text == "none") return lengths;
  for (const std::string_view item : split(text, ',')) {
    for (const std::string_view word : words(item)) {
      const auto length = exact(parse_length(word, basis));
      if (!length || *length < 0) return std::nullopt;
      lengths.push_back(*length);
    }
  }
  return lengths.empty() ? std::nullopt : std::optional(std::move(lengths));
}

InheritedPaint entered_paint(const Styles& styles, ElementId id, const InheritedPaint& outside) {
  const auto possible = [&](std::string_view property) { return styles.possible(id, property); };
  const auto written = [&](std::string_view property, std::string_view inherited) {
    const auto [value, may_vary] = styles.at_rest(id, property);
    return may_vary ? std::string_view() : value.empty() ? inherited : value;
  };
  return {.filled = only_value(possible("fill"), outside.filled, is_painting),
          .stroked = only_value(possible("stroke"), outside.stroked, is_painting),
          .fill_rule = only_keyword(possible("fill-rule"), outside.fill_rule, rule_names),
          .clip_rule = only_keyword(possible("clip-rule"), outside.clip_rule, rule_names),
          .cap = only_keyword(possible("stroke-linecap"), outside.cap, cap_names),
          .join = only_keyword(possible("stroke-linejoin"), outside.join, join_names),
          .dashes = only_text(possible("stroke-dasharray"), outside.dashes),
          .dash_offset = only_text(possible("stroke-dashoffset"), outside.dash_offset),
          .fill = written("fill", outside.fill),
          .stroke = written("stroke", outside.stroke),
          .fill_opacity = written("fill-opacity", outside.fill_opacity),
          .stroke_opacity = written("stroke-opacity", outside.stroke_opacity),
          .order = written("paint-order", outside.order)};
}

InheritedPaint common_paint(const InheritedPaint& a, const InheritedPaint& b) {
  return {.filled = common(a.filled, b.filled),
          .stroked = common(a.stroked, b.stroked),
          .fill_rule = common(a.fill_rule, b.fill_rule),
          .clip_rule = common(a.clip_rule, b.clip_rule),
          .cap = common(a.cap, b.cap),
          .join = common(a.join, b.join),
          .dashes = common(a.dashes, b.dashes),
          .dash_offset = common(a.dash_offset, b.dash_offset),
          .fill = common(a.fill, b.fill),
          .stroke = common(a.stroke, b.stroke),
          .fill_opacity = common(a.fill_opacity, b.fill_opacity),
          .stroke_opacity = common(a.stroke_opacity, b.stroke_opacity),
          .order = common(a.order, b.order)};
}

void apply_path_length(const Tree& tree, ElementId id, std::span<const Contour> contours,
                       Stroke& stroke) {
  if (!stroke.dashes || stroke.dashes->empty()) return;
  const auto claimed = parse_number(trim(tree.value(id, "pathLength")));
  if (!(claimed > 0)) return;
  const double unit = regions::path_length(beziers_of(contours)) / claimed.value_or(1);
  for (double& length : *stroke.dashes) length *= unit;
  if (stroke.dash_offset) *stroke.dash_offset *= unit;
}

Paint paint_of(const Resolved& document, ElementId id) {
  const Inherited& state = document.inheritance[id];
  const InheritedPaint& inherited = state.paint;
  Paint paint{.stroke = {.width = exact(state.stroke_width),
                         .cap = inherited.cap,
                         .join = inherited.join,
                         .miter_limit = exact(state.mitre_limit)}};
  if (state.unscaled_stroke) paint.stroke.width.reset();
  // A sheet that is not in the file may paint it in any way.
  if (document.styles.is_incomplete()) return paint;
  const bool clips = document.tree[document.tree[id].parent].is("clipPath");
  paint.filled = clips ? true : inherited.filled;
  paint.fill_rule = clips ? inherited.clip_rule : inherited.fill_rule;
  paint.stroked = clips ? false : inherited.stroked;
  if (state.is_used_as_clip && !clips) {
    if (paint.filled == false) paint.filled.reset();
    paint.fill_rule = common(inherited.fill_rule, inherited.clip_rule);
  }
  // Both make dashes count in other units than the outline's.
  if (inherited.may_be_dashed() &&
      (state.unscaled_stroke || document.tree.find(id, "pathLength") != nullptr))
    return paint;
  const LengthBasis basis = document.inheritance.basis(state, Axis::diagonal);
  paint.stroke.dashes = dash_lengths(inherited.dashes, basis);
  paint.stroke.dash_offset =
      inherited.dash_offset == "0" ? 0 : exact(parse_length(inherited.dash_offset, basis));
  return paint;
}

Properties paint_changes(const InheritedPaint& inherited, const Paint& before, const Paint& after) {
  Properties changes;
  const auto compare = [&](const char* property, const auto& old, const auto& now, auto spell) {
    if (now && now != old) changes.emplace_back(property, spell(*now));
  };
  // A fill that is turned on takes the colour of the stroke, and the other way round.
  const auto colour_of = [](std::string_view other) {
    return [other](bool is_on) -> std::string_view {
      if (!is_on) return "none";
      return !other.empty() && is_painting(other) == true ? other : "black";
    };
  };
  const auto named = [](const auto& names) {
    return [&names](auto value) { return names[static_cast<std::size_t>(value)]; };
  };
  const auto number = [](double value) { return fmt::format("{}", value); };
  const Stroke &old = before.stroke, &now = after.stroke;
  compare("fill", before.filled, after.filled, colour_of(inherited.stroke));
  if (before.stroked == true && before.filled == false && after.filled == true &&
      inherited.fill_opacity != inherited.stroke_opacity && !inherited.stroke_opacity.empty())
    changes.emplace_back("fill-opacity", inherited.stroke_opacity);
  compare("fill-rule", before.fill_rule, after.fill_rule, named(rule_names));
  compare("stroke", before.stroked, after.stroked, colour_of(inherited.fill));
  compare("stroke-width", old.width, now.width, number);
  compare("stroke-linecap", old.cap, now.cap, named(cap_names));
  compare("stroke-linejoin", old.join, now.join, named(join_names));
  compare("stroke-miterlimit", old.miter_limit, now.miter_limit, number);
  compare("stroke-dasharray", old.dashes, now.dashes, spelled_dashes);
  compare("stroke-dashoffset", old.dash_offset, now.dash_offset, number);
  return changes;
}

}  // namespace CONIFY_NAMESPACE
