// The fewest quadratics for a curve: the single one on its end tangents, else the shortest spline
// with implied joints, else the same for each half.
#include "fit/fitting.hpp"

namespace conify {
namespace {

struct Single {
  Quad quad;
  double error;
};

std::optional<Single> single_quad(const Bezier& curve, double limit) {
  const Point a = curve.start(), c = curve.end();
  const auto b = apex(a, start_tangent(curve), c, end_tangent(curve));
  if (!b) return std::nullopt;
  // Heights over the chord, times its length, rule out most misfits of a cubic: it reaches at least
  // its height in the middle, and the quadratic at most half the height of its control point.
  if (curve.degree == 3 && curve.is_polynomial()) {
    const double middle = std::abs(0.375 * cross(c - a, (curve.p[1] - a) + (curve.p[2] - a)));
    const double excess = middle - std::abs(0.5 * cross(c - a, *b - a));
    if (excess > 0 && square(excess) > square(limit) * length_squared(c - a)) return std::nullopt;
  }
  double error = strip_distance(curve, std::array{*b});
  if (error > limit && !is_steep(curve))
    error = with_target(curve, [&](const auto& target) {
      return prove_whole(power_form({}, *b - a, c - a), target, limit);
    });
  if (error > limit) return std::nullopt;
  return Single{{a, *b, c}, error};
}

struct Trial {
  bool fits;
  double error;  // proven if it fits, else an estimate of the best that this count can do
};

template <class Target>
Trial try_count(Spline& spline, const Target& target, int count, double limit) {
  lay_out(spline, target, count);
  double previous = infinity;
  for (int round = 0;; ++round) {
    const double error = match(spline, target, limit);
    if (error <= limit) {
      if (const double proven = prove(spline, target, limit); proven <= limit)
        return {true, proven};
    }
    // Stop when the gain that further rounds can be expected to bring is not enough.
    const double hope = round == 0 ? 30 : round == 1 ? 2.2 : 1.25;
    const bool closing = error * square(error / previous) < limit;
    if (round == 6 || !(error < hope * limit || (round > 1 && closing)) || error == 0)
      return {false, std::min(error, previous) / (round == 0 ? 4 : 1)};
    if (round > 0) reweigh(spline, error);
    improve(spline, error);
    previous = error;
  }
}

// Adds the spline of the fewest spans from `fewest` to `most` that fits, if one does.
template <class Target>
bool try_spline(const Target& target, const Ends& ends, const Line& chord, int fewest, int most,
                Fitting& fitting) {
  Spline spline;
  spline.ends = ends;
  std::array<Spline::Control, most_spans> best;
  int best_count = most + 1;
  double best_error = 0;
  for (int count = fewest; fewest < best_count;) {
    const Trial trial = try_count(spline, target, count, fitting.limit());
    if (trial.fits) {
      best_count = count, best_error = trial.error;
      std::copy_n(spline.controls.begin(), count, best.begin());
      --count;
    } else {
      // The error falls with about the fourth power of the count.
      const double guess = count * std::sqrt(std::sqrt(trial.error / fitting.limit()));
      if (count >= 8 && !(guess < 1.5 * most)) return false;
      fewest = count + 1;
      count =
          std::max(fewest, guess < 2 * count ? static_cast<int>(std::lround(guess)) : 2 * count);
      count = std::min(count, best_count - 1);
    }
  }
  if (best_count > most) return false;

  const auto control = [&](int i) {
    const Point p{best[i].x, best[i].y};
    return i + 1 < best_count ? chord.a + p : chord.b + (p - ends.end);
  };
  Point from = chord.a;
  for (int i = 0; i < best_count; ++i) {
    const Point to = i + 1 < best_count ? midpoint(control(i), control(i + 1)) : chord.b;
    fitting.add(Quad{from, control(i), to}, best_error);
    from = to;
  }
  return true;
}

bool try_spline(const Bezier& curve, int most, Fitting& fitting) {
  return !is_steep(curve) && with_target(curve, [&](const auto& target) {
    return try_spline(target, ends_of(curve), {curve.start(), curve.end()}, 2, most, fitting);
  });
}

// Single quadratics, each as long as it can be. A sharp hyperbola wants short ones at its vertex
// and long ones on its legs, which implied joints cannot give. Empty if it would exceed `most`.
std::vector<Single> greedy_chain(Bezier rest, double limit, std::size_t most) {
  std::vector<Single> chain;
  while (chain.size() < most) {
    if (const auto last = single_quad(rest, limit)) {
      chain.push_back(*last);
      return chain;
    }
    // Bisect on log(t / (1 - t)), in which even a sharp conic runs at an even pace.
    double high = 4 + std::log(1 + 2 * std::max(rest.w[1], rest.w[2])), low = -high;
    std::optional<Single> longest;
    Bezier after;
    while (high - low > 0.01) {
      const double middle = (low + high) / 2;
      const auto [left, right] = split(rest, 1 / (1 + std::exp(-middle)));
      const auto single = single_quad(normalized(left), limit);
      if (single) longest = single, after = right;
      (single ? low : high) = middle;
    }
    if (!longest) break;
    chain.push_back(*longest);
    rest = normalized(after);
  }
  return {};
}

bool try_sharp(const Bezier& curve, Fitting& fitting) {
  // A short spline is hardly ever beaten, and is much quicker to find.
  if (try_spline(curve, pace(curve) < 8 ? 6 : 3, fitting)) return true;
  const std::vector<Single> chain = greedy_chain(curve, fitting.limit(), most_spans);
  if (chain.empty()) return false;
  // At an equal count the spline stores fewer points.
  if (try_spline(curve, static_cast<int>(chain.size()), fitting)) return true;
  for (const Single& single : chain) fitting.add(single.quad, single.error);
  return true;
}

void fit(const Bezier& curve, Fitting& fitting, int depth) {
  if (try_line(curve, fitting)) return;
  if (const auto single = single_quad(curve, fitting.limit()))
    return fitting.add(single->quad, single->error);
  if (depth == 0 && fit_between_cusps(curve, fitting, fit)) return;
  if (pace(curve) > 4 && try_sharp(curve, fitting)) return;
  if (try_spline(curve, most_spans, fitting)) return;
  fitting.require_progress(depth);
  for (const Bezier& half : halves(curve)) fit(half, fitting, depth + 1);
}

void fit(const EllipseArc& arc, Fitting& fitting, int depth) {
  if (arc.sweep < radians(135))
    return fit(to_bezier(to_conics(arc, 1).front()), fitting, depth + 1);
  // However loose the tolerance, a span turns by no more than a third of the ellipse.
  int fewest = arc.sweep > radians(240) ? 3 : 2;
  // Equal angles h err by r h^4 / 128. The best spline of n spans was measured to reach no less
  // than 0.545 + 0.9 / n^2 of that, so counts that cannot fit are not tried.
  const double smaller_radius =
      std::abs(cross(arc.u, arc.v)) / magnification({arc.u.x, arc.u.y, arc.v.x, arc.v.y});
  const auto best_error = [&](double n) {
    return (0.545 + 0.9 / (n * n)) * smaller_radius * square(square(arc.sweep / n)) / 128;
  };
  while (fewest <= most_spans && best_error(fewest) > fitting.limit()) ++fewest;
  if (try_spline(EllipseCurve(arc), ends_of(arc), {arc.start, arc.end}, fewest, most_spans,
                 fitting))
    return;
  for (const EllipseArc& half : halves(arc)) fit(half, fitting, depth + 1);
}

}  // namespace

double fit_quads(const Bezier& curve, double limit, std::vector<Curve>& out) {
  return fit_with(fit, curve, limit, out);
}

double fit_quads(const EllipseArc& arc, double limit, std::vector<Curve>& out) {
  return fit_with(fit, arc, limit, out);
}

}  // namespace conify
