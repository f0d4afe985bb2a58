// Normal equations of up to four unknowns.
#pragma once

#include <algorithm>
#include <array>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

using Vector = std::array<double, 4>;

struct SymmetricMatrix {
  int size = 0;
  std::array<Vector, 4> at{};  // the lower half

  // Into L D L^T, in place: L below the diagonal, and 1 / D on it.
  void factor() {
    for (int i = 0; i < size; ++i) {
      at[i][i] = 1 / std::max(at[i][i], 1e-14);
      for (int row = size - 1; row > i; --row) {
        const double ratio = at[row][i] * at[i][i];
        for (int column = i + 1; column <= row; ++column) at[row][column] -= ratio * at[column][i];
        at[row][i] = ratio;
      }
    }
  }

  // After factor().
  Vector solve(Vector x) const {
    for (int i = 0; i < size; ++i)
      for (int k = 0; k < i; ++k) x[i] -= at[i][k] * x[k];
    for (int i = size - 1; i >= 0; --i) {
      x[i] *= at[i][i];
      for (int k = i + 1; k < size; ++k) x[i] -= at[k][i] * x[k];
    }
    return x;
  }
};

}  // namespace CONIFY_NAMESPACE
