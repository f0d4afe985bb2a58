#include "svg/shortest/acceptance.hpp"

#include "fit/simplify/chain_proof.hpp"
#include "support/text.hpp"

namespace conify::shortest {
namespace {

using BendKind = refit::Bend::Kind;

constexpr Point any_turn{-2, 0};

// A tiny handle would fake the tangent of a smooth joint.
constexpr double shortest_handle = 0.08;

bool has_tiny_handle(const refit::Leg& leg, const refit::Node& first, const refit::Node& second) {
  const auto is_tiny = [&](const refit::Node& node, Point handle, Point chord) {
    return node.kind != BendKind::corner &&
           length_squared(handle) < square(shortest_handle) * length_squared(chord);
  };
  if (const auto* q = std::get_if<Quad>(&leg))
    return is_tiny(first, q->b - q->a, q->c - q->a) || is_tiny(second, q->c - q->b, q->c - q->a);
  const auto* c = std::get_if<Cubic>(&leg);
  return c != nullptr && ((c->b != c->a && is_tiny(first, c->b - c->a, c->d - c->a)) ||
                          is_tiny(second, c->d - c->c, c->d - c->a));
}

}  // namespace

bool Judge::is_short(const Edge& edge) const {
  const auto& marks = part_.trace.marks();
  return marks[nodes_[edge.to].mark].length - marks[nodes_[edge.from].mark].length <
         4 * part_.trace.limit();
}

Aim Judge::start_aim(const State& state, const Edge& edge) const {
  const refit::Node& node = nodes_[edge.from];
  if (node.kind == BendKind::corner ||
      (node.kind == BendKind::facet && (edge.kind == Kind::line || !state.pen.drew_curve())))
    return {node.out, !node.shown && is_short(edge) ? any_turn : node.sway_turn};
  return {state.heading, node.kink_turn};
}

Aim Judge::end_aim(const State& state, const Edge& edge, const End& end) const {
  const refit::Node& node = nodes_[edge.to];
  if (node.kind == BendKind::corner || (node.kind == BendKind::facet && edge.kind == Kind::line))
    return {node.in, !node.shown && is_short(edge) ? any_turn : node.sway_turn};
  // A loop's last joint is as smooth as any other.
  if (is_return(edge.to) && state.first_heading != Point{})
    return {state.first_heading, node.kink_turn};
  // A straight edge cannot give way.
  if (node.kind == BendKind::smooth && node.stretch != nullptr && node.stretch->is_edge)
    return {node.out, node.kink_turn};
  return {end.heading, node.sway_turn};
}

std::optional<State> Judge::follow(const State& state, const Edge& edge, const End& end,
                                   const Command& command) const {
  const Grid& grid = part_.grid;
  const Pen pen = pen_after(state.pen, command, grid);
  if (end.relative && command.letter != 'z' && drift_of(pen, grid) > part_.single.most_drift())
    return std::nullopt;
  if (command.letter == 'T' && drift_of(pen, grid) > part_.single.most_drift()) return std::nullopt;
  const auto leg = drawn_by(state.pen, command, pen, grid);
  if (!leg) return std::nullopt;
  const Point out = refit::start_heading(*leg), in = refit::end_heading(*leg);
  const refit::Node &first = nodes_[edge.from], &second = nodes_[edge.to];
  const Aim aim = end_aim(state, edge, end);
  if (out == Point{} || !start_aim(state, edge).is_met_by(out) || !aim.is_met_by(in))
    return std::nullopt;
  if (has_tiny_handle(*leg, first, second) &&
      !(edge.is_own && has_tiny_handle(own_leg(part_.course, *first.stretch), first, second)))
    return std::nullopt;

  State next{.pen = pen,
             .command = command,
             .bytes = state.bytes + bytes_of(state.pen, command),
             .heading = in,
             .first_heading = state.first_heading,
             .is_own = edge.is_own};
  const auto kink_share = [](const refit::Node& node, Point a, Point b) {
    return node.kind == BendKind::smooth ? (1 - dot(a, b)) / (1 - node.kink_turn.x) : 0;
  };
  if (!part_.is_last || second.stretch != nullptr)
    next.penalty = end.penalty + kink_share(second, in, end.heading);
  if (edge.from == 0 && part_.is_first) {
    if (first.kind != BendKind::facet || edge.kind != Kind::line) next.first_heading = out;
    next.penalty += kink_share(first, out, first.out);
  }
  return next;
}

void Judge::prove(const State& before, State& state, int node) const {
  const Grid& grid = part_.grid;
  const refit::Trace& trace = part_.trace;
  const refit::Node& end = nodes_[node];
  state.place = end.slide > 0 ? trace.place_near(end, grid.value(state.pen.at)) : trace.place(end);
  const double spent =
      to_lower(state.command.letter) != 'a'
          ? 0
          : part_.single.arc_error(arc_of(before.pen, state.command, state.pen, grid),
                                   before.pen.seen_exactly && state.pen.seen_exactly);
  const refit::Leg leg = drawn_by(before.pen, state.command, state.pen, grid).value();
  state.error = proven_distance(trace, before.place, state.place, leg, trace.limit() - spent);
  if (state.error == infinity && state.is_own)
    state.error = proven_distance_in_step(trace, before.place, state.place, leg, trace.limit());
}

}  // namespace conify::shortest
