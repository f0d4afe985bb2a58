#include "conify/interpolation.hpp"
#include "conify/passes.hpp"
#include "geometry/bezier.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct Settings {
  bool spline;
  Spacing spacing;
  double corner;  // radians
};

// A repeated node has no direction. Neither has the speck that relative steps leave at a loop's
// end.
std::vector<Segment> without_repeats(const Contour& contour) {
  std::vector<Segment> kept;
  Box box;
  for (const Segment& segment : contour.segments) box = unite(box, end_point(segment.curve));
  for (const Segment& segment : drawn_segments(contour)) {
    const auto* line = std::get_if<Line>(&segment.curve);
    Line* previous = kept.empty() ? nullptr : std::get_if<Line>(&kept.back().curve);
    if (line != nullptr && previous != nullptr &&
        distance(line->a, line->b) <= 1e-9 * longer_side(box)) {
      previous->b = line->b;
    } else if (line == nullptr || line->a != line->b) {
      kept.push_back(segment);
    }
  }
  return kept;
}

bool flows(const Segment& before, const Segment& after, double corner) {
  const auto *first = std::get_if<Line>(&before.curve), *second = std::get_if<Line>(&after.curve);
  return first != nullptr && second != nullptr &&
         std::abs(angle_between(first->b - first->a, second->b - second->a)) <= corner + 1e-12;
}

// Replaces `count` lines from `first`, which may wrap around. Returns whether any is now curved.
bool smooth_run(std::vector<Segment>& segments, std::size_t first, std::size_t count, bool loop,
                const Settings& settings) {
  const auto at = [&](std::size_t i) -> Curve& {
    return segments[(first + i) % segments.size()].curve;
  };
  std::vector<Point> points;
  for (std::size_t i = 0; i < count; ++i) points.push_back(start_point(at(i)));
  if (!loop) points.push_back(end_point(at(count - 1)));
  if (points.size() < 3) return false;
  const std::vector<Cubic> cubics =
      (settings.spline ? cubic_spline : overhauser)(points, settings.spacing, loop).value();
  if (ranges::all_of(cubics, [](const Cubic& c) { return is_straight(to_bezier(c)); }))
    return false;
  for (std::size_t i = 0; i < count; ++i) at(i) = cubics[i];
  return true;
}

void smooth(Contour& contour, const Settings& settings) {
  std::vector<Segment> segments = without_repeats(contour);
  const std::size_t count = segments.size();
  const auto flows_on = [&](std::size_t before, std::size_t after) {
    return flows(segments[before], segments[after], settings.corner);
  };
  const std::vector<Run> all = runs(count, contour.closed, flows_on);
  const bool loop = contour.closed && all.size() == 1 && flows_on(count - 1, 0);
  bool changed = false;
  for (const Run& run : all)
    changed = smooth_run(segments, run.first, run.size(), loop, settings) || changed;
  if (!changed) return;
  contour.segments = std::move(segments);
  drop_closing_line(contour);
}

Outline run_smooth(Outline outline, PassContext& context) {
  const PassOptions& options = context.options;
  const Settings settings{options.text("method") == "spline",
                          options.text("spacing") == "even" ? Spacing::even : Spacing::chord,
                          radians(options.number("corner"))};
  for (Contour& contour : outline.contours) smooth(contour, settings);
  return outline;
}

}  // namespace

Pass smooth_pass() {
  return {.name = "smooth",
          .help = "Turn runs of lines into smooth curves through their nodes.",
          .options = {{.name = "method",
                       .help = "blended parabolas, or a spline with continuous curvature",
                       .type = OptionSpec::Type::choice,
                       .default_value = "overhauser",
                       .choices = {"overhauser", "spline"}},
                      {.name = "spacing",
                       .help = "how the nodes are spaced in the parameter",
                       .type = OptionSpec::Type::choice,
                       .default_value = "chord",
                       .choices = {"chord", "even"}},
                      {.name = "corner",
                       .help = "nodes that turn by more degrees than this stay sharp",
                       .default_value = "180",
                       .min = 0,
                       .max = 180}},
          .run = run_smooth};
}

}  // namespace CONIFY_NAMESPACE
