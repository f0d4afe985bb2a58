#include "svg/path/printed_seams.hpp"

#include "fit/outlines.hpp"
#include "outline/contours.hpp"
#include "svg/path/reader.hpp"
#include "svg/path/rounding.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A share of the limit. A seam that stays is printed with its own digits, down to these.
constexpr double finest_digit = 1e-5;

int most_decimals(std::string_view data) {
  std::size_t most = 0;
  for (std::size_t at = data.find('.'); at != std::string_view::npos; at = data.find('.', at + 1))
    most = std::max(most,
                    std::min(data.find_first_not_of("0123456789", at + 1), data.size()) - at - 1);
  return static_cast<int>(most);
}

// Every number becomes the double that is nearest to its decimal. A node takes its pin, if it has
// one.
Contour with_decimals(Contour contour, int decimals, const Pins& pins) {
  const double scale = std::pow(10.0, decimals);
  const auto number = [&](double x) { return std::round(x * scale) / scale; };
  const auto point = [&](Point p) {
    const Pin pin = pins.at(p);
    return Point{pin.x.value_or(number(p.x)), pin.y.value_or(number(p.y))};
  };
  contour.start = point(contour.start);
  for (Segment& segment : contour.segments) {
    if (auto* arc = std::get_if<Arc>(&segment.curve)) {
      *arc = {point(arc->from),
              point(arc->to),
              {number(std::abs(arc->radii.x)), number(std::abs(arc->radii.y))},
              number(std::fmod(arc->rotation, 360)),
              arc->large,
              arc->sweep};
      continue;
    }
    Bezier curve = to_bezier(segment.curve);
    for (int i = 0; i <= curve.degree; ++i) curve.p[i] = point(curve.p[i]);
    segment.curve = to_curve(curve);
  }
  return contour;
}

int most_decimals(const Pins& pins) {
  int most = 0;
  for (const Pins::Entry& entry : pins.entries())
    for (const auto& value : {entry.pin.x, entry.pin.y})
      if (value) most = std::max(most, decimal_of(*value).decimals);
  return most;
}

// Nothing if SVG cannot spell it, or if its digits do not hold it.
std::optional<seams::PrintedSeam> verbatim(const seams::Seam& seam) {
  constexpr double largest_radius = 1e9;  // in limits; its digits have to fit a whole number
  const auto is_spelled = [&](const Segment& segment) {
    const auto* arc = std::get_if<Arc>(&segment.curve);
    return arc != nullptr ? magnitude(arc->radii) < largest_radius * seam.limit
                          : is_fitted(segment.curve, Degree::cubic);
  };
  if (!ranges::all_of(seam.contour.segments, is_spelled)) return std::nullopt;
  const int decimals =
      std::max(most_decimals(seam.pins),
               static_cast<int>(std::ceil(-std::log10(finest_digit * seam.limit))));
  seams::PrintedSeam printed{with_decimals(seam.contour, decimals, seam.pins), decimals};
  printed.error =
      seam.mismatch + separation(beziers_of({&seam.contour, 1}), beziers_of({&printed.contour, 1}));
  return printed.error <= seam.limit ? std::optional(printed) : std::nullopt;
}

seams::PrintedSeam printed(const seams::Seam& seam, const LastFit& last_fit,
                           const std::function<WrittenPath(const seams::Seam&)>& write) {
  const bool may_be_kept = !last_fit || is_fitted({&seam.contour, 1}, last_fit);
  if (auto kept =
          may_be_kept && seam.freedom == seams::Freedom::fixed ? verbatim(seam) : std::nullopt)
    return std::move(*kept);
  const WrittenPath path = write(seam);
  if (auto kept = !path.refitted && seam.freedom == seams::Freedom::may_stay ? verbatim(seam)
                                                                             : std::nullopt)
    return std::move(*kept);
  const int decimals = most_decimals(path.data);
  return {with_decimals(read_path(path.data).contours.at(0), decimals, {}), decimals,
          seam.mismatch + path.error, path.refitted};
}

}  // namespace

void print_seams(const seams::Constraints& constraints, const LastFit& last_fit,
                 const std::function<WrittenPath(const seams::Seam&)>& write) {
  constraints.for_each_seam([&](seams::Seam& seam) {
    const std::scoped_lock lock(seam.mutex);
    if (!seam.printed) seam.printed = printed(seam, last_fit, write);
  });
}

WrittenPath write_seam(const seams::Seam& seam, const LastFit& last_fit) {
  const VisibleDetail& detail = seam.detail;
  const Outline outline{.contours = {seam.contour},
                        .tolerance = seam.limit - seam.mismatch,
                        .shown = {.stroke_width = std::max(2 * detail.half_width, hairline),
                                  .tangents = detail.sharp_caps || detail.sharp_joins,
                                  .nodes = detail.keeps_nodes,
                                  .markers = detail.oriented}};
  return write_path(outline, last_fit, {seam.pins});
}

int decimals_of(const seams::Constraints& constraints) {
  int most = most_decimals(constraints.pins);
  constraints.for_each_seam(
      [&](const seams::Seam& seam) { most = std::max(most, seam.printed.value().decimals); });
  return most;
}

}  // namespace CONIFY_NAMESPACE
