#include "svg/svg_source.hpp"

#include "outline/paint.hpp"
#include "outline/tolerance.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "svg/resolve/magnification.hpp"
#include "svg/resolve/risks.hpp"
#include "svg/resolve/svg_font.hpp"
#include "svg/resolve/viewing.hpp"
#include "svg/shape_kinds.hpp"
#include "svg/stroke_parts.hpp"

namespace CONIFY_NAMESPACE {
namespace {

const Tree& with_svg_root(const Tree& tree) {
  if (tree[0].is("svg")) return tree;
  const std::string_view found = tree.root_namespace();
  if (tree[0].name == "svg")
    throw Error(Code::unknown_format,
                fmt::format("the root is in {}, but SVG's is '{}'",
                            found.empty() ? "no namespace" : "the namespace " + in_quotes(found),
                            svg_namespace),
                tree[0].line);
  throw Error(
      Code::unknown_format,
      fmt::format("the root element {} is not SVG's svg", in_quotes(tree[0].qualified_name)),
      tree[0].line);
}

// The longer side of what is drawn; or, if nothing is, of the largest shape.
double content_size(const std::vector<Box>& boxes, const std::vector<DrawnSize>& sizes) {
  double size = longer_side(boxes[0]);
  for (std::size_t i = 0; i < boxes.size() && is_empty(boxes[0]); ++i)
    if (std::isfinite(sizes[i].magnification))
      size = std::max(size, longer_side(boxes[i]) * sizes[i].magnification);
  return size;
}

char32_t character_of(const Tree& tree, ElementId glyph) {
  std::string_view text = tree.value(glyph, "unicode");
  const auto code = take_utf8(text);
  return text.empty() ? code.value_or(0) : 0;
}

}  // namespace

std::vector<bool> SvgSource::selection() const {
  std::vector<bool> selected(tree_.size(), options_.select.empty());
  for (const std::string& id : options_.select) {
    const ElementId first = tree_.with_id(id);
    if (first == no_element)
      throw Error(Code::missing_element, fmt::format("no element has the id {}", in_quotes(id)));
    std::fill(selected.begin() + first, selected.begin() + tree_[first].end, true);
  }
  return selected;
}

SvgSource::ParsedSvg::ParsedSvg(DecodedText text)
    : input(std::move(text)),
      tree(input.text),
      styles(with_svg_root(tree)),
      inheritance(tree, styles) {}

SvgSource::SvgSource(DecodedText input, const ReadOptions& options)
    : parsed_(std::make_shared<const ParsedSvg>(std::move(input))), options_(options) {
  add_entries();
  if (!tree_.prolog().entities.markup().empty())
    warnings.push_back(
        coded(Code::left_unchanged, "elements inside DOCTYPE entities are left unchanged"));
  if (parsed_->styles.is_incomplete() && entries_.size() > bystanders)
    warnings.push_back(
        coded(Code::style_sheet_not_read,
              "a style sheet that is not in the file was not read; if it sets markers or "
              "transforms, check the result"));
}

void SvgSource::add_entries() {
  const ReadOptions& options = options_;
  const Resolved document = this->document();
  canvas.view = view_of(document);
  canvas.millimetres = millimetres_per_unit(document);
  canvas.to_pixels = to_own_pixels(document);
  canvas.is_crisp = has_crisp_edges(tree_);
  bool needs_boxes = is_empty(canvas.view);
  for (ElementId id = 0; id < tree_.size(); ++id)
    needs_boxes = needs_boxes || may_use_box(tree_, id);
  const std::vector<Box> boxes = needs_boxes ? bounding_boxes(document) : std::vector<Box>{};
  const Point pixel = pixel_size(document);
  const std::vector<DrawnSize> sizes = drawn_sizes(document, boxes, magnitude(pixel));
  const double side = is_empty(canvas.view) ? content_size(boxes, sizes) : longer_side(canvas.view);
  const double unseen = unseen_error(document, side, pixel);
  tolerance_ =
      options.tolerance ? resolve(options.tolerance, default_drawing_percent, side) : unseen;

  const Risks risks(document, options_.convert_all);
  const std::vector<bool> selected = selection();
  std::unordered_map<ElementId, std::pair<SvgFont, unsigned>> fonts;  // with their glyphs so far
  for (ElementId id = 0; id < tree_.size(); ++id) {
    if (tree_[id].is("font")) fonts[id] = {read_svg_font(tree_, id), 0};
    if (id > 0 && starts_figures(tree_[id])) has_several_figures_ = true;
    if (outline_kind(tree_, id) == nullptr || (!selected[id] && is_glyph(tree_, id))) continue;
    Entry& entry = entries_.emplace_back(Entry{.element = id,
                                               .risk = risks.of(id),
                                               .nodes_risk = risks.of_new_nodes(id),
                                               .style = risks.remedy(id),
                                               .shown = risks.shown_of(id)});
    if (is_glyph(tree_, id)) {
      auto& [font, count] = fonts.at(tree_[id].parent);
      glyphs_[id] = {read_svg_glyph(tree_, id, font, count++), font.em};
      entry.tolerance = resolve(options.tolerance, default_font_percent, font.em);
      entry.unseen = std::max(entry.tolerance, font.em * default_font_percent / 100);
      continue;
    }
    const bool bounded = std::isfinite(sizes[id].magnification);
    const double magnification = bounded ? sizes[id].magnification : 1;
    entry.tolerance = local_tolerance(tolerance_, magnification);
    entry.unseen = local_tolerance(std::max(tolerance_, unseen), magnification);
    if (bounded) entry.placement = sizes[id].placement;
    if (!bounded) entry.risk = "there is no telling how large it is drawn";
  }
  const auto is_selected = [&](const Entry& entry) { return selected[entry.element]; };
  if (!options.select.empty())
    bystanders =
        entries_.end() - std::stable_partition(entries_.begin(), entries_.end(), is_selected);
  warn_if_coarse(options.tolerance, glyphs_.empty() ? side : glyphs_.begin()->second.second,
                 warnings);
}

Shape SvgSource::shape_of(const Entry& entry) const {
  return read_shape(tree_, inheritance_, entry.element, inheritance_[entry.element],
                    options_.convert_all);
}

// Whether the element is of a kind that has curves.
bool SvgSource::is_round(const Entry& entry) const {
  const ElementId id = entry.element;
  return !is_one_of(tree_[id].name, {"rect", "line", "polyline", "polygon"}) ||
         tree_.find(id, "rx") != nullptr || tree_.find(id, "ry") != nullptr;
}

// Nothing is made of a guess. A straight shape has its outline, to see if a pass changes it.
bool SvgSource::is_withheld(const Entry& entry, const Shape& shape) const {
  return !shape.uncertainty.empty() && is_round(entry) && !(options_.convert_all && shape.is_guess);
}

bool SvgSource::follows_its_box(const Entry& entry) const {
  const Inherited& state = inheritance_[entry.element];
  return is_painted(state.style[Property::stroke]) != false &&
         (state.stroke_by_box || state.effect_by_box);
}

Outline SvgSource::load(std::size_t index, std::vector<Diagnostic>& notes) const {
  const Entry& entry = entries_[index];
  const ElementId element = entry.element;
  Shape shape = shape_of(entry);
  if (!shape.fault.empty()) notes.push_back(coded(Code::path_data_error, std::move(shape.fault)));
  if (is_withheld(entry, shape)) {
    notes.push_back(left_unchanged(shape.uncertainty));
    shape.contours.clear();
  }
  Outline outline{.contours = std::move(shape.contours),
                  .tolerance = entry.tolerance,
                  .placement = entry.placement,
                  .shown = entry.shown};
  name_after(tree_, element, outline);
  if (const auto glyph = glyphs_.find(element); glyph != glyphs_.end()) {
    std::tie(outline.glyph, outline.em) = glyph->second;
    outline.code_point = character_of(tree_, element);
    outline.paint = glyph_paint;
    flip(outline.contours);
    return outline;
  }
  outline.paint = paint_of(document(), element);
  if (!entry.stroke_risk.empty())
    notes.push_back(
        coded(Code::left_unchanged, "its stroke is not outlined: " + entry.stroke_risk));
  const bool loses_stroke =
      entry.shown.part == PaintPart::fill || entry.shown.part == PaintPart::stroke;
  if (!options_.tolerance) outline.tolerance = bounded_by_size(outline);
  if (loses_stroke) {
    outline.tolerance = std::min(outline.tolerance, tolerance_for_outlining(outline.paint.stroke));
    outline.shown.nodes = false;
    return outline;
  }
  // The ends of dashes show errors in direction and length, which are larger than those in
  // distance.
  if (may_be_dashed(inheritance_[element].style)) outline.tolerance /= 8;
  if (const double bound = follows_its_box(entry) ? box_tolerance(outline) : 0; bound > 0)
    outline.tolerance = std::min(outline.tolerance, bound);
  return outline;
}

const Cropping& SvgSource::cropping() const {
  std::call_once(parsed_->has_cropping, [&] { parsed_->cropping.emplace(document()); });
  return parsed_->cropping.value();
}

Surroundings SvgSource::surroundings(std::size_t index) const {
  const Entry& entry = entries_[index];
  const bool is_fixed = !entry.risk.empty() && !options_.convert_all;
  if (!has_several_figures_) return {0, canvas.view, is_fixed};
  const auto [viewport, view] = cropping().viewport_of(entry.element);
  const auto back = inverse(view.placement);
  const Box drawn = viewport == 0 ? canvas.view
                    : back        ? transformed(entry.placement * *back, view.box)
                                  : Box();
  return {static_cast<std::size_t>(viewport), drawn, is_fixed};
}

std::vector<Crop> SvgSource::crops(std::size_t index, const Outline& /*outline*/) const {
  return cropping().crops_of(entries_[index].element);
}

char32_t SvgSource::character(std::size_t index) const {
  return character_of(tree_, entries_[index].element);
}

Diagnostic SvgSource::locate(std::size_t index) const {
  return diagnostic_at(tree_, entries_[index].element);
}

}  // namespace CONIFY_NAMESPACE
