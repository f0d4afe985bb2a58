// The features and the language that a text is set with.
#pragma once

#include "font/read/font.hpp"

namespace CONIFY_NAMESPACE {

// Reads "ss01,-liga,salt=2,kern[3:5]"; nothing if an item is no such thing.
std::optional<std::vector<hb_feature_t>> parse_features(std::string_view list);

// Warns once of each that the font lacks.
void warn_of_missing(const Font& font, std::span<const hb_feature_t> features,
                     std::vector<Diagnostic>& warnings);

}  // namespace CONIFY_NAMESPACE
