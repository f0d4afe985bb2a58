#include "command.hpp"

#include <atomic>
#include <cstdlib>

#include "batch.hpp"
#include "icon_font.hpp"
#include "idle_options.hpp"
#include "inkscape.hpp"
#include "system/output_file.hpp"
#include "system/process.hpp"

namespace cli {
namespace {

// An empty target is standard output.
void write_file(const std::string& target, std::string_view content) {
  conify::system::OutputFile file(target);
  file.write(content);
  file.commit();
}

bool run(const Arguments& arguments) {
  if (arguments.given.has("icon-font")) return run_icon_font(arguments);
  Inputs inputs = find_inputs(arguments);
  const std::vector<conify::Diagnostic> failures = std::move(inputs.failures);
  const Plan plan = make_plan(arguments, std::move(inputs));
  Report report(plan.jobs.size(), arguments);
  for (const conify::Diagnostic& failure : failures) report.fail(failure);
  if (plan.jobs.empty() && failures.empty()) report.warn({nothing_found(arguments)});
  for (const std::string& warning : idle_in_plan(arguments, plan))
    report.warn({conify::Diagnostic{warning}});
  auto page = arguments.preview.empty() ? std::nullopt : make_preview(arguments, plan);
  run_batch(arguments, plan, report, page);
  for (const std::string& warning : idle_in_result(arguments, report.total()))
    report.warn({conify::Diagnostic{warning}});
  try {
    if (page) write_file(arguments.preview, page->html());
  } catch (const conify::Error& error) {
    report.fail(error.diagnostic());
  }
  return report.finish();
}

std::atomic<bool> is_guarded = false;

// A plugin runs inside the program, so it may print to standard output or call exit().
void guard_against_plugins() {
  if (is_guarded.exchange(true)) return;
  conify::system::shield_result_stream();
  std::atexit([] {
    if (!is_guarded) return;
    print_message("error", {"a plugin has ended the program, so its work is unfinished"});
    std::_Exit(1);
  });
}

}  // namespace

int reporting_failure(const std::function<int()>& work) {
  try {
    return work();
  } catch (const UsageError& error) {
    print_message("error", {std::string(error.what()) + " (see conify --help)"});
    return 2;
  } catch (const std::exception& error) {
    print_message("error", {error.what()});
    return 1;
  }
}

std::variant<std::vector<Word>, int> read_command(int argc, char** argv) {
  std::optional<std::vector<Word>> words;
  const int status = reporting_failure([&] {
    std::vector<std::string> arguments = conify::system::start_program(argc, argv);
    if (const auto controls = from_inkscape(arguments)) {
      write_file({}, run_for_inkscape(*controls));
    } else {
      words = scan_arguments(std::move(arguments));
    }
    return 0;
  });
  if (!words) return status;
  return std::move(*words);
}

int run_command(std::vector<Word> words, const PluginLoader& load_plugin) {
  return reporting_failure([&] {
    const Arguments arguments = arguments_of(std::move(words), load_plugin);
    if (arguments.answer.empty()) return run(arguments) ? 0 : 1;
    write_file({}, arguments.answer);
    return 0;
  });
}

int run_program(int argc, char** argv, const PluginLoader& load_plugin) {
  auto command = read_command(argc, argv);
  if (const int* status = std::get_if<int>(&command)) return *status;
  const int status = run_command(std::get<0>(std::move(command)),
                                 [&](const std::string& path, conify::Registry& registry) {
                                   guard_against_plugins();
                                   load_plugin(path, registry);
                                 });
  is_guarded = false;
  return status;
}

}  // namespace cli
