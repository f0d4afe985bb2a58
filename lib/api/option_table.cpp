#include "api/option_table.hpp"

#include "api/formats.hpp"
#include "api/idle_reasons.hpp"
#include "api/pipeline_builder.hpp"
#include "lambda/bowl_plan.hpp"
#include "lambda/masters/axis.hpp"
#include "outline/paint.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"
#include "svg/resolve/paint.hpp"
#if CONIFY_FONTS
#include "font/text/tags.hpp"
#endif

namespace CONIFY_NAMESPACE {
namespace {

using Value = const std::string&;

#if !CONIFY_FONTS
// Nothing will read them.
bool is_feature_list(Value /*text*/) { return true; }
bool is_language_tag(Value /*text*/) { return true; }
#endif

template <class Field, class Parsed>
bool store(Field& field, const Parsed& parsed) {
  if (parsed) field = *parsed;
  return static_cast<bool>(parsed);
}

bool store_text(std::optional<std::string>& field, Value text, bool valid = true) {
  return store(field, valid ? std::optional(text) : std::nullopt);
}

std::optional<bool> truth(Value text) {
  return is_one_of(text, {"true", "false"}) ? std::optional(text == "true") : std::nullopt;
}

std::optional<unsigned> whole_from(unsigned least, std::string_view text) {
  const auto number = parse_unsigned(text.substr(text.starts_with('+') ? 1 : 0));
  return number >= least ? number : std::nullopt;
}

bool store_lambda(Request& request, const Setting& setting) {
  return Pipeline().then("lambda", {setting}) && store(request.lambda, &setting);
}

std::optional<LambdaAxis> lambda_range(Value text) {
  const std::vector<std::string_view> ends = split(text, ':');
  if (ends.size() != 2) return std::nullopt;
  const LambdaAxis axis{parse_number(trim(ends[0])).value_or(-1),
                        parse_number(trim(ends[1])).value_or(-1)};
  return is_valid(axis) ? std::optional(axis) : std::nullopt;
}

bool select_ids(Request& request, Value list) {
  std::vector<std::string> ids;
  for (const std::string_view id : split(list, ','))
    if (!id.empty()) ids.emplace_back(id);
  // An empty list must not select everything.
  request.options.read.select = ids.empty() ? std::vector{list} : ids;
  return true;
}

std::optional<GlyphBox> glyph_box(Value text) {
  if (text == "padded") return GlyphBox::padded;
  if (text == "advance") return GlyphBox::advance;
  return text == "ink" ? std::optional(GlyphBox::ink) : std::nullopt;
}

bool store_italic_angle(Request& request, Value text) {
  return std::abs(parse_number(text).value_or(infinity)) <= largest_italic_angle &&
         store(request.lambda_settings["italic-angle"], &text);
}

// `keeps` is what the flag asks for when it is true.
bool store_guard(Request& request, const std::string& guard, Value value, bool keeps) {
  const auto is_given = truth(value);
  if (is_given) request.lambda_settings[guard] = *is_given == keeps ? "true" : "false";
  return is_given.has_value();
}

std::vector<OptionRow> make_option_table() {
  const std::string flag = "true or false",
                    factor = "a number from 0 to 1e9, with a point for decimals";
  return {
      {Topic::output, "to", 0, joined(output_format_names(), "|"),
       "The output format; default: by the extension of -o, else svg", "",
       [](Request& r, Value v) { return choose_format(v, r.registry, r.options.write); }, nullptr,
       false, [](const Request& r) { return either_of(output_format_names(r.registry)); }},
      {Topic::curves, "tolerance", 't', "N|N%",
       "In user or font units, or in percent of the viewBox or em",
       "a positive number, as in 0.5 or 0.1%",
       [](Request& r, Value v) { return store(r.options.read.tolerance, parse_tolerance(v)); },
       idle::tolerance},
      {Topic::reshaping, "lambda", 0, "F",
       "Multiply lambda: above 1 squarer, below 1 flatter, 0 straight", factor,
       [](Request& r, Value v) {
         return store_lambda(r, {"scale", v});
       }},
      {Topic::reshaping, "set-lambda", 0, "V", "Give every bowl this lambda", factor,
       [](Request& r, Value v) {
         return store_lambda(r, {"set", v});
       }},
      {Topic::fonts, "lambda-axis", 0, "MIN:MAX",
       "Write a variable font whose axis LMBD multiplies lambda",
       "a rising range within 0 to 100, as in 0.5:4",
       [](Request& r, Value v) { return store(r.options.write.lambda_axis, lambda_range(v)); },
       idle::without_written_font},
      {Topic::reshaping, "no-keep-strokes", 0, "",
       "Let lambda pinch or swell strokes, and close gaps", flag,
       [](Request& r, Value v) { return store_guard(r, "keep-strokes", v, false); },
       idle::without_lambda},
      {Topic::reshaping, "no-keep-joins", 0, "",
       "Let lambda reshape each bowl alone, though what touches may part", flag,
       [](Request& r, Value v) { return store_guard(r, "keep-joins", v, false); },
       idle::without_lambda},
      {Topic::reshaping, "keep-strokes", 0, "", "Keep strokes and gaps, as by default", flag,
       [](Request& r, Value v) { return store_guard(r, "keep-strokes", v, true); },
       idle::without_lambda},
      {Topic::reshaping, "keep-joins", 0, "", "Keep together what touches, as by default", flag,
       [](Request& r, Value v) { return store_guard(r, "keep-joins", v, true); },
       idle::without_lambda},
      {Topic::reshaping, "italic-angle", 0, "DEG",
       "The slant that lambda follows; negative leans to the right",
       "degrees from -60 to 60, as in -12", store_italic_angle, idle::without_lambda},
      {Topic::regions, "outline-strokes", 0, "", "Turn each stroke into a filled outline", flag,
       [](Request& r, Value v) { return store(r.outline_strokes, truth(v)); },
       idle::outline_strokes},
      {Topic::regions, "remove-overlaps", 0, "",
       "Make each shape or glyph the border of what it fills", flag,
       [](Request& r, Value v) { return store(r.remove_overlaps, truth(v)); }},
      {Topic::regions, "flatten", 0, "",
       "Write a new SVG of what is painted: a path for each run of one colour", flag,
       [](Request& r, Value v) { return store(r.options.flatten, truth(v)); }, idle::without_svg},
      {Topic::curves, "curves", 0, "quad|cubic|shortest|exact",
       "What the curves become; default: quad", "quad, cubic, shortest or exact",
       [](Request& r, Value v) {
         return store_text(r.curves, v, is_one_of(v, {"quad", "cubic", "shortest", "exact"}));
       },
       idle::curves},
      {Topic::curves, "simplify", 0, "",
       "Let quadratics or cubics drop smooth nodes, for fewer points", flag,
       [](Request& r, Value v) { return store(r.options.write.simplify, truth(v)); },
       idle::simplify},
      {Topic::reshaping, "passes", 0, "'a,b(key=value)'",
       "Run these passes first, and fit only if asked", "",
       [](Request& r, Value v) { return store(r.passes, std::optional(read_pass_list(v))); }},
      {Topic::svg, "select", 0, "ID,...", "Change only these SVG elements and what they contain",
       "", select_ids, idle::without_svg, true},
      {Topic::svg, "convert-all", 0, "", "Also convert the SVG shapes that would be left unchanged",
       flag, [](Request& r, Value v) { return store(r.options.read.convert_all, truth(v)); },
       idle::without_svg},
      {Topic::svg, "detach", 0, "", "Drop Inkscape's live attributes from refitted shapes too",
       flag, [](Request& r, Value v) { return store(r.options.write.detach, truth(v)); },
       idle::detach},
      {Topic::glyphs, "glyphs", 0, "LIST",
       "Glyphs to take, as in A,U+0061-007A,ampersand,gid:7; default: all", "",
       [](Request& r, Value v) { return store_text(r.options.read.glyphs, v); },
       idle::without_font},
      {Topic::glyphs, "text", 0, "STRING", "Set a text, in any script and of any number of lines",
       "", [](Request& r, Value v) { return store_text(r.options.read.text, v); },
       idle::without_font},
      {Topic::glyphs, "features", 0, "ss01,-liga",
       "OpenType features to turn on or off in the text",
       "tags of four characters, as in ss01,-liga,salt=2",
       [](Request& r, Value v) { return is_feature_list(v) && store(r.options.read.features, &v); },
       nullptr, true},
      {Topic::glyphs, "language", 0, "TAG", "The language of the text",
       "a tag such as tr or sr-Cyrl",
       [](Request& r, Value v) {
         return is_language_tag(v) && store(r.options.read.language, &v);
       }},
      {Topic::glyphs, "box", 0, "padded|advance|ink", "The viewBox round glyphs; default: padded",
       "padded, advance or ink",
       [](Request& r, Value v) { return store(r.options.write.box, glyph_box(v)); }, idle::box},
      {Topic::glyphs, "variation", 0, "wght=700,...", "A position on the axes of a variable font",
       "axis=value pairs, as in wght=700,slnt=-5",
       [](Request& r, Value v) { return store(r.options.read.variations, parse_variations(v)); },
       idle::without_font},
      {Topic::glyphs, "instance", 0, "NAME", "A named instance of a variable font, such as Bold",
       "", [](Request& r, Value v) { return store_text(r.options.read.instance, v); },
       idle::without_font},
      {Topic::glyphs, "face", 0, "N", "The face of a collection, from 0", "a whole number from 0",
       [](Request& r, Value v) { return store(r.options.read.face, whole_from(0, v)); },
       idle::without_font},
      {Topic::fonts, "family", 0, "NAME", "Rename the font that is written", "",
       [](Request& r, Value v) { return store(r.options.write.family, &v); },
       idle::without_written_font},
      {Topic::fonts, "drop-hints", 0, "", "Write the font without hinting, and do not warn of that",
       flag, [](Request& r, Value v) { return store(r.options.write.drop_hints, truth(v)); },
       idle::without_written_font},
      {Topic::icons, "icon-font", 0, "NAME",
       "Make one font of all inputs; a folder also gets CSS, a map and a sheet", "a name",
       [](Request& r, Value v) { return !trim(v).empty() && store(r.options.icon_font.name, &v); },
       idle::without_icon_font},
      {Topic::icons, "em", 0, "N", "The height of each viewBox in font units; default: 1920",
       "a whole number from 16",
       [](Request& r, Value v) { return store(r.options.icon_font.em, whole_from(16, v)); },
       idle::without_icon_font},
      {Topic::icons, "descent", 0, "N",
       "The units of that below the baseline; default: about an eighth", "a whole number from 0",
       [](Request& r, Value v) { return store(r.options.icon_font.descent, whole_from(0, v)); },
       idle::without_icon_font},
      {Topic::icons, "stroke-width", 0, "N",
       "Give every stroke this width, in the units of the viewBox", "a number from 0",
       [](Request& r, Value v) {
         const auto width = parse_number(v);
         return width >= 0 && store(r.options.read.stroke_width, width);
       },
       idle::stroke_width},
      {Topic::icons, "fit", 0, "height|square",
       "Scale icons by their height, or into a square; default: height", "height or square",
       [](Request& r, Value v) {
         r.options.icon_font.fit = v == "square" ? IconFit::square : IconFit::height;
         return is_one_of(v, {"height", "square"});
       },
       idle::without_icon_font},
      {Topic::icons, "monochrome", 0, "", "Give every icon the colour of the text", flag,
       [](Request& r, Value v) { return store(r.options.icon_font.monochrome, truth(v)); },
       idle::without_icon_font},
      {Topic::icons, "code-points", 0, "FILE.json",
       "Keep the code points in this map of names and numbers", "",
       [](Request& r, Value v) { return store_text(r.options.icon_font.code_points, v); },
       idle::without_icon_font},
      {Topic::icons, "class-prefix", 0, "WORD", "What each CSS class starts with; default: icon",
       "", [](Request& r, Value v) { return store(r.options.icon_font.class_prefix, &v); },
       idle::without_icon_css},
      {Topic::icons, "font-url", 0, "URL",
       "The folder where the CSS finds the fonts; default: beside it", "",
       [](Request& r, Value v) { return store(r.options.icon_font.font_url, &v); },
       idle::without_icon_css},
      {Topic::running, "jobs", 'j', "N", "Threads; default: all cores", "a whole number from 1",
       [](Request& r, Value v) { return store(r.options.threads, whole_from(1, v)); }},
      {Topic::curves, "stroke-linecap", 0, "CAP", "", "butt, round or square",
       [](Request& r, Value v) {
         return store(r.options.read.stroke.cap, keyword<LineCap>(v, cap_names));
       }},
      {Topic::curves, "stroke-linejoin", 0, "JOIN", "", "miter, round or bevel",
       [](Request& r, Value v) {
         return store(r.options.read.stroke.join, keyword<LineJoin>(v, join_names));
       }},
      {Topic::curves, "stroke-miterlimit", 0, "N", "", "a number from 1",
       [](Request& r, Value v) {
         const auto limit = parse_number(v);
         return limit >= 1 && store(r.options.read.stroke.miter_limit, limit);
       }},
      {Topic::curves, "stroke-dasharray", 0, "N,...", "", "none, or numbers from 0",
       [](Request& r, Value v) { return store(r.options.read.stroke.dashes, dash_lengths(v)); }},
      {Topic::curves, "stroke-dashoffset", 0, "N", "", "a number",
       [](Request& r, Value v) {
         return store(r.options.read.stroke.dash_offset, parse_number(v));
       }},
      {Topic::curves, "fill-rule", 0, "RULE", "", "nonzero or evenodd",
       [](Request& r, Value v) {
         return store(r.options.read.fill_rule, keyword<FillRule>(v, rule_names));
       }},
      {Topic::running, "name", 0, "TEXT", "", "",
       [](Request& r, Value v) { return store(r.options.read.name, &v); }},
  };
}

void require_default_in_range(const PassPlan& plan, const LambdaAxis& axis,
                              std::string_view dashes) {
  if (const double normal = default_factor(plan); normal < axis.min || normal > axis.max)
    throw Error(Code::invalid_argument,
                fmt::format("{0}lambda-axis {1:g}:{2:g} does not hold its default of {3:g}; choose "
                            "one with {0}lambda",
                            dashes, axis.min, axis.max, normal));
}

}  // namespace

const std::vector<OptionRow>& option_table() {
  static const std::vector<OptionRow> table = make_option_table();
  return table;
}

void set_option(Request& request, std::string_view name, const std::string& value,
                std::string_view dashes) {
  const auto row =
      ranges::find_if(option_table(), [&](const OptionRow& each) { return each.name == name; });
  if (row == option_table().end())
    throw Error(Code::invalid_argument, fmt::format("unknown option {}", in_quotes(name)));
  const std::string option = fmt::format("{}{}", dashes, name);
  if (!naming(option, Code::invalid_argument, [&] { return row->set(request, value); }))
    throw Error(Code::invalid_argument,
                fmt::format("{} takes {}, not {}", option,
                            row->takes_now != nullptr ? row->takes_now(request) : row->takes,
                            in_quotes(value)));
  request.given.insert(row->name);
  if (row->value.empty() && value == "false") request.given.erase(row->name);
}

Options options_for(const Request& request, std::string_view dashes) {
  const auto exclude = [&](bool both, std::string_view first, std::string_view second) {
    if (both)
      throw Error(Code::invalid_argument,
                  fmt::format("give either {0}{1} or {0}{2}, not both", dashes, first, second));
  };
  Options options = request.options;
  options.read.readers = request.registry.readers();
  for (const auto& [first, second] : {std::pair("lambda", "set-lambda"),
                                      {"keep-strokes", "no-keep-strokes"},
                                      {"keep-joins", "no-keep-joins"}})
    exclude(request.given.contains(first) && request.given.contains(second), first, second);
  exclude(options.flatten && !options.read.select.empty(), "flatten", "select");
  exclude(!options.icon_font.name.empty() && !options.write.family.empty(), "icon-font", "family");
  exclude(options.read.text && options.read.glyphs, "text", "glyphs");
  if (!options.read.text && !(options.read.features.empty() && options.read.language.empty()))
    throw Error(Code::invalid_argument,
                fmt::format("{0}features and {0}language go with {0}text", dashes));
  options.write.shortest = request.curves == "shortest";
  if (!request.curves && !request.names_passes()) return options;
  options.pipeline = naming(fmt::format("{}passes", dashes), Code::invalid_argument,
                            [&] { return pipeline_of(passes_for(request), request.registry); });
  if (options.write.lambda_axis)
    require_default_in_range(PassPlan(options.pipeline, Needs()), *options.write.lambda_axis,
                             dashes);
  return options;
}

std::vector<Diagnostic> idle_options(const Situation& situation, std::string_view dashes) {
  std::vector<Diagnostic> found;
  for (const OptionRow& row : option_table()) {
    if (row.idle == nullptr || !situation.request.given.contains(row.name)) continue;
    // Some of its values have an effect, so the message names the one that has none.
    const std::string value =
        row.name == "curves" ? ' ' + situation.request.curves.value_or("") : "";
    if (const std::string_view reason = row.idle(situation); !reason.empty())
      found.push_back(coded(Code::idle_option, fmt::format("{}{}{} has no effect: {}", dashes,
                                                           row.name, value, reason)));
  }
  return found;
}

std::vector<Diagnostic> idle_in_icon_font(const Request& request, Options options,
                                          std::string_view dashes) {
  if (options.write.format == OutputFormat::svg) options.write.format = OutputFormat::ttf;
  return idle_options(
      {.request = request, .options = options, .reads_svg = true, .makes_icon_font = true}, dashes);
}

Result<Tolerance> parse_tolerance(std::string_view text) {
  const std::string_view given = trim(text);
  const bool percent = given.ends_with('%');
  const auto value = parse_number(given.substr(0, given.size() - (percent ? 1 : 0)));
  if (value && *value > 0) return Tolerance{*value, percent};
  return coded(Code::invalid_argument,
               fmt::format("the tolerance must be a positive number, as in 0.5 or 0.1%, not {}",
                           in_quotes(text)));
}

Result<std::vector<Variation>> parse_variations(std::string_view text) {
  std::vector<Variation> variations;
  for (const std::string_view item : split(text, ',')) {
    const std::vector<std::string_view> sides = split(item, '=');
    const auto value = parse_number(sides.back());
    if (sides.size() != 2 || sides[0].empty() || !value)
      return coded(
          Code::invalid_argument,
          fmt::format("a variation is axis=value, as in wght=700, not {}", in_quotes(item)));
    variations.push_back({std::string(sides[0]), *value});
  }
  return variations;
}

}  // namespace CONIFY_NAMESPACE
