#include "support/reference.hpp"

#include <array>
#include <complex>
#include <cstdlib>
#include <numbers>
#include <stdexcept>

namespace conify::test {
namespace {

constexpr double pi = std::numbers::pi;

Point weighted(const std::vector<std::pair<Point, double>>& controls, double t) {
  const std::size_t degree = controls.size() - 1;
  Point sum;
  double total = 0;
  for (std::size_t i = 0; i <= degree; ++i) {
    double weight =
        controls[i].second * (i == 0 || i == degree ? 1.0 : static_cast<double>(degree));
    for (std::size_t k = 0; k < degree; ++k) weight *= k < i ? t : 1 - t;
    sum = sum + weight * (controls[i].first - controls[0].first);
    total += weight;
  }
  return controls[0].first + sum / total;
}

// The SVG specification's conversion to centre form, in complex numbers.
Point on_arc(const Arc& arc, double t) {
  using Complex = std::complex<double>;
  double rx = std::abs(arc.radii.x), ry = std::abs(arc.radii.y);
  if (rx == 0 || ry == 0 || arc.from == arc.to || t == 0) return lerp(arc.from, arc.to, t);
  const Complex turn = std::polar(1.0, arc.rotation * pi / 180);
  const Complex primed = Complex(arc.from.x - arc.to.x, arc.from.y - arc.to.y) / 2.0 / turn;
  const double excess = std::max(1.0, std::hypot(primed.real() / rx, primed.imag() / ry));
  rx *= excess;
  ry *= excess;
  const Complex start(primed.real() / rx, primed.imag() / ry);
  const double root = excess > 1 ? 0 : std::sqrt(std::max(0.0, 1 / std::norm(start) - 1));
  const Complex centre =
      Complex(start.imag(), -start.real()) * (arc.large != arc.sweep ? root : -root);
  double sweep = std::arg((-start - centre) / (start - centre));
  if (arc.sweep != (sweep > 0)) sweep += arc.sweep ? 2 * pi : -2 * pi;
  const Complex unit = centre + (start - centre) * std::polar(1.0, sweep * t);
  const Complex offset = turn * Complex(unit.real() * rx, unit.imag() * ry);
  return midpoint(arc.from, arc.to) + Point{offset.real(), offset.imag()};
}

double to_edge(Point p, const Line& edge) {
  const Point along = edge.b - edge.a;
  const double t = along == Point{} ? 0 : dot(p - edge.a, along) / dot(along, along);
  return distance(p, lerp(edge.a, edge.b, std::clamp(t, 0.0, 1.0)));
}

void flatten(const Curve& curve, double from, double to, const Line& edge, double resolution,
             int depth, std::vector<Line>& out) {
  const double middle = (from + to) / 2;
  const Point p = evaluate(curve, middle);
  // A heavy weight hides a whole leg next to an end, so the ends are also cut by length.
  const bool long_end = (from == 0 || to == 1) && distance(edge.a, edge.b) > resolution;
  const auto stays = [&](double share) {
    return to_edge(evaluate(curve, from + share * (to - from)), edge) < resolution / 2;
  };
  // The outer samples catch a straight curve that runs past an end of its edge.
  const bool flat = depth >= 4 && !long_end && stays(0.5) && stays(0.02) && stays(0.98);
  if (flat || depth > 50) return out.push_back(edge);
  flatten(curve, from, middle, {edge.a, p}, resolution, depth + 1, out);
  flatten(curve, middle, to, {p, edge.b}, resolution, depth + 1, out);
}

std::vector<Line> edges_of(const Contours& contours, double resolution) {
  std::vector<Line> edges;
  for (const Contour& contour : contours) {
    std::vector<Segment> segments = contour.segments;
    if (contour.closed && !segments.empty())
      segments.push_back({Line{evaluate(segments.back().curve, 1), contour.start}});
    for (const Segment& segment : segments) {
      const Curve& curve = segment.curve;
      flatten(curve, 0, 1, {evaluate(curve, 0), evaluate(curve, 1)}, resolution, 0, edges);
    }
  }
  return edges;
}

// No point of a connected run is nearer to p than half of what the way from its start to p to its
// end exceeds its length by.
class EdgeIndex {
 public:
  explicit EdgeIndex(const std::vector<Line>& edges) : edges_(edges), reach_{0} {
    for (const Line& edge : edges) reach_.push_back(reach_.back() + distance(edge.a, edge.b));
    for (std::size_t i = 1; i < edges.size(); ++i)
      if (distance(edges[i].a, edges[i - 1].b) > 1e-6 * distance(edges[i].a, edges[i].b))
        starts_.push_back(i);
    starts_.push_back(edges.size());
  }

  double nearest(Point p, double enough) {
    double best = to_edge(p, edges_[hint_]);
    for (std::size_t i = 1; i < starts_.size(); ++i)
      search(p, starts_[i - 1], starts_[i], enough, best);
    return best;
  }

 private:
  void search(Point p, std::size_t low, std::size_t high, double enough, double& best) {
    if (best <= enough) return;
    const double around = (distance(p, edges_[low].a) + distance(p, edges_[high - 1].b) -
                           (reach_[high] - reach_[low])) /
                          2;
    if (around >= best) return;
    if (high - low > 1) {
      const std::size_t middle = (low + high) / 2;
      if (hint_ >= middle) search(p, middle, high, enough, best);
      search(p, low, middle, enough, best);
      if (hint_ < middle) search(p, middle, high, enough, best);
    } else if (const double apart = to_edge(p, edges_[low]); apart < best) {
      best = apart;
      hint_ = low;
    }
  }

  const std::vector<Line>& edges_;
  std::vector<double> reach_;
  std::vector<std::size_t> starts_{0};
  std::size_t hint_ = 0;
};

double one_sided(const std::vector<Line>& from, const std::vector<Line>& to, double resolution) {
  if (from.empty() || to.empty()) return from.empty() ? 0 : HUGE_VAL;
  EdgeIndex index(to);
  double worst = 0;
  for (const Line& edge : from)
    for (const Point p : {edge.a, midpoint(edge.a, edge.b), edge.b})
      worst =
          std::max(worst, is_finite(p) ? index.nearest(p, std::max(worst, resolution)) : HUGE_VAL);
  return worst;
}

class PathParser {
 public:
  explicit PathParser(const std::string& data) : at_(data.c_str()) {}

  Contours parse() && {
    for (skip(); *at_ != 0; skip()) {
      if (std::isalpha(*at_) != 0) command_ = *at_++;
      const auto kind = static_cast<char>(std::toupper(command_));
      origin_ = kind == command_ ? Point{} : pen_;
      if (kind == 'M') {
        contours_.push_back({pen_ = point()});
        command_ = kind == command_ ? 'L' : 'l';
      } else if (kind == 'Z') {
        contours_.back().closed = true;
        pen_ = contours_.back().start;
      } else {
        if (contours_.back().closed) contours_.push_back({pen_});
        contours_.back().segments.push_back({curve(kind)});
      }
      previous_ = kind;
    }
    return std::move(contours_);
  }

 private:
  void skip() {
    while (*at_ == ',' || std::isspace(*at_) != 0) ++at_;
  }

  double number() {
    skip();
    char* end = nullptr;
    const double value = std::strtod(at_, &end);
    if (end == at_) throw std::runtime_error(std::string("bad path data at ") + at_);
    at_ = end;
    return value;
  }

  Point point() { return origin_ + Point{number(), number()}; }

  Curve curve(char kind) {
    const Point from = pen_;
    const auto mirror = [&](char a, char b) {
      return previous_ == a || previous_ == b ? 2 * from - handle_ : from;
    };
    switch (kind) {
      case 'L':
        return Line{from, pen_ = point()};
      case 'H':
        return Line{from, pen_ = {origin_.x + number(), from.y}};
      case 'V':
        return Line{from, pen_ = {from.x, origin_.y + number()}};
      case 'Q':
        return Quad{from, handle_ = point(), pen_ = point()};
      case 'T':
        return Quad{from, handle_ = mirror('Q', 'T'), pen_ = point()};
      case 'C':
        return Cubic{from, point(), handle_ = point(), pen_ = point()};
      case 'S':
        return Cubic{from, mirror('C', 'S'), handle_ = point(), pen_ = point()};
      default:
        break;
    }
    const std::array v{number(), number(), number(), number(), number()};
    return Arc{from, pen_ = point(), {v[0], v[1]}, v[2], v[3] != 0, v[4] != 0};
  }

  const char* at_;
  char command_ = 0, previous_ = 0;
  Point pen_, handle_, origin_;
  Contours contours_;
};

}  // namespace

Point evaluate(const Curve& curve, double t) {
  if (const auto* l = std::get_if<Line>(&curve)) return lerp(l->a, l->b, t);
  if (const auto* q = std::get_if<Quad>(&curve))
    return weighted({{q->a, 1}, {q->b, 1}, {q->c, 1}}, t);
  if (const auto* k = std::get_if<Conic>(&curve))
    return weighted({{k->a, 1}, {k->b, k->lambda}, {k->c, 1}}, t);
  if (const auto* c = std::get_if<Cubic>(&curve))
    return weighted({{c->a, 1}, {c->b, 1}, {c->c, 1}, {c->d, 1}}, t);
  if (const auto* w = std::get_if<WeightedCubic>(&curve))
    return weighted({{w->a, 1}, {w->b, w->weight_b}, {w->c, w->weight_c}, {w->d, 1}}, t);
  return on_arc(std::get<Arc>(curve), t);
}

Contours parse_path(const std::string& data) { return PathParser(data).parse(); }

double hausdorff(const Contours& a, const Contours& b, double resolution) {
  const std::vector<Line> first = edges_of(a, resolution), second = edges_of(b, resolution);
  return std::max(one_sided(first, second, resolution), one_sided(second, first, resolution));
}

double degrees_apart(Point u, Point v) {
  if (u == Point{} || v == Point{}) return 180;
  return std::abs(std::atan2(cross(u, v), dot(u, v))) * 180 / pi;
}

}  // namespace conify::test
