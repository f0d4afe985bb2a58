#include "svg/shortest/command_choices.hpp"

#include "support/text.hpp"
#include "svg/shortest/controls.hpp"
#include "svg/shortest/radii.hpp"

namespace conify::shortest {
namespace {

using simplify::Form;

// S is tried if the mirrored handle is this many times as long as the best, and fits this well.
constexpr double shortest_mirror = 0.5, longest_mirror = 1.8, largest_mirror_error = 1.3;
// T is tried if the mirrored control point is within this share of the length, plus these limits.
constexpr double mirror_share = 0.1, mirror_slack = 3;
constexpr int mirror_rounds = 3;
constexpr double no_handle = 1e-6;  // in limits

char letter_for(char letter, const Endpoint& end) {
  return end.relative ? to_lower(letter) : letter;
}

template <class Numbers>
Command ending_at(char letter, const Numbers& inner, const Endpoint& end) {
  Command command = make_command(letter_for(letter, end), {});
  for (const Number number : inner) command.numbers.push_back(number);
  command.numbers.push_back(end.x);
  command.numbers.push_back(end.y);
  return command;
}

// The flags keep their spaces: packed ones are legal, but some programs fail on them.
Command arc_command(const Radii& radii, bool sweep, const Endpoint& end, const Grid& grid) {
  return ending_at('A',
                   std::array{radii.x, radii.y, radii.rotation, grid.number(radii.large ? 1 : 0, 0),
                              grid.number(sweep ? 1 : 0, 0)},
                   end);
}

}  // namespace

const CommandChooser::LinearizedFit& CommandChooser::model_of(const Candidate& candidate,
                                                              int mirrored_state,
                                                              const State& state) {
  for (const LinearizedFit& each : models_)
    if (each.candidate == &candidate && each.mirrored_state == mirrored_state) return each;
  simplify::SampledSpan span = graph_.spans[candidate.span];
  simplify::BezierFit fit =
      mirrored_state < 0 ? graph_.beziers[candidate.shape] : model_of(candidate, -1, state).fit;
  const simplify::Node& first = part_.chain.nodes()[candidate.from];
  if (first.kind == simplify::JointRule::Kind::facet) span.start_angle = first.kink;
  if (mirrored_state >= 0) {
    // The fit starts at the node, and the pen beside it.
    const Point pen = span.local(part_.grid.value(state.pen.at));
    fit.form = Form::mirror_cubic;
    fit.first = span.local(part_.grid.value(state.pen.mirrored()));
    span.points = span.points - pen;
    span.end = span.end - pen;
    fit.first = fit.first - pen;
    fit.second = fit.second - pen;
    improve(span, fit, mirror_rounds);
    span = graph_.spans[candidate.span];
    fit.first = fit.first + pen;
    fit.second = fit.second + pen;
  }
  const double error = fit.error;
  const simplify::LinearModel model = linear_model(span, fit);
  fit.error = error;
  return models_.emplace_back(LinearizedFit{&candidate, mirrored_state, fit, model});
}

bool CommandChooser::may_mirror(const State& state, int index, const Candidate& candidate) {
  const bool quads = candidate.kind == Kind::quad && state.pen.drew_quad();
  if (!quads && !(candidate.kind == Kind::cubic && state.pen.drew_cubic())) return false;
  const simplify::SampledSpan& span = graph_.spans[candidate.span];
  const simplify::BezierFit& fit = graph_.beziers[candidate.shape];
  const Point mirror = span.local(part_.grid.value(state.pen.mirrored()));
  if (quads) return distance(mirror, fit.second) < mirror_share * span.length + mirror_slack;
  const double ratio = dot(mirror, fit.first) / (length_squared(fit.first) + 1e-9);
  return ratio > shortest_mirror && ratio < longest_mirror &&
         part_.chain.nodes()[candidate.from].kind != simplify::JointRule::Kind::corner &&
         model_of(candidate, index, state).fit.error < largest_mirror_error;
}

Command CommandChooser::line(const State& state, const Candidate& candidate,
                             const Endpoint& end) const {
  if (part_.closes && acceptance_.is_return(candidate.to)) return make_command('z', {});
  if (end.at.y == state.pen.at.y) return make_command(letter_for('H', end), {end.x});
  if (end.at.x == state.pen.at.x) return make_command(letter_for('V', end), {end.y});
  return make_command(letter_for('L', end), {end.x, end.y});
}

Commands CommandChooser::arcs(const State& state, const Candidate& candidate,
                              const Endpoint& end) const {
  const Grid& grid = part_.grid;
  const simplify::SampledSpan& span = graph_.spans[candidate.span];
  const Arc& fit = graph_.arcs[candidate.shape];
  const Point from = grid.value(state.pen.at), to = grid.value(end.at);
  const TangentRule out = acceptance_.start_rule(state, candidate),
                    in = acceptance_.end_rule(state, candidate, end);
  const RadiiChoices choices =
      candidate.kind == Kind::circle
          ? circle_radii(span, fit, {from, out.heading, out.turn}, {to, in.heading, in.turn}, grid)
          : ellipse_radii(span, fit, from, to, grid);
  Commands commands;
  for (const Radii& radii : choices) commands.push_back(arc_command(radii, fit.sweep, end, grid));
  return commands;
}

Commands CommandChooser::curves(const State& state, const Proposal& proposal, const Endpoint& end,
                                int most_bytes) {
  const Candidate& candidate = *proposal.candidate;
  if (candidate.kind == Kind::circle || candidate.kind == Kind::ellipse)
    return arcs(state, candidate, end);
  Commands commands;
  if (candidate.kind == Kind::quad && proposal.mirrors) {
    commands.push_back(make_command(letter_for('T', end), {end.x, end.y}));
    return commands;
  }
  const LinearizedFit& linearized =
      model_of(candidate, proposal.mirrors ? proposal.state : -1, state);
  const Point from = part_.grid.value(state.pen.at);
  const TangentRule out = acceptance_.start_rule(state, candidate),
                    in = acceptance_.end_rule(state, candidate, end);
  const auto numbers =
      shortest_controls(graph_.spans[candidate.span], linearized.fit, linearized.model, part_.grid,
                        {from, part_.grid.value(end.at), out.heading, in.heading, out.turn.x,
                         in.turn.x, end.relative ? from : Point{}, most_bytes});
  if (numbers.size() > 0)
    commands.push_back(ending_at(candidate.kind == Kind::quad ? 'Q'
                                 : numbers.size() == 4        ? 'C'
                                                              : 'S',
                                 numbers, end));
  return commands;
}

Commands CommandChooser::roundings(const State& state, const Candidate& candidate,
                                   const Endpoint& end) const {
  const Grid& grid = part_.grid;
  const simplify::PathCurve own =
      own_curve(part_.grouped, *part_.chain.nodes()[candidate.from].group);
  const Fixed origin = end.relative ? state.pen.at : Fixed{};
  Commands commands;
  for (int decimals = part_.prices.usual_decimals(); decimals <= grid.decimals(); ++decimals) {
    SmallVector<Number, 4> inner;
    // A handle of no length stays so.
    const auto add = [&](Point control, Point node, Fixed printed_node) {
      const Point p = control - grid.value(origin);
      const bool is_bare = distance(control, node) < no_handle * part_.chain.limit();
      inner.push_back(is_bare ? grid.number(printed_node.x - origin.x)
                              : grid.rounded(p.x, decimals));
      inner.push_back(is_bare ? grid.number(printed_node.y - origin.y)
                              : grid.rounded(p.y, decimals));
    };
    if (const auto* c = std::get_if<Cubic>(&own)) {
      add(c->b, c->a, state.pen.at);
      add(c->c, c->d, end.at);
      commands.push_back(ending_at('C', inner, end));
    } else if (const auto* q = std::get_if<Quad>(&own)) {
      const bool at_end = distance(q->b, q->c) < distance(q->b, q->a);
      add(q->b, at_end ? q->c : q->a, at_end ? end.at : state.pen.at);
      commands.push_back(ending_at('Q', inner, end));
    } else if (const Arc& arc = graph_.arcs[candidate.shape]; grid.holds(magnitude(arc.radii))) {
      const Radii radii{grid.rounded(arc.radii.x, decimals), grid.rounded(arc.radii.y, decimals),
                        grid.rounded(arc.rotation, decimals), arc.large};
      commands.push_back(arc_command(radii, arc.sweep, end, grid));
    }
  }
  return commands;
}

}  // namespace conify::shortest
