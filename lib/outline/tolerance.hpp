// From the user's tolerance to an outline's, and the share of it that printing takes.
#pragma once

#include "conify/options.hpp"
#include "conify/outline.hpp"

namespace CONIFY_NAMESPACE {

// A node may be 0.71 units from the nearest grid point, so no default asks for less than this.
constexpr double least_grid_tolerance = 0.75;

constexpr double default_drawing_percent = 0.02, default_font_percent = 0.1;

// The tolerance in the units of a drawing whose longer side, or em, is `size`.
double resolve(const std::optional<Tolerance>& tolerance, double default_percent, double size);

// Adds a warning if it is in units, and so large a share of the size that the form will suffer.
void warn_if_coarse(const std::optional<Tolerance>& tolerance, double size,
                    std::vector<Diagnostic>& warnings);

// The same in the units of an outline that is drawn this much larger.
double local_tolerance(double tolerance, double magnification);

// For a default tolerance: no more than a small share of the outline's largest contour, since one
// icon of a sheet may be all that a viewer shows.
double bounded_by_size(const Outline& outline);

// The gap between neighbouring numbers of this size in single precision, as browsers hold paths.
double single_precision_step(double magnitude);

constexpr double most_printing_share = 0.05;

// Printing rounds to the coarsest step 10^-decimals that costs at most that share of the tolerance.
struct Precision {
  int decimals;
  double step;
  double error;  // the most that a printed point is off
};

// A joint within this share of a step from the middle of its control points is printed as implied.
constexpr double implied_slack = 0.02;

Precision precision_for(double tolerance);

inline double printing_error(double tolerance) { return precision_for(tolerance).error; }

}  // namespace CONIFY_NAMESPACE
