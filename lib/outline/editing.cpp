#include "outline/editing.hpp"

#include "conify/result.hpp"
#include "geometry/bezier.hpp"

namespace conify {
namespace {

// Apart from the start, which the segment before covers.
struct Magnitude {
  static double of(std::initializer_list<Point> points, double others = 0) {
    double most = 0, poison = 0 * others;  // 0 times a number that is not finite is NaN
    for (const Point p : points) most = std::max(most, magnitude(p)), poison += 0 * p.x + 0 * p.y;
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

Point end_point(const Contour& contour) {
  return contour.segments.empty() ? contour.start : end_point(contour.segments.back().curve);
}

Box bounds(const Outline& outline) {
  Box box;
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments) box = unite(box, bounds(segment.curve));
  return box;
}

std::vector<Segment> drawn_segments(const Contour& contour) {
  Contour drawn = contour;
  if (contour.closed && end_point(contour) != contour.start) line_to(drawn, contour.start);
  return std::move(drawn.segments);
}

std::vector<Bezier> beziers_of(std::span<const Contour> contours, const Affine& map) {
  std::vector<Bezier> all;
  for (const Contour& contour : contours) {
    for (const Segment& segment : drawn_segments(contour)) {
      for_each_bezier(segment.curve, [&](Bezier curve) {
        for (int i = 0; i <= curve.degree; ++i) curve.p[i] = map * curve.p[i];
        all.push_back(curve);
      });
    }
  }
  return all;
}

void drop_closing_line(Contour& contour) {
  if (contour.closed && !contour.segments.empty() && holds<Line>(contour.segments.back().curve) &&
      end_point(contour) == contour.start)
    contour.segments.pop_back();
}

void arcs_to_conics(Outline& outline) {
  if (!any_curve(outline, holds<Arc>)) return;
  map_segments(outline, [](const Segment& segment, std::vector<Segment>& out) {
    const auto* arc = std::get_if<Arc>(&segment.curve);
    if (arc == nullptr) return out.push_back(segment);
    // Browsers draw the caps of a subpath that has nothing but an arc of no length.
    if (arc->from == arc->to && out.empty()) return out.push_back({Line{arc->from, arc->to}});
    bool continues = segment.continues;
    for (const Conic& conic : to_conics(*arc)) {
      if (conic.lambda == 0) return out.push_back({Line{conic.a, conic.c}});
      out.push_back({conic, continues});
      continues = true;
    }
  });
}

std::vector<Conic> conic_run(const std::vector<Segment>& segments, std::size_t first) {
  std::vector<Conic> run;
  run.reserve(4);
  run.push_back(std::get<Conic>(segments[first].curve));
  for (std::size_t i = first + 1;
       i < segments.size() && segments[i].continues && holds<Conic>(segments[i].curve); ++i)
    run.push_back(std::get<Conic>(segments[i].curve));
  return run;
}

std::size_t count_curves(const Outline& outline) {
  std::size_t count = 0;
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments)
      count += holds<Line>(segment.curve) || segment.continues ? 0 : 1;
  return count;
}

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
    throw Error("the outline has a number that is not finite");
  if (!has_valid_weights(curve)) throw Error("a curve's weight is out of range");
}

void require_well_formed(const Outline& outline) {
  for (const Contour& contour : outline.contours) {
    Point pen = contour.start;
    require_well_formed(Line{pen, pen});
    for (const Segment& segment : contour.segments) {
      require_well_formed(segment.curve);
      if (start_point(segment.curve) != pen)
        throw Error("a segment does not start where the one before it ends");
      pen = end_point(segment.curve);
    }
  }
}

}  // namespace conify
