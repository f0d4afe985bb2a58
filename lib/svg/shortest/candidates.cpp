#include "svg/shortest/candidates.hpp"

#include "fit/simplify/chain_proof.hpp"

namespace conify::shortest {
namespace {

using simplify::Form;
using simplify::Node;

// These were tuned on icons and logos. They change bytes and time, and never the proof.
namespace tuning {
constexpr double largest_error = 1.1;  // of a fit, in limits; its ends may still move
constexpr double error_price = 3;      // a fit at the limit leaves no room to drop digits
constexpr double close_enough = 0.25;  // no other kind will be cheaper
constexpr double longest_detour = 2;   // in bytes; a fit that would cost more is not tried
constexpr int cubic_rounds = 5, other_rounds = 4;
// Rounding may still mend a fit whose tangent (in 1 - cosine) or distance is this many times off.
constexpr double tangent_margin = 1.7, distance_margin = 1.1;

// The rest are in bytes. Handles can slide, and so lose digits.
constexpr double cubic_discount = 2.5, quad_discount = 0.5;
// The flatter a circle's arc is, the wider is the choice of radii. A half turn can take "1 1".
constexpr double flat_arc_discount = 3, arc_discount = 1, least_radii = 4, rotation_and_flags = 5.8;
// By a number's head. A digit needs one nearly always, and a dot only after a whole number.
constexpr std::array<double, 3> chance_of_space{0, 0.2, 0.9};
constexpr double line_discount = 0.3, unprintable = 40;

// The least that each kind is likely to cost, from the cost of its end point.
double least_for_curve(double end) { return 1.7 * end; }
double least_for_ellipse(double end) { return 2 * end + 3; }
double least_for_cubic(double end) { return 3 * end - 7; }

// Half the chord over the radius: from the first on an arc is a half turn, below the second flat.
constexpr double half_turn_reach = 0.9999, flat_reach = 0.56;
// An ellipse can beat a cubic only if it turns by more than this cosine, or is this many chords
// long.
constexpr double ellipse_cosine = 0.36, ellipse_length = 1.5;
}  // namespace tuning

class GraphMaker {
 public:
  GraphMaker(const simplify::GroupedContour& grouped, const simplify::Chain& chain,
             const GraphRules& rules)
      : grouped_(grouped),
        chain_(chain),
        nodes_(chain.nodes()),
        rules_(rules),
        prices_(rules.prices),
        cheapest_(nodes_.size(), infinity) {}

  Graph run() && {
    cheapest_[0] = 0;
    found_.reserve(4 * nodes_.size());
    graph_.spans.reserve(2 * nodes_.size());
    graph_.beziers.reserve(2 * nodes_.size());
    for (int from = 0; from < last(); ++from) add_candidates_from(from);
    price_detours();
    sort_by_ends();
    return std::move(graph_);
  }

 private:
  // What lies between two nodes.
  struct Interval {
    int from, to;
    int groups = 0;
    bool has_edge = false, is_level = false, is_upright = false;
    bool is_rough = false;  // it may have peaks between its samples
  };

  int last() const { return static_cast<int>(nodes_.size()) - 1; }

  void add_candidates_from(int from) {
    Interval interval{from, from};
    bool lacks_own = nodes_[from].starts_group;
    while (interval.to < last() && (interval.to == from || !nodes_[interval.to].forced)) {
      extend(interval);
      const bool is_own = lacks_own && nodes_[interval.to].starts_group;
      span_.reset();
      if (is_own) add_own(interval);
      lacks_own = lacks_own && !is_own;
      if (is_rest_of_arc(interval)) add_rest_of_arc(interval);
      if (grouped_.keeps_nodes ||
          !are_partners(nodes_[from], nodes_[interval.to], interval.to - from)) {
        if (interval.to - from > longest_span(nodes_[from])) break;
        continue;
      }
      const std::optional<double> error = add_fits(interval, is_own);
      // A longer span will hardly fit either.
      if (error && !(*error <= tuning::largest_error) && !lacks_own) break;
    }
  }

  void extend(Interval& interval) const {
    const Node& node = nodes_[interval.to];
    const simplify::SegmentGroup& group = *node.group;
    interval.groups += node.starts_group || interval.to == interval.from ? 1 : 0;
    interval.has_edge = interval.has_edge || group.is_edge;
    interval.is_level = interval.is_level || group.is_level;
    interval.is_upright = interval.is_upright || group.is_upright;
    interval.is_rough =
        interval.is_rough || (interval.to > interval.from && node.kind != Node::Kind::smooth);
    ++interval.to;
  }

  const simplify::SampledSpan& span(const Interval& interval) {
    if (!span_) {
      span_ = span_between(chain_, nodes_[interval.from], nodes_[interval.to]);
      span_is_stored_ = false;
    }
    return *span_;
  }

  Point step(const Interval& interval) const {
    return nodes_[interval.to].position - nodes_[interval.from].position;
  }

  bool is_worth(const Interval& interval, double bytes) const {
    return cheapest_[interval.from] + bytes <= cheapest_[interval.to] + tuning::longest_detour;
  }

  void add(const Interval& interval, Candidate candidate, double error) {
    candidate.cost += tuning::error_price * square(error);
    if (candidate.kind != Kind::line) {
      candidate.cost += candidate.inner_bytes + prices_.of(step(interval));
      const simplify::SampledSpan& samples = span(interval);
      if (!std::exchange(span_is_stored_, true)) graph_.spans.push_back(samples);
      candidate.span = static_cast<int>(graph_.spans.size()) - 1;
    }
    cheapest_[interval.to] =
        std::min(cheapest_[interval.to], cheapest_[interval.from] + candidate.cost);
    found_.push_back(candidate);
  }

  void add_line(const Interval& interval, double error, bool is_own) {
    const double cost =
        rules_.closes && interval.to == last() ? 0 : prices_.of_line(step(interval));
    add(interval,
        {.from = interval.from,
         .to = interval.to,
         .kind = Kind::line,
         .is_own = is_own,
         .is_level = interval.is_level,
         .is_upright = interval.is_upright,
         .cost = cost},
        error);
  }

  double radii_bytes(const Arc& arc, bool round, double reach) const {
    if (!round) return prices_.of(arc.radii) + 1;
    if (reach > tuning::half_turn_reach) return tuning::least_radii;
    const bool is_flat = reach < tuning::flat_reach && !arc.large;
    return prices_.of(arc.radii) - (is_flat ? tuning::flat_arc_discount : tuning::arc_discount);
  }

  void add_arc(const Interval& interval, const Arc& arc, double error, bool is_own) {
    const bool round = std::abs(arc.radii.x - arc.radii.y) <= 1e-9 * arc.radii.x;
    const double reach = length(step(interval)) / 2 / arc.radii.x;
    graph_.arcs.push_back(arc);
    add(interval,
        {.from = interval.from,
         .to = interval.to,
         .kind = round ? Kind::circle : Kind::ellipse,
         .is_own = is_own,
         .inner_bytes = std::max(radii_bytes(arc, round, reach), tuning::least_radii) +
                        tuning::rotation_and_flags,
         .shape = static_cast<int>(graph_.arcs.size()) - 1},
        error);
  }

  void add_bezier(const Interval& interval, const simplify::BezierFit& fit, double error,
                  bool is_own) {
    const double unit = chain_.limit();
    double bytes = prices_.of(unit * fit.second);
    if (fit.form == Form::cubic) bytes += prices_.of(unit * fit.first) - tuning::cubic_discount;
    if (fit.form == Form::quad) bytes -= tuning::quad_discount;
    graph_.beziers.push_back(fit);
    add(interval,
        {.from = interval.from,
         .to = interval.to,
         .kind = fit.form == Form::cubic  ? Kind::cubic
                 : fit.form == Form::quad ? Kind::quad
                                          : Kind::bare_cubic,
         .is_own = is_own,
         .inner_bytes = bytes,
         .shape = static_cast<int>(graph_.beziers.size()) - 1},
        error);
  }

  void add_own(const Interval& interval) {
    const simplify::PathCurve curve = own_curve(grouped_, *nodes_[interval.from].group);
    if (std::holds_alternative<Line>(curve)) return add_line(interval, 0, true);
    if (const auto* arc = std::get_if<EllipseArc>(&curve))
      return add_arc(interval, endpoint_form(*arc), 0, true);
    const simplify::SampledSpan& s = span(interval);
    if (const auto* q = std::get_if<Quad>(&curve))
      return add_bezier(interval, {Form::quad, {}, s.local(q->b), s.along}, 0, true);
    const auto& c = std::get<Cubic>(curve);
    add_bezier(interval, {Form::cubic, s.local(c.b), s.local(c.c), s.along}, 0, true);
  }

  bool keeps_tangents(const Interval& interval, Point start, Point end) {
    const auto keeps = [&](const Node& node, Point wanted, Point tangent) {
      if (node.kind != Node::Kind::smooth && !node.shown && span(interval).length < short_span)
        return true;
      const double cosine = (node.kind == Node::Kind::smooth ? node.kink_turn : node.tilt_turn).x;
      return 1 - dot(wanted, unit(tangent)) <= tuning::tangent_margin * (1 - cosine);
    };
    const Node &first = nodes_[interval.from], &second = nodes_[interval.to];
    return keeps(first, first.out, start) && keeps(second, second.in, end);
  }

  bool is_close(const Interval& interval, const simplify::PathCurve& curve) const {
    const double limit = tuning::distance_margin * tuning::largest_error * chain_.limit();
    return proven_distance(chain_, chain_.place(nodes_[interval.from]),
                           chain_.place(nodes_[interval.to]), curve, limit) <= limit;
  }

  // Each of these returns its error, or a large one if it is refused for another reason.
  static constexpr double refused = 2;

  double try_line(const Interval& interval) {
    const double error = chord_error(span(interval));
    if (error > tuning::largest_error) return error;
    const Point chord = step(interval);
    if ((interval.is_level && std::abs(chord.y) > chain_.limit()) ||
        (interval.is_upright && std::abs(chord.x) > chain_.limit()) ||
        !keeps_tangents(interval, chord, chord) ||
        (interval.groups > 1 &&
         !is_close(interval, Line{nodes_[interval.from].position, nodes_[interval.to].position})))
      return refused;
    add_line(interval, error, false);
    return error;
  }

  double try_arc(const Interval& interval, const std::optional<simplify::ArcFit>& fit) {
    if (!fit || fit->error > tuning::largest_error) return fit ? fit->error : infinity;
    const auto arc = centre_form(fit->arc);
    if (!arc || !keeps_tangents(interval, arc->v, simplify::end_heading(*arc)) ||
        ellipse_error(span(interval), *arc) > refused ||
        (interval.is_rough && !is_close(interval, *arc)))
      return refused;
    add_arc(interval, fit->arc, fit->error, false);
    return fit->error;
  }

  double try_bezier(const Interval& interval, Form form) {
    const simplify::SampledSpan& s = span(interval);
    simplify::BezierFit fit = first_guess(s, form);
    improve(s, fit, form == Form::cubic ? tuning::cubic_rounds : tuning::other_rounds);
    if (!(fit.error <= tuning::largest_error)) return fit.error;
    if (!keeps_tangents(interval, form == Form::cubic ? fit.first : fit.second,
                        s.end - fit.second) ||
        (interval.is_rough && !is_close(interval, curve_of(s, fit))))
      return refused;
    add_bezier(interval, fit, fit.error, false);
    return fit.error;
  }

  bool is_rest_of_arc(const Interval& interval) const {
    const Node& first = nodes_[interval.from];
    return interval.groups == 1 && !first.starts_group && nodes_[interval.to].starts_group &&
           std::holds_alternative<EllipseArc>(grouped_.curves[first.group->main]);
  }

  // This is added whatever it costs: in single precision, a large half turn may not hold as one
  // arc.
  void add_rest_of_arc(const Interval& interval) {
    if (is_worth(interval, tuning::least_for_curve(prices_.of(step(interval))))) return;
    if (try_arc(interval, fit_circle(span(interval))) > tuning::close_enough)
      try_arc(interval, fit_ellipse(span(interval)));
  }

  // The least error of the fits; nothing if the costliest was not worth trying.
  std::optional<double> add_fits(const Interval& interval, bool has_own) {
    const Candidate own = has_own ? found_.back() : Candidate{};
    const auto is_own = [&](Kind kind) { return has_own && own.kind == kind; };
    if (is_own(Kind::line)) return 0;
    if (!is_worth(interval,
                  rules_.closes && interval.to == last() ? 0 : prices_.of_line(step(interval))))
      return std::nullopt;
    double least = try_line(interval);
    if (interval.has_edge || least < tuning::close_enough) return least;
    const double end = prices_.of(step(interval));
    if (!is_worth(interval, tuning::least_for_curve(end))) return std::nullopt;

    const bool own_arc = is_own(Kind::circle) || is_own(Kind::ellipse);
    const double circle = is_own(Kind::circle) ? 0 : try_arc(interval, fit_circle(span(interval)));
    least = std::min(least, circle);
    const simplify::SampledSpan& s = span(interval);
    const bool turns_far = dot(s.start_heading, s.end_heading) < tuning::ellipse_cosine ||
                           s.length > tuning::ellipse_length * length(s.end);
    if (circle > tuning::close_enough && !own_arc && turns_far &&
        is_worth(interval, tuning::least_for_ellipse(end)))
      least = std::min(least, try_arc(interval, fit_ellipse(s)));
    if (is_own(Kind::quad)) return 0;

    const bool tries_cubic =
        !is_own(Kind::cubic) && is_worth(interval, tuning::least_for_cubic(end));
    const double cubic = tries_cubic ? try_bezier(interval, Form::cubic) : 0;
    // A cubic can do all that the other two can.
    if (cubic > refused) return std::min(least, cubic);
    const double quad = try_bezier(interval, Form::quad);
    least = std::min(least, quad);
    if (quad > tuning::close_enough)
      least = std::min(least, try_bezier(interval, Form::bare_cubic));
    if (has_own) return 0;
    if (!tries_cubic && least > tuning::largest_error) return std::nullopt;
    return tries_cubic ? std::min(least, cubic) : least;
  }

  void price_detours() {
    std::vector<double> rest(nodes_.size(), infinity);
    rest.back() = 0;
    for (std::size_t i = found_.size(); i-- > 0;) {
      Candidate& candidate = found_[i];
      rest[candidate.from] = std::min(rest[candidate.from], candidate.cost + rest[candidate.to]);
      candidate.detour =
          cheapest_[candidate.from] + candidate.cost + rest[candidate.to] - cheapest_.back();
    }
  }

  void sort_by_ends() {
    std::vector<int>& first = graph_.first_into;
    first.assign(nodes_.size() + 1, 0);
    for (const Candidate& candidate : found_) ++first[candidate.to];
    for (std::size_t i = 1; i < first.size(); ++i) first[i] += first[i - 1];
    graph_.candidates = found_;
    for (const Candidate& candidate : found_) graph_.candidates[--first[candidate.to]] = candidate;
  }

  const simplify::GroupedContour& grouped_;
  const simplify::Chain& chain_;
  const std::vector<Node>& nodes_;
  const GraphRules& rules_;
  const Prices& prices_;
  std::vector<double> cheapest_;  // the bytes to reach each node
  std::vector<Candidate> found_;
  Graph graph_;
  std::optional<simplify::SampledSpan> span_;
  bool span_is_stored_ = false;
};

}  // namespace

Prices::Prices(const Grid& grid, double limit)
    : grid_(grid),
      limit_(limit),
      decimals_(
          std::min(Grid::sparse_decimals(tuning::largest_error * limit) + 1, grid.decimals())) {}

double Prices::of(double x) const {
  if (!grid_.holds(x)) return tuning::unprintable;
  const Number number = grid_.rounded(x, decimals_);
  return number.size + tuning::chance_of_space[static_cast<int>(number.head)];
}

double Prices::of_line(Point step) const {
  if (std::abs(step.x) < limit_) return of(step.y);
  return std::abs(step.y) < limit_ ? of(step.x) : of(step) - tuning::line_discount;
}

Graph graph_of(const simplify::GroupedContour& grouped, const simplify::Chain& chain,
               const GraphRules& rules) {
  return GraphMaker(grouped, chain, rules).run();
}

}  // namespace conify::shortest
