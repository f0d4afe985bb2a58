// Pairing samples of a polynomial piece with their nearest points on a target, by Gauss-Newton
// steps. This only guesses; fit/proof.hpp makes a bound of the guess.
#pragma once

#include "fit/targets.hpp"

namespace CONIFY_NAMESPACE {

// Builds a function also for wider vectors, chosen when the program starts. Without fused
// multiply-add, every version computes the same bits. It must be static, or GCC would export it.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
#define CONIFY_WIDE __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CONIFY_WIDE
#endif

constexpr int samples = 8;
using Samples = std::array<double, samples>;
constexpr Samples sample_at{0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1};

// At each sample after the first: the target's direction, and how far the piece lies to its left.
// Held as arrays so that the loops vectorize.
struct Residuals {
  Samples tangent_x, tangent_y, offset;
};

inline double largest(const Samples& v) {
  return std::max(std::max(std::max(v[0], v[4]), std::max(v[1], v[5])),
                  std::max(std::max(v[2], v[6]), std::max(v[3], v[7])));
}

inline double total(const Samples& v) {
  return ((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7]));
}

// Slides t[1..8] toward the target's points nearest to the samples, until the slide is small
// beside `precision` or the offsets. Returns the largest offset. It spells out step_toward(), since
// the offset shares its square root and most of a fit's time is spent here.
template <class Target>
CONIFY_WIDE static double match(const PolynomialCurve& piece, const Target& target, double* t,
                                double precision, Residuals& out) {
  const double stride = 0.25 * std::abs(t[samples] - t[0]);
  Samples now, slides, offsets;
  std::copy_n(t + 1, samples, now.begin());
  Residuals found;
  double worst = 0;
  for (int round = 0; round < 6; ++round) {
#pragma GCC unroll 1
    for (int i = 0; i < samples; ++i) {
      const Jet on = target.at(now[i]);
      const Point apart = piece.at(sample_at[i]).position - on.position;
      const double inverse = 1 / std::sqrt(length_squared(on.velocity) + least_speed_squared);
      const Point tangent = inverse * on.velocity;
      const double slide = dot(tangent, apart);
      found.tangent_x[i] = tangent.x;
      found.tangent_y[i] = tangent.y;
      found.offset[i] = cross(tangent, apart);
      slides[i] = std::abs(slide);
      offsets[i] = std::abs(found.offset[i]);
      const double step = std::min(std::max(slide * inverse, -stride), stride);
      now[i] = std::min(std::max(now[i] + step, 0.0), 1.0);
    }
    worst = largest(offsets);
    if (largest(slides) <= std::max(precision, worst)) break;
  }
  std::copy_n(now.begin(), samples, t + 1);
  out = found;
  return worst;
}

}  // namespace CONIFY_NAMESPACE
