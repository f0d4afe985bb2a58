// The stroke guard, on a figure whose edges have slid.
#pragma once

#include "lambda/joins/figure.hpp"

namespace conify::joins {

class Widths {
 public:
  // With keeps_strokes, it guards at once each cluster none of whose edges can slide.
  Widths(Figure& figure, std::span<const Member> members, const LambdaChange& change);

  // The edges that have made a stroke or gap too thin or too thick. What lambda alone would do to a
  // cluster counts only if strokes are kept.
  std::vector<EdgeId> failing(const std::vector<bool>& is_moved) const;

 private:
  // Paths of one member, which are too far from its others to make a stroke or gap with them.
  using Cluster = std::vector<std::size_t>;

  const Member& member_of(const Cluster& cluster) const;
  bool is_unlike_plain(EdgeId id, const std::vector<bool>& is_moved) const;
  void guard(const Cluster& cluster, const LambdaChange& change);
  void check(const Cluster& cluster, const std::vector<bool>& is_moved,
             std::vector<EdgeId>& found) const;

  Figure& figure_;
  std::span<const Member> members_;
  bool keeps_strokes_;
  std::vector<Cluster> clusters_;
  std::vector<double> first_factors_;  // by edge
};

}  // namespace conify::joins
