// A shortest path through the nodes of a chain, as in Imai and Iri's simplification of polylines
// (1988). An edge of the graph is a line, cubic or spline that is proven to be within the limit of
// the chain between two nodes, and it costs the points that it stores. The nodes are visited in
// order, and a fit is tried only if it would reach its node with fewer points than the best so far.
#include "fit/simplify/simplify.hpp"

#include "fit/outlines.hpp"
#include "fit/simplify/chain_proof.hpp"
#include "fit/simplify/spline_fit.hpp"
#include "fit/simplify/thickness.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "outline/validation.hpp"

namespace conify::simplify {
namespace {

constexpr double implied_slack = 1e-3;       // in limits, from the middle of two control points
constexpr double line_tilt = radians(0.25);  // how far a new line may turn a smooth joint

// Control points, and the ends that are not implied.
int points_of(const Curve& curve, const Curve* before, double limit) {
  if (holds<Cubic>(curve)) return 3;
  if (holds<Line>(curve)) return 1;
  return before != nullptr && is_implied(*before, curve, implied_slack * limit) ? 1 : 2;
}

int points_of(const Contour& contour, double limit) {
  int points = 0;
  const Curve* before = nullptr;
  for (const Segment& segment : contour.segments) {
    points += points_of(segment.curve, before, limit);
    before = &segment.curve;
  }
  return points + (closes_by_line(contour) ? 1 : 0);
}

class Simplifier {
 public:
  Simplifier(const GroupedContour& grouped, const Chain& chain, Degree degree)
      : grouped_(grouped),
        chain_(chain),
        nodes_(chain.nodes()),
        degree_(degree),
        best_(nodes_.size()) {}

  // Appends to the segments, and returns the error.
  double run(std::vector<Segment>& out) {
    best_[0].points = 0;
    for (int to = 1; to < static_cast<int>(nodes_.size()); ++to) reach(to);
    std::vector<const Fitted*> route;
    for (std::size_t at = nodes_.size() - 1; at > 0; at = best_[at].from)
      route.push_back(&best_[at].fitted);
    double error = 0;
    for (std::size_t i = route.size(); i-- > 0;) {
      for (const Curve& curve : route[i]->curves) out.push_back({curve});
      error = std::max(error, route[i]->error);
    }
    return error;
  }

 private:
  static constexpr int unreached = 1 << 30;
  static constexpr int longest_spline = 16;  // a longer one takes long, to save one point

  struct Arrival {
    int points = unreached, from = 0;
    Fitted fitted{};
  };

  void reach(int to) {
    if (nodes_[to].starts_group) {
      int from = to - 1;
      while (!nodes_[from].starts_group) --from;
      take(from, to, own(from, to));
    }
    constexpr int most_misses = 3;
    bool has_edge = false;
    for (int from = to - 1, misses = 0; from >= 0 && misses < most_misses; --from) {
      has_edge = has_edge || nodes_[from].group->is_edge;
      if (are_partners(nodes_[from], nodes_[to], to - from) && best_[from].points != unreached)
        misses += try_fits(from, to, has_edge) ? 0 : 1;
      if (nodes_[from].forced || to - from > longest_span(nodes_[to])) break;
    }
  }

  bool take(int from, int to, std::optional<Fitted> fitted) {
    if (!fitted) return false;
    const std::vector<Curve>& earlier = best_[from].fitted.curves;
    const Curve* before = earlier.empty() ? nullptr : &earlier.back();
    int points = best_[from].points;
    for (const Curve& curve : fitted->curves) {
      points += points_of(curve, before, chain_.limit());
      before = &curve;
    }
    if (points < best_[to].points) best_[to] = {points, from, std::move(*fitted)};
    return true;
  }

  std::optional<Fitted> proven(int from, int to, const PathCurve& candidate,
                               const Curve& curve) const {
    const double error = proven_distance(chain_, chain_.place(nodes_[from]),
                                         chain_.place(nodes_[to]), candidate, chain_.limit());
    return error < infinity ? std::optional(Fitted{{curve}, error}) : std::nullopt;
  }

  std::optional<Fitted> chord(int from, int to) const {
    const Line line{nodes_[from].position, nodes_[to].position};
    return proven(from, to, line, line);
  }

  // The group as the plain fit would write it. This always works, so every group can be passed.
  Fitted own(int from, int to) const {
    const SegmentGroup& group = *nodes_[from].group;
    if (auto line = group.is_chord ? chord(from, to) : std::nullopt) return *line;
    Fitted fitted;
    const auto fit = [&]<class Kind>(const Kind& curve) {
      if constexpr (!std::is_same_v<Kind, EllipseArc>) {
        return fit_curve(curve, degree_, chain_.limit(), fitted.curves);
      } else {
        return degree_ == Degree::cubic ? fit_cubics(curve, chain_.limit(), fitted.curves)
                                        : fit_quads(curve, chain_.limit(), fitted.curves);
      }
    };
    for (std::size_t i = group.first; i < group.last; ++i)
      fitted.error = std::max(fitted.error, std::visit(fit, grouped_.curves[i]));
    return fitted;
  }

  std::optional<Fitted> line(int from, int to) const {
    const Node &first = nodes_[from], &last = nodes_[to];
    const Point heading = unit(last.position - first.position);
    const auto keeps = [&](const Node& node, Point tangent) {
      const double angle = node.kind == JointRule::Kind::smooth ||
                                   (node.kind == JointRule::Kind::corner && node.tilt < pi)
                               ? std::min(line_tilt, node.tilt)
                               : node.tilt;
      return std::abs(angle_between(tangent, heading)) <= angle;
    };
    const Point step = last.position - first.position;
    for (int i = from; i < to; ++i)
      if ((nodes_[i].group->is_level && step.y != 0) ||
          (nodes_[i].group->is_upright && step.x != 0))
        return std::nullopt;
    return keeps(first, first.out) && keeps(last, last.in) ? chord(from, to) : std::nullopt;
  }

  // Returns false if a fit that would have saved points fails.
  bool try_fits(int from, int to, bool has_edge) {
    // The most points that a fit may have and still be better.
    const auto spare = [&] { return best_[to].points - best_[from].points - 1; };
    if (spare() < 1 || take(from, to, line(from, to))) return true;
    if (has_edge) return false;
    if (spare() < 2) return true;
    const ChainTarget target(chain_, nodes_[from], nodes_[to]);
    if (degree_ == Degree::cubic)
      return take(from, to, target.quadratics(1)) || spare() < 3 ||
             take(from, to, one_cubic(chain_, nodes_[from], nodes_[to]));
    while (spare() >= 2 && spare() <= longest_spline + 1 &&
           take(from, to, target.quadratics(spare() - 1))) {
      if (best_[to].from != from) break;
    }
    // More quadratics reach farther, so an earlier node may still do.
    return spare() <= longest_spline;
  }

  const GroupedContour& grouped_;
  const Chain& chain_;
  const std::vector<Node>& nodes_;
  Degree degree_;
  std::vector<Arrival> best_;
};

// A type designer puts these nodes there on purpose, and hinting needs them.
void keep_extremes(GroupedContour& grouped, double italic_angle) {
  constexpr double slack = 0.01;  // the sine of the angle to an axis
  const Point stem = direction(radians(90 - italic_angle));
  for (SegmentGroup& group : grouped.groups)
    for (const Point axis : {Point{1, 0}, Point{0, 1}, stem}) {
      const double in = cross(group.joint.in, axis), out = cross(group.joint.out, axis);
      if (in * out <= 0 || std::min(std::abs(in), std::abs(out)) < slack) group.joint.forced = true;
    }
}

}  // namespace

double simplify_outline(Outline& outline, Degree degree, double limit) {
  if (visible_detail(outline).keeps_nodes) return fit_outline(outline, degree, limit);
  const double reach = magnitude(outline), noise = noise_at(reach);
  require_precision(reach, limit);
  const std::vector<double> limits =
      contour_limits(outline.contours, visible_detail(outline), limit);
  // An open contour must stay open, as a stroked one does.
  VisibleDetail detail = visible_detail(outline);
  detail.stroked = true;
  double error = 0;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    Contour& contour = outline.contours[i];
    GroupedContour grouped = group_segments(contour, detail, limits[i] - noise);
    if (outline.glyph) keep_extremes(grouped, outline.glyph->italic_angle);
    Contour fewer{contour.start, {}, contour.closed};
    double fewer_error = 0;
    for (std::size_t first = 0, last = 0; first < grouped.groups.size(); first = last) {
      last = end_of_part(grouped, first);
      const Chain chain(grouped, first, last, degree == Degree::cubic);
      const double found = Simplifier(grouped, chain, degree).run(fewer.segments);
      fewer_error = std::max(fewer_error, found + (limits[i] - chain.limit()));
    }
    drop_closing_line(fewer);
    Outline plain{.contours = {std::move(contour)}};
    const double plain_error = fit_outline(plain, degree, limit);
    const bool gains =
        !fewer.segments.empty() && points_of(fewer, limit) < points_of(plain.contours[0], limit);
    contour = std::move(gains ? fewer : plain.contours[0]);
    error = std::max(error, gains ? std::min(fewer_error, limit) : plain_error);
  }
  return error;
}

}  // namespace conify::simplify
