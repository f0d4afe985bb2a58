// The offsets of lines and circular arcs, and all joins and caps, are exact. On the inner side of a
// corner the path goes through the corner itself, so that no winding number is lost. Where a curve
// bends more tightly than the pen is long, the pen's end runs backward. The path then keeps to the
// centres of curvature, and what lies beyond is a contour of its own. See Nehab, "Converting
// stroked primitives to filled primitives" (2020).
#include "regions/offset_path.hpp"

#include "outline/contours.hpp"
#include "regions/offset_fit.hpp"

namespace conify::regions {
namespace {

// Of the limit. Ends that are this near become one, and a curve this short is only a turn.
constexpr double fitting_share = 0.6, closing_share = 0.3, shortest_share = 0.1;

// Each halving at least halves some measure of the curve, so this is never reached in range.
constexpr int deepest_halving = 200;

Contour closed_contour(std::span<const Bezier> pieces) {
  Contour contour{.start = pieces[0].start(), .closed = true};
  contour.segments.reserve(pieces.size());
  for (const Bezier& piece : pieces) contour.segments.push_back({to_curve(piece)});
  return contour;
}

// Where the two lines at distance 1 meet whose unit normals these are.
Point mitre(Point u, Point v) { return (u + v) / (1 + dot(u, v)); }

}  // namespace

OffsetPath::OffsetPath(const Pen& pen, double limit, Point start, Point heading, Region& out)
    : pen_(pen),
      limit_(limit),
      position_(start),
      heading_(heading),
      first_heading_(heading),
      end_(beside(start, heading)),
      out_(out) {}

void OffsetPath::add_point(Point p) {
  if (p != end_) pieces_.push_back({1, {end_, p}});
  end_ = p;
}

// At a slight kink the two ends lie apart along the path, so moving a line's end does least harm.
void OffsetPath::add(Bezier piece) {
  const double gap = distance(end_, piece.start());
  if (gap > closing_share * limit_) {
    add_point(piece.start());
  } else if (gap > 0 && !pieces_.empty()) {
    out_.error = std::max(out_.error, gap);
    if (pieces_.back().degree == 1 && piece.degree != 1) {
      pieces_.back().p[1] = piece.start();
    } else {
      piece = with_ends_at(piece, end_, piece.end());
    }
  }
  pieces_.push_back(piece);
  end_ = piece.end();
}

// Up to half a turn, in conics of at most a quarter turn.
std::vector<Bezier> OffsetPath::arc_between(Point from, Point end) const {
  const double angle = std::atan2(std::abs(cross(from, end)), dot(from, end));
  const int count = angle > pi / 2 * (1 + 1e-9) ? 2 : 1;
  const double lambda = std::cos(angle / count / 2);
  std::vector<Bezier> conics;
  for (int i = 1; i <= count; ++i) {
    const Point to = i == count    ? end
                     : angle == pi ? perpendicular(from)
                                   : rotated(from, direction(angle / 2));
    conics.push_back(
        {2,
         {beside(position_, from), beside(position_, mitre(from, to)), beside(position_, to)},
         {1, lambda, 1, 1}});
    from = to;
  }
  return conics;
}

void OffsetPath::add_arc_to(Point heading) {
  for (const Bezier& conic : arc_between(heading_, heading)) add(conic);
}

// Unlike a join, this sweeps the inner side too. At a cusp it is not known which side that is.
void OffsetPath::swivel_to(Point heading) {
  constexpr double cusp_cosine = -0.99999;
  const bool is_cusp = dot(heading_, heading) < cusp_cosine;
  if (is_turn(heading) && (is_cusp || cross(heading_, heading) < 0)) {
    std::vector<Bezier> sector = arc_between(heading, is_cusp ? -heading : heading_);
    const std::vector<Bezier> rest = is_cusp
                                         ? arc_between(-heading, heading)
                                         : std::vector{Bezier{1, {sector.back().end(), position_}}};
    sector.insert(sector.end(), rest.begin(), rest.end());
    out_.contours.push_back(closed_contour(sector));
  }
  turn_to(heading, LineJoin::round);
}

bool OffsetPath::is_turn(Point heading) const {
  return pen_.radius * distance(heading, heading_) > closing_share * limit_;
}

void OffsetPath::turn_to(Point heading, LineJoin join) {
  if (is_turn(heading)) {
    const double sine = cross(heading_, heading), cosine = dot(heading_, heading);
    if (sine >= 0 && join == LineJoin::round) {
      add_arc_to(heading);
    } else {
      add_point(beside(position_, heading_));
      if (sine < 0) add_point(position_);
      // A mitre is 1 / cos(turn / 2) times as long as the stroke is wide.
      if (sine > 0 && join == LineJoin::miter && (1 + cosine) * square(pen_.miter_limit) >= 2)
        add_point(beside(position_, mitre(heading_, heading)));
      add_point(beside(position_, heading));
    }
  }
  heading_ = heading;
}

void OffsetPath::cap(LineCap cap) {
  if (cap == LineCap::round) {
    add_arc_to(-heading_);
  } else {
    const Point ahead = cap == LineCap::square ? position_ + pen_.radius * heading_ : position_;
    add_point(beside(position_, heading_));
    add_point(beside(ahead, heading_));
    add_point(beside(ahead, -heading_));
    add_point(beside(position_, -heading_));
  }
  heading_ = -heading_;
}

void OffsetPath::add_folded(const Bezier& offset, const std::vector<Point>& centres) {
  Contour beyond{.start = centres[0], .closed = true};
  for (const Point centre : centres) {
    add_point(centre);
    if (centre != end_point(beyond)) line_to(beyond, centre);
  }
  line_to(beyond, offset.end());
  beyond.segments.push_back({to_curve(reversed(offset))});
  out_.contours.push_back(std::move(beyond));
}

bool OffsetPath::add_circular(const Bezier& curve) {
  if (curve.degree != 2 || !(curve.w[1] < 1)) return false;
  const double first = distance(curve.p[0], curve.p[1]), second = distance(curve.p[1], curve.p[2]);
  constexpr double noise = 1e-7, least_lambda = 0.5;
  if (curve.w[1] < least_lambda || std::abs(first - second) > noise * first ||
      std::abs(distance(curve.p[0], curve.p[2]) / (first + second) - curve.w[1]) > noise)
    return false;
  const Point in = (curve.p[1] - curve.p[0]) / first, out = (curve.p[2] - curve.p[1]) / second;
  Bezier offset = curve;
  offset.p = {beside(curve.p[0], in), beside(curve.p[1], mitre(in, out)), beside(curve.p[2], out)};
  if (dot(offset.p[1] - offset.p[0], in) >= 0) {
    add(offset);
  } else {
    add_folded(offset,
               {curve.p[0] + first * (1 + dot(in, out)) / cross(in, out) * perpendicular(in)});
  }
  return true;
}

void OffsetPath::add_curve(const Bezier& curve, int depth) {
  if (polygon_length(curve) <= shortest_share * limit_ || depth == deepest_halving) {
    out_.error = std::max(out_.error, limit_);
    position_ = curve.end();
    // It may turn by more than half a turn, and the way round decides what is swept.
    for (const double t : {0.0, 0.25, 0.5, 0.75})
      if (const Point tangent = start_tangent(split(curve, t).second); tangent != Point{})
        swivel_to(unit(tangent));
    return;
  }
  // Only at a cusp, or after a curve that was too short, is there anything to turn.
  swivel_to(unit(start_tangent(curve)));
  if (curve.degree == 1) {
    add({1, {beside(curve.start(), heading_), beside(curve.end(), heading_)}});
  } else if (!add_circular(curve)) {
    const OffsetFit fit = fit_offset(curve, pen_.radius, fitting_share * limit_);
    if (!fit.offset) {
      const auto [left, right] = split(curve, fit.cut);
      add_curve(normalized(left), depth + 1);
      return add_curve(normalized(right), depth + 1);
    }
    out_.error = std::max(out_.error, fit.error + closing_share * limit_);
    if (fit.centres.empty()) {
      add(*fit.offset);
    } else {
      add_folded(*fit.offset, fit.centres);
    }
  }
  position_ = curve.end();
  heading_ = unit(end_tangent(curve));
}

void OffsetPath::follow(std::span<const Bezier> curves, LineJoin join, std::uint32_t origin) {
  pen_.join = join;
  if (origin != 0) origins_.resize(pieces_.size());
  for (const Bezier& curve : curves) {
    position_ = curve.start();
    turn_to(unit(start_tangent(curve)), pen_.join);
    add_curve(curve, 0);
    swivel_to(unit(end_tangent(curve)));
  }
  if (origin != 0) origins_.resize(pieces_.size(), origin);
}

void OffsetPath::close() && {
  turn_to(first_heading_, pen_.join);
  if (pieces_.empty()) return;
  // The first piece is joined to the last as any other is.
  const Bezier first = pieces_.front();
  add(first);
  std::vector<Segment>& segments =
      out_.contours.emplace_back(closed_contour(std::span(pieces_).subspan(1))).segments;
  for (std::size_t i = 0; i < origins_.size(); ++i)
    segments[(i > 0 ? i : segments.size()) - 1].origin = origins_[i];
}

std::vector<Bezier> curves_with_length(const Contour& contour, double limit) {
  // Viewers hold paths in single precision, and so see no shorter ones either.
  constexpr double single_precision = 1e-7;
  std::vector<Bezier> curves = beziers_of({&contour, 1});
  std::erase_if(curves, [&](const Bezier& curve) {
    return polygon_length(curve) <=
           std::min(single_precision * magnitude(curve.start()), shortest_share * limit);
  });
  return curves;
}

}  // namespace conify::regions
