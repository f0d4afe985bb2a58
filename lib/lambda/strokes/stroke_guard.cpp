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

FillRule rule_of(const Paint& paint) { return paint.fill_rule.value_or(FillRule::nonzero); }

// Only an area has a thickness, or overlaps another.
struct AllChecks {
  Pinches pinches;
  std::optional<Swells> swells{};
  std::optional<Connections> connections{};

  AllChecks(Ink& ink, const Paint& paint) : pinches(ink, kept_width, true) {
    if (paint.filled == false) return;
    swells.emplace(ink);
    connections.emplace(ink);
  }

  void check() {
    pinches.check();
    if (swells) swells->check();
    if (connections) connections->check();
  }
};

std::vector<std::size_t> asked_in(const Ink& ink) {
  std::vector<std::size_t> asked;
  for (std::size_t i = 0; i < ink.steps.size(); ++i)
    if (ink.steps[i] > 0) asked.push_back(i);
  return asked;
}

}  // namespace

void blunt_spikes(FactoredBowls& contour) {
  for (std::size_t i = 0; i < contour.bowls.size(); ++i) {
    const Bowl& bowl = contour.bowls[i];
    const auto pieces = std::span(contour.pieces).subspan(bowl.first, bowl.last - bowl.first);
    contour.factors[i] = blunted(bowl, pieces, contour.factors[i]);
  }
}

void keep_strokes(std::span<FactoredBowls* const> contours, const Paint& paint) {
  if (ranges::all_of(contours, [](const FactoredBowls* each) { return each->bowls.empty(); }))
    return;
  Ink ink(edge_polylines(contours), rule_of(paint));
  AllChecks checks(ink, paint);
  for (checks.check(); !asked_in(ink).empty(); checks.check()) {
    for (std::size_t i = 0; i < ink.polylines.size(); ++i) {
      const double step = std::exchange(ink.steps[i], 0);
      ink.changed[i] = step > 0;
      if (step > 0) ease(ink.polylines[i], 1 - step);
    }
  }
}

bool comes_apart(std::span<FactoredBowls* const> contours, const Paint& paint) {
  Ink ink(edge_polylines(contours), rule_of(paint));
  Connections(ink).check();
  return !asked_in(ink).empty();
}

std::vector<std::size_t> gone_too_far(std::vector<EdgePolyline> polylines, const Paint& paint,
                                      bool keeps_strokes) {
  Ink ink(std::move(polylines), rule_of(paint));
  if (keeps_strokes) {
    AllChecks(ink, paint).check();
  } else {
    Pinches(ink, visible_width, false).check();
  }
  return asked_in(ink);
}

}  // namespace CONIFY_NAMESPACE
