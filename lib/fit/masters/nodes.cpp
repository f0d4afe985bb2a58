#include "fit/masters/nodes.hpp"

#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

bool runs_through(const SegmentRows& rows, std::size_t before, std::size_t after) {
  const auto is_left_out = [&](const std::vector<Segment>& row) {
    return is_implied(row[before].curve, row[after].curve,
                      implied_noise(to_bezier(row[after].curve)));
  };
  const auto gives_way = [&](const std::vector<Segment>& row) {
    return row[after].yields || is_cut(row[before], row[after]);
  };
  return ranges::all_of(rows, gives_way) || ranges::all_of(rows, is_left_out);
}

}  // namespace

void start_at_a_node(SegmentRows& rows) {
  const std::size_t count = rows[0].size();
  std::size_t start = 0;
  while (start < count && runs_through(rows, (start + count - 1) % count, start)) ++start;
  for (std::vector<Segment>& row : rows)
    std::rotate(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(start), row.end());
}

std::vector<Run> runs_between_nodes(const SegmentRows& rows) {
  return runs(rows[0].size(), false, [&](std::size_t before, std::size_t after) {
    return runs_through(rows, before, after);
  });
}

}  // namespace CONIFY_NAMESPACE
