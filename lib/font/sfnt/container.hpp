// One face of a font file, opened by FreeType, with its tables unpacked.
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

bool is_font(std::string_view start);

class Container {
 public:
  Container(std::string bytes, unsigned face_index);
  Container(const Container&) = delete;
  Container& operator=(const Container&) = delete;

  // Not safe to use from two threads at once.
  FT_Face face() const { return face_.get(); }

  // By tag; none for a Type 1 font.
  const std::map<std::string, std::string_view, std::less<>>& tables() const { return tables_; }
  bool has(std::string_view tag) const { return tables_.contains(tag); }
  // Empty if it is absent.
  std::string_view table(std::string_view tag) const;

 private:
  bool open(unsigned face_index);
  bool unpack_without_freetype(unsigned face_index);
  void read_directory(unsigned face_index);
  void unpack_tables();

  std::string bytes_;
  std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr, FT_Done_FreeType};
  std::unique_ptr<FT_FaceRec_, FT_Error (*)(FT_Face)> face_{nullptr, FT_Done_Face};
  std::map<std::string, std::string_view, std::less<>> tables_;
  std::deque<std::string> unpacked_;
};

}  // namespace CONIFY_NAMESPACE
