// The fewest quadratics for a curve: the single one on its end tangents, else the shortest spline
// with implied joints, else the same for each half.
#include "fit/curve_fit.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// These were tuned on fonts and icons. They change counts and time, and never the proof.
namespace tuning {
// How many times the limit an error may be before each round, for further rounds to be tried.
constexpr std::array<double, 3> hope{30, 2.2, 1.25};
constexpr int most_rounds = 6;
constexpr double first_round_gain = 4;  // what the rounds take off the error of an even layout
constexpr double sharp_lambda = 4, very_sharp_lambda = 8;
constexpr int short_spline = 6, very_short_spline = 3;
}  // namespace tuning

struct SingleQuad {
  Quad quad;
  double error;
};

std::optional<SingleQuad> single_quad(const Bezier& curve, double limit) {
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
  return SingleQuad{{a, *b, c}, error};
}

struct Trial {
  bool fits;
  double error;  // proven if it fits, else an estimate of the best that this count can do
};

template <class Target>
Trial try_count(Spline& spline, const Target& target, int count, double limit) {
  Trial trial{false, infinity};
  double previous = infinity;
  refine(spline, target, count, limit, 1, [&](int round, double error) {
    const double proven = error <= limit ? prove(spline, target, limit) : infinity;
    const double best = std::min(error, previous) / (round == 0 ? tuning::first_round_gain : 1);
    trial = {proven <= limit, proven <= limit ? proven : best};
    // Stop when the gain that further rounds can be expected to bring is not enough.
    const bool is_closing_in = round > 1 && error * square(error / previous) < limit;
    previous = error;
    return trial.fits || round == tuning::most_rounds || error == 0 ||
           !(error < tuning::hope[std::min(round, 2)] * limit || is_closing_in);
  });
  return trial;
}

// Visits the quadratics of a spline, back in the curve's own coordinates.
template <class Visit>
void for_each_span(std::span<const Spline::Control> controls, const Ends& ends, const Line& chord,
                   Visit visit) {
  const auto control = [&](std::size_t i) {
    const Point p{controls[i].x, controls[i].y};
    return i + 1 < controls.size() ? chord.a + p : chord.b + (p - ends.end);
  };
  Point from = chord.a;
  for (std::size_t i = 0; i < controls.size(); ++i) {
    const Point to = i + 1 < controls.size() ? midpoint(control(i), control(i + 1)) : chord.b;
    visit(Quad{from, control(i), to});
    from = to;
  }
}

// Adds the spline of the fewest spans from `fewest` to `most` that fits, if one does.
template <class Target>
bool try_spline(const Target& target, const Ends& ends, const Line& chord, int fewest, int most,
                CurveFit& progress) {
  Spline spline;
  spline.ends = ends;
  std::array<Spline::Control, most_spans> best;
  int best_count = most + 1;
  double best_error = 0;
  for (int count = fewest; fewest < best_count;) {
    const Trial trial = try_count(spline, target, count, progress.limit());
    if (trial.fits) {
      best_count = count;
      best_error = trial.error;
      std::copy_n(spline.controls.begin(), count, best.begin());
      --count;
    } else {
      // The error falls with about the fourth power of the count.
      const double guess = count * std::sqrt(std::sqrt(trial.error / progress.limit()));
      if (count >= 8 && !(guess < 1.5 * most)) return false;
      fewest = count + 1;
      count =
          std::max(fewest, guess < 2 * count ? static_cast<int>(std::lround(guess)) : 2 * count);
      count = std::min(count, best_count - 1);
    }
  }
  if (best_count > most) return false;

  for_each_span(std::span(best).first(best_count), ends, chord,
                [&](const Quad& quad) { progress.add(quad, best_error); });
  return true;
}

bool try_spline(const Bezier& curve, int most, CurveFit& progress) {
  return !is_steep(curve) && with_target(curve, [&](const auto& target) {
    return try_spline(target, ends_of(curve), {curve.start(), curve.end()}, 2, most, progress);
  });
}

// Single quadratics, each as long as it can be. A sharp hyperbola wants short ones at its
// vertex and long ones on its legs, which implied joints cannot give. Empty if it would exceed
// `most`.
std::vector<SingleQuad> greedy_chain(Bezier rest, double limit, std::size_t most) {
  std::vector<SingleQuad> chain;
  while (chain.size() < most) {
    if (const auto last = single_quad(rest, limit)) {
      chain.push_back(*last);
      return chain;
    }
    // Bisect on log(t / (1 - t)), in which even a sharp conic runs at an even pace.
    double high = 4 + std::log(1 + 2 * std::max(rest.w[1], rest.w[2])), low = -high;
    std::optional<SingleQuad> longest;
    Bezier after;
    while (high - low > 0.01) {
      const double middle = (low + high) / 2;
      const auto [left, right] = split(rest, 1 / (1 + std::exp(-middle)));
      const auto single = single_quad(normalized(left), limit);
      if (single) {
        longest = single;
        after = right;
      }
      (single ? low : high) = middle;
    }
    if (!longest) break;
    chain.push_back(*longest);
    rest = normalized(after);
  }
  return {};
}

bool try_sharp(const Bezier& curve, CurveFit& progress) {
  // A short spline is hardly ever beaten, and is much quicker to find.
  if (try_spline(curve,
                 like_lambda(curve) < tuning::very_sharp_lambda ? tuning::short_spline
                                                                : tuning::very_short_spline,
                 progress))
    return true;
  const std::vector<SingleQuad> chain = greedy_chain(curve, progress.limit(), most_spans);
  if (chain.empty()) return false;
  // At an equal count the spline stores fewer points.
  if (try_spline(curve, static_cast<int>(chain.size()), progress)) return true;
  for (const SingleQuad& single : chain) progress.add(single.quad, single.error);
  return true;
}

void add_quads(const Bezier& curve, CurveFit& progress, int depth) {
  if (try_line(curve, progress)) return;
  if (const auto single = single_quad(curve, progress.limit()))
    return progress.add(single->quad, single->error);
  if (depth == 0 && fit_between_cusps(curve, progress, add_quads)) return;
  if (like_lambda(curve) > tuning::sharp_lambda && try_sharp(curve, progress)) return;
  if (try_spline(curve, most_spans, progress)) return;
  progress.require_progress(depth);
  for (const Bezier& half : halves(curve)) add_quads(half, progress, depth + 1);
}

void add_quads(const EllipseArc& arc, CurveFit& progress, int depth) {
  if (arc.sweep < radians(135))
    return add_quads(to_bezier(to_conics(arc, 1).front()), progress, depth + 1);
  // However loose the tolerance, a span turns by no more than a third of the ellipse.
  int fewest = arc.sweep > radians(240) ? 3 : 2;
  // Equal angles h err by r h^4 / 128. The best spline of n spans was measured to reach no less
  // than 0.545 + 0.9 / n^2 of that, so counts that cannot fit are not tried.
  const double smaller_radius =
      std::abs(cross(arc.u, arc.v)) / magnification({arc.u.x, arc.u.y, arc.v.x, arc.v.y});
  const auto best_error = [&](double n) {
    return (0.545 + 0.9 / (n * n)) * smaller_radius * square(square(arc.sweep / n)) / 128;
  };
  while (fewest <= most_spans && best_error(fewest) > progress.limit()) ++fewest;
  if (try_spline(EllipseCurve(arc), ends_of(arc), {arc.start, arc.end}, fewest, most_spans,
                 progress))
    return;
  for (const EllipseArc& half : halves(arc)) add_quads(half, progress, depth + 1);
}

}  // namespace

double fit_quads(const Bezier& curve, double limit, std::vector<Curve>& out) {
  return fit_with(add_quads, curve, limit, out);
}

double fit_quads(const EllipseArc& arc, double limit, std::vector<Curve>& out) {
  return fit_with(add_quads, arc, limit, out);
}

}  // namespace CONIFY_NAMESPACE
