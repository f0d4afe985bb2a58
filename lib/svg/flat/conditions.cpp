#include "svg/flat/conditions.hpp"

#include "svg/resolve/graph.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {

// No browser draws flowRoot, but Inkscape does, and its text must not get lost.
bool is_picture(const Element& element) {
  return element.is_svg && is_one_of(element.name, {"text", "image", "foreignObject", "flowRoot"});
}

bool is_container(const Element& element) {
  return element.is_svg && is_one_of(element.name, {"svg", "g", "a", "switch", "use"});
}

bool is_unknown(const Element& element) {
  return element.is_svg && shape_kind(element) == nullptr && !is_picture(element) &&
         !is_container(element) && !is_resource(element) && !element.name.starts_with("animate") &&
         !element.name.ends_with("Gradient") &&
         !is_one_of(element.name,
                    {"title", "desc", "metadata", "defs", "symbol", "style", "script", "set"});
}

bool is_switched_off(const Tree& tree, ElementId id) {
  if (const Attribute* extensions = tree.find(id, "requiredExtensions"))
    if (!is_one_of(trim(extensions->value),
                   {"http://www.w3.org/1999/xhtml", "http://www.w3.org/1998/Math/MathML"}))
      return true;
  const Attribute* languages = tree.find(id, "systemLanguage");
  return languages != nullptr &&
         ranges::none_of(split(languages->value, ','), [](std::string_view tag) {
           return lowercase(tag.substr(0, tag.find('-'))) == "en";
         });
}

bool has_letters(const Tree& tree, ElementId id) {
  const auto is_blank = [&](std::size_t begin, std::size_t end) {
    const auto [text, is_known] = tree.characters(begin, end);
    return is_known && trim(text).empty();
  };
  const TagSpan& span = tree[id].span;
  if (span.content_end == 0 || is_one_of(tree[id].name, {"title", "desc"})) return false;
  bool found = false;
  std::size_t at = span.content_begin;
  tree.for_each_child(id, [&](ElementId child) {
    found = found || !is_blank(at, tree[child].span.begin) || has_letters(tree, child);
    const TagSpan& inner = tree[child].span;
    at = inner.content_end > 0 ? tree.text().find('>', inner.content_end) + 1 : inner.content_begin;
  });
  return found || !is_blank(at, span.content_end);
}

}  // namespace CONIFY_NAMESPACE
