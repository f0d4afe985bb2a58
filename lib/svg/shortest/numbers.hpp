// Decimal numbers, what each costs in bytes, and the short ones near a value.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>

#include "conify/point.hpp"
#include "svg/path/rounding.hpp"

namespace conify::shortest {

// What stands before a number, which decides whether it needs a space.
enum class Tail : std::uint8_t { letter, integer, fraction };
// How a number begins.
enum class Head : std::uint8_t { minus, dot, digit };

struct Number {
  std::int64_t units;  // of the grid
  std::uint8_t size;   // in bytes
  Head head;
  Tail tail;
};

// A dot needs a space after a whole number, and a digit after any number.
inline int bytes_after(Tail tail, Number number) {
  static constexpr std::array<std::array<int, 3>, 3> spaces{{{0, 0, 0}, {0, 1, 1}, {0, 0, 1}}};
  return number.size + spaces[static_cast<int>(tail)][static_cast<int>(number.head)];
}

// A short list on the stack.
template <class Item, int capacity>
class SmallVector {
 public:
  void push_back(const Item& item) {
    if (size_ < capacity) items_[size_++] = item;
  }
  void keep(int count) { size_ = std::min(size_, count); }
  int size() const { return size_; }
  Item* begin() { return items_.data(); }
  Item* end() { return items_.data() + size_; }
  const Item* begin() const { return items_.data(); }
  const Item* end() const { return items_.data() + size_; }
  const Item& operator[](int i) const { return items_[i]; }

 private:
  std::array<Item, capacity> items_;
  int size_ = 0;
};

using Choices = SmallVector<Number, 10>;

// The multiples of 10^-decimals. Positions are whole numbers on it, so steps add up exactly.
class Grid {
 public:
  static constexpr int most_decimals = 16;

  explicit Grid(int decimals) : decimals_(decimals), unit_(1 / scales[decimals]) {}

  int decimals() const { return decimals_; }
  double value(std::int64_t units) const { return static_cast<double>(units) * unit_; }
  Point value(Fixed p) const { return {value(p.x), value(p.y)}; }
  bool holds(double x) const { return std::abs(x) < 1e18 * unit_; }

  // digits / 10^decimals
  Number number(std::int64_t digits, int decimals) const {
    const std::int64_t units = digits * powers[decimals_ - decimals];
    if (digits == 0) return {0, 1, Head::digit, Tail::integer};
    auto rest = static_cast<std::uint64_t>(std::abs(digits));
    for (; decimals > 0 && rest % 10 == 0; --decimals) rest /= 10;
    return spelled(units, rest, decimals);
  }
  Number number(std::int64_t units) const { return number(units, decimals_); }

  // For a double that stands for a decimal number on the grid.
  std::int64_t units(double x) const { return units_of(x, decimals_); }

  Number rounded(double x, int decimals) const {
    return number(nearest(x * scales[decimals]), decimals);
  }

  // The most decimals at which there is at most one number within the radius of any value.
  static int sparse_decimals(double radius) {
    constexpr int mantissa_bits = 52, exponent_bias = 1023;
    std::int64_t bits = 0;
    std::memcpy(&bits, &radius, sizeof bits);
    const auto exponent = static_cast<int>(bits >> mantissa_bits);
    const int most = std::clamp(figures_in(exponent_bias - 1 - exponent), 0, most_decimals);
    return most - int{!(2 * radius * scales[most] < 1)};
  }

  // Adds the roundest number within the radius, and up to `more` with the next digit, nearest
  // first.
  void add_near(Choices& choices, double x, double radius, int more) const;

  void print(std::string& out, Number number) const;

 private:
  static constexpr std::array<std::int64_t, 19> powers = [] {
    std::array<std::int64_t, 19> all{1};
    for (std::size_t i = 1; i < all.size(); ++i) all[i] = 10 * all[i - 1];
    return all;
  }();

  static constexpr std::array<double, 19> scales = [] {
    std::array<double, 19> all{};
    std::copy(powers.begin(), powers.end(), all.begin());
    return all;
  }();

  // floor(bits log10 2). The search asks for millions of numbers, and loops would mispredict.
  static int figures_in(int bits) { return bits * 1233 >> 12; }

  // `digits` has no sign, and ends in no zero after the dot.
  static Number spelled(std::int64_t units, std::uint64_t digits, int decimals) {
    const int least = figures_in(static_cast<int>(std::bit_width(digits)));
    const int figures =
        std::max(least + int{digits >= static_cast<std::uint64_t>(powers[least])}, decimals);
    const bool negative = units < 0;
    const bool has_dot = decimals > 0;
    return {units, static_cast<std::uint8_t>(figures + int{negative} + int{has_dot}),
            static_cast<Head>(int{!negative} * (1 + int{figures != decimals})),
            static_cast<Tail>(1 + int{has_dot})};
  }

  void add_roundest_whole(Choices& choices, double x, double radius) const;

  int decimals_;
  double unit_;
};

inline void add_once(Choices& choices, Number number) {
  for (const Number& other : choices)
    if (other.units == number.units) return;
  choices.push_back(number);
}

}  // namespace conify::shortest
