#include "fit/simplify/slivers.hpp"

#include <utility>

#include "fit/simplify/spline_fit.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "outline/validation.hpp"

namespace conify::simplify {
namespace {

std::optional<Fitted> as_quadratics(const Chain& chain) {
  constexpr int most_tried = 24;
  const ChainTarget target(chain, chain.nodes().front(), chain.nodes().back());
  for (int count = target.least_count(); count <= most_tried; ++count)
    if (auto fitted = target.quadratics(count)) return fitted;
  return std::nullopt;
}

// One cubic, or else halves, which are cut by length and so never beside an end.
std::optional<Fitted> as_cubics(const Chain& chain, std::size_t first, std::size_t last) {
  const std::vector<Node>& nodes = chain.nodes();
  if (auto whole = one_cubic(chain, nodes[first], nodes[last])) return whole;
  if (last - first < 2) return std::nullopt;
  const auto length_to = [&](std::size_t node) { return chain.marks()[nodes[node].mark].length; };
  const double middle = (length_to(first) + length_to(last)) / 2;
  std::size_t cut = first + 1;
  while (cut + 1 < last && length_to(cut) + length_to(cut + 1) < 2 * middle) ++cut;
  auto before = as_cubics(chain, first, cut);
  const auto after = before ? as_cubics(chain, cut, last) : std::nullopt;
  if (!before || !after) return std::nullopt;
  before->curves.insert(before->curves.end(), after->curves.begin(), after->curves.end());
  before->error = std::max(before->error, after->error);
  return before;
}

std::optional<Fitted> fit_together(std::span<const Segment> segments, Degree degree, double limit) {
  const Contour part{start_point(segments.front().curve), {segments.begin(), segments.end()}};
  // As for a sharp stroke of no width: the end tangents stay, and no joint is forced.
  const GroupedContour grouped = group_segments(part, {.stroked = true, .sharp_caps = true}, limit);
  if (grouped.groups.empty()) return std::nullopt;
  const Chain chain(grouped, 0, grouped.groups.size(), degree == Degree::cubic);
  auto fitted = degree == Degree::cubic ? as_cubics(chain, 0, chain.nodes().size() - 1)
                                        : as_quadratics(chain);
  if (fitted) fitted->error = std::min(fitted->error + (limit - chain.limit()), limit);
  return fitted;
}

}  // namespace

void mark_slivers(Contour& contour, const std::vector<bool>& is_cut, double shortest) {
  std::vector<Segment>& all = contour.segments;
  const auto is_curve = [&](std::size_t i) {
    return !holds<Line>(all[i].curve) && !holds<Arc>(all[i].curve);
  };
  const auto may_yield = [&](std::size_t joint) {
    return joint > 0 && joint < all.size() && is_curve(joint - 1) && is_curve(joint) &&
           joint_between(all[joint - 1], all[joint]) != Joint::corner;
  };
  const auto cut_at = [&](std::size_t joint) {
    return joint > 0 && joint < all.size() && is_cut[joint];
  };
  const auto chord = [&](std::size_t i) {
    return distance(start_point(all[i].curve), end_point(all[i].curve));
  };
  // A small form has small pieces, and those are no slivers.
  constexpr double share_of_neighbour = 0.7;
  const auto is_sliver = [&](std::size_t i) {
    if (!(cut_at(i) || cut_at(i + 1)) || !is_curve(i) || chord(i) >= shortest) return false;
    return (cut_at(i) && chord(i) < share_of_neighbour * chord(i - 1)) ||
           (cut_at(i + 1) && chord(i) < share_of_neighbour * chord(i + 1));
  };
  for (std::size_t first = 0; first < all.size(); ++first) {
    if (!is_sliver(first)) continue;
    const Run run = run_from(first, all.size(), [&](std::size_t /*before*/, std::size_t after) {
      return is_sliver(after);
    });
    // One of the joints stays. A kink at an extreme has a cut on both sides, and stays itself.
    std::size_t kept =
        cut_at(run.first) ? (cut_at(run.last) ? run.first + run.size() / 2 : run.first) : run.last;
    for (std::size_t joint = run.first; joint <= run.last; ++joint)
      if (!may_yield(joint)) kept = joint;
    for (std::size_t joint = run.first; joint <= run.last; ++joint)
      if (joint != kept && may_yield(joint)) all[joint].yields = true;
    first = run.last;
  }
  // A segment that is short itself is better not cut at all.
  for (std::size_t joint = 1; joint < all.size(); ++joint)
    if (is_cut[joint] && !all[joint - 1].yields && chord(joint - 1) + chord(joint) < shortest &&
        !(joint + 1 < all.size() && all[joint + 1].yields) && may_yield(joint))
      all[joint].yields = true;
}

double absorb_slivers(Outline& outline, Degree degree, double limit) {
  if (!has_yielding_joint(outline)) return 0;
  const double reach = magnitude(outline), noise = noise_at(reach);
  require_precision(reach, limit);
  double error = 0;
  for (Contour& contour : outline.contours) {
    const std::vector<Segment> all = std::exchange(contour.segments, {});
    contour.segments.reserve(all.size() + 4);
    for (std::size_t first = 0; first < all.size();) {
      const Run run = run_from(first, all.size(), [&](std::size_t /*before*/, std::size_t after) {
        return all[after].yields;
      });
      const auto group = std::span(all).subspan(first, run.size());
      if (const auto fitted =
              run.size() > 1 ? fit_together(group, degree, limit - noise) : std::nullopt) {
        for (const Curve& curve : fitted->curves) contour.segments.push_back({curve});
        error = std::max(error, fitted->error + noise);
      } else {
        for (const Segment& segment : group)
          contour.segments.push_back({segment.curve, segment.continues, false, segment.origin});
      }
      first = run.last;
    }
  }
  return error;
}

}  // namespace conify::simplify
