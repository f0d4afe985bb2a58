#include "font/sfnt/container.hpp"

#include FT_TRUETYPE_TABLES_H

#include <utility>

#include "font/sfnt/bytes.hpp"
#include "font/sfnt/fields.hpp"
#include "font/sfnt/woff2.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using namespace std::string_view_literals;

bool is_sfnt(std::string_view start) {
  // The fifth byte is the top of a small count or version, which tells these tags from words.
  return start.size() > 4 && start[4] == 0 &&
         is_one_of(start.substr(0, 4), {"\0\1\0\0"sv, "OTTO", "true", "ttcf"});
}

bool is_woff(std::string_view start) {
  return start.starts_with("wOFF") || start.starts_with("wOF2");
}

std::size_t unpacked_size(std::string_view woff) {
  return ByteReader(woff, "the WOFF header", 16).u32();
}

[[noreturn]] void no_such_face(unsigned index, std::size_t count) {
  throw Error(Code::missing_face,
              fmt::format("there is no face {}: the file has {}, counted from 0", index, count));
}

[[noreturn]] void cannot_open(std::string_view bytes) {
  if (bytes.starts_with("wOF2") && unpacked_size(bytes) > limits::woff2_bytes)
    throw Error(Code::past_limit,
                fmt::format("unpacked, the font is past FreeType's limit of {} MiB for WOFF2; "
                            "unpack it first, as with woff2_decompress",
                            limits::woff2_bytes >> 20));
  throw Error(Code::damaged_font, "the font is cut short or damaged");
}

}  // namespace

bool is_font(std::string_view start) {
  const std::string_view type1 =
      start.starts_with("\x80\x01") && start.size() > 6 ? start.substr(6) : start;
  return is_sfnt(start) || is_woff(start) || type1.starts_with("%!PS-AdobeFont") ||
         type1.starts_with("%!FontType1") || type1.starts_with("%!PS-Adobe-3.0 Resource-Font") ||
         start.starts_with("STARTFONT") || start.starts_with("\1fcp");
}

Container::Container(std::string bytes, unsigned face_index) : bytes_(std::move(bytes)) {
  const auto require_outlines = [&](bool scalable) {
    if (!scalable && !has("glyf") && !has("CFF ") && !has("CFF2"))
      throw Error(Code::unsupported_font,
                  has("CBDT") || has("sbix")
                      ? "the font has no outlines; its colour glyphs are bitmaps"
                      : "the font has no outlines; it may hold only bitmaps");
  };
  if (is_sfnt(bytes_)) {
    read_directory(face_index);
    require_outlines(false);
  }
  if (is_woff(bytes_) && unpacked_size(bytes_) > limits::file_bytes)
    throw Error(Code::past_limit, fmt::format("unpacked, the font is past the size limit of {} MiB",
                                              limits::file_bytes >> 20));
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) throw std::bad_alloc();
  library_.reset(library);
  if (!open(0) && !(unpack_without_freetype(face_index) && open(0))) cannot_open(bytes_);
  if (std::cmp_greater_equal(face_index, face_->num_faces))
    no_such_face(face_index, face_->num_faces);
  if (face_index > 0 && !open(face_index)) cannot_open(bytes_);
  if (is_woff(bytes_)) unpack_tables();
  require_outlines(tables_.empty() && FT_IS_SCALABLE(face()));
}

bool Container::open(unsigned face_index) {
  FT_Face face = nullptr;
  const FT_Error error =
      FT_New_Memory_Face(library_.get(), reinterpret_cast<const FT_Byte*>(bytes_.data()),
                         static_cast<FT_Long>(bytes_.size()), face_index, &face);
  if (error == 0) face_.reset(face);
  return error == 0;
}

// Some builds of FreeType, such as conda-forge's and Homebrew's, cannot read WOFF2.
bool Container::unpack_without_freetype(unsigned face_index) {
  auto unpacked = bytes_.starts_with("wOF2") ? unpacked_woff2(bytes_) : std::nullopt;
  if (!unpacked) return false;
  bytes_ = std::move(*unpacked);
  read_directory(face_index);
  return true;
}

// FreeType passes over a table that reaches past the end of the file, so this does not ask it.
void Container::read_directory(unsigned face_index) {
  constexpr std::string_view what = "the font's table directory";
  std::size_t start = 0;
  if (bytes_.starts_with("ttcf")) {
    ByteReader header(bytes_, what, 8);
    if (const unsigned count = header.u32(); face_index >= count) no_such_face(face_index, count);
    header.take(std::size_t{4} * face_index);
    start = header.u32();
  }
  ByteReader in(bytes_, what, start + 4);
  unsigned count = in.u16();
  for (in.take(6); count > 0; --count) {
    const std::string tag(in.take(4));
    in.u32();
    const std::size_t offset = in.u32(), length = in.u32();
    const std::string name = fmt::format("the {} table", as_utf8(trim(tag)));
    if (length > 0) tables_.emplace(tag, ByteReader(bytes_, name, offset).take(length));
  }
}

void Container::unpack_tables() {
  FT_ULong tag = 0, length = 0;
  for (FT_UInt i = 0; FT_Sfnt_Table_Info(face(), i, &tag, &length) == 0; ++i) {
    std::string name;
    put(name, 4, tag);
    std::string& data = unpacked_.emplace_back(length, '\0');
    if (FT_Load_Sfnt_Table(face(), tag, 0, reinterpret_cast<FT_Byte*>(data.data()), &length) != 0)
      throw Error(Code::damaged_font,
                  fmt::format("the {} table is cut short or damaged", as_utf8(name)));
    tables_.emplace(name, data);
  }
  // From WOFF2, FreeType leaves the last loca entry past the end of glyf.
  if (!bytes_.starts_with("wOF2") || !has("loca")) return;
  const int width =
      ByteReader(table("head"), "the head table", field::head::long_offsets).u16() != 0 ? 4 : 2;
  std::string& loca = unpacked_.emplace_back(
      ByteReader(table("loca"), "the loca table").take(width * face_->num_glyphs));
  put(loca, width, table("glyf").size() / (width == 2 ? 2 : 1));
  tables_["loca"] = loca;
}

std::string_view Container::table(std::string_view tag) const {
  const auto found = tables_.find(tag);
  return found == tables_.end() ? std::string_view() : found->second;
}

}  // namespace CONIFY_NAMESPACE
