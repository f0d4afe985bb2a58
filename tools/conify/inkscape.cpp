#include "inkscape.hpp"

#include <map>

#include "api/option_table.hpp"
#include "command_line.hpp"
#include "report.hpp"
#include "support/scanner.hpp"
#include "system/files.hpp"
#include "system/threads.hpp"

namespace cli {
namespace {

// The dialog's controls, as conify.inx names them.
struct Controls {
  std::map<std::string, std::string> values;
  std::vector<std::string> selection;
  std::string file = "-";

  std::string value(const std::string& name, const std::string& otherwise) const {
    return values.contains(name) ? values.at(name) : otherwise;
  }
  bool is_on(const std::string& name) const { return value(name, "false") == "true"; }
  // 0 turns a control off.
  bool is_set(const std::string& name) const { return conify::parse_number(value(name, "0")) != 0; }
};

Controls controls_in(const std::vector<std::string>& words) {
  Controls controls;
  for (const std::string& word : words) {
    const std::size_t equals = word.find('=');
    if (!word.starts_with("--")) {
      controls.file = word;
    } else if (word.starts_with("--id=")) {
      controls.selection.push_back(word.substr(equals + 1));
    } else if (equals != std::string::npos) {
      controls.values[word.substr(2, equals - 2)] = word.substr(equals + 1);
    }
  }
  return controls;
}

// The controls that have no option of their own.
std::vector<conify::PassCall> named_passes(const Controls& controls) {
  std::vector<conify::PassCall> passes{{"arcs-to-conics"},
                                       {"lambda", {{"scale", controls.value("lambda", "1")}}}};
  conify::PassCall corners{"round-corners"};
  const auto take = [&](const std::string& control, const std::string& name) {
    if (controls.is_set(control)) corners.settings.push_back({name, controls.values.at(control)});
  };
  take("radius", "radius");
  take("corner-lambda", "lambda");
  if (!controls.is_set("corner-lambda")) take("smoothing", "smoothing");
  if (!corners.settings.empty()) passes.insert(passes.begin(), corners);
  if (controls.is_set("offset"))
    passes.push_back({"offset", {{"distance", controls.values.at("offset")}}});
  return passes;
}

}  // namespace

std::optional<std::vector<std::string>> from_inkscape(const std::vector<std::string>& words) {
  constexpr std::string_view in_file = "--arg-file=";
  std::vector<std::string> all;
  for (const std::string& word : words) {
    const std::string path = word.starts_with(in_file) ? word.substr(in_file.size()) : "";
    // A pipe could not be read again.
    const bool is_list =
        !path.empty() && conify::system::kind_of(path) == conify::system::Kind::file;
    for (std::string& each : is_list ? argument_lines(path) : std::vector{word})
      all.push_back(std::move(each));
  }
  if (conify::ranges::find(all, "--inkscape=true") == all.end()) return std::nullopt;
  return all;
}

std::string run_for_inkscape(const std::vector<std::string>& words) {
  const Controls controls = controls_in(words);
  if (controls.is_on("flatten") && !controls.selection.empty())
    throw conify::Error(conify::Code::invalid_argument,
                        "flattening replaces the whole drawing; deselect everything first");
  conify::Request request{.options = {.read = {.name = controls.file, .select = controls.selection},
                                      .write = {.detach = true},
                                      .threads = conify::system::processor_count()},
                          .passes = named_passes(controls)};
  set_option(request, "curves", "quad");
  for (const conify::OptionRow& row : conify::option_table())
    if (const std::string name(row.name);
        (row.value.empty() || name == "curves") && controls.values.contains(name))
      set_option(request, name, controls.values.at(name));
  if (controls.is_set("tolerance"))
    set_option(request, "tolerance", controls.values.at("tolerance") + '%');
  conify::Conversion result =
      conify::convert(conify::read_file(controls.file).value(), options_for(request)).value();
  if (controls.is_on("warnings"))
    for (const conify::Diagnostic& warning : result.warnings) print_message("warning", warning);
  return std::move(result.output);
}

}  // namespace cli
