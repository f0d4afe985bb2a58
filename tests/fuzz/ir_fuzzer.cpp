#include "fuzzer.hpp"

FUZZ(text) {
  using namespace conify;
  static const Options copy{.pipeline = Pipeline::parse("").value(),
                            .write = {.format = OutputFormat::ir}};
  if (detect_format(text) != InputFormat::ir) return;
  const auto once = convert(text, copy);
  if (!once) return;
  require(convert(once->output, copy).value().output == once->output, "IR reads back the same");
  check_conversion(text);
  check_conversion(text, "", "arcs-to-conics");
}
