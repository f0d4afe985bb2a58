// The map that keeps each icon's code point from one build of a font to the next.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// It keeps the names of icons that have been removed, so that their codes stay taken.
using CodePoints = std::map<std::string, char32_t>;

// From one JSON object of names and numbers. Throws an Error with the line for anything else.
CodePoints read_code_points(std::string_view json);
std::string code_points_json(const CodePoints& map);

// Gives each name that has no code the next of the private use areas, above all that are taken.
void assign_code_points(const std::vector<std::string>& names, CodePoints& map);

}  // namespace CONIFY_NAMESPACE
