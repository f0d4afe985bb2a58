#include "support/forms.hpp"

#include <fmt/format.h>

namespace conify::test {
namespace {

std::string spelled(Point p) { return fmt::format("{:.3f} {:.3f} ", p.x, p.y); }

Point heading_at(double angle) { return {std::cos(angle), std::sin(angle)}; }

std::vector<Curve> drawn_curves(const Contour& contour) {
  std::vector<Curve> curves;
  for (const Segment& segment : contour.segments) curves.push_back(segment.curve);
  if (curves.empty()) return curves;
  const Point end = evaluate(curves.back(), 1);
  if (contour.closed && distance(end, contour.start) > 1e-9)
    curves.emplace_back(Line{end, contour.start});
  return curves;
}

}  // namespace

std::string random_form(Random& random, int segments, bool closed) {
  Point pen = random.point();
  double angle = random.between(0, 6.28);
  std::string data = 'M' + spelled(pen);
  for (int i = 0; i < segments; ++i) {
    const double size = random.between(2, 6), choice = random.between(0, 1);
    if (choice < 0.25) angle += random.between(0.6, 2.4) * (random.coin() ? 1 : -1);
    if (choice < 0.1) angle = std::round(angle / std::acos(0.0)) * std::acos(0.0);
    const Point first = pen + size * heading_at(angle);
    if (choice < 0.15 || choice > 0.9) {
      pen = pen + 2 * size * heading_at(angle);
      data += 'L' + spelled(pen);
      continue;
    }
    const double turn = random.between(-0.3, 0.9);
    const Point second = first + size * heading_at(angle + turn / 2);
    angle += turn;
    pen = second + size * heading_at(angle);
    data += 'C' + spelled(first) + spelled(second) + spelled(pen);
  }
  return data + (closed ? "Z" : "");
}

std::string random_scribble(Random& random, int segments) {
  std::string data = 'M' + spelled(random.point());
  for (int i = 0; i < segments; ++i) {
    const double size = random.spread(0.002, 40);
    const auto step = [&] {
      if (random.between(0, 1) < 0.08) return spelled({});
      return spelled({random.between(-size, size), random.between(-size, size)});
    };
    const char letter = "llccsqtaahzm"[static_cast<int>(random.between(0, 12))];
    data += letter;
    if (letter == 'h') data += fmt::format("{:.3f}", size);
    if (letter == 'a') {
      const double rx = size * random.spread(0.3, 3) + 0.001;
      const double ry = random.coin() ? rx : rx * random.spread(0.3, 3) + 0.001;
      const int large = random.coin() ? 1 : 0;
      data += spelled({rx, ry}) + fmt::format("30 {} {} ", large, i % 2);
    }
    const int points = letter == 'c' ? 3 : letter == 's' || letter == 'q' ? 2 : 1;
    for (int k = 0; k < points && letter != 'h' && letter != 'z'; ++k) data += step();
  }
  return data;
}

double distance_to(const Contours& contours, Point p) {
  double least = 1e99;
  for (const Contour& contour : contours) {
    for (const Segment& segment : contour.segments) {
      Point from = evaluate(segment.curve, 0);
      for (int i = 1; i <= 200; ++i) {
        const Point to = evaluate(segment.curve, i / 200.0);
        const double t =
            std::clamp(dot(p - from, to - from) / (length_squared(to - from) + 1e-30), 0.0, 1.0);
        least = std::min(least, distance(p, lerp(from, to, t)));
        from = to;
      }
    }
  }
  return least;
}

std::vector<Meeting> meetings(const Contours& contours) {
  constexpr double step = 1e-5;
  std::vector<Meeting> all;
  for (const Contour& contour : contours) {
    const std::vector<Curve> curves = drawn_curves(contour);
    for (std::size_t i = contour.closed ? 0 : 1; i < curves.size(); ++i) {
      const Curve &a = curves[(i + curves.size() - 1) % curves.size()], &b = curves[i];
      const Point at = evaluate(b, 0), in = evaluate(a, 1) - evaluate(a, 1 - step);
      const Point out = evaluate(b, step) - at;
      all.push_back({at, in, out, degrees_apart(in, out),
                     std::min(distance(evaluate(a, 0), at), distance(at, evaluate(b, 1)))});
    }
  }
  return all;
}

Meeting meeting_near(const Contours& contours, Point p) {
  Meeting nearest{{1e99, 1e99}, {}, {}, 0, 0};
  for (const Meeting& meeting : meetings(contours))
    if (distance(meeting.at, p) < distance(nearest.at, p)) nearest = meeting;
  return nearest;
}

std::vector<Line> lines_of(const Contours& contours) {
  std::vector<Line> lines;
  for (const Contour& contour : contours)
    for (const Curve& curve : drawn_curves(contour))
      if (const auto* line = std::get_if<Line>(&curve)) lines.push_back(*line);
  return lines;
}

int stored_points(const Contours& contours) {
  int points = 0;
  for (const Contour& contour : contours) {
    const Quad* before = nullptr;
    for (const Curve& curve : drawn_curves(contour))
      points += std::holds_alternative<Line>(curve) ? 1 : 0;
    for (const Segment& segment : contour.segments) {
      const auto* quad = std::get_if<Quad>(&segment.curve);
      if (std::holds_alternative<Cubic>(segment.curve)) points += 3;
      if (quad != nullptr)
        points +=
            before != nullptr && distance(midpoint(before->b, quad->b), quad->a) < 1e-9 ? 1 : 2;
      before = quad;
    }
  }
  return points;
}

}  // namespace conify::test
