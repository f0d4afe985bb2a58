#include "font/text/setting.hpp"

#include <cmath>

#include "font/text/features.hpp"
#include "font/text/runs.hpp"
#include "font/text/tags.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr int spaces_in_a_tab = 8;

// Glyphs from the left, the first at 0.
struct SetRun {
  std::vector<PlacedGlyph> glyphs{};
  double width = 0;
};

class Setter {
 public:
  Setter(const Font& font, std::span<const std::uint32_t> text,
         std::span<const hb_feature_t> features, const std::string& language)
      : font_(font),
        text_(text),
        features_(features),
        // Without one, the process's locale would choose the forms.
        language_(hb_language_from_string(language.empty() ? "und" : language.c_str(), -1)) {}

  const std::set<char32_t>& absent() const { return absent_; }

  SetRun set(const TextLine& line) {
    // Tab stops are counted from the side where the line starts.
    std::vector<SetRun> parts(line.runs.size());
    double width = 0;
    for (std::size_t k = 0; k < parts.size(); ++k) {
      const std::size_t i = line.is_backward ? parts.size() - 1 - k : k;
      const TextRun& run = line.runs[i];
      parts[i] = text_[run.first] == '\t'    ? tab_from(width)
                 : font_.shaper() != nullptr ? shape(run)
                                             : set_by_advances(run);
      width += parts[i].width;
    }
    SetRun whole;
    for (const SetRun& part : parts) {
      for (const PlacedGlyph& glyph : part.glyphs)
        whole.glyphs.push_back({glyph.id, glyph.origin + Point{whole.width, 0}});
      whole.width += part.width;
    }
    return whole;
  }

 private:
  SetRun tab_from(double position) const {
    const auto space = font_.glyph_for(' ');
    const double unit = space && font_.advance(*space) > 0 ? font_.advance(*space) : font_.em() / 4;
    const double stop = spaces_in_a_tab * unit;
    // A stop that is nearer than half a space is passed over.
    return {.width = stop * std::ceil((position + unit / 2) / stop) - position};
  }

  // Without OpenType tables there is nothing to shape by.
  SetRun set_by_advances(const TextRun& run) {
    hb_unicode_funcs_t* unicode = hb_unicode_funcs_get_default();
    SetRun set;
    for (std::size_t i = run.first; i < run.last; ++i) {
      const char32_t code = run.is_backward()
                                ? hb_unicode_mirroring(unicode, text_[run.first + run.last - 1 - i])
                                : text_[i];
      if (hb_unicode_general_category(unicode, code) == HB_UNICODE_GENERAL_CATEGORY_FORMAT)
        continue;
      const unsigned id = font_.glyph_for(code).value_or(0);
      if (id == 0) absent_.insert(code);
      set.glyphs.push_back({id, {set.width, 0}});
      set.width += font_.advance(id);
    }
    return set;
  }

  SetRun shape(const TextRun& run) {
    const auto buffer = owned(hb_buffer_create());
    // The text round the run is its context, which decides how Arabic letters join.
    hb_buffer_add_utf32(buffer.get(), text_.data(), static_cast<int>(text_.size()),
                        static_cast<unsigned>(run.first), static_cast<int>(run.last - run.first));
    hb_buffer_set_cluster_level(buffer.get(), HB_BUFFER_CLUSTER_LEVEL_CHARACTERS);
    hb_buffer_set_language(buffer.get(), language_);
    hb_buffer_set_script(buffer.get(), run.script);
    hb_buffer_set_direction(buffer.get(), run.is_backward() ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_shape(font_.shaper(), buffer.get(), features_.data(),
             static_cast<unsigned>(features_.size()));
    if (hb_buffer_allocation_successful(buffer.get()) == 0)
      throw Error(Code::past_limit, "the font's rules make too many glyphs of the text");
    unsigned count = 0;
    const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
    const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
    SetRun set;
    for (unsigned i = 0; i < count; ++i) {
      if (glyphs[i].codepoint == 0 || glyphs[i].codepoint >= font_.glyph_count())
        absent_.insert(text_[glyphs[i].cluster]);
      set.glyphs.push_back(
          {glyphs[i].codepoint, {set.width + positions[i].x_offset, 0.0 - positions[i].y_offset}});
      set.width += positions[i].x_advance;
    }
    return set;
  }

  const Font& font_;
  std::span<const std::uint32_t> text_;
  std::span<const hb_feature_t> features_;
  hb_language_t language_;
  std::set<char32_t> absent_;
};

std::vector<std::uint32_t> characters_of(std::string_view text) {
  std::vector<std::uint32_t> codes;
  while (const auto code = take_utf8(text)) codes.push_back(*code);
  if (!text.empty()) throw Error(Code::invalid_argument, "the text to set is not UTF-8");
  return codes;
}

}  // namespace

SetText set_text(const Font& font, std::string_view text, const ReadOptions& options,
                 std::vector<Diagnostic>& warnings) {
  const auto features = parse_features(options.features);
  if (!features)
    throw Error(Code::invalid_argument, fmt::format("{} is not a list of features, such as "
                                                    "ss01,-liga",
                                                    in_quotes(options.features)));
  if (!options.language.empty() && !is_language_tag(options.language))
    throw Error(Code::invalid_argument,
                fmt::format("{} is not a language tag, such as tr", in_quotes(options.language)));
  warn_of_missing(font, *features, warnings);

  const std::vector<std::uint32_t> codes = characters_of(text);
  const std::vector<TextLine> lines = lines_of(codes);
  if (ranges::all_of(lines, [](const TextLine& line) { return line.runs.empty(); }))
    throw Error(Code::invalid_argument, "the text to set is empty");
  Setter setter(font, codes, *features, options.language);
  std::vector<SetRun> stretches;
  SetText result{};
  for (const TextLine& line : lines) {
    stretches.push_back(setter.set(line));
    result.end.x = std::max(result.end.x, stretches.back().width);
  }
  if (!setter.absent().empty()) report_missing(setter.absent());
  for (std::size_t row = 0; row < lines.size(); ++row) {
    result.end.y = static_cast<double>(row) * font.line_metrics().spacing;
    const Point start{lines[row].is_backward ? result.end.x - stretches[row].width : 0,
                      result.end.y};
    for (const PlacedGlyph& glyph : stretches[row].glyphs)
      result.glyphs.push_back({glyph.id, start + glyph.origin, row});
  }
  return result;
}

}  // namespace CONIFY_NAMESPACE
