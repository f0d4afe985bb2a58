#include "outline/contours.hpp"

#include "geometry/area.hpp"

namespace CONIFY_NAMESPACE {
Point end_point(const Contour& contour) {
  return contour.segments.empty() ? contour.start : end_point(contour.segments.back().curve);
}

Box bounds(const Outline& outline) { return bounds(outline.contours); }

Box bounds(std::span<const Contour> contours) {
  Box box;
  for (const Contour& contour : contours)
    for (const Segment& segment : contour.segments) box = unite(box, bounds(segment.curve));
  return box;
}

std::vector<Segment> drawn_segments(const Contour& contour) {
  return part_of(contour, 0, count_drawn_segments(contour)).segments;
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

double area(const Contour& contour) {
  double sum = 0;
  for (const Segment& segment : contour.segments) sum += area_from(contour.start, segment.curve);
  return sum;
}

Contour transformed(const Affine& map, Contour contour) {
  contour.start = map * contour.start;
  for (Segment& segment : contour.segments) segment.curve = transformed(map, segment.curve);
  return contour;
}

void transform(const Affine& map, std::span<Contour> contours) {
  if (map == Affine{}) return;
  for (Contour& contour : contours) contour = transformed(map, std::move(contour));
}

Contour reversed(const Contour& contour) {
  Contour back{end_point(contour)};
  back.segments.reserve(contour.segments.size());
  bool continues = false;
  for (std::size_t i = contour.segments.size(); i-- > 0;) {
    const Segment& segment = contour.segments[i];
    back.segments.push_back(
        {.curve = reversed(segment.curve), .continues = continues, .origin = segment.origin});
    continues = segment.continues;
  }
  return back;
}

void turn_round(std::span<Contour> contours) {
  for (Contour& contour : contours) {
    contour = reversed(part_of(contour, 0, count_drawn_segments(contour)));
    contour.closed = true;
    drop_closing_line(contour);
  }
}

double total_area(std::span<const Contour> contours) {
  double sum = 0;
  for (const Contour& contour : contours) sum += area(contour);
  return sum;
}

Segment drawn_segment(const Contour& contour, std::size_t index) {
  if (index >= contour.segments.size()) index %= count_drawn_segments(contour);
  return index < contour.segments.size() ? contour.segments[index]
                                         : Segment{.curve = Line{end_point(contour), contour.start},
                                                   .origin = contour.closing_origin};
}

Contour part_of(const Contour& contour, std::size_t first, std::size_t last) {
  Contour part{contour.start};
  part.segments.reserve(last - first);
  for (std::size_t i = first; i < last; ++i) part.segments.push_back(drawn_segment(contour, i));
  if (first < last) part.start = start_point(part.segments[0].curve);
  return part;
}

void drop_closing_line(Contour& contour) {
  if (contour.closed && !contour.segments.empty() && holds<Line>(contour.segments.back().curve) &&
      end_point(contour) == contour.start) {
    contour.closing_origin = contour.segments.back().origin;
    contour.segments.pop_back();
  }
}

std::size_t count_segments(std::span<const Contour> contours) {
  std::size_t count = 0;
  for (const Contour& contour : contours) count += contour.segments.size();
  return count;
}

std::size_t count_curves(const Outline& outline) {
  std::size_t count = 0;
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments)
      count += holds<Line>(segment.curve) || segment.continues ? 0 : 1;
  return count;
}

}  // namespace CONIFY_NAMESPACE
