// The elements of a document, with the places where they stand in its text.
//
// tinyxml2 parses a copy of the text but never prints it, because printing is lossy. prescan.hpp
// prepares that copy. Names then map back to offsets, and edits are spliced into the input
// (../tag_edits.hpp).
#pragma once

#include <deque>
#include <span>
#include <unordered_map>

#include "svg/xml/prescan.hpp"

namespace CONIFY_NAMESPACE {

constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";

// An index into Tree::elements.
using ElementId = int;
constexpr ElementId no_element = -1;

struct Attribute {
  std::string_view name;
  std::string_view value;  // in UTF-8, with references replaced
  std::string_view raw;    // between the quotes in the text
  bool known = true;       // false if it refers to an entity whose value is not in the file
  bool xlink = false;
};

struct Element {
  std::string_view qualified_name;  // in the start tag in the text
  std::string_view name;            // without the prefix
  bool is_svg = false;
  int line = 0;
  ElementId parent = no_element, previous = no_element;
  ElementId end = 0;  // one past its last descendant; also its next sibling, if it has one
  TagSpan span;
  std::size_t first_attribute = 0, attribute_count = 0;

  bool is(std::string_view svg_name) const { return is_svg && name == svg_name; }
};

// The text must outlive the tree.
class Tree {
 public:
  explicit Tree(std::string_view text);
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;

  std::string_view text() const { return text_; }
  ElementId size() const { return static_cast<ElementId>(elements_.size()); }
  const Element& operator[](ElementId id) const { return elements_[id]; }

  std::span<const Attribute> attributes(ElementId id) const {
    return std::span(attributes_)
        .subspan(elements_[id].first_attribute, elements_[id].attribute_count);
  }
  const Attribute* find(ElementId id, std::string_view name) const;
  // An attribute that the DOCTYPE supplies is not.
  bool is_in_tag(const Attribute& attribute, ElementId id) const {
    return attribute.name.data() > (*this)[id].name.data();
  }
  // Empty if it is absent.
  std::string_view value(ElementId id, std::string_view name) const;
  // href, or else xlink:href.
  std::string_view link(ElementId id) const;

  // The first element with this id, or that "#id" points to; else no_element.
  ElementId with_id(std::string_view id) const;
  ElementId target(std::string_view url) const;

  // The character data in an element, and whether all of it is in the file.
  std::pair<std::string, bool> content(ElementId id) const;
  // The same between two offsets of the text.
  std::pair<std::string, bool> characters(std::size_t begin, std::size_t end) const;

  template <class Visit>
  void for_each_child(ElementId id, Visit visit) const {
    for (ElementId child = id + 1; child < elements_[id].end; child = elements_[child].end)
      visit(child);
  }

  std::string_view root_namespace() const { return root_namespace_; }
  const Prescan& prolog() const { return prolog_; }

 private:
  class Builder;

  std::string_view text_, root_namespace_;
  Prescan prolog_;
  std::vector<Element> elements_;
  std::vector<Attribute> attributes_;
  std::deque<std::string> decoded_;
  std::unordered_map<std::string_view, ElementId> ids_;
};

}  // namespace CONIFY_NAMESPACE
