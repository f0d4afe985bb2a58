// Encodings, the XML pre-scan, the reference graph and the splice.
#include "fuzzer.hpp"

FUZZ(text) {
  if (conify::detect_format(text) != conify::InputFormat::font) check_conversion(text);
  check_refitting(text);
}
