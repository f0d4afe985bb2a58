// Lengths, transforms, viewBoxes and URLs.
#include "fuzzer.hpp"
#include "svg/resolve/values.hpp"

FUZZ(text) {
  using namespace conify;
  if (const auto length = parse_length(text, {{0, 9}, {12, 16}, {12, 16}, {0, 1000}}))
    require(length->low <= length->high, "a range is in order");
  if (const auto view = parse_view_box(text)) require(size(*view).x > 0, "a viewBox has a width");
  require(css_magnification(text) >= 0, "a magnification is a size");
  parse_transform(text);
  for (const std::string_view url : urls_in(text))
    require(url.size() < text.size(), "a URL is a part");
}
