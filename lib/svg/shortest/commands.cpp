#include "svg/shortest/commands.hpp"

#include "support/text.hpp"

namespace conify::shortest {
namespace {

SinglePoint seen_mirror(const PenState& pen) {
  return {2 * pen.seen.x - pen.seen_handle.x, 2 * pen.seen.y - pen.seen_handle.y};
}

double apart(SinglePoint seen, Point exact) { return magnitude(Point{seen.x, seen.y} - exact); }

}  // namespace

int bytes_of(const PenState& pen, const Command& command) {
  const bool repeats = pen.repeats(command.letter);
  int bytes = repeats ? 0 : 1;
  Tail tail = repeats ? pen.tail : Tail::letter;
  for (const Number number : command.numbers) {
    bytes += bytes_after(tail, number);
    tail = number.tail;
  }
  return bytes;
}

void print(std::string& out, const PenState& pen, const Command& command, const Grid& grid) {
  const bool repeats = pen.repeats(command.letter);
  if (!repeats) out += command.letter == 'z' ? 'Z' : command.letter;
  Tail tail = repeats ? pen.tail : Tail::letter;
  for (const Number number : command.numbers) {
    if (bytes_after(tail, number) > number.size) out += ' ';
    grid.print(out, number);
    tail = number.tail;
  }
}

PenState pen_after(const PenState& pen, const Command& command, const Grid& grid) {
  const char kind = to_lower(command.letter);
  const bool relative = kind == command.letter;
  const Fixed origin = relative ? pen.at : Fixed{};
  const SinglePoint seen_origin = relative ? pen.seen : SinglePoint{};
  const int count = command.numbers.size();
  PenState next = pen;
  next.letter = command.letter;
  next.has_just_begun = pen.letter == 0;
  next.tail = count > 0 ? command.numbers[count - 1].tail : Tail::letter;
  if (kind == 'z') {
    next.at = pen.start;
    next.seen = pen.seen_start;
    next.seen_exactly = pen.start_seen_exactly;
    return next;
  }
  const auto read = [&](int index, std::int64_t from, float seen_from, std::int64_t& to,
                        float& seen_to) {
    to = from + command.numbers[index].units;
    seen_to = seen_from + static_cast<float>(grid.value(command.numbers[index].units));
  };
  if (kind != 'v')
    read(count - (kind == 'h' ? 1 : 2), origin.x, seen_origin.x, next.at.x, next.seen.x);
  if (kind != 'h') read(count - 1, origin.y, seen_origin.y, next.at.y, next.seen.y);
  if (kind == 'c' || kind == 's' || kind == 'q') {
    read(count - 4, origin.x, seen_origin.x, next.handle.x, next.seen_handle.x);
    read(count - 3, origin.y, seen_origin.y, next.handle.y, next.seen_handle.y);
  } else if (kind == 't') {
    next.handle = pen.mirrored();
    next.seen_handle = seen_mirror(pen);
  } else if (kind == 'm') {
    next.start = next.at;
    next.seen_start = next.seen;
  }
  const auto is_half = [&](std::int64_t units) {
    const double twice = 2 * grid.value(units);
    constexpr double exact_in_a_float = 1e6;
    return std::abs(twice) < exact_in_a_float && twice == static_cast<int>(twice);
  };
  next.seen_exactly =
      (pen.seen_exactly || (!relative && count > 1)) && is_half(next.at.x) && is_half(next.at.y);
  if (kind == 'm') next.start_seen_exactly = next.seen_exactly;
  return next;
}

Arc arc_of(const PenState& before, const Command& command, const PenState& after,
           const Grid& grid) {
  const auto& n = command.numbers;
  return {grid.value(before.at),  grid.value(after.at), grid.value(Fixed{n[0].units, n[1].units}),
          grid.value(n[2].units), n[3].units != 0,      n[4].units != 0};
}

std::optional<simplify::PathCurve> drawn_by(const PenState& before, const Command& command,
                                            const PenState& after, const Grid& grid) {
  const Point from = grid.value(before.at), to = grid.value(after.at);
  const Point handle = grid.value(after.handle);
  switch (to_lower(command.letter)) {
    case 'c': {
      const Fixed first{command.numbers[0].units, command.numbers[1].units};
      return Cubic{from, grid.value(command.letter == 'c' ? before.at + first : first), handle, to};
    }
    case 's':
      return Cubic{from, before.drew_cubic() ? grid.value(before.mirrored()) : from, handle, to};
    case 'q':
    case 't':
      return Quad{from, handle, to};
    case 'a':
      return centre_form(arc_of(before, command, after, grid));
    default:
      return Line{from, to};
  }
}

bool is_on_pin(const PenState& pen, const Pin& pin) {
  return (!pin.x || pen.seen.x == static_cast<float>(*pin.x)) &&
         (!pin.y || pen.seen.y == static_cast<float>(*pin.y));
}

double drift_of(const PenState& pen, const Grid& grid) {
  const double drift = apart(pen.seen, grid.value(pen.at));
  if (to_lower(pen.letter) != 't') return drift;
  // Each T mirrors the error of the control point before it too.
  return std::max(drift, apart(pen.seen_handle, grid.value(pen.handle)) / 2);
}

}  // namespace conify::shortest
