#include "support/tiling.hpp"

#include <fmt/format.h>

#include <map>

namespace conify::test {
namespace {

// The commands that draw it each way, without the move to its start.
struct Border {
  std::string forward, backward;
};

std::string text_of(Point p) { return fmt::format(" {:.4f} {:.4f}", p.x, p.y); }

Border border_through(char letter, const std::vector<Point>& points) {
  Border border{{letter}, {letter}};
  for (std::size_t i = 1; i < points.size(); ++i) {
    border.forward += text_of(points[i]);
    border.backward += text_of(points[points.size() - 1 - i]);
  }
  return border;
}

Border random_border(Random& random, Point from, Point to) {
  const Point across{from.y - to.y, to.x - from.x};
  const double height = random.between(-0.1, 0.1), kind = random.between(0, 4);
  const auto wave = [&](double t) {
    return from + t * (to - from) + height * std::sin(6.283185307179586 * t) * across;
  };
  if (kind < 0.5) return border_through('L', {from, to});
  if (kind < 1.5) {
    const std::string radii = text_of(random.between(2, 4) * length(across) * Point{1, 1});
    return {'A' + radii + " 0 0 1" + text_of(to), 'A' + radii + " 0 0 0" + text_of(from)};
  }
  std::vector<Point> points{from};
  if (kind < 3) {
    for (int i = 1; i < 20; ++i)
      points.push_back(wave(i / 20.0) + random.between(-0.004, 0.004) * across);
    points.push_back(to);
    return border_through('L', points);
  }
  const auto handle = [&](double t) { return (wave(t + 1e-6) - wave(t)) / 15e-6; };
  for (int i = 0; i < 5; ++i) {
    const double start = i / 5.0, end = (i + 1) / 5.0;
    points.insert(points.end(),
                  {wave(start) + handle(start), wave(end) - handle(end), i < 4 ? wave(end) : to});
  }
  return border_through('C', points);
}

}  // namespace

std::vector<std::string> random_tiling(Random& random, int side) {
  using Corner = std::pair<int, int>;
  std::map<Corner, Point> corners;
  const auto place = [&](int i) {
    return (i + (i % side == 0 ? 0 : random.between(-0.15, 0.15))) * 100 / side;
  };
  for (int x = 0; x <= side; ++x)
    for (int y = 0; y <= side; ++y) corners[{x, y}] = {place(x), place(y)};
  std::map<std::pair<Corner, Corner>, std::string> borders;
  const auto border = [&](Corner a, Corner b) {
    if (!borders.contains({a, b})) {
      const bool is_frame = a.first == b.first ? a.first % side == 0 : a.second % side == 0;
      const Border made = is_frame ? border_through('L', {corners[a], corners[b]})
                                   : random_border(random, corners[a], corners[b]);
      borders[{a, b}] = made.forward;
      borders[{b, a}] = made.backward;
    }
    return borders[{a, b}];
  };
  std::vector<std::string> regions;
  for (int x = 0; x < side; ++x) {
    for (int y = 0; y < side; ++y) {
      std::array<Corner, 4> ring{{{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}}};
      if (random.coin()) std::reverse(ring.begin(), ring.end());
      std::rotate(ring.begin(), ring.begin() + static_cast<int>(random.between(0, 4)), ring.end());
      std::string data = 'M' + text_of(corners[ring[0]]);
      for (int i = 0; i < 4; ++i) data += border(ring[i], ring[(i + 1) % 4]);
      regions.push_back(data + 'Z');
    }
  }
  return regions;
}

int unshared_segments(const Contours& contours) {
  std::map<std::vector<long long>, int> counts;
  const auto count = [&](const Curve& curve) {
    std::vector<long long> forward, backward;
    for (int i = 0; i <= 4; ++i) {
      // The offset keeps decimal numbers away from the ties of rounding.
      for (const auto& [list, t] : {std::pair{&forward, i / 4.0}, {&backward, 1 - i / 4.0}})
        for (const double x : {evaluate(curve, t).x, evaluate(curve, t).y})
          list->push_back(std::llround(1e7 * x + 0.123));
    }
    const Point middle = evaluate(curve, 0.5);
    const bool is_inside = std::max(std::abs(middle.x - 50), std::abs(middle.y - 50)) < 50 - 1e-7;
    if (is_inside && forward != backward) ++counts[std::min(forward, backward)];
  };
  for (const Contour& contour : contours) {
    for (const Segment& segment : contour.segments) count(segment.curve);
    count(Line{evaluate(contour.segments.back().curve, 1), contour.start});
  }
  return static_cast<int>(std::count_if(counts.begin(), counts.end(),
                                        [](const auto& each) { return each.second != 2; }));
}

Contours all_contours(const std::string& document) {
  Contours all;
  for (const std::string& data : attributes(document, "d"))
    for (const Contour& contour : parse_path(data)) all.push_back(contour);
  return all;
}

}  // namespace conify::test
