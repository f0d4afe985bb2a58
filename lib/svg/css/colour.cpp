#include "svg/css/colour.hpp"

#include <cmath>

#include "support/format.hpp"
#include "support/scanner.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Those of CSS Color 4, each between two spaces.
constexpr std::string_view colour_names =
    " aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue "
    "blueviolet brown burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk "
    "crimson cyan darkblue darkcyan darkgoldenrod darkgray darkgreen darkgrey darkkhaki "
    "darkmagenta darkolivegreen darkorange darkorchid darkred darksalmon darkseagreen "
    "darkslateblue darkslategray darkslategrey darkturquoise darkviolet deeppink deepskyblue "
    "dimgray dimgrey dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro ghostwhite "
    "gold goldenrod gray green greenyellow grey honeydew hotpink indianred indigo ivory khaki "
    "lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan "
    "lightgoldenrodyellow lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen "
    "lightskyblue lightslategray lightslategrey lightsteelblue lightyellow lime limegreen linen "
    "magenta maroon mediumaquamarine mediumblue mediumorchid mediumpurple mediumseagreen "
    "mediumslateblue mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream "
    "mistyrose moccasin navajowhite navy oldlace olive olivedrab orange orangered orchid "
    "palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru pink plum "
    "powderblue purple rebeccapurple red rosybrown royalblue saddlebrown salmon sandybrown "
    "seagreen seashell sienna silver skyblue slateblue slategray slategrey snow springgreen "
    "steelblue tan teal thistle tomato turquoise violet wheat white whitesmoke yellow yellowgreen ";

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
  for (const std::string_view word :
       contains(arguments, ",") ? split(arguments, ',') : words(arguments)) {
    const auto share = parse_share(word, full_channel);
    if (!share) return std::nullopt;
    channels.push_back(static_cast<unsigned>(std::lround(*share * full_channel)));
  }
  if (channels.size() != 3) return std::nullopt;
  return Colour{from_channels(channels).opaque, *alpha};
}

}  // namespace

bool is_colour_name(std::string_view value) {
  return !contains(value, " ") && contains(colour_names, ' ' + std::string(value) + ' ');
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
