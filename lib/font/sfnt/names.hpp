// The name table.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

namespace name_id {
constexpr unsigned family = 1, style = 2, unique = 3, full = 4, postscript = 6,
                   typographic_family = 16, typographic_style = 17, compatible_full = 18,
                   cid_name = 20, wws_family = 21, wws_style = 22, postscript_prefix = 25;
constexpr unsigned first_own = 256;  // from here on, a font gives names their meaning itself
}  // namespace name_id

struct NameRecord {
  static constexpr unsigned macintosh = 1, windows = 3, english = 0x409;

  unsigned platform, encoding, language, id;
  std::string bytes;

  // The Macintosh's old encodings are understood only in their ASCII part.
  std::string text() const;
};

struct Names {
  unsigned version = 0;
  std::vector<NameRecord> records;
  std::vector<std::string> language_tags;
};

// An absent table has no names.
Names read_names(std::string_view table);
std::string name_table(const Names& names);

// In English if the font has it so; empty if it has none.
std::string find_name(const Names& names, unsigned id);

// The typographic style if the font has one, else the plain one.
unsigned style_name_id(const Names& names);

void add_name(Names& names, unsigned id, std::string_view text,
              unsigned language = NameRecord::english);

// Adds the text under an id that is free for the font's own use, and returns that.
unsigned add_own_name(Names& names, std::string_view text);

// Printable ASCII without spaces or delimiters. Other letters are spelled as numbers, so that two
// such names still differ.
std::string postscript_form(std::string_view name);

constexpr std::size_t longest_postscript_name = 63;

}  // namespace CONIFY_NAMESPACE
