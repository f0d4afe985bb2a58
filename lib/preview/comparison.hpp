// What a conversion makes of one outline, as the preview shows it.
#pragma once

#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

struct Comparison {
  Outline before;
  Outline exact;     // as the passes mean it
  Outline printed;   // as the output reads back
  double moved = 0;  // on purpose, from before to exact; in the outline's units
  double error = 0;  // from exact to printed
  std::vector<std::string> notes{};
};

class Comparer {
 public:
  // Measuring takes most of the time. Without it, the error is the proven bound, and what has moved
  // on purpose has moved by infinity.
  Comparer(const Source& source, const Options& options, bool measures = true);

  // Whose outlines it compares. To outline strokes or to flatten, they are not the document's own.
  const Source& source() const { return staging_.source; }

  // Nothing if the outline has more segments than a page can show.
  std::optional<Comparison> compare(std::size_t index) const;

  // As --passes would take them, without the options that have their default.
  const std::string& passes() const { return passes_; }

 private:
  Staging staging_;
  std::string passes_;
  bool shortest_, measures_;
};

}  // namespace CONIFY_NAMESPACE
