#include "font/text/features.hpp"

#include <hb-ot.h>

#include <set>

#include "font/text/tags.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool is_letter_or_digit(char c) { return is_letter(c) || is_digit(c); }

std::set<std::string> features_of(const Font& font) {
  std::set<std::string> names;
  if (font.shaper() == nullptr) return names;
  if (font.container().has("kern") || font.container().has("kerx")) names.insert("kern");
  hb_face_t* face = hb_font_get_face(font.shaper());
  for (const hb_tag_t table : {tag_of("GSUB"), tag_of("GPOS")}) {
    unsigned count = hb_ot_layout_table_get_feature_tags(face, table, 0, nullptr, nullptr);
    std::vector<hb_tag_t> tags(count);
    hb_ot_layout_table_get_feature_tags(face, table, 0, &count, tags.data());
    for (const hb_tag_t tag : tags) names.insert(as_utf8(tag_name(tag)));
  }
  return names;
}

}  // namespace

std::optional<std::vector<hb_feature_t>> parse_features(std::string_view list) {
  std::vector<hb_feature_t> features;
  if (trim(list).empty()) return features;
  for (const std::string_view item : split(list, ',')) {
    hb_feature_t& feature = features.emplace_back();
    // HarfBuzz pads a short tag, which is more likely a slip: all features have four characters.
    if (item.empty() ||
        hb_feature_from_string(item.data(), static_cast<int>(item.size()), &feature) == 0 ||
        !ranges::all_of(tag_name(feature.tag), is_letter_or_digit))
      return std::nullopt;
  }
  return features;
}

bool is_feature_list(std::string_view list) { return parse_features(list).has_value(); }

bool is_language_tag(std::string_view tag) {
  std::string text = lowercase(tag);
  std::replace(text.begin(), text.end(), '_', '-');
  const std::vector<std::string_view> parts = split(text, '-');
  const auto is_subtag = [](std::string_view part) {
    return !part.empty() && part.size() <= 8 && ranges::all_of(part, is_letter_or_digit);
  };
  if (ranges::any_of(text, is_space) || !ranges::all_of(parts, is_subtag)) return false;
  if (parts[0] == "x") return parts.size() > 1;
  return parts[0].size() >= 2 && parts[0].size() <= 3 && ranges::all_of(parts[0], is_letter);
}

void warn_of_missing(const Font& font, std::span<const hb_feature_t> features,
                     std::vector<Diagnostic>& warnings) {
  // HarfBuzz finds Apple's own features by other numbers.
  if (features.empty() || font.container().has("morx")) return;
  const std::set<std::string> present = features_of(font);
  const std::string known = joined({present.begin(), present.end()}, ", ");
  std::set<std::string> named;
  for (const hb_feature_t& feature : features) {
    const std::string name = tag_name(feature.tag);
    if (present.contains(name) || !named.insert(name).second) continue;
    warnings.push_back(
        coded(Code::missing_feature, fmt::format("the font has no feature {}; it has {}",
                                                 in_quotes(name), known.empty() ? "none" : known)));
  }
}

}  // namespace CONIFY_NAMESPACE
