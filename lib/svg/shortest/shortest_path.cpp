#include "svg/shortest/shortest_path.hpp"

#include "fit/simplify/thickness.hpp"
#include "fit/to_beziers.hpp"
#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "support/text.hpp"
#include "svg/shortest/search.hpp"

namespace conify::shortest {
namespace {

// Digits beyond the usual ones, for the places where nothing else holds.
constexpr int spare_decimals = 4;

// A loop begins where z draws the line that would cost most, and else at a corner.
std::size_t best_start(const simplify::GroupedContour& grouped, const Prices& prices) {
  const std::size_t count = grouped.groups.size();
  std::size_t best = 0;
  double most = -1;
  for (std::size_t i = 0; i < count; ++i) {
    const simplify::SegmentGroup& before = grouped.groups[(i + count - 1) % count];
    double gain = (grouped.groups[i].joint.forced ? 2 : 0) + (i == 0 ? 1 : 0);
    if (before.is_chord && !before.is_facet && before.length > 2 * grouped.limit) {
      const simplify::PathCurve line = own_curve(grouped, before);
      gain += prices.of_line(simplify::end_of(line) - simplify::start_of(line));
    }
    if (gain > most) best = i;
    most = std::max(most, gain);
  }
  return best;
}

class ShortestWriter {
 public:
  ShortestWriter(const VisibleDetail& detail, const Grid& grid, double magnitude)
      : detail_(detail), grid_(grid), magnitude_(magnitude) {}

  bool write(const Contour& contour, double limit) {
    const SinglePrecision single(limit, magnitude_);
    const double noise = noise_at(magnitude_);
    simplify::GroupedContour grouped =
        simplify::group_segments(contour, detail_, limit - single.reserve() - noise);
    if (grouped.groups.empty()) return write_dot(contour, limit - single.reserve());
    const Prices prices(grid_, grouped.limit);
    if (grouped.is_loop && !detail_.keeps_start && !grouped.keeps_nodes)
      begin_at(grouped, best_start(grouped, prices));
    const std::size_t count = grouped.groups.size();
    for (std::size_t first = 0, last = 0; first < count; first = last) {
      last = end_of_part(grouped, first);
      const simplify::Chain chain(grouped, first, last, !grouped.keeps_nodes);
      const bool closes =
          last == count && grouped.is_loop && (grouped.closes_by_line || !grouped.keeps_nodes);
      // The least gap before z would get a mitre of its own.
      const bool is_anchored = grouped.returns && detail_.shows_tangents();
      const ContourPart part{.grouped = grouped,
                             .chain = chain,
                             .grid = grid_,
                             .prices = prices,
                             .single = single,
                             .is_first = first == 0,
                             .is_last = last == count,
                             .closes = closes,
                             .is_anchored = is_anchored};
      const std::vector<State> route =
          search(part, graph_of(grouped, chain, {prices, closes}), state_);
      if (route.empty()) return false;
      const double set_aside = limit - single.reserve() - chain.limit();
      for (std::size_t i = 1; i < route.size(); ++i) {
        if (route[i].command.letter != 0) put(route[i].command);
        written_.error = std::max(written_.error, set_aside + route[i].error);
      }
      state_ = route.back();
    }
    if (contour.closed && state_.pen.letter != 'z') put(make_command('z', {}));
    return true;
  }

  WrittenPath finish() && { return std::move(written_); }

 private:
  void put(const Command& command) {
    print(written_.data, state_.pen, command, grid_);
    state_.pen = pen_after(state_.pen, command, grid_);
    const bool is_cubic = state_.pen.drew_cubic();
    written_.cubics += is_cubic ? 1 : 0;
    written_.curves += state_.pen.drew_curve() ? 1 : 0;
  }

  // It has no length, but a stroke may give it caps, and it counts in the bounding box.
  bool write_dot(const Contour& contour, double limit) {
    const Endpoints ends = endpoints_near({{}, contour.start}, limit, grid_, {.count = 1});
    if (ends.size() == 0) return false;
    put(make_command('M', {ends[0].x, ends[0].y}));
    written_.error = std::max(written_.error, distance(grid_.value(ends[0].at), contour.start));
    if (contour.closed) {
      put(make_command('z', {}));
    } else if (!contour.segments.empty()) {
      put(make_command('h', {grid_.number(0)}));
    }
    return true;
  }

  const VisibleDetail& detail_;
  const Grid& grid_;
  double magnitude_;
  State state_;
  WrittenPath written_;
};

// A marker stands at such a node too, and browsers differ on where it points.
bool has_empty_segment(const Outline& outline) {
  return any_curve(outline, [](const Curve& curve) { return size(bounds(curve)) == Point{}; });
}

std::optional<WrittenPath> search_path(const Outline& outline, const VisibleDetail& detail) {
  if (detail.oriented && has_empty_segment(outline)) return std::nullopt;
  const double reach = magnitude(outline);
  require_precision(reach, outline.tolerance);
  const std::vector<double> limits =
      simplify::contour_limits(outline.contours, detail, outline.tolerance - outline.error);
  const int usual = Grid::sparse_decimals(*std::min_element(limits.begin(), limits.end())) + 1;
  int decimals = std::min(usual + spare_decimals, Grid::most_decimals);
  constexpr double largest_radius = 100;  // times the largest coordinate
  while (decimals > usual && !Grid(decimals).holds(largest_radius * reach)) --decimals;
  if (decimals <= usual) return std::nullopt;
  const Grid grid(decimals);
  ShortestWriter writer(detail, grid, reach);
  for (std::size_t i = 0; i < limits.size(); ++i)
    if (!writer.write(outline.contours[i], limits[i])) return std::nullopt;
  WrittenPath written = std::move(writer).finish();
  written.error += outline.error;
  return written;
}

}  // namespace

WrittenPath write_shortest_path(const Outline& outline) {
  if (outline.contours.empty()) return {};
  std::optional<WrittenPath> written = search_path(outline, visible_detail(outline));
  // The first move is absolute in either case.
  if (written) written->data[0] = 'm';
  return written ? std::move(*written) : write_path(outline);
}

}  // namespace conify::shortest
