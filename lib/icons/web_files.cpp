#include "icons/web_files.hpp"

#include <cstdint>
#include <utility>

#include "icons/names.hpp"
#include "support/json.hpp"

namespace CONIFY_NAMESPACE {
namespace {

#include "sheet.inc"

// In ASCII, with an escape for each character but letters, digits and the plain ones.
std::string css_escaped(std::string_view text, std::string_view plain) {
  const std::string valid = as_utf8(text);
  std::string out;
  std::string_view rest = valid;
  while (const auto code = take_utf8(rest)) {
    const char c = *code < 0x80 ? static_cast<char>(*code) : '\0';
    out += is_letter(c) || is_digit(c) || contains(plain, {&c, 1})
               ? std::string(1, c)
               : fmt::format("\\{:x} ", static_cast<unsigned>(*code));
  }
  return out;
}

std::string css_string(std::string_view text) {
  return '"' + css_escaped(text, " -_./:?=&%~@+") + '"';
}

std::string css_class(std::string_view name) {
  const bool may_start = !is_digit(name[0]) && name[0] != '-';
  return may_start ? '.' + css_escaped(name, "-_")
                   : fmt::format(".\\{:x} {}", static_cast<unsigned>(name[0]),
                                 css_escaped(name.substr(1), "-_"));
}

// What stands before each icon's name in its class.
std::string class_start(const WebKit& kit) {
  const std::string& prefix = kit.options.class_prefix;
  return prefix.ends_with('-') || prefix.ends_with('_') ? prefix : prefix + '-';
}

// The class that sets the font, for ligatures.
std::string font_class(const WebKit& kit) {
  const std::string start = class_start(kit);
  return start.substr(0, std::max<std::size_t>(start.size() - 1, 1));
}

// FNV-1a
std::uint32_t checksum_of(std::string_view bytes) {
  std::uint32_t hash = 2'166'136'261;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 16'777'619;
  return hash;
}

std::string font_face(const WebKit& kit, std::string folder) {
  if (!folder.empty() && !folder.ends_with('/')) folder += '/';
  const auto url = [&](std::string_view extension) {
    return css_string(fmt::format("{}{}.{}?{:08x}", folder, kit_name(kit.options.name), extension,
                                  checksum_of(kit.font)));
  };
  return fmt::format(R"(@font-face {{
  font-family: {};
  font-display: block;
  src: url({}) format("woff2"), url({}) format("truetype");
}}
)",
                     css_string(kit.options.name), url("woff2"), url("ttf"));
}

// The shorthand `font` would reset the axis, which an icon is to inherit.
std::string font_rule(const WebKit& kit, const std::vector<std::string>& selectors) {
  return fmt::format(R"(
{} {{
  display: inline-block;
  font-family: {};
  font-style: normal;
  font-weight: normal;
  font-variant: normal;
  font-feature-settings: "liga";
  line-height: 1;
  letter-spacing: normal;
  text-indent: 0;
  text-transform: none;
  white-space: nowrap;
  direction: ltr;
  -webkit-font-smoothing: antialiased;
  -moz-osx-font-smoothing: grayscale;
}}
)",
                     joined(selectors, ",\n"), css_string(kit.options.name));
}

}  // namespace

// Each class is named, since a page or another kit may have more with the same prefix.
std::string style_sheet(const WebKit& kit) {
  // Some browsers pass over the selectors of a rule after 4,096.
  constexpr std::size_t most_selectors = 4000;
  const std::string start = class_start(kit);
  std::string css = font_face(kit, kit.options.font_url);
  std::vector<std::string> selectors{css_class(font_class(kit))};
  for (const auto& [name, code] : kit.icons) {
    if (selectors.size() == most_selectors) css += font_rule(kit, std::exchange(selectors, {}));
    selectors.push_back(css_class(start + name) + "::before");
  }
  css += font_rule(kit, selectors) + '\n';
  for (const auto& [name, code] : kit.icons)
    css += fmt::format("{}::before {{ content: \"\\{:x}\"; }}\n", css_class(start + name),
                       static_cast<unsigned>(code));
  return css;
}

std::string type_declarations(const WebKit& kit) {
  std::string text = "export type IconName =";
  for (const auto& [name, code] : kit.icons) text += "\n  | " + json::string(name);
  return text + ";\n";
}

std::string icon_sheet(const WebKit& kit) {
  const std::string start = escape_xml(as_utf8(class_start(kit)));
  std::string cards;
  for (const auto& [name, code] : kit.icons)
    cards += fmt::format(
        "<li><i class=\"{0}{1}\" "
        "aria-hidden=\"true\"></i><b>{1}</b><small>U+{2:04X}</small></li>\n",
        start, escape_xml(name), static_cast<unsigned>(code));
  const std::string slider =
      kit.axis
          ? fmt::format(
                R"(<label>Lambda <input type="range" id="lambda" min="{}" max="{}" step="any" value="{}"></label>)",
                kit.axis->min, kit.axis->max, kit.default_lambda)
          : "";
  return fmt::format(
      fmt::runtime(sheet_html), fmt::arg("family", escape_xml(as_utf8(kit.options.name))),
      fmt::arg("file", kit_name(kit.options.name)), fmt::arg("face", font_face(kit, "")),
      fmt::arg("style", sheet_css), fmt::arg("script", sheet_js), fmt::arg("start", start),
      fmt::arg("font_class", escape_xml(as_utf8(font_class(kit)))),
      fmt::arg("example", escape_xml(kit.icons.begin()->first)), fmt::arg("slider", slider),
      fmt::arg("cards", cards));
}

}  // namespace CONIFY_NAMESPACE
