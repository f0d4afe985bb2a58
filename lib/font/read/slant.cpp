// Each short chord votes for its angle with the height that it climbs. The slant is the mean of the
// band of angles that has most votes.
#include "font/read/slant.hpp"

namespace CONIFY_NAMESPACE {

double slant_of_stems(std::span<const Bezier> curves) {
  constexpr int chords = 8, steepest = 45, half_band = 10;
  // Less than the first is the unevenness of a hand. Pictures in the places of letters have less
  // than the second of their votes in any band.
  constexpr double least_slant = 4, least_share = 0.38;
  std::array<double, 2 * steepest + 1> votes{};
  double all = 0;
  for (const Bezier& curve : curves) {
    for (int i = 0; i < chords; ++i) {
      const Line chord = nth_chord(curve, i, chords);
      const Point step = chord.b - chord.a;
      all += std::abs(step.y);
      if (std::abs(step.x) < std::abs(step.y))
        votes[steepest + std::lround(std::atan(step.x / step.y) / radians(1))] += std::abs(step.y);
    }
  }
  double most = least_share * all, slant = 0;
  for (int middle = half_band - steepest; middle <= steepest - half_band; ++middle) {
    double sum = 0, moment = 0;
    for (int angle = middle - half_band; angle <= middle + half_band; ++angle) {
      sum += votes[steepest + angle];
      moment += votes[steepest + angle] * angle;
    }
    if (sum > most) slant = std::round(moment / sum);
    most = std::max(most, sum);
  }
  return std::abs(slant) >= least_slant ? slant : 0;
}

}  // namespace CONIFY_NAMESPACE
