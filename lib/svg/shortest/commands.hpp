// Path commands as they are printed, and what a reader makes of them. All geometry that the search
// judges comes from here, and so from the printed numbers.
#pragma once

#include "fit/simplify/source_segments.hpp"
#include "outline/pins.hpp"
#include "support/text.hpp"
#include "svg/shortest/numbers.hpp"

namespace conify::shortest {

struct Command {
  char letter = 0;
  SmallVector<Number, 7> numbers{};
};

inline Command make_command(char letter, std::initializer_list<Number> numbers) {
  Command command;
  command.letter = letter;
  for (const Number number : numbers) command.numbers.push_back(number);
  return command;
}

struct SinglePoint {
  float x = 0, y = 0;
};

// The state of a reader.
struct PenState {
  Fixed at{}, start{};
  Fixed handle{};  // the last control point
  // The same as a browser has them, which adds steps in single precision.
  SinglePoint seen{}, seen_start{}, seen_handle{};
  // Every position since the last absolute one is a multiple of 1/2, so nothing was rounded.
  bool seen_exactly = true, start_seen_exactly = true;
  char letter = 0;
  Tail tail = Tail::letter;
  // A letter must follow the first move; see svg/path/rewrite_guard.hpp.
  bool has_just_begun = false;

  bool drew_cubic() const { return to_lower(letter) == 'c' || to_lower(letter) == 's'; }
  bool drew_quad() const { return to_lower(letter) == 'q' || to_lower(letter) == 't'; }
  bool drew_curve() const { return drew_cubic() || drew_quad() || to_lower(letter) == 'a'; }
  Fixed mirrored() const { return at + (at - handle); }
  // The letter may be left out.
  bool repeats(char next) const {
    return next == (letter == 'm'   ? 'l'
                    : letter == 'M' ? 'L'
                                    : letter) &&
           next != 'z' && !has_just_begun;
  }
};

int bytes_of(const PenState& pen, const Command& command);
void print(std::string& out, const PenState& pen, const Command& command, const Grid& grid);

PenState pen_after(const PenState& pen, const Command& command, const Grid& grid);

// The segment that the command draws; nothing if it is an arc that draws a line or nothing.
std::optional<simplify::PathCurve> drawn_by(const PenState& before, const Command& command,
                                            const PenState& after, const Grid& grid);

// How far a browser's pen is from the true one.
double drift_of(const PenState& pen, const Grid& grid);

// Whether a browser's pen is at the very float of each pinned coordinate.
bool is_on_pin(const PenState& pen, const Pin& pin);

Arc arc_of(const PenState& before, const Command& command, const PenState& after, const Grid& grid);

}  // namespace conify::shortest
