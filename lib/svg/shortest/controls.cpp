#include "svg/shortest/controls.hpp"

namespace conify::shortest {
namespace {

using simplify::Form;

// These were tuned on icons and logos. They change bytes and time, and never the proof.
constexpr double mean_square = 0.9;  // of the samples' offsets, where the largest is at the limit
constexpr double largest_offset = 0.96;  // there may be a larger one between the samples
constexpr int most_visits = 60;
// Shares of the radius. If the short numbers are this far off, a finer one that near is tried too.
constexpr double far_choice = 0.4, fine_choice = 0.1;

class ControlSearch {
 public:
  ControlSearch(const simplify::SampledSpan& span, const simplify::BezierFit& fit,
                const simplify::LinearModel& model, const Grid& grid, const ControlsWanted& wanted)
      : span_(span),
        fit_(fit),
        model_(model),
        grid_(grid),
        wanted_(wanted),
        size_(model.normal.size),
        per_unit_(1 / span.unit),
        start_(per_unit_ * (wanted.start - span.origin)),
        end_(per_unit_ * (wanted.end - span.origin)),
        most_bytes_(wanted.most_bytes) {}

  SmallVector<Number, 4> run() && {
    const Point first = size_ == 4 ? fit_.first : fit_.second;
    offsets_ = model_.offsets + dot(model_.by_start, start_) + dot(model_.by_end, end_ - span_.end);
    const simplify::FitStep step =
        best_step(span_, model_,
                  {offsets_, model_.start_weight * cross(wanted_.start_heading, first - start_),
                   model_.end_weight * cross(wanted_.end_heading, fit_.second - end_)});
    best_ = step.move;
    const Point shift = span_.origin - wanted_.origin;
    const Point printed_first = shift + span_.unit * first;
    const Point printed_second = shift + span_.unit * fit_.second;
    printed_ = {printed_first.x, printed_first.y, printed_second.x, printed_second.y};
    const double room = simd_width * mean_square - step.remainder;
    if (room > 0) choose(size_ - 1, room, 0);
    return found_;
  }

 private:
  // The numbers after this one are chosen, and take these bytes.
  void choose(int index, double room, int bytes) {
    const auto& factors = model_.normal.at;
    double centre = best_[index];
    for (int k = index + 1; k < size_; ++k) centre -= factors[k][index] * (moves_[k] - best_[k]);
    const double value = printed_[index] + span_.unit * centre;
    const double radius = span_.unit * std::sqrt(room * factors[index][index]);
    Choices choices;
    grid_.add_near(choices, value, radius, 2);
    if (choices.size() > 0 &&
        std::abs(grid_.value(choices[choices.size() - 1].units) - value) > far_choice * radius)
      grid_.add_near(choices, value, fine_choice * radius, 1);
    for (const Number number : choices) {
      const int total = bytes + number.size +
                        (index + 1 < size_ ? bytes_after(number.tail, numbers_[index + 1]) -
                                                 numbers_[index + 1].size
                                           : 0);
      if (total + 2 * index > most_bytes_ || visits_ >= most_visits) continue;
      ++visits_;
      numbers_[index] = number;
      moves_[index] = per_unit_ * (grid_.value(number.units) - printed_[index]);
      if (index > 0) {
        const double used = square(moves_[index] - centre) / factors[index][index];
        choose(index - 1, std::max(room - used, 0.0), total);
      } else if (is_good()) {
        found_ = {};
        for (int k = 0; k < size_; ++k) found_.push_back(numbers_[k]);
        most_bytes_ = total - 1;
      }
    }
  }

  bool is_good() const {
    const auto points_along = [](Point handle, Point heading, double cosine) {
      return dot(handle, heading) >= cosine * length(handle);
    };
    const Point second = fit_.second + Point{moves_[size_ - 2], moves_[size_ - 1]};
    const Point first = size_ == 4 ? fit_.first + Point{moves_[0], moves_[1]} : second;
    if (!points_along(end_ - second, wanted_.end_heading, wanted_.end_cosine) ||
        (fit_.form != Form::mirror_cubic &&
         !points_along(first - start_, wanted_.start_heading, wanted_.start_cosine)))
      return false;
    SimdFloats offsets = offsets_;
    for (int k = 0; k < size_; ++k) offsets = offsets + model_.slopes[k] * moves_[k];
    return largest(offsets * offsets) <= square(largest_offset);
  }

  const simplify::SampledSpan& span_;
  const simplify::BezierFit& fit_;
  const simplify::LinearModel& model_;
  const Grid& grid_;
  const ControlsWanted& wanted_;
  int size_;
  double per_unit_;
  Point start_, end_;
  int most_bytes_, visits_ = 0;
  SimdFloats offsets_;
  Vector printed_{}, best_{}, moves_{};
  std::array<Number, 4> numbers_{};
  SmallVector<Number, 4> found_;
};

}  // namespace

SmallVector<Number, 4> shortest_controls(const simplify::SampledSpan& span,
                                         const simplify::BezierFit& fit,
                                         const simplify::LinearModel& model, const Grid& grid,
                                         const ControlsWanted& wanted) {
  return ControlSearch(span, fit, model, grid, wanted).run();
}

}  // namespace conify::shortest
