// This is the proof of fit/proof.hpp with the roles exchanged. The chain is walked piece by piece,
// and each stop is paired with a parameter of the segment, from 0 at the first to 1 at the last.
#include "fit/simplify/chain_proof.hpp"

#include "fit/proof.hpp"

namespace conify::simplify {
namespace {

// These change how soon the proof is found, and never what it proves.
constexpr int stops = 3, deepest_halving = 7, most_slides = 5;
constexpr double settled_slide = 0.15;  // in limits
constexpr double longest_step = 0.2;    // of the parameter

// Slides the pairing along the segment, toward the point that is nearest to the chain's.
template <class Target>
void slide(Pairing& pairing, const Target& segment, double limit) {
  for (int round = 0;; ++round) {
    pairing.target = segment.at(pairing.t);
    const double step = step_toward(pairing.target, pairing.piece.position);
    const double squared_slide = square(step) * length_squared(pairing.target.velocity);
    if (squared_slide < square(settled_slide * limit) || round == most_slides) return;
    pairing.t = std::clamp(pairing.t + std::clamp(step, -longest_step, longest_step), 0.0, 1.0);
  }
}

// The segment is relative to the origin.
template <class Target>
double prove_along(const Chain& chain, double from, double to, const Target& segment, Point origin,
                   double limit) {
  const double end_length = chain.length_at(to);
  double length = chain.length_at(from), worst = 0;
  const double stops_per_length = stops / std::max(end_length - length, limit);
  Pairing last{0, 0, {}, segment.at(0)};
  for (int index = chain.piece_at(from); index < to; ++index) {
    PolynomialCurve piece = chain.pieces()[index];
    piece.c0 = piece.c0 - origin;
    const double low = std::max(from - index, 0.0), high = std::min(to - index, 1.0);
    const int count =
        1 + static_cast<int>((chain.length_at(index + high) - length) * stops_per_length);
    last.s = low;
    last.piece = piece.at(low);
    for (int stop = 1; stop <= count; ++stop) {
      const double s = stop == count ? high : low + (high - low) * stop / count;
      const double reached = chain.length_at(index + s);
      Pairing next{s, 1, piece.at(s), {}};
      if (stop == count && index + 1 >= to) {
        next.target = segment.at(1);
      } else {
        const double rest = end_length - length;
        next.t = last.t + (rest > 0 ? (1 - last.t) * std::min((reached - length) / rest, 1.0) : 0);
        slide(next, segment, limit);
      }
      const double gap = proven_gap(piece, segment, last, next, limit, deepest_halving);
      if (!(gap <= limit)) return infinity;
      worst = std::max(worst, gap);
      last = next;
      length = reached;
    }
  }
  return worst;
}

// Relative to its start. It must be no arc.
PolynomialCurve polynomial_of(const PathCurve& segment) {
  if (const auto* c = std::get_if<Cubic>(&segment))
    return power_form({}, c->b - c->a, c->c - c->a, c->d - c->a);
  if (const auto* q = std::get_if<Quad>(&segment)) return power_form({}, q->b - q->a, q->c - q->a);
  return {{}, end_of(segment) - start_of(segment), {}, {}};
}

}  // namespace

double proven_distance(const Chain& chain, double from, double to, const PathCurve& segment,
                       double limit) {
  if (!(from < to && limit > 0)) return infinity;
  if (const auto* arc = std::get_if<EllipseArc>(&segment))
    return prove_along(chain, from, to, EllipseCurve(*arc), arc->start, limit);
  return prove_along(chain, from, to, polynomial_of(segment), start_of(segment), limit);
}

double proven_distance_in_step(const Chain& chain, double from, double to, const PathCurve& segment,
                               double limit) {
  if (!(from < to) || std::holds_alternative<EllipseArc>(segment)) return infinity;
  const auto length_of = [&](int index) {
    return chain.length_at(std::min(index + 1.0, to)) -
           chain.length_at(std::max(1.0 * index, from));
  };
  int main = chain.piece_at(from);
  for (int index = main; index < to; ++index)
    if (length_of(index) > length_of(main)) main = index;
  const PolynomialCurve target = polynomial_of(segment);
  double worst = 0;
  for (int index = chain.piece_at(from); index < to; ++index) {
    PolynomialCurve piece = chain.pieces()[index];
    piece.c0 = piece.c0 - start_of(segment);
    const auto pairing = [&](double s, double t) {
      return Pairing{s, t, piece.at(s), target.at(t)};
    };
    const double gap =
        gap_between(target, pairing(std::max(from - index, 0.0), index > main ? 1 : 0),
                    pairing(std::min(to - index, 1.0), index < main ? 0 : 1));
    if (!(gap <= limit)) return infinity;
    worst = std::max(worst, gap);
  }
  return worst;
}

}  // namespace conify::simplify
