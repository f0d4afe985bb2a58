// A part of a course as one chain of polynomial pieces, with the nodes at which a fit may break.
// A place on it is the index of a piece plus the parameter in that piece.
#pragma once

#include "fit/simplify/segment_groups.hpp"
#include "fit/targets.hpp"

namespace conify::refit {

struct Node : Bend {
  Point position{};
  int mark = 0;
  const Stretch* stretch = nullptr;  // the one that goes on from here; null at the end
  bool starts_stretch = true;
  int rank = 1;      // it is tried with the nodes that are up to a few times this many away
  double slide = 0;  // how far a joint may move along the trace from here
  double curvature_in = 0, curvature_out = 0;
  Point kink_turn{}, sway_turn{};  // the cosine and sine of those angles
};

// Whether a segment from the first to the second node is worth trying. This thins out long spans,
// so that their number grows in proportion to the nodes.
inline bool are_partners(const Node& first, const Node& second, int nodes_apart) {
  return nodes_apart <= 8 * std::min(first.rank, second.rank);
}

class Trace {
 public:
  // Measured from the trace's start.
  struct Mark {
    double place, length;
    double effort;  // grows with length and with turning, as the need for segments does
  };

  // The stretches [first, last). With `splits`, there are nodes inside curves too.
  Trace(const Course& course, std::size_t first, std::size_t last, bool splits);

  // How far a fit may be from the trace.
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
  void add_leg(const Leg& leg);
  void add_arc(const EllipseArc& arc);
  void add_splits(const Stretch& stretch, const Leg& leg, int first_mark);
  void finish_node(std::size_t index);

  double limit_, arc_error_ = 0;
  std::vector<PolynomialCurve> pieces_;
  std::vector<int> first_marks_;  // of each piece, and of the end
  std::vector<Mark> marks_;
  std::vector<Node> nodes_;
};

}  // namespace conify::refit
