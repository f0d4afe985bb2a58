// The conditions of @media and @supports.
#pragma once

#include <string_view>

#include "conify/point.hpp"
#include "svg/css/match.hpp"

namespace CONIFY_NAMESPACE {

// `window` is the size in pixels at which the document is at rest.
Match media_match(std::string_view queries, Point window);

Match supports_match(std::string_view condition);

}  // namespace CONIFY_NAMESPACE
