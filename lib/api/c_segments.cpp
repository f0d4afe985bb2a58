#include "api/c_segments.hpp"

#include "conify/passes.hpp"
#include "outline/validation.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Only the bit of circular arcs differs between C and C++.
static_assert(CONIFY_LINE == kinds::line && CONIFY_QUAD == kinds::quad &&
              CONIFY_CONIC == kinds::conic && CONIFY_CUBIC == kinds::cubic &&
              CONIFY_WEIGHTED_CUBIC == kinds::weighted_cubic && CONIFY_ARC == kinds::arc);

struct ToC {
  conify_segment operator()(const Line& l) const { return {CONIFY_LINE, 0, {c_point(l.b)}, {}}; }
  conify_segment operator()(const Quad& q) const {
    return {CONIFY_QUAD, 0, {c_point(q.b), c_point(q.c)}, {}};
  }
  conify_segment operator()(const Conic& k) const {
    return {CONIFY_CONIC, 0, {c_point(k.b), c_point(k.c)}, {k.lambda}};
  }
  conify_segment operator()(const Cubic& k) const {
    return {CONIFY_CUBIC, 0, {c_point(k.b), c_point(k.c), c_point(k.d)}, {}};
  }
  conify_segment operator()(const WeightedCubic& k) const {
    return {CONIFY_WEIGHTED_CUBIC,
            0,
            {c_point(k.b), c_point(k.c), c_point(k.d)},
            {k.weight_b, k.weight_c}};
  }
  conify_segment operator()(const Arc& a) const {
    const unsigned large = CONIFY_ARC_LARGE, sweep = CONIFY_ARC_SWEEP;
    return {CONIFY_ARC,
            (a.large ? large : 0) | (a.sweep ? sweep : 0),
            {c_point(a.to)},
            {a.radii.x, a.radii.y, a.rotation}};
  }
};

Curve curve_of(const conify_segment& s, Point pen) {
  const auto p = [&](int i) { return Point{s.points[i].x, s.points[i].y}; };
  switch (s.kind) {
    case CONIFY_MOVE:
      return Line{p(0), p(0)};
    case CONIFY_CLOSE:
      return Line{pen, pen};
    case CONIFY_LINE:
      return Line{pen, p(0)};
    case CONIFY_QUAD:
      return Quad{pen, p(0), p(1)};
    case CONIFY_CONIC:
      return Conic{pen, p(0), p(1), s.values[0]};
    case CONIFY_CUBIC:
      return Cubic{pen, p(0), p(1), p(2)};
    case CONIFY_WEIGHTED_CUBIC:
      return WeightedCubic{pen, p(0), p(1), p(2), s.values[0], s.values[1]};
    case CONIFY_ARC:
      return Arc{pen,
                 p(0),
                 {s.values[0], s.values[1]},
                 s.values[2],
                 (s.flags & CONIFY_ARC_LARGE) != 0,
                 (s.flags & CONIFY_ARC_SWEEP) != 0};
    default:
      throw Error(Code::invalid_outline, fmt::format("{} is no kind of segment", s.kind));
  }
}

}  // namespace

unsigned from_c_kinds(std::uint32_t bits) {
  return (bits & kinds::all) | ((bits & CONIFY_CIRCULAR_ARC) != 0 ? kinds::circular_arc : 0);
}

std::uint32_t to_c_kinds(unsigned accepts) {
  return (accepts & kinds::all) | ((accepts & kinds::circular_arc) != 0 ? CONIFY_CIRCULAR_ARC : 0);
}

void write_c_segments(const std::vector<Contour>& contours, conify_segment* out) {
  for (const Contour& contour : contours) {
    *out++ = {CONIFY_MOVE, 0, {c_point(contour.start)}, {}};
    for (const Segment& segment : contour.segments) {
      *out = std::visit(ToC{}, segment.curve);
      if (segment.continues) out->flags |= CONIFY_CONTINUES;
      ++out;
    }
    if (contour.closed) *out++ = {CONIFY_CLOSE, 0, {}, {}};
  }
}

std::vector<conify_segment> to_c_segments(const std::vector<Contour>& contours) {
  std::size_t count = 0;
  for (const Contour& contour : contours)
    count += contour.segments.size() + (contour.closed ? 2 : 1);
  std::vector<conify_segment> out(count);
  write_c_segments(contours, out.data());
  return out;
}

void append(std::vector<Contour>& contours, const conify_segment& segment) {
  if (contours.empty() && segment.kind != CONIFY_MOVE)
    throw Error(Code::invalid_outline, "an outline must start with a move");
  const bool reopens = !contours.empty() && contours.back().closed;
  const Point pen = contours.empty() ? Point{}
                    : reopens        ? contours.back().start
                                     : end_point(contours.back());
  const Curve curve = curve_of(segment, pen);
  require_well_formed(curve);
  if (segment.kind == CONIFY_MOVE) return contours.push_back({end_point(curve)});
  if (reopens) contours.push_back({pen});
  if (segment.kind == CONIFY_CLOSE) {
    contours.back().closed = true;
  } else {
    contours.back().segments.push_back({curve, (segment.flags & CONIFY_CONTINUES) != 0});
  }
}

}  // namespace CONIFY_NAMESPACE
