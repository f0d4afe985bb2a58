#include "svg/shortest/candidates.hpp"

#include "fit/simplify/chain_proof.hpp"

namespace conify::shortest {
namespace {

using refit::Form;
using refit::Node;

// These were tuned on icons and logos. They change bytes and time, and never the proof.
namespace tuning {
constexpr double largest_error = 1.1;  // of a fit, in limits; its ends may still move
constexpr double error_price = 3;      // a fit at the limit leaves no room to drop digits
constexpr double close_enough = 0.4;   // no other kind will be cheaper
constexpr double longest_detour = 5;   // in bytes; a fit that would cost more is not tried
constexpr double far_off = 4;          // a longer span will not fit either
constexpr int most_misses = 2;
// Handles can slide, and so lose digits.
constexpr double cubic_discount = 2.5, quad_discount = 0.5;
}  // namespace tuning

class GraphMaker {
 public:
  GraphMaker(const refit::Course& course, const refit::Trace& trace, const GraphRules& rules)
      : course_(course),
        trace_(trace),
        nodes_(trace.nodes()),
        rules_(rules),
        prices_(rules.prices),
        cheapest_(nodes_.size(), infinity) {}

  Graph run() && {
    cheapest_[0] = 0;
    found_.reserve(4 * nodes_.size());
    graph_.spans.reserve(2 * nodes_.size());
    graph_.beziers.reserve(2 * nodes_.size());
    for (int from = 0; from < last(); ++from) add_edges_from(from);
    price_detours();
    sort_by_ends();
    return std::move(graph_);
  }

 private:
  // What lies between two nodes.
  struct Way {
    int from, to;
    int stretches = 0;
    bool has_edge = false, is_level = false, is_upright = false;
    bool is_rough = false;  // it may have peaks between its samples
  };

  int last() const { return static_cast<int>(nodes_.size()) - 1; }

  void add_edges_from(int from) {
    Way way{from, from};
    int misses = 0;
    bool owed = nodes_[from].starts_stretch;
    while (way.to < last() && (way.to == from || !nodes_[way.to].forced)) {
      go_on(way);
      const bool is_own = owed && nodes_[way.to].starts_stretch;
      span_.reset();
      if (is_own) add_own(way);
      owed = owed && !is_own;
      if (is_rest_of_arc(way)) add_rest_of_arc(way);
      if (course_.keeps_nodes || !are_partners(nodes_[from], nodes_[way.to], way.to - from)) {
        if (way.to - from > 8 * nodes_[from].rank) break;
        continue;
      }
      const std::optional<double> error = add_fits(way, is_own);
      if (!error) continue;
      misses = *error <= tuning::largest_error ? 0 : misses + (*error > tuning::far_off ? 2 : 1);
      if (misses >= tuning::most_misses && !owed) break;
    }
  }

  void go_on(Way& way) const {
    const Node& node = nodes_[way.to];
    const refit::Stretch& stretch = *node.stretch;
    way.stretches += node.starts_stretch || way.to == way.from ? 1 : 0;
    way.has_edge = way.has_edge || stretch.is_edge;
    way.is_level = way.is_level || stretch.is_level;
    way.is_upright = way.is_upright || stretch.is_upright;
    way.is_rough = way.is_rough || (way.to > way.from && node.kind != Node::Kind::smooth);
    ++way.to;
  }

  const refit::Span& span(const Way& way) {
    if (!span_) {
      span_ = span_between(trace_, nodes_[way.from], nodes_[way.to]);
      span_is_stored_ = false;
    }
    return *span_;
  }

  Point step(const Way& way) const { return nodes_[way.to].position - nodes_[way.from].position; }

  bool is_worth(const Way& way, double bytes) const {
    return cheapest_[way.from] + bytes <= cheapest_[way.to] + tuning::longest_detour;
  }

  void add(const Way& way, Edge edge, double error) {
    edge.cost += tuning::error_price * square(error);
    if (edge.kind != Kind::line) {
      edge.cost += edge.inner_bytes + prices_.of(step(way));
      const refit::Span& samples = span(way);
      if (!std::exchange(span_is_stored_, true)) graph_.spans.push_back(samples);
      edge.span = static_cast<int>(graph_.spans.size()) - 1;
    }
    cheapest_[way.to] = std::min(cheapest_[way.to], cheapest_[way.from] + edge.cost);
    found_.push_back(edge);
  }

  void add_line(const Way& way, double error, bool is_own) {
    const double cost = rules_.closes && way.to == last() ? 0 : prices_.of_line(step(way));
    add(way, {way.from, way.to, Kind::line, is_own, way.is_level, way.is_upright, cost}, error);
  }

  void add_arc(const Way& way, const Arc& arc, double error, bool is_own) {
    const bool round = std::abs(arc.radii.x - arc.radii.y) <= 1e-9 * arc.radii.x;
    const double reach = length(step(way)) / 2 / arc.radii.x;
    // The flatter a circle's arc is, the wider is the choice of radii.
    const double radii = !round ? prices_.of(arc.radii) + 1
                         : reach > 0.9999
                             ? 4
                             : prices_.of(arc.radii) - (reach < 0.56 && !arc.large ? 3 : 1);
    constexpr double rotation_and_flags = 5.8;
    graph_.arcs.push_back(arc);
    add(way,
        {.from = way.from,
         .to = way.to,
         .kind = round ? Kind::circle : Kind::ellipse,
         .is_own = is_own,
         .inner_bytes = std::max(radii, 4.0) + rotation_and_flags,
         .shape = static_cast<int>(graph_.arcs.size()) - 1},
        error);
  }

  void add_bezier(const Way& way, const refit::BezierFit& fit, double error, bool is_own) {
    const double unit = trace_.limit();
    double bytes = prices_.of(unit * fit.second);
    if (fit.form == Form::cubic) bytes += prices_.of(unit * fit.first) - tuning::cubic_discount;
    if (fit.form == Form::quad) bytes -= tuning::quad_discount;
    graph_.beziers.push_back(fit);
    add(way,
        {.from = way.from,
         .to = way.to,
         .kind = fit.form == Form::cubic  ? Kind::cubic
                 : fit.form == Form::quad ? Kind::quad
                                          : Kind::bare_cubic,
         .is_own = is_own,
         .inner_bytes = bytes,
         .shape = static_cast<int>(graph_.beziers.size()) - 1},
        error);
  }

  void add_own(const Way& way) {
    const refit::Leg leg = own_leg(course_, *nodes_[way.from].stretch);
    if (std::holds_alternative<Line>(leg)) return add_line(way, 0, true);
    if (const auto* arc = std::get_if<EllipseArc>(&leg))
      return add_arc(way, endpoint_form(*arc), 0, true);
    const refit::Span& s = span(way);
    if (const auto* q = std::get_if<Quad>(&leg))
      return add_bezier(way, {Form::quad, {}, s.local(q->b), s.along}, 0, true);
    const auto& c = std::get<Cubic>(leg);
    add_bezier(way, {Form::cubic, s.local(c.b), s.local(c.c), s.along}, 0, true);
  }

  bool keeps_tangents(const Way& way, Point start, Point end) {
    const auto keeps = [&](const Node& node, Point wanted, Point tangent) {
      if (node.kind != Node::Kind::smooth && !node.shown && span(way).length < 4) return true;
      const double cosine = (node.kind == Node::Kind::smooth ? node.kink_turn : node.sway_turn).x;
      return 1 - dot(wanted, unit(tangent)) <= 1.7 * (1 - cosine);
    };
    const Node &first = nodes_[way.from], &second = nodes_[way.to];
    return keeps(first, first.out, start) && keeps(second, second.in, end);
  }

  bool is_close(const Way& way, const refit::Leg& leg) const {
    const double limit = 1.1 * tuning::largest_error * trace_.limit();
    return proven_distance(trace_, trace_.place(nodes_[way.from]), trace_.place(nodes_[way.to]),
                           leg, limit) <= limit;
  }

  // Each of these returns its error, or a large one if it is refused for another reason.
  static constexpr double refused = 2;

  double try_line(const Way& way) {
    const double error = chord_error(span(way));
    if (error > tuning::largest_error) return error;
    const Point chord = step(way);
    if ((way.is_level && std::abs(chord.y) > trace_.limit()) ||
        (way.is_upright && std::abs(chord.x) > trace_.limit()) ||
        !keeps_tangents(way, chord, chord) ||
        (way.stretches > 1 &&
         !is_close(way, Line{nodes_[way.from].position, nodes_[way.to].position})))
      return refused;
    add_line(way, error, false);
    return error;
  }

  double try_arc(const Way& way, const std::optional<refit::ArcFit>& fit) {
    if (!fit || fit->error > tuning::largest_error) return fit ? fit->error : infinity;
    const auto arc = centre_form(fit->arc);
    if (!arc || !keeps_tangents(way, arc->v, refit::end_heading(*arc)) ||
        ellipse_error(span(way), *arc) > 2 || (way.is_rough && !is_close(way, *arc)))
      return refused;
    add_arc(way, fit->arc, fit->error, false);
    return fit->error;
  }

  double try_bezier(const Way& way, Form form) {
    const refit::Span& s = span(way);
    refit::BezierFit fit = first_guess(s, form);
    improve(s, fit, form == Form::cubic ? 7 : 4);
    if (!(fit.error <= tuning::largest_error)) return fit.error;
    if (!keeps_tangents(way, form == Form::cubic ? fit.first : fit.second, s.end - fit.second) ||
        (way.is_rough && !is_close(way, leg_of(s, fit))))
      return refused;
    add_bezier(way, fit, fit.error, false);
    return fit.error;
  }

  bool is_rest_of_arc(const Way& way) const {
    const Node& first = nodes_[way.from];
    return way.stretches == 1 && !first.starts_stretch && nodes_[way.to].starts_stretch &&
           std::holds_alternative<EllipseArc>(course_.legs[first.stretch->main]);
  }

  // However dear it is: in single precision, a large half turn may not hold as one arc.
  void add_rest_of_arc(const Way& way) {
    if (is_worth(way, 1.7 * prices_.of(step(way)))) return;
    if (try_arc(way, fit_circle(span(way))) > tuning::close_enough)
      try_arc(way, fit_ellipse(span(way)));
  }

  // The least error of the fits; nothing if the dearest was not worth trying.
  std::optional<double> add_fits(const Way& way, bool has_own) {
    const Edge own = has_own ? found_.back() : Edge{};
    const auto is_own = [&](Kind kind) { return has_own && own.kind == kind; };
    if (is_own(Kind::line)) return 0;
    if (!is_worth(way, rules_.closes && way.to == last() ? 0 : prices_.of_line(step(way))))
      return std::nullopt;
    double least = try_line(way);
    if (way.has_edge || least < tuning::close_enough) return least;
    const double end = prices_.of(step(way));
    if (!is_worth(way, 1.7 * end)) return std::nullopt;

    const bool own_arc = is_own(Kind::circle) || is_own(Kind::ellipse);
    const double circle = is_own(Kind::circle) ? 0 : try_arc(way, fit_circle(span(way)));
    least = std::min(least, circle);
    const refit::Span& s = span(way);
    const bool turns_far =
        dot(s.start_heading, s.end_heading) < 0.36 || s.length > 1.5 * length(s.end);
    if (circle > tuning::close_enough && !own_arc && turns_far && is_worth(way, 2 * end + 5))
      least = std::min(least, try_arc(way, fit_ellipse(s)));
    if (is_own(Kind::quad)) return 0;

    const bool tries_cubic = !is_own(Kind::cubic) && is_worth(way, 3 * end - 4);
    const double cubic = tries_cubic ? try_bezier(way, Form::cubic) : 0;
    // A cubic can do all that the other two can.
    if (cubic > refused) return std::min(least, cubic);
    const double quad = try_bezier(way, Form::quad);
    least = std::min(least, quad);
    if (quad > tuning::close_enough) least = std::min(least, try_bezier(way, Form::bare_cubic));
    if (has_own) return 0;
    if (!tries_cubic && least > tuning::largest_error) return std::nullopt;
    return tries_cubic ? std::min(least, cubic) : least;
  }

  void price_detours() {
    std::vector<double> rest(nodes_.size(), infinity);
    rest.back() = 0;
    for (std::size_t i = found_.size(); i-- > 0;) {
      Edge& edge = found_[i];
      rest[edge.from] = std::min(rest[edge.from], edge.cost + rest[edge.to]);
      edge.detour = cheapest_[edge.from] + edge.cost + rest[edge.to] - cheapest_.back();
    }
  }

  void sort_by_ends() {
    std::vector<int>& first = graph_.first_into;
    first.assign(nodes_.size() + 1, 0);
    for (const Edge& edge : found_) ++first[edge.to];
    for (std::size_t i = 1; i < first.size(); ++i) first[i] += first[i - 1];
    graph_.edges = found_;
    for (const Edge& edge : found_) graph_.edges[--first[edge.to]] = edge;
  }

  const refit::Course& course_;
  const refit::Trace& trace_;
  const std::vector<Node>& nodes_;
  const GraphRules& rules_;
  const Prices& prices_;
  std::vector<double> cheapest_;  // the bytes to reach each node
  std::vector<Edge> found_;
  Graph graph_;
  std::optional<refit::Span> span_;
  bool span_is_stored_ = false;
};

}  // namespace

Prices::Prices(const Grid& grid, double limit)
    : grid_(grid),
      limit_(limit),
      decimals_(std::min(Grid::sparse_decimals(1.1 * limit) + 1, grid.decimals())) {}

double Prices::of(double x) const {
  if (!grid_.holds(x)) return 40;
  const Number number = grid_.rounded(x, decimals_);
  // With the chance that it needs a space.
  return number.size + (number.units < 0 ? 0 : number.starts_with_dot ? 0.2 : 0.9);
}

double Prices::of_line(Point step) const {
  if (std::abs(step.x) < limit_) return of(step.y);
  return std::abs(step.y) < limit_ ? of(step.x) : of(step) - 0.3;
}

Graph graph_of(const refit::Course& course, const refit::Trace& trace, const GraphRules& rules) {
  return GraphMaker(course, trace, rules).run();
}

}  // namespace conify::shortest
