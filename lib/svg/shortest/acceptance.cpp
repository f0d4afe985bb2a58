#include "svg/shortest/acceptance.hpp"

#include "fit/simplify/chain_proof.hpp"
#include "support/text.hpp"

namespace conify::shortest {
namespace {

using JointKind = simplify::JointRule::Kind;

using simplify::any_turn;

// A share of the chord. A shorter handle may have the right direction, but the curve would still
// look kinked at a smooth joint.
constexpr double shortest_handle = 0.08;

bool has_tiny_handle(const simplify::PathCurve& curve, const simplify::Node& first,
                     const simplify::Node& second) {
  const auto is_tiny = [&](const simplify::Node& node, Point handle, Point chord) {
    return node.kind != JointKind::corner &&
           length_squared(handle) < square(shortest_handle) * length_squared(chord);
  };
  if (const auto* q = std::get_if<Quad>(&curve))
    return is_tiny(first, q->b - q->a, q->c - q->a) || is_tiny(second, q->c - q->b, q->c - q->a);
  const auto* c = std::get_if<Cubic>(&curve);
  return c != nullptr && ((c->b != c->a && is_tiny(first, c->b - c->a, c->d - c->a)) ||
                          is_tiny(second, c->d - c->c, c->d - c->a));
}

}  // namespace

bool Acceptance::is_short(const Candidate& candidate) const {
  const auto& marks = part_.chain.marks();
  return marks[nodes_[candidate.to].mark].length - marks[nodes_[candidate.from].mark].length <
         short_span * part_.chain.limit();
}

TangentRule Acceptance::start_rule(const State& state, const Candidate& candidate) const {
  const simplify::Node& node = nodes_[candidate.from];
  if (node.kind == JointKind::corner ||
      (node.kind == JointKind::facet && (candidate.kind == Kind::line || !state.pen.drew_curve())))
    return {node.out, !node.shown && is_short(candidate) ? any_turn : node.tilt_turn};
  return {state.heading, node.kink_turn};
}

TangentRule Acceptance::end_rule(const State& state, const Candidate& candidate,
                                 const Endpoint& end) const {
  const simplify::Node& node = nodes_[candidate.to];
  if (node.kind == JointKind::corner ||
      (node.kind == JointKind::facet && candidate.kind == Kind::line))
    return {node.in, !node.shown && is_short(candidate) ? any_turn : node.tilt_turn};
  // A loop's last joint is as smooth as any other.
  if (is_return(candidate.to) && state.first_heading != Point{})
    return {state.first_heading, node.kink_turn};
  // A straight edge cannot give way.
  if (node.kind == JointKind::smooth && node.group != nullptr && node.group->is_edge)
    return {node.out, node.kink_turn};
  return {end.heading, node.tilt_turn};
}

std::optional<State> Acceptance::follow(const State& state, const Candidate& candidate,
                                        const Endpoint& end, const Command& command) const {
  const Grid& grid = part_.grid;
  const PenState pen = pen_after(state.pen, command, grid);
  if (end.relative && command.letter != 'z' && drift_of(pen, grid) > part_.single.most_drift())
    return std::nullopt;
  if (command.letter == 'T' && drift_of(pen, grid) > part_.single.most_drift()) return std::nullopt;
  const auto curve = drawn_by(state.pen, command, pen, grid);
  if (!curve) return std::nullopt;
  const Point out = simplify::start_heading(*curve), in = simplify::end_heading(*curve);
  const simplify::Node &first = nodes_[candidate.from], &second = nodes_[candidate.to];
  const TangentRule rule = end_rule(state, candidate, end);
  if (out == Point{} || (part_.is_crisp && command.letter != 'z' && !is_on_pin(pen, second.pin)))
    return std::nullopt;
  // Between two pins a line has no choice. They were chosen with its direction in mind.
  const bool is_settled = candidate.is_own && candidate.kind == Kind::line &&
                          first.pin.is_whole() && second.pin.is_whole();
  if (!is_settled && !(start_rule(state, candidate).is_met_by(out) && rule.is_met_by(in)))
    return std::nullopt;
  if (has_tiny_handle(*curve, first, second) &&
      !(candidate.is_own && has_tiny_handle(own_curve(part_.grouped, *first.group), first, second)))
    return std::nullopt;

  State next{.pen = pen,
             .command = command,
             .bytes = state.bytes + bytes_of(state.pen, command),
             .heading = in,
             .first_heading = state.first_heading,
             .is_own = candidate.is_own};
  const auto kink_share = [](const simplify::Node& node, Point a, Point b) {
    return node.kind == JointKind::smooth ? (1 - dot(a, b)) / (1 - node.kink_turn.x) : 0;
  };
  if (!part_.is_last || second.group != nullptr)
    next.penalty = end.penalty + kink_share(second, in, end.heading);
  if (candidate.from == 0 && part_.is_first) {
    if (first.kind != JointKind::facet || candidate.kind != Kind::line) next.first_heading = out;
    next.penalty += kink_share(first, out, first.out);
  }
  return next;
}

void Acceptance::prove(const State& before, State& state, int node) const {
  const Grid& grid = part_.grid;
  const simplify::Chain& chain = part_.chain;
  const simplify::Node& end = nodes_[node];
  state.place = end.slide > 0 ? chain.place_near(end, grid.value(state.pen.at)) : chain.place(end);
  const double spent =
      to_lower(state.command.letter) != 'a'
          ? 0
          : part_.single.arc_error(arc_of(before.pen, state.command, state.pen, grid),
                                   before.pen.seen_exactly && state.pen.seen_exactly);
  const simplify::PathCurve curve = drawn_by(before.pen, state.command, state.pen, grid).value();
  state.error = proven_distance(chain, before.place, state.place, curve, chain.limit() - spent);
  if (state.error == infinity && state.is_own)
    state.error = proven_distance_in_step(chain, before.place, state.place, curve, chain.limit());
}

}  // namespace conify::shortest
