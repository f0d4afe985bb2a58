// Real roots of low-degree polynomials on the unit interval.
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

}  // namespace CONIFY_NAMESPACE
