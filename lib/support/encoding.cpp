#include "support/encoding.hpp"

#include <iconv.h>

#include <cstdint>

#include "conify/result.hpp"
#include "support/gzip.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

const char* encoding_of(std::string_view bytes) {
  // Without a mark, the first two characters are ASCII in every format that is read.
  const auto has_zeros = [&](std::size_t at) {
    return bytes.size() >= 4 && bytes[at] == 0 && bytes[at + 2] == 0 && bytes[1 - at] != 0;
  };
  if (bytes.starts_with("\xFF\xFE") || has_zeros(1)) return "UTF-16LE";
  return bytes.starts_with("\xFE\xFF") || has_zeros(0) ? utf16_big : nullptr;
}

}  // namespace

Transcoded transcode(std::string_view text, const char* from, const char* to) {
  // The longest character of any encoding, for the shortest of any other.
  constexpr std::size_t most_growth = 4;
  std::string out(most_growth * text.size(), '\0');
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw Error(Code::bad_encoding,
                "the encoding " + in_quotes(from) + " is not known; save the file as UTF-8");
  char *read = const_cast<char*>(text.data()), *written = out.data();
  std::size_t unread = text.size(), room = out.size();
  iconv(converter, &read, &unread, &written, &room);
  // Some code pages hold back a letter, in case an accent follows.
  iconv(converter, nullptr, nullptr, &written, &room);
  iconv_close(converter);
  return {out.substr(0, out.size() - room), unread == 0};
}

DecodedText decode_text(std::string bytes) {
  if (is_gzip(bytes)) bytes = gunzip(bytes);
  const std::string_view start = std::string_view(bytes).substr(0, 4);
  if (start == std::string_view("\xFF\xFE\0\0", 4) || start == std::string_view("\0\0\xFE\xFF", 4))
    throw Error(Code::bad_encoding, "UTF-32 is not supported; save the file as UTF-8");
  const char* encoding = encoding_of(bytes);
  if (encoding == nullptr) return {std::move(bytes)};
  auto [text, is_whole] = transcode(bytes, encoding);
  if (!is_whole)
    throw Error(Code::bad_encoding, "the UTF-16 text is cut short or damaged",
                LineCounter(text).line_at(text.size()));
  return {std::move(text), encoding};
}

std::string decode_start(std::string_view bytes) {
  std::string text = is_gzip(bytes) ? gunzip_start(bytes, 16 * bytes.size()) : std::string(bytes);
  if (const char* encoding = encoding_of(text)) text = transcode(text, encoding).text;
  return std::string(without_byte_order_mark(text));
}

}  // namespace CONIFY_NAMESPACE
