#include "font/cff/structures.hpp"

#include <array>

#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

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

}  // namespace

CffIndex::CffIndex(ByteReader& in, std::size_t count_size) : count_(in.unsigned_field(count_size)) {
  if (count_ == 0) return;
  width_ = in.u8();
  if (width_ < 1 || width_ > 4 || count_ > 0xFFFFFF)
    throw Error(Code::damaged_font, "the CFF table is damaged");
  offsets_ = in.take((count_ + 1) * width_);
  // Offsets count from 1.
  data_ = in.take(ByteReader(offsets_, cff_table_name, count_ * width_).unsigned_field(width_) - 1);
}

std::string_view CffIndex::operator[](std::size_t i) const {
  ByteReader offsets(offsets_, cff_table_name, i * width_);
  const std::size_t start = offsets.unsigned_field(width_), end = offsets.unsigned_field(width_);
  return ByteReader(data_, cff_table_name, start - 1).take(end - start);
}

CffDictionary read_cff_dictionary(std::string_view data) {
  constexpr unsigned escape = 12, first_operand = 28;
  CffDictionary entries;
  std::vector<double> operands;
  for (ByteReader in(data, cff_table_name); !in.done();) {
    const unsigned lead = in.u8();
    if (lead >= first_operand) {
      operands.push_back(read_operand(static_cast<int>(lead), in));
    } else {
      entries[lead == escape ? lead << 8 | in.u8() : lead] = std::move(operands);
      operands.clear();
    }
  }
  return entries;
}

}  // namespace CONIFY_NAMESPACE
