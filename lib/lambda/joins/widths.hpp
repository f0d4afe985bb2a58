// The stroke guard, on a figure whose edges have slid.
#pragma once

#include "lambda/joins/figure.hpp"

namespace conify::joins {

class Widths {
 public:
  // With keeps_strokes, it guards at once each member none of whose edges can slide.
  Widths(Figure& figure, std::span<const Member> members, const LambdaChange& change);

  // The edges that have made a stroke or gap too thin or too thick. What lambda alone would do to a
  // member counts only if strokes are kept.
  std::vector<EdgeId> failing(const std::vector<bool>& is_moved) const;

 private:
  bool is_unlike_plain(EdgeId id, const std::vector<bool>& is_moved) const;
  void guard(std::size_t member, bool may_slide, const LambdaChange& change);
  void check(std::size_t member, const std::vector<bool>& is_moved,
             std::vector<EdgeId>& found) const;

  Figure& figure_;
  std::span<const Member> members_;
  bool keeps_strokes_;
  std::vector<Run> paths_;             // by member
  std::vector<double> first_factors_;  // by edge
};

}  // namespace conify::joins
