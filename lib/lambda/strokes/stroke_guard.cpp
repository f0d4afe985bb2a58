#include "lambda/strokes/stroke_guard.hpp"

#include "lambda/strokes/connections.hpp"
#include "lambda/strokes/pinches.hpp"
#include "lambda/strokes/swells.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The shares of its width that a stroke or gap keeps: when strokes are kept, and at the least.
// With more than the first, most letters would hardly change. Below the second, a stroke looks
// pinched.
constexpr double kept_width = 0.85, visible_width = 0.6;
// Between the parts of a glyph. With more, an O would be rounder under its accent than alone.
constexpr double open_gap = 0.3;
// The same for how much thicker a stroke may get. The promise is 35%, and the rest is for what lies
// between samples, and for rounding.
constexpr double kept_growth = 1.29, visible_growth = 1.6;
// Easing is by shares, so a factor this near to 1 becomes 1, or it would never end. The largest
// bounds the rounds for a factor of 0, or a very high one.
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
  InkChecks(std::vector<EdgePolyline> polylines, const Paint& paint, Guarded guarded)
      : ink(std::move(polylines), paint.fill_rule.value_or(FillRule::nonzero),
            paint.filled != false),
        is_within_(guarded == Guarded::within) {}

  // Returns whether any has had to give way.
  bool ease_all() {
    for (EdgePolyline& polyline : ink.polylines) follow_factor(polyline);
    ink.changed.assign(ink.polylines.size(), true);
    bool has_eased = false;
    for (check_all(); has_request(); check_all()) {
      has_eased = true;
      ink.changed.assign(ink.polylines.size(), false);
      // Most rounds need look only at the few places that have failed.
      for (; has_request(); check_failed()) {
        for (std::size_t i = 0; i < ink.polylines.size(); ++i) {
          if (ink.steps[i] == 0) continue;
          ease(ink.polylines[i], 1 - std::exchange(ink.steps[i], 0));
          ink.changed[i] = true;
        }
      }
    }
    return has_eased;
  }

  void check_all() {
    if (!pinches_)
      pinches_.emplace(ink, is_within_ ? kept_width : open_gap,
                       is_within_ ? Pinches::Strictness::serifs : Pinches::Strictness::gaps);
    pinches_->check();
    if (!ink.is_area) return;
    if (!connections_) connections_.emplace(ink);
    connections_->check();
    if (!is_within_) return;
    if (!swells_) swells_.emplace(ink, kept_growth);
    swells_->check();
  }

  GuardedInk ink;

 private:
  // After check_all().
  void check_failed() {
    if (pinches_) pinches_->check_failed();
    if (swells_) swells_->check_failed();
    if (connections_) connections_->check_failed();
  }

  bool has_request() const {
    return ranges::any_of(ink.steps, [](double step) { return step > 0; });
  }

  bool is_within_;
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

StrokeGuard::StrokeGuard(std::vector<FactoredBowls*> contours, const Paint& paint, Guarded guarded)
    : contours_(std::move(contours)) {
  if (ranges::any_of(contours_, [](const FactoredBowls* each) { return !each->bowls.empty(); }))
    checks_ = std::make_unique<InkChecks>(edge_polylines(contours_), paint, guarded);
}

StrokeGuard::StrokeGuard(StrokeGuard&&) noexcept = default;
StrokeGuard& StrokeGuard::operator=(StrokeGuard&&) noexcept = default;
StrokeGuard::~StrokeGuard() = default;

bool StrokeGuard::run() {
  try {
    return checks_ && checks_->ease_all();
  } catch (const OverBudget&) {
    for (FactoredBowls* contour : contours_) contour->lacks_guard = true;
    checks_.reset();
    return false;
  }
}

std::vector<std::size_t> gone_too_far(std::vector<EdgePolyline> polylines, const Paint& paint,
                                      bool keeps_strokes) {
  InkChecks checks(std::move(polylines), paint, Guarded::within);
  if (keeps_strokes) {
    checks.check_all();
  } else {
    Pinches(checks.ink, visible_width, Pinches::Strictness::strokes).check();
    Swells(checks.ink, visible_growth).check();
  }
  std::vector<std::size_t> asked;
  for (std::size_t i = 0; i < checks.ink.steps.size(); ++i)
    if (checks.ink.steps[i] > 0) asked.push_back(i);
  return asked;
}

}  // namespace CONIFY_NAMESPACE
