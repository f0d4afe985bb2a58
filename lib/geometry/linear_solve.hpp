// Normal equations of up to four unknowns. The long splines of fit/spline.cpp and interpolation.cpp
// have banded ones, which their own solvers take in linear time.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

using Vector = std::array<double, 4>;

struct SymmetricMatrix {
  int size = 0;
  std::array<Vector, 4> at{};  // the lower half

  // Into L D L^T, in place: L below the diagonal, and 1 / D on it. Returns false if the matrix is
  // nearly singular; it can then still be solved, but for no one solution.
  bool factor() {
    constexpr double least_pivot = 1e-14;
    bool is_regular = true;
    for (int i = 0; i < size; ++i) {
      is_regular = is_regular && at[i][i] > least_pivot;
      at[i][i] = 1 / std::max(at[i][i], least_pivot);
      for (int row = size - 1; row > i; --row) {
        const double ratio = at[row][i] * at[i][i];
        for (int column = i + 1; column <= row; ++column) at[row][column] -= ratio * at[column][i];
        at[row][i] = ratio;
      }
    }
    return is_regular;
  }

  // After factor().
  Vector solve(const Vector& right) const { return solve(right, size); }

  // An inner loop gives the size as a constant, so that the compiler unrolls this.
  [[gnu::always_inline]] Vector solve(Vector x, int known_size) const {
    for (int i = 0; i < known_size; ++i)
      for (int k = 0; k < i; ++k) x[i] -= at[i][k] * x[k];
    for (int i = known_size - 1; i >= 0; --i) {
      x[i] *= at[i][i];
      for (int k = i + 1; k < known_size; ++k) x[i] -= at[k][i] * x[k];
    }
    return x;
  }
};

// The x that makes the sum of (terms . x - value)^2 least.
struct LeastSquares {
  SymmetricMatrix normal;
  Vector right{};

  explicit LeastSquares(int unknowns) : normal{unknowns} {}

  // A Number may hold several equations, which `total` adds up.
  template <class Number, std::size_t count, class Total = std::identity>
  void add(const std::array<Number, count>& terms, const Number& value, Total total = {}) {
    for (std::size_t i = 0; i < count; ++i) {
      right[i] += total(terms[i] * value);
      for (std::size_t k = 0; k <= i; ++k) normal.at[i][k] += total(terms[i] * terms[k]);
    }
  }

  std::optional<Vector> solve() const {
    SymmetricMatrix factored = normal;
    return factored.factor() ? std::optional(factored.solve(right)) : std::nullopt;
  }
};

}  // namespace CONIFY_NAMESPACE
