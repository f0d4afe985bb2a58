// The options of a conversion, declared once for the command, the C API and every binding.
#pragma once

#include <set>

#include "conify/convert.hpp"
#include "pipeline/pass_list.hpp"

namespace CONIFY_NAMESPACE {

// What has been asked for so far.
struct Request {
  Options options{};
  Registry registry{};  // what `passes` and `to` may name, and the readers
  // These make the pipeline together.
  std::optional<std::vector<PassCall>> passes{};
  std::optional<Setting> lambda{};                       // its scale, or the value to set
  std::map<std::string, std::string> lambda_settings{};  // for every use of that pass
  std::optional<std::string> curves{};
  bool outline_strokes = false, remove_overlaps = false;
  std::set<std::string_view> given{};  // the names of the options, without flags that are off

  // The writer does the shortest curves, after any pipeline.
  bool names_passes() const {
    return passes || lambda || (curves && curves != "shortest") || outline_strokes ||
           remove_overlaps || options.write.simplify || options.write.lambda_axis;
  }
};

// The part of the help that an option stands in.
enum class Topic { output, curves, reshaping, regions, svg, glyphs, fonts, icons, running };

// What a conversion is known to be, before it runs.
struct Situation {
  const Request& request;
  const Options& options;  // as options_for() gives them
  // What the inputs may be. A plugin's format counts as IR, and path data is none of these.
  bool reads_svg = false, reads_font = false, reads_ir = false;
  bool makes_icon_font = false;
};

struct OptionRow {
  Topic topic;
  std::string_view name{};
  char letter = 0;
  std::string value{};      // what stands for its value in the help; empty for a flag
  std::string_view help{};  // empty if the command has no use for it
  std::string takes{};      // for the message when set() returns false
  bool (*set)(Request& request, const std::string& value) = nullptr;
  // Why the option would have no effect, if it is given; empty if it may have one.
  std::string_view (*idle)(const Situation& situation) = nullptr;
  bool is_list = false;  // the command joins repeats of it with commas
  std::string (*takes_now)(const Request& request) =
      nullptr;  // for `takes`, if plugins add to that
};

const std::vector<OptionRow>& option_table();

// Both throw an Error, whose message puts `dashes` before the names of options. A flag takes true
// or false.
void set_option(Request& request, std::string_view name, const std::string& value,
                std::string_view dashes = {});
Options options_for(const Request& request, std::string_view dashes = {});

// A warning for each option that is given, and can have no effect.
std::vector<Diagnostic> idle_options(const Situation& situation, std::string_view dashes = {});
std::vector<Diagnostic> idle_in_icon_font(const Request& request, Options options,
                                          std::string_view dashes = {});

}  // namespace CONIFY_NAMESPACE
