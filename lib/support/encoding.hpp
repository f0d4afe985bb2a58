// From a text file's bytes to text in which ASCII is ASCII, and back.
#pragma once

#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// iconv's names.
inline constexpr const char *utf8 = "UTF-8", *utf16_big = "UTF-16BE";

struct Transcoded {
  std::string text;  // as far as it was valid
  bool is_whole;
};

// Throws if an encoding is not known.
Transcoded transcode(std::string_view text, const char* from, const char* to = utf8);

struct DecodedText {
  std::string text;  // a byte order mark stays, as UTF-8's
  // Null for UTF-8 and the code pages. Their bytes pass through, so that a file keeps them.
  const char* encoding = nullptr;
};

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr std::string_view without_byte_order_mark(std::string_view text) {
  return text.substr(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
}

DecodedText decode_text(std::string bytes);

// As much of the start of a file's text as these first bytes give, without a byte order mark.
std::string decode_start(std::string_view bytes);

}  // namespace CONIFY_NAMESPACE
