#include "lambda/joins/contours.hpp"

#include "lambda/reshaping.hpp"
#include "outline/contours.hpp"
#include "support/ranges.hpp"

namespace conify::joins {
namespace {

// The share of a coordinate that two affine maps may lose to rounding.
constexpr double noise = 1e-11;

// The new curve that starts nearest to where the contour did.
std::size_t opener_of(const Edge& edge) {
  if (edge.opener == none || edge.opener == 0) return edge.opener;
  if (!edge.is_carried() && edge.now.size() == edge.old.size()) return edge.opener;
  const auto apart = [&](const Bezier& curve) {
    return distance(curve.start(), edge.old[edge.opener].start());
  };
  const auto is_nearer = [&](const Bezier& a, const Bezier& b) { return apart(a) < apart(b); };
  return std::min_element(edge.now.begin(), edge.now.end(), is_nearer) - edge.now.begin();
}

// New curves that do not match the old ones share out their segments evenly. The closing line
// can stand for none of them.
std::vector<std::size_t> sources_of(const Edge& edge, std::size_t closing) {
  std::vector<std::size_t> sources;
  sources.reserve(edge.now.size());
  for (std::size_t i = 0; i < edge.now.size(); ++i)
    sources.push_back(edge.sources[i * edge.sources.size() / edge.now.size()]);
  if (edge.is_carried()) std::replace(sources.begin(), sources.end(), closing, closing - 1);
  return sources;
}

// The way to the drawing and back leaves noise in the last bits of a node that has not moved.
Point denoised(Point p, const Contour& contour, std::size_t source) {
  const Segment segment =
      drawn_segment(contour, std::min(source, count_drawn_segments(contour) - 1));
  const Point start = start_point(segment.curve), end = end_point(segment.curve);
  for (const Point node : {start, end})
    if (distance(p, node) <= noise * (magnitude(node) + distance(start, end))) return node;
  return p;
}

void rebuild_moved(const Figure& figure, const FigurePath& path, const Affine& back,
                   const std::vector<bool>& is_moved, Contour& contour, double sliver) {
  const std::size_t closing = contour.segments.size();
  std::vector<bool> touched(closing + 1);
  for (const std::size_t source : path.plan.absorbed) touched[source] = true;
  std::vector<ContourPart> parts;
  for (const EdgeId id : path.edges) {
    const Edge& edge = figure.edges[id];
    if (is_moved[id] || edge.bowl || edge.is_cut)
      for (const std::size_t source : edge.sources) touched[source] = true;
    const Curves curves = transformed(back, edge.now);
    const std::vector<std::size_t> sources = sources_of(edge, closing);
    if (edge.is_carried())
      for (const std::size_t source : sources) touched[source] = true;
    const std::size_t opener = opener_of(edge);
    for (std::size_t i = 0; i < curves.size(); ++i)
      parts.push_back({to_curve(curves[i]), sources[i], i == opener});
  }
  std::rotate(parts.begin(), ranges::find_if(parts, &ContourPart::opens), parts.end());
  std::vector<ContourPart> joined;
  for (ContourPart part : parts) {
    if (part.source == closing) continue;
    Bezier curve = to_bezier(part.curve);
    curve.p[0] = denoised(curve.start(), contour, part.source);
    curve.p[curve.degree] = denoised(curve.end(), contour, part.source);
    const Line gap{joined.empty() ? curve.start() : end_point(joined.back().curve), curve.start()};
    // A negligible line that was left out of the figure comes back.
    if (distance(gap.a, gap.b) > noise * (100 * sliver + magnitude(gap.a)) ||
        (gap.a != gap.b && !touched[part.source])) {
      const std::size_t source = std::min(joined.back().source + 1, closing - 1);
      touched[source] = true;
      joined.push_back({gap, source, false});
    } else {
      curve.p[0] = gap.a;
    }
    joined.push_back({to_curve(curve), part.source, part.opens});
  }
  rebuild_contour(joined, touched, contour, sliver);
}

}  // namespace

std::vector<Reshaped> contours_of(Figure figure, std::span<const Member> members,
                                  const std::vector<bool>& is_moved) {
  std::vector<Reshaped> all(members.size());
  double sliver = 0;
  for (FigurePath& path : figure.paths) {
    if (!path.is_drawn()) continue;
    const Member& member = members[path.member];
    auto& [contours, warnings] = all[path.member];
    if (contours.empty()) sliver = sliver_length(*member.outline);
    if (path.plan.lacks_guard) warnings = {std::string(strokes_not_kept)};
    Contour& contour = contours.emplace_back(member.outline->contours[path.contour]);
    if (ranges::any_of(path.edges, [&](EdgeId id) { return is_moved[id]; })) {
      rebuild_moved(figure, path, inverse(placement_of(member)).value_or(Affine()), is_moved,
                    contour, sliver);
      continue;
    }
    for (const EdgeId id : path.edges)
      if (const Edge& edge = figure.edges[id]; edge.planned != none)
        path.plan.factors[edge.planned] = edge.factor;
    rebuild_contour(path.plan, contour, sliver);
  }
  return all;
}

}  // namespace conify::joins
