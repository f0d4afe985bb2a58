// Pass lists, and what they do to one outline of every kind of segment.
#include <regex>

#include "fuzzer.hpp"

FUZZ(text) {
  using namespace conify;
  const std::string passes = text.substr(0, 160);
  const auto pipeline = Pipeline::parse(passes);
  if (!pipeline) return;
  const std::string input =
      "conify-ir 1\noutline\nM 0 0\nK 9 0 9 9 2\nQ 9 20 0 20\nC -9 20 -9 0 -20 5\n"
      "A 9 5 30 1 1 -9 -9\nW -5 -9 -3 -9 0 -5 2 3\nZ\nM 0 0\nL 1 0\nL 2 1\nL 1 4\nL 0 1\n";
  const Options options{.read = {.tolerance = Tolerance{0.1}}, .pipeline = *pipeline};
  const auto result = convert(input, options);
  if (!result) return;
  for (const Diagnostic& warning : result->warnings)
    if (warning.message.find("magnifies") != std::string::npos) return;
  // In the exact list, a pass that changes nothing stands in for each fit.
  static const std::regex fit(R"((to-quads|to-cubics|recover-conics)\s*(\([^)]*\))?)");
  require_within_tolerance(
      input, result->output, options,
      Pipeline::parse(std::regex_replace(passes, fit, "lambda(scale=1)")).value());
}
