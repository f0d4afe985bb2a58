#include "preview/specimen.hpp"

#include <numeric>

#include "geometry/plane.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::u32string_view alphabet =
    U"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
constexpr std::u32string_view sample = U"Good shapes, big jobs & 38 QR codes";
constexpr std::size_t longest_line = 200, line_without_sample = 16;

// Places in a list of characters.
std::vector<std::size_t> sample_of(std::u32string_view characters) {
  std::vector<std::size_t> line;
  for (const char32_t wanted : sample)
    if (const std::size_t found = characters.find(wanted); found < characters.size())
      line.push_back(found);
  if (2 * line.size() > sample.size()) return line;
  line.resize(std::min(characters.size(), line_without_sample));
  std::iota(line.begin(), line.end(), 0);
  return line;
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
  std::u32string characters;
  for (const std::size_t index : specimen_order(source))
    if (source.character(index) >= ' ') characters += source.character(index);
  std::string text;
  for (const std::size_t place : sample_of(characters)) append_utf8(text, characters[place]);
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

std::size_t specimen_rank(char32_t character) {
  return character == 0 ? std::u32string_view::npos
                        : std::min(alphabet.find(character), alphabet.size() + character);
}

std::vector<std::size_t> specimen_order(const Source& source) {
  std::vector<std::size_t> order(source.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](std::size_t index) { return specimen_rank(source.character(index)); };
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
  return order;
}

Tile text_tile(std::span<const Comparison> glyphs, const Canvas& canvas) {
  Tile tile{.file = {}, .name = {}, .is_line = true};
  if (is_set_text(canvas)) {
    tile.outlines.assign(glyphs.data(), glyphs.data() + std::min(glyphs.size(), longest_line));
    if (glyphs.size() > longest_line)
      tile.notes.emplace_back("the line shows only a part of the text");
    return tile;
  }
  std::u32string characters;
  for (const Comparison& glyph : glyphs) characters += glyph.before.code_point;
  double pen = 0;
  for (const std::size_t place : sample_of(characters)) {
    Comparison& glyph = tile.outlines.emplace_back(glyphs[place]);
    for (Outline* each : {&glyph.before, &glyph.exact, &glyph.printed})
      each->placement = translation({pen, 0});
    pen += glyph.before.glyph.value_or(Glyph{}).advance;
  }
  return tile;
}

}  // namespace CONIFY_NAMESPACE
