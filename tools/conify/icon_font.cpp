#include "icon_font.hpp"

#include <deque>

#include "icons/code_points.hpp"
#include "icons/kit.hpp"
#include "icons/names.hpp"
#include "inputs.hpp"
#include "report.hpp"
#include "support/paths.hpp"
#include "support/ranges.hpp"
#include "system/output_file.hpp"

namespace cli {
namespace {

// Where the files of a kit go.
struct Places {
  std::string folder;  // empty if just the font is written
  std::string map;     // the one that is read; empty if there is none
};

Places places_for(const Arguments& arguments) {
  const std::string& output = arguments.output;
  const bool is_one_font = arguments.options.write.format != conify::OutputFormat::svg;
  const bool is_folder = output.ends_with('/') || kind_of(output) == Kind::folder ||
                         (!is_one_font && !output.empty() && extension_of(output).empty());
  if (!is_folder && !is_one_font)
    throw UsageError("--icon-font needs a folder, a .ttf or a .woff2 as output");
  Places places{is_folder ? output : "",
                conify::system::with_slashes(arguments.given.value("code-points").value_or(""))};
  const std::string own = conify::paths::inside(
      places.folder, conify::kit_name(arguments.options.icon_font.name) + ".json");
  if (places.map.empty() && is_folder && kind_of(own)) places.map = own;
  return places;
}

std::vector<conify::IconFile> icon_files(const Arguments& arguments,
                                         std::vector<conify::Diagnostic>& failures) {
  Inputs inputs = find_inputs(arguments);
  failures = std::move(inputs.failures);
  std::vector<conify::IconFile> files;
  for (const Input& input : inputs.files) {
    if (auto content = content_of(input)) {
      files.push_back({input.relative, std::move(content).value(), input.path});
    } else {
      failures.push_back(content.error());
    }
  }
  if (files.empty() && failures.empty()) failures.push_back(nothing_found(arguments));
  return files;
}

// A run that has ended meanwhile may have given the same codes to other names.
void require_unchanged(const std::string& path, const std::optional<std::string>& old_map) {
  const auto now = kind_of(path) ? std::optional(conify::read_file(path).value()) : std::nullopt;
  if (now != old_map)
    throw conify::Error(
        {"nothing is written, because another run has changed this map meanwhile; run again",
         path});
}

// The map is put in its place first, so that no font is ever ahead of it.
void write_kit(const conify::IconKit& kit, const Places& places, const Arguments& arguments,
               const std::optional<std::string>& old_map) {
  std::deque<conify::system::OutputFile> files;
  const auto add = [&](const std::string& target, std::string_view content) {
    files.emplace_back(target).write(content);
    files.back().close();
  };
  const auto target_of = [&](const conify::KitFile& file) {
    return conify::paths::inside(places.folder, file.name);
  };
  const conify::KitFile& map = kit.files[0];
  const bool is_map_in_kit =
      !places.folder.empty() && identity_of(places.map) == identity_of(target_of(map));
  if (!places.map.empty() && !is_map_in_kit &&
      conify::read_code_points(old_map.value()) != conify::read_code_points(map.content))
    add(places.map, map.content);
  if (places.folder.empty()) {
    add(arguments.output, kit.files[1].content);
  } else {
    for (const conify::KitFile& file : kit.files) add(target_of(file), file.content);
  }
  std::optional<conify::system::FileLock> lock;
  if (!places.map.empty() || !places.folder.empty()) {
    const std::string path = places.map.empty() ? target_of(map) : places.map;
    lock.emplace(path);
    require_unchanged(path, old_map);
  }
  commit_together(files);
}

// For a run that has read no map.
conify::Diagnostic note_on_map(const conify::IconKit& kit, const Places& places) {
  if (places.folder.empty())
    return {"no map keeps the code points; write a folder, or give --code-points"};
  return {
      "this is a new map of code points, and without it they may move; keep it with the icons, "
      "and name it with --code-points",
      conify::paths::inside(places.folder, kit.files[0].name)};
}

}  // namespace

bool run_icon_font(const Arguments& arguments) {
  const Places places = places_for(arguments);
  Report report(1, arguments);
  conify::Options options = arguments.options;
  options.progress = [&](std::size_t done, std::size_t total) { report.progress(done, total); };
  report.warn(idle_in_icon_font(arguments.request, options, "--"));
  std::vector<conify::Diagnostic> failures;
  try {
    if (!places.map.empty()) options.icon_font.code_points = conify::read_file(places.map).value();
    const std::vector<conify::IconFile> files = icon_files(arguments, failures);
    if (const auto kit = failures.empty() ? kit_of(files, options, failures) : std::nullopt) {
      report.warn(kit->warnings);
      const auto counts = [](const conify::Diagnostic& warning) {
        return warning.code != conify::Code::idle_option;
      };
      if (arguments.strict && conify::ranges::any_of(kit->warnings, counts))
        throw conify::Error(
            conify::Diagnostic{"nothing is written, because --strict allows no warning"});
      write_kit(*kit, places, arguments, options.icon_font.code_points);
      if (places.map.empty() && !arguments.quiet) print_message("note", note_on_map(*kit, places));
      for (std::size_t i = 0; i < files.size(); ++i)
        report.add(i, {.summary = i == 0 ? kit->summary : conify::Summary()});
      return report.finish();
    }
  } catch (const conify::Error& error) {
    failures = {error.diagnostic()};
    if (failures[0].code == conify::Code::damaged_map) failures[0].file = places.map;
  }
  for (const conify::Diagnostic& failure : failures) report.fail(failure);
  return false;
}

}  // namespace cli
