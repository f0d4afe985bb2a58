#include "svg/inert_copy.hpp"

#include "support/format.hpp"
#include "support/text.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool holds_text(const Element& element) {
  return is_one_of(element.name, {"text", "tspan", "textPath", "a"});
}

bool paints(const Element& element) {
  return element.is_svg &&
         (shape_kind(element) != nullptr || holds_text(element) || element.name.starts_with("fe") ||
          is_one_of(element.name, {"svg", "g", "defs", "symbol", "use", "switch", "style", "image",
                                   "linearGradient", "radialGradient", "stop", "pattern", "marker",
                                   "clipPath", "mask", "filter"}));
}

bool stays_inside(std::string_view url) {
  const std::string start = lowercase(trim(url).substr(0, 24));
  return start.starts_with('#') ||
         ranges::any_of(std::array{"png", "jpeg", "gif", "webp"}, [&](const char* type) {
           return start.starts_with(std::string("data:image/") + type);
         });
}

// Takes the imports and outside references out of CSS.
std::string without_links(std::string_view css) {
  const std::string lower = lowercase(css);
  std::string out;
  for (std::size_t at = 0; at < css.size();) {
    const std::string_view rest = std::string_view(lower).substr(at);
    const bool is_url = rest.starts_with("url(") || rest.starts_with("image-set(");
    const std::size_t inside = is_url ? rest.find_first_not_of(" '\"", rest.find('(') + 1) : 0;
    if (rest.starts_with("@import")) {
      // A quoted address may hold semicolons.
      const std::size_t address_end = std::min(rest.find_first_of(")\n"), rest.size());
      const bool is_call = rest.substr(0, 16).find('(') != std::string_view::npos;
      at += std::min(rest.find(';', is_call ? address_end : 0), rest.size() - 1) + 1;
    } else if (is_url &&
               (inside == std::string_view::npos || !stays_inside(rest.substr(inside, 32)))) {
      at += std::min(rest.find(')'), rest.size() - 1) + 1;
      out += "none";
    } else {
      out += css[at++];
    }
  }
  return out;
}

class InertCopier {
 public:
  InertCopier(const Tree& tree, const Box& view) : tree_(tree), view_(view) {}

  std::string run() && {
    std::vector<ElementId> open;
    for (ElementId id = 0; id < tree_.size() || !open.empty();) {
      if (!open.empty() && id >= tree_[open.back()].end) {
        close(open.back());
        open.pop_back();
      } else if (paints(tree_[id])) {
        begin(id);
        open.push_back(id++);
      } else {
        add_text_after(id);
        id = tree_[id].end;
      }
    }
    return std::move(out_);
  }

 private:
  std::string_view name_of(ElementId id) const {
    if (!tree_[id].is("a")) return tree_[id].name;
    const Element& parent = tree_[tree_[id].parent];
    return holds_text(parent) && !parent.is("a") ? "tspan" : "g";
  }

  void begin(ElementId id) {
    out_.append("<").append(name_of(id));
    if (id == 0)
      out_ += fmt::format(R"( xmlns="{}" viewBox="{} {} {} {}")", svg_namespace, view_.min.x,
                          view_.min.y, size(view_).x, size(view_).y);
    for (const Attribute& attribute : tree_.attributes(id))
      if (is_kept(id, attribute)) add_attribute(attribute.name, without_links(attribute.value));
    if (const std::string_view link = tree_.link(id); stays_inside(link) && !tree_[id].is("a"))
      add_attribute("href", link);
    out_ += '>';
    const Element& element = tree_[id];
    if (element.is("style")) out_ += escape_xml(without_links(tree_.content(id).first));
    if (holds_text(element) && element.span.content_end > 0)
      add_text(element.span.content_begin,
               id + 1 < element.end ? tree_[id + 1].span.begin : element.span.content_end);
  }

  void close(ElementId id) {
    out_.append("</").append(name_of(id)).append(">");
    if (id > 0) add_text_after(id);
  }

  bool is_kept(ElementId id, const Attribute& attribute) const {
    const std::string name = lowercase(attribute.name);
    if (id == 0 && is_one_of(name, {"width", "height", "viewbox", "preserveaspectratio"}))
      return false;
    return name == "xml:space" ||
           (ranges::all_of(name, is_word) && !name.starts_with("on") &&
            !name.starts_with("data-") && !is_one_of(name, {"href", "xmlns", "src"}) &&
            !contains(attribute.value, "://")) ||
           name == "style";
  }

  void add_attribute(std::string_view name, std::string_view value) {
    out_ += fmt::format(R"( {}="{}")", name, escape_xml(value));
  }

  void add_text(std::size_t begin, std::size_t end) {
    if (begin < end) out_ += escape_xml(tree_.characters(begin, end).first);
  }

  // What stands between the element and the next tag.
  void add_text_after(ElementId id) {
    const Element &element = tree_[id], &parent = tree_[element.parent];
    if (!holds_text(parent)) return;
    const TagSpan& span = element.span;
    add_text(span.content_end > 0 ? span.content_end : span.content_begin,
             element.end < parent.end ? tree_[element.end].span.begin : parent.span.content_end);
  }

  const Tree& tree_;
  Box view_;
  std::string out_;
};

}  // namespace

std::string inert_copy(const Tree& tree, const Box& view) { return InertCopier(tree, view).run(); }

}  // namespace CONIFY_NAMESPACE
