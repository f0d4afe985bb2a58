#include "svg/shortest/respelling.hpp"

namespace conify::shortest {
namespace {

Command spelled(const PenState& pen, const Curve& curve, const Grid& grid, bool relative,
                bool may_mirror) {
  const Fixed origin = relative ? pen.at : Fixed{};
  const auto fixed = [&](Point p) { return units_of(p, grid.decimals()); };
  const Fixed end = fixed(end_point(curve));
  Command command;
  const auto add = [&](Fixed p) {
    command.numbers.push_back(grid.number(p.x - origin.x));
    command.numbers.push_back(grid.number(p.y - origin.y));
  };
  if (const auto* quad = std::get_if<Quad>(&curve)) {
    command.letter = may_mirror && pen.drew_quad() && fixed(quad->b) == pen.mirrored() ? 'T' : 'Q';
    if (command.letter == 'Q') add(fixed(quad->b));
  } else if (const auto* cubic = std::get_if<Cubic>(&curve)) {
    const Fixed first = fixed(cubic->b);
    const bool is_implied =
        pen.drew_cubic() ? first == pen.mirrored() : first == pen.at && !pen.drew_quad();
    command.letter = may_mirror && is_implied ? 'S' : 'C';
    if (command.letter == 'C') add(first);
    add(fixed(cubic->c));
  } else if (const auto* arc = std::get_if<Arc>(&curve)) {
    command.letter = 'A';
    for (const double x : {arc->radii.x, arc->radii.y, arc->rotation, arc->large ? 1.0 : 0.0,
                           arc->sweep ? 1.0 : 0.0})
      command.numbers.push_back(grid.number(grid.units(x)));
  } else if (end.y == pen.at.y) {
    command = make_command('H', {grid.number(end.x - origin.x)});
  } else if (end.x == pen.at.x) {
    command = make_command('V', {grid.number(end.y - origin.y)});
  } else {
    command.letter = 'L';
  }
  if (command.letter != 'H' && command.letter != 'V') add(end);
  if (relative) command.letter = to_lower(command.letter);
  return command;
}

// The shortest text so far whose last command is absolute, or relative.
struct Way {
  PenState pen{};
  int bytes = -1;  // negative if there is none
  Command command{};
  bool follows_relative = false;
};
using Ways = std::array<Way, 2>;

// spell(pen, relative, may_mirror) gives a command that ends at `end`.
template <class Spell>
Ways next_ways(const Ways& before, Point end, const Grid& grid, double most_drift, Spell spell) {
  Ways ways;
  const auto offer = [&](bool follows_relative, bool relative, bool may_mirror) {
    const Way& last = before[follows_relative ? 1 : 0];
    Way& best = ways[relative ? 1 : 0];
    const Command command = spell(last.pen, relative, may_mirror);
    const PenState pen = pen_after(last.pen, command, grid);
    const bool arrives =
        most_drift > 0 ? drift_of(pen, grid) <= most_drift : is_on_pin(pen, {end.x, end.y});
    if (!arrives && (relative || may_mirror)) return false;
    const int bytes = last.bytes + bytes_of(last.pen, command);
    if (best.bytes < 0 || bytes < best.bytes) best = {pen, bytes, command, follows_relative};
    return true;
  };
  for (const bool follows_relative : {false, true}) {
    if (before[follows_relative ? 1 : 0].bytes < 0) continue;
    offer(follows_relative, true, most_drift > 0);
    if (!offer(follows_relative, false, most_drift > 0)) offer(follows_relative, false, false);
  }
  return ways;
}

}  // namespace

std::vector<Command> respelled(const PenState& pen, const Contour& contour, bool moves,
                               const Grid& grid, const Drifts& drifts) {
  std::vector<Ways> steps{{Way{pen, 0}, Way{}}};
  const auto move = [&](const PenState& from, bool relative, bool /*may_mirror*/) {
    const Fixed to = units_of(contour.start, grid.decimals()) - (relative ? from.at : Fixed{});
    return make_command(relative ? 'm' : 'M', {grid.number(to.x), grid.number(to.y)});
  };
  if (moves) steps.push_back(next_ways(steps.back(), contour.start, grid, drifts.start, move));
  for (const Segment& segment : contour.segments) {
    const double drift = &segment == &contour.segments.back() ? drifts.end : drifts.inside;
    steps.push_back(next_ways(steps.back(), end_point(segment.curve), grid, drift,
                              [&](const PenState& from, bool relative, bool may_mirror) {
                                return spelled(from, segment.curve, grid, relative, may_mirror);
                              }));
  }
  std::vector<Command> commands(steps.size() - 1);
  bool relative = steps.back()[1].bytes >= 0 && steps.back()[1].bytes <= steps.back()[0].bytes;
  for (std::size_t i = commands.size(); i > 0; --i) {
    const Way& way = steps[i][relative ? 1 : 0];
    commands[i - 1] = way.command;
    relative = way.follows_relative;
  }
  return commands;
}

}  // namespace conify::shortest
