// Big-endian fields of font tables. Reading past the end throws.
#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

class ByteReader {
 public:
  // `what` names the data in the message.
  ByteReader(std::string_view data, std::string_view what, std::size_t at = 0)
      : data_(data), what_(what) {
    take(at);
  }

  std::size_t offset() const { return at_; }
  bool done() const { return at_ == data_.size(); }

  std::string_view take(std::size_t count) {
    if (count > data_.size() - at_)
      throw Error(Code::damaged_font, std::string(what_) + " is cut short or damaged");
    at_ += count;
    return data_.substr(at_ - count, count);
  }

  std::uint32_t unsigned_field(std::size_t size) {
    std::uint32_t value = 0;
    for (const char byte : take(size)) value = value << 8 | static_cast<unsigned char>(byte);
    return value;
  }

  std::uint32_t u8() { return unsigned_field(1); }
  std::uint32_t u16() { return unsigned_field(2); }
  std::uint32_t u32() { return unsigned_field(4); }
  int i8() { return static_cast<int>(u8() ^ 0x80) - 0x80; }
  int i16() { return static_cast<std::int16_t>(u16()); }
  int i32() { return static_cast<std::int32_t>(u32()); }
  double fixed() { return i32() / 65536.0; }

 private:
  std::string_view data_, what_;
  std::size_t at_ = 0;
};

template <class Integer>
void put(std::string& out, int size, Integer value) {
  while (size-- > 0) out += static_cast<char>(static_cast<std::int64_t>(value) >> (8 * size));
}

inline void put_u16s(std::string& out, std::initializer_list<std::int64_t> values) {
  for (const std::int64_t value : values) put(out, 2, value);
}

inline void put_fixed(std::string& out, double value) { put(out, 4, std::llround(value * 65536)); }

template <class Integer>
void set_field(std::string& table, std::size_t at, int size, Integer value) {
  std::string field;
  put(field, size, value);
  table.replace(at, size, field);
}

template <class Integer>
void set_u16(std::string& table, std::size_t at, Integer value) {
  set_field(table, at, 2, value);
}

// Gives the bits of the mask in a 16-bit field these values.
inline void set_bits(std::string& table, std::size_t at, unsigned mask, unsigned bits) {
  set_u16(table, at, (ByteReader(table, "a table", at).u16() & ~mask) | bits);
}

}  // namespace CONIFY_NAMESPACE
