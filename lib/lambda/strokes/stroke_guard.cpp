// Each check asks the bowls that have gone too far to give up a part of the logarithm of their
// factor, until none asks.
#include "lambda/strokes/stroke_guard.hpp"

#include "lambda/strokes/connections.hpp"
#include "lambda/strokes/pinches.hpp"
#include "lambda/strokes/swells.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The shares of its width that a stroke or gap keeps: when strokes are kept, and at the least.
constexpr double kept_width = 0.85, visible_width = 0.6;
// The same for how much thicker a stroke may get. The promise is 35%, and the rest is for what lies
// between samples, and for rounding.
constexpr double kept_growth = 1.29, visible_growth = 1.6;
constexpr double least_logarithm = 0.02, largest_logarithm = 4;

constexpr double circles_lambda = std::numbers::sqrt2 / 2;  // of a quarter circle
// The height of a bowl's triangle over its chord, from which the bowl would grow a spike.
constexpr double spiky_height = 0.72;

double shoulder_of(double lambda) { return lambda / (1 + lambda); }

double blunted(const Bowl& bowl, std::span<const ConvexPiece> pieces, double factor) {
  const double height =
      std::abs(cross(bowl.c - bowl.a, bowl.b - bowl.a)) / length_squared(bowl.c - bowl.a);
  if (!(factor > 1 && height > spiky_height)) return factor;
  const double own = own_lambda(bowl, pieces);
  const double rise = shoulder_of(factor * circles_lambda) - shoulder_of(circles_lambda);
  const double highest = shoulder_of(own) + rise * spiky_height / height;
  return highest < 1 && own > 0 ? std::min(factor, highest / (1 - highest) / own) : factor;
}

void ease(EdgePolyline& polyline, double share) {
  const double logarithm =
      share * std::clamp(std::log(*polyline.factor), -largest_logarithm, largest_logarithm);
  const bool has_triangle = polyline.bowl->b != polyline.bowl->a;
  *polyline.factor =
      std::abs(logarithm) > least_logarithm && has_triangle ? std::exp(logarithm) : 1;
  follow_factor(polyline);
}

}  // namespace

// Each check is set up when it is first needed.
class InkChecks {
 public:
  InkChecks(std::vector<EdgePolyline> polylines, const Paint& paint)
      : ink(std::move(polylines), paint.fill_rule.value_or(FillRule::nonzero)),
        is_area_(paint.filled != false) {}

  void follow_factors() {
    for (EdgePolyline& polyline : ink.polylines) follow_factor(polyline);
    ink.changed.assign(ink.polylines.size(), true);
    ink.steps.assign(ink.polylines.size(), 0);
  }

  void check_connections() {
    if (!is_area_) return;
    if (!connections_) connections_.emplace(ink);
    connections_->check();
  }

  void check_all() {
    if (!pinches_) pinches_.emplace(ink, kept_width, true);
    pinches_->check();
    check_connections();
    if (!is_area_) return;
    if (!swells_) swells_.emplace(ink, kept_growth);
    swells_->check();
  }

  // After check_all().
  void check_failed() {
    if (pinches_) pinches_->check_failed();
    if (swells_) swells_->check_failed();
    if (connections_) connections_->check_failed();
  }

  bool has_request() const {
    return ranges::any_of(ink.steps, [](double step) { return step > 0; });
  }

  GuardedInk ink;

 private:
  bool is_area_;  // a line has no thickness, and overlaps nothing
  std::optional<Pinches> pinches_;
  std::optional<Swells> swells_;
  std::optional<Connections> connections_;
};

void blunt_spikes(FactoredBowls& contour) {
  for (std::size_t i = 0; i < contour.bowls.size(); ++i) {
    const Bowl& bowl = contour.bowls[i];
    const auto pieces = std::span(contour.pieces).subspan(bowl.first, bowl.last - bowl.first);
    contour.factors[i] = blunted(bowl, pieces, contour.factors[i]);
  }
}

StrokeGuard::StrokeGuard(std::span<FactoredBowls* const> contours, const Paint& paint) {
  if (ranges::any_of(contours, [](const FactoredBowls* each) { return !each->bowls.empty(); }))
    checks_ = std::make_unique<InkChecks>(edge_polylines(contours), paint);
}

StrokeGuard::StrokeGuard(StrokeGuard&&) noexcept = default;
StrokeGuard& StrokeGuard::operator=(StrokeGuard&&) noexcept = default;
StrokeGuard::~StrokeGuard() = default;

void StrokeGuard::run() {
  if (!checks_) return;
  GuardedInk& ink = checks_->ink;
  checks_->follow_factors();
  for (checks_->check_all(); checks_->has_request(); checks_->check_all()) {
    ink.changed.assign(ink.polylines.size(), false);
    // Most rounds need look only at the few places that have failed.
    for (; checks_->has_request(); checks_->check_failed()) {
      for (std::size_t i = 0; i < ink.polylines.size(); ++i) {
        if (ink.steps[i] == 0) continue;
        ease(ink.polylines[i], 1 - std::exchange(ink.steps[i], 0));
        ink.changed[i] = true;
      }
    }
  }
}

bool StrokeGuard::comes_apart() {
  if (!checks_) return false;
  checks_->follow_factors();
  checks_->check_connections();
  return checks_->has_request();
}

std::vector<std::size_t> gone_too_far(std::vector<EdgePolyline> polylines, const Paint& paint,
                                      bool keeps_strokes) {
  InkChecks checks(std::move(polylines), paint);
  if (keeps_strokes) {
    checks.check_all();
  } else {
    Pinches(checks.ink, visible_width, false).check();
    Swells(checks.ink, visible_growth).check();
  }
  std::vector<std::size_t> asked;
  for (std::size_t i = 0; i < checks.ink.steps.size(); ++i)
    if (checks.ink.steps[i] > 0) asked.push_back(i);
  return asked;
}

}  // namespace CONIFY_NAMESPACE
