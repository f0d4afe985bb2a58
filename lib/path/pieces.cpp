// Taking parts of a path: at a place, or where it lies in another.
#include "outline/contours.hpp"
#include "path/arcs.hpp"
#include "regions/contacts.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// On a contour: the index of a drawn segment, and its parameter. In a closed one they wrap around.
struct Position {
  std::size_t segment;
  double t;

  bool operator<(const Position& other) const {
    return std::pair(segment, t) < std::pair(other.segment, other.t);
  }
};

Point node_or_point(const Curve& curve, double t) {
  return t == 1 ? end_point(curve) : t == 0 ? start_point(curve) : point_at(curve, t);
}

// An open contour. It has no segment if the two are one place.
Contour piece_of(const Contour& contour, Position from, Position to) {
  Contour piece{node_or_point(drawn_segment(contour, from.segment).curve, from.t)};
  for (std::size_t i = from.segment; i <= to.segment; ++i) {
    const double low = i == from.segment ? from.t : 0, high = i == to.segment ? to.t : 1;
    if (!(low < high)) continue;
    Segment segment = drawn_segment(contour, i);
    if (low > 0 || high < 1)
      segment.curve = with_ends(part_between(segment.curve, low, high), end_point(piece),
                                node_or_point(segment.curve, high));
    segment.continues = segment.continues && !piece.segments.empty();
    piece.segments.push_back(segment);
  }
  return piece;
}

// A border between a stretch that is kept and one that is not.
struct Gate {
  Position position;
  bool opens;
};

void add_clipped(const Contour& contour, std::uint32_t first_origin,
                 std::span<const regions::Contact> contacts, const Path& window, double limit,
                 std::vector<Contour>& out) {
  const std::size_t count = count_drawn_segments(contour);
  std::vector<Gate> gates;
  gates.reserve(contacts.size() + 1);
  for (const regions::Contact& contact : contacts)
    gates.push_back({{contact.own.origin - first_origin, contact.own.t}, contact.leads_inside});
  ranges::heap_sort(gates, [](const Gate& a, const Gate& b) { return a.position < b.position; });
  const bool is_loop = contour.closed && !gates.empty();
  const bool starts_inside = is_loop ? gates.back().opens : window.contains(contour.start);
  if (!is_loop && !gates.empty()) gates.back().opens = window.contains(end_point(contour));

  std::vector<Position> changes;
  if (starts_inside && !is_loop) changes.push_back({0, 0});
  bool is_inside = starts_inside;
  for (const Gate& gate : gates)
    if (std::exchange(is_inside, gate.opens) != gate.opens) changes.push_back(gate.position);
  if (starts_inside && changes.size() == (is_loop ? 0 : 1)) return out.push_back(contour);
  if (is_inside && !is_loop) changes.push_back({count - 1, 1});
  if (is_inside && is_loop) {
    changes.push_back({changes[0].segment + count, changes[0].t});
    changes.erase(changes.begin());
  }
  for (std::size_t i = 0; i < changes.size(); i += 2) {
    Contour piece = piece_of(contour, changes[i], changes[i + 1]);
    // A mere touch leaves a speck.
    if (longer_side(bounds({&piece, 1})) > limit) out.push_back(std::move(piece));
  }
}

}  // namespace

Result<Path> Path::clip(const Path& other, Within tolerance) const {
  return attempt([&] {
    const double limit = tolerance_for(std::array{*this, other}, tolerance);
    const auto contacts = regions::contacts_of(contours(), other.contours(),
                                               regions::winding_of(other.fill_rule()), limit);
    std::vector<Contour> pieces;
    for (std::size_t c = 0; c < contacts.size(); ++c)
      add_clipped(contours()[c], state_->moves[c] + 2, contacts[c], other, limit, pieces);
    return PathState::result(std::move(pieces), *this);
  });
}

Result<std::pair<Path, Path>> Path::split(const Place& place) const {
  return attempt([&] {
    if (place.segment >= origins().size())
      throw Error(Code::invalid_argument, fmt::format("there is no segment {}; the path has {}",
                                                      place.segment, origins().size()));
    require_between("t", place.t, 0, 1);
    const std::size_t c = state_->contour_at(place.segment), own = place.segment - state_->moves[c];
    const Contour& contour = contours()[c];
    const std::size_t count = count_drawn_segments(contour);
    const auto next = contours().begin() + static_cast<std::ptrdiff_t>(c);
    std::vector<Contour> before(contours().begin(), next),
        after(next + (count > 0 ? 1 : 0), contours().end());
    if (count > 0) {
      const Position end{count - 1, 1},
          cut = own == 0 ? Position{0, 0} : std::min(Position{own - 1, place.t}, end);
      if (Contour piece = piece_of(contour, {0, 0}, cut); !piece.segments.empty())
        before.push_back(std::move(piece));
      if (Contour piece = piece_of(contour, cut, end); !piece.segments.empty())
        after.insert(after.begin(), std::move(piece));
    }
    return std::pair(PathState::result(std::move(before), *this),
                     PathState::result(std::move(after), *this));
  });
}

}  // namespace CONIFY_NAMESPACE
