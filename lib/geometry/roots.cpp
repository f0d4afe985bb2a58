#include "geometry/roots.hpp"

#include <algorithm>
#include <cmath>

namespace CONIFY_NAMESPACE {
namespace {

struct RootSample {
  double value, slope;
};

RootSample evaluate(std::span<const double> coefficients, double t) {
  std::array<double, 5> c{};
  std::copy(coefficients.begin(), coefficients.end(), c.begin());
  for (std::size_t n = coefficients.size() - 1; n > 1; --n)
    for (std::size_t i = 0; i < n; ++i) c[i] = (1 - t) * c[i] + t * c[i + 1];
  return {(1 - t) * c[0] + t * c[1], static_cast<double>(coefficients.size() - 1) * (c[1] - c[0])};
}

// Newton's method, held inside a bracket on which the polynomial is monotonic.
double refine(std::span<const double> coefficients, double low, double high, bool rising) {
  double t = (low + high) / 2;
  for (int step = 0; step < 100; ++step) {
    const auto [value, slope] = evaluate(coefficients, t);
    if (value == 0) break;
    ((value > 0) == rising ? high : low) = t;
    const double next = t - value / slope;
    if (std::abs(next - t) <= 4e-16 * t) break;
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}

}  // namespace

Roots sign_changes(std::span<const double> coefficients) {
  Roots roots;
  const auto range = std::minmax_element(coefficients.begin(), coefficients.end());
  const double least = *range.first, most = *range.second;
  if (!(least < 0 && most > 0)) return roots;

  std::array<double, 4> slopes{};
  const std::size_t degree = coefficients.size() - 1;
  for (std::size_t i = 0; i < degree; ++i) slopes[i] = coefficients[i + 1] - coefficients[i];
  Roots stops = sign_changes(std::span(slopes).first(degree));
  stops.add(1);

  double low = 0, low_value = coefficients.front();
  for (const double high : stops) {
    const double value = evaluate(coefficients, high).value;
    if (value == 0) continue;
    if (low_value != 0 && (low_value < 0) != (value < 0))
      roots.add(refine(coefficients, low, high, value > 0));
    low = high;
    low_value = value;
  }
  return roots;
}

}  // namespace CONIFY_NAMESPACE
