#include "regions/dashes.hpp"

#include <numeric>

#include "conify/result.hpp"
#include "fit/curve_fit.hpp"
#include "geometry/ruler.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace conify::regions {
namespace {

Dash dash_between(std::span<const Bezier> curves, const Station& from, const Station& to) {
  const auto [before, after] = split(curves[from.curve], from.t);
  Dash dash{{}, before.end(), unit(from.t < 0.5 ? start_tangent(after) : end_tangent(before))};
  for (std::size_t i = from.curve; i <= to.curve && from.distance < to.distance; ++i) {
    const double low = i == from.curve ? from.t : 0, high = i == to.curve ? to.t : 1;
    if (!(low < high)) continue;
    const Bezier part = part_between(curves[i], low, high);
    if (polygon_length(part) > 1e-12 * magnitude(part)) dash.curves.push_back(part);
  }
  return dash;
}

}  // namespace

std::vector<Dash> dashes_of(const Dash& path, std::vector<double> lengths, double offset,
                            double limit, std::size_t& left) {
  if (lengths.size() % 2 != 0) {
    const std::vector<double> once = lengths;
    lengths.insert(lengths.end(), once.begin(), once.end());
  }
  const double period = std::accumulate(lengths.begin(), lengths.end(), 0.0);
  const Ruler ruler(path.curves, limit / 2);
  const double total = ruler.length();
  std::vector<Dash> dashes;
  bool covers_start = false, covers_end = false;
  // No dash starts at the very end, also where rounding has made the path a little longer.
  const double last_start = total * (1 - 1e-9);
  const double phase = std::fmod(offset, period);
  double next = phase < 0 ? -period - phase : -phase;
  for (std::size_t k = 0; next < last_start || next <= 0; k = (k + 2) % lengths.size()) {
    const double from = next, to = from + lengths[k];
    next = to + lengths[k + 1];
    if (left-- == 0)
      throw Error(Code::past_limit,
                  fmt::format("its stroke is past the limit of {} dashes", limits::dashes));
    if (from < 0 && to <= 0) continue;
    if (path.curves.empty() || (from <= 0 && to >= total)) return {path};
    dashes.push_back(dash_between(path.curves, ruler.at(std::max(from, 0.0), true),
                                  ruler.at(std::min(to, total), false)));
    covers_start = covers_start || (from <= 0 && to > 0);
    covers_end = to >= total;
  }
  // On a closed path the last dash runs on into the first.
  if (path.is_closed && covers_start && covers_end) {
    std::vector<Bezier>& last = dashes.back().curves;
    last.insert(last.end(), dashes[0].curves.begin(), dashes[0].curves.end());
    dashes.erase(dashes.begin());
  }
  return dashes;
}

}  // namespace conify::regions
