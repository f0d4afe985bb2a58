#include "fit/simplify/corner_detection.hpp"

#include "outline/joints.hpp"

namespace conify::simplify {
namespace {

constexpr double corner_turn = radians(8);  // a joint that turns more is a corner

// How far a tangent may turn: under a marker, under a cap or mitre, and at a plain corner or end.
constexpr double marker_tilt = radians(0.2), stroke_tilt = radians(3);
constexpr double least_corner_tilt = radians(4), most_corner_tilt = radians(20);

// How much a kink may grow: one that is there already, and one that is too slight to see.
constexpr double visible_kink_growth = radians(1), slight_kink_growth = radians(0.3);

constexpr std::size_t fewest_facets = 4;
constexpr double longest_facet = 6;  // in lengths of the longest of its four neighbours

double turn_of(const JointRule& joint) { return std::abs(angle_between(joint.in, joint.out)); }

// A stroke counts as no wider than this many limits to each side, which still holds its tangents to
// a hundredth of a degree.
double half_width(const VisibleDetail& detail, double limit) {
  constexpr double widest = 5000;
  return std::min(detail.half_width, widest * limit);
}

// The length of a mitre, in half widths.
double mitre_ratio(double turn) { return 1 / std::max(std::cos(turn / 2), 1e-9); }

// Turning one side by a moves the tip by about a w m^2 sin(turn / 2), with w the half width and m
// the ratio. The turn must also stay on its side of the one at which the mitre is cut off.
double join_tilt(const VisibleDetail& detail, double turn, double limit) {
  const double ratio = mitre_ratio(turn);
  const double lever = ratio > detail.most_mitre_limit ? 1 : square(ratio) * std::sin(turn / 2);
  const double first_cut = 2 * std::acos(1 / detail.least_mitre_limit);
  const double last_cut = 2 * std::acos(1 / detail.most_mitre_limit);
  const double margin = std::max({first_cut - turn, turn - last_cut, 1e-6});
  constexpr double tilts_in_margin = 2.5;  // one for each side, and some to spare
  return std::min(
      {stroke_tilt, limit / (half_width(detail, limit) * lever), margin / tilts_in_margin});
}

CutRule corner_rule(double turn, double shorter_side, bool marked, const VisibleDetail& detail,
                    double limit) {
  const bool mitred = shows_join(detail, turn, limit);
  CutRule rule{.shown = marked || mitred};
  if (rule.shown || shorter_side >= limit)
    rule.tilt = std::clamp(turn / 3, least_corner_tilt, most_corner_tilt);
  if (mitred) rule.tilt = join_tilt(detail, turn, limit);
  if (marked) rule.tilt = std::min(rule.tilt, marker_tilt);
  return rule;
}

JointRule end_rule(Point heading, const CutRule& rule) {
  return {.in = heading,
          .out = heading,
          .kind = JointRule::Kind::corner,
          .forced = true,
          .shown = rule.shown,
          .tilt = rule.tilt};
}

class Classifier {
 public:
  Classifier(GroupedContour& grouped, const VisibleDetail& detail)
      : grouped_(grouped), all_(grouped.groups), detail_(detail), limit_(grouped.limit) {}

  void run() {
    const std::size_t count = all_.size();
    for (std::size_t i = 0; i < count; ++i) {
      const PathCurve own = own_curve(grouped_, all_[i]);
      all_[i].joint.out = start_heading(own);
      all_[(i + 1) % count].joint.in = end_heading(own);
    }
    turns_.reserve(count);
    for (const SegmentGroup& group : all_) turns_.push_back(turn_of(group.joint));
    if (!grouped_.keeps_nodes) find_facets();
    for (SegmentGroup& group : all_) find_edge(group);
    const JointRule closing = all_[0].joint;
    for (std::size_t i = 0; i < count; ++i) classify(i);
    const CutRule open = rule_at_end(detail_, limit_);
    const CutRules ends = grouped_.constraints.ends.value_or(CutRules{open, open});
    if (!grouped_.is_loop) all_[0].joint = end_rule(closing.out, ends[0]);
    if (grouped_.constraints.pins != nullptr)
      for (std::size_t i = 0; i < count; ++i) pin(before(i), all_[i]);
    grouped_.end = grouped_.is_loop ? all_[0].joint : end_rule(closing.in, ends[1]);
    if (!grouped_.is_loop)
      grouped_.end.pin = grouped_.constraints.pin_at(end_of(grouped_.curves.back()));
  }

 private:
  const SegmentGroup& before(std::size_t i) const {
    return all_[(i + all_.size() - 1) % all_.size()];
  }

  // A curve within the limit could have been sampled to give this joint. An arc that turns by a
  // rises a / 8 of its chord, so a product of 4 limits is a rise of half the limit.
  bool is_gentle(std::size_t i) const {
    const double shorter = std::min(before(i).length, all_[i].length);
    return (turns_[i] <= corner_turn || turns_[i] * shorter < 4 * limit_) &&
           !shows_join(detail_, turns_[i], limit_);
  }

  void find_facets() {
    const std::size_t count = all_.size();
    const auto goes_on = [&](std::size_t a, std::size_t b) {
      return all_[a].is_chord && all_[b].is_chord && is_gentle(b);
    };
    for (const Run run : runs(count, grouped_.is_loop, goes_on)) {
      for (std::size_t i = run.first; run.size() >= fewest_facets && i < run.last; ++i) {
        // Rounded coordinates make stairs, whose long treads lie between short risers.
        double neighbour = 0;
        for (std::size_t k = std::max(i, run.first + 2) - 2; k < std::min(i + 3, run.last); ++k)
          if (k != i) neighbour = std::max(neighbour, all_[k % count].length);
        all_[i % count].is_facet = all_[i % count].length < longest_facet * neighbour;
      }
    }
  }

  void find_edge(SegmentGroup& group) const {
    group.is_edge = group.is_chord && !group.is_facet && group.length > shortest_edge * limit_;
    if (!group.is_edge) return;
    for (const PathCurve& curve : {own_curve(grouped_, group), grouped_.curves[group.main]}) {
      const Point step = end_of(curve) - start_of(curve);
      if (magnitude(step) <= shortest_edge * limit_) continue;
      group.is_level = group.is_level || std::abs(step.y) < level_slack * limit_;
      group.is_upright = group.is_upright || std::abs(step.x) < level_slack * limit_;
    }
  }

  void classify(std::size_t i) {
    JointRule& joint = all_[i].joint;
    const SegmentGroup &first = before(i), &second = all_[i];
    const double turn = turns_[i];
    if ((first.is_facet || second.is_facet) && is_gentle(i)) {
      // The tangent of the parabola through three nodes.
      const Point mean = unit(second.length * joint.in + first.length * joint.out);
      joint = {.in = mean,
               .out = mean,
               .kind = JointRule::Kind::facet,
               .kink = smooth_kink,
               .tilt = 2 * smooth_kink + turn};
    } else if (turn <= corner_turn && !(detail_.oriented && grouped_.keeps_nodes)) {
      joint.kink = std::max(smooth_kink,
                            turn + (turn > smooth_kink ? visible_kink_growth : slight_kink_growth));
      joint.tilt = 2 * smooth_kink;
    } else {
      const CutRule rule = corner_rule(turn, std::min(first.length, second.length),
                                       detail_.oriented && grouped_.keeps_nodes, detail_, limit_);
      joint.kind = JointRule::Kind::corner;
      joint.forced = rule.tilt != any_angle;
      joint.shown = rule.shown;
      joint.tilt = rule.tilt;
    }
    joint.forced = joint.forced || grouped_.keeps_nodes;
  }

  // A pinned edge stays an edge however short it is. Any other gives way to the pins at its ends.
  void pin(const SegmentGroup& previous, SegmentGroup& group) const {
    const Line chord = chord_of(grouped_, group);
    JointRule& joint = group.joint;
    joint.pin = grouped_.constraints.pin_at(chord.a);
    const Pin end = grouped_.constraints.pin_at(chord.b);
    const auto hold = [&](std::optional<double> Pin::*axis, bool& is_constant) {
      if (is_constant && !(joint.pin.*axis)) joint.pin.*axis = end.*axis;
      if (!group.is_chord || !(joint.pin.*axis) || !(end.*axis)) return;
      is_constant = joint.pin.*axis == end.*axis;
      group.is_edge = group.is_edge || is_constant;
    };
    hold(&Pin::x, group.is_upright);
    hold(&Pin::y, group.is_level);
    if (!joint.pin.is_set()) return;
    const Line last = chord_of(grouped_, previous);
    if (previous.is_chord && group.is_chord &&
        grouped_.constraints.pins->may_drop(chord.a, &last, &chord))
      return;
    joint.may_slide = !joint.forced && !joint.pin.is_whole();
    joint.forced = true;
  }

  GroupedContour& grouped_;
  std::vector<SegmentGroup>& all_;
  const VisibleDetail& detail_;
  double limit_;
  std::vector<double> turns_;
};

}  // namespace

bool shows_join(const VisibleDetail& detail, double turn, double limit) {
  return detail.sharp_joins && std::abs(turn) > corner_turn &&
         half_width(detail, limit) * (mitre_ratio(turn) - 1) > limit / 2;
}

CutRule rule_at_end(const VisibleDetail& detail, double limit) {
  CutRule rule{most_corner_tilt, detail.sharp_caps || detail.oriented};
  if (detail.sharp_caps) rule.tilt = std::min(stroke_tilt, limit / half_width(detail, limit));
  if (detail.oriented) rule.tilt = std::min(rule.tilt, marker_tilt);
  return rule;
}

CutRule rule_at_cut(double turn, double shorter_side, const VisibleDetail& detail, double limit) {
  if (turn > corner_turn || detail.oriented)
    return corner_rule(turn, shorter_side, detail.oriented, detail, limit);
  return {shorter_side < limit ? any_angle : (smooth_kink + turn) / 2};
}

void classify_joints(GroupedContour& grouped, const VisibleDetail& detail) {
  Classifier(grouped, detail).run();
}

}  // namespace conify::simplify
