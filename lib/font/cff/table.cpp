#include "font/cff/table.hpp"

#include <array>

#include "geometry/plane.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

namespace key {
constexpr unsigned blue_values = 6, horizontal_stem = 10, vertical_stem = 11, charset = 15,
                   charstrings = 17, private_place = 18, subroutines = 19, blend = 22,
                   variation_store = 24, font_matrix = 0xC07, subfont_array = 0xC24,
                   subfont_select = 0xC25;
}

std::optional<Affine> matrix_in(CffDictionary& dictionary) {
  const std::vector<double>& v = dictionary[key::font_matrix];
  return v.size() == 6 ? std::optional(Affine{v[0], v[1], v[2], v[3], v[4], v[5]}) : std::nullopt;
}

// 1/em is stored with few digits; what is meant as no change must be none.
Affine tidied(const Affine& m) {
  const bool plain = std::abs(m.a - 1) < 1e-3 && m == scaling(m.a, m.a);
  return plain ? Affine{} : m;
}

std::size_t as_size(double operand) {
  return static_cast<std::size_t>(std::clamp(operand, 0.0, 4e9));
}

std::vector<std::vector<unsigned>> read_blends(std::string_view store, std::size_t regions) {
  ByteReader header(store, cff_table_name, 6);
  std::vector<std::vector<unsigned>> blends(header.u16());
  constexpr unsigned most_regions = 512;  // what the stack of a charstring holds
  for (std::vector<unsigned>& blend : blends) {
    ByteReader data(store, cff_table_name, header.u32());
    data.take(4);
    for (unsigned count = data.u16(); count > 0; --count) {
      const unsigned region = data.u16();
      if (region >= regions || count > most_regions)
        throw Error(Code::damaged_font, "the CFF table's variations are damaged");
      blend.push_back(region);
    }
  }
  return blends;
}

// The standard strings start with the names of the standard encoding's characters, in its order.
unsigned standard_string(unsigned code) {
  constexpr std::array<std::array<unsigned, 2>, 14> runs{{{32, 126},
                                                          {161, 175},
                                                          {177, 180},
                                                          {182, 189},
                                                          {191, 191},
                                                          {193, 200},
                                                          {202, 203},
                                                          {205, 208},
                                                          {225, 225},
                                                          {227, 227},
                                                          {232, 235},
                                                          {241, 241},
                                                          {245, 245},
                                                          {248, 251}}};
  unsigned string = 1;
  for (const auto& [first, last] : runs) {
    if (code >= first && code <= last) return string + code - first;
    string += last - first + 1;
  }
  return 0;
}

}  // namespace

CffTable::CffTable(std::string_view table, double em)
    : table_(table), count_size_(table.starts_with('\2') ? 4 : 2) {
  CffDictionary top = read_top();
  if (top[key::charstrings].empty())
    throw Error(Code::damaged_font, "the CFF table holds no outlines");
  charstrings_ = index_at(top[key::charstrings][0]);
  if (!top[key::charset].empty()) charset_ = top[key::charset][0];
  // The store follows its length, which is too short a number for large ones.
  if (is_cff2() && !top[key::variation_store].empty()) {
    const std::string_view store =
        table.substr(reader_at(top[key::variation_store][0] + 2).offset());
    regions_ = read_regions(store, cff_table_name);
    blends_ = read_blends(store, regions_.size());
  }

  // A matrix maps to an em of 1. The default one stands for font units, whatever the em is.
  const Affine standard = scaling(0.001, 0.001), given = matrix_in(top).value_or(standard);
  const Affine outer = given == standard ? Affine{} : scaling(em, em) * given;
  if (top[key::subfont_array].empty()) {
    add_subfont(top, outer);
    return;
  }
  const CffIndex array = index_at(top[key::subfont_array][0]);
  for (std::size_t i = 0; i < array.size(); ++i) {
    CffDictionary subfont = read_cff_dictionary(array[i]);
    const Affine both = outer * matrix_in(subfont).value_or(Affine{});
    // Either level may hold the division by the em; if both do, it counts once.
    add_subfont(subfont, magnification(both) < 0.02 ? scaling(em, em) * both : both);
  }
  if (!top[key::subfont_select].empty()) read_selection(reader_at(top[key::subfont_select][0]));
  if (subfonts_.empty() ||
      ranges::any_of(selection_, [&](unsigned i) { return i >= subfonts_.size(); }))
    throw Error(Code::damaged_font, "the CFF table selects a subfont that it does not have");
}

ByteReader CffTable::reader_at(double offset) const {
  return {table_, cff_table_name, as_size(offset)};
}

CffIndex CffTable::index_at(double offset) const {
  ByteReader in = reader_at(offset);
  return {in, count_size_};
}

CffDictionary CffTable::read_top() {
  ByteReader header = reader_at(2);
  ByteReader in = reader_at(header.u8());
  std::string_view top;
  if (is_cff2()) {
    top = in.take(header.u16());
  } else {
    [[maybe_unused]] const CffIndex names(in, count_size_);
    const CffIndex fonts(in, count_size_);
    if (fonts.size() == 0) throw Error(Code::damaged_font, "the CFF table holds no font");
    top = fonts[0];
    [[maybe_unused]] const CffIndex strings(in, count_size_);
  }
  global_subroutines_ = CffIndex(in, count_size_);
  return read_cff_dictionary(top);
}

void CffTable::add_subfont(CffDictionary& font, const Affine& matrix) {
  Subfont& subfont = subfonts_.emplace_back(Subfont{tidied(matrix)});
  const std::vector<double>& place = font[key::private_place];  // its size and offset
  if (place.size() != 2) return;
  CffDictionary own = read_cff_dictionary(reader_at(place[1]).take(as_size(place[0])));
  if (!own[key::subroutines].empty() && own[key::subroutines][0] != 0)
    subfont.subroutines = index_at(place[1] + own[key::subroutines][0]);
  if (!own[key::blend].empty()) subfont.blend = as_size(own[key::blend][0]);
  // A hinted font has alignment zones or standard stems.
  for (const unsigned hint : {key::blue_values, key::horizontal_stem, key::vertical_stem})
    has_hints_ = has_hints_ || !own[hint].empty();
}

void CffTable::read_selection(ByteReader in) {
  const unsigned format = in.u8();
  if (format == 0) {
    for (const char subfont : in.take(charstrings_.size()))
      selection_.push_back(static_cast<unsigned char>(subfont));
    return;
  }
  // Ranges: each has its subfont, and the first glyph of the next.
  const std::size_t glyph_size = format == 4 ? 4 : 2;
  unsigned ranges = in.unsigned_field(glyph_size);
  for (in.take(glyph_size); ranges > 0; --ranges) {
    const auto subfont = static_cast<std::uint16_t>(in.unsigned_field(glyph_size / 2));
    selection_.resize(std::min<std::size_t>(in.unsigned_field(glyph_size), charstrings_.size()),
                      subfont);
  }
}

std::optional<unsigned> CffTable::standard_glyph(unsigned code) const {
  const unsigned wanted = standard_string(code);
  // In place of an offset, 0 stands for the standard strings in order, and 1 and 2 for expert sets.
  if (charset_ <= 2 || wanted == 0)
    return charset_ == 0 && wanted > 0 && wanted < charstrings_.size() ? std::optional(wanted)
                                                                       : std::nullopt;
  ByteReader in = reader_at(charset_);
  // The format is also the size of the count that follows the first string of each run.
  const unsigned format = in.u8();
  for (unsigned glyph = 1; glyph < charstrings_.size() && format <= 2;) {
    const unsigned first = in.u16(), more = in.unsigned_field(format);
    if (wanted >= first && wanted <= first + more) return glyph + wanted - first;
    glyph += more + 1;
  }
  return std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
