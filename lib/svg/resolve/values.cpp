#include "svg/resolve/values.hpp"

#include <array>

#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Range times(double k, Range range) {
  if (k == 0) return {};
  return {std::min(k * range.low, k * range.high), std::max(k * range.low, k * range.high)};
}

std::optional<Range> unit_size(std::string_view unit, const LengthBasis& basis) {
  constexpr std::array<std::pair<std::string_view, double>, 8> absolute{{{"", 1},
                                                                         {"px", 1},
                                                                         {"in", 96},
                                                                         {"cm", 96 / 2.54},
                                                                         {"mm", 96 / 25.4},
                                                                         {"q", 96 / 101.6},
                                                                         {"pt", 96.0 / 72},
                                                                         {"pc", 16}}};
  for (const auto& [name, size] : absolute)
    if (unit == name) return exactly(size);
  if (unit == "em") return basis.font_size;
  if (unit == "rem") return basis.root_font_size;
  // These depend on the font that the viewer picks, or on its window.
  if (is_one_of(unit, {"ex", "ch", "cap", "ic", "lh"})) return Range{0, 1.5 * basis.font_size.high};
  if (is_one_of(unit, {"vw", "vh", "vmin", "vmax"})) return Range{0, basis.window.high / 100};
  return std::nullopt;
}

struct Function {
  std::string_view name, arguments;
};

// Reads "name(arguments) name(arguments) ...".
std::optional<std::vector<Function>> functions_in(std::string_view text) {
  std::vector<Function> functions;
  for (Scanner in(trim(text)); !in.done(); in.skip_separator()) {
    const std::string_view name = in.take_while(is_word);
    in.skip_space();
    if (!in.take('(')) return std::nullopt;
    int depth = 1;
    functions.push_back({name, in.take_while([&](char c) {
                           depth += c == '(' ? 1 : c == ')' ? -1 : 0;
                           return depth > 0;
                         })});
    if (!in.take(')')) return std::nullopt;
  }
  return functions;
}

std::optional<Affine> svg_function(std::string_view name, const std::vector<double>& v) {
  const std::size_t count = v.size();
  if (name == "matrix" && count == 6) return Affine{v[0], v[1], v[2], v[3], v[4], v[5]};
  if (name == "translate" && (count == 1 || count == 2))
    return translation({v[0], count == 2 ? v[1] : 0});
  if (name == "scale" && (count == 1 || count == 2)) return scaling(v[0], v.back());
  if (name == "skewX" && count == 1) return Affine{1, 0, std::tan(radians(v[0])), 1, 0, 0};
  if (name == "skewY" && count == 1) return Affine{1, std::tan(radians(v[0])), 0, 1, 0, 0};
  if (name != "rotate" || (count != 1 && count != 3)) return std::nullopt;
  const Point turn = direction(radians(v[0])), centre = count == 3 ? Point{v[1], v[2]} : Point{};
  return translation(centre) * Affine{turn.x, turn.y, -turn.y, turn.x, 0, 0} * translation(-centre);
}

// Factors as they are, percentages as factors, angles in radians.
std::optional<std::vector<double>> css_arguments(std::string_view text) {
  std::vector<double> values;
  for (Scanner in(trim(text)); !in.done(); in.skip_separator()) {
    double& value = values.emplace_back();
    if (!in.number(value)) return std::nullopt;
    const std::string_view unit = in.take('%') ? "%" : in.take_while(is_letter);
    value *= unit == "%"      ? 0.01
             : unit == "deg"  ? pi / 180
             : unit == "grad" ? pi / 200
             : unit == "turn" ? 2 * pi
                              : 1;
  }
  return values;
}

double css_function_magnification(std::string_view name, std::string_view arguments) {
  if (name.starts_with("translate") || name.starts_with("rotate")) return 1;
  const auto parsed = css_arguments(arguments);
  if (!parsed || parsed->empty()) return infinity;
  const std::vector<double>& v = *parsed;
  if (name == "scalex" || name == "scaley" || name == "scalez")
    return std::max(std::abs(v[0]), 1.0);
  if (name == "scale" || name == "scale3d") return magnitude({v[0], v[v.size() > 1 ? 1 : 0]});
  if (name.starts_with("skew"))
    return magnification({1, v.size() > 1 ? std::tan(v[1]) : 0, std::tan(v[0]), 1, 0, 0});
  const auto matrix = name == "matrix" ? svg_function(name, v) : std::nullopt;
  return matrix ? magnification(*matrix) : infinity;
}

// The numbers that the attribute's function would take.
CssTransform css_numbers(std::string_view name, std::string_view arguments,
                         const LengthBasis& basis, std::vector<double>& numbers) {
  for (const std::string_view part : split(arguments, ',')) {
    std::optional<double> number = parse_number(part);
    if (name.starts_with("translate")) {
      const auto length = parse_length(part, basis);
      if (!length || number.value_or(0) != 0) return {false};
      if (!length->is_exact() || part.ends_with('%')) return {};
      number = length->low;
    } else if (name.starts_with("rotate") || name.starts_with("skew")) {
      number = parse_degrees(part);
    } else if (name.starts_with("scale") && part.ends_with('%')) {
      number = parse_number(part.substr(0, part.size() - 1)).value_or(100) / 100;
    }
    if (!number) return {false};
    numbers.push_back(*number);
  }
  return {true, Affine()};
}

CssTransform css_function(std::string_view name, std::string_view arguments,
                          const LengthBasis& basis) {
  if (contains(arguments, "(") || name.ends_with("3d") ||
      is_one_of(name, {"perspective", "rotatex", "rotatey", "translatez", "scalez"}))
    return {};
  std::vector<double> v;
  if (const CssTransform read = css_numbers(name, arguments, basis, v); !read.matrix) return read;
  if (name == "rotatez") name = "rotate";
  if (name.ends_with('x') != name.ends_with('y') && name != "matrix" && v.size() == 1) {
    const double other = name.starts_with("scale") ? 1 : 0;
    v.insert(name.ends_with('x') ? v.end() : v.begin(), other);
    name.remove_suffix(1);
  }
  if (name == "skew" && v.size() <= 2) {
    v.resize(2);
    return {true, Affine{1, std::tan(radians(v[1])), std::tan(radians(v[0])), 1, 0, 0}};
  }
  const auto matrix = name == "rotate" && v.size() > 1 ? std::nullopt : svg_function(name, v);
  return {matrix.has_value(), matrix};
}

}  // namespace

std::optional<double> parse_degrees(std::string_view text, bool may_be_bare) {
  constexpr std::array<std::pair<std::string_view, double>, 4> units{
      {{"deg", 1}, {"grad", 0.9}, {"rad", 180 / pi}, {"turn", 360}}};
  Scanner in(text);
  double number = 0;
  if (!in.number(number)) return std::nullopt;
  for (const auto& [name, degrees] : units)
    if (in.rest() == name) return number * degrees;
  return in.done() && (may_be_bare || number == 0) ? std::optional(number) : std::nullopt;
}

CssTransform parse_css_transform(std::string_view text, const LengthBasis& basis) {
  const auto functions = functions_in(text);
  if (!functions) return {false};
  CssTransform all{true, Affine()};
  for (const auto& [name, arguments] : *functions) {
    const CssTransform one = css_function(name, arguments, basis);
    if (!one.is_valid) return one;
    all.matrix = all.matrix && one.matrix ? std::optional(*all.matrix * *one.matrix) : std::nullopt;
  }
  return all;
}

std::optional<Range> parse_length(std::string_view text, const LengthBasis& basis) {
  Scanner in(trim(text));
  double value = 0;
  if (!in.number(value)) return contains(text, "(") ? std::optional(unbounded) : std::nullopt;
  if (in.rest() == "%") return times(value, {basis.percent.low / 100, basis.percent.high / 100});
  const auto size = unit_size(lowercase(in.rest()), basis);
  return size ? std::optional(times(value, *size)) : std::nullopt;
}

std::optional<Affine> parse_transform(std::string_view text) {
  const auto functions = functions_in(text);
  if (!functions) return std::nullopt;
  Affine product;
  for (const auto& [name, arguments] : *functions) {
    const auto numbers = parse_numbers(arguments);
    const auto matrix = numbers ? svg_function(name, *numbers) : std::nullopt;
    if (!matrix) return std::nullopt;
    product = product * *matrix;
  }
  return product;
}

double css_magnification(std::string_view text) {
  const std::string lower = lowercase(trim(text));
  if (is_one_of(lower, {"none", "initial", "unset"})) return 1;
  const auto functions = functions_in(lower);
  if (!functions) return infinity;
  double product = 1;
  for (const auto& [name, arguments] : *functions)
    product *= css_function_magnification(name, arguments);
  return std::isnan(product) ? infinity : product;
}

std::optional<Box> parse_view_box(std::string_view text) {
  const auto v = parse_numbers(text);
  if (!v || v->size() != 4) return std::nullopt;
  const Point corner{(*v)[0], (*v)[1]};
  const Box box{corner, corner + Point{(*v)[2], (*v)[3]}};
  return box.max.x > box.min.x && box.max.y > box.min.y && is_finite(box.max) ? std::optional(box)
                                                                              : std::nullopt;
}

Affine fit_view_box(const Box& view, Point viewport, std::string_view aspect) {
  const Point extent = size(view);
  Point scale{viewport.x / extent.x, viewport.y / extent.y};
  if (!contains(aspect, "none"))
    scale.x = scale.y =
        contains(aspect, "slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  const auto align = [&](std::string_view min, std::string_view max) {
    return contains(aspect, min) ? 0 : contains(aspect, max) ? 1 : 0.5;
  };
  return translation({align("xMin", "xMax") * (viewport.x - scale.x * extent.x),
                      align("YMin", "YMax") * (viewport.y - scale.y * extent.y)}) *
         scaling(scale.x, scale.y) * translation(-view.min);
}

std::vector<std::string_view> urls_in(std::string_view value) {
  std::vector<std::string_view> urls;
  for (std::size_t open = value.find('('); open != std::string_view::npos;
       open = value.find('(', open + 1)) {
    if (open < 3 || lowercase(value.substr(open - 3, 3)) != "url") continue;
    std::string_view url = trim(value.substr(open + 1));
    const bool is_quoted = url.starts_with('"') || url.starts_with('\'');
    url = is_quoted ? url.substr(1, url.find(url[0], 1) - 1) : url.substr(0, url.find(')'));
    urls.push_back(trim(url));
    open += url.size();
  }
  return urls;
}

}  // namespace CONIFY_NAMESPACE
