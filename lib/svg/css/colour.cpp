#include "svg/css/colour.hpp"

#include <array>
#include <cmath>

#include "support/format.hpp"
#include "support/scanner.hpp"
#include "support/text.hpp"
#include "svg/resolve/values.hpp"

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

std::optional<Colour> parse_hex(std::string_view digits) {
  const std::size_t width = digits.size() > 4 ? 2 : 1;
  if (digits.size() != 3 * width && digits.size() != 4 * width) return std::nullopt;
  std::uint32_t rgb = 0;
  double alpha = 1;
  for (std::size_t i = 0; i * width < digits.size(); ++i) {
    const auto read = parse_unsigned(digits.substr(i * width, width), 16);
    if (!read) return std::nullopt;
    const unsigned channel = *read * (width == 1 ? one_digit : 1);
    if (i < 3) rgb = rgb << 8 | channel;
    if (i == 3) alpha = 1.0 * channel / full_channel;
  }
  return Colour{rgb, alpha};
}

using Channels = std::array<double, 3>;

std::uint32_t packed(const Channels& channels) {
  std::uint32_t rgb = 0;
  for (const double share : channels)
    rgb = rgb << 8 | static_cast<std::uint32_t>(std::lround(full_channel * share));
  return rgb;
}

// Each channel is the lightness, plus a wave of the hue that is flat at both ends.
Channels from_hsl(double hue, double saturation, double lightness) {
  const double amplitude = saturation * std::min(lightness, 1 - lightness);
  const auto channel = [&](double own_hue) {
    const double degrees_off = std::abs(std::remainder(hue - own_hue, 360));
    return lightness + amplitude * std::clamp((90 - degrees_off) / 30, -1.0, 1.0);
  };
  return {channel(0), channel(120), channel(240)};
}

Channels from_hwb(double hue, double white, double black) {
  Channels channels = from_hsl(hue, 1, 0.5);
  for (double& each : channels)
    each = white + black >= 1 ? white / (white + black) : white + each * (1 - white - black);
  return channels;
}

// With commas, rgb() takes all numbers or all percentages, and hsl() only percentages.
std::optional<Channels> srgb_channels(std::string_view name, std::string_view arguments) {
  const bool has_commas = contains(arguments, ","), has_hue = name != "rgb";
  const std::vector<std::string_view> parts = has_commas ? split(arguments, ',') : words(arguments);
  if (parts.size() != 3 || (has_commas && name == "hwb")) return std::nullopt;
  Channels read{};
  for (std::size_t i = 0; i < read.size(); ++i) {
    const bool is_hue = has_hue && i == 0;
    const auto value = parts[i] == "none" && !has_commas ? 0
                       : is_hue                          ? parse_degrees(parts[i], true)
                                : parse_share(parts[i], has_hue ? 100 : full_channel);
    const bool wants_percent = has_hue || parts[0].ends_with('%');
    if (!value || (has_commas && !is_hue && parts[i].ends_with('%') != wants_percent))
      return std::nullopt;
    read[i] = *value;
  }
  return !has_hue ? read : (name == "hsl" ? from_hsl : from_hwb)(read[0], read[1], read[2]);
}

std::optional<Colour> parse_function(std::string_view name, std::string_view arguments) {
  if (is_one_of(name, {"rgba", "hsla"})) name.remove_suffix(1);
  const bool is_srgb = is_one_of(name, {"rgb", "hsl", "hwb"});
  if (!(is_srgb || is_one_of(name, {"lab", "lch", "oklab", "oklch", "color", "device-cmyk"})) ||
      contains(arguments, "(") || arguments.starts_with("from "))
    return std::nullopt;
  const std::size_t alpha_at =
      is_srgb && split(arguments, ',').size() == 4 ? arguments.rfind(',') : arguments.find('/');
  const auto alpha =
      alpha_at == std::string_view::npos ? 1 : parse_opacity(arguments.substr(alpha_at + 1));
  if (!alpha) return std::nullopt;
  arguments = trim(arguments.substr(0, alpha_at));
  if (!is_srgb) return Colour{std::nullopt, *alpha, fmt::format("{}({})", name, arguments)};
  const auto channels = srgb_channels(name, arguments);
  return channels ? std::optional(Colour{packed(*channels), *alpha}) : std::nullopt;
}

// Empty if it is no name.
std::string_view digits_of_name(std::string_view name) {
  const std::string key = ' ' + std::string(name) + '#';
  const std::size_t at =
      ranges::all_of(name, is_letter) ? colour_names.find(key) : std::string_view::npos;
  return at == std::string_view::npos ? "" : colour_names.substr(at + key.size(), 6);
}

}  // namespace

std::optional<double> parse_opacity(std::string_view text) { return parse_share(trim(text), 1); }

std::optional<Colour> parse_colour(std::string_view text) {
  const std::string lower = lowercase(trim(text));
  const std::string_view value = lower;
  // SVG 1.1 writes a colour for print after its fallback. No screen shows it.
  for (const std::string_view print : {" icc-color(", " icc-named-color(", " device-", " cielab("})
    if (const std::size_t at = value.find(print); at != std::string_view::npos)
      return parse_colour(value.substr(0, at));
  if (value.starts_with('#')) return parse_hex(value.substr(1));
  if (value == "currentcolor") return Colour{std::nullopt};
  if (value == "transparent") return Colour{black_rgb, 0};
  const std::size_t bracket = value.find('(');
  if (bracket == std::string_view::npos) return parse_hex(digits_of_name(value));
  if (!value.ends_with(')')) return std::nullopt;
  return parse_function(value.substr(0, bracket),
                        trim(value.substr(bracket + 1, value.size() - bracket - 2)));
}

bool is_browsers_colour(std::string_view text) {
  constexpr std::string_view system_colours =
      " accentcolor accentcolortext activeborder activecaption activetext appworkspace background"
      " buttonborder buttonface buttonhighlight buttonshadow buttontext canvas canvastext"
      " captiontext field fieldtext graytext highlight highlighttext inactiveborder"
      " inactivecaption inactivecaptiontext infobackground infotext linktext mark marktext menu"
      " menutext scrollbar selecteditem selecteditemtext threeddarkshadow threedface"
      " threedhighlight threedlightshadow threedshadow visitedtext window windowframe windowtext ";
  const std::string value = lowercase(trim(text));
  return contains(system_colours, ' ' + value + ' ') || contains(value, "(from ") ||
         is_one_of(value.substr(0, value.find('(') + 1),
                   {"color-mix(", "light-dark(", "contrast-color("});
}

std::string spelled_colour(const Colour& colour) {
  if (!colour.rgb) return colour.is_current() ? "currentColor" : colour.wide;
  const std::string hex = fmt::format("#{:06x}", *colour.rgb);
  const bool is_short = hex[1] == hex[2] && hex[3] == hex[4] && hex[5] == hex[6];
  return is_short ? std::string{'#', hex[1], hex[3], hex[5]} : hex;
}

}  // namespace CONIFY_NAMESPACE
