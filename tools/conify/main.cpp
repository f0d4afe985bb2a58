#include <csignal>
#include <iostream>

#include "batch.hpp"
#include "system/output_file.hpp"

namespace {

bool run(const cli::Arguments& arguments) {
  cli::Inputs inputs = cli::find_inputs(arguments);
  const std::vector<conify::Diagnostic> failures = std::move(inputs.failures);
  const cli::Plan plan = cli::make_plan(arguments, std::move(inputs));
  cli::Report report(plan.jobs.size(), arguments.quiet);
  for (const conify::Diagnostic& failure : failures) report.fail(failure);
  const auto page = arguments.preview.empty() ? std::nullopt : cli::make_preview(arguments, plan);
  cli::run_batch(arguments, plan, report);
  try {
    if (page) {
      conify::system::OutputFile file(arguments.preview);
      file.write(*page);
      file.commit();
    }
  } catch (const conify::Error& error) {
    report.fail(error.diagnostic());
  }
  return report.finish();
}

}  // namespace

int main(int argc, char** argv) {
  // A write past the file size limit should fail like any other, not kill the program.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const auto arguments = cli::parse_arguments(argc, argv);
    if (arguments) return run(*arguments) ? 0 : 1;
    if (std::cout.flush()) return 0;
    std::cerr << "conify: error: standard output: cannot write\n";
    return 1;
  } catch (const cli::UsageError& error) {
    std::cerr << "conify: error: " << error.what() << " (see conify --help)\n";
    return 2;
  } catch (const std::exception& error) {
    std::cerr << "conify: error: " << error.what() << '\n';
    return 1;
  }
}
