#include "fit/simplify/spline_fit.hpp"

#include "fit/simplify/bezier_fit.hpp"
#include "fit/simplify/chain_proof.hpp"

namespace conify::simplify {
namespace {

// How many times the limit an error may be after each round, for further rounds to be tried. These
// change counts and time, and never the proof.
constexpr std::array<double, 14> give_up_above{infinity, 60,  12,  5,   3,   2.2, 1.8,
                                               1.5,      1.3, 1.2, 1.1, 1.1, 1.1, 0};

// In limits: the samples of a cubic may be this far off, and its proof is still tried.
constexpr double largest_estimate = 1.1;
constexpr double cubic_tilt = radians(0.02);
constexpr int cubic_rounds = 8;

// Radians that count for the whole span, so that its straight parts get some of the parameter.
constexpr double least_turn = 0.3;

// A share of the length. So short a handle has the right direction, but does not turn the curve.
constexpr double tiny_handle = 0.03;

bool has_tiny_handle(const Quad& q) {
  return std::min(distance(q.a, q.b), distance(q.b, q.c)) < tiny_handle * distance(q.a, q.c);
}

}  // namespace

std::optional<Fitted> one_cubic(const Chain& chain, const Node& first, const Node& last) {
  SampledSpan span = span_between(chain, first, last);
  span.start_angle = cubic_tilt;
  span.end_angle = span.start_angle;
  BezierFit fit = first_guess(span, Form::cubic);
  improve(span, fit, cubic_rounds);
  const double out = dot(fit.first, first.out), in = dot(span.end - fit.second, last.in);
  if (!(fit.error < largest_estimate) || !(std::min(out, in) > tiny_handle * span.length))
    return std::nullopt;
  const Cubic curve{first.position, first.position + span.unit * out * first.out,
                    last.position - span.unit * in * last.in, last.position};
  const double error =
      proven_distance(chain, chain.place(first), chain.place(last), curve, chain.limit());
  return error < infinity ? std::optional(Fitted{{curve}, error}) : std::nullopt;
}

ChainTarget::ChainTarget(const Chain& chain, const Node& first, const Node& last)
    : chain_(chain), first_(first), last_(last), shares_{0} {
  const std::vector<Chain::Mark>& marks = chain.marks();
  const double whole = marks[last.mark].length - marks[first.mark].length;
  shares_.reserve(last.mark - first.mark + 1);
  Point heading = first.out;
  for (int i = first.mark; i < last.mark; ++i) {
    const Point next = i + 1 < last.mark ? chain.at(marks[i + 1].place).velocity : last.in;
    const double length = marks[i + 1].length - marks[i].length;
    const double turn = std::abs(angle_between(heading, next)) + least_turn * length / whole;
    // A quadratic errs by about length times turn^3.
    shares_.push_back(shares_.back() + std::sqrt(std::sqrt(length / whole * turn * turn * turn)) +
                      1e-12);
    if (next != Point{}) heading = next;
  }
  const double total = shares_.back();
  for (double& share : shares_) share /= total;
  // On a circle, n quadratics err by at least half of length turn^3 / (128 n^4).
  const double estimate = total * std::sqrt(std::sqrt(whole / (256 * chain.limit())));
  constexpr double caution = 0.8, most = 1e3;
  least_count_ = static_cast<int>(std::clamp(caution * estimate, 1.0, most));
}

double ChainTarget::place_at(double t, double& pace) const {
  const auto after = std::upper_bound(shares_.begin() + 1, shares_.end() - 1, t);
  const Chain::Mark* mark = &chain_.marks()[first_.mark + (after - shares_.begin())];
  pace = (mark->place - mark[-1].place) / (*after - after[-1]);
  return std::min(mark[-1].place + (t - after[-1]) * pace, mark->place);
}

Jet ChainTarget::at(double t) const {
  double pace = 0;
  const double place = place_at(t, pace);
  // At the end, the next piece may start at a corner. A great speed holds the parameter there.
  if (place >= chain_.place(last_))
    return {last_.position - first_.position, pace * chain_.limit() * 1e6 * last_.in};
  const Jet jet = chain_.at(place);
  return {jet.position - first_.position, pace * jet.velocity};
}

std::optional<Fitted> ChainTarget::proven(const Spline& spline) const {
  Fitted fitted;
  Point from = first_.position;
  double place = chain_.place(first_), pace = 0;
  const auto control = [&](int i) {
    const Point p = spline.control(i);
    return i + 1 < spline.count ? first_.position + p : last_.position + (p - spline.ends.end);
  };
  for (int i = 0; i < spline.count; ++i) {
    const bool is_last = i + 1 == spline.count;
    const Quad quad{from, control(i),
                    is_last ? last_.position : midpoint(control(i), control(i + 1))};
    if (has_tiny_handle(quad)) return std::nullopt;
    const double next = is_last ? chain_.place(last_) : place_at(spline.t[(i + 1) * samples], pace);
    const double error = proven_distance(chain_, place, next, quad, chain_.limit());
    if (error == infinity) return std::nullopt;
    fitted.curves.emplace_back(quad);
    fitted.error = std::max(fitted.error, error);
    from = quad.c;
    place = next;
  }
  return fitted;
}

std::optional<Fitted> ChainTarget::quadratics(int count) const {
  const double limit = chain_.limit();
  if (count == 1) {
    const auto control = apex(first_.position, first_.out, last_.position, last_.in);
    if (!control || has_tiny_handle({first_.position, *control, last_.position}))
      return std::nullopt;
    const Quad quad{first_.position, *control, last_.position};
    const double error =
        proven_distance(chain_, chain_.place(first_), chain_.place(last_), quad, limit);
    return error <= limit ? std::optional(Fitted{{quad}, error}) : std::nullopt;
  }
  Spline spline;
  spline.ends = {{}, first_.out, last_.position - first_.position, last_.in};
  std::optional<Fitted> fitted;
  refine(spline, *this, count, limit, 2, [&](int round, double error) {
    if (error <= limit) fitted = proven(spline);
    return fitted || !(error < give_up_above[round] * limit) || error == 0;
  });
  return fitted;
}

}  // namespace conify::simplify
