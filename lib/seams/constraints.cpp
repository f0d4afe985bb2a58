#include "seams/constraints.hpp"

#include "outline/contours.hpp"
#include "seams/overlaps.hpp"
#include "seams/pinning.hpp"
#include "seams/shortcut.hpp"

namespace conify::seams {
namespace {

// A speck is a segment with both ends in one node. However many there are in a row, they lie within
// this many snap distances of the edge beside them, which bounds the error of leaving them out.
constexpr double speck_reach = 5;

VisibleDetail stricter(const VisibleDetail& a, const VisibleDetail& b) {
  if (!a.sharp_joins && b.sharp_joins) return stricter(b, a);
  const VisibleDetail& mitred = b.sharp_joins ? b : a;
  return {.stroked = a.stroked || b.stroked,
          .half_width = std::max(a.half_width, b.half_width),
          .sharp_caps = a.sharp_caps || b.sharp_caps,
          .sharp_joins = a.sharp_joins,
          .least_mitre_limit = std::min(a.least_mitre_limit, mitred.least_mitre_limit),
          .most_mitre_limit = std::max(a.most_mitre_limit, mitred.most_mitre_limit),
          .keeps_nodes = a.keeps_nodes || b.keeps_nodes,
          .oriented = a.oriented || b.oriented};
}

simplify::CutRule stricter(const simplify::CutRule& a, const simplify::CutRule& b) {
  return {std::min(a.tilt, b.tilt), a.shown || b.shown};
}

Pins pins_on(const Contour& contour, const Pins& all) {
  std::vector<Pins::Entry> entries{{contour.start, all.at(contour.start)}};
  for (const Segment& segment : contour.segments)
    if (const Point node = end_point(segment.curve); all.at(node).is_set())
      entries.push_back({node, all.at(node)});
  return Pins(std::move(entries));
}

// Of a loop: the piece after the longest line, which z then draws.
std::size_t best_first_piece(const Walk& walk, const std::vector<ContourPiece>& pieces) {
  std::size_t best = 0;
  double longest = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const auto* line =
        std::get_if<Line>(&walk.curve((pieces[i].first + walk.count - 1) % walk.count));
    const double length = line != nullptr ? distance(line->a, line->b) : 0;
    if (length > longest) best = i;
    longest = std::max(longest, length);
  }
  return best;
}

class SeamFinder {
 public:
  SeamFinder(const Mesh& mesh, std::span<const MeshShape> shapes, Fit fit, Topology& topology,
             Groups& groups)
      : mesh_(mesh), shapes_(shapes), fit_(fit), topology_(topology), groups_(groups) {}

  void cut(const Walk& walk) {
    std::vector<ContourPiece> pieces = pieces_of(walk);
    if (pieces.empty()) return;
    if (walk.is_loop)
      std::rotate(pieces.begin(),
                  pieces.begin() + static_cast<std::ptrdiff_t>(best_first_piece(walk, pieces)),
                  pieces.end());
    auto& by_contour = topology_.constraints[walk.shape].pieces;
    by_contour.resize(shapes_[walk.shape].outline->contours.size());
    by_contour[walk.index] = std::move(pieces);
  }

 private:
  struct EdgeInSeam {
    Id seam = no_id;
    bool is_reversed = false;
  };

  // A single line between two pins needs no seam: each shape prints the same one anyway.
  bool is_seam(const Walk& walk, const Passage& from, const Passage& to) const {
    return from.after != no_segment && mesh_.step(walk, from.after).is_shared &&
           !(from.after == to.before && holds<Line>(walk.curve(from.after)) &&
             walk.point(from.point) == walk.point(from.after) &&
             walk.point(to.point) == walk.point(to.before + 1));
  }

  // Nothing if it has no seam.
  std::vector<ContourPiece> pieces_of(const Walk& walk) {
    std::vector<Passage> cuts;
    mesh_.for_each_passage(walk, [&](const Passage& passage) {
      if (passage.before == no_segment || passage.after == no_segment ||
          mesh_.node(walk, passage.point).is_junction)
        cuts.push_back(passage);
    });
    const bool wraps = !cuts.empty() && cuts.back().after != no_segment;
    const std::size_t count = wraps || cuts.empty() ? cuts.size() : cuts.size() - 1;
    const auto cut = [&](std::size_t i) -> const Passage& { return cuts[i % cuts.size()]; };
    const auto starts_seam = [&](std::size_t i) { return is_seam(walk, cut(i), cut(i + 1)); };
    std::size_t start = 0;
    while (start < count && !starts_seam(start)) ++start;
    if (start == count) return {};
    if (!wraps) start = 0;
    std::vector<ContourPiece> pieces;
    for (std::size_t from = start, to = 0; from < start + count; from = to) {
      to = from + 1;
      while (!starts_seam(from) && to < start + count && !starts_seam(to)) ++to;
      const std::size_t first = cut(from).point, last = cut(to).point;
      ContourPiece& piece =
          pieces.emplace_back(ContourPiece{first, last > first ? last : last + walk.count});
      if (fit_ == Fit::moves_nodes)
        piece.ends = {cut_rule(walk, cut(from)), cut_rule(walk, cut(to))};
      if (starts_seam(from)) add_to_seam(walk, cut(from).after, piece);
    }
    return pieces;
  }

  void add_seam(const Walk& walk, const ContourPiece& piece) {
    edges_.resize(mesh_.count_steps());
    for (std::size_t i = piece.first; i < piece.last; ++i)
      if (const WalkStep& step = mesh_.step(walk, i % walk.count); !step.is_speck())
        edges_[step.edge] = {static_cast<Id>(seams_.size()), step.is_reversed};
    Seam& seam = *seams_.emplace_back(std::make_shared<Seam>());
    seam.contour = part_of(*walk.contour, piece.first, piece.last);
    seam.pins = pins_on(seam.contour, topology_.constraints[walk.shape].pins);
    free_shapes_.emplace_back();
  }

  void add_to_seam(const Walk& walk, std::size_t first_edge, ContourPiece& piece) {
    const WalkStep& first = mesh_.step(walk, first_edge);
    if (edges_.empty() || edges_[first.edge].seam == no_id) add_seam(walk, piece);
    const EdgeInSeam found = edges_[first.edge];
    Seam& seam = *seams_[found.seam];
    piece.seam = seams_[found.seam];
    piece.is_reversed = first.is_reversed != found.is_reversed;
    double edges_apart = 0, specks = 0;
    for (std::size_t i = piece.first; i < piece.last; ++i) {
      const WalkStep& step = mesh_.step(walk, i % walk.count);
      // Both this curve and the seam's may be that far from the edge's first.
      edges_apart = std::max(edges_apart, 2.0 * step.mismatch);
      if (step.is_speck()) specks += length(size(bounds(walk.curve(i % walk.count))));
    }
    seam.mismatch =
        std::max(seam.mismatch, edges_apart + 2 * std::min(specks, speck_reach * walk.snap));
    seam.limit = std::min(seam.limit, walk.limit);
    seam.freedom = std::min(seam.freedom, walk.freedom);
    seam.detail = stricter(seam.detail, walk.detail);
    for (const std::size_t end : {0, 1})
      seam.ends[end] = stricter(seam.ends[end], piece.ends[piece.is_reversed ? 1 - end : end]);
    if (walk.freedom != Freedom::free) return;
    groups_.join(walk.shape, free_shapes_[found.seam].value_or(walk.shape));
    free_shapes_[found.seam] = walk.shape;
  }

  const Mesh& mesh_;
  std::span<const MeshShape> shapes_;
  Fit fit_;
  Topology& topology_;
  Groups& groups_;
  std::vector<EdgeInSeam> edges_;
  std::vector<std::shared_ptr<Seam>> seams_;
  std::vector<std::optional<std::size_t>> free_shapes_;  // by seam: one that has it and may change
};

}  // namespace

Contour ContourPiece::printed_contour() const {
  const Contour& contour = seam->printed.value().contour;
  return is_reversed ? reversed(contour) : contour;
}

Topology find_topology(std::span<const MeshShape> given, const Rules& rules) {
  Topology topology{.constraints = {}, .recut = cut_overlapping_arcs(given)};
  if (rules.fit == Fit::keeps_nodes && topology.recut.empty() &&
      has_only_round_and_single_nodes(given))
    return {};
  std::vector<MeshShape> shapes(given.begin(), given.end());
  for (const auto& [shape, outline] : topology.recut) shapes[shape].outline = &outline;
  Mesh mesh(shapes, rules.fit);
  if (rules.fit != Fit::keeps_nodes) hold_overlapping_lines(mesh);
  Groups groups(shapes.size());
  std::vector<Pins> pins = choose_pins(mesh, rules, shapes.size(), groups);
  if (pins.empty()) return {};
  topology.constraints.reserve(pins.size());
  for (Pins& own : pins) topology.constraints.push_back({std::move(own)});
  SeamFinder finder(mesh, shapes, rules.fit, topology, groups);
  for (const Walk& walk : mesh.walks()) finder.cut(walk);
  for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
    const std::size_t first = groups.first_of(shape);
    if (first == shape) continue;
    topology.constraints[shape].group = first;
    topology.constraints[first].group = first;
  }
  return topology;
}

}  // namespace conify::seams
