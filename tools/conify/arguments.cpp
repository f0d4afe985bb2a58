#include "arguments.hpp"

#include <algorithm>

#include "api/formats.hpp"
#include "api/option_table.hpp"
#include "support/paths.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "system/files.hpp"
#include "system/threads.hpp"
#include "system/wildcards.hpp"

namespace cli {
namespace {

using conify::in_quotes;
using conify::is_one_of;
using conify::OutputFormat;
using conify::system::Kind;
using conify::system::kind_of;
using conify::system::with_slashes;

// The options of a conversion, between those that only the command has.
std::vector<Switch> all_switches() {
  std::vector<Switch> all{
      {Topic::output, "output", 'o', "FILE|DIR/", "Where to write; default: standard output"},
      {Topic::output, "in-place", 0, "", "Replace the SVG inputs"},
      {Topic::output, "check", 0, "",
       "Write nothing; list the inputs that --in-place would change"},
      {Topic::output, "preview", 0, "FILE.html", "Also write a page that shows before and after"}};
  for (const conify::OptionRow& row : conify::option_table())
    if (!row.help.empty())
      all.push_back({row.topic, row.name, row.letter, row.value, row.help, row.is_list});
  all.insert(
      all.end(),
      {{Topic::reshaping, "plugin", 0, "FILE",
        "Load passes or formats from a plugin; may be repeated", true},
       {Topic::reshaping, "list-passes", 0, "",
        "List the passes with their options, and the formats of plugins"},
       {Topic::running, "strict", 0, "", "A file with a warning fails"},
       {Topic::running, "quiet", 'q', "", "Print no summary, notes or progress bar"},
       {Topic::running, "arg-file", 0, "FILE", "Read more arguments from a file, line by line"},
       {Topic::running, "version", 0, "", "Print the version"},
       {Topic::running, "help", 'h', "", "Print this help"}});
  return all;
}

std::string help() {
  return "Converts and reshapes the curves of SVG files and fonts, within a guaranteed tolerance.\n"
         "\nUsage: conify INPUT... [-o OUT] [options]\n\n"
         "An input is an SVG, SVGZ, font or IR file, a folder, or - for standard input.\n" +
         describe(all_switches());
}

// In --text Hello world, the second word would be taken for an input.
void require_quotes(const std::vector<Word>& words) {
  const auto is_input = [&](const Word& word) {
    return word.option.empty() &&
           (word.value == "-" ||
            kind_of(conify::system::expand_wildcards(with_slashes(word.value))[0]));
  };
  if (conify::ranges::none_of(words, is_input)) return;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word& option = words[i];
    if (!is_one_of(option.option, {"text", "family", "instance", "glyphs", "select", "variation",
                                   "features", "passes", "icon-font"}))
      continue;
    const bool is_list = !is_one_of(option.option, {"text", "family", "instance", "icon-font"});
    std::string whole = option.value;
    for (std::size_t k = i + 1; k < words.size() && words[k].option.empty() && !is_input(words[k]);
         ++k)
      whole += (!is_list ? " " : whole.ends_with(',') ? "" : ",") + words[k].value;
    if (whole != option.value)
      throw UsageError("there is no input " + in_quotes(words[i + 1].value) + "; did you mean --" +
                       std::string(option.option) + ' ' + in_quotes(whole) + '?');
  }
}

// Under these names, other programs would take SVG for a damaged file of their own.
void require_writable(const std::string& output) {
  const std::string name = output.substr(0, output.find_last_not_of('/') + 1);
  const std::string extension = extension_of(name);
  const bool is_folder = name != output || kind_of(output) == Kind::folder;
  const bool is_font =
      is_one_of(extension, {".ufo", ".glyphspackage"}) ||
      (!is_folder && is_one_of(extension, {".otf", ".woff", ".ttc", ".otc", ".eot", ".pfa", ".pfb",
                                           ".t1", ".cff", ".dfont", ".ufoz", ".glif", ".glyphs",
                                           ".sfd", ".ttx", ".designspace"}));
  if (is_font)
    throw UsageError("conify cannot write " + extension + "; for a font, write a .ttf or .woff2");
  if (!is_folder &&
      is_one_of(extension, {".png", ".jpg", ".jpeg", ".gif",    ".webp",  ".avif", ".heic",
                            ".jxl", ".bmp", ".ico",  ".icns",   ".tif",   ".tiff", ".psd",
                            ".pdf", ".ps",  ".eps",  ".ai",     ".emf",   ".wmf",  ".dxf",
                            ".dwg", ".cdr", ".fig",  ".sketch", ".gcode", ".zip",  ".tar"}))
    throw UsageError(
        "conify cannot write " + extension +
        " without a --plugin for it; write a .svg, or give --to svg to put SVG under this name");
}

std::string output_for(const Given& given) {
  const std::string output = with_slashes(given.value("output").value_or("-"));
  if (output.empty()) throw UsageError("-o needs a file or folder");
  // Through a folder that does not exist yet, .. could lead to an input unnoticed.
  if (conify::contains(output, "..") && !kind_of(output)) {
    const std::string plain = conify::system::resolved(output);
    return output.ends_with('/') ? conify::paths::inside(plain, "") : plain;
  }
  return output == "-" ? "" : output;
}

void read_options(Arguments& arguments) {
  const Given& given = arguments.given;
  const std::string& output = arguments.output;
  conify::Request& request = arguments.request;
  request.options.threads = conify::system::processor_count();
  if (!choose_format_by_extension(extension_of(output), request.registry, request.options.write) &&
      !given.has("to"))
    require_writable(output);
  try {
    for (const conify::OptionRow& row : conify::option_table())
      if (given.has(row.name))
        set_option(request, row.name,
                   row.value.empty() ? "true" : conify::joined(given.values(row.name), ","), "--");
    arguments.options = conify::options_for(request, "--");
  } catch (const conify::Error& error) {
    throw UsageError(error.what());
  }
}

void require_fit_for_format(const Given& given, const conify::WriteOptions& write) {
  const bool writes_font = format_of(write).writes_font() || given.has("icon-font");
  for (const std::string other : {"in-place", "check", "preview"})
    if (given.has("icon-font") && given.has(other))
      throw UsageError("--icon-font does not go with --" + other);
  if (given.has("family") && !writes_font)
    throw UsageError("--family needs a .ttf or .woff2 as output");
  if (given.has("lambda-axis") && !writes_font)
    throw UsageError("--lambda-axis needs a .ttf or .woff2 as output");
  if (given.has("family") && conify::trim(write.family).empty())
    throw UsageError("--family needs a name");
  if (given.has("text") && writes_font)
    throw UsageError(
        "--text sets a text as SVG; conify does not subset fonts, so write the whole font and "
        "then run hb-subset or pyftsubset");
  if (given.has("in-place") && write.format != OutputFormat::svg)
    throw UsageError("--in-place writes SVG only");
  if (given.has("check") && write.format != OutputFormat::svg)
    throw UsageError("--check is for SVG only");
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
  return conify::lowercase(conify::paths::extension(path));
}

std::vector<Word> scan_arguments(std::vector<std::string> arguments) {
  return scan(std::move(arguments), all_switches());
}

Arguments arguments_of(std::vector<Word> words, const PluginLoader& load_plugin) {
  Arguments arguments;
  arguments.given = Given(std::move(words));
  const Given& given = arguments.given;
  if (given.has("version")) arguments.answer = std::string("conify ") + conify::version() + '\n';
  if (given.has("help")) arguments.answer = help();
  if (!arguments.answer.empty()) return arguments;
  try {
    for (const std::string& plugin : given.values("plugin"))
      load_plugin(plugin, arguments.request.registry);
  } catch (const conify::Error& error) {
    throw UsageError("--plugin: " + to_string(error.diagnostic()));
  }
  if (given.has("list-passes")) {
    arguments.answer = arguments.request.registry.describe();
    return arguments;
  }

  if (given.has("in-place") && given.has("output"))
    throw UsageError("give either --in-place or --output, not both");
  for (const std::string writing : {"output", "preview"})
    if (given.has("check") && given.has(writing))
      throw UsageError("--check writes nothing, so it does not go with --" + writing);
  require_quotes(given.words());
  for (const std::string& operand : given.values(""))
    for (std::string& input : conify::system::expand_wildcards(with_slashes(operand)))
      arguments.inputs.push_back(std::move(input));
  arguments.output = output_for(given);
  arguments.preview = with_slashes(given.value("preview").value_or(""));
  arguments.checks = given.has("check");
  arguments.in_place = given.has("in-place") || arguments.checks;
  arguments.strict = given.has("strict");
  arguments.quiet = given.has("quiet");
  read_options(arguments);
  require_fit_for_format(given, arguments.options.write);
  if (arguments.inputs.empty())
    throw UsageError(arguments.preview.empty() || extension_of(arguments.preview) == ".html"
                         ? "no input is given"
                         : "no input is given: --preview takes " + in_quotes(arguments.preview) +
                               " for the page to write");
  return arguments;
}

bool writes_shortest(const Arguments& arguments) {
  const conify::WriteOptions& write = arguments.options.write;
  return writes_shortest(format_of(write), write);
}

}  // namespace cli
