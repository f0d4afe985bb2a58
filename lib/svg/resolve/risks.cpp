#include "svg/resolve/risks.hpp"

#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/scanner.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool is_handler(const Attribute& attribute) { return attribute.name.starts_with("on"); }

bool edits_attributes(std::string_view script) {
  return contains(script, "Attribute") || contains(script, "baseVal");
}

}  // namespace

Risks::Risks(const Resolved& document, bool remedies) : document_(document), remedies_(remedies) {
  const Tree& tree = document.tree;
  if (remedies) carried_ = carried_styles(tree, document.styles);
  for (ElementId id = 0; id < tree.size(); ++id) {
    if (tree[id].name == "script") {
      const std::string text = tree.content(id).first;
      document.styles.steps().count(text.size() / 8);
      read_script(text);
      external_script_ =
          external_script_ || !tree.link(id).empty() || tree.find(id, "src") != nullptr;
    }
    for (const Attribute& attribute : tree.attributes(id))
      if (is_handler(attribute)) read_script(attribute.value);
    if (tree[id].is("textPath") || tree[id].is("mpath")) read_follower(id);
    for (const std::string_view property : {"offset", "offset-path"})
      for (const std::string_view value : document.styles.declared(id, property))
        for (const std::string_view url : urls_in(value)) travelled_.insert(tree.target(url));
  }
  const std::string& markup = tree.prolog().entities.markup();
  hidden_references_ =
      ranges::any_of(std::array{"href", "url(", "<style", ":style", "script", "<marker", ":marker"},
                     [&](std::string_view sign) { return contains(markup, sign); });
}

void Risks::read_script(std::string_view text) {
  for (Scanner in(text); !in.done();) {
    script_words_.emplace(in.take_while(is_word));
    in.take_while([](char c) { return !is_word(c); });
  }
  script_words_.erase("");
  reads_path_data_ = reads_path_data_ || script_words_.contains("d") || contains(text, "SegList") ||
                     contains(text, "PathData") || contains(lowercase(text), "morph");
}

void Risks::read_follower(ElementId id) {
  const Tree& tree = document_.tree;
  const ElementId motion = tree[id].parent;
  // Unless it is paced, motion spends the same time on each segment.
  const bool by_nodes = tree[id].is("mpath") && tree.find(motion, "keyPoints") == nullptr &&
                        !is_one_of(tree.value(motion, "calcMode"), {"", "paced"});
  for (const ElementId target : link_targets(tree, document_.styles, id)) {
    followed_.insert(target);
    if (by_nodes) stepped_.insert(target);
  }
}

std::string Risks::of_geometry(ElementId id) const {
  const Tree& tree = document_.tree;
  const Styles& styles = document_.styles;
  const ShapeKind& kind = *outline_kind(tree, id);
  if (!styles.affects(id) && tree.prolog().defaults.empty()) return {};
  for (const ElementId animation : styles.animations(id))
    if (const std::string_view name = tree.value(animation, "attributeName"); kind.rewrites(name))
      return fmt::format("its {} is animated", name);
  const auto is_settled = [&](std::string_view name) {
    return document_.inheritance[id].style[find_property(name)->property].is_known();
  };
  for (const std::string_view name :
       {"d", "cx", "cy", "r", "rx", "ry", "x", "y", "width", "height"})
    if (kind.rewrites(name) && !styles.declared(id, name).empty() &&
        !(remedies_ && is_settled(name)))
      return fmt::format("CSS sets its geometry property {}", name);
  for (const AttributeDefault& given : tree.prolog().defaults) {
    const std::string_view name = given.element.substr(given.element.find(':') + 1);
    if (kind.is_path() ? name == tree[id].name && given.name == "d"
                       : is_one_of(name, {"path", kind.name}))
      return fmt::format("the DOCTYPE gives {} elements default attributes", name);
  }
  return {};
}

bool Risks::gains_markers(ElementId id) const {
  const Inherited& state = document_.inheritance[id];
  const bool marked = state.marker_start != no_element || state.marker_mid != no_element ||
                      state.marker_end != no_element;
  return marked && is_one_of(document_.tree[id].name, {"circle", "ellipse", "rect"});
}

std::string_view Risks::selector_at_risk(ElementId id) const {
  const auto carried = carried_.find(id);
  return carried != carried_.end() ? carried->second.doubtful_selector
                                   : document_.styles.sensitive_selector(id);
}

std::string Risks::remedy(ElementId id) const {
  const auto carried = carried_.find(id);
  std::string style = carried != carried_.end() ? carried->second.declarations : "";
  if (!remedies_ || !gains_markers(id)) return style;
  style += style.empty() ? "marker:none" : ";marker:none";
  // A rule that sets markers may be important itself.
  return document_.styles.affects(id) ? style + "!important" : style;
}

std::string Risks::of_renaming(ElementId id) const {
  const Tree& tree = document_.tree;
  const Styles& styles = document_.styles;
  if (!remedies_ && gains_markers(id)) return "as a path it would show markers";
  if (!remedies_ && tree.find(id, "d") != nullptr) return "it has a d attribute already";
  if (followed_.contains(id)) return "text or motion would start to follow it as a path";
  if (styles.is_incomplete())
    return "a style sheet that is not in the file may select it by its element name";
  if (external_script_) return "a script that is not in the file may use its attributes";

  return is_scripted(id) ? "a script refers to it, and may use its attributes" : "";
}

bool Risks::is_scripted(ElementId id) const {
  const Tree& tree = document_.tree;
  std::vector<std::string_view> names = words(tree.value(id, "class"));
  names.insert(names.end(), {tree.value(id, "id"), tree[id].name});
  const bool named = ranges::any_of(
      names, [&](std::string_view name) { return script_words_.contains(std::string(name)); });
  return named || ranges::any_of(tree.attributes(id), [](const Attribute& each) {
           return is_handler(each) && edits_attributes(each.value);
         });
}

// A morph needs two paths with the same commands. A library that is not in the file may do the
// reading for the script.
std::string Risks::of_new_commands(ElementId id) const {
  return (reads_path_data_ || external_script_) && is_scripted(id)
             ? "a script refers to it, and may depend on its commands"
             : "";
}

std::string Risks::of(ElementId id) const {
  if (hidden_references_) return "an entity holds elements that may style it or draw it larger";
  if (std::string reason = of_geometry(id); !reason.empty()) return reason;
  if (const std::string_view selector = selector_at_risk(id); !selector.empty())
    return fmt::format("the CSS selector {} would match differently", in_quotes(selector));
  return outline_kind(document_.tree, id)->is_path() ? of_new_commands(id) : of_renaming(id);
}

std::string_view Risks::of_new_nodes(ElementId id) const {
  if (document_.inheritance[id].marker_mid != no_element && !gains_markers(id) &&
      !is_glyph(document_.tree, id))
    return "marker-mid would put markers on its new nodes";
  return stepped_.contains(id) ? "motion along it is timed by its nodes" : "";
}

Shown Risks::shown_of(ElementId id) const {
  if (is_glyph(document_.tree, id)) return {};
  const Inherited& state = document_.inheritance[id];
  const Style& style = state.style;
  const double width = document_.inheritance.stroke_width(id).high;
  const bool may_be_styled = document_.styles.is_incomplete();
  const bool stroked = (is_painted(style[Property::stroke]) != false && width > 0) || may_be_styled;
  const bool followed = followed_.contains(id) || travelled_.contains(id);
  const bool marked = state.marker_mid != no_element;
  const bool oriented =
      marked || followed || state.marker_start != no_element || state.marker_end != no_element;
  const bool is_round = style[Property::stroke_linecap].is_known_to_be("round") &&
                        style[Property::stroke_linejoin].is_known_to_be("round");
  // A marker may be of any size.
  const bool is_unbounded = oriented || (stroked && !state.stroke_scales());
  return {.stroke_width = is_unbounded ? infinity
                          : stroked    ? width
                                       : 0,
          .tangents = oriented || (stroked && !is_round),
          // Dashes and followers show its length, which fewer nodes would change.
          .nodes = marked || followed || may_be_dashed(style),
          .markers = oriented,
          // A script or a sheet may draw it bit by bit.
          .start = may_be_styled || external_script_ || !script_words_.empty(),
          .paint_varies = true};
}

}  // namespace CONIFY_NAMESPACE
