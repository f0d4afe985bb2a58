#include "icons/names.hpp"

#include "support/paths.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

template <class IsKept>
std::string hyphenated(std::string_view text, IsKept is_kept) {
  const std::string valid = as_utf8(text);
  std::string name;
  bool has_gap = false;
  std::string_view rest = valid;
  while (const auto code = take_utf8(rest)) {
    const bool is_letter =
        !is_control(*code) && (*code >= 0x80 || is_kept(static_cast<char>(*code)));
    if (is_letter && has_gap && !name.empty()) name += '-';
    if (is_letter) append_utf8(name, *code);
    has_gap = !is_letter;
  }
  return name;
}

}  // namespace

std::string icon_name(std::string_view text) {
  return hyphenated(text, [](char c) { return !contains(" /\\.", {&c, 1}); });
}

std::string_view without_svg_extension(std::string_view file) {
  const std::string extension = lowercase(paths::extension(file));
  if (is_one_of(extension, {".svg", ".svgz"})) file.remove_suffix(extension.size());
  return file;
}

std::string kit_name(std::string_view family) {
  return hyphenated(lowercase(family),
                    [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
}

}  // namespace CONIFY_NAMESPACE
