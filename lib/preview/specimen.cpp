#include "preview/specimen.hpp"

#include "geometry/plane.hpp"
#include "support/json.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::u32string_view alphabet =
    U"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
constexpr std::u32string_view sample = U"Good shapes, big jobs & 38 QR codes";
constexpr std::size_t longest_line = 200, line_without_sample = 16;

std::vector<std::size_t> sample_of(std::span<const std::size_t> glyphs, const Source& source) {
  std::vector<std::size_t> line;
  for (const char32_t wanted : sample) {
    const auto found =
        ranges::find_if(glyphs, [&](std::size_t i) { return source.character(i) == wanted; });
    if (found != glyphs.end()) line.push_back(*found);
  }
  if (2 * line.size() > sample.size()) return line;
  const auto first = glyphs.first(std::min(glyphs.size(), line_without_sample));
  return {first.begin(), first.end()};
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    unsigned bits = 0;
    for (std::size_t i = 0; i < 3; ++i)
      bits = bits << 8 | (i < group.size() ? static_cast<unsigned char>(group[i]) : 0);
    for (std::size_t i = 0; i < 4; ++i)
      text += i <= group.size() ? digits[bits >> (18 - 6 * i) & 63] : '=';
  }
  return text;
}

}  // namespace

std::string sample_text(const Source& source) {
  std::vector<std::size_t> glyphs;
  for (std::size_t index = 0; index < source.size(); ++index)
    if (source.character(index) >= ' ') glyphs.push_back(index);
  sort_as_specimen(glyphs, source);
  std::string text;
  for (const std::size_t index : sample_of(glyphs, source))
    append_utf8(text, source.character(index));
  return text;
}

std::string axes_json(const Source& source) {
  const auto axis_json = [](const SourceAxis& axis) {
    return fmt::format(R"({{"tag":{},"name":{},"min":{},"normal":{},"max":{}}})",
                       json::string(axis.tag), json::string(axis.name), json::number(axis.min),
                       json::number(axis.normal), json::number(axis.max));
  };
  return json::list(source.axes(), axis_json, ",");
}

std::string dial_json(const Source& source, std::string_view file) {
  return fmt::format(R"({{"text":{},"axes":{},"font":"{}"}})", json::string(sample_text(source)),
                     axes_json(source), base64(file));
}

void sort_as_specimen(std::vector<std::size_t>& glyphs, const Source& source) {
  const auto rank = [&](std::size_t index) {
    const char32_t code = source.character(index);
    return code == 0 ? std::u32string_view::npos
                     : std::min(alphabet.find(code), alphabet.size() + code);
  };
  std::stable_sort(glyphs.begin(), glyphs.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
}

Tile text_tile(std::span<const std::size_t> glyphs, const Source& source,
               const Comparer& comparer) {
  const bool is_set = source.canvas.em > 0 && !is_empty(source.canvas.view);
  const auto first = glyphs.first(std::min(glyphs.size(), longest_line));
  Tile tile{.file = {}, .name = {}, .is_line = true};
  if (is_set && first.size() < glyphs.size())
    tile.notes.emplace_back("the line shows only a part of the text");
  double pen = 0;
  for (const std::size_t index :
       is_set ? std::vector(first.begin(), first.end()) : sample_of(glyphs, source)) {
    auto glyph = comparer.compare(index);
    if (!glyph) continue;
    for (Outline* each : {&glyph->before, &glyph->exact, &glyph->printed})
      if (!is_set) each->placement = translation({pen, 0});
    pen += glyph->before.glyph.value_or(Glyph{}).advance;
    tile.outlines.push_back(std::move(*glyph));
  }
  return tile;
}

}  // namespace CONIFY_NAMESPACE
