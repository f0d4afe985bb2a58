#include "font/truetype/family.hpp"

#include <utility>

#include "conify/result.hpp"
#include "font/sfnt/names.hpp"
#include "support/diagnostics.hpp"
#include "support/encoding.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

class Renamer {
 public:
  Renamer(const std::vector<NameRecord>& records, std::string_view family)
      : records_(records), family_(family) {
    for (const NameRecord& record : records)
      if (record.id == name_id::postscript && old_postscript_.empty()) {
        old_postscript_ = record.text();
        set_postscript(record);
      }
  }

  // Nothing if the record does not name the font.
  std::optional<std::string> renamed(const NameRecord& record) const {
    const std::string old = record.text(),
                      style = sibling(record, name_id::typographic_style, name_id::style);
    const std::string old_family = sibling(record, name_id::typographic_family, name_id::family);
    const auto replaced = [&](const std::string& part, const std::string& with,
                              const std::string& otherwise) {
      const std::size_t at = part.empty() ? std::string::npos : old.find(part);
      return at == std::string::npos ? otherwise : std::string(old).replace(at, part.size(), with);
    };
    switch (record.id) {
      case name_id::typographic_family:
        return family_;
      case name_id::family:
      case name_id::wws_family:
        return replaced(old_family, family_, family_);
      case name_id::full:
      case name_id::compatible_full:
        return replaced(old_family, family_, family_ + ' ' + style);
      case name_id::unique:
        return replaced(old_postscript_, postscript_, replaced(old_family, family_, postscript_));
      case name_id::postscript:
        return postscript_;
      case name_id::cid_name:
        return replaced(old_postscript_, postscript_, postscript_);
      case name_id::postscript_prefix:
        return replaced(postscript_form(old_family), postscript_form(family_),
                        postscript_form(family_));
      default:
        return std::nullopt;
    }
  }

 private:
  // The first of two names that the font has in the record's language, or else in any.
  std::string sibling(const NameRecord& record, unsigned preferred, unsigned otherwise) const {
    for (const bool same_language : {true, false})
      for (const unsigned wanted : {preferred, otherwise})
        for (const NameRecord& other : records_)
          if (other.id == wanted && other.platform == record.platform &&
              (!same_language || other.language == record.language))
            return other.text();
    return {};
  }

  // What follows the old family may tell fonts apart, as an optical size does.
  void set_postscript(const NameRecord& record) {
    const std::size_t dash = old_postscript_.find('-');
    const std::string stem = old_postscript_.substr(0, dash);
    const std::string old_family =
        postscript_form(sibling(record, name_id::typographic_family, name_id::family));
    const std::string style = postscript_form(
        dash != std::string::npos ? old_postscript_.substr(dash + 1)
                                  : sibling(record, name_id::typographic_style, name_id::style));
    const bool has_more =
        dash != std::string::npos && !old_family.empty() && stem.starts_with(old_family);
    postscript_ = postscript_form(family_) +
                  postscript_form(has_more ? stem.substr(old_family.size()) : "") +
                  (style.empty() ? "" : '-' + style);
    if (postscript_.size() > longest_postscript_name)
      throw Error(
          Code::past_limit,
          fmt::format("the family name is too long: the PostScript name {} may have 63 characters",
                      in_quotes(postscript_)));
  }

  const std::vector<NameRecord>& records_;
  std::string family_, old_postscript_, postscript_ = postscript_form(family_);
};

}  // namespace

std::string with_family(std::string_view table, std::string_view family) {
  if (as_utf8(family) != family || postscript_form(family).empty())
    throw Error(Code::invalid_argument,
                fmt::format("{} cannot be a family name", in_quotes(family)));
  Names names = read_names(table);
  const std::vector<NameRecord> old = std::exchange(names.records, {});
  const Renamer renamer(old, family);
  for (NameRecord record : old) {
    if (const auto text = renamer.renamed(record)) {
      const bool is_mac = record.platform == NameRecord::macintosh;
      if (is_mac && !ranges::all_of(*text, is_ascii)) continue;
      record.bytes = is_mac ? *text : transcode(*text, utf8, utf16_big).text;
    }
    names.records.push_back(std::move(record));
  }
  return name_table(names);
}

void warn_of_long_family(std::string_view old_table, std::string_view table,
                         std::vector<Diagnostic>& warnings) {
  constexpr std::size_t longest = 31;  // in UTF-16 units, as Windows counts
  if (table == old_table) return;
  const std::string family = find_name(read_names(table), name_id::family);
  const std::size_t length = transcode(family, utf8, utf16_big).text.size() / 2;
  if (length > longest && family != find_name(read_names(old_table), name_id::family))
    warnings.push_back(coded(
        Code::long_name,
        fmt::format("the family name {} has {} characters, and programs on Windows take only {}; "
                    "choose a shorter one with --family",
                    in_quotes(family), length, longest)));
}

}  // namespace CONIFY_NAMESPACE
