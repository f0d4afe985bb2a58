// Path data, and the geometry that it leads to.
#include "fuzzer.hpp"

FUZZ(text) {
  static const conify::Options reshaping{
      .pipeline = conify::Pipeline::parse("lambda(scale=3),to-quads").value()};
  const std::string document = "<svg viewBox='0 0 100 100'><path d='" + text + "'/></svg>";
  check_conversion(document);
  check_conversion(document, reshaping);
  static const conify::Options toolkit{
      .pipeline =
          conify::Pipeline::parse("five-point,smooth(corner=99),recover-conics,to-quads").value()};
  check_conversion(document, toolkit);
}
