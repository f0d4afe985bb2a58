#include "support/regions.hpp"

#include <conify/regions.hpp>

#include <array>
#include <sstream>

namespace conify::test {
namespace {

Point direction_of(Point v) { return length(v) > 0 ? v / length(v) : v; }
Point normal_of(Point v) { return direction_of({-v.y, v.x}); }

Point foot_on(const Line& edge, Point p) {
  const Point along = edge.b - edge.a;
  if (along == Point{}) return edge.a;
  return edge.a + std::clamp(dot(p - edge.a, along) / dot(along, along), 0.0, 1.0) * along;
}

bool is_in_convex(std::initializer_list<Point> corners, Point p) {
  bool has_left = false, has_right = false;
  for (const Point* a = corners.end() - 1; const Point& b : corners) {
    const double side = cross(b - *a, p - *a);
    has_left = has_left || side > 0;
    has_right = has_right || side < 0;
    a = &b;
  }
  return has_left != has_right;
}

// A point of the path with its direction there.
struct Station {
  Point at, heading;
};

// Seen from its nearer end, a curve keeps the digits of a very short handle.
Station station_at(const Curve& curve, double t, double step) {
  if (t > 0.5) {
    const Station back = station_at(reversed(curve), 1 - t, step);
    return {back.at, -back.heading};
  }
  const Point start = start_point(curve);
  if (t == 0 && !std::holds_alternative<Arc>(curve)) step = 1e-14;
  const Curve moved = transformed({1, 0, 0, 1, -start.x, -start.y}, curve);
  return {evaluate(curve, t),
          direction_of(evaluate(moved, t + step) - evaluate(moved, std::max(t - step, 0.0)))};
}

// More of them where the curve turns fast.
std::vector<Station> stations_of(const Curve& curve) {
  const bool is_line = std::holds_alternative<Line>(curve);
  const double widest = is_line ? 1 : 1.0 / 256, narrowest = 1e-8;
  const double step = is_line ? 0.25 : std::holds_alternative<Arc>(curve) ? 1e-6 : 1e-9;
  std::vector<Station> stations{station_at(curve, 0, step)};
  for (double t = 0, stride = widest; t < 1;) {
    const Station next = station_at(curve, std::min(t + stride, 1.0), step);
    if (distance(next.heading, stations.back().heading) > 0.02 && stride > narrowest) {
      stride /= 2;
    } else {
      stations.push_back(next);
      t += stride;
      stride = std::min(2 * stride, widest);
    }
  }
  return stations;
}

class StrokeJudge {
 public:
  StrokeJudge(const Contours& contours, const Stroke& stroke)
      : stroke_(stroke), half_(stroke.width.value() / 2) {
    for (const Contour& contour : contours) {
      std::vector<Segment> segments = contour.segments;
      if (contour.closed)
        segments.push_back({Line{
            segments.empty() ? contour.start : evaluate(segments.back().curve, 1), contour.start}});
      const std::size_t first = curves_.size();
      for (const Segment& segment : segments) {
        if (length(size(bounds(segment.curve))) > 1e-7)
          curves_.push_back(stations_of(segment.curve));
      }
      if (!segments.empty()) add_ends(contour, first);
    }
  }

  bool operator()(Point p) const {
    const auto any = [&](const auto& items, auto paints) {
      return std::any_of(items.begin(), items.end(),
                         [&](const auto& each) { return (this->*paints)(each, p); });
    };
    return any(curves_, &StrokeJudge::body_paints) || any(caps_, &StrokeJudge::cap_paints) ||
           any(joins_, &StrokeJudge::join_paints);
  }

 private:
  void add_ends(const Contour& contour, std::size_t first) {
    const bool is_dot = first == curves_.size();
    for (std::size_t i = first + 1; i < curves_.size(); ++i)
      joins_.emplace_back(curves_[i - 1].back(), curves_[i].front());
    const Station start = is_dot ? Station{contour.start, {1, 0}} : curves_[first].front();
    const Station end = is_dot ? start : curves_.back().back();
    if (contour.closed && !is_dot) {
      joins_.emplace_back(end, start);
    } else {
      caps_.push_back({start.at, -start.heading});
      caps_.push_back(end);
    }
  }

  bool body_paints(const std::vector<Station>& stations, Point p) const {
    for (std::size_t i = 1; i < stations.size(); ++i) {
      const Station &a = stations[i - 1], &b = stations[i];
      const double before = dot(p - a.at, a.heading), after = dot(p - b.at, b.heading);
      if (before * after <= 0 && before != after &&
          distance(p, lerp(a.at, b.at, before / (before - after))) <= half_)
        return true;
    }
    return false;
  }

  bool cap_paints(const Station& end, Point p) const {
    const double ahead = dot(p - end.at, end.heading);
    if (ahead < 0 || stroke_.cap == LineCap::butt) return false;
    if (stroke_.cap == LineCap::round) return distance(p, end.at) <= half_;
    return ahead <= half_ && std::abs(cross(end.heading, p - end.at)) <= half_;
  }

  bool join_paints(const std::pair<Station, Station>& join, Point p) const {
    const Point at = join.first.at, in = join.first.heading, out = join.second.heading;
    if (stroke_.join == LineJoin::round)
      return distance(p, at) <= half_ && dot(p - at, in) >= 0 && dot(p - at, out) <= 0;
    const double outward = cross(in, out) > 0 ? -half_ : half_;
    const Point a = at + outward * normal_of(in), b = at + outward * normal_of(out);
    const double ratio = 1 / std::sqrt((1 + dot(in, out)) / 2);
    if (stroke_.join == LineJoin::bevel || !(ratio <= stroke_.miter_limit))
      return is_in_convex({at, a, b}, p);
    return is_in_convex({at, a, at + ratio * half_ * direction_of(midpoint(a, b) - at), b}, p);
  }

  Stroke stroke_;
  double half_;
  std::vector<std::vector<Station>> curves_;
  std::vector<Station> caps_;
  std::vector<std::pair<Station, Station>> joins_;
};

std::vector<Point> probes_beside(const Contours& contours, double tolerance) {
  std::vector<Point> probes;
  for (const Contour& contour : contours) {
    std::vector<Curve> curves{Line{end_point(contour), contour.start}};
    for (const Segment& segment : contour.segments) curves.push_back(segment.curve);
    for (const Curve& curve : curves) {
      for (const double t : {0.07, 0.46, 0.9}) {
        const Point normal = normal_of(evaluate(curve, t + 0.01) - evaluate(curve, t - 0.01));
        for (const double away : {-1.2, -0.1, 0.1, 1.2})
          probes.push_back(evaluate(curve, t) + away * tolerance * normal);
      }
    }
  }
  return probes;
}

// Thin ink or a thin gap lies along an edge, where rings of samples may miss it.
bool is_near_such_a_point(Point p, bool is_painted, const IsPainted& exact,
                          const std::vector<Line>& edges, double tolerance) {
  for (const Line& edge : edges) {
    const Point foot = foot_on(edge, p), beside = 1e-6 * tolerance * normal_of(edge.b - edge.a);
    if (distance(foot, p) <= tolerance &&
        (exact(foot + beside) == is_painted || exact(foot - beside) == is_painted))
      return true;
  }
  for (const int count : {8, 600}) {
    for (int i = 0; i < count; ++i) {
      // A sunflower's spiral, from the rim inward.
      const double radius = tolerance * std::sqrt(1 - 1.0 * i / count), angle = 2.39996 * i;
      if (exact(p + radius * Point{std::cos(angle), std::sin(angle)}) == is_painted) return true;
    }
  }
  return false;
}

// Whether the edges close in on the point from two sides.
bool is_in_sliver(Point p, const std::vector<Line>& edges, double tolerance) {
  const int winding = winding_number(edges, p);
  return std::any_of(edges.begin(), edges.end(), [&](const Line& edge) {
    if (distance(foot_on(edge, p), p) > tolerance) return false;
    const Point across = tolerance * normal_of(edge.b - edge.a);
    return winding_number(edges, p + across) != winding &&
           winding_number(edges, p - across) != winding;
  });
}

class Awkward {
 public:
  explicit Awkward(std::string_view bytes) : bytes_(bytes) {}

  unsigned below(unsigned count) {
    if (bytes_.empty()) return 0;
    const auto byte = static_cast<unsigned char>(bytes_[0]);
    bytes_.remove_prefix(1);
    return byte % count;
  }
  double one_of(std::initializer_list<double> values) {
    return values.begin()[below(static_cast<unsigned>(values.size()))];
  }

  Contours contours(double noise) {
    noise_ = noise;
    Contours all;
    for (unsigned count = 1 + below(4); count > 0; --count)
      all.push_back(!all.empty() && below(3) == 0 ? variant_of(all.back()) : contour());
    return all;
  }

 private:
  // Nothing, or about as much as the library's thresholds.
  Point nudge() {
    const double size = one_of({0, 0, 0, 0, 0, 0, noise_, 1e-4, 2e-3, 0.01, 0.04, 0.3});
    const double angle = below(16) * 0.39269908169872414;
    return size * Point{std::cos(angle), std::sin(angle)};
  }

  Point point() {
    const Point on_lattice{20.0 * below(5), 20.0 * below(5)};
    return on_lattice + nudge();
  }

  Curve curve_from(Point a) {
    const unsigned kind = below(8);
    const Point b = point();
    if (kind < 3) return Line{a, b};
    if (kind == 3) {
      const double radius = one_of({10, 20, 40, 50});
      const bool sweep = below(2) == 0;
      return distance(a, b) < 1 ? Curve(Line{a, b}) : Arc{a, b, {radius, radius}, 0, false, sweep};
    }
    const Point c = point();
    if (kind == 4) return Quad{a, b, c};
    if (kind == 5) return Conic{a, b, c, one_of({0.2, 0.7071067811865476, 3})};
    const Point d = point();
    return kind == 6 ? Curve(Cubic{a, b, c, d}) : WeightedCubic{a, b, c, d, 2, 0.5};
  }

  Contour contour() {
    Contour made{point(), {}, below(2) == 0};
    for (unsigned count = below(6); count > 0; --count)
      made.segments.push_back({curve_from(end_point(made))});
    return made;
  }

  // Nearly the same curves: cut in other places, and perhaps backward.
  Contour variant_of(const Contour& old) {
    const Point shift = nudge();
    const double t = one_of({0.5, 0.3, 0.999});
    std::vector<Curve> curves;
    for (const Segment& segment : old.segments) {
      const auto [left, right] =
          split(transformed({1, 0, 0, 1, shift.x, shift.y}, segment.curve), t);
      curves.insert(curves.end(), {left, right});
    }
    if (curves.empty()) return old;
    if (below(2) == 0) {
      std::reverse(curves.begin(), curves.end());
      for (Curve& curve : curves) curve = reversed(curve);
    }
    Contour made{start_point(curves[0]), {}, old.closed};
    for (const Curve& curve : curves) made.segments.push_back({curve});
    return made;
  }

  std::string_view bytes_;
  double noise_ = 0;
};

Contours closed(Contours contours) {
  for (Contour& contour : contours) contour.closed = true;
  return contours;
}

// On a curve that is all but straight, a stray handle counts or not, by how far below the tolerance
// it is. So it has no one right cap or mitre, and a line takes its place.
Contours without_stray_handles(Contours contours, double tolerance) {
  for (Contour& contour : contours) {
    for (Segment& segment : contour.segments) {
      const Line chord{start_point(segment.curve), end_point(segment.curve)};
      bool is_straight = distance(chord.a, chord.b) > 1;
      for (int i = 1; i < 16 && is_straight; ++i) {
        const Point p = evaluate(segment.curve, i / 16.0);
        const double off = distance(foot_on(chord, p), p);
        is_straight = off < tolerance / 2;
      }
      const Point along = direction_of(chord.b - chord.a);
      const auto turns = [&](double t) {
        return distance(station_at(segment.curve, t, 1e-9).heading, along) > 1e-3;
      };
      if (is_straight && (turns(0) || turns(1))) segment.curve = chord;
    }
  }
  return contours;
}

// Such a tip may vanish before the fill grows, and so has no one right offset.
bool has_hairline_tip(const Contour& contour) {
  std::vector<Line> edges = polygon_edges({contour});
  std::erase_if(edges, [](const Line& edge) { return distance(edge.a, edge.b) < 1e-3; });
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Line &in = edges[i], &out = edges[(i + 1) % edges.size()];
    if (dot(direction_of(in.b - in.a), direction_of(out.b - out.a)) < -0.99) return true;
  }
  return false;
}

}  // namespace

IsPainted painted_by_fill(const Contours& contours, FillRule rule) {
  return [edges = polygon_edges(contours), rule](Point p) {
    const int winding = winding_number(edges, p);
    return rule == FillRule::evenodd ? winding % 2 != 0 : winding != 0;
  };
}

IsPainted painted_by_stroke(const Contours& contours, const Stroke& stroke) {
  return StrokeJudge(contours, stroke);
}

std::string region_fault(const Contours& result, const IsPainted& exact, const Contours& source,
                         double tolerance) {
  const std::vector<Line> edges = polygon_edges(result), source_edges = polygon_edges(source);
  for (const Contours* contours : {&result, &source}) {
    for (const Point p : probes_beside(*contours, tolerance)) {
      const int winding = winding_number(edges, p);
      const auto is_deep = [&](const Line& edge) {
        return distance(foot_on(edge, p), p) > tolerance / 12;
      };
      const bool overlaps =
          std::abs(winding) > 1 && std::all_of(edges.begin(), edges.end(), is_deep);
      if (!overlaps && (exact(p) == (winding != 0) || is_in_sliver(p, edges, tolerance) ||
                        is_near_such_a_point(p, winding != 0, exact, source_edges, tolerance)))
        continue;
      std::ostringstream text;
      text << "the winding number is " << winding << " at (" << p.x << ", " << p.y << ')';
      return text.str();
    }
  }
  return "";
}

std::string fault_in_region_of(std::string_view bytes) {
  constexpr double tolerance = 0.05;
  Awkward awkward(bytes);
  const unsigned work = awkward.below(3);
  const auto rule = static_cast<FillRule>(awkward.below(2));
  const Stroke stroke{.width = awkward.one_of({0.5, 4, 20, 40, 55}),
                      .cap = static_cast<LineCap>(awkward.below(3)),
                      .join = static_cast<LineJoin>(awkward.below(3)),
                      .miter_limit = 3.7};
  const double sign = awkward.one_of({-1, 1});
  // A handle as short as rounding noise gives a mitre or a cap no one right direction.
  const Contours input = awkward.contours(work == 0 ? 0 : 1e-13);
  const auto judged = [&](const Result<Contours>& result, const IsPainted& exact,
                          const Contours& source) {
    return result ? region_fault(*result, exact, source, tolerance) : result.error().message;
  };
  if (work == 0) {
    const Contours path = without_stray_handles(input, tolerance);
    return judged(outline_stroke(path, stroke, tolerance), painted_by_stroke(path, stroke), path);
  }
  const Result<Contours> united = remove_overlaps(input, rule, tolerance);
  if (work == 1 || !united) return judged(united, painted_by_fill(input, rule), input);
  Contours border = closed(*united);
  std::erase_if(border, [](const Contour& contour) {
    return std::abs(area(contour)) < 1 || has_hairline_tip(contour);
  });
  const IsPainted fill = painted_by_fill(border, FillRule::evenodd);
  Stroke round = stroke;
  round.join = LineJoin::round;
  const IsPainted band = painted_by_stroke(border, round);
  return judged(
      offset(border, FillRule::evenodd, {sign * round.width.value() / 2}, tolerance),
      [&](Point p) { return band(p) ? sign > 0 : fill(p); }, border);
}

}  // namespace conify::test
