#include "arguments.hpp"

#include <CLI/CLI.hpp>

#include <filesystem>
#include <iostream>
#include <thread>

namespace cli {
namespace {

using conify::OutputFormat;

// The options that need more than storing.
struct Given {
  std::optional<std::string> tolerance, scale, set, curves, passes, to, variation, output, family;
  std::optional<int> jobs;
  int face = 0;
  std::vector<std::string> plugins;
  bool list_passes = false;
};

template <class T>
T or_usage_error(conify::Result<T> result, const std::string& option) {
  if (!result) throw UsageError(option + ": " + to_string(result.error()));
  return std::move(result).value();
}

// One value, taken as typed even if it is empty or looks like a list.
CLI::Option* add_text(CLI::App& app, const std::string& names, std::optional<std::string>& value,
                      const std::string& type, const std::string& help) {
  return app
      .add_option_function<std::string>(
          names, [&value](const std::string& text) { value = text; }, help)
      ->type_name(type);
}

void declare_files(CLI::App& app, Arguments& arguments, Given& given) {
  app.add_option("INPUT", arguments.inputs,
                 "SVG, SVGZ, font or IR files, folders, or - for standard input")
      ->type_name("");
  auto* output = add_text(app, "-o,--output", given.output, "FILE|DIR/",
                          "Where to write; default: standard output");
  app.add_flag("--in-place", arguments.in_place, "Replace the SVG inputs")->excludes(output);
  add_text(app, "--to", given.to, "svg|ttf|ir|json",
           "The output format; default: by the extension of -o, else svg");
  app.add_option("--preview", arguments.preview, "Also write a page that shows before and after")
      ->type_name("FILE.html");
}

void declare_passes(CLI::App& app, Given& given) {
  add_text(
      app, "-t,--tolerance", given.tolerance, "N|N%",
      "In user or font units, or in percent of the viewBox or em; default: 0.02%, for fonts 0.1%");
  auto* scale = add_text(app, "--lambda", given.scale, "F",
                         "Multiply lambda: above 1 squarer, below 1 flatter, 0 straight");
  auto* set =
      add_text(app, "--set-lambda", given.set, "V", "Give every bowl this lambda")->excludes(scale);
  add_text(app, "--curves", given.curves, "KIND", "What the curves become; default: quad")
      ->check(CLI::IsMember({"quad", "cubic", "exact"}));
  add_text(app, "--passes", given.passes, "'a,b(key=value)'", "Run just these passes")
      ->excludes(scale)
      ->excludes(set);
  app.add_option("--plugin", given.plugins, "Load a plugin; may be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false);
  app.add_flag("--list-passes", given.list_passes, "List the passes with their options");
}

void declare_choices(CLI::App& app, conify::Options& options, Given& given) {
  app.add_option("--select", options.read.select,
                 "Change only these SVG elements and what they contain")
      ->type_name("ID,...")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_flag("--detach", options.write.detach,
               "Drop Inkscape's live attributes from refitted shapes too");
  auto* glyphs = add_text(app, "--glyphs", options.read.glyphs, "LIST",
                          "Glyphs to take, as in A,U+0061-007A,ampersand,gid:7; default: all");
  add_text(app, "--text", options.read.text, "STRING", "Set a line of text")->excludes(glyphs);
  add_text(app, "--variation", given.variation, "wght=700,...", "The instance of a variable font");
  add_text(app, "--family", given.family, "NAME", "Rename the font that is written");
  app.add_option("--face", given.face, "The face of a collection, from 0")->type_name("N");
}

conify::Pipeline pipeline_for(const Given& given, const conify::Registry& registry) {
  std::string passes = given.passes.value_or("arcs-to-conics");
  if (given.scale || given.set) {
    const std::string& value = given.scale ? *given.scale : *given.set;
    const std::string option = given.scale ? "--lambda" : "--set-lambda";
    if (value.find_first_of(",()") != std::string::npos)
      throw UsageError(option + " takes one number, with a point for decimals, not '" + value +
                       "'");
    const std::string pass = (given.scale ? "lambda(scale=" : "lambda(set=") + value + ")";
    or_usage_error(conify::Pipeline::parse(pass, registry), option);
    passes += "," + pass;
  }
  const std::string curves = given.curves.value_or(given.passes ? "exact" : "quad");
  if (curves != "exact") passes += (passes.empty() ? "to-" : ",to-") + curves + "s";
  return or_usage_error(conify::Pipeline::parse(passes, registry), "--passes");
}

OutputFormat format_for(const Given& given, const std::string& output) {
  if (given.to) return or_usage_error(conify::parse_format(*given.to), "--to");
  const std::string extension = extension_of(output);
  if (extension == ".otf" || extension == ".woff" || extension == ".woff2" || extension == ".ttc")
    throw UsageError("conify cannot write " + extension + " files; for a font, write a .ttf");
  const auto format = conify::parse_format(extension.empty() ? "" : extension.substr(1));
  return format ? *format : OutputFormat::svg;
}

void apply(const Given& given, Arguments& arguments) {
  conify::Options& options = arguments.options;
  if (given.output && given.output->empty()) throw UsageError("-o needs a file or folder");
  if (given.output != "-") arguments.output = given.output.value_or("");
  // Through a folder that does not exist yet, .. could lead to an input unnoticed.
  std::error_code ignored;
  if (arguments.output.find("..") != std::string::npos &&
      !std::filesystem::exists(arguments.output, ignored))
    arguments.output = std::filesystem::weakly_canonical(arguments.output).string() +
                       (arguments.output.ends_with('/') ? "/" : "");
  options.write.format = format_for(given, arguments.output);
  if (given.tolerance)
    options.read.tolerance =
        or_usage_error(conify::parse_tolerance(*given.tolerance), "--tolerance");
  if (given.variation)
    options.read.variations =
        or_usage_error(conify::parse_variations(*given.variation), "--variation");
  const bool writes_font = options.write.format == OutputFormat::ttf;
  if (given.family && !writes_font) throw UsageError("--family needs a .ttf as output");
  if (given.family && CLI::detail::trim_copy(*given.family).empty())
    throw UsageError("--family needs a name");
  if (options.read.text && writes_font)
    throw UsageError("--text cannot be written as a font; use --glyphs");
  options.write.family = given.family.value_or("");
  if (given.face < 0) throw UsageError("--face counts from 0");
  options.read.face = given.face;
  if (given.jobs.value_or(1) < 1) throw UsageError("-j needs at least 1 thread");
  options.threads = given.jobs.value_or(std::max(1U, std::thread::hardware_concurrency()));
  if (arguments.in_place && options.write.format != OutputFormat::svg)
    throw UsageError("--in-place writes SVG only");
  if (arguments.inputs.empty()) throw UsageError("no input is given");
}

}  // namespace

std::string extension_of(const std::string& path) {
  return CLI::detail::to_lower(std::filesystem::path(path).extension().string());
}

std::optional<Arguments> parse_arguments(int argc, char** argv) {
  Arguments arguments;
  Given given;
  CLI::App app(
      "Converts and reshapes the curves of SVG files and fonts, within a guaranteed tolerance.",
      "conify");
  declare_files(app, arguments, given);
  declare_passes(app, given);
  declare_choices(app, arguments.options, given);
  app.add_option_function<int>(
         "-j,--jobs", [&](int jobs) { given.jobs = jobs; }, "Threads; default: all cores")
      ->type_name("N");
  app.add_flag("--strict", arguments.strict, "Treat warnings as failures");
  app.add_flag("-q,--quiet", arguments.quiet, "Print no summary or progress bar");
  app.set_version_flag("--version", std::string("conify ") + conify::version());
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  conify::Registry registry;
  for (const std::string& plugin : given.plugins)
    or_usage_error(registry.load_plugin(plugin), "--plugin");
  if (given.list_passes) {
    std::cout << registry.describe();
    return std::nullopt;
  }
  arguments.options.pipeline = pipeline_for(given, registry);
  apply(given, arguments);
  return arguments;
}

}  // namespace cli
