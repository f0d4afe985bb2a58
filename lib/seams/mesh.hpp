// The contours of some shapes as walks through one graph of nodes and edges.
#pragma once

#include "seams/constraints.hpp"
#include "seams/node_index.hpp"

namespace conify::seams {

// One contour. Its segments include the line that closes it.
struct Walk {
  std::size_t shape, index;  // the index of the contour in its outline
  const Contour* contour;
  Freedom freedom;
  VisibleDetail detail;
  double limit;  // how far it may move
  double room;   // how far a pin may move one of its coordinates
  double snap;   // points that differ less in each coordinate are one node
  bool is_loop;  // it is closed, and may begin at any node
  std::size_t count;
  Curve closing;
  std::size_t first_step = 0;

  const Curve& curve(std::size_t i) const {
    return i < contour->segments.size() ? contour->segments[i].curve : closing;
  }
  // Where segment i starts, or the last one ends.
  Point point(std::size_t i) const { return i == 0 ? contour->start : end_point(curve(i - 1)); }
};

// A segment of a walk with the node at its start. One more step has the node at the walk's end.
struct WalkStep {
  Id node = no_id;
  Id edge = no_id;  // the first step along the same curve; no_id for a speck inside one node
  bool is_shared = false;
  bool is_reversed = false;  // against that step
  float mismatch = 0;        // how far the curve is from that step's

  bool is_speck() const { return edge == no_id; }
};

struct MeshNode {
  double snap = 0;  // the least of its walks
  bool is_junction = false;
  bool is_exact = false;  // it has to keep its digits
};

constexpr std::size_t no_segment = -1;

// A walk passes through a node. The specks there are passed over.
struct Passage {
  std::size_t point;          // the one that stands for the node
  std::size_t before, after;  // segments, or no_segment at an end
};

class Mesh {
 public:
  Mesh(std::span<const MeshShape> shapes, Fit fit);

  const std::vector<Walk>& walks() const { return walks_; }
  const WalkStep& step(const Walk& walk, std::size_t i) const {
    return steps_[walk.first_step + i];
  }
  std::size_t count_steps() const { return steps_.size(); }
  Point position(Id node) const { return index_.position(node); }
  std::vector<MeshNode>& nodes() { return nodes_; }
  const std::vector<MeshNode>& nodes() const { return nodes_; }
  const MeshNode& node(const Walk& walk, std::size_t i) const { return nodes_[step(walk, i).node]; }
  // A power of ten. No pin has finer digits.
  double finest() const { return finest_; }

  template <class Visit>
  void for_each_passage(const Walk& walk, Visit visit) const {
    std::size_t before = no_segment;
    for (std::size_t i = walk.count; walk.is_loop && before == no_segment && i-- > 0;)
      if (!step(walk, i).is_speck()) before = i;
    const bool has_ends = before == no_segment;
    for (std::size_t i = 0; i < walk.count; ++i) {
      if (step(walk, i).is_speck()) continue;
      visit(Passage{before == no_segment ? 0 : i, before, i});
      before = i;
    }
    if (before == no_segment) visit(Passage{0, no_segment, no_segment});
    if (has_ends) visit(Passage{walk.count, before, no_segment});
  }

 private:
  void add_nodes();
  std::vector<bool> repeated_nodes() const;
  void match_edges(const std::vector<bool>& is_repeated);
  void find_junctions(const std::vector<bool>& is_repeated);
  bool only_returns(const Walk& walk, const Passage& passage) const;

  std::vector<Walk> walks_;
  std::vector<WalkStep> steps_;
  double finest_, largest_snap_;
  NodeIndex index_;
  std::vector<MeshNode> nodes_;
};

// How far the tangents at a passage may turn if the contour is cut there.
simplify::CutRule cut_rule(const Walk& walk, const Passage& passage);

}  // namespace conify::seams
