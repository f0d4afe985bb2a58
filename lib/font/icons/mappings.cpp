#include "font/icons/mappings.hpp"

#include "font/sfnt/bytes.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::int64_t largest_field = 0xFFFF;

template <class Items>
std::int64_t count_of(const Items& items) {
  return static_cast<std::int64_t>(items.size());
}

void require_field(std::int64_t value, const std::string& what) {
  if (value >= largest_field)
    throw Error(Code::past_limit, "the font has too many " + what + " for TrueType's tables");
}

// Codes and glyphs that both count up.
struct CodeRange {
  std::int64_t first, last, glyph;
};

std::vector<CodeRange> code_ranges(const std::map<char32_t, GlyphId>& glyphs, char32_t end) {
  std::vector<CodeRange> all;
  for (const auto& [code, glyph] : glyphs) {
    if (code >= end) break;
    if (all.empty() || all.back().last + 1 != code ||
        all.back().glyph + code - all.back().first != glyph)
      all.push_back({code, code, glyph});
    all.back().last = code;
  }
  return all;
}

std::string cmap_format_4(std::vector<CodeRange> all) {
  all.push_back({largest_field, largest_field, 0});
  const std::int64_t count = count_of(all), length = 16 + 8 * count;
  require_field(length, "scattered code points");
  const int levels = std::ilogb(static_cast<double>(count));
  std::string out;
  put_u16s(out, {4, length, 0, 2 * count, 2 << levels, levels, 2 * count - (2 << levels)});
  for (const CodeRange& range : all) put(out, 2, range.last);
  put(out, 2, 0);
  for (const CodeRange& range : all) put(out, 2, range.first);
  for (const CodeRange& range : all) put(out, 2, range.glyph - range.first);
  return out.append(2 * all.size(), '\0');
}

std::string cmap_format_12(const std::vector<CodeRange>& all) {
  std::string out;
  put_u16s(out, {12, 0});
  for (const std::int64_t field : {16 + 12 * count_of(all), std::int64_t{0}, count_of(all)})
    put(out, 4, field);
  for (const CodeRange& range : all)
    for (const std::int64_t field : {range.first, range.last, range.glyph}) put(out, 4, field);
  return out;
}

// The start of a subtable, a count of parts with an offset to each, and the parts.
std::string with_parts(std::string out, const std::vector<std::string>& parts) {
  put(out, 2, parts.size());
  std::size_t offset = out.size() + 2 * parts.size();
  for (const std::string& part : parts) {
    put(out, 2, offset);
    offset += part.size();
  }
  for (const std::string& part : parts) out += part;
  return out;
}

// The records of ligatures, by their first glyph.
using LigatureSets = std::map<GlyphId, std::vector<std::string>>;

std::string ligature_subtable(const LigatureSets& sets) {
  std::string start, coverage;
  std::vector<std::string> parts;
  put_u16s(start, {1, 0});
  put_u16s(coverage, {1, count_of(sets)});
  for (const auto& [first, records] : sets) {
    put(coverage, 2, first);
    parts.push_back(with_parts({}, records));
  }
  std::string out = with_parts(start, parts);
  set_u16(out, 2, out.size());
  return out + coverage;
}

// Each is small enough for its offsets of 16 bits. In falling order, a sequence comes before those
// that it starts with.
std::vector<std::string> ligature_subtables(
    const std::map<std::vector<GlyphId>, GlyphId>& ligatures) {
  constexpr std::size_t most_bytes = 60'000, most_overhead = 8;
  std::vector<std::string> subtables;
  LigatureSets sets;
  std::size_t bytes = 0;
  for (auto each = ligatures.rbegin(); each != ligatures.rend(); ++each) {
    const auto& [sequence, glyph] = *each;
    std::string record;
    put_u16s(record, {glyph, count_of(sequence)});
    for (std::size_t i = 1; i < sequence.size(); ++i) put(record, 2, sequence[i]);
    bytes += record.size() + most_overhead;
    sets[sequence[0]].push_back(std::move(record));
    if (bytes < most_bytes && std::next(each) != ligatures.rend()) continue;
    subtables.push_back(ligature_subtable(sets));
    sets.clear();
    bytes = 0;
  }
  return subtables;
}

// Its subtables are extensions, whose offsets have 32 bits.
std::string ligature_lookup(const std::vector<std::string>& subtables) {
  constexpr int ligature_type = 4, extension_type = 7;
  constexpr std::size_t extension_size = 8;
  std::vector<std::string> extensions;
  std::string start, all;
  for (const std::string& subtable : subtables) {
    const std::size_t offset = extension_size * (subtables.size() - extensions.size()) + all.size();
    put_u16s(extensions.emplace_back(), {1, ligature_type});
    put(extensions.back(), 4, offset);
    all += subtable;
  }
  require_field(10 * count_of(subtables), "ligatures");
  put_u16s(start, {extension_type, 0});
  return with_parts(start, extensions) + all;
}

}  // namespace

std::string cmap_table(const std::map<char32_t, GlyphId>& glyphs) {
  constexpr int windows = 3, basic_plane = 1, all_planes = 10;
  constexpr char32_t end_of_unicode = 0x110000;
  const bool has_more = glyphs.rbegin()->first >= largest_field;
  const std::string basic = cmap_format_4(code_ranges(glyphs, largest_field));
  const std::size_t header_size = has_more ? 20 : 12;
  std::string out;
  put_u16s(out, {0, has_more ? 2 : 1, windows, basic_plane});
  put(out, 4, header_size);
  if (!has_more) return out + basic;
  put_u16s(out, {windows, all_planes});
  put(out, 4, header_size + basic.size());
  return out + basic + cmap_format_12(code_ranges(glyphs, end_of_unicode));
}

std::string ligature_table(const std::map<std::vector<GlyphId>, GlyphId>& ligatures) {
  constexpr int header_size = 10, script_offset = 14, feature_offset = 8, none = 0xFFFF;
  std::string scripts, features, out;
  // Both lead to one script, whose default language has feature 0.
  put(scripts, 2, 2);
  for (const char* tag : {"DFLT", "latn"}) put(scripts.append(tag), 2, script_offset);
  put_u16s(scripts, {4, 0, 0, none, 1, 0});
  // That has lookup 0.
  put(features, 2, 1);
  put_u16s(features.append("liga"), {feature_offset, 0, 1, 0});
  put_u16s(out, {1, 0, header_size, header_size + count_of(scripts),
                 header_size + count_of(scripts) + count_of(features)});
  return out + scripts + features +
         with_parts({}, {ligature_lookup(ligature_subtables(ligatures))});
}

void store_layers(const std::map<GlyphId, std::vector<LayerGlyph>>& layered, Tables& tables) {
  constexpr int header_size = 14, text_colour = 0xFFFF;
  std::map<std::uint32_t, std::int64_t> entries;
  std::string bases, layers, colours;
  for (const auto& [base, own] : layered) {
    put_u16s(bases, {base, count_of(layers) / 4, count_of(own)});
    for (const auto& [glyph, rgba] : own) {
      if (rgba && entries.emplace(*rgba, count_of(entries)).second)
        for (const int shift : {8, 16, 24, 0}) put(colours, 1, *rgba >> shift);
      put_u16s(layers, {glyph, rgba ? entries.at(*rgba) : text_colour});
    }
  }
  require_field(count_of(layers) / 4, "layers of colour");
  std::string &colr = tables["COLR"], &cpal = tables["CPAL"];
  put_u16s(colr, {0, count_of(layered), 0, header_size});
  put(colr, 4, header_size + bases.size());
  put(colr, 2, layers.size() / 4);
  colr += bases + layers;
  put_u16s(cpal, {0, count_of(entries), 1, count_of(entries), 0, header_size, 0});
  cpal += colours;
}

}  // namespace CONIFY_NAMESPACE
