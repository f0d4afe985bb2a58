#include "support/encoding.hpp"

#include <utility>

#include "conify/result.hpp"
#include "support/gzip.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using Units = Encoding::Units;

Units units_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return Units::utf16_little;
  if (bytes.starts_with("\xFE\xFF")) return Units::utf16_big;
  // Without a mark, the first two characters are ASCII in every format that is read.
  if (bytes.size() < 4) return Units::bytes;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return Units::utf16_little;
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return Units::utf16_big;
  return Units::bytes;
}

// Stops at the first fault, and returns whether there was none.
bool from_utf16(std::string_view bytes, Units units, std::string& out) {
  const std::size_t high = units == Units::utf16_big ? 0 : 1;
  const auto unit = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return 0;
    return static_cast<unsigned char>(bytes[at + high]) << 8 |
           static_cast<unsigned char>(bytes[at + 1 - high]);
  };
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (is_surrogate(code)) {
      at += 2;
      const auto whole = from_surrogates(code, unit(at));
      if (!whole) return false;
      code = *whole;
    }
    append_utf8(out, code);
  }
  return bytes.size() % 2 == 0;
}

std::string to_utf16(std::string_view text, Units units) {
  std::string out;
  out.reserve(2 * text.size());
  const auto put = [&](char32_t unit) {
    out += static_cast<char>(units == Units::utf16_big ? unit >> 8 : unit);
    out += static_cast<char>(units == Units::utf16_big ? unit : unit >> 8);
  };
  while (const auto code = take_utf8(text)) {
    if (*code >= 0x10000) put(0xD800 + ((*code - 0x10000) >> 10));
    put(*code >= 0x10000 ? 0xDC00 + (*code & 0x3FF) : *code);
  }
  return out;
}

}  // namespace

DecodedText decode_text(std::string bytes) {
  Encoding encoding;
  encoding.gzip = is_gzip(bytes);
  if (encoding.gzip) bytes = gunzip(bytes);
  const std::string_view start = std::string_view(bytes).substr(0, 4);
  if (start == std::string_view("\xFF\xFE\0\0", 4) || start == std::string_view("\0\0\xFE\xFF", 4))
    throw Error(Code::bad_encoding, "UTF-32 is not supported; save the file as UTF-8");
  encoding.units = units_of(bytes);
  if (encoding.units == Units::bytes) return {std::move(bytes), encoding};
  std::string text;
  if (!from_utf16(bytes, encoding.units, text))
    throw Error(Code::bad_encoding, "the UTF-16 text is cut short or damaged",
                LineCounter(text).line_at(text.size()));
  return {std::move(text), encoding};
}

std::string encode_text(std::string text, Encoding encoding) {
  if (encoding.units != Units::bytes) text = to_utf16(text, encoding.units);
  return encoding.gzip ? gzip(text) : text;
}

std::string from_utf16_big(std::string_view bytes) {
  std::string text;
  from_utf16(bytes, Units::utf16_big, text);
  return text;
}

std::string decode_start(std::string_view bytes) {
  std::string text = is_gzip(bytes) ? gunzip_start(bytes, 16 * bytes.size()) : std::string(bytes);
  if (const Units units = units_of(text); units != Units::bytes)
    from_utf16(std::exchange(text, {}), units, text);
  if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
  return text;
}

}  // namespace CONIFY_NAMESPACE
