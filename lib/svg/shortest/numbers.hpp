// Decimal numbers, what each costs in bytes, and the short ones near a value.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "conify/point.hpp"
#include "svg/path/rounding.hpp"

namespace conify::shortest {

struct Number {
  std::int64_t units;  // of the grid
  std::uint8_t size;   // in bytes
  bool starts_with_dot, has_dot;
};

// What stands before a number, which decides whether it needs a space.
enum class Tail : std::uint8_t { letter, integer, fraction };

inline Tail tail_of(Number number) { return number.has_dot ? Tail::fraction : Tail::integer; }

inline int bytes_after(Tail tail, Number number) {
  const bool stands_apart = tail == Tail::letter || number.units < 0 ||
                            (number.starts_with_dot && tail == Tail::fraction);
  return number.size + (stands_apart ? 0 : 1);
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

  explicit Grid(int decimals)
      : decimals_(decimals), unit_(1 / static_cast<double>(powers[decimals])) {}

  int decimals() const { return decimals_; }
  double value(std::int64_t units) const { return static_cast<double>(units) * unit_; }
  Point value(Fixed p) const { return {value(p.x), value(p.y)}; }
  bool holds(double x) const { return std::abs(x) < 1e18 * unit_; }

  // digits / 10^decimals
  Number number(std::int64_t digits, int decimals) const {
    const std::int64_t units = digits * powers[decimals_ - decimals];
    if (digits == 0) return {0, 1, false, false};
    auto rest = static_cast<std::uint64_t>(std::abs(digits));
    for (; decimals > 0 && rest % 10 == 0; --decimals) rest /= 10;
    int figures = decimals;
    while (rest >= static_cast<std::uint64_t>(powers[figures])) ++figures;
    const bool negative = digits < 0;
    const bool has_dot = decimals > 0;
    return {units, static_cast<std::uint8_t>(figures + int{negative} + int{has_dot}),
            !negative && figures == decimals, has_dot};
  }
  Number number(std::int64_t units) const { return number(units, decimals_); }

  // For a double that stands for a decimal number on the grid.
  std::int64_t units(double x) const { return units_of(x, decimals_); }

  Number rounded(double x, int decimals) const {
    return number(nearest(x * static_cast<double>(powers[decimals])), decimals);
  }

  // The most decimals at which there is at most one number within the radius of any value.
  static int sparse_decimals(double radius) {
    int decimals = -1;
    while (decimals < most_decimals && 2 * radius * static_cast<double>(powers[decimals + 1]) < 1)
      ++decimals;
    return decimals;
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

  int decimals_;
  double unit_;
};

inline void add_once(Choices& choices, Number number) {
  for (const Number& other : choices)
    if (other.units == number.units) return;
  choices.push_back(number);
}

}  // namespace conify::shortest
