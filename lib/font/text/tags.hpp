// Whether features and languages are well spelled, which can be told without a font.
#pragma once

#include <string_view>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

bool is_feature_list(std::string_view list);

// As in BCP 47: "tr", "sr-Cyrl", or HarfBuzz's "x-hbotabcd".
bool is_language_tag(std::string_view tag);

}  // namespace CONIFY_NAMESPACE
