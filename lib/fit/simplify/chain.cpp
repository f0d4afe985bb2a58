#include "fit/simplify/chain.hpp"

#include "fit/simplify/corner_detection.hpp"

namespace conify::simplify {
namespace {

constexpr int marks_in_a_curve = 4, highest_rank = 1 << 20;

// In limits: how far the cubics for an arc may stray from it. It is taken off the limit.
constexpr double arc_slack = 0.004;

// The rest change counts and bytes, and never the proof.
// In limits: a curve that rises this far over its chord gets nodes at its half, or its quarters.
constexpr double height_for_halves = 2.4, height_for_quarters = 34;
// A joint may slide by this many limits, this share of the way to the next node, and as far as
// turns its tangent by this many radians.
constexpr double longest_slide = 8, slide_share = 0.4, slide_turn = 0.1;
constexpr double widest_kink = radians(20), widest_single_arc = radians(100);

// How far the curve strays from its chord, roughly: a bound from its second differences.
double height_of(const PathCurve& curve) {
  if (const auto* q = std::get_if<Quad>(&curve)) return length(q->a - 2 * q->b + q->c) / 4;
  if (const auto* c = std::get_if<Cubic>(&curve))
    return 0.75 * std::max(length(c->a - 2 * c->b + c->c), length(c->b - 2 * c->c + c->d));
  const auto* arc = std::get_if<EllipseArc>(&curve);
  return arc != nullptr ? length(arc->u) * square(arc->sweep) / 8 : 0;
}

double curvature_at(const PolynomialCurve& piece, double t) {
  const Point velocity = piece.at(t).velocity;
  const double speed = length(velocity);
  return speed > 0 ? cross(velocity, 2 * piece.c2 + 6 * t * piece.c3) / speed / square(speed)
                   : infinity;
}

// The cosine and sine. The two usual angles are worked out only once.
Point turn_by(double angle) {
  static const Point smooth = direction(smooth_kink), twice = direction(2 * smooth_kink);
  if (angle == smooth_kink) return smooth;
  return angle == 2 * smooth_kink ? twice : angle >= pi ? any_turn : direction(angle);
}

}  // namespace

Chain::Chain(const GroupedContour& grouped, std::size_t first, std::size_t last, bool splits)
    : limit_(grouped.limit), first_marks_{0}, marks_{{0, 0, 0}} {
  const std::size_t count = last - first;
  pieces_.reserve(2 * count);
  first_marks_.reserve(2 * count + 1);
  marks_.reserve(2 * marks_in_a_curve * count);
  nodes_.reserve(splits ? 4 * count + 1 : count + 1);
  int since_forced = 0;
  for (std::size_t i = first; i < last; ++i) {
    const SegmentGroup& group = grouped.groups[i];
    since_forced = group.joint.forced || i == first ? 0 : since_forced + 1;
    const int spacing = splits && !group.is_chord ? 4 : 1;
    const int rank = since_forced == 0 ? highest_rank : spacing * (since_forced & -since_forced);
    nodes_.push_back({group.joint, start_of(grouped.curves[group.first]), first_marks_.back(),
                      &group, true, rank});
    for (std::size_t k = group.first; k < group.last; ++k) {
      const int first_mark = first_marks_.back();
      add_curve(grouped.curves[k]);
      if (splits && k == group.main) add_splits(group, grouped.curves[k], first_mark);
    }
  }
  nodes_.push_back({grouped.joint(last), end_of(grouped.curves[grouped.groups[last - 1].last - 1]),
                    first_marks_.back(), nullptr, true, highest_rank});
  nodes_.front().forced = true;
  nodes_.back().forced = true;
  limit_ -= arc_error_;
  for (std::size_t i = 0; i < nodes_.size(); ++i) finish_node(i);
}

void Chain::add_piece(const PolynomialCurve& piece, int marks) {
  const auto index = static_cast<double>(pieces_.size());
  Point from = piece.c0;
  for (int i = 1; i <= marks; ++i) {
    const double t = static_cast<double>(i) / marks;
    const Point to = piece.at(t).position, middle = piece.at(t - 0.5 / marks).position;
    const double chord = distance(from, to);
    // An arc that turns by a rises a / 8 of its chord.
    const double turn =
        chord > 0 ? 8 * std::abs(cross(to - from, middle - from)) / square(chord) : 0;
    const double length = chord + (turn > 1 ? distance(middle, midpoint(from, to)) : 0);
    const Mark before = marks_.back();
    marks_.push_back({index + t, before.length + length,
                      before.effort + std::sqrt(length * std::min(turn, pi))});
    from = to;
  }
  pieces_.push_back(piece);
  first_marks_.push_back(static_cast<int>(marks_.size()) - 1);
}

void Chain::add_curve(const PathCurve& curve) {
  if (const auto* l = std::get_if<Line>(&curve)) return add_piece({l->a, l->b - l->a, {}, {}}, 1);
  if (const auto* q = std::get_if<Quad>(&curve))
    return add_piece(power_form(q->a, q->b, q->c), marks_in_a_curve);
  if (const auto* c = std::get_if<Cubic>(&curve))
    return add_piece(power_form(c->a, c->b, c->c, c->d), marks_in_a_curve);
  add_arc(std::get<EllipseArc>(curve));
}

// The cubic whose handles are 4/3 tan(a / 4) strays from a circular arc of angle a by at most
// 2/27 sin^6(a / 4) / cos^2(a / 4) of the radius (Goldapp, 1991). An ellipse is an affine image.
void Chain::add_arc(const EllipseArc& arc) {
  const double radius = magnification({arc.u.x, arc.u.y, arc.v.x, arc.v.y});
  const auto error_of = [&](int count) {
    const double tangent = std::tan(arc.sweep / count / 4);
    return 2.0 / 27 * radius * square(tangent * tangent * tangent);
  };
  // These counts have a piece end at each half and quarter.
  int count = arc.sweep > widest_single_arc ? 4 : 1;
  while (error_of(count) > arc_slack * limit_) count *= 2;
  arc_error_ = std::max(arc_error_, error_of(count));
  const double handle = 4.0 / 3 * std::tan(arc.sweep / count / 4);
  EllipseArc rest = arc;
  for (int i = 1; i <= count; ++i) {
    EllipseArc next = part(arc, arc.sweep * i / count, arc.sweep);
    if (i == count) next.start = arc.end;
    add_piece(power_form(rest.start, rest.start + handle * rest.v, next.start - handle * next.v,
                         next.start),
              count < 4 ? marks_in_a_curve : 2);
    rest = next;
  }
}

void Chain::add_splits(const SegmentGroup& group, const PathCurve& curve, int first_mark) {
  const double height = height_of(curve) / limit_;
  const int parts = height > height_for_quarters ? 4 : height > height_for_halves ? 2 : 1;
  for (int k = 1; k < parts; ++k) {
    const int mark = first_mark + (first_marks_.back() - first_mark) * k / parts;
    const Jet here = at(marks_[mark].place);
    if (here.velocity == Point{}) continue;
    const Point heading = unit(here.velocity);
    const JointRule smooth{
        .in = heading, .out = heading, .kink = smooth_kink, .tilt = 2 * smooth_kink};
    nodes_.push_back({smooth, here.position, mark, &group, false, 2 * k == parts ? 2 : 1});
  }
}

void Chain::finish_node(std::size_t index) {
  Node& node = nodes_[index];
  if (node.kind == JointRule::Kind::smooth && index > 0 && index + 1 < nodes_.size()) {
    const double here = place(node), length = marks_[node.mark].length;
    const int before = piece_at(marks_[node.mark - 1].place), after = piece_at(here);
    node.curvature_in = curvature_at(pieces_[before], here - before);
    node.curvature_out = curvature_at(pieces_[after], here - after);
    const double sharpest = std::max(std::abs(node.curvature_in), std::abs(node.curvature_out));
    const double gap = std::min(length - marks_[nodes_[index - 1].mark].length,
                                marks_[nodes_[index + 1].mark].length - length);
    if ((!node.forced || node.may_slide) && node.kink == smooth_kink)
      node.slide = std::min({longest_slide * limit_, slide_share * gap, slide_turn / sharpest});
    // What the chain itself turns within half the limit to each side is no kink.
    if (sharpest * limit_ > node.kink) {
      const Point in = at(place_near(node, node.position - limit_ / 2 * node.in)).velocity;
      const Point out = at(place_near(node, node.position + limit_ / 2 * node.out)).velocity;
      node.kink = std::clamp(std::abs(angle_between(in, out)), node.kink, widest_kink);
      node.tilt = 2 * node.kink;
    }
  }
  node.kink_turn = turn_by(node.kink);
  node.tilt_turn = turn_by(node.tilt);
}

double Chain::length_at(double place) const {
  const int piece = piece_at(place), count = first_marks_[piece + 1] - first_marks_[piece];
  const double steps = (place - piece) * count;
  const int step = std::min(static_cast<int>(steps), count - 1), mark = first_marks_[piece] + step;
  return marks_[mark].length + (steps - step) * (marks_[mark + 1].length - marks_[mark].length);
}

double Chain::place_near(const Node& node, Point p) const {
  const double along = dot(p - node.position, node.out);
  const Mark &here = marks_[node.mark], &next = marks_[node.mark + (along < 0 ? -1 : 1)];
  const double step = std::abs(next.length - here.length);
  if (!(std::abs(along) < step)) return next.place;
  const double guess = here.place + (next.place - here.place) * std::abs(along) / step;
  return slide_toward(*this, p, guess, 1, std::min(here.place, next.place),
                      std::max(here.place, next.place));
}

}  // namespace conify::simplify
