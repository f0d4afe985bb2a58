#include "svg/xml/tree.hpp"

#include <tinyxml2.h>

#include <memory>
#include <utility>

#include "conify/result.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::string_view xlink_namespace = "http://www.w3.org/1999/xlink";

std::string_view prefix_of(std::string_view name) {
  const std::size_t colon = name.find(':');
  return name.substr(0, colon == std::string_view::npos ? 0 : colon);
}

std::string_view explain(tinyxml2::XMLError error) {
  switch (error) {
    case tinyxml2::XML_ERROR_MISMATCHED_ELEMENT:
      return "an end tag does not match this element";
    case tinyxml2::XML_ERROR_PARSING_ATTRIBUTE:
      return "an attribute is repeated or badly named";
    default:
      return "an element cannot be read";
  }
}

bool is_plain(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return bits < 0x80 && !contains(text, "&");
}

}  // namespace

class Tree::Builder {
 public:
  explicit Builder(Tree& tree)
      : tree_(tree), blanked_(std::exchange(tree.prolog_.blanked, {})), lines_(tree.text_) {
    tree.elements_.reserve(tree.prolog_.tags.size());
    tree.attributes_.reserve(3 * tree.prolog_.tags.size());
    add(*parse(0)->RootElement(), no_element, no_element);
  }

 private:
  // The element with its content, down to the next cuts. Their content gives way to its line ends.
  std::unique_ptr<tinyxml2::XMLDocument> parse(ElementId root) const {
    const std::vector<TagSpan>& tags = tree_.prolog_.tags;
    const std::vector<ElementId>& cuts = tree_.prolog_.cuts;
    const std::string_view text = blanked_;
    const TagSpan& span = tags[root];
    const std::size_t end =
        span.content_end > 0 ? text.find('>', span.content_end) + 1 : span.content_begin;
    std::string pruned;
    std::size_t at = span.begin;
    for (auto cut = std::upper_bound(cuts.begin(), cuts.end(), root);
         cut != cuts.end() && tags[*cut].begin < end; ++cut) {
      const TagSpan& inner = tags[*cut];
      if (inner.begin < at) continue;
      pruned += text.substr(at, inner.content_begin - at);
      pruned.append(std::count(&text[inner.content_begin], &text[inner.content_end], '\n'), '\n');
      at = inner.content_end;
    }
    std::string_view slice = text.substr(at, end - at);
    if (!pruned.empty()) slice = pruned += slice;
    auto document = std::make_unique<tinyxml2::XMLDocument>(false);
    if (document->Parse(slice.data(), slice.size()) != tinyxml2::XML_SUCCESS ||
        document->RootElement() == nullptr)
      throw Error(Code::malformed_svg,
                  fmt::format("malformed XML: {}", explain(document->ErrorID())),
                  LineCounter(tree_.text_).line_at(span.begin) + document->ErrorLineNum() - 1);
    return document;
  }

  // tinyxml2 parses in place, so the names in a tag lie as far apart as they do in the text.
  std::string_view name_at(const char* name, const tinyxml2::XMLElement& source,
                           ElementId id) const {
    return tree_.text_.substr(tree_.prolog_.tags.at(id).begin + 1 + (name - source.Name()),
                              std::string_view(name).size());
  }

  void add_attribute(std::string_view name, std::string_view raw) {
    Attribute attribute{name, raw, raw};
    if (!is_plain(raw)) {
      std::string& value = tree_.decoded_.emplace_back();
      attribute.known = tree_.prolog_.entities.expand(tree_.prolog_.decoded(raw), value);
      attribute.value = value;
    }
    if (name == "xmlns") bindings_[""].push_back(attribute.value);
    if (name.starts_with("xmlns:")) bindings_[name.substr(6)].push_back(attribute.value);
    tree_.attributes_.push_back(attribute);
  }

  std::string_view namespace_of(std::string_view name) {
    const std::vector<std::string_view>& bound = bindings_[prefix_of(name)];
    return bound.empty() ? std::string_view() : bound.back();
  }

  void add_attributes(const tinyxml2::XMLElement& source, ElementId id) {
    Element& element = tree_.elements_[id];
    element.first_attribute = tree_.attributes_.size();
    for (const auto* each = source.FirstAttribute(); each != nullptr; each = each->Next()) {
      // tinyxml2 would normalize the value in place; the text has it as it was written.
      const std::string_view name = name_at(each->Name(), source, id);
      const std::size_t quote =
          tree_.text_.find_first_of("\"'", name.data() - tree_.text_.data() + name.size());
      const std::string_view rest = tree_.text_.substr(quote + 1);
      add_attribute(name, rest.substr(0, rest.find(tree_.text_[quote])));
      ++element.attribute_count;
    }
    for (const AttributeDefault& given : tree_.prolog_.defaults) {
      if (given.element != element.qualified_name || tree_.find(id, given.name) != nullptr)
        continue;
      // Defaults multiply as entities do.
      defaulted_ += sizeof(Attribute) + given.value.size();
      if (defaulted_ > limits::entity_bytes || tree_.prolog_.entities.check(given.value))
        throw Error(
            Code::past_limit,
            fmt::format("the DOCTYPE's defaults are past the entity expansion limit of {} MiB",
                        limits::entity_bytes >> 20),
            element.line);
      add_attribute(given.name, given.value);
      ++element.attribute_count;
    }
    for (Attribute& each : std::span(tree_.attributes_).subspan(element.first_attribute))
      each.xlink = each.name.ends_with(":href") &&
                   (namespace_of(each.name) == xlink_namespace || each.name == "xlink:href");
  }

  ElementId add(const tinyxml2::XMLElement& source, ElementId parent, ElementId previous) {
    const ElementId id = tree_.size();
    const std::string_view qualified = name_at(source.Name(), source, id);
    tree_.elements_.push_back({.qualified_name = qualified,
                               .name = qualified.substr(qualified.find(':') + 1),
                               .line = lines_.line_at(qualified.data() - tree_.text_.data()),
                               .parent = parent,
                               .previous = previous,
                               .span = tree_.prolog_.tags.at(id)});
    add_attributes(source, id);
    const std::string_view space = namespace_of(qualified);
    // SVG that is meant for pasting into HTML often has no namespace at all.
    if (id == 0) tree_.root_namespace_ = space;
    if (id == 0) bare_ = space.empty() && qualified == "svg";
    tree_.elements_[id].is_svg =
        space == svg_namespace || (bare_ && space.empty() && prefix_of(qualified).empty());
    for (const std::string_view key : {"id", "xml:id"})
      if (const Attribute* name = tree_.find(id, key)) tree_.ids_.emplace(name->value, id);

    const std::vector<ElementId>& cuts = tree_.prolog_.cuts;
    const auto apart = std::binary_search(cuts.begin(), cuts.end(), id) ? parse(id) : nullptr;
    ElementId last = no_element;
    for (const auto* child = (apart ? *apart->RootElement() : source).FirstChildElement();
         child != nullptr; child = child->NextSiblingElement())
      last = add(*child, id, last);
    tree_.elements_[id].end = tree_.size();
    for (const Attribute& each : tree_.attributes(id)) {
      if (each.name == "xmlns") bindings_[""].pop_back();
      if (each.name.starts_with("xmlns:")) bindings_[each.name.substr(6)].pop_back();
    }
    return id;
  }

  Tree& tree_;
  std::string blanked_;
  LineCounter lines_;
  std::map<std::string_view, std::vector<std::string_view>> bindings_;
  std::size_t defaulted_ = 0;
  bool bare_ = false;
};

Tree::Tree(std::string_view text) : text_(text), prolog_(prescan(text)) {
  const Builder builder(*this);
}

const Attribute* Tree::find(ElementId id, std::string_view name) const {
  for (const Attribute& attribute : attributes(id))
    if (attribute.name == name) return &attribute;
  return nullptr;
}

std::string_view Tree::value(ElementId id, std::string_view name) const {
  const Attribute* attribute = find(id, name);
  return attribute != nullptr ? trim(attribute->value) : std::string_view();
}

std::string_view Tree::link(ElementId id) const {
  if (find(id, "href") != nullptr) return value(id, "href");
  for (const Attribute& attribute : attributes(id))
    if (attribute.xlink) return trim(attribute.value);
  return {};
}

ElementId Tree::with_id(std::string_view id) const {
  const auto found = ids_.find(id);
  return found == ids_.end() ? no_element : found->second;
}

ElementId Tree::target(std::string_view url) const {
  if (!url.starts_with('#')) return no_element;
  const ElementId exact = with_id(url.substr(1));
  return exact != no_element ? exact : with_id(percent_decoded(url.substr(1)));
}

std::pair<std::string, bool> Tree::content(ElementId id) const {
  const TagSpan span = elements_[id].span;
  return span.content_end > 0 ? characters(span.content_begin, span.content_end) : characters(0, 0);
}

std::pair<std::string, bool> Tree::characters(std::size_t begin, std::size_t end) const {
  std::string out;
  bool known = true;
  std::string_view rest = text_.substr(begin, end - begin);
  const auto take_through = [&](std::string_view mark) {
    const std::string_view before = rest.substr(0, rest.find(mark));
    rest.remove_prefix(std::min(before.size() + mark.size(), rest.size()));
    return before;
  };
  while (!rest.empty()) {
    known = prolog_.entities.expand(prolog_.decoded(take_through("<")), out) && known;
    if (rest.starts_with("![CDATA[")) {
      out += prolog_.decoded(take_through("]]>").substr(8));
    } else {
      take_through(rest.starts_with("!--") ? "-->" : rest.starts_with('?') ? "?>" : ">");
    }
  }
  return {out, known};
}

}  // namespace CONIFY_NAMESPACE
