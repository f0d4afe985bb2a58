// Directions follow Unicode's annex 9, through FriBidi, and scripts section 5.1 of annex 24.
#include "font/text/runs.hpp"

#include <fribidi.h>

#include <algorithm>
#include <new>

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::uint32_t line_separator = 0x2028, paragraph_separator = 0x2029, next_line = 0x85;
constexpr std::size_t deepest_brackets = 63;  // as in annex 9

bool breaks_line(std::uint32_t code) {
  return (code >= '\n' && code <= '\r') || code == next_line || code == line_separator ||
         code == paragraph_separator;
}

// Common for the characters that take the script of their neighbours.
hb_script_t own_script(std::uint32_t code) {
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
  if (script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN) return HB_SCRIPT_COMMON;
  return script == HB_SCRIPT_KATAKANA ? HB_SCRIPT_HIRAGANA : script;  // one script to OpenType
}

// A common character goes with the script before it, and a closing bracket with its opening one.
std::vector<hb_script_t> scripts_of(std::span<const std::uint32_t> line,
                                    std::span<const FriBidiBracketType> brackets) {
  hb_script_t current = HB_SCRIPT_COMMON;
  for (std::size_t i = 0; i < line.size() && current == HB_SCRIPT_COMMON; ++i)
    current = own_script(line[i]);
  std::vector<hb_script_t> scripts;
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (const hb_script_t own = own_script(line[i]); own != HB_SCRIPT_COMMON) current = own;
    if (FRIBIDI_IS_BRACKET_OPEN(brackets[i])) {
      if (open.size() < deepest_brackets) open.push_back(i);
    } else if (brackets[i] != FRIBIDI_NO_BRACKET) {
      const auto partner = std::find_if(open.rbegin(), open.rend(), [&](std::size_t at) {
        return FRIBIDI_BRACKET_ID(brackets[at]) == FRIBIDI_BRACKET_ID(brackets[i]);
      });
      if (partner != open.rend()) {
        current = scripts[*partner];
        open.erase(partner.base() - 1, open.end());
      }
    }
    scripts.push_back(current);
  }
  return scripts;
}

// Rule L2: from the highest level down, each stretch of runs at that level or above is reversed.
void put_in_visual_order(std::vector<TextRun>& runs) {
  int highest = 0;
  for (const TextRun& run : runs) highest = std::max(highest, run.level);
  for (int level = highest; level > 0; --level) {
    const auto is_inside = [&](const TextRun& run) { return run.level >= level; };
    for (auto end = runs.begin(); end != runs.end();) {
      const auto start = std::find_if(end, runs.end(), is_inside);
      end = std::find_if_not(start, runs.end(), is_inside);
      std::reverse(start, end);
    }
  }
}

TextLine line_at(std::span<const std::uint32_t> text, std::size_t first, std::size_t last) {
  const auto line = text.subspan(first, last - first);
  if (line.empty()) return {};
  const auto size = static_cast<FriBidiStrIndex>(line.size());
  std::vector<FriBidiCharType> types(line.size());
  std::vector<FriBidiBracketType> brackets(line.size());
  std::vector<FriBidiLevel> levels(line.size());
  fribidi_get_bidi_types(line.data(), size, types.data());
  fribidi_get_bracket_types(line.data(), size, types.data(), brackets.data());
  FriBidiParType direction = FRIBIDI_PAR_ON;
  if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), size, &direction,
                                          levels.data()) == 0)
    throw std::bad_alloc();
  const std::vector<hb_script_t> scripts = scripts_of(line, brackets);
  std::vector<TextRun> runs;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool goes_on = i > 0 && levels[i] == levels[i - 1] && scripts[i] == scripts[i - 1] &&
                         line[i] != '\t' && line[i - 1] != '\t';
    if (!goes_on)
      runs.push_back({first + i, first + i, static_cast<unsigned char>(levels[i]), scripts[i]});
    ++runs.back().last;
  }
  put_in_visual_order(runs);
  return {std::move(runs), direction == FRIBIDI_PAR_RTL};
}

}  // namespace

std::vector<TextLine> lines_of(std::span<const std::uint32_t> text) {
  std::vector<TextLine> lines;
  for (std::size_t first = 0; first < text.size();) {
    std::size_t last = first;
    while (last < text.size() && !breaks_line(text[last])) ++last;
    lines.push_back(line_at(text, first, last));
    const bool is_crlf = last + 1 < text.size() && text[last] == '\r' && text[last + 1] == '\n';
    first = last + (is_crlf ? 2 : 1);
  }
  return lines;
}

}  // namespace CONIFY_NAMESPACE
