#include "batch.hpp"
#include "icon_font.hpp"
#include "idle_options.hpp"
#include "inkscape.hpp"
#include "system/output_file.hpp"
#include "system/process.hpp"
#include "workers.hpp"

namespace {

// An empty target is standard output.
void write_file(const std::string& target, std::string_view content) {
  conify::system::OutputFile file(target);
  file.write(content);
  file.commit();
}

bool run(const cli::Arguments& arguments) {
  if (arguments.given.has("icon-font")) return cli::run_icon_font(arguments);
  cli::Inputs inputs = cli::find_inputs(arguments);
  const std::vector<conify::Diagnostic> failures = std::move(inputs.failures);
  const cli::Plan plan = cli::make_plan(arguments, std::move(inputs));
  cli::Report report(plan.jobs.size(), arguments);
  for (const conify::Diagnostic& failure : failures) report.fail(failure);
  if (plan.jobs.empty() && failures.empty()) report.warn(cli::nothing_found(arguments));
  for (const std::string& warning : cli::idle_in_plan(arguments, plan)) report.warn({warning});
  auto page = arguments.preview.empty() ? std::nullopt : cli::make_preview(arguments, plan);
  cli::run_batch(arguments, plan, report, page);
  for (const std::string& warning : cli::idle_in_result(arguments, report.total()))
    report.warn({warning});
  try {
    if (page) write_file(arguments.preview, page->html());
  } catch (const conify::Error& error) {
    report.fail(error.diagnostic());
  }
  return report.finish();
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if constexpr (cli::has_workers) {
      if (cli::serve_as_worker()) return 0;
    }
    std::vector<std::string> words = conify::system::start_program(argc, argv);
    if (const auto controls = cli::from_inkscape(words)) {
      write_file({}, cli::run_for_inkscape(*controls));
      return 0;
    }
    const cli::Arguments arguments = cli::parse_arguments(std::move(words));
    if (arguments.answer.empty()) return run(arguments) ? 0 : 1;
    write_file({}, arguments.answer);
    return 0;
  } catch (const cli::UsageError& error) {
    cli::print_message("error", {std::string(error.what()) + " (see conify --help)"});
    return 2;
  } catch (const std::exception& error) {
    cli::print_message("error", {error.what()});
    return 1;
  }
}
