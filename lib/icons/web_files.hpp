// The style sheet, the TypeScript names and the sheet of an icon font.
#pragma once

#include "conify/options.hpp"
#include "icons/code_points.hpp"

namespace CONIFY_NAMESPACE {

struct WebKit {
  const IconFontOptions& options;
  const CodePoints& icons;  // without those that have been removed
  std::string_view font;    // its bytes, so that a changed font gets a new URL
  std::optional<LambdaAxis> axis;
  double default_lambda;
};

std::string style_sheet(const WebKit& kit);
std::string type_declarations(const WebKit& kit);
std::string icon_sheet(const WebKit& kit);

}  // namespace CONIFY_NAMESPACE
