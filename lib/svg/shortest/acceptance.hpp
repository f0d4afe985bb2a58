// Whether a printed command may follow a state of the search, and what it then costs.
#pragma once

#include "svg/shortest/candidates.hpp"
#include "svg/shortest/commands.hpp"
#include "svg/shortest/endpoints.hpp"
#include "svg/shortest/single_precision.hpp"

namespace conify::shortest {

// The text so far, by its last command.
struct State {
  PenState pen{};
  Command command{};
  int previous = -1;
  int bytes = 0;
  double penalty = 0;  // for how hard it makes the next segment
  double score = 0;    // the bytes, and the price of the penalty
  double place = 0;    // on the chain
  double error = -1;   // of the last command, once it is proven
  Point heading{}, first_heading{};
  bool is_own = false;  // the last command stands for one segment of the input
};

// Where a tangent should point, and the cosine and sine of how far it may be off.
struct TangentRule {
  Point heading, turn;

  bool is_met_by(Point tangent) const { return dot(tangent, heading) >= turn.x; }
};

struct SearchedPart {
  const simplify::GroupedContour& grouped;
  const simplify::Chain& chain;
  const Grid& grid;
  const Prices& prices;
  const SinglePrecision& single;
  bool is_first, is_last;  // of its contour
  bool closes;             // its last line may be a z
  bool is_anchored;        // it must return to its start by absolute numbers
  bool is_crisp;           // a browser must find the very same floats at its pins
};

class Acceptance {
 public:
  explicit Acceptance(const SearchedPart& part) : part_(part), nodes_(part.chain.nodes()) {}

  // Whether the contour is back at its start there.
  bool is_return(int node) const {
    return part_.is_last && part_.grouped.returns && node + 1 == static_cast<int>(nodes_.size());
  }

  TangentRule start_rule(const State& state, const Candidate& candidate) const;
  TangentRule end_rule(const State& state, const Candidate& candidate, const Endpoint& end) const;

  // The state after the command, unless that breaks a tangent or drifts. Its distance is not
  // proven.
  std::optional<State> follow(const State& state, const Candidate& candidate, const Endpoint& end,
                              const Command& command) const;

  // Sets the error of the state at this node, to infinity if it is past the limit.
  void prove(const State& before, State& state, int node) const;

 private:
  bool is_short(const Candidate& candidate) const;

  const SearchedPart& part_;
  const std::vector<simplify::Node>& nodes_;
};

}  // namespace conify::shortest
