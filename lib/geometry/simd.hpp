// Twelve numbers that are worked on at once, one for each sample of a span. They only guide the
// search, so single precision does. Every processor computes the same bits.
#pragma once

#include <array>

#include "conify/export.h"
#include "conify/point.hpp"

namespace CONIFY_NAMESPACE {

constexpr int simd_width = 12;

class SimdFloats {
 public:
  SimdFloats() = default;
  SimdFloats(double all) {
    const auto x = static_cast<float>(all);
    fours_.fill(Four{x, x, x, x});
  }

  void set(int i, double x) { fours_[i / 4][i % 4] = static_cast<float>(x); }

  friend SimdFloats operator+(const SimdFloats& a, const SimdFloats& b) {
    return each(a, b, [](Four x, Four y) { return x + y; });
  }
  friend SimdFloats operator-(const SimdFloats& a, const SimdFloats& b) {
    return each(a, b, [](Four x, Four y) { return x - y; });
  }
  friend SimdFloats operator*(const SimdFloats& a, const SimdFloats& b) {
    return each(a, b, [](Four x, Four y) { return x * y; });
  }
  friend SimdFloats operator/(const SimdFloats& a, const SimdFloats& b) {
    return each(a, b, [](Four x, Four y) { return x / y; });
  }
  friend SimdFloats least(const SimdFloats& a, const SimdFloats& b) { return each(a, b, lesser); }
  friend SimdFloats most(const SimdFloats& a, const SimdFloats& b) { return each(a, b, greater); }
  friend SimdFloats root(const SimdFloats& a) {
    return each(a, a, [](Four x, Four /*same*/) {
      return Four{std::sqrt(x[0]), std::sqrt(x[1]), std::sqrt(x[2]), std::sqrt(x[3])};
    });
  }

  friend double sum(const SimdFloats& a) {
    const Four x = a.fours_[0] + a.fours_[1] + a.fours_[2];
    return (x[0] + x[2]) + (x[1] + x[3]);
  }
  friend double largest(const SimdFloats& a) {
    const Four x = greater(greater(a.fours_[0], a.fours_[1]), a.fours_[2]);
    return std::max(std::max(x[0], x[2]), std::max(x[1], x[3]));
  }

 private:
  using Four = float __attribute__((vector_size(16)));

  static Four lesser(Four x, Four y) { return x < y ? x : y; }
  static Four greater(Four x, Four y) { return x > y ? x : y; }

  template <class Operation>
  [[gnu::always_inline]] static SimdFloats each(const SimdFloats& a, const SimdFloats& b,
                                                Operation operation) {
    SimdFloats result;
    result.fours_[0] = operation(a.fours_[0], b.fours_[0]);
    result.fours_[1] = operation(a.fours_[1], b.fours_[1]);
    result.fours_[2] = operation(a.fours_[2], b.fours_[2]);
    return result;
  }

  struct Fours {
    Four all[3];
    Four& operator[](int i) { return all[i]; }
    const Four& operator[](int i) const { return all[i]; }
    void fill(Four x) { all[0] = all[1] = all[2] = x; }
  } fours_;
};

inline SimdFloats clamped(const SimdFloats& a, double low, double high) {
  return least(most(a, low), high);
}

struct SimdPoints {
  SimdFloats x, y;
};

inline SimdPoints operator-(const SimdPoints& p, Point q) { return {p.x - q.x, p.y - q.y}; }
inline SimdFloats dot(const SimdPoints& p, const SimdPoints& q) { return p.x * q.x + p.y * q.y; }
inline SimdFloats dot(const SimdPoints& p, Point q) { return p.x * q.x + p.y * q.y; }

}  // namespace CONIFY_NAMESPACE
