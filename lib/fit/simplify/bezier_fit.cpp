#include "fit/simplify/bezier_fit.hpp"

namespace conify::simplify {
namespace {

// These were tuned on icons and logos. They change bytes and time, and never the proof.
namespace tuning {
// A tangent that is off by all of its allowed angle counts as a sample this many limits off.
constexpr double tangent_weight = 2;
// Shares of the span's length. Moving a control point by `trusted_move` counts as a sample that is
// sqrt 2 limits off, and no round moves one by more than `longest_move`.
constexpr double trusted_move = 0.15, longest_move = 0.3, shortest_lever = 0.05;
constexpr double longest_slide = 0.15;  // of a sample's parameter, in one step
constexpr double first_damping = 0.01, later_damping = 0.0003;
// The handles of a first guess, as shares of the length. They suit an arc of about 60 degrees.
constexpr double quad_handle = 0.27, cubic_handle = 0.35, single_handle = 0.5;
// Thresholds on error / limit. Above `give_up` for its round, a fit will not reach the limit. Below
// `good_enough`, further rounds would not save a digit.
constexpr std::array<double, 4> give_up{infinity, 300, 12, 3};
constexpr double good_enough = 0.45;
// A round that would leave more than this share of the sum of squares is not worth taking.
constexpr double stalled = 0.85;
}  // namespace tuning

// Added to a divisor that may be zero. All lengths here count in limits.
constexpr double tiny = 1e-9;

struct Nearest {
  SimdPoints apart, velocity;
};

// Moves each parameter toward the point that is nearest to its sample. This is step_toward() for
// all samples at once.
Nearest project(const SampledSpan& span, BezierFit& fit, int rounds) {
  const PolynomialCurve c = fit.form == Form::quad
                                ? power_form({}, fit.second, span.end)
                                : power_form({}, fit.first, fit.second, span.end);
  for (int round = 0;; ++round) {
    const SimdFloats& t = fit.t;
    const SimdPoints inner{c.c2.x + t * c.c3.x, c.c2.y + t * c.c3.y};
    const SimdPoints outer{c.c1.x + t * inner.x, c.c1.y + t * inner.y};
    const Nearest now{{t * outer.x - span.points.x, t * outer.y - span.points.y},
                      {outer.x + t * (inner.x + t * c.c3.x), outer.y + t * (inner.y + t * c.c3.y)}};
    if (round == rounds) return now;
    const SimdFloats step = dot(now.apart, now.velocity) / (dot(now.velocity, now.velocity) + tiny);
    fit.t = clamped(t - clamped(step, -tuning::longest_slide, tuning::longest_slide), 0, 1);
  }
}

bool moves_start_tangent(Form form) { return form != Form::mirror_cubic; }

Point start_handle(const BezierFit& fit) {
  return fit.form == Form::cubic || fit.form == Form::mirror_cubic ? fit.first : fit.second;
}

double tangent_weight(const SampledSpan& span, Point handle, double angle) {
  if (angle >= pi) return 0;
  return tuning::tangent_weight /
         (std::max(length(handle), tuning::shortest_lever * span.length) * angle);
}

void add_tangent(SymmetricMatrix& matrix, int first, Point slope) {
  matrix.at[first][first] += square(slope.x);
  matrix.at[first + 1][first] += slope.x * slope.y;
  matrix.at[first + 1][first + 1] += square(slope.y);
}

// `damping` also counts the distance along the curve, which keeps an early step short.
template <int unknowns>
LinearModel linearize(const SampledSpan& span, BezierFit& fit, int projections, double damping) {
  const Nearest nearest = project(span, fit, projections);
  const SimdFloats per_speed = 1 / root(dot(nearest.velocity, nearest.velocity) + tiny);
  const SimdPoints normal{(0 - nearest.velocity.y) * per_speed, nearest.velocity.x * per_speed};
  const SimdFloats t = fit.t, u = 1 - t, both = t * u;
  const bool is_quad = fit.form == Form::quad;
  const SimdFloats first = 3 * both * u, second = is_quad ? 2 * both : 3 * both * t;
  const SimdFloats end = is_quad ? t * t : t * t * t;
  const SimdFloats start =
      unknowns == 4 || fit.form == Form::mirror_cubic ? u * u * u : 1 - second - end;

  LinearModel model;
  model.offsets = dot(normal, nearest.apart);
  fit.error = std::sqrt(largest(model.offsets * model.offsets));
  model.by_start = {normal.x * start, normal.y * start};
  model.by_end = {normal.x * end, normal.y * end};
  model.slopes[0] = normal.x * first;
  model.slopes[1] = normal.y * first;
  model.slopes[unknowns - 2] = normal.x * second;
  model.slopes[unknowns - 1] = normal.y * second;
  model.start_weight =
      moves_start_tangent(fit.form) ? tangent_weight(span, start_handle(fit), span.start_angle) : 0;
  model.end_weight = tangent_weight(span, span.end - fit.second, span.end_angle);

  SymmetricMatrix& matrix = model.normal;
  matrix.size = unknowns;
  const double ridge = 2 / square(tuning::trusted_move * span.length + 1e-6) + damping;
  for (int i = 0; i < unknowns; ++i) {
    for (int k = 0; k <= i; ++k) matrix.at[i][k] = sum(model.slopes[i] * model.slopes[k]);
    matrix.at[i][i] += ridge;
  }
  add_tangent(matrix, 0, model.start_weight * perpendicular(span.start_heading));
  add_tangent(matrix, unknowns - 2, model.end_weight * perpendicular(span.end_heading));
  matrix.factor();
  return model;
}

LinearModel linearize(const SampledSpan& span, BezierFit& fit, int projections, double damping) {
  return fit.form == Form::cubic ? linearize<4>(span, fit, projections, damping)
                                 : linearize<2>(span, fit, projections, damping);
}

template <int size>
FitStep best_step_for(const SampledSpan& span, const LinearModel& model, const Misfit& misfit) {
  Vector right{};
  for (int i = 0; i < size; ++i) right[i] = -sum(model.slopes[i] * misfit.offsets);
  const Point start = model.start_weight * misfit.start * perpendicular(span.start_heading);
  const Point end = model.end_weight * misfit.end * perpendicular(span.end_heading);
  right[0] -= start.x;
  right[1] -= start.y;
  right[size - 2] -= end.x;
  right[size - 1] -= end.y;
  FitStep step{model.normal.solve(right, size),
               sum(misfit.offsets * misfit.offsets) + square(misfit.start) + square(misfit.end)};
  for (int i = 0; i < size; ++i) step.remainder -= right[i] * step.move[i];
  return step;
}

Point at_most(Point move, double longest) {
  return length_squared(move) > square(longest) ? longest * unit(move) : move;
}

}  // namespace

BezierFit first_guess(const SampledSpan& span, Form form) {
  const Point out = span.length * span.start_heading, in = span.length * span.end_heading;
  if (form == Form::quad) {
    const auto meeting = apex({}, out, span.end, in);
    const bool near = meeting && length_squared(*meeting) < square(2 * span.length);
    return {
        form, {}, near ? *meeting : span.end / 2 + tuning::quad_handle * (out - in), span.along};
  }
  if (form == Form::cubic)
    return {form, tuning::cubic_handle * out, span.end - tuning::cubic_handle * in, span.along};
  return {form, {}, span.end - tuning::single_handle * in, 0.5 * (span.along + root(span.along))};
}

void improve(const SampledSpan& span, BezierFit& fit, int rounds) {
  for (int round = 0;; ++round) {
    const LinearModel model = linearize(span, fit, round == 0 ? 2 : 1,
                                        round == 0 ? tuning::first_damping : tuning::later_damping);
    if (round == rounds || !(fit.error < tuning::give_up[std::min(round, 3)])) return;
    const Misfit misfit{model.offsets,
                        model.start_weight * cross(span.start_heading, start_handle(fit)),
                        model.end_weight * cross(span.end_heading, fit.second - span.end)};
    if (std::max({fit.error, std::abs(misfit.start), std::abs(misfit.end)}) < tuning::good_enough)
      return;
    const FitStep step = best_step(span, model, misfit);
    const double before =
        sum(model.offsets * model.offsets) + square(misfit.start) + square(misfit.end);
    if (round > 0 && step.remainder > tuning::stalled * before) return;
    const int last = model.normal.size - 2;
    const double longest = tuning::longest_move * span.length;
    if (fit.form == Form::cubic)
      fit.first = fit.first + at_most({step.move[0], step.move[1]}, longest);
    fit.second = fit.second + at_most({step.move[last], step.move[last + 1]}, longest);
  }
}

LinearModel linear_model(const SampledSpan& span, BezierFit& fit) {
  return linearize(span, fit, 2, 0);
}

FitStep best_step(const SampledSpan& span, const LinearModel& model, const Misfit& misfit) {
  return model.normal.size == 4 ? best_step_for<4>(span, model, misfit)
                                : best_step_for<2>(span, model, misfit);
}

PathCurve curve_of(const SampledSpan& span, const BezierFit& fit) {
  const Point second = span.global(fit.second), end = span.global(span.end);
  if (fit.form == Form::quad) return Quad{span.origin, second, end};
  return Cubic{span.origin, span.global(fit.first), second, end};
}

}  // namespace conify::simplify
