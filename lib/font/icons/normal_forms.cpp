#include "font/icons/normal_forms.hpp"

#include <hb.h>

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// 0 unless it is a mark.
int combining_class(hb_codepoint_t code) {
  return hb_unicode_combining_class(hb_unicode_funcs_get_default(), code);
}

void add_decomposed(hb_codepoint_t code, std::vector<hb_codepoint_t>& out) {
  hb_codepoint_t first = 0, second = 0;
  if (hb_unicode_decompose(hb_unicode_funcs_get_default(), code, &first, &second) != 0) {
    add_decomposed(first, out);
    if (second != 0) add_decomposed(second, out);
    return;
  }
  auto place = out.end();
  const int own = combining_class(code);
  while (own > 0 && place != out.begin() && combining_class(place[-1]) > own) --place;
  out.insert(place, code);
}

std::vector<hb_codepoint_t> decomposed(std::string_view text) {
  std::vector<hb_codepoint_t> codes;
  while (const auto code = take_utf8(text)) add_decomposed(*code, codes);
  return codes;
}

}  // namespace

std::string composed(std::string_view text) {
  std::vector<hb_codepoint_t> codes;
  std::size_t base = 0;
  for (const hb_codepoint_t code : decomposed(text)) {
    // A mark of the same class stands between it and the base.
    const bool is_blocked =
        codes.empty() ||
        (base + 1 < codes.size() && combining_class(codes.back()) >= combining_class(code));
    hb_codepoint_t both = 0;
    if (!is_blocked &&
        hb_unicode_compose(hb_unicode_funcs_get_default(), codes[base], code, &both) != 0) {
      codes[base] = both;
      continue;
    }
    if (combining_class(code) == 0) base = codes.size();
    codes.push_back(code);
  }
  std::string out;
  for (const hb_codepoint_t code : codes) append_utf8(out, code);
  return out;
}

std::string without_accents(std::string_view text) {
  std::string out;
  for (const hb_codepoint_t code : decomposed(text))
    if (combining_class(code) == 0) append_utf8(out, code);
  return out;
}

}  // namespace CONIFY_NAMESPACE
