#include "fit/targets.hpp"

namespace CONIFY_NAMESPACE {

void even_parameters(double lambda, std::span<double> parameters) {
  const int steps = static_cast<int>(parameters.size()) - 1;
  if (std::abs(lambda - 1) < 0.01) {
    const double step = 1.0 / steps;
    for (int i = 0; i < steps; ++i) parameters[i] = i * step;
    parameters[steps] = 1;
    return;
  }
  // With lambda = cos(h), the cut at the share u of the angle has
  // t / (1 - t) = sin(u h) / sin((1 - u) h), and likewise with cosh and sinh.
  const double twice_cosine = lambda < 1 ? 2 * std::cos(std::acos(lambda) / steps)
                                         : 2 * std::cosh(std::acosh(lambda) / steps);
  parameters[0] = 0;
  parameters[1] = 1;
  for (int i = 2; i <= steps; ++i)
    parameters[i] = twice_cosine * parameters[i - 1] - parameters[i - 2];
  for (int i = 0; 2 * i <= steps; ++i) {
    const double t = parameters[i] / (parameters[i] + parameters[steps - i]);
    parameters[i] = t;
    parameters[steps - i] = 1 - t;
  }
}

}  // namespace CONIFY_NAMESPACE
