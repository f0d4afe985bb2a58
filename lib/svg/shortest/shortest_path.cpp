#include "svg/shortest/shortest_path.hpp"

#include "fit/simplify/thickness.hpp"
#include "fit/to_beziers.hpp"
#include "outline/contours.hpp"
#include "outline/validation.hpp"
#include "svg/path/printed_seams.hpp"
#include "svg/shortest/respelling.hpp"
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

// Where some segments stand in their contour.
struct PlaceInContour {
  bool is_first = true, is_last = true;
  bool returns = false;  // the last of them ends where the contour starts
  bool closes = false;   // and may be a z, if it is a line
};

class ShortestWriter {
 public:
  ShortestWriter(const VisibleDetail& detail, const Grid& grid, double magnitude,
                 const seams::Constraints& constraints)
      : detail_(detail), grid_(grid), magnitude_(magnitude), constraints_(constraints) {}

  bool write(const Contour& contour, std::span<const seams::ContourPiece> pieces, double limit) {
    if (!(pieces.empty() ? write_whole(contour, limit) : write_pieces(contour, pieces, limit)))
      return false;
    if (contour.closed && state_.pen.letter != 'z') put(make_command('z', {}));
    return true;
  }

  bool write_seam(const seams::Seam& seam, double limit) {
    return write_piece(seam.contour, seam.ends, {}, {limit, magnitude_, true}, limit);
  }

  WrittenPath finish() && { return std::move(written_); }

 private:
  simplify::GroupedContour group(const Contour& contour,
                                 const std::optional<simplify::CutRules>& ends,
                                 double limit) const {
    return simplify::group_segments(contour, detail_, limit - noise_at(magnitude_),
                                    {constraints_.empty() ? nullptr : &constraints_.pins, ends});
  }

  bool write_whole(const Contour& contour, double limit) {
    const SinglePrecision single(limit, magnitude_, false);
    simplify::GroupedContour grouped = group(contour, std::nullopt, limit - single.reserve());
    if (grouped.groups.empty()) return write_dot(contour, limit - single.reserve());
    if (grouped.is_loop && !detail_.keeps_start && !grouped.keeps_nodes)
      begin_at(grouped, best_start(grouped, Prices(grid_, grouped.limit)));
    const bool closes = grouped.is_loop && (grouped.closes_by_line || !grouped.keeps_nodes);
    return write_groups(grouped, {.closes = closes}, single, limit);
  }

  bool write_pieces(const Contour& contour, std::span<const seams::ContourPiece> pieces,
                    double limit) {
    const SinglePrecision single(limit, magnitude_, false);
    const bool returns = contour.closed || end_point(contour) == contour.start;
    const bool closes =
        contour.closed && (closes_by_line(contour) || !(detail_.keeps_nodes || detail_.oriented));
    return ranges::all_of(pieces, [&](const seams::ContourPiece& piece) {
      const bool is_last = &piece == &pieces.back();
      const PlaceInContour place{&piece == &pieces.front(), is_last, is_last && returns,
                                 is_last && closes};
      if (piece.seam) return write_printed(piece, place, single);
      return write_piece(part_of(contour, piece.first, piece.last), piece.ends, place, single,
                         limit);
    });
  }

  bool write_piece(const Contour& piece, const simplify::CutRules& ends,
                   const PlaceInContour& place, const SinglePrecision& single, double limit) {
    const auto write_with = [&](const simplify::CutRules& rules) {
      simplify::GroupedContour grouped = group(piece, rules, limit - single.reserve());
      grouped.returns = place.returns;
      return !grouped.groups.empty() && write_groups(grouped, place, single, limit);
    };
    const std::size_t bytes = written_.data.size();
    // The pins at the ends of a short piece may leave no way to keep its tangents there.
    return write_with(ends) || (written_.data.size() == bytes && write_with({}));
  }

  bool write_groups(const simplify::GroupedContour& grouped, const PlaceInContour& place,
                    const SinglePrecision& single, double limit) {
    const Prices prices(grid_, grouped.limit);
    const std::size_t count = grouped.groups.size();
    for (std::size_t first = 0, last = 0; first < count; first = last) {
      last = end_of_part(grouped, first);
      const simplify::Chain chain(grouped, first, last, !grouped.keeps_nodes);
      const bool closes = last == count && place.closes;
      // The least gap before z would get a mitre of its own.
      const bool is_anchored = (grouped.returns || !place.is_last) && detail_.shows_tangents();
      const SearchedPart part{.grouped = grouped,
                              .chain = chain,
                              .grid = grid_,
                              .prices = prices,
                              .single = single,
                              .is_first = first == 0 && place.is_first,
                              .is_last = last == count,
                              .closes = closes,
                              .is_anchored = is_anchored,
                              .is_crisp = constraints_.is_crisp};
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
    return true;
  }

  bool write_printed(const seams::ContourPiece& piece, const PlaceInContour& place,
                     const SinglePrecision& single) {
    Contour contour = piece.printed_contour();
    const auto is_too_flat = [&](const Segment& segment) {
      const auto* arc = std::get_if<Arc>(&segment.curve);
      return arc != nullptr && !grid_.holds(magnitude(arc->radii));
    };
    if (ranges::any_of(contour.segments, is_too_flat)) return false;
    const bool ends_by_z = place.closes && holds<Line>(contour.segments.back().curve);
    if (ends_by_z) contour.segments.pop_back();
    const double drift = constraints_.is_crisp ? 0 : single.most_drift();
    const bool is_anchored = detail_.shows_tangents();
    const Drifts drifts{is_anchored ? 0 : drift / 2, drift,
                        is_anchored && place.returns && !ends_by_z ? 0 : drift};
    for (const Command& command : respelled(state_.pen, contour, place.is_first, grid_, drifts))
      put(command);
    state_ = {.pen = state_.pen};
    written_.error = std::max(written_.error, piece.seam->printed.value().error);
    return true;
  }

  void put(const Command& command) {
    print(written_.data, state_.pen, command, grid_);
    state_.pen = pen_after(state_.pen, command, grid_);
    const bool is_cubic = state_.pen.drew_cubic();
    written_.cubics += is_cubic ? 1 : 0;
    written_.curves += state_.pen.drew_curve() ? 1 : 0;
  }

  // It has no length, but a stroke may give it caps, and it counts in the bounding box.
  bool write_dot(const Contour& contour, double limit) {
    EndpointRules rules{.count = 1};
    settle(rules, constraints_.pins.at(contour.start), grid_);
    const Endpoints ends = endpoints_near({{}, contour.start}, limit, grid_, rules);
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
  const seams::Constraints& constraints_;
  State state_;
  WrittenPath written_;
};

// A marker stands at such a node too, and browsers differ on where it points.
bool has_empty_segment(const Outline& outline) {
  return any_curve(outline, [](const Curve& curve) { return size(bounds(curve)) == Point{}; });
}

// Nothing if the numbers would be too long for it.
std::optional<Grid> grid_for(double limit, double reach, const seams::Constraints& constraints) {
  const int usual = Grid::sparse_decimals(limit) + 1,
            least = std::max(usual + 1, decimals_of(constraints));
  int decimals = std::min(std::max(usual + spare_decimals, least), Grid::most_decimals);
  constexpr double largest_radius = 100;  // times the largest coordinate
  while (decimals >= least && !Grid(decimals).holds(largest_radius * reach)) --decimals;
  return decimals >= least ? std::optional(Grid(decimals)) : std::nullopt;
}

WrittenPath write_shortest_seam(const seams::Seam& seam) {
  const double limit = seam.limit - seam.mismatch,
               reach = magnitude(Outline{.contours = {seam.contour}});
  const seams::Constraints constraints{seam.pins};
  if (const auto grid = grid_for(limit, reach, constraints)) {
    ShortestWriter writer(seam.detail, *grid, reach, constraints);
    if (writer.write_seam(seam, limit)) return std::move(writer).finish();
  }
  return write_seam(seam, {});
}

std::optional<WrittenPath> search_path(const Outline& outline,
                                       const seams::Constraints& constraints) {
  const VisibleDetail detail = visible_detail(outline);
  if (detail.oriented && has_empty_segment(outline)) return std::nullopt;
  const double reach = magnitude(outline);
  require_precision(reach, outline.tolerance);
  const std::vector<double> limits =
      simplify::contour_limits(outline.contours, detail, outline.tolerance - outline.error);
  const auto grid = grid_for(*std::min_element(limits.begin(), limits.end()), reach, constraints);
  if (!grid) return std::nullopt;
  ShortestWriter writer(detail, *grid, reach, constraints);
  for (std::size_t i = 0; i < limits.size(); ++i)
    if (!writer.write(outline.contours[i], constraints.pieces_of(i), limits[i]))
      return std::nullopt;
  WrittenPath written = std::move(writer).finish();
  written.error += outline.error;
  return written;
}

}  // namespace

WrittenPath write_shortest_path(const Outline& outline, const seams::Constraints& constraints) {
  if (outline.contours.empty()) return {};
  print_seams(constraints, {}, write_shortest_seam);
  std::optional<WrittenPath> written = search_path(outline, constraints);
  return written ? std::move(*written) : write_path(outline, {}, constraints);
}

}  // namespace conify::shortest
