// Path data, and the geometry that it leads to.
#include "fuzzer.hpp"

FUZZ(text) {
  const std::string document = "<svg viewBox='0 0 100 100'><path d='" + text + "'/></svg>";
  check_conversion(document);
  check_refitting(document);
  check_refitting("<svg viewBox='0 0 99 99' stroke='red'><path d='" + text + "'/></svg>");
  check_conversion(document, "lambda(scale=3)", "to-quads");
  check_conversion(document, "five-point,smooth(corner=99)", "recover-conics,to-quads");
}
