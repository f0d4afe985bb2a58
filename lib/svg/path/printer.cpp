#include "svg/path/printer.hpp"

#include <bit>
#include <charconv>
#include <cstring>

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

void PathPrinter::Spelling::start(char letter, char repeats, Last before) {
  end = text.data();
  last = before;
  command = letter;
  if (letter == repeats) return;
  *end++ = letter;
  last = Last::letter;
}

namespace {

// The eight digits of a number below 10^8, the first in the lowest byte, as values from 0 to 9.
// Each step divides all the halves at once, by multiplying with a reciprocal.
std::uint64_t eight_digits(std::uint64_t number) {
  const std::uint64_t fours = number / 10000 | (number % 10000) << 32;
  const std::uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const std::uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000F;
  return tens | (twos - 10 * tens) << 8;
}

void store(char* to, std::uint64_t digits) {
  digits |= 0x3030303030303030;
  if constexpr (std::endian::native == std::endian::big) digits = __builtin_bswap64(digits);
  std::memcpy(to, &digits, sizeof digits);
}

}  // namespace

void PathPrinter::Spelling::put_sign(bool negative, bool starts_with_digit) {
  *end = negative ? '-' : ' ';
  end += negative || last == Last::integer || (last == Last::fraction && starts_with_digit) ? 1 : 0;
}

void PathPrinter::Spelling::put(Decimal number) {
  auto digits = static_cast<std::uint64_t>(std::abs(number.digits));
  int decimals = number.decimals;
  if (decimals >= 4 && digits % 10000 == 0) {
    digits /= 10000;
    decimals -= 4;
  }
  if (digits >= 100'000'000 || decimals >= 8) return put_long(number);
  // The usual case has no loop, whose length the processor could not predict. Beside
  // std::to_chars, that takes 5% off the time for a CJK font.
  const std::uint64_t all = eight_digits(digits);
  const int fraction = std::max(decimals - std::countl_zero(all) / 8, 0);
  const int whole = digits == 0 ? 1 : std::max(8 - decimals - std::countr_zero(all) / 8, 0);
  const bool negative = number.digits < 0;
  put_sign(negative, whole != 0);
  const int skipped = 8 - decimals - whole;
  store(end, all >> 4 * skipped >> 4 * skipped);  // in two steps, as neither may reach 64 bits
  end += whole;
  *end = '.';
  store(end + 1, all >> 8 * (7 - decimals) >> 8);
  end += fraction > 0 ? fraction + 1 : 0;
  last = fraction > 0 ? Last::fraction : Last::integer;
}

char* write_decimal(char* out, Decimal number) {
  for (; number.decimals > 0 && number.digits % 10 == 0; --number.decimals) number.digits /= 10;
  if (number.digits < 0) *out++ = '-';
  std::array<char, 20> digits;
  char* const first = digits.data();
  char* const last = std::to_chars(first, first + digits.size(), std::abs(number.digits)).ptr;
  char* const point = last - std::min<std::ptrdiff_t>(number.decimals, last - first);
  out = std::copy(first, point, out);
  if (number.decimals == 0) return out;
  *out++ = '.';
  return std::copy(point, last, std::fill_n(out, number.decimals - (last - point), '0'));
}

void PathPrinter::Spelling::put_long(Decimal number) {
  std::array<char, 64> digits;
  const std::string_view spelled = between(
      digits.data(), write_decimal(digits.data(), {std::abs(number.digits), number.decimals}));
  put_sign(number.digits < 0, spelled[0] != '.');
  end += spelled.copy(end, spelled.size());
  last = contains(spelled, ".") ? Last::fraction : Last::integer;
}

template <class PutArguments>
void PathPrinter::command(char letter, Fixed to, PutArguments put_arguments) {
  const char repeats = previous_ == 'M' ? 'L' : previous_;
  // A renderer adds up relative steps in floating point. Absolute moves stop that from growing,
  // and an absolute return to the start leaves no speck of a gap for Z to stroke.
  const bool anchored = letter == 'M' || to == start_ || !may_step();
  steps_ = anchored ? 0 : steps_ + 1;
  Spelling usual, absolute;
  usual.start(anchored ? letter : to_lower(letter), repeats, last_);
  put_arguments(usual, anchored ? Fixed{} : pen_);
  const Spelling* best = &usual;
  // A curve is nearly always shorter as steps; a line often ends on a round number.
  if (!anchored && (letter == 'L' || letter == 'H' || letter == 'V')) {
    absolute.start(letter, repeats, last_);
    put_arguments(absolute, Fixed{});
    if (absolute.end - absolute.text.data() < usual.end - usual.text.data()) best = &absolute;
  }
  out_.append(best->text.data(), best->end - best->text.data());
  pen_ = to;
  previous_ = best->command;
  last_ = best->last;
}

void PathPrinter::points(char letter, std::initializer_list<Fixed> points) {
  command(letter, *std::rbegin(points), [&](Spelling& spelling, Fixed origin) {
    for (const Fixed p : points) {
      spelling.put({p.x - origin.x, decimals_});
      spelling.put({p.y - origin.y, decimals_});
    }
  });
}

void PathPrinter::move(Fixed to) {
  start_ = to;
  points('M', {to});
}

void PathPrinter::line(Fixed to) {
  const bool level = to.y == pen_.y;
  if (!level && to.x != pen_.x) return points('L', {to});
  command(level ? 'H' : 'V', to, [&](Spelling& spelling, Fixed origin) {
    spelling.put({level ? to.x - origin.x : to.y - origin.y, decimals_});
  });
}

void PathPrinter::quad(Fixed control, Fixed to) {
  const char before = to_lower(previous_);
  if ((before == 'q' || before == 't') && may_step() && control - pen_ == pen_ - handle_) {
    points('T', {to});
  } else {
    points('Q', {control, to});
  }
  handle_ = control;
}

void PathPrinter::cubic(Fixed first, Fixed second, Fixed to) {
  const char before = to_lower(previous_);
  if ((before == 'c' || before == 's') && may_step() && first - pen_ == pen_ - handle_) {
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
  pen_ = start_;
  previous_ = 'Z';
  last_ = Last::letter;
}

}  // namespace CONIFY_NAMESPACE
