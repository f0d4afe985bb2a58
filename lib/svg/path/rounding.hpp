// From doubles to the decimal numbers that are printed.
#pragma once

#include "geometry/plane.hpp"
#include "outline/tolerance.hpp"
#include "svg/path/printer.hpp"

namespace CONIFY_NAMESPACE {

// For a double that stands for a short decimal number.
inline Decimal decimal_of(double x) {
  constexpr double most_digits = 1e17;
  Decimal number{nearest(x), 0};
  for (double scale = 1;
       static_cast<double>(number.digits) / scale != x && std::abs(x) * scale < most_digits;) {
    scale *= 10;
    number = {nearest(x * scale), number.decimals + 1};
  }
  return number;
}

// The same in units of 10^-decimals, which must be fine enough.
inline std::int64_t units_of(double x, int decimals) {
  Decimal number = decimal_of(x);
  for (; number.decimals < decimals; ++number.decimals) number.digits *= 10;
  return number.digits;
}

inline Fixed units_of(Point p, int decimals) {
  return {units_of(p.x, decimals), units_of(p.y, decimals)};
}

class Rounding {
 public:
  // `magnitude` is the largest coordinate that will be rounded.
  Rounding(double tolerance, double magnitude, int least_decimals = 0)
      : precision_(precision_for(tolerance)), scale_(1 / precision_.step) {
    while (decimals() < least_decimals ||
           (finer_ < 5 && magnitude * scale_ * static_cast<double>(units_per_step_) < 1e15)) {
      ++finer_;
      units_per_step_ *= 10;
    }
    unit_ = precision_.step / static_cast<double>(units_per_step_);
  }

  const Precision& precision() const { return precision_; }
  int decimals() const { return precision_.decimals + finer_; }

  // Rounds to the step; or to more digits, as far as there are any, if that would turn a handle
  // whose squared length is given by more than 1/500 radian. The result is even, so that the
  // middle of two results is whole.
  Fixed round(Point p, double handle_squared) const {
    double scale = scale_;
    for (std::int64_t units = units_per_step_;; units /= 10, scale *= 10) {
      const Fixed steps{nearest(p.x * scale), nearest(p.y * scale)};
      const Fixed result{steps.x * units, steps.y * units};
      if (units <= 10 || length_squared(value(result) - p) * (500 * 500) <= handle_squared)
        return result;
    }
  }

  Point value(Fixed p) const {
    return unit_ * Point{static_cast<double>(p.x), static_cast<double>(p.y)};
  }

 private:
  Precision precision_;
  double scale_, unit_ = 0;
  int finer_ = 1;  // digits past the step
  std::int64_t units_per_step_ = 10;
};

}  // namespace CONIFY_NAMESPACE
