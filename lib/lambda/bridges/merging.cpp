// Each gap takes a stretch out of the bowl, and the root out of the stroke. What is left of the
// contours are links from crossing to crossing, and at each crossing one ends and one starts.
#include "lambda/bridges/merging.hpp"

#include <map>

#include "fit/simplify/slivers.hpp"
#include "lambda/curve_list.hpp"
#include "outline/contours.hpp"

namespace conify::bridges {
namespace {

// An end of a stretch that is taken out. Crossings are numbered, two for each bridge.
struct Stop {
  double along;
  std::size_t crossing;
  bool resumes;  // the contour is drawn again from here
};

// By contour, in their order on it.
std::map<std::size_t, std::vector<Stop>> stops_of(std::span<const Gap> gaps) {
  std::map<std::size_t, std::vector<Stop>> stops;
  for (std::size_t crossing = 0; crossing < 2 * gaps.size(); ++crossing) {
    const auto& both = gaps[crossing / 2].crossings;
    if (!both) continue;
    const auto& [position, on_bowl, on_side] = (*both)[crossing % 2];
    stops[on_bowl.contour].push_back({on_bowl.along, crossing, crossing % 2 == 1});
    stops[on_side.contour].push_back({on_side.along, crossing, crossing % 2 == 0});
  }
  for (auto& [contour, own] : stops)
    std::stable_sort(own.begin(), own.end(), [](Stop a, Stop b) { return a.along < b.along; });
  return stops;
}

struct Link {
  std::vector<Segment> segments;
  std::size_t end;  // its crossing
};

std::vector<Segment> segments_between(const Contour& contour, double from, double to) {
  const std::size_t count = contour.segments.size();
  if (to < from) to += static_cast<double>(count);
  std::vector<Segment> segments;
  for (auto i = static_cast<std::size_t>(from); static_cast<double>(i) < to; ++i) {
    Segment segment = contour.segments[i % count];
    const auto start = static_cast<double>(i);
    if (from > start || to < start + 1) {
      const Curves part =
          part_between(std::array{normalized(to_bezier(segment.curve))}, from - start, to - start);
      if (part.empty()) continue;
      segment.curve = to_curve(part[0]);
    }
    segments.push_back(segment);
  }
  return segments;
}

void pull_ends(std::vector<Segment>& segments, Point start, Point end) {
  if (segments.empty()) return;
  Segment &first = segments.front(), &last = segments.back();
  first.curve = to_curve(with_ends_at(to_bezier(first.curve), start, end_point(first.curve)));
  last.curve = to_curve(with_ends_at(to_bezier(last.curve), start_point(last.curve), end));
  first.continues = first.yields = false;
}

// By the crossing at which each starts.
std::map<std::size_t, Link> links_of(std::span<const Contour> contours, std::span<const Gap> gaps) {
  const auto position_of = [&](const Stop& stop) {
    return gaps[stop.crossing / 2].crossings.value()[stop.crossing % 2].position;
  };
  std::map<std::size_t, Link> links;
  for (const auto& [contour, stops] : stops_of(gaps)) {
    for (std::size_t i = 0; i < stops.size(); ++i) {
      const Stop &from = stops[i], &to = stops[(i + 1) % stops.size()];
      if (!from.resumes) continue;
      Link& link = links[from.crossing];
      link = {segments_between(contours[contour], from.along, to.along), to.crossing};
      pull_ends(link.segments, position_of(from), position_of(to));
    }
  }
  return links;
}

}  // namespace

Loops loops_of(std::span<const Contour> contours, std::span<const Gap> gaps) {
  std::vector<bool> is_whole(contours.size(), true);
  for (const Gap& gap : gaps) {
    is_whole[gap.stroke] = false;
    if (gap.crossings) is_whole[(*gap.crossings)[0].on_bowl.contour] = false;
  }
  Loops loops;
  for (std::size_t c = 0; c < contours.size(); ++c)
    if (is_whole[c]) loops.push_back(contours[c].segments);
  for (std::map<std::size_t, Link> links = links_of(contours, gaps); !links.empty();) {
    std::vector<Segment>& loop = loops.emplace_back();
    for (auto link = links.extract(links.begin()); link; link = links.extract(link.mapped().end))
      loop.insert(loop.end(), link.mapped().segments.begin(), link.mapped().segments.end());
  }
  std::erase_if(loops, [](const std::vector<Segment>& loop) { return loop.empty(); });
  return loops;
}

std::optional<std::size_t> tangled_gap(std::span<const Gap> gaps) {
  for (const auto& [contour, stops] : stops_of(gaps)) {
    for (std::size_t i = 0; i < stops.size(); ++i) {
      const Stop &from = stops[i], &to = stops[(i + 1) % stops.size()];
      if (!from.resumes && (!to.resumes || to.crossing != (from.crossing ^ 1U)))
        return from.crossing / 2;
    }
  }
  return std::nullopt;
}

std::vector<Contour> merged(Loops loops, std::span<const Gap> gaps, const Unmerged& parts,
                            const Rings& rings, std::span<const Bridge> bridges, double sliver) {
  const auto is_earlier = [](const Segment& a, const Segment& b) { return a.origin < b.origin; };
  for (std::vector<Segment>& loop : loops)
    std::rotate(loop.begin(), std::min_element(loop.begin(), loop.end(), is_earlier), loop.end());
  std::stable_sort(loops.begin(), loops.end(),
                   [&](const auto& a, const auto& b) { return is_earlier(a[0], b[0]); });
  std::vector<Contour> result;
  for (std::vector<Segment>& loop : loops) {
    std::vector<bool> is_cut(loop.size());
    for (std::size_t i = 1; i < loop.size(); ++i) {
      const SegmentRole &before = parts.role_of(loop[i - 1]), &after = parts.role_of(loop[i]);
      is_cut[i] = ranges::any_of(gaps, [&](const Gap& gap) {
        return gap.crossings && ranges::any_of(*gap.crossings, [&](const Crossing& crossing) {
                 return crossing.position == start_point(loop[i].curve);
               });
      });
      // An old corner that has come to lie inside the bowl is no node of it.
      if (before.kind != after.kind && before.run == after.run && !holds<Line>(loop[i].curve))
        loop[i].yields = true;
    }
    for (Segment& segment : loop) {
      const SegmentRole& role = parts.role_of(segment);
      const bool is_drawn = role.kind == SegmentRole::Kind::drawn;
      segment.origin =
          rings.segments[is_drawn ? segment.origin - 1 : bridges[role.bridge].from].origin;
    }
    Contour& contour =
        result.emplace_back(Contour{start_point(loop[0].curve), std::move(loop), true});
    simplify::mark_slivers(contour, is_cut, sliver);
    drop_closing_line(contour);
  }
  return result;
}

}  // namespace conify::bridges
