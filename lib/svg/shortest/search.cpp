// A beam search. What a command costs depends on the one before it: where the pen is, which letter
// may be left out, and which handle S or T would mirror. So each node keeps a few states, not one.
// Every way to arrive at a node is priced by a guess, and only the cheapest are spelled out and
// checked. Where none holds, the search goes back some nodes and tries again with more effort.
#include "svg/shortest/search.hpp"

#include <span>
#include <tuple>

#include "svg/shortest/command_choices.hpp"

namespace conify::shortest {
namespace {

struct Effort {
  double detour;                // candidates that cost more bytes over the best route are left out
  double window;                // and so are states that cost more over the best at their node
  double penalty_price;         // in bytes
  int beam, ends, tries;        // for each node: states kept, end points offered, proposals spelled
  int nodes_back, nodes_ahead;  // from the last node that was reached
  bool exact;                   // it also tries the node itself, with all digits
};

constexpr double any_detour = 1e9;  // a dead end has an infinite one
constexpr int all_nodes = 1 << 29;

// These were tuned on icons and logos. They change bytes and time, and never the proof. A search is
// mostly stuck because one long candidate cannot be spelled, and then needs a detour, not a wide
// beam.
// clang-format off
constexpr std::array<Effort, 6> efforts{{
    // detour    window price beam ends tries back       ahead      exact
    {7.75,       2.5,   0.8,  3,   3,   14,   0,         0,         false},
    {38,         5,     2,    4,   2,   24,   2,         15,        false},
    {60,         8,     2,    4,   4,   16,   5,         5,         true},
    {any_detour, 40,    8,    8,   6,   60,   12,        10,        true},
    {any_detour, 200,   100,  8,   8,   100,  48,        15,        true},
    {any_detour, 1e4,   1e4,  8,   8,   100,  all_nodes, all_nodes, true}}};
// clang-format on
// The levels for the end and for the start of a contour's part, which no later part can revisit.
constexpr int level_at_cut = 3, level_at_start = 4;
// How many times the usual price a penalty has when end points are ranked, and at a move.
constexpr double ranking_price = 1.5, move_price = 2;
constexpr int tries_until_one_holds = 7;  // times the usual number
// In bytes. At first, absolute control points are tried only if they cost at most this much more.
constexpr double absolute_surcharge = 1;

// Two such states lead to the same commands, so only the cheaper is kept.
bool are_equivalent(const State& a, const State& b, const simplify::Node& node) {
  // 1 - cosine grows with the square of the angle, so this is a quarter of the allowed kink.
  const double same_heading = (1 - node.kink_turn.x) / 16;
  return a.pen.at == b.pen.at && a.pen.drew_cubic() == b.pen.drew_cubic() &&
         a.pen.drew_quad() == b.pen.drew_quad() &&
         (node.kind == simplify::JointRule::Kind::corner ||
          1 - dot(a.heading, b.heading) < same_heading);
}

// A total order, so that every standard library takes the same one.
constexpr auto costs_more = [](const Proposal& a, const Proposal& b) {
  if (a.estimate != b.estimate) return a.estimate > b.estimate;
  return std::tie(a.end, a.candidate, a.state, a.mirrors) >
         std::tie(b.end, b.candidate, b.state, b.mirrors);
};

class Search {
 public:
  Search(const SearchedPart& part, const Graph& graph, const State& start)
      : part_(part),
        graph_(graph),
        nodes_(part.chain.nodes()),
        last_(static_cast<int>(nodes_.size()) - 1),
        acceptance_(part),
        chooser_(part, graph),
        states_{start},
        first_state_(nodes_.size() + 1, 1),
        horizon_(nodes_.size()),
        farthest_(nodes_.size()) {
    states_.reserve(2 * nodes_.size() + 8);
    states_[0].previous = -1;
    states_[0].place = 0;
    states_[0].error = 0;
    for (const Candidate& candidate : graph.candidates)
      if (candidate.detour <= efforts[0].detour)
        farthest_[candidate.from] = std::max(farthest_[candidate.from], candidate.to);
  }

  std::vector<State> run() {
    int level = 0, stuck_at = -1, hard_until = -1;
    for (int node = 0; node <= last_; ++node) {
      const bool is_hard = node <= hard_until, is_cut = node == last_ && !part_.is_last;
      effort_ = &efforts[std::max(is_hard ? level : 0, is_cut ? level_at_cut : 0)];
      reach(node);
      const bool is_reached = !states_at(node).empty();
      horizon_[node] =
          std::max(node > 0 ? horizon_[node - 1] : 0, is_reached ? farthest_[node] : 0);
      if (is_reached ||
          (node < last_ && (node < horizon_[node] || (is_hard && !nodes_[node].forced))))
        continue;
      // Stuck: raise the effort, go back, and keep the effort up until a few nodes past here.
      int reached = node;
      while (reached > 0 && states_at(reached).empty()) --reached;
      level = reached > stuck_at && level + 1 < static_cast<int>(efforts.size()) ? 1 : level + 1;
      if (level == static_cast<int>(efforts.size())) return {};
      stuck_at = std::max(stuck_at, reached);
      hard_until = stuck_at + efforts[level].nodes_ahead;
      node = std::max(reached - efforts[level].nodes_back, -1);
      states_.resize(first_state_[node + 1]);
    }
    std::vector<State> route;
    for (int at = first_state_[last_]; at >= 0; at = states_[at].previous)
      route.push_back(states_[at]);
    std::reverse(route.begin(), route.end());
    return route;
  }

 private:
  std::span<const State> states_at(int node) const {
    return {states_.data() + first_state_[node], states_.data() + first_state_[node + 1]};
  }

  void reach(int node) {
    offers_.clear();
    best_score_ = infinity;
    if (node > 0) {
      propose(node);
      spell(node);
    } else if (part_.is_first) {
      offer_moves();
    } else {
      offers_.push_back(states_[0]);
      offers_[0].command = {};
      offers_[0].previous = 0;
    }
    keep(node);
    first_state_[node + 1] = static_cast<int>(states_.size());
  }

  EndpointRules end_rules(const State& state, bool relative) const {
    return {.relative = relative,
            .pen = state.pen.at,
            .count = effort_->ends,
            .penalty_price = ranking_price * effort_->penalty_price,
            .finest_decimals = effort_->exact ? part_.grid.decimals() : -1};
  }

  void offer_moves() {
    const State& start = states_[0];
    const double price =
        part_.is_last ? move_price * effort_->penalty_price : efforts[level_at_start].penalty_price;
    for (const bool relative : {false, true}) {
      if (relative && part_.is_anchored && start.pen.letter != 0) continue;
      EndpointRules rules = end_rules(start, relative);
      rules.penalty_price = price;
      settle(rules, nodes_[0].pin, part_.grid);
      for (const Endpoint& end :
           endpoints_near(nodes_[0], part_.chain.limit(), part_.grid, rules)) {
        const Command move = make_command(relative ? 'm' : 'M', {end.x, end.y});
        const PenState pen = pen_after(start.pen, move, part_.grid);
        if (relative && drift_of(pen, part_.grid) > part_.single.most_drift() / 2) continue;
        if (relative && part_.is_crisp && !is_on_pin(pen, nodes_[0].pin)) continue;
        const int bytes = start.bytes + bytes_of(start.pen, move);
        offers_.push_back({.pen = pen,
                           .command = move,
                           .previous = 0,
                           .bytes = bytes,
                           .penalty = end.penalty,
                           .score = bytes + price * end.penalty,
                           .error = 0,
                           .heading = nodes_[0].in});
      }
    }
  }

  // The end points that candidates of one sort share, from one state.
  struct EndpointList {
    int state;
    bool relative, for_line, level, upright;
    int first = 0, last = 0;  // in ends_
  };

  std::optional<EndpointRules> rules_for(const State& state, const Candidate& candidate,
                                         bool relative) const {
    EndpointRules rules = end_rules(state, relative);
    rules.for_line = candidate.kind == Kind::line;
    const Fixed start = state.pen.start;
    if (acceptance_.is_return(candidate.to)) {
      rules.x = start.x;
      rules.y = start.y;
    } else if (acceptance_.is_return(candidate.to + 1)) {
      if (nodes_[candidate.to].group->is_upright) rules.x = start.x;
      if (nodes_[candidate.to].group->is_level) rules.y = start.y;
    }
    if (!acceptance_.is_return(candidate.to)) settle(rules, nodes_[candidate.to].pin, part_.grid);
    const Fixed pen = state.pen.at;
    if ((candidate.is_upright && rules.x.value_or(pen.x) != pen.x) ||
        (candidate.is_level && rules.y.value_or(pen.y) != pen.y))
      return std::nullopt;
    if (candidate.is_upright) rules.x = pen.x;
    if (candidate.is_level) rules.y = pen.y;
    return rules;
  }

  EndpointList ends_for(int index, const Candidate& candidate, bool relative) {
    const bool for_line = candidate.kind == Kind::line;
    // All states share the absolute ends of curves, unless those depend on the start.
    const bool is_shared = !relative && !for_line && candidate.to + 1 < last_;
    EndpointList list{.state = is_shared ? -1 : index,
                      .relative = relative,
                      .for_line = for_line,
                      .level = candidate.is_level,
                      .upright = candidate.is_upright};
    for (const EndpointList& other : end_lists_)
      if (other.state == list.state && other.relative == relative && other.for_line == for_line &&
          other.level == list.level && other.upright == list.upright)
        return other;
    list.first = static_cast<int>(ends_.size());
    if (const auto rules = rules_for(states_[index], candidate, relative))
      for (const Endpoint& end :
           endpoints_near(nodes_[candidate.to], part_.chain.limit(), part_.grid, *rules))
        ends_.push_back(end);
    list.last = static_cast<int>(ends_.size());
    end_lists_.push_back(list);
    return list;
  }

  void propose(int node) {
    proposals_.clear();
    end_lists_.clear();
    ends_.clear();
    chooser_.forget();
    for (int i = graph_.first_into[node]; i < graph_.first_into[node + 1]; ++i) {
      const Candidate& candidate = graph_.candidates[i];
      if (!(candidate.detour <= effort_->detour)) continue;
      for (int state = first_state_[candidate.from]; state < first_state_[candidate.from + 1];
           ++state)
        propose(state, candidate);
    }
    std::make_heap(proposals_.begin(), proposals_.end(), costs_more);
  }

  void propose(int index, const Candidate& candidate) {
    const State& state = states_[index];
    // After a cubic, S would mirror its handle. three.js and canvg do so after a quadratic too.
    if (candidate.kind == Kind::bare_cubic && (state.pen.drew_cubic() || state.pen.drew_quad()))
      return;
    const bool mirrors = chooser_.may_mirror(state, index, candidate);
    const bool is_return = acceptance_.is_return(candidate.to);
    for (const bool relative : {true, false}) {
      const bool by_z = is_return && part_.closes && candidate.kind == Kind::line;
      if (relative && is_return && (by_z || part_.is_anchored)) continue;
      const double inner = relative || candidate.kind < Kind::quad ? candidate.inner_bytes
                                                                   : absolute_bytes(candidate);
      if (effort_ == efforts.data() && !is_return &&
          inner > candidate.inner_bytes + absolute_surcharge)
        continue;
      const EndpointList list = ends_for(index, candidate, relative);
      for (int end = list.first; end < list.last; ++end) {
        const Endpoint& to = ends_[end];
        const double base = state.bytes + effort_->penalty_price * state.penalty +
                            (is_return ? 0 : effort_->penalty_price * to.penalty);
        if (candidate.kind == Kind::line) {
          proposals_.push_back({base + bytes_of(state.pen, chooser_.line(state, candidate, to)),
                                index, &candidate, end, false});
          continue;
        }
        const double ending =
            base + bytes_after(Tail::fraction, to.x) + bytes_after(to.x.tail, to.y);
        proposals_.push_back({ending + inner, index, &candidate, end, false});
        if (mirrors)
          proposals_.push_back({ending + (candidate.kind == Kind::quad ? 0 : inner / 2), index,
                                &candidate, end, true});
      }
    }
  }

  double absolute_bytes(const Candidate& candidate) const {
    const double points = candidate.kind == Kind::cubic ? 2 : 1;
    const Point end = nodes_[candidate.to].position, step = end - nodes_[candidate.from].position;
    return candidate.inner_bytes + points * (part_.prices.of(end) - part_.prices.of(step));
  }

  void spell(int node) {
    for (int tries = 0; !proposals_.empty(); ++tries) {
      std::pop_heap(proposals_.begin(), proposals_.end(), costs_more);
      const Proposal proposal = proposals_.back();
      proposals_.pop_back();
      if (proposal.estimate > best_score_ + effort_->window ||
          tries >= (best_score_ < infinity ? 1 : tries_until_one_holds) * effort_->tries)
        break;
      const State& state = states_[proposal.state];
      const Candidate& candidate = *proposal.candidate;
      const Endpoint& end = ends_[proposal.end];
      if (candidate.kind == Kind::line) {
        offer(proposal, chooser_.line(state, candidate, end), node, false);
        continue;
      }
      const double most_bytes = best_score_ + effort_->window - state.bytes - end.x.size -
                                end.y.size - effort_->penalty_price * end.penalty;
      const auto offer_first = [&](const Commands& commands, bool proves) {
        return std::any_of(commands.begin(), commands.end(), [&](const Command& command) {
          return offer(proposal, command, node, proves);
        });
      };
      const bool found = offer_first(
          chooser_.curves(state, proposal, end, static_cast<int>(std::min(most_bytes, 1e3))),
          false);
      if (candidate.is_own && !proposal.mirrors &&
          ((!found && best_score_ == infinity) || effort_->exact))
        offer_first(chooser_.roundings(state, candidate, end), effort_->exact);
    }
  }

  // A new best is proven at once. The others wait for keep(), unless `proves`.
  bool offer(const Proposal& proposal, const Command& command, int node, bool proves) {
    const State& before = states_[proposal.state];
    if (before.bytes + bytes_of(before.pen, command) > best_score_ + effort_->window) return false;
    auto state = acceptance_.follow(before, *proposal.candidate, ends_[proposal.end], command);
    if (!state) return false;
    state->previous = proposal.state;
    state->score = state->bytes + effort_->penalty_price * state->penalty;
    if (state->score < best_score_ || proves) {
      acceptance_.prove(before, *state, node);
      if (state->error == infinity) return false;
      best_score_ = std::min(best_score_, state->score);
    }
    offers_.push_back(*state);
    return true;
  }

  void keep(int node) {
    const int beam = node == last_ ? 1 : effort_->beam + (node == 0 ? 1 : 0);
    order_.clear();
    for (State& offer : offers_) order_.push_back(&offer);
    std::sort(order_.begin(), order_.end(), [](const State* a, const State* b) {
      return std::tie(a->score, a) < std::tie(b->score, b);
    });
    const std::size_t first = states_.size();
    for (State* offer : order_) {
      if (states_.size() == first + beam || offer->score > best_score_ + effort_->window) break;
      if (std::any_of(
              states_.begin() + static_cast<std::ptrdiff_t>(first), states_.end(),
              [&](const State& kept) { return are_equivalent(kept, *offer, nodes_[node]); }))
        continue;
      if (offer->error < 0) acceptance_.prove(states_[offer->previous], *offer, node);
      if (offer->error < infinity) states_.push_back(*offer);
    }
  }

  const SearchedPart& part_;
  const Graph& graph_;
  const std::vector<simplify::Node>& nodes_;
  int last_;
  Acceptance acceptance_;
  CommandChooser chooser_;
  const Effort* effort_ = nullptr;
  std::vector<State> states_;
  std::vector<int> first_state_;  // of each node, and one past the last
  std::vector<int> horizon_;      // the farthest node that the states up to each node lead to
  std::vector<int> farthest_;     // that the usual candidates from each node lead to

  // For the node in work.
  std::vector<Endpoint> ends_;
  std::vector<EndpointList> end_lists_;
  std::vector<Proposal> proposals_;
  std::vector<State> offers_;
  std::vector<State*> order_;
  double best_score_ = 0;
};

}  // namespace

std::vector<State> search(const SearchedPart& part, const Graph& graph, const State& start) {
  return Search(part, graph, start).run();
}

}  // namespace conify::shortest
