#include "font/cff_dictionaries.hpp"

#include <array>
#include <map>

#include "font/bytes.hpp"
#include "geometry/plane.hpp"
#include "support/scanner.hpp"

namespace conify {
namespace {

constexpr std::string_view table_name = "the CFF table";
constexpr unsigned escape = 12, font_matrix = 0xC07, subfont_array = 0xC24, subfont_select = 0xC25;

using Dictionary = std::map<unsigned, std::vector<double>>;

std::vector<std::string_view> read_index(ByteReader& in) {
  const std::size_t count = in.u16();
  std::vector<std::string_view> items;
  if (count == 0) return items;
  const std::size_t width = in.u8();
  std::vector<std::size_t> offsets(count + 1);
  for (std::size_t& offset : offsets) offset = in.unsigned_field(width);
  for (std::size_t i = 0; i < count; ++i) items.push_back(in.take(offsets[i + 1] - offsets[i]));
  return items;
}

double read_real(ByteReader& in) {
  constexpr std::array<std::string_view, 15> spelling{"0", "1", "2", "3", "4",  "5", "6", "7",
                                                      "8", "9", ".", "E", "E-", "",  "-"};
  for (std::string text;;) {
    const unsigned byte = in.u8();
    for (const unsigned nibble : {byte >> 4, byte & 15}) {
      if (nibble == 15) return parse_number(text).value_or(0);
      text += spelling[nibble];
    }
  }
}

double read_operand(int lead, ByteReader& in) {
  if (lead == 28) return in.i16();
  if (lead == 29) return static_cast<std::int32_t>(in.u32());
  if (lead == 30) return read_real(in);
  if (lead < 247) return lead - 139;
  const double next = in.u8();
  return lead < 251 ? (lead - 247) * 256 + next + 108 : (251 - lead) * 256 - next - 108;
}

Dictionary read_dictionary(std::string_view data) {
  Dictionary entries;
  std::vector<double> operands;
  for (ByteReader in(data, table_name); !in.done();) {
    const unsigned lead = in.u8();
    if (lead >= 28) {
      operands.push_back(read_operand(static_cast<int>(lead), in));
    } else {
      entries[lead == escape ? lead << 8 | in.u8() : lead] = std::move(operands);
      operands.clear();
    }
  }
  return entries;
}

std::optional<Affine> matrix_in(Dictionary& dictionary) {
  const std::vector<double>& v = dictionary[font_matrix];
  return v.size() == 6 ? std::optional(Affine{v[0], v[1], v[2], v[3], v[4], v[5]}) : std::nullopt;
}

// 1/em is stored with few digits; what is meant as no change must be none.
Affine tidied(const Affine& m) {
  const bool plain = std::abs(m.a - 1) < 1e-3 && m == scaling(m.a, m.a);
  return plain ? Affine{} : m;
}

ByteReader reader_at(std::string_view cff, const std::vector<double>& operands) {
  return {cff, table_name, static_cast<std::size_t>(std::clamp(operands.front(), 0.0, 4e9))};
}

// A hinted font has alignment zones or standard stems in its private dictionary.
bool is_hinted(std::string_view cff, Dictionary& font) {
  constexpr unsigned private_place = 18, blue_values = 6, horizontal_stem = 10, vertical_stem = 11;
  const std::vector<double>& place = font[private_place];
  if (place.size() != 2) return false;
  Dictionary hints =
      read_dictionary(reader_at(cff, {place[1]}).take(reader_at(cff, place).offset()));
  return !hints[blue_values].empty() || !hints[horizontal_stem].empty() ||
         !hints[vertical_stem].empty();
}

std::vector<unsigned char> read_selection(ByteReader in, unsigned glyph_count) {
  if (in.u8() == 0) {
    const std::string_view each = in.take(glyph_count);
    return {each.begin(), each.end()};
  }
  std::vector<unsigned char> selection;
  unsigned ranges = in.u16();
  for (in.u16(); ranges > 0; --ranges) {
    const auto subfont = static_cast<unsigned char>(in.u8());
    selection.resize(in.u16(), subfont);
  }
  return selection;
}

}  // namespace

CffDictionaries::CffDictionaries(std::string_view cff, unsigned glyph_count, double em) {
  ByteReader in(cff, table_name, ByteReader(cff, table_name, 2).u8());
  read_index(in);
  const std::vector<std::string_view> fonts = read_index(in);
  if (fonts.empty()) throw Error("the CFF table holds no font");
  Dictionary top = read_dictionary(fonts[0]);
  // A matrix maps to an em of 1. The default one stands for font units, whatever the em is.
  const Affine standard = scaling(0.001, 0.001), given = matrix_in(top).value_or(standard);
  const Affine outer = given == standard ? Affine{} : scaling(em, em) * given;
  matrices_ = {tidied(outer)};
  has_hints_ = is_hinted(cff, top);
  if (top[subfont_array].empty() || top[subfont_select].empty()) return;

  matrices_.clear();
  ByteReader array = reader_at(cff, top[subfont_array]);
  for (const std::string_view data : read_index(array)) {
    Dictionary subfont = read_dictionary(data);
    has_hints_ = has_hints_ || is_hinted(cff, subfont);
    const Affine both = outer * matrix_in(subfont).value_or(Affine{});
    // Either level may hold the division by the em; if both do, it counts once.
    matrices_.push_back(tidied(magnification(both) < 0.02 ? scaling(em, em) * both : both));
  }
  subfont_ = read_selection(reader_at(cff, top[subfont_select]), glyph_count);
  if (matrices_.empty() ||
      std::ranges::any_of(subfont_, [&](unsigned i) { return i >= matrices_.size(); }))
    throw Error("the CFF table selects a subfont that it does not have");
}

}  // namespace conify
