// Fitting the masters of an outline so that they still interpolate: every master gets the same
// kinds of points in the same order. They come in without arcs, and with as many contours and
// segments. Each contour is cut at the nodes that some master needs (nodes.hpp), and each run
// between two of them becomes one spline (run_fit.hpp). Each master has a limit of its own.
#pragma once

#include <optional>

#include "conify/outline.hpp"
#include "fit/masters/run_fit.hpp"

namespace CONIFY_NAMESPACE {

// These replace the curves, and return each master's error. They throw an Error if there is no fit.
std::vector<double> fit_quads_to_masters(std::span<Outline> masters,
                                         std::span<const double> limits);
std::vector<double> fit_cubics_to_masters(std::span<Outline> masters,
                                          std::span<const double> limits);

struct RoundedMasters {
  std::vector<std::vector<SharedPoint>> contours;  // closed; each starts on the curve
  std::vector<double> errors;
};

// Nothing if the grid is too coarse.
std::optional<RoundedMasters> fit_on_delta_grid(std::span<const Outline> masters,
                                                std::span<const double> limits,
                                                const DeltaGrid& grid);

}  // namespace CONIFY_NAMESPACE
