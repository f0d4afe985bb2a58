// The commands that are worth trying for one candidate, from one state to one end point.
#pragma once

#include "svg/shortest/acceptance.hpp"

namespace conify::shortest {

struct Proposal {
  double estimate;  // of the score
  int state;
  const Candidate* candidate;
  int end;
  bool mirrors;  // its first control point is the mirror of the last one
};

// The shortest first.
using Commands = SmallVector<Command, 8>;

// Keeps the linear models of the candidates into one node.
class CommandChooser {
 public:
  CommandChooser(const SearchedPart& part, const Graph& graph)
      : part_(part), graph_(graph), acceptance_(part) {}

  void forget() { models_.clear(); }

  // Whether S or T could draw the candidate after the state.
  bool may_mirror(const State& state, int index, const Candidate& candidate);

  Command line(const State& state, const Candidate& candidate, const Endpoint& end) const;

  // With at most these bytes before the end point.
  Commands curves(const State& state, const Proposal& proposal, const Endpoint& end,
                  int most_bytes);

  // The input's own segment with more and more digits.
  Commands roundings(const State& state, const Candidate& candidate, const Endpoint& end) const;

 private:
  struct LinearizedFit {
    const Candidate* candidate;
    int mirrored_state;  // or -1
    simplify::BezierFit fit;
    simplify::LinearModel model;
  };

  const LinearizedFit& model_of(const Candidate& candidate, int mirrored_state, const State& state);
  Commands arcs(const State& state, const Candidate& candidate, const Endpoint& end) const;

  const SearchedPart& part_;
  const Graph& graph_;
  Acceptance acceptance_;
  std::vector<LinearizedFit> models_;
};

}  // namespace conify::shortest
