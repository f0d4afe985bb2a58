// From a text file's bytes to text in which ASCII is ASCII, and back.
#pragma once

#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

struct Encoding {
  enum class Units { bytes, utf16_little, utf16_big };
  Units units = Units::bytes;  // UTF-8 and the code pages pass through as bytes
  bool gzip = false;
};

struct DecodedText {
  std::string text;  // a byte order mark stays, as UTF-8's
  Encoding encoding;
};

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr std::string_view without_byte_order_mark(std::string_view text) {
  return text.substr(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
}

DecodedText decode_text(std::string bytes);
std::string encode_text(std::string text, Encoding encoding);

// As far as it is valid.
std::string from_utf16_big(std::string_view bytes);

// As much of the start of a file's text as these first bytes give, without a byte order mark.
std::string decode_start(std::string_view bytes);

}  // namespace CONIFY_NAMESPACE
