// Real roots: of low-degree polynomials on the unit interval, and of any function in a bracket.
#pragma once

#include <array>
#include <span>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// Up to four parameters, ascending.
struct Roots {
  std::array<double, 4> values{};
  int count = 0;

  void add(double t) { values[count++] = t; }
  const double* begin() const { return values.data(); }
  const double* end() const { return values.data() + count; }
};

// Where the polynomial with these two to five Bernstein coefficients changes sign in (0, 1).
Roots sign_changes(std::span<const double> coefficients);

// Two places where a function has opposite signs. `last` is the latest guess.
struct Bracket {
  double other, at_other, last, at_last;

  // One step of false position, in its Illinois form.
  template <class Function>
  void narrow(Function function) {
    const double x = last - at_last * (last - other) / (at_last - at_other), at_x = function(x);
    if (at_x * at_last < 0) {
      other = last;
      at_other = at_last;
    } else {
      at_other /= 2;
    }
    last = x;
    at_last = at_x;
  }
};

}  // namespace CONIFY_NAMESPACE
