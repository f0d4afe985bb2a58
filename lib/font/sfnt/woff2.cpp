#include "font/sfnt/woff2.hpp"

#include <woff2/decode.h>
#include <woff2/encode.h>

#include "conify/result.hpp"
#include "support/limits.hpp"
#include "system/muting.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Debian's build of the library reports its sizes and failures on standard error. The one in
// conify's packages prints nothing, so their host's stream is left alone.
template <class Work>
bool silently(Work work) {
#ifndef CONIFY_BUNDLED
  const system::MutedErrors quiet;
#endif
  return work();
}

const std::uint8_t* bytes_at(std::string_view text) {
  return reinterpret_cast<const std::uint8_t*>(text.data());
}

bool pack(std::string_view truetype, [[maybe_unused]] bool quickly, std::string& packed,
          std::size_t& size) {
  auto* out = reinterpret_cast<std::uint8_t*>(packed.data());
  // The parameters hold a std::string, so they need the C++ runtime that the library is built with.
#if defined(__GLIBCXX__) || defined(CONIFY_BUNDLED)
  woff2::WOFF2Params parameters;
  parameters.brotli_quality = quickly ? 10 : 11;
  return woff2::ConvertTTFToWOFF2(bytes_at(truetype), truetype.size(), out, &size, parameters);
#else
  return woff2::ConvertTTFToWOFF2(bytes_at(truetype), truetype.size(), out, &size);
#endif
}

}  // namespace

std::string packed_as_woff2(std::string_view truetype, bool quickly) {
  std::size_t size = woff2::MaxWOFF2CompressedSize(bytes_at(truetype), truetype.size());
  std::string packed(size, '\0');
  if (!silently([&] { return pack(truetype, quickly, packed, size); }))
    throw Error(Code::damaged_font, "the font has a table that cannot be packed as WOFF2");
  packed.resize(size);
  return packed;
}

std::optional<std::string> unpacked_woff2([[maybe_unused]] std::string_view file) {
#ifndef CONIFY_BUNDLED
  // The size in the header is only a hint, since glyphs can be stored in more than one way.
  const std::size_t hint = woff2::ComputeWOFF2FinalSize(bytes_at(file), file.size());
  for (const std::size_t room : {std::min(hint, limits::woff2_bytes), limits::woff2_bytes}) {
    std::string font(room, '\0');
    woff2::WOFF2MemoryOut out(reinterpret_cast<std::uint8_t*>(font.data()), font.size());
    if (silently([&] { return woff2::ConvertWOFF2ToTTF(bytes_at(file), file.size(), &out); }))
      return font.substr(0, out.Size());
  }
#endif
  return std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
