// A page that shows documents before and after a pipeline. It needs no network, and holds no script
// or link of the input.
#pragma once

#include "conify/convert.hpp"

namespace CONIFY_NAMESPACE {

class CONIFY_API Preview {
 public:
  // A drawing gets one tile, and a font one for a line of text and one for each glyph. The page
  // holds 400: the documents that changed most, and then glyphs. Others are only counted.
  // The curves are as SVG output has them.
  Result<Done> add_converted(const Document& document, const Options& options);

  // If the file is a variable font, such as a conversion has written, the page also shows text in
  // it, with a slider for each axis. It takes the place of an earlier one.
  Result<Done> show_font(const std::string& file);

  std::string html() const;

 private:
  struct Entry {
    double rank;
    std::string json;
  };

  void insert(Entry entry);

  std::vector<Entry> entries_;  // the highest rank first
  std::size_t left_out_ = 0, bytes_ = 0;
  std::string dial_ = "null";
};

}  // namespace CONIFY_NAMESPACE
