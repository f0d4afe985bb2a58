#include "arguments.hpp"

#include <algorithm>
#include <filesystem>

#include "support/ranges.hpp"
#include "support/text.hpp"
#include "system/threads.hpp"

namespace cli {
namespace {

namespace fs = std::filesystem;
using conify::in_quotes;
using conify::is_one_of;
using conify::OutputFormat;

const std::vector<Switch> switches{
    {"output", 'o', "FILE|DIR/", "Where to write; default: standard output"},
    {"in-place", 0, "", "Replace the SVG inputs"},
    {"to", 0, "svg|ttf|ir|json", "The output format; default: by the extension of -o, else svg"},
    {"preview", 0, "FILE.html", "Also write a page that shows before and after"},
    {"tolerance", 't', "N|N%", "In user or font units, or in percent of the viewBox or em"},
    {"lambda", 0, "F", "Multiply lambda: above 1 squarer, below 1 flatter, 0 straight"},
    {"set-lambda", 0, "V", "Give every bowl this lambda"},
    {"curves", 0, "quad|cubic|exact", "What the curves become; default: quad"},
    {"passes", 0, "'a,b(key=value)'", "Run just these passes"},
    {"plugin", 0, "FILE", "Load a plugin; may be repeated", true},
    {"list-passes", 0, "", "List the passes with their options"},
    {"select", 0, "ID,...", "Change only these SVG elements and what they contain", true},
    {"convert-all", 0, "", "Also convert the SVG shapes that would be left unchanged"},
    {"detach", 0, "", "Drop Inkscape's live attributes from refitted shapes too"},
    {"glyphs", 0, "LIST", "Glyphs to take, as in A,U+0061-007A,ampersand,gid:7; default: all"},
    {"text", 0, "STRING", "Set a line of text"},
    {"variation", 0, "wght=700,...", "The instance of a variable font"},
    {"family", 0, "NAME", "Rename the font that is written"},
    {"face", 0, "N", "The face of a collection, from 0"},
    {"jobs", 'j', "N", "Threads; default: all cores"},
    {"strict", 0, "", "A file with a warning fails"},
    {"quiet", 'q', "", "Print no summary, notes or progress bar"},
    {"arg-file", 0, "FILE", "Read more arguments from a file, one on each line"},
    {"version", 0, "", "Print the version"},
    {"help", 'h', "", "Print this help"}};

std::string help() {
  return "Converts and reshapes the curves of SVG files and fonts, within a guaranteed tolerance.\n"
         "\nUsage: conify INPUT... [-o OUT] [options]\n\n"
         "An input is an SVG, SVGZ, font or IR file, a folder, or - for standard input.\n\n" +
         describe(switches);
}

template <class T>
T or_usage_error(conify::Result<T> result, const std::string& option) {
  if (!result) throw UsageError(option + ": " + to_string(result.error()));
  return std::move(result).value();
}

unsigned whole_number(const std::string& option, std::string_view text, unsigned least) {
  const auto number = conify::parse_unsigned(text.substr(text.starts_with('+') ? 1 : 0));
  if (number && *number >= least) return *number;
  throw UsageError(option + " takes a whole number from " + std::to_string(least) + ", not " +
                   in_quotes(text));
}

void require_compatible(const Given& given) {
  for (const auto& [first, second] : {std::pair{"in-place", "output"},
                                      {"lambda", "set-lambda"},
                                      {"passes", "lambda"},
                                      {"passes", "set-lambda"},
                                      {"text", "glyphs"}})
    if (given.has(first) && given.has(second))
      throw UsageError(std::string("give either --") + first + " or --" + second + ", not both");
}

// In --text Hello world, the second word would be taken for an input.
void require_quotes(const std::vector<Word>& words) {
  std::error_code ignored;
  const auto is_input = [&](const Word& word) {
    return word.option.empty() && (word.value == "-" || fs::exists(word.value, ignored));
  };
  if (conify::ranges::none_of(words, is_input)) return;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word& option = words[i];
    if (!is_one_of(option.option, {"text", "family", "glyphs", "select", "variation", "passes"}))
      continue;
    const bool is_list = !is_one_of(option.option, {"text", "family"});
    std::string whole = option.value;
    for (std::size_t k = i + 1; k < words.size() && words[k].option.empty() && !is_input(words[k]);
         ++k)
      whole += (!is_list ? " " : whole.ends_with(',') ? "" : ",") + words[k].value;
    if (whole != option.value)
      throw UsageError("there is no input " + in_quotes(words[i + 1].value) + "; did you mean --" +
                       std::string(option.option) + ' ' + in_quotes(whole) + '?');
  }
}

conify::Pipeline pipeline_for(const Given& given, const conify::Registry& registry) {
  std::string passes = given.value("passes").value_or("arcs-to-conics");
  for (const auto& [option, key] : {std::pair{"lambda", "scale"}, {"set-lambda", "set"}}) {
    const auto value = given.value(option);
    if (!value) continue;
    const std::string pass = std::string("lambda(") + key + '=' + *value + ')';
    if (value->find_first_of(",()") != std::string::npos || !conify::Pipeline::parse(pass))
      throw UsageError(std::string("--") + option +
                       " takes a number from 0 to 1e9, with a point for decimals, not " +
                       in_quotes(*value));
    passes += ',' + pass;
  }
  const std::string curves = given.value("curves").value_or(given.has("passes") ? "exact" : "quad");
  if (!is_one_of(curves, {"quad", "cubic", "exact"}))
    throw UsageError("--curves takes quad, cubic or exact, not " + in_quotes(curves));
  if (curves != "exact") passes += (passes.empty() ? "to-" : ",to-") + curves + "s";
  return or_usage_error(conify::Pipeline::parse(passes, registry), "--passes");
}

// Under these names, other programs would take SVG for a damaged file of their own.
void require_writable(const std::string& output) {
  const std::string name = output.substr(0, output.find_last_not_of('/') + 1);
  const std::string extension = extension_of(name);
  std::error_code ignored;
  const bool is_folder = name != output || fs::is_directory(output, ignored);
  const bool is_font =
      is_one_of(extension, {".ufo", ".glyphspackage"}) ||
      (!is_folder && is_one_of(extension, {".otf", ".woff", ".woff2", ".ttc", ".otc", ".eot",
                                           ".pfa", ".pfb", ".t1", ".cff", ".dfont", ".ufoz",
                                           ".glif", ".glyphs", ".sfd", ".ttx", ".designspace"}));
  if (is_font) throw UsageError("conify cannot write " + extension + "; for a font, write a .ttf");
  if (!is_folder &&
      is_one_of(extension, {".png", ".jpg", ".jpeg", ".gif",    ".webp",  ".avif", ".heic",
                            ".jxl", ".bmp", ".ico",  ".icns",   ".tif",   ".tiff", ".psd",
                            ".pdf", ".ps",  ".eps",  ".ai",     ".emf",   ".wmf",  ".dxf",
                            ".dwg", ".cdr", ".fig",  ".sketch", ".gcode", ".zip",  ".tar"}))
    throw UsageError("conify cannot write " + extension +
                     "; write a .svg, or give --to svg to put SVG under this name");
}

OutputFormat format_for(const Given& given, const std::string& output) {
  if (const auto to = given.value("to")) return or_usage_error(conify::parse_format(*to), "--to");
  require_writable(output);
  const std::string extension = extension_of(output);
  const auto format = conify::parse_format(extension.empty() ? "" : extension.substr(1));
  return format ? *format : OutputFormat::svg;
}

std::string output_for(const Given& given) {
  const std::string output = given.value("output").value_or("-");
  if (output.empty()) throw UsageError("-o needs a file or folder");
  // Through a folder that does not exist yet, .. could lead to an input unnoticed.
  std::error_code error;
  if (conify::contains(output, "..") && !fs::exists(output, error)) {
    const std::string plain = fs::weakly_canonical(output, error).string();
    if (!error) return plain + (output.ends_with('/') ? "/" : "");
  }
  return output == "-" ? "" : output;
}

conify::ReadOptions read_options(const Given& given) {
  conify::ReadOptions read{.glyphs = given.value("glyphs"),
                           .text = given.value("text"),
                           .convert_all = given.has("convert-all")};
  if (const auto tolerance = given.value("tolerance"))
    read.tolerance = or_usage_error(conify::parse_tolerance(*tolerance), "--tolerance");
  if (const auto variation = given.value("variation"))
    read.variations = or_usage_error(conify::parse_variations(*variation), "--variation");
  if (const auto face = given.value("face")) read.face = whole_number("--face", *face, 0);
  for (const std::string& ids : given.values("select"))
    for (const std::string_view id : conify::split(ids, ','))
      if (!id.empty() || ids.empty()) read.select.emplace_back(id);
  return read;
}

conify::WriteOptions write_options(const Given& given, const std::string& output) {
  conify::WriteOptions write{.format = format_for(given, output),
                             .family = given.value("family").value_or(""),
                             .detach = given.has("detach")};
  const bool writes_font = write.format == OutputFormat::ttf;
  if (given.has("family") && !writes_font) throw UsageError("--family needs a .ttf as output");
  if (given.has("family") && conify::trim(write.family).empty())
    throw UsageError("--family needs a name");
  if (given.has("text") && writes_font)
    throw UsageError("--text cannot be written as a font; use --glyphs");
  if (given.has("in-place") && write.format != OutputFormat::svg)
    throw UsageError("--in-place writes SVG only");
  return write;
}

}  // namespace

std::optional<std::string> Given::value(std::string_view option) const {
  for (const Word& word : words_)
    if (word.option == option) return word.value;
  return std::nullopt;
}

std::vector<std::string> Given::values(std::string_view option) const {
  std::vector<std::string> all;
  for (const Word& word : words_)
    if (word.option == option) all.push_back(word.value);
  return all;
}

std::string extension_of(const std::string& path) {
  return conify::lowercase(fs::path(path).extension().string());
}

Arguments parse_arguments(std::vector<std::string> words) {
  Arguments arguments;
  arguments.given = Given(scan(std::move(words), switches));
  const Given& given = arguments.given;
  if (given.has("version")) arguments.answer = std::string("conify ") + conify::version() + '\n';
  if (given.has("help")) arguments.answer = help();
  if (!arguments.answer.empty()) return arguments;
  conify::Registry registry;
  const std::size_t built_in = registry.passes().size();
  for (const std::string& plugin : given.values("plugin"))
    or_usage_error(registry.load_plugin(plugin), "--plugin");
  if (given.has("list-passes")) {
    arguments.answer = registry.describe();
    return arguments;
  }

  require_compatible(given);
  require_quotes(given.words());
  arguments.inputs = given.values("");
  arguments.output = output_for(given);
  arguments.preview = given.value("preview").value_or("");
  arguments.in_place = given.has("in-place");
  arguments.strict = given.has("strict");
  arguments.quiet = given.has("quiet");
  const auto jobs = given.value("jobs");
  arguments.options = {
      .read = read_options(given),
      .pipeline = pipeline_for(given, registry),
      .write = write_options(given, arguments.output),
      .threads = jobs ? whole_number("-j", *jobs, 1) : conify::system::processor_count()};
  for (std::size_t i = built_in; i < registry.passes().size(); ++i)
    if (arguments.options.pipeline.options_of(registry.passes()[i]->name) != nullptr)
      arguments.uses_plugin = true;
  if (arguments.inputs.empty())
    throw UsageError(arguments.preview.empty() || extension_of(arguments.preview) == ".html"
                         ? "no input is given"
                         : "no input is given: --preview takes " + in_quotes(arguments.preview) +
                               " for the page to write");
  return arguments;
}

}  // namespace cli
