#include "font/sfnt/names.hpp"

#include <algorithm>
#include <tuple>

#include "font/sfnt/bytes.hpp"
#include "support/encoding.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

std::string NameRecord::text() const {
  return platform == macintosh ? bytes : transcode(bytes, utf16_big).text;
}

Names read_names(std::string_view table) {
  constexpr std::string_view what = "the name table";
  if (table.empty()) return {};
  ByteReader in(table, what);
  Names names;
  names.version = in.u16();
  const unsigned count = in.u16(), storage = in.u16();
  const auto read_string = [&] {
    const std::size_t length = in.u16();
    return std::string(ByteReader(table, what, storage + in.u16()).take(length));
  };
  for (unsigned i = 0; i < count; ++i)
    names.records.push_back({in.u16(), in.u16(), in.u16(), in.u16(), read_string()});
  names.language_tags.resize(names.version == 1 ? in.u16() : 0);
  for (std::string& tag : names.language_tags) tag = read_string();
  return names;
}

std::string name_table(const Names& names) {
  std::string out, strings;
  const auto put_string = [&](const std::string& bytes) {
    std::size_t at = strings.find(bytes);
    if (at == std::string::npos) {
      at = strings.size();
      strings += bytes;
    }
    if (std::max({at, bytes.size(), out.size() + 4}) > 0xFFFF)
      throw Error(Code::past_limit, "the new names are too long for the name table");
    put(out, 2, bytes.size());
    put(out, 2, at);
  };
  std::vector<NameRecord> records = names.records;
  std::stable_sort(records.begin(), records.end(), [](const NameRecord& a, const NameRecord& b) {
    return std::tie(a.platform, a.encoding, a.language, a.id) <
           std::tie(b.platform, b.encoding, b.language, b.id);
  });
  put(out, 2, names.version);
  put(out, 2, records.size());
  put(out, 2, 0);
  for (const NameRecord& record : records) {
    put_u16s(out, {record.platform, record.encoding, record.language, record.id});
    put_string(record.bytes);
  }
  if (names.version == 1) put(out, 2, names.language_tags.size());
  for (const std::string& tag : names.language_tags) put_string(tag);
  set_u16(out, 4, out.size());
  return out + strings;
}

std::string find_name(const Names& names, unsigned id) {
  const NameRecord* found = nullptr;
  for (const NameRecord& record : names.records)
    if (record.id == id && (found == nullptr || record.language == NameRecord::english))
      found = &record;
  return found == nullptr ? "" : as_utf8(found->text());
}

unsigned style_name_id(const Names& names) {
  return find_name(names, name_id::typographic_style).empty() ? name_id::style
                                                              : name_id::typographic_style;
}

void add_name(Names& names, unsigned id, std::string_view text, unsigned language) {
  constexpr unsigned unicode = 1;
  names.records.push_back(
      {NameRecord::windows, unicode, language, id, transcode(text, utf8, utf16_big).text});
}

unsigned add_own_name(Names& names, std::string_view text) {
  constexpr unsigned last = 32767;
  unsigned id = name_id::first_own;
  for (const NameRecord& record : names.records) id = std::max(id, record.id + 1);
  if (id > last) throw Error(Code::past_limit, "the name table has no room for another name");
  add_name(names, id, text);
  return id;
}

std::string postscript_form(std::string_view name) {
  std::string out;
  while (const auto code = take_utf8(name)) {
    const char c = static_cast<char>(*code);
    if (*code >= 0x80) {
      out += fmt::format("{:X}", static_cast<unsigned>(*code));
    } else if (c > ' ' && c < '\x7F' && !contains("[](){}<>/%", {&c, 1})) {
      out += c;
    }
  }
  return out;
}

}  // namespace CONIFY_NAMESPACE
