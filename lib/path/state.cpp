#include "path/state.hpp"

#include "outline/contours.hpp"
#include "outline/origins.hpp"
#include "outline/tolerance.hpp"
#include "outline/validation.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "svg/path/reader.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Beyond this, products of coordinates and weights would overflow, and give NaN.
void require_in_range(const Curve& curve) {
  for_each_bezier(curve, [](const Bezier& bezier) {
    const Box hull = hull_of(bezier);
    const auto [lightest, heaviest] = std::minmax_element(bezier.w.begin(), bezier.w.end());
    if (!(std::max({magnitude(hull.min), magnitude(hull.max), *heaviest}) <= limits::coordinate) ||
        (bezier.degree == 3 && *lightest * limits::coordinate < 1))
      throw Error(
          Code::past_limit,
          fmt::format("a coordinate or a weight is past the limit of {:g}", limits::coordinate));
  });
}

void require_sound(std::vector<Contour>& contours) {
  Outline outline{.contours = std::move(contours)};
  require_well_formed(outline);
  contours = std::move(outline.contours);
  for (Contour& contour : contours) {
    require_in_range(Line{contour.start, contour.start});
    for (Segment& segment : contour.segments) {
      require_in_range(segment.curve);
      // Its own parameter would run unevenly along the chord.
      if (const auto* conic = std::get_if<Conic>(&segment.curve);
          conic != nullptr && conic->lambda == 0)
        segment.curve = Line{conic->a, conic->c};
    }
  }
}

void add_origins(const Contour& contour, std::span<const Path> operands, const OriginTable& table,
                 std::vector<Path::Origin>& out) {
  // A move, and a close that draws nothing, come from the contour that the first segment does.
  const Path::Origin first =
      table[contour.segments.empty() ? contour.closing_origin : contour.segments[0].origin];
  const PathState& source = PathState::of(operands[first.operand]);
  const std::size_t index = source.contour_at(first.segment);
  out.push_back({first.operand, source.moves[index]});
  for (const Segment& segment : contour.segments) out.push_back(table[segment.origin]);
  if (contour.closed)
    out.push_back(contour.closing_origin != 0
                      ? table[contour.closing_origin]
                      : Path::Origin{first.operand, source.moves[index + 1] - std::size_t{1}});
}

}  // namespace

std::size_t PathState::contour_at(std::size_t segment) const {
  return std::upper_bound(moves.begin(), moves.end(), segment) - moves.begin() - 1;
}

Curve PathState::curve_at(std::size_t segment) const {
  const std::size_t c = contour_at(segment), own = segment - moves[c];
  const Contour& contour = contours[c];
  if (own == 0) return Line{contour.start, contour.start};
  return own <= contour.segments.size() ? contour.segments[own - 1].curve
                                        : Line{end_point(contour), contour.start};
}

Path PathState::result(std::vector<Contour> contours, FillRule rule,
                       std::span<const Path> operands) {
  require_sound(contours);
  auto state = std::make_shared<PathState>();
  const OriginTable table(operands);
  state->origins.reserve(count_segments(contours) + 2 * contours.size());
  state->moves.reserve(contours.size() + 1);
  state->moves.push_back(0);
  for (Contour& contour : contours) {
    if (!operands.empty()) add_origins(contour, operands, table, state->origins);
    const std::uint32_t move = state->moves.back();
    state->moves.push_back(number_segments({&contour, 1}, move + 1) - 1);
    if (!contour.closed) contour.closing_origin = move + 1;
  }
  for (std::size_t i = state->origins.size(); i < state->moves.back(); ++i)
    state->origins.push_back({0, i});
  state->contours = std::move(contours);
  state->rule = rule;
  return Path(std::move(state));
}

Path PathState::result(std::vector<Contour> contours, const Path& operand) {
  take_nearest_origins(operand.contours(), contours);
  return result(std::move(contours), operand.fill_rule(), {&operand, 1});
}

OriginTable::OriginTable(std::span<const Path> operands)
    : operands_(operands), bases_(operands.size()) {
  for (std::size_t i = 1; i < operands.size(); ++i)
    bases_[i] = bases_[i - 1] + PathState::of(operands[i - 1]).moves.back();
}

Path::Origin OriginTable::operator[](std::uint32_t origin) const {
  const std::uint32_t index = std::max(origin, 1U) - 1;
  const std::size_t operand =
      std::upper_bound(bases_.begin(), bases_.end(), index) - bases_.begin() - 1;
  return {operand, index - bases_[operand]};
}

Curve OriginTable::curve_of(std::uint32_t origin) const {
  const auto [operand, segment] = (*this)[origin];
  return PathState::of(operands_[operand]).curve_at(segment);
}

double tolerance_for(std::span<const Path> operands, Path::Within given) {
  if (given) return resolve(Tolerance{*given}, 0, 0);
  // A speck beside a large operand must not ask for more digits than doubles have.
  constexpr double least_share_of_reach = 1e-8;
  double smallest = infinity, reach = 0;
  for (const Path& operand : operands) {
    for (const Contour& contour : operand.contours())
      reach = std::max(reach, magnitude(contour.start));
    const Box box = operand.bounds();
    if (!(longer_side(box) > 0)) continue;
    smallest = std::min(smallest, longer_side(box));
    reach = std::max({reach, magnitude(box.min), magnitude(box.max)});
  }
  return std::max(resolve({}, default_drawing_percent, smallest < infinity ? smallest : 0),
                  least_share_of_reach * reach);
}

void require_between(std::string_view name, double value, double least, double most) {
  if (!(value >= least && value <= most))
    throw Error(Code::invalid_argument,
                fmt::format("{} must be from {} to {}, not {}", name, least, most, value));
}

Path::Path() : Path(PathState::result({}, FillRule::nonzero, {})) {}

Result<Path> Path::parse(std::string_view data, FillRule rule) {
  return attempt([&] { return PathState::result(read_whole_path(data), rule, {}); });
}

Result<Path> Path::from(std::vector<Contour> contours, FillRule rule) {
  return attempt([&] { return PathState::result(std::move(contours), rule, {}); });
}

const std::vector<Contour>& Path::contours() const { return state_->contours; }
FillRule Path::fill_rule() const { return state_->rule; }
const std::vector<Path::Origin>& Path::origins() const { return state_->origins; }

}  // namespace CONIFY_NAMESPACE
