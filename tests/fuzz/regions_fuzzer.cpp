// Unions, strokes and offsets of contours that touch and coincide.
#include "fuzzer.hpp"
#include "support/regions.hpp"

FUZZ(text) {
  const std::string fault = conify::test::fault_in_region_of(text);
  require(fault.empty(), fault.c_str());
}
