#include "svg/css/colour.hpp"

#include <cmath>

#include "support/format.hpp"
#include "support/scanner.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Those of CSS Color 4, each with its value.
constexpr std::string_view colour_names =
    " aliceblue#f0f8ff antiquewhite#faebd7 aqua#00ffff aquamarine#7fffd4 azure#f0ffff beige#f5f5dc"
    " bisque#ffe4c4 black#000000 blanchedalmond#ffebcd blue#0000ff blueviolet#8a2be2 brown#a52a2a"
    " burlywood#deb887 cadetblue#5f9ea0 chartreuse#7fff00 chocolate#d2691e coral#ff7f50"
    " cornflowerblue#6495ed cornsilk#fff8dc crimson#dc143c cyan#00ffff darkblue#00008b"
    " darkcyan#008b8b darkgoldenrod#b8860b darkgray#a9a9a9 darkgreen#006400 darkgrey#a9a9a9"
    " darkkhaki#bdb76b darkmagenta#8b008b darkolivegreen#556b2f darkorange#ff8c00"
    " darkorchid#9932cc darkred#8b0000 darksalmon#e9967a darkseagreen#8fbc8f darkslateblue#483d8b"
    " darkslategray#2f4f4f darkslategrey#2f4f4f darkturquoise#00ced1 darkviolet#9400d3"
    " deeppink#ff1493 deepskyblue#00bfff dimgray#696969 dimgrey#696969 dodgerblue#1e90ff"
    " firebrick#b22222 floralwhite#fffaf0 forestgreen#228b22 fuchsia#ff00ff gainsboro#dcdcdc"
    " ghostwhite#f8f8ff gold#ffd700 goldenrod#daa520 gray#808080 green#008000 greenyellow#adff2f"
    " grey#808080 honeydew#f0fff0 hotpink#ff69b4 indianred#cd5c5c indigo#4b0082 ivory#fffff0"
    " khaki#f0e68c lavender#e6e6fa lavenderblush#fff0f5 lawngreen#7cfc00 lemonchiffon#fffacd"
    " lightblue#add8e6 lightcoral#f08080 lightcyan#e0ffff lightgoldenrodyellow#fafad2"
    " lightgray#d3d3d3 lightgreen#90ee90 lightgrey#d3d3d3 lightpink#ffb6c1 lightsalmon#ffa07a"
    " lightseagreen#20b2aa lightskyblue#87cefa lightslategray#778899 lightslategrey#778899"
    " lightsteelblue#b0c4de lightyellow#ffffe0 lime#00ff00 limegreen#32cd32 linen#faf0e6"
    " magenta#ff00ff maroon#800000 mediumaquamarine#66cdaa mediumblue#0000cd mediumorchid#ba55d3"
    " mediumpurple#9370db mediumseagreen#3cb371 mediumslateblue#7b68ee mediumspringgreen#00fa9a"
    " mediumturquoise#48d1cc mediumvioletred#c71585 midnightblue#191970 mintcream#f5fffa"
    " mistyrose#ffe4e1 moccasin#ffe4b5 navajowhite#ffdead navy#000080 oldlace#fdf5e6 olive#808000"
    " olivedrab#6b8e23 orange#ffa500 orangered#ff4500 orchid#da70d6 palegoldenrod#eee8aa"
    " palegreen#98fb98 paleturquoise#afeeee palevioletred#db7093 papayawhip#ffefd5"
    " peachpuff#ffdab9 peru#cd853f pink#ffc0cb plum#dda0dd powderblue#b0e0e6 purple#800080"
    " rebeccapurple#663399 red#ff0000 rosybrown#bc8f8f royalblue#4169e1 saddlebrown#8b4513"
    " salmon#fa8072 sandybrown#f4a460 seagreen#2e8b57 seashell#fff5ee sienna#a0522d silver#c0c0c0"
    " skyblue#87ceeb slateblue#6a5acd slategray#708090 slategrey#708090 snow#fffafa"
    " springgreen#00ff7f steelblue#4682b4 tan#d2b48c teal#008080 thistle#d8bfd8 tomato#ff6347"
    " turquoise#40e0d0 violet#ee82ee wheat#f5deb3 white#ffffff whitesmoke#f5f5f5 yellow#ffff00"
    " yellowgreen#9acd32";

constexpr unsigned full_channel = 0xFF, one_digit = 0x11;

std::optional<double> parse_share(std::string_view text, double whole) {
  const bool is_percent = text.ends_with('%');
  const auto number = parse_number(text.substr(0, text.size() - (is_percent ? 1 : 0)));
  if (!number) return std::nullopt;
  return std::clamp(*number / (is_percent ? 100 : whole), 0.0, 1.0);
}

// Red, green, blue and perhaps alpha.
Colour from_channels(const std::vector<unsigned>& c) {
  const bool is_short = c[0] % one_digit == 0 && c[1] % one_digit == 0 && c[2] % one_digit == 0;
  return {is_short
              ? fmt::format("#{:x}{:x}{:x}", c[0] / one_digit, c[1] / one_digit, c[2] / one_digit)
              : fmt::format("#{:02x}{:02x}{:02x}", c[0], c[1], c[2]),
          c.size() > 3 ? 1.0 * c[3] / full_channel : 1};
}

std::optional<Colour> parse_hex(std::string_view digits) {
  const std::size_t width = digits.size() > 4 ? 2 : 1;
  if (digits.size() != 3 * width && digits.size() != 4 * width) return std::nullopt;
  std::vector<unsigned> channels;
  for (; !digits.empty(); digits.remove_prefix(width)) {
    const auto channel = parse_unsigned(digits.substr(0, width), 16);
    if (!channel) return std::nullopt;
    channels.push_back(*channel * (width == 1 ? one_digit : 1));
  }
  return from_channels(channels);
}

std::vector<std::string_view> channels_in(std::string_view arguments) {
  return contains(arguments, ",") ? split(arguments, ',') : words(arguments);
}

std::optional<Colour> parse_function(std::string_view name, std::string_view arguments) {
  if (is_one_of(name, {"rgba", "hsla"})) name.remove_suffix(1);
  if (!is_one_of(name, {"rgb", "hsl", "hwb", "lab", "lch", "oklab", "oklch", "color"}) ||
      contains(arguments, "("))
    return std::nullopt;
  const std::size_t alpha_at =
      split(arguments, ',').size() == 4 ? arguments.rfind(',') : arguments.find('/');
  const auto alpha =
      alpha_at == std::string_view::npos ? 1 : parse_opacity(arguments.substr(alpha_at + 1));
  if (!alpha) return std::nullopt;
  arguments = trim(arguments.substr(0, alpha_at));
  if (name != "rgb") return Colour{fmt::format("{}({})", name, arguments), *alpha};
  std::vector<unsigned> channels;
  for (const std::string_view word : channels_in(arguments)) {
    const auto share = parse_share(word, full_channel);
    if (!share) return std::nullopt;
    channels.push_back(static_cast<unsigned>(std::lround(*share * full_channel)));
  }
  if (channels.size() != 3) return std::nullopt;
  return Colour{from_channels(channels).opaque, *alpha};
}

// Empty if it is no name.
std::string_view digits_of_name(std::string_view name) {
  const std::string key = ' ' + std::string(name) + '#';
  const std::size_t at =
      ranges::all_of(name, is_letter) ? colour_names.find(key) : std::string_view::npos;
  return at == std::string_view::npos ? "" : colour_names.substr(at + key.size(), 6);
}

// Each channel is the lightness, plus a wave of the hue that is flat at both ends.
std::optional<std::uint32_t> rgb_of_hsl(std::string_view arguments) {
  const std::vector<std::string_view> parts = channels_in(arguments);
  if (parts.size() != 3) return std::nullopt;
  const auto hue = parse_number(parts[0].substr(0, parts[0].find("deg")));
  const auto saturation = parse_share(parts[1], 100), lightness = parse_share(parts[2], 100);
  if (!hue || !saturation || !lightness) return std::nullopt;
  const double amplitude = *saturation * std::min(*lightness, 1 - *lightness);
  std::uint32_t rgb = 0;
  for (const double own_hue : {0, 120, 240}) {
    const double degrees_off = std::abs(std::remainder(*hue - own_hue, 360));
    const double channel = *lightness + amplitude * std::clamp((90 - degrees_off) / 30, -1.0, 1.0);
    rgb = rgb << 8 | static_cast<std::uint32_t>(std::lround(full_channel * channel));
  }
  return rgb;
}

}  // namespace

bool is_colour_name(std::string_view value) { return !digits_of_name(value).empty(); }

std::optional<std::uint32_t> rgb_of(const Colour& colour) {
  const std::string_view text = colour.opaque;
  if (text.starts_with("hsl(")) return rgb_of_hsl(text.substr(4, text.size() - 5));
  const std::string_view digits = text.starts_with('#') ? text.substr(1) : digits_of_name(text);
  if (digits.size() != 3) return parse_unsigned(digits, 16);
  return parse_unsigned(
      std::string{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]}, 16);
}

std::optional<double> parse_opacity(std::string_view text) { return parse_share(trim(text), 1); }

std::optional<Colour> parse_colour(std::string_view text) {
  const std::string lower = lowercase(trim(text));
  const std::string_view value = lower;
  if (value == "currentcolor") return Colour{"currentColor"};
  if (value == "black" || value == "transparent") return Colour{"#000", value == "black" ? 1.0 : 0};
  if (value == "white") return Colour{"#fff"};
  if (is_colour_name(value)) return Colour{lower};
  if (value.starts_with('#')) return parse_hex(value.substr(1));
  const std::size_t bracket = value.find('(');
  if (bracket == std::string_view::npos || !value.ends_with(')')) return std::nullopt;
  return parse_function(value.substr(0, bracket),
                        value.substr(bracket + 1, value.size() - bracket - 2));
}

}  // namespace CONIFY_NAMESPACE
