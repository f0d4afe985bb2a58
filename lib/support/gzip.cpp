#include "support/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>

#include "conify/result.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr int gzip_window = 16 + MAX_WBITS;

z_stream reading(std::string_view bytes) {
  z_stream stream{};
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  return stream;
}

// Appends until the end, a fault, or more than `most` bytes; returns zlib's last status.
int inflate_into(std::string_view bytes, std::size_t most, std::string& out) {
  z_stream stream = reading(bytes);
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::array<char, 16384> buffer;
  int status = Z_OK;
  while (status == Z_OK && out.size() <= most) {
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    status = inflate(&stream, Z_NO_FLUSH);
    out.append(buffer.data(), buffer.size() - stream.avail_out);
    // A gzip file may be several, end to end.
    if (status == Z_STREAM_END && is_gzip(bytes.substr(bytes.size() - stream.avail_in)))
      status = inflateReset(&stream);
  }
  return status;
}

}  // namespace

std::string gunzip(std::string_view bytes) {
  std::string text;
  const int status = inflate_into(bytes, limits::file_bytes, text);
  if (text.size() > limits::file_bytes)
    throw Error(Code::past_limit, fmt::format("unzipped, the file is past the size limit of {} MiB",
                                              limits::file_bytes >> 20));
  if (status != Z_STREAM_END)
    throw Error(Code::bad_encoding, "the gzip data is cut short or damaged");
  return text;
}

std::string gunzip_start(std::string_view bytes, std::size_t most) {
  std::string text;
  inflate_into(bytes, std::min(most, limits::file_bytes), text);
  return text;
}

std::string gzip(std::string_view text) {
  z_stream stream = reading(text);
  if (deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY) !=
      Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, deflateEnd);
  std::string out(deflateBound(&stream, text.size()), '\0');
  stream.next_out = reinterpret_cast<Bytef*>(out.data());
  stream.avail_out = static_cast<uInt>(out.size());
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END || stream.total_in != text.size())
    throw Error(Code::past_limit, "the output is too large to compress");
  out.resize(stream.total_out);
  return out;
}

}  // namespace CONIFY_NAMESPACE
