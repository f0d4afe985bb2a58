#include "svg/path_printer.hpp"

#include <algorithm>
#include <charconv>

#include "support/text.hpp"

namespace conify {

void PathPrinter::Spelling::start(char letter, char repeats, Last before) {
  end = text.data(), last = before, command = letter;
  if (letter != repeats) *end++ = letter, last = Last::letter;
}

void PathPrinter::Spelling::put(Decimal number) {
  auto digits = static_cast<std::uint64_t>(std::abs(number.digits));
  int decimals = digits == 0 ? 0 : number.decimals;
  if (decimals >= 4 && digits % 10000 == 0) digits /= 10000, decimals -= 4;
  while (decimals > 0 && digits % 10 == 0) digits /= 10, --decimals;

  std::array<char, 20> figures;
  const auto count =
      static_cast<int>(std::to_chars(figures.begin(), figures.end(), digits).ptr - figures.data());
  const int whole = std::max(count - decimals, 0);
  if (number.digits < 0) {
    *end++ = '-';
  } else if (last == Last::integer || (last == Last::fraction && whole > 0)) {
    *end++ = ' ';
  }
  end = std::copy_n(figures.data(), whole, end);
  last = decimals > 0 ? Last::fraction : Last::integer;
  if (decimals == 0) return;
  *end++ = '.';
  end = std::fill_n(end, decimals - (count - whole), '0');
  end = std::copy_n(figures.data() + whole, count - whole, end);
}

template <class PutArguments>
void PathPrinter::command(char letter, Fixed to, PutArguments put_arguments) {
  const char repeats = previous_ == 'M' ? 'L' : previous_;
  Spelling absolute, relative;
  absolute.start(letter, repeats, last_);
  put_arguments(absolute, Fixed{});
  const Spelling* best = &absolute;
  // A renderer adds up relative steps in floating point. Absolute moves stop that from growing,
  // and an absolute return to the start leaves no speck of a gap for Z to stroke.
  if (letter != 'M' && to != start_) {
    relative.start(to_lower(letter), repeats, last_);
    put_arguments(relative, pen_);
    if (relative.end - relative.text.data() <= absolute.end - absolute.text.data())
      best = &relative;
  }
  out_.append(best->text.data(), best->end - best->text.data());
  pen_ = to, previous_ = best->command, last_ = best->last;
}

void PathPrinter::points(char letter, std::initializer_list<Fixed> points) {
  command(letter, *std::rbegin(points), [&](Spelling& spelling, Fixed origin) {
    for (const Fixed p : points) {
      spelling.put({p.x - origin.x, decimals_});
      spelling.put({p.y - origin.y, decimals_});
    }
  });
}

void PathPrinter::move(Fixed to) { points('M', {start_ = to}); }

void PathPrinter::line(Fixed to) {
  const bool level = to.y == pen_.y;
  if (!level && to.x != pen_.x) return points('L', {to});
  command(level ? 'H' : 'V', to, [&](Spelling& spelling, Fixed origin) {
    spelling.put({level ? to.x - origin.x : to.y - origin.y, decimals_});
  });
}

void PathPrinter::quad(Fixed control, Fixed to) {
  const char before = to_lower(previous_);
  if ((before == 'q' || before == 't') && control - pen_ == pen_ - handle_) {
    points('T', {to});
  } else {
    points('Q', {control, to});
  }
  handle_ = control;
}

void PathPrinter::cubic(Fixed first, Fixed second, Fixed to) {
  const char before = to_lower(previous_);
  if ((before == 'c' || before == 's') && first - pen_ == pen_ - handle_) {
    points('S', {second, to});
  } else {
    points('C', {first, second, to});
  }
  handle_ = second;
}

void PathPrinter::arc(const std::array<Decimal, 3>& radii_and_rotation, bool large, bool sweep,
                      Fixed to) {
  command('A', to, [&](Spelling& spelling, Fixed origin) {
    for (const Decimal number : radii_and_rotation) spelling.put(number);
    for (const bool flag : {large, sweep}) spelling.put({flag ? 1 : 0, 0});
    spelling.put({to.x - origin.x, decimals_});
    spelling.put({to.y - origin.y, decimals_});
  });
}

void PathPrinter::close() {
  out_ += 'Z';
  pen_ = start_, previous_ = 'Z', last_ = Last::letter;
}

}  // namespace conify
