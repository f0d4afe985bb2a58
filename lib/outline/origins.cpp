#include "outline/origins.hpp"

#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Finds the nearest of some segments. Each is a polyline, and runs of chords share a box.
class NearestSegment {
 public:
  explicit NearestSegment(std::span<const Contour> contours) {
    for (const Contour& contour : contours) {
      for (const Segment& segment : contour.segments) add(segment.curve, segment.origin);
      if (contour.closed && end_point(contour) != contour.start)
        add(Line{end_point(contour), contour.start}, Segment::closing_line);
    }
    run_ = static_cast<std::size_t>(std::sqrt(chords_.size())) + 1;
    boxes_.resize((chords_.size() + run_ - 1) / run_);
    for (std::size_t i = 0; i < chords_.size(); ++i) {
      const auto [a, b] = chords_[i].line;
      boxes_[i / run_] = unite(boxes_[i / run_], unite(Box{a, a}, Box{b, b}));
    }
  }

  // The search starts where the last one ended, and of equals takes the first from there.
  std::uint32_t origin_near(Point p) {
    double least = std::numeric_limits<double>::infinity();
    const std::size_t first = found_ / run_;
    for (std::size_t k = 0; k < boxes_.size(); ++k) {
      const std::size_t box = (first + k) % boxes_.size();
      const auto [low, high] = boxes_[box];
      if (distance(p, {std::clamp(p.x, low.x, high.x), std::clamp(p.y, low.y, high.y)}) >= least)
        continue;
      for (std::size_t i = box * run_; i < std::min((box + 1) * run_, chords_.size()); ++i) {
        const double apart = distance_to(chords_[i].line, p);
        if (apart < least) found_ = i;
        least = std::min(least, apart);
      }
    }
    return chords_.empty() ? 0 : chords_[found_].origin;
  }

 private:
  struct Chord {
    Line line;
    std::uint32_t origin;
  };

  static double distance_to(const Line& line, Point p) {
    const Point along = line.b - line.a;
    const double t = along == Point{} ? 0 : dot(p - line.a, along) / dot(along, along);
    return distance(p, lerp(line.a, line.b, std::clamp(t, 0.0, 1.0)));
  }

  void add(const Curve& curve, std::uint32_t origin) {
    for_each_bezier(curve, [&](const Bezier& bezier) {
      const int steps = bezier.degree == 1 ? 1 : 16;
      for (int i = 0; i < steps; ++i)
        chords_.push_back(
            {{point_at(bezier, 1.0 * i / steps), point_at(bezier, (i + 1.0) / steps)}, origin});
    });
  }

  std::vector<Chord> chords_;
  std::vector<Box> boxes_;
  std::size_t run_ = 1, found_ = 0;
};

void take_nearest(std::span<const Contour> before, std::span<Contour> after) {
  std::optional<NearestSegment> old;
  for (Contour& contour : after) {
    for (Segment& segment : contour.segments) {
      if (segment.origin != 0) continue;
      if (!old) old.emplace(before);
      Point inner = end_point(segment.curve);
      for_each_bezier(segment.curve, [&](const Bezier& part) { inner = point_at(part, 0.5); });
      segment.origin = old->origin_near(inner);
    }
  }
}

}  // namespace

bool has_origins(const std::vector<Contour>& contours) {
  return ranges::any_of(contours, [](const Contour& contour) {
    return !contour.segments.empty() && contour.segments[0].origin != 0;
  });
}

void inherit_origins(const std::vector<Contour>& before, std::vector<Contour>& after, bool moves) {
  if (before.size() != after.size()) return take_nearest(before, after);
  for (std::size_t c = 0; c < before.size(); ++c) {
    const std::vector<Segment>& old = before[c].segments;
    std::vector<Segment>& now = after[c].segments;
    if (moves && old.size() == now.size() && ranges::none_of(now, &Segment::origin))
      for (std::size_t i = 0; i < now.size(); ++i) now[i].origin = old[i].origin;
    take_nearest({&before[c], 1}, {&after[c], 1});
  }
}

}  // namespace CONIFY_NAMESPACE
