#include "lambda/bowls.hpp"

#include <utility>

#include "lambda/convex_pieces.hpp"
#include "lambda/curve_list.hpp"
#include "lambda/whole_ellipse.hpp"
#include "outline/joints.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A run that turns less counts as straight, and one that turns more has its apex too far out.
constexpr double flat_turn = radians(1), widest_bowl = radians(170);
// A fillet that turns further would grow longer instead of squarer, so it is cut. No common angle
// lies near this one, since rounding would put twins on either side of it.
constexpr double widest_fillet = radians(139);
// Between two sides that are shorter than this share of it, a run is the form, and no corner of it.
constexpr double shortest_fillet_side = 0.31;
// A flat run up to this share of its neighbour's length is a wobble.
constexpr double longest_wobble = 0.2;
// A line up to this share of the curve beside it is a facet. Tools write those for short arcs.
constexpr double longest_facet = 0.09;
// A curve that bends this many times more than the next is a rounded corner, and no part of its
// bowl.
constexpr double corner_ratio = 19;
// How far a control point may lie outside its bowl's triangle, as a share of the height.
constexpr double triangle_slack = 0.01;
constexpr int deepest_halving = 8;

bool is_smooth(const ConvexPiece& before, const ConvexPiece& after) {
  return joins_smoothly(before.out, after.in);
}

bool goes_on(const ConvexPiece& before, const ConvexPiece& after) {
  return !after.is_apart && is_smooth(before, after);
}

double mean_bend(const ConvexPiece& piece) {
  return std::abs(piece.turn) / polygon_length(piece.curve);
}

// The curvature at an end may be anything where a handle is short, so the means must agree.
bool is_rounded_corner(const ConvexPiece& before, const ConvexPiece& after) {
  const double means = mean_bend(after) / mean_bend(before);
  if (before.turn == 0 || after.turn == 0 || std::max(means, 1 / means) < corner_ratio)
    return false;
  const double ends = std::abs(curvature(after.curve, 0) / curvature(before.curve, 1));
  return !((means > 1 ? ends : 1 / ends) < corner_ratio / 2);
}

int sign(double x) { return x > 0 ? 1 : x < 0 ? -1 : 0; }

// Pieces that join smoothly, and bend one way or not at all.
struct ConvexRun : Run {
  int side;  // the sign of the turn
  double turn, length;

  bool is_flat() const { return std::abs(turn) < flat_turn; }
};

std::vector<ConvexRun> runs_of(const std::vector<ConvexPiece>& pieces,
                               const std::vector<int>& sides) {
  const auto bends_on = [&](std::size_t before, std::size_t after) {
    return sides[before] == sides[after] && goes_on(pieces[before], pieces[after]);
  };
  std::vector<ConvexRun> bends;
  for (std::size_t first = 0; first < pieces.size(); first = bends.back().last) {
    ConvexRun& bend =
        bends.emplace_back(ConvexRun{run_from(first, pieces.size(), bends_on), sides[first], 0, 0});
    for (std::size_t i = first; i < bend.last; ++i) {
      bend.turn += pieces[i].turn;
      bend.length += rough_length({&pieces[i].curve, 1});
    }
  }
  return bends;
}

// Half way through the turn, which the kinks between the pieces add to.
Point middle_heading(std::span<const ConvexPiece> pieces, double turn) {
  const Point first = pieces.front().in;
  turn += angle_between(rotated(first, direction(turn)), pieces.back().out);
  return rotated(first, direction(turn / 2));
}

// Turns a loop so that it starts where a run does. Returns false if it is one run all round.
bool start_at_a_run(std::vector<ConvexPiece>& pieces, std::vector<int>& sides) {
  for (std::size_t i = 0, before = pieces.size() - 1; i < pieces.size(); before = i++) {
    if (sides[i] == sides[before] && goes_on(pieces[before], pieces[i])) continue;
    std::rotate(pieces.begin(), pieces.begin() + static_cast<std::ptrdiff_t>(i), pieces.end());
    std::rotate(sides.begin(), sides.begin() + static_cast<std::ptrdiff_t>(i), sides.end());
    return true;
  }
  return false;
}

// Classifies each piece, except that a negligible piece goes with the piece before it.
template <class Classify>
std::vector<int> classes_of(std::span<const ConvexPiece> pieces, bool cyclic, Classify classify) {
  int current = 0;
  for (const ConvexPiece& piece : pieces) {
    if (!piece.negligible) current = classify(piece);
    if (!piece.negligible && !cyclic) break;
  }
  std::vector<int> classes;
  classes.reserve(pieces.size());
  for (const ConvexPiece& piece : pieces) {
    if (!piece.negligible) current = classify(piece);
    classes.push_back(current);
  }
  return classes;
}

class Finder {
 public:
  Finder(ConvexPieces all, const BowlRules& rules)
      : pieces_(std::move(all.pieces)), cyclic_(all.cyclic), rules_(rules) {
    found_.pieces.reserve(pieces_.size() + 4);
  }

  Bowls per_segment() && {
    for (const ConvexPiece& piece : pieces_) add_alone(piece, 0);
    return std::move(found_);
  }

  Bowls per_bowl() && {
    for (std::size_t i = cyclic_ ? 0 : 1; rules_.fillets && i < pieces_.size(); ++i)
      pieces_[i].is_apart =
          is_rounded_corner(pieces_[(i > 0 ? i : pieces_.size()) - 1], pieces_[i]);
    sides_ =
        classes_of(pieces_, cyclic_, [](const ConvexPiece& piece) { return sign(piece.turn); });
    find_runs();
    if (absorb_wobbles()) find_runs();
    for (std::size_t i = 0; i < runs_.size(); ++i) add_run(i);
    return std::move(found_);
  }

 private:
  void find_runs() {
    round_ = cyclic_ && !start_at_a_run(pieces_, sides_);
    runs_ = runs_of(pieces_, sides_);
  }

  // The run that joins this one smoothly on the given side, if any.
  const ConvexRun* neighbour(std::size_t index, bool after) const {
    const std::size_t count = runs_.size();
    if (count == 1 || (!cyclic_ && index == (after ? count - 1 : 0))) return nullptr;
    const ConvexRun &run = runs_[index], &other = runs_[(index + (after ? 1 : count - 1)) % count];
    const bool smooth = after ? is_smooth(pieces_[run.last - 1], pieces_[other.first])
                              : is_smooth(pieces_[other.last - 1], pieces_[run.first]);
    return smooth ? &other : nullptr;
  }

  // Rounded coordinates leave wobbles: short runs that bend the wrong way by next to nothing. They
  // are no inflections to the eye, so they join the curve beside them.
  bool absorb_wobbles() {
    bool any = false;
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      const ConvexRun& run = runs_[i];
      if (run.side == 0) any = absorb_facet(i) || any;
      if (run.side == 0 || !run.is_flat()) continue;
      for (const ConvexRun* other : {neighbour(i, false), neighbour(i, true)}) {
        if (other == nullptr || other->is_flat() || run.length > longest_wobble * other->length)
          continue;
        for (std::size_t k = run.first; k < run.last; ++k) sides_[k] = other->side;
        any = true;
      }
    }
    return any;
  }

  // Unlike a line that is meant to be straight, a facet makes a kink with its curve, as chords do.
  bool absorb_facet(std::size_t index) {
    const ConvexRun &run = runs_[index], *before = neighbour(index, false),
                    *after = neighbour(index, true);
    const ConvexRun* longer =
        before == nullptr || (after != nullptr && after->length > before->length) ? after : before;
    if (longer == nullptr || run.length > longest_facet * longer->length ||
        (before != nullptr && after != nullptr && before->side != after->side))
      return false;
    const double kinks =
        angle_between(before != nullptr ? pieces_[before->last - 1].out : pieces_[run.first].in,
                      after != nullptr ? pieces_[after->first].in : pieces_[run.last - 1].out);
    constexpr double least_share = 0.15;  // of what the curve would turn on that way
    if (!(kinks / longer->turn > least_share * run.length / longer->length)) return false;
    for (std::size_t k = run.first; k < run.last; ++k) sides_[k] = longer->side;
    return true;
  }

  // A cap is one however short its sides are.
  bool is_fillet(std::size_t index) const {
    const ConvexRun &run = runs_[index], *before = neighbour(index, false),
                    *after = neighbour(index, true);
    const auto is_side = [&](const ConvexRun* side) {
      return side != nullptr && side->length > longest_facet * run.length &&
             (side->is_flat() ||
              std::abs(run.turn) * side->length > corner_ratio * std::abs(side->turn) * run.length);
    };
    return is_side(before) && is_side(after) &&
           (std::max(before->length, after->length) > shortest_fillet_side * run.length ||
            std::abs(std::abs(run.turn) - pi) < pi - widest_bowl);
  }

  void add_run(std::size_t index) {
    const ConvexRun& run = runs_[index];
    const std::span<const ConvexPiece> pieces(&pieces_[run.first], run.last - run.first);
    const bool fillet = rules_.fillets && is_fillet(index);
    if (run.is_flat() || (fillet && std::abs(run.turn) < widest_fillet)) {
      const std::size_t first = found_.pieces.size();
      found_.pieces.insert(found_.pieces.end(), pieces.begin(), pieces.end());
      if (run.side != 0) add_bowl(first, found_.pieces.size());
    } else if (fillet) {
      const Point middle = middle_heading(pieces, run.turn);
      add_quadrants(pieces, middle, perpendicular(middle));
    } else if (const auto own = round_ && rules_.placement
                                    ? ellipse_axes(pieces, *rules_.placement, rules_.across)
                                    : std::nullopt) {
      add_quadrants(pieces, own->across, own->up);
    } else {
      add_quadrants(pieces, rules_.across, rules_.up);
    }
  }

  // Cuts where the run heads along either axis, and makes a bowl of each part.
  void add_quadrants(std::span<const ConvexPiece> pieces, Point across, Point up) {
    std::vector<ConvexPiece>& out = found_.pieces;
    const std::size_t first = out.size();
    for (const ConvexPiece& piece : pieces) {
      if (piece.turn == 0) {
        out.push_back(piece);
        continue;
      }
      std::array<double, 8> cuts{};
      const Roots level = extremes(piece.curve, perpendicular(across)),
                  upright = extremes(piece.curve, perpendicular(up));
      std::merge(level.begin(), level.end(), upright.begin(), upright.end(), cuts.begin());
      cut_piece(piece, std::span(cuts).first(level.count + upright.count), out);
    }
    const std::span<ConvexPiece> parts = std::span(out).subspan(first);
    std::vector<int> quadrants = classes_of(parts, round_, [&](const ConvexPiece& piece) {
      const Point heading = piece.in + piece.out;
      return (cross(across, heading) > 0 ? 1 : 0) + (cross(up, heading) > 0 ? 2 : 0);
    });
    if (round_) start_at_a_run(out, quadrants);
    for (std::size_t start = 0, i = 1; i <= quadrants.size(); ++i)
      if (i == quadrants.size() || quadrants[i] != quadrants[start])
        add_bowl(first + std::exchange(start, i), first + i);
  }

  void add_alone(const ConvexPiece& piece, int depth) {
    if (std::abs(piece.turn) >= widest_bowl && piece.curve.degree == 3 && depth < deepest_halving) {
      std::vector<ConvexPiece> halves;
      cut_piece(piece, std::array{0.5}, halves);
      for (const ConvexPiece& half : halves) add_alone(half, depth + 1);
      return;
    }
    found_.pieces.push_back(piece);
    if (piece.turn != 0) add_bowl(found_.pieces.size() - 1, found_.pieces.size());
  }

  void add_bowl(std::size_t first, std::size_t last) {
    const std::vector<ConvexPiece>& pieces = found_.pieces;
    while (first < last && pieces[first].negligible) ++first;
    while (first < last && pieces[last - 1].negligible) --last;
    if (first == last) return;
    const ConvexPiece &head = pieces[first], &tail = pieces[last - 1];
    if (is_flat_bowl(std::span(pieces).subspan(first, last - first)) && !rules_.chords) return;
    const Point a = head.curve.start(), c = tail.curve.end();
    if (const auto bowl = bowl_over(pieces, first, last)) return found_.bowls.push_back(*bowl);
    // Kinks can take a shallow run out of its triangle; its parts between them are bowls.
    if (last - first == 1) {
      // A chord needs no triangle.
      if (rules_.chords) found_.bowls.push_back({first, last, a, a, c});
      return;
    }
    const std::size_t cut = sharpest_joint(first, last);
    add_bowl(first, cut);
    add_bowl(cut, last);
  }

  // Among the middle half of the joints, so that repeated cutting stays shallow.
  std::size_t sharpest_joint(std::size_t first, std::size_t last) const {
    const auto kink = [&](std::size_t i) {
      return std::abs(cross(found_.pieces[i - 1].out, found_.pieces[i].in));
    };
    const std::size_t margin = (last - first - 1) / 4;
    std::size_t sharpest = (first + last) / 2;
    for (std::size_t i = first + 1 + margin; i < last - margin; ++i)
      if (kink(i) > kink(sharpest)) sharpest = i;
    return sharpest;
  }

  std::vector<ConvexPiece> pieces_;
  bool cyclic_;
  BowlRules rules_;
  std::vector<int> sides_;
  std::vector<ConvexRun> runs_;
  bool round_ = false;  // a loop with no corner, straight segment or inflection
  Bowls found_;
};

}  // namespace

std::optional<Bowl> bowl_over(const std::vector<ConvexPiece>& pieces, std::size_t first,
                              std::size_t last) {
  const Bezier &head = pieces[first].curve, &tail = pieces[last - 1].curve;
  const auto b = apex(head.start(), start_tangent(head), tail.end(), end_tangent(tail));
  if (!b) return std::nullopt;
  const Bowl bowl{first, last, head.start(), *b, tail.end()};
  for (std::size_t i = first; i < last; ++i)
    for (const Point p : pieces[i].curve.points())
      if (!(std::abs(bowl.beta(p) - 0.5) <= 0.5 + triangle_slack)) return std::nullopt;
  return bowl;
}

bool is_flat_bowl(std::span<const ConvexPiece> pieces) {
  return dot(pieces.front().in, pieces.back().out) > std::cos(flat_turn);
}

Point shoulder_of(const Bowl& bowl, std::span<const ConvexPiece> pieces) {
  Point shoulder = bowl.a;
  const auto rise_to = [&](Point p) {
    if (bowl.beta(p) > bowl.beta(shoulder)) shoulder = p;
  };
  for (const ConvexPiece& piece : pieces) {
    rise_to(piece.curve.end());
    for (const double t : extremes(piece.curve, perpendicular(bowl.c - bowl.a)))
      rise_to(point_at(piece.curve, t));
  }
  return shoulder;
}

double own_lambda(const Bowl& bowl, std::span<const ConvexPiece> pieces) {
  if (pieces.size() == 1 && pieces[0].curve.degree == 2) return pieces[0].curve.w[1];
  const double rho = bowl.beta(shoulder_of(bowl, pieces));
  return rho / (1 - std::min(rho, largest_beta));
}

Bowls find_bowls(const Contour& contour, const BowlRules& rules) {
  ConvexPieces all = convex_pieces(contour);
  if (all.pieces.empty()) return {};
  Finder finder(std::move(all), rules);
  return rules.per_segment ? std::move(finder).per_segment() : std::move(finder).per_bowl();
}

}  // namespace CONIFY_NAMESPACE
