// Rounding seldom moves a curve as far as it could, and seldom in the direction of its error. So
// the fit first takes the whole tolerance, is rounded, and is then proven against the exact curve.
// Only if that fails, even with points moved to other corners of their cells, is a finer fit tried.
#include "fit/grid.hpp"

#include "fit/curve_fit.hpp"
#include "outline/joints.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct ChainLink {
  Quad quad;  // a line has its middle as control point
  bool straight, implied_end;
};

using Chain = std::vector<ChainLink>;

Chain chain_of(const std::vector<Curve>& curves) {
  Chain chain;
  chain.reserve(curves.size());
  for (const Curve& curve : curves) {
    const auto* quad = std::get_if<Quad>(&curve);
    const Point a = start_point(curve), c = end_point(curve);
    if (!chain.empty()) chain.back().implied_end = is_implied(curves[chain.size() - 1], curve);
    chain.push_back({quad != nullptr ? *quad : Quad{a, midpoint(a, c), c}, quad == nullptr, false});
  }
  return chain;
}

// Puts the joints where the control points and the grid make them.
void connect(Chain& chain, const Line& ends) {
  Point from = ends.a;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    Quad& quad = chain[i].quad;
    quad.a = from;
    from = quad.c = i + 1 == chain.size()  ? ends.b
                    : chain[i].implied_end ? midpoint(quad.b, chain[i + 1].quad.b)
                                           : on_grid(quad.c);
    if (chain[i].straight) quad.b = midpoint(quad.a, quad.c);
  }
}

std::array<Point, 4> corners_around(Point p) {
  const Point low{std::floor(p.x), std::floor(p.y)};
  return {low, low + Point{1, 0}, low + Point{0, 1}, low + Point{1, 1}};
}

// A level or upright tangent marks an extreme, and must stay exactly so.
bool keeps_axis(Point handle, Point rounded) {
  const double noise = 1e-9 * magnitude(handle);
  return (std::abs(handle.x) > noise || rounded.x == 0) &&
         (std::abs(handle.y) > noise || rounded.y == 0);
}

// The grid points near a control point, best first: those that keep the tangents at stored nodes.
std::vector<Point> places_for(const Chain& exact, std::size_t i, const Chain& rounded) {
  const Quad &from = exact[i].quad, &to = rounded[i].quad;
  const bool after_node = i == 0 || !exact[i - 1].implied_end, before_node = !exact[i].implied_end;
  const auto cost = [&](Point p) {
    const auto turn = [&](Point handle, Point now) {
      if (handle == Point{}) return 0.0;
      if (!keeps_axis(handle, now)) return infinity;
      return 3 * square(cross(unit(handle), now)) + (dot(handle, now) > 0 ? 0 : 2);
    };
    return length_squared(p - from.b) + (after_node ? turn(from.b - from.a, p - to.a) : 0) +
           (before_node ? turn(from.b - from.c, p - to.c) : 0);
  };
  std::vector<std::pair<double, Point>> ranked;
  for (const Point p : corners_around(from.b))
    if (const double each = cost(p); each < infinity) ranked.emplace_back(each, p);
  if (ranked.empty()) return {on_grid(from.b)};
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Point> places;
  places.reserve(ranked.size());
  for (const auto& each : ranked) places.push_back(each.second);
  return places;
}

// The middle control point carries at most half of a quadratic.
double displacement(const Chain& exact, const Chain& rounded) {
  double most = 0;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    const Quad &from = exact[i].quad, &to = rounded[i].quad;
    const double ends = std::max(distance(from.a, to.a), distance(from.c, to.c));
    most = std::max({most, ends, (ends + distance(from.b, to.b)) / 2});
  }
  return most;
}

// Holds a chain's correspondence with the exact curve while its points move.
class ChainMatch {
 public:
  ChainMatch(const Bezier& curve, const Chain& chain)
      : origin_(curve.start()), target_(curve, origin_), t_(chain.size() * samples + 1) {
    std::vector<double> even(t_.size());
    even_parameters(target_.like_lambda(), even);
    // Each joint goes to the nearest of the even parameters after the last joint's.
    std::size_t from = 0;
    for (std::size_t i = 0; i < chain.size(); ++i) {
      std::size_t to = even.size() - 1;
      const auto apart = [&](std::size_t k) {
        return length_squared(target_.at(even[k]).position - (chain[i].quad.c - origin_));
      };
      for (std::size_t k = from; i + 1 < chain.size() && k < even.size(); ++k)
        if (apart(k) < apart(to)) to = k;
      for (int k = 1; k <= samples; ++k)
        t_[i * samples + k] = std::lerp(even[from], even[to], sample_at[k - 1]);
      from = to;
    }
  }

  // The sum of the offsets' eighth powers, which the largest dominate.
  double badness(const Chain& chain, double limit) {
    double sum = 0;
    Residuals residuals;
    for (std::size_t i = 0; i < chain.size(); ++i) {
      match(piece(chain[i]), target_, &t_[i * samples], 0.1 * limit, residuals);
      for (const double offset : residuals.offset) sum += square(square(square(offset / limit)));
    }
    t_.back() = 1;
    return sum;
  }

  double bound(const Chain& chain, double limit) {
    badness(chain, limit);
    double worst = 0;
    for (std::size_t i = 0; i < chain.size() && worst <= limit; ++i)
      worst = std::max(worst, prove(piece(chain[i]), target_, &t_[i * samples], limit));
    return worst;
  }

 private:
  PolynomialCurve piece(const ChainLink& link) const {
    return power_form(link.quad.a - origin_, link.quad.b - origin_, link.quad.c - origin_);
  }

  Point origin_;
  RationalCurve target_;
  std::vector<double> t_;
};

// Rounds the chain, and returns a bound on its distance from the curve.
double round_chain(const Bezier& curve, Chain& chain, double fit_error, const Line& ends,
                   double limit) {
  const Chain exact = chain;
  connect(chain, ends);
  for (std::size_t i = 0; i < chain.size(); ++i)
    chain[i].quad.b = places_for(exact, i, chain).front();
  connect(chain, ends);
  const double sum = fit_error + displacement(exact, chain);
  if (sum <= limit || is_steep(curve) || chain.size() > most_spans) return sum;

  ChainMatch matched(curve, chain);
  double bound = matched.bound(chain, limit);
  for (int sweep = 0; sweep < 2 && bound > limit; ++sweep) {
    double best = matched.badness(chain, limit);
    for (std::size_t i = 0; i < chain.size(); ++i) {
      for (const Point place : places_for(exact, i, chain)) {
        if (chain[i].straight || place == chain[i].quad.b) continue;
        Chain moved = chain;
        moved[i].quad.b = place;
        connect(moved, ends);
        if (const double badness = matched.badness(moved, limit); badness < best) {
          best = badness;
          chain = moved;
        }
      }
    }
    bound = matched.bound(chain, limit);
  }
  return bound;
}

}  // namespace

std::optional<double> fit_on_grid(const Bezier& curve, const Line& ends, double limit,
                                  std::vector<Curve>& out) {
  if (std::max(distance(ends.a, curve.start()), distance(ends.b, curve.end())) > limit)
    return std::nullopt;
  limit *= 0.99;  // renderers round too; do not end on the very edge
  std::vector<Curve> fitted;
  // After a dozen steps the fit takes 2% of the limit, and a finer one only adds points to round.
  for (int step = 0; step < 12; ++step) {
    const double fine = std::max(limit, 0.02) * std::pow(0.7, step);
    fitted.clear();
    const double fit_error = fit_curve(to_curve(curve), Degree::quadratic, fine, fitted);
    Chain chain = chain_of(fitted);
    const double bound = round_chain(curve, chain, fit_error, ends, limit);
    if (bound <= limit) {
      for (const ChainLink& link : chain)
        out.push_back(link.straight ? Curve(Line{link.quad.a, link.quad.c}) : Curve(link.quad));
      return bound;
    }
    if (fit_error == 0) break;
  }
  return std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
