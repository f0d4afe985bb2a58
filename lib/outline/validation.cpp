#include "outline/validation.hpp"

#include "conify/result.hpp"
#include "geometry/plane.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Apart from the start, which the segment before covers.
struct Magnitude {
  static double of(std::initializer_list<Point> points, double others = 0) {
    double most = 0, poison = 0 * others;  // 0 times a number that is not finite is NaN
    for (const Point p : points) {
      most = std::max(most, magnitude(p));
      poison += 0 * p.x + 0 * p.y;
    }
    return poison == 0 ? most : infinity;
  }
  double operator()(const Line& l) const { return of({l.b}); }
  double operator()(const Quad& q) const { return of({q.b, q.c}); }
  double operator()(const Conic& k) const { return of({k.b, k.c}, k.lambda); }
  double operator()(const Cubic& c) const { return of({c.b, c.c, c.d}); }
  double operator()(const WeightedCubic& c) const {
    return of({c.b, c.c, c.d}, c.weight_b + c.weight_c);
  }
  double operator()(const Arc& a) const {
    return of({a.to}, 0 * a.radii.x + 0 * a.radii.y + a.rotation);
  }
};

bool has_valid_weights(const Curve& curve) {
  if (const auto* conic = std::get_if<Conic>(&curve)) return conic->lambda >= 0;
  const auto* cubic = std::get_if<WeightedCubic>(&curve);
  return cubic == nullptr || (cubic->weight_b > 0 && cubic->weight_c > 0);
}

}  // namespace

double magnitude(const Outline& outline) {
  double most = 0;
  for (const Contour& contour : outline.contours) {
    most = std::max(most, Magnitude::of({contour.start}));
    for (const Segment& segment : contour.segments)
      most = std::max(most, std::visit(Magnitude{}, segment.curve));
  }
  return most;
}

void require_well_formed(const Curve& curve) {
  if (!std::isfinite(std::visit(Magnitude{}, curve)))
    throw Error(Code::invalid_outline, "the outline has a number that is not finite");
  if (!has_valid_weights(curve))
    throw Error(Code::invalid_outline, "a curve's weight is out of range");
}

void require_well_formed(const Outline& outline) {
  for (const Contour& contour : outline.contours) {
    Point pen = contour.start;
    require_well_formed(Line{pen, pen});
    for (const Segment& segment : contour.segments) {
      require_well_formed(segment.curve);
      if (start_point(segment.curve) != pen)
        throw Error(Code::invalid_outline, "a segment does not start where the one before it ends");
      pen = end_point(segment.curve);
    }
  }
}

}  // namespace CONIFY_NAMESPACE
