// Proving how far apart a polynomial piece and a target are, at most. The bound between two samples
// is the convex hull property of Béziers, applied to their difference.
//
// The piece is sampled at s = 0, 1/8, ... 1, and each sample is given a target parameter t. Joined
// by straight lines these make a continuous map t(s), which covers the target between its first
// and last value. A bound on |piece(s) - target(t(s))| therefore bounds the distance both ways,
// whatever the parameters are: poor ones can only make the proof fail.
//
// Between two samples the difference is a cubic, plus a bounded remainder for rational curves. An
// interval that is not conclusive is halved.
#pragma once

#include "fit/matching.hpp"

namespace CONIFY_NAMESPACE {

// A point of the piece and its partner on the target.
struct Pairing {
  double s, t;
  Jet piece, target;
};

inline bool is_within(const Pairing& pairing, double limit) {
  return length_squared(pairing.piece.position - pairing.target.position) <= square(limit);
}

// Between two pairings the difference is a cubic, up to the target's remainder. Its two end control
// points carry at least a quarter of the weight everywhere.
template <class Target>
[[gnu::always_inline]] inline double gap_between(const Target& target, const Pairing& from,
                                                 const Pairing& to) {
  const double ds = (to.s - from.s) * (1.0 / 3), dt = (to.t - from.t) * (1.0 / 3);
  const Point e0 = from.piece.position - from.target.position;
  const Point e3 = to.piece.position - to.target.position;
  const Point e1 = e0 + ds * from.piece.velocity - dt * from.target.velocity;
  const Point e2 = e3 - ds * to.piece.velocity + dt * to.target.velocity;
  const double ends = std::max(length_squared(e0), length_squared(e3));
  const double inner = std::max(length_squared(e1), length_squared(e2));
  return std::sqrt(std::max(ends, 0.25 * ends + 0.75 * inner)) +
         target.remainder(from.t, to.t - from.t, from.target, to.target);
}

// Halves the interval until its bound is within the limit; infinity if it will not be.
template <class Target>
double narrow_gap(const PolynomialCurve& piece, const Target& target, const Pairing& from,
                  const Pairing& to, double limit, int depth) {
  if (depth == 0) return infinity;
  const double s = (from.s + to.s) / 2, low = std::min(from.t, to.t), high = std::max(from.t, to.t);
  Pairing middle{s, (low + high) / 2, piece.at(s), target.at((low + high) / 2)};
  for (int round = 0;; ++round) {
    if (round > 0 && is_within(middle, limit)) break;
    if (round == 4) return infinity;
    middle.t = std::clamp(middle.t + step_toward(middle.target, middle.piece.position), low, high);
    middle.target = target.at(middle.t);
  }
  const auto side = [&](const Pairing& a, const Pairing& b) {
    const double gap = gap_between(target, a, b);
    return gap <= limit ? gap : narrow_gap(piece, target, a, b, limit, depth - 1);
  };
  const double first = side(from, middle);
  return first <= limit ? std::max(first, side(middle, to)) : infinity;
}

// This many halvings change how soon a proof gives up, and never what it proves.
constexpr int usual_halvings = 12;

// One step of every walk along a piece: a bound within the limit between two pairings, or infinity.
template <class Target>
[[gnu::always_inline]] inline double proven_gap(const PolynomialCurve& piece, const Target& target,
                                                const Pairing& from, const Pairing& to,
                                                double limit, int halvings = usual_halvings) {
  if (const double gap = gap_between(target, from, to); gap <= limit) return gap;
  if (!is_within(from, limit) || !is_within(to, limit)) return infinity;
  return narrow_gap(piece, target, from, to, limit, halvings);
}

// An upper bound, at most `limit`, on the distance between the piece and the target from t[0] to
// t[8]; or infinity.
template <class Target>
CONIFY_WIDE static double prove(const PolynomialCurve& piece, const Target& target, const double* t,
                                double limit) {
  // The first loop vectorizes only if this is inlined.
  const auto pairing = [&](double s, double at) __attribute__((always_inline)) {
    return Pairing{s, at, piece.at(s), target.at(at)};
  };
  Samples gaps;
#pragma GCC unroll 1
  for (int i = 0; i < samples; ++i)
    gaps[i] = gap_between(target, pairing(sample_at[i] - sample_at[0], t[i]),
                          pairing(sample_at[i], t[i + 1]));
  for (int i = 0; i < samples; ++i) {
    if (gaps[i] <= limit) continue;
    gaps[i] = proven_gap(piece, target, pairing(sample_at[i] - sample_at[0], t[i]),
                         pairing(sample_at[i], t[i + 1]), limit);
    if (gaps[i] > limit) return infinity;
  }
  return largest(gaps);
}

// The same for one piece against a whole target.
template <class Target>
double prove_whole(const PolynomialCurve& piece, const Target& target, double limit) {
  std::array<double, samples + 1> t;
  even_parameters(target.like_lambda(), t);
  Residuals residuals;
  if (match(piece, target, t.data(), limit, residuals) > 1.1 * limit) return infinity;
  t[samples] = 1;
  return prove(piece, target, t.data(), limit);
}

}  // namespace CONIFY_NAMESPACE
