#include "font/truetype/family.hpp"

#include "font/bytes.hpp"
#include "support/encoding.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::string_view what = "the name table";
constexpr unsigned macintosh = 1;

namespace id {
constexpr unsigned family = 1, style = 2, unique = 3, full = 4, postscript = 6,
                   typographic_family = 16, typographic_style = 17, compatible_full = 18,
                   cid_name = 20, wws_family = 21, postscript_prefix = 25;
}

struct Record {
  unsigned platform, encoding, language, id;
  std::string bytes;

  // The Macintosh's old encodings are edited only in their ASCII part.
  std::string text() const { return platform == macintosh ? bytes : from_utf16_big(bytes); }
};

// PostScript names are printable ASCII without spaces or delimiters.
std::string postscript_form(std::string_view name) {
  std::string out;
  for (const char c : name)
    if (c > ' ' && c < '\x7F' && !contains("[](){}<>/%", {&c, 1})) out += c;
  return out;
}

// Letters outside ASCII are spelled as numbers, so that two such families still differ.
std::string postscript_family(std::string_view family) {
  std::string out;
  while (const auto code = take_utf8(family))
    out += *code < 0x80 ? std::string(1, static_cast<char>(*code))
                        : fmt::format("{:X}", static_cast<unsigned>(*code));
  return postscript_form(out);
}

class Renamer {
 public:
  Renamer(const std::vector<Record>& records, std::string_view family)
      : records_(records), family_(family) {
    for (const Record& record : records)
      if (record.id == id::postscript && old_postscript_.empty()) {
        old_postscript_ = record.text();
        set_postscript(record);
      }
  }

  // Nothing if the record does not name the font.
  std::optional<std::string> renamed(const Record& record) const {
    const std::string old = record.text(),
                      style = sibling(record, id::typographic_style, id::style);
    const std::string old_family = sibling(record, id::typographic_family, id::family);
    const auto replaced = [&](const std::string& part, const std::string& with,
                              const std::string& otherwise) {
      const std::size_t at = part.empty() ? std::string::npos : old.find(part);
      return at == std::string::npos ? otherwise : std::string(old).replace(at, part.size(), with);
    };
    switch (record.id) {
      case id::typographic_family:
        return family_;
      case id::family:
      case id::wws_family:
        return replaced(old_family, family_, family_);
      case id::full:
      case id::compatible_full:
        return replaced(old_family, family_, family_ + ' ' + style);
      case id::unique:
        return replaced(old_postscript_, postscript_, replaced(old_family, family_, postscript_));
      case id::postscript:
        return postscript_;
      case id::cid_name:
        return replaced(old_postscript_, postscript_, postscript_);
      case id::postscript_prefix:
        return postscript_family(family_);
      default:
        return std::nullopt;
    }
  }

 private:
  // The first of two names that the font has in the record's language, or else in any.
  std::string sibling(const Record& record, unsigned preferred, unsigned otherwise) const {
    for (const bool same_language : {true, false})
      for (const unsigned wanted : {preferred, otherwise})
        for (const Record& other : records_)
          if (other.id == wanted && other.platform == record.platform &&
              (!same_language || other.language == record.language))
            return other.text();
    return {};
  }

  void set_postscript(const Record& record) {
    const std::size_t dash = old_postscript_.find('-');
    const std::string style = postscript_form(
        dash != std::string::npos ? old_postscript_.substr(dash + 1)
                                  : sibling(record, id::typographic_style, id::style));
    postscript_ = postscript_family(family_) + (style.empty() ? "" : '-' + style);
    if (postscript_.size() > 63)
      throw Error(
          Code::past_limit,
          fmt::format("the family name is too long: the PostScript name {} may have 63 characters",
                      in_quotes(postscript_)));
  }

  const std::vector<Record>& records_;
  std::string family_, old_postscript_, postscript_ = postscript_family(family_);
};

}  // namespace

std::string with_family(std::string_view name_table, std::string_view family) {
  if (as_utf8(family) != family || postscript_family(family).empty())
    throw Error(Code::invalid_argument,
                fmt::format("{} cannot be a family name", in_quotes(family)));
  ByteReader in(name_table, what);
  const unsigned version = in.u16(), count = in.u16(), storage = in.u16();
  const auto read_string = [&] {
    const std::size_t length = in.u16();
    return std::string(ByteReader(name_table, what, storage + in.u16()).take(length));
  };
  std::vector<Record> records, result;
  for (unsigned i = 0; i < count; ++i)
    records.push_back({in.u16(), in.u16(), in.u16(), in.u16(), read_string()});
  std::vector<std::string> language_tags(version == 1 ? in.u16() : 0);
  for (std::string& tag : language_tags) tag = read_string();

  const Renamer renamer(records, family);
  for (Record record : records) {
    if (const auto text = renamer.renamed(record)) {
      if (record.platform == macintosh && !ranges::all_of(*text, is_ascii)) continue;
      record.bytes =
          record.platform == macintosh ? *text : encode_text(*text, {Encoding::Units::utf16_big});
    }
    result.push_back(std::move(record));
  }

  std::string out, strings;
  const auto put_string = [&](const std::string& bytes) {
    std::size_t at = strings.find(bytes);
    if (at == std::string::npos) {
      at = strings.size();
      strings += bytes;
    }
    if (std::max(at, bytes.size()) > 0xFFFF)
      throw Error(Code::past_limit, "the new names are too long for the name table");
    put(out, 2, bytes.size());
    put(out, 2, at);
  };
  put(out, 2, version);
  put(out, 2, result.size());
  put(out, 2, 0);
  for (const Record& record : result) {
    for (const unsigned field : {record.platform, record.encoding, record.language, record.id})
      put(out, 2, field);
    put_string(record.bytes);
  }
  if (version == 1) put(out, 2, language_tags.size());
  for (const std::string& tag : language_tags) put_string(tag);
  set_u16(out, 4, out.size());
  return out + strings;
}

}  // namespace CONIFY_NAMESPACE
