// A pass over the raw text before tinyxml2 sees it. It enforces the limits, refuses the malformed
// XML that tinyxml2 would accept, and takes out the parts that tinyxml2 would misread.
#pragma once

#include <vector>

#include "svg/xml/entities.hpp"

namespace CONIFY_NAMESPACE {

// Offsets into the text. An element that closes itself has content_end == 0.
struct TagSpan {
  std::size_t begin = 0, content_begin = 0, content_end = 0;
};

// An attribute value that the DOCTYPE supplies.
struct AttributeDefault {
  std::string_view element, name, value;
};

struct Prescan {
  // The text with spaces for the byte order mark, processing instructions and DOCTYPE.
  std::string blanked;
  std::vector<TagSpan> tags;  // one for each element, in document order
  // tinyxml2 reads under 100 levels at a time. These elements, at every 64th level and in document
  // order, have their content parsed apart.
  std::vector<int> cuts;
  Entities entities;
  std::vector<AttributeDefault> defaults;
  bool links_style_sheet = false;
  std::string code_page;  // the encoding that it declares, unless that is one of Unicode's

  // A part of the text, in UTF-8.
  std::string decoded(std::string_view part) const;
};

Prescan prescan(std::string_view text);

// The qualified name of the root element, "" if the text is not XML, or nothing if it ends first.
std::optional<std::string_view> root_name(std::string_view text);

}  // namespace CONIFY_NAMESPACE
