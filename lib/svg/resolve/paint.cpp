#include "svg/resolve/paint.hpp"

#include "geometry/ruler.hpp"
#include "outline/contours.hpp"
#include "outline/paint.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"
#include "support/text.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {
namespace {

template <class Type>
const Type* taken(const Computed& value, Taking taking) {
  return value.doubt.is_unknown || (taking == Taking::known && value.doubt.varies)
             ? nullptr
             : value.get<Type>();
}

template <class Enum>
std::optional<Enum> keyword_of(const Computed& value, std::span<const std::string_view> names,
                               Taking taking) {
  const auto* word = taken<Keyword>(value, taking);
  return word != nullptr ? keyword<Enum>(*word, names) : std::nullopt;
}

std::optional<double> exact(const Length* length, Range whole) {
  if (length == nullptr) return std::nullopt;
  const Range range = length->resolved(whole);
  return range.is_exact() ? std::optional(range.low) : std::nullopt;
}

std::optional<std::vector<double>> dashes_in(const Value& value, Range whole) {
  std::vector<double> dashes;
  if (std::holds_alternative<Unread>(value)) return std::nullopt;
  if (std::holds_alternative<Keyword>(value)) return dashes;
  for (const Length& each : std::get<std::vector<Length>>(value)) {
    const auto length = exact(&each, whole);
    if (!length) return std::nullopt;
    dashes.push_back(*length);
  }
  return dashes;
}

std::string spelled_dashes(const std::vector<double>& lengths) {
  std::string text;
  for (const double length : lengths) text += fmt::format("{}{}", text.empty() ? "" : " ", length);
  return text.empty() ? "none" : text;
}

}  // namespace

std::optional<bool> is_painted(const Computed& paint) {
  const Range may_paint = paint.bounds.units;
  return may_paint.is_exact() ? std::optional(may_paint.low > 0) : std::nullopt;
}

std::optional<FillRule> rule_of(const Computed& rule, Taking taking) {
  return keyword_of<FillRule>(rule, rule_names, taking);
}

Stroke stroke_of(const Style& style, Range diagonal, Taking taking) {
  const auto* limit = taken<double>(style[Property::stroke_miterlimit], taking);
  const Computed& dashes = style[Property::stroke_dasharray];
  const bool has_dashes = taken<Keyword>(dashes, taking) != nullptr ||
                          taken<std::vector<Length>>(dashes, taking) != nullptr;
  return {
      .width = exact(taken<Length>(style[Property::stroke_width], taking), diagonal),
      .cap = keyword_of<LineCap>(style[Property::stroke_linecap], cap_names, taking),
      .join = keyword_of<LineJoin>(style[Property::stroke_linejoin], join_names, taking),
      .miter_limit = limit != nullptr ? std::optional(*limit) : std::nullopt,
      .dashes = has_dashes ? dashes_in(dashes.value, diagonal) : std::nullopt,
      .dash_offset = exact(taken<Length>(style[Property::stroke_dashoffset], taking), diagonal)};
}

std::optional<std::vector<double>> dash_lengths(std::string_view text) {
  const auto value = parse_value(row_of(Property::stroke_dasharray), trim(text), {});
  return value ? dashes_in(*value, {}) : std::nullopt;
}

void apply_path_length(const Tree& tree, ElementId id, std::span<const Contour> contours,
                       Stroke& stroke) {
  if (!stroke.dashes || stroke.dashes->empty()) return;
  const auto claimed = parse_number(trim(tree.value(id, "pathLength")));
  if (!(claimed > 0)) return;
  const double unit = Ruler(beziers_of(contours)).length() / claimed.value_or(1);
  for (double& length : *stroke.dashes) length *= unit;
  if (stroke.dash_offset) *stroke.dash_offset *= unit;
}

Paint paint_of(const Resolved& document, ElementId id) {
  const Inherited& state = document.inheritance[id];
  const Style& style = state.style;
  const Range diagonal = document.inheritance.basis(state, Axis::diagonal).percent;
  Paint paint{.stroke = stroke_of(style, diagonal, Taking::known)};
  const bool is_incomplete = document.styles.is_incomplete();
  if (!state.stroke_scales()) paint.stroke.width.reset();
  // Both make dashes count in other units than the outline's.
  if (is_incomplete ||
      (may_be_dashed(style) &&
       (!state.stroke_scales() || document.tree.find(id, "pathLength") != nullptr))) {
    paint.stroke.dashes.reset();
    paint.stroke.dash_offset.reset();
  }
  // A sheet that is not in the file may paint it in any way.
  if (is_incomplete) return paint;
  const bool clips = document.tree[document.tree[id].parent].is("clipPath");
  const auto clip_rule = rule_of(style[Property::clip_rule], Taking::known);
  paint.filled = clips ? true : is_painted(style[Property::fill]);
  paint.fill_rule = clips ? clip_rule : rule_of(style[Property::fill_rule], Taking::known);
  paint.stroked = clips ? false : is_painted(style[Property::stroke]);
  if (state.is_used_as_clip && !clips) {
    if (paint.filled == false) paint.filled.reset();
    if (paint.fill_rule != clip_rule) paint.fill_rule.reset();
  }
  return paint;
}

NewValue copied_to(std::string name, const Computed& from) {
  const auto* colour = from.get<Colour>();
  // A colour for print stands after its fallback, and makes a browser ignore both.
  const std::string_view text = from.text, first = text.substr(0, text.find(' '));
  return {std::move(name), std::string(colour != nullptr && !contains(first, "(") ? first : text),
          colour != nullptr && colour->rgb && !colour->wide.empty() ? spelled_colour(*colour) : ""};
}

Properties paint_changes(const Style& style, const Paint& before, const Paint& after) {
  Properties changes;
  const auto compare = [&](const char* property, const auto& old, const auto& now, auto spell) {
    if (now && now != old) changes.push_back({property, std::string(spell(*now))});
  };
  // A fill that is turned on takes the colour of the stroke, and the other way round.
  const auto turn = [&](const char* property, std::optional<bool> old, std::optional<bool> now,
                        const Computed& other) {
    if (!now || now == old) return;
    changes.push_back(*now && !other.text.empty() && is_painted(other) == true
                          ? copied_to(property, other)
                          : NewValue{property, *now ? "black" : "none"});
  };
  const auto named = [](const auto& names) {
    return [&names](auto value) { return names[static_cast<std::size_t>(value)]; };
  };
  const auto number = [](double value) { return fmt::format("{}", value); };
  const Stroke &old = before.stroke, &now = after.stroke;
  const Computed& opacity = style[Property::stroke_opacity];
  turn("fill", before.filled, after.filled, style[Property::stroke]);
  if (before.stroked == true && before.filled == false && after.filled == true &&
      style[Property::fill_opacity].text != opacity.text && !opacity.text.empty())
    changes.push_back(copied_to("fill-opacity", opacity));
  compare("fill-rule", before.fill_rule, after.fill_rule, named(rule_names));
  turn("stroke", before.stroked, after.stroked, style[Property::fill]);
  compare("stroke-width", old.width, now.width, number);
  compare("stroke-linecap", old.cap, now.cap, named(cap_names));
  compare("stroke-linejoin", old.join, now.join, named(join_names));
  compare("stroke-miterlimit", old.miter_limit, now.miter_limit, number);
  compare("stroke-dasharray", old.dashes, now.dashes, spelled_dashes);
  compare("stroke-dashoffset", old.dash_offset, now.dash_offset, number);
  return changes;
}

}  // namespace CONIFY_NAMESPACE
