// The commands that are worth trying for one edge, from one state to one end.
#pragma once

#include "svg/shortest/acceptance.hpp"

namespace conify::shortest {

struct Proposal {
  double estimate;  // of the score
  int state;
  const Edge* edge;
  int end;
  bool mirrors;  // its first control point is the mirror of the last one
};

// The shortest first.
using Commands = Few<Command, 8>;

// Keeps the linear models of the edges into one node.
class Speller {
 public:
  Speller(const Part& part, const Graph& graph) : part_(part), graph_(graph), judge_(part) {}

  void forget() { models_.clear(); }

  // Whether S or T could draw the edge after the state.
  bool may_mirror(const State& state, int index, const Edge& edge);

  Command line(const State& state, const Edge& edge, const End& end) const;

  // With at most these bytes before the end point.
  Commands curves(const State& state, const Proposal& proposal, const End& end, int most_bytes);

  // The input's own segment with more and more digits.
  Commands roundings(const State& state, const Edge& edge, const End& end) const;

 private:
  struct Modelled {
    const Edge* edge;
    int mirrored_state;  // or -1
    refit::BezierFit fit;
    refit::LinearModel model;
  };

  const Modelled& model_of(const Edge& edge, int mirrored_state, const State& state);
  Commands arcs(const State& state, const Edge& edge, const End& end) const;

  const Part& part_;
  const Graph& graph_;
  Judge judge_;
  std::vector<Modelled> models_;
};

}  // namespace conify::shortest
