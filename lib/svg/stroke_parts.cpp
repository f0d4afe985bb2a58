#include "svg/stroke_parts.hpp"

#include "outline/paint.hpp"
#include "support/format.hpp"
#include "svg/shape_kinds.hpp"
#include "svg/svg_source.hpp"
#include "svg/tag_edits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool is_loose(const Selector& selector) {
  using Kind = Condition::Kind;
  bool is_named = false;
  for (const Condition& condition : selector.compounds.back().conditions) {
    if (condition.kind == Kind::type)
      return condition.name == "g" || ranges::any_of(shape_kinds, [&](const ShapeKind& kind) {
               return kind.name == condition.name;
             });
    is_named = is_named || condition.kind == Kind::class_name || condition.kind == Kind::id ||
               condition.kind == Kind::root;
  }
  return !is_named;
}

}  // namespace

LooseRules loose_rules_of(const Styles& styles) {
  LooseRules found = LooseRules::nothing;
  for (const Rule& rule : styles.rules()) {
    if (ranges::none_of(rule.selectors, is_loose)) continue;
    for (const Declaration& each : rule.declarations)
      found = std::max(
          found, is_paint_property(each.property) ? LooseRules::only_paint : LooseRules::more);
  }
  return found;
}

Properties paint_of_part(const Style& style, PaintPart part, LooseRules rules) {
  const bool is_stroke = part == PaintPart::stroke;
  const NewValue colour = copied_to("fill", style[is_stroke ? Property::stroke : Property::fill]);
  const std::string& opacity =
      style[is_stroke ? Property::stroke_opacity : Property::fill_opacity].text;
  if (rules != LooseRules::nothing)
    return {
        {"style", fmt::format("{};fill-opacity:{}!important;fill-rule:{}!important;"
                              "stroke:none!important",
                              as_declarations(colour, true), opacity,
                              style[Property::fill_rule].is("evenodd") ? "evenodd" : "nonzero")}};
  if (!is_stroke) return {};
  if (has_variable(colour.value + opacity) || !colour.fallback.empty())
    return {{"style", fmt::format("{};fill-opacity:{}", as_declarations(colour, false), opacity)}};
  if (opacity == style[Property::fill_opacity].text) return {colour};
  return {colour, {"fill-opacity", opacity}};
}

std::string SvgSource::stroke_risk_of(const Entry& entry, const Outline& outline) const {
  const Inherited& state = inheritance_[entry.element];
  if (const std::string_view reason = why_stroke_stays(outline); !reason.empty())
    return std::string(reason);
  if (state.is_used_as_clip) return "a clip path uses the shape";
  if (state.style[Property::stroke].text.empty() ||
      state.style[Property::stroke_opacity].text.empty())
    return "its colour or opacity varies";
  if (!outline.paint.filled) return "it is not known whether the shape is filled";
  if (options_.convert_all) return {};
  if (follows_its_box(entry))
    return "a gradient, pattern or effect is laid out in its bounding box, which would grow";
  return entry.risk;
}

std::unique_ptr<Source> SvgSource::with_split_strokes() const {
  const LooseRules loose_rules = loose_rules_of(parsed_->styles);
  std::vector<Entry> parts;
  for (std::size_t index = 0; index < size(); ++index) {
    Entry entry = entries_[index];
    std::vector<Diagnostic> unheard;
    const Outline outline = load(index, unheard);
    const Style& style = inheritance_[entry.element].style;
    const Computed& order = style[Property::paint_order];
    entry.shown.part = PaintPart::none;
    if (outline.paint.stroked != false && outline.paint.stroke.width != 0 &&
        !outline.contours.empty()) {
      const bool has_fill = outline.paint.filled == true && encloses_area(outline.contours);
      const bool is_fill_plain = !style[Property::fill].text.empty() &&
                                 !style[Property::fill_opacity].text.empty() &&
                                 style[Property::fill_rule].is_known();
      entry.stroke_risk = stroke_risk_of(entry, outline);
      if (entry.stroke_risk.empty() && has_fill &&
          (!order.is_known() || loose_rules == LooseRules::more ||
           (loose_rules == LooseRules::only_paint && !is_fill_plain)))
        entry.stroke_risk = "CSS would not style its fill and its stroke the same as two paths";
      if (entry.stroke_risk.empty()) {
        entry.is_split = has_fill;
        entry.shown.part = PaintPart::stroke;
      }
    }
    parts.push_back(entry);
    if (!entry.is_split) continue;
    parts.push_back(entry);
    parts.end()[order.is("stroke") ? -1 : -2].shown.part = PaintPart::fill;
  }
  parts.insert(parts.end(), entries_.data() + size(), entries_.data() + entries_.size());
  auto apart = std::make_unique<SvgSource>(*this);
  apart->entries_ = std::move(parts);
  return apart;
}

}  // namespace CONIFY_NAMESPACE
