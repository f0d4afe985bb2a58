// Pass lists, and what they do to one outline of every kind of segment.
#include "fuzzer.hpp"

FUZZ(text) {
  using namespace conify;
  const auto pipeline = Pipeline::parse(text.substr(0, 160));
  if (!pipeline) return;
  const auto result = convert(
      "conify-ir 1\noutline\nM 0 0\nK 9 0 9 9 2\nQ 9 20 0 20\nC -9 20 -9 0 -20 5\nA 9 5 30 1 1 -9 "
      "-9\n"
      "W -5 -9 -3 -9 0 -5 2 3\nZ\nM 0 0\nL 1 0\nL 2 1\nL 1 4\nL 0 1\n",
      {.read = {.tolerance = Tolerance{0.1}}, .pipeline = *pipeline});
  require(!result || result->summary.largest_error <= 1, "the error is within the tolerance");
}
