// A TrueType font of icons.
#pragma once

#include <span>

#include "font/icons/glyphs.hpp"

namespace CONIFY_NAMESPACE {

struct LayerRecord {
  std::string record;
  std::optional<std::uint32_t> rgba;
};

struct NamedGlyph {
  std::string name;  // its ligature, in UTF-8
  char32_t code;
  int advance;
  std::string record{};
  std::vector<LayerRecord> layers{};
};

// Icons that look the same share a glyph. Throws if two others have one code.
std::string icon_font_file(const std::string& family, IconMetrics metrics,
                           std::span<const NamedGlyph> icons, std::vector<Diagnostic>& warnings);

}  // namespace CONIFY_NAMESPACE
