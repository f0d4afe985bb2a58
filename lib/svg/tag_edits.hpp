// Changes to the tags of a document, as replacements of parts of its text.
#pragma once

#include <functional>
#include <set>

#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

// For a style attribute: its fallback, if it has one, and then its value.
std::string as_declarations(const NewValue& setting, bool is_important);

class TagEdits {
 public:
  explicit TagEdits(const Resolved& document) : tree_(document.tree), styles_(document.styles) {}

  void set_attribute(ElementId id, std::string_view name, std::string_view value);
  void remove(ElementId id, std::string_view attribute);
  bool is_removed(const Attribute& attribute) const { return removed_.contains(&attribute); }

  // Each is set where it will count: in an attribute, or else in the style. That also gains
  // `style`.
  void set_properties(ElementId id, const Properties& properties, std::string style);

  // These two take a shape. A group has no geometry, and these members before its old content.
  void make_path(ElementId id, std::string data);
  void make_group(ElementId id, const std::string& members);

  // An element for that group: a path, or without data the shape as it is.
  std::string member(ElementId id, const std::optional<std::string>& data,
                     const Properties& attributes) const;

  // Hands over the whole new text, piece by piece.
  void apply(const std::function<void(std::string_view)>& send);

 private:
  struct Edit {
    std::string_view part;
    std::string replacement;
  };

  const Attribute* find_in_tag(ElementId id, std::string_view name) const;
  std::vector<const Attribute*> geometry_of(ElementId id) const;
  std::size_t tag_end(ElementId id) const;
  void rename(ElementId id, std::string_view name);
  bool replace_declaration(ElementId id, std::string_view property, const std::string& value);
  void add_style(ElementId id, std::string_view declarations);

  const Tree& tree_;
  const Styles& styles_;
  std::vector<Edit> edits_;
  std::set<const Attribute*> removed_;
};

}  // namespace CONIFY_NAMESPACE
