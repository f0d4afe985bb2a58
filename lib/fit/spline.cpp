#include "fit/spline.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The unknowns are the moves of the control points: x and y of each in turn. A sample depends on
// three neighbouring points, so the normal equations have five diagonals above the main one.
constexpr int band = 6;

struct Equations {
  int size;
  // Row i holds the entries (i, i) to (i, i + 5). Spare rows let the loops run past the end.
  std::array<std::array<double, band>, 2 * most_spans + band + 2> matrix;
  std::array<double, 2 * most_spans + band + 2> right;
};

// How much the previous, own and next control point move each sample of a span.
struct SpanBasis {
  Samples previous, own, next;
};

constexpr SpanBasis make_basis(bool first, bool last) {
  SpanBasis basis{};
  for (int i = 0; i < samples; ++i) {
    const double s = sample_at[i];
    basis.previous[i] = first ? 0 : square(1 - s) / 2;
    basis.next[i] = last ? 0 : square(s) / 2;
    basis.own[i] = 2 * s * (1 - s) + basis.previous[i] + basis.next[i];
  }
  return basis;
}

constexpr SpanBasis first_basis = make_basis(true, false), inner_basis = make_basis(false, false),
                    last_basis = make_basis(false, true);

// The two directions in which a control point may move; an end's second one is zero.
std::array<Point, 2> freedom(const Spline& spline, int i) {
  if (i == 0) return {spline.ends.start_tangent, {}};
  if (i == spline.count - 1) return {-spline.ends.end_tangent, {}};
  return {Point{1, 0}, Point{0, 1}};
}

int first_unknown(int control) { return control == 0 ? 0 : 2 * control - 1; }

inline double inner_product(const Samples& a, const Samples& b) {
  std::array<double, 4> sum;
  for (int i = 0; i < 4; ++i) sum[i] = a[i] * b[i] + a[i + 4] * b[i + 4];
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

CONIFY_WIDE void add_span(Equations& equations, const Spline& spline, int span) {
  const int last = spline.count - 1;
  const SpanBasis& basis = span == 0 ? first_basis : span == last ? last_basis : inner_basis;
  const Residuals& r = spline.residuals[span];
  std::array<Samples, band> slopes;  // of the offsets, by each unknown that the span depends on
  int count = 0;
  for (int control = std::max(span - 1, 0); control <= std::min(span + 1, last); ++control) {
    const Samples& share = control < span   ? basis.previous
                           : control > span ? basis.next
                                            : basis.own;
    for (const Point way : freedom(spline, control)) {
      if (way == Point{}) continue;
      for (int i = 0; i < samples; ++i)
        slopes[count][i] = share[i] * (r.tangent_x[i] * way.y - r.tangent_y[i] * way.x);
      ++count;
    }
  }
  const int base = first_unknown(std::max(span - 1, 0));
  for (int row = 0; row < count; ++row) {
    Samples weighted;
    for (int i = 0; i < samples; ++i) weighted[i] = slopes[row][i] * spline.weights[span][i];
    equations.right[base + row] -= inner_product(weighted, r.offset);
    for (int column = row; column < count; ++column)
      equations.matrix[base + row][column - row] += inner_product(weighted, slopes[column]);
  }
}

// Banded LDL^T; the solution replaces the right side.
void solve(Equations& equations) {
  auto& [size, matrix, right] = equations;
  for (int i = 0; i < size; ++i) {
    const double inverse = 1 / matrix[i][0];
    for (int j = 1; j < band; ++j) {
      const double factor = matrix[i][j] * inverse;
      for (int k = j; k < band; ++k) matrix[i + j][k - j] -= factor * matrix[i][k];
      right[i + j] -= factor * right[i];
    }
    matrix[i][0] = inverse;
  }
  for (int i = size - 1; i >= 0; --i) {
    for (int j = band - 1; j > 0; --j) right[i] -= matrix[i][j] * right[i + j];
    right[i] *= matrix[i][0];
  }
}

}  // namespace

void improve(Spline& spline, double error) {
  const int last = spline.count - 1;
  Equations equations;
  equations.size = 2 * last;
  for (int i = 0; i < equations.size + band; ++i) {
    equations.matrix[i] = {};
    equations.right[i] = 0;
  }
  for (int i = 0; i <= last; ++i) add_span(equations, spline, i);

  // Sliding along the curve hardly changes the offsets at first, and then bends away from the
  // linear model. Damping in proportion to the error keeps the slide where the model holds.
  for (int i = 0; i <= last; ++i) {
    const double reach = magnitude(spline.joint(i + 1) - spline.joint(i)) + error;
    for (int k = first_unknown(i); k < std::min(first_unknown(i + 1), equations.size); ++k)
      equations.matrix[k][0] += 0.3 * error / reach + 1e-12;
  }
  solve(equations);

  for (int i = 0; i <= last; ++i) {
    const double* move = &equations.right[first_unknown(i)];
    if (i > 0 && i < last) {
      spline.set_control(i, spline.control(i) + Point{move[0], move[1]});
      continue;
    }
    // A handle may shrink but not vanish or flip: it carries the end tangent.
    const Point end = i == 0 ? spline.ends.start : spline.ends.end, way = freedom(spline, i)[0];
    const double handle = dot(spline.control(i) - end, way);
    spline.set_control(i, end + std::max(handle + move[0], 0.3 * handle) * way);
  }
}

void reweigh(Spline& spline, double error) {
  double sum = 0;
  const double floor = 0.3 * error;
  for (int span = 0; span < spline.count; ++span) {
    for (int i = 0; i < samples; ++i)
      spline.weights[span][i] *= std::abs(spline.residuals[span].offset[i]) + floor;
    sum += total(spline.weights[span]);
  }
  const double scale = samples * spline.count / sum;
  for (int span = 0; span < spline.count; ++span)
    for (double& weight : spline.weights[span]) weight *= scale;
}

}  // namespace CONIFY_NAMESPACE
