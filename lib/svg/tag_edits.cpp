#include "svg/tag_edits.hpp"

#include "support/format.hpp"
#include "support/text.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// An attribute with its quotes, and the white space before it.
std::string_view whole_attribute(const Attribute& attribute) {
  const char* begin = attribute.name.data();
  while (is_space(begin[-1])) --begin;
  return between(begin, attribute.raw.data() + attribute.raw.size() + 1);
}

// Safe in either kind of quotes, and in any encoding.
std::string as_attribute_value(std::string_view text) {
  const std::string escaped = escape_xml(text);
  std::string_view rest = escaped;
  std::string out;
  while (const auto code = take_utf8(rest))
    out += *code < 0x80 && *code != '\'' ? std::string(1, static_cast<char>(*code))
                                         : "&#" + std::to_string(*code) + ';';
  return out;
}

std::string_view prefix_of(const Element& element) {
  return element.qualified_name.substr(0, element.qualified_name.size() - element.name.size());
}

}  // namespace

std::string as_declarations(const NewValue& setting, bool is_important) {
  const auto declared = [&](const std::string& value) {
    return setting.name + ':' + value + (is_important ? "!important" : "");
  };
  return (setting.fallback.empty() ? "" : declared(setting.fallback) + ';') +
         declared(setting.value);
}

const Attribute* TagEdits::find_in_tag(ElementId id, std::string_view name) const {
  const Attribute* attribute = tree_.find(id, name);
  return attribute != nullptr && tree_.is_in_tag(*attribute, id) ? attribute : nullptr;
}

std::vector<const Attribute*> TagEdits::geometry_of(ElementId id) const {
  std::vector<const Attribute*> found;
  for (const Attribute& attribute : tree_.attributes(id))
    if (outline_kind(tree_, id)->rewrites(attribute.name) && tree_.is_in_tag(attribute, id))
      found.push_back(&attribute);
  return found;
}

// The offset of the start tag's > or />.
std::size_t TagEdits::tag_end(ElementId id) const {
  const TagSpan& span = tree_[id].span;
  return span.content_begin - (span.content_end > 0 ? 1 : 2);
}

void TagEdits::set_attribute(ElementId id, std::string_view name, std::string_view value) {
  if (const Attribute* old = find_in_tag(id, name))
    return edits_.push_back({old->raw, as_attribute_value(value)});
  edits_.push_back({tree_.text().substr(tag_end(id), 0),
                    fmt::format(" {}=\"{}\"", name, as_attribute_value(value))});
}

void TagEdits::remove(ElementId id, std::string_view attribute) {
  const Attribute* found = find_in_tag(id, attribute);
  if (found != nullptr && removed_.insert(found).second)
    edits_.push_back({whole_attribute(*found), ""});
}

// Returns whether the style attribute declares the property.
bool TagEdits::replace_declaration(ElementId id, std::string_view property,
                                   const std::string& value) {
  const Attribute* style = find_in_tag(id, "style");
  // A comment or a reference may hide where a declaration ends.
  if (style == nullptr || contains(style->raw, "/*") || contains(style->raw, "&")) return false;
  bool is_found = false;
  for (std::string_view rest = style->raw; !rest.empty();) {
    const std::string_view declaration = rest.substr(0, find_top_level(rest, ";"));
    rest.remove_prefix(std::min(declaration.size() + 1, rest.size()));
    const std::size_t colon = declaration.find(':');
    if (colon == std::string_view::npos ||
        lowercase(trim(declaration.substr(0, colon))) != property)
      continue;
    const std::string_view old = trim(declaration.substr(colon + 1));
    if (old.empty()) continue;
    edits_.push_back({old, as_attribute_value(value)});
    is_found = true;
  }
  return is_found;
}

void TagEdits::add_style(ElementId id, std::string_view declarations) {
  if (declarations.empty()) return;
  const Attribute* style = find_in_tag(id, "style");
  if (style == nullptr) return set_attribute(id, "style", declarations);
  const bool ended = trim(style->value).empty() || trim(style->value).ends_with(';');
  edits_.push_back({style->raw.substr(style->raw.size()),
                    (ended ? "" : ";") + as_attribute_value(declarations)});
}

void TagEdits::set_properties(ElementId id, const Properties& properties, std::string style) {
  const bool has_remedies = !style.empty();
  for (const NewValue& setting : properties) {
    const auto& [name, value, fallback] = setting;
    const bool is_important = has_remedies || styles_.needs_important(id, name);
    // Not every viewer reads a variable in an attribute.
    if (!is_important && styles_.declared(id, name).empty() && !has_variable(value) &&
        fallback.empty()) {
      set_attribute(id, name, value);
      continue;
    }
    const std::string declared = as_declarations(setting, is_important);
    if (has_remedies || !replace_declaration(id, name, declared.substr(name.size() + 1)))
      style += (style.empty() ? "" : ";") + declared;
  }
  add_style(id, style);
}

void TagEdits::rename(ElementId id, std::string_view name) {
  const Element& element = tree_[id];
  edits_.push_back({element.name, std::string(name)});
  if (element.span.content_end == 0) return;
  const std::size_t begin = element.span.content_end + 2 + prefix_of(element).size();
  edits_.push_back({tree_.text().substr(begin, element.name.size()), std::string(name)});
}

void TagEdits::make_path(ElementId id, std::string data) {
  const std::vector<const Attribute*> geometry = geometry_of(id);
  const std::string_view name = tree_[id].name;
  if (geometry.empty()) {
    edits_.push_back({name.substr(name.size()), " d=\"" + data + "\""});
  } else {
    // The first geometry attribute becomes d, in its place and with its quotes.
    if (geometry[0]->name != "d") edits_.push_back({geometry[0]->name, "d"});
    edits_.push_back({geometry[0]->raw, std::move(data)});
    for (const Attribute* other : std::span(geometry).subspan(1))
      edits_.push_back({whole_attribute(*other), ""});
  }
  if (!outline_kind(tree_, id)->is_path()) rename(id, "path");
}

void TagEdits::make_group(ElementId id, const std::string& members) {
  for (const Attribute* attribute : geometry_of(id))
    edits_.push_back({whole_attribute(*attribute), ""});
  rename(id, "g");
  const Element& element = tree_[id];
  const std::string end_tag =
      element.span.content_end > 0 ? "" : fmt::format("</{}g>", prefix_of(element));
  edits_.push_back({tree_.text().substr(tag_end(id), element.span.content_begin - tag_end(id)),
                    '>' + members + end_tag});
}

std::string TagEdits::member(ElementId id, const std::optional<std::string>& data,
                             const Properties& attributes) const {
  std::string markup = fmt::format("<{}", data ? prefix_of(tree_[id]) : tree_[id].qualified_name);
  if (data) {
    markup += "path d=\"" + *data + '"';
  } else {
    for (const Attribute* attribute : geometry_of(id)) markup += whole_attribute(*attribute);
  }
  for (const NewValue& each : attributes)
    markup += fmt::format(" {}=\"{}\"", each.name, as_attribute_value(each.value));
  return markup + "/>";
}

void TagEdits::apply(const std::function<void(std::string_view)>& send) {
  std::stable_sort(edits_.begin(), edits_.end(),
                   [](const Edit& a, const Edit& b) { return a.part.data() < b.part.data(); });
  const std::string_view text = tree_.text();
  const char* at = text.data();
  for (const Edit& edit : edits_) {
    send(between(at, edit.part.data()));
    send(edit.replacement);
    at = edit.part.data() + edit.part.size();
  }
  send(between(at, text.data() + text.size()));
}

}  // namespace CONIFY_NAMESPACE
