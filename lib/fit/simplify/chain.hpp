// A part of a contour as one chain of polynomial pieces, with the nodes at which a fit may break.
// A place on it is the index of a piece plus the parameter in that piece. Marks are a few places in
// each piece whose distance from the start is known, so that lengths need no integration.
#pragma once

#include "fit/simplify/segment_groups.hpp"
#include "fit/targets.hpp"

namespace conify::simplify {

struct Node : JointRule {
  Point position{};
  int mark = 0;
  const SegmentGroup* group = nullptr;  // the one that goes on from here; null at the end
  bool starts_group = true;
  // A power of two, as on a ruler: every second node has twice the rank, every fourth four times.
  int rank = 1;
  double slide = 0;  // how far a joint may move along the chain from here
  double curvature_in = 0, curvature_out = 0;
  Point kink_turn{}, tilt_turn{};  // the cosine and sine of those angles
};

// How many nodes a segment that starts or ends at this one may span.
inline int longest_span(const Node& node) {
  constexpr int nodes_per_rank = 8;
  return nodes_per_rank * node.rank;
}

// Whether a segment from the first to the second node is worth trying. Only nodes of a high rank
// have long spans, so that the number of spans grows in proportion to the nodes.
inline bool are_partners(const Node& first, const Node& second, int nodes_apart) {
  return nodes_apart <= std::min(longest_span(first), longest_span(second));
}

class Chain {
 public:
  // Measured from the chain's start.
  struct Mark {
    double place, length;
    double effort;  // grows with length and with turning, as the need for segments does
  };

  // The groups [first, last). With `splits`, there are nodes inside curves too.
  Chain(const GroupedContour& grouped, std::size_t first, std::size_t last, bool splits);

  // How far a fit may be from the chain.
  double limit() const { return limit_; }
  const std::vector<Node>& nodes() const { return nodes_; }
  const std::vector<PolynomialCurve>& pieces() const { return pieces_; }
  const std::vector<Mark>& marks() const { return marks_; }
  double place(const Node& node) const { return marks_[node.mark].place; }

  int piece_at(double place) const {
    return std::min(static_cast<int>(place), static_cast<int>(pieces_.size()) - 1);
  }
  Jet at(double place) const { return pieces_[piece_at(place)].at(place - piece_at(place)); }
  double length_at(double place) const;

  // The place nearest to a point that has slid from the node.
  double place_near(const Node& node, Point p) const;

 private:
  void add_piece(const PolynomialCurve& piece, int marks);
  void add_curve(const PathCurve& curve);
  void add_arc(const EllipseArc& arc);
  void add_splits(const SegmentGroup& group, const PathCurve& curve, int first_mark);
  void finish_node(std::size_t index);

  double limit_, arc_error_ = 0;
  std::vector<PolynomialCurve> pieces_;
  std::vector<int> first_marks_;  // of each piece, and of the end
  std::vector<Mark> marks_;
  std::vector<Node> nodes_;
};

}  // namespace conify::simplify
