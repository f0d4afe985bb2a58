// A path as a value: booleans, queries, strokes and edits that keep the exact curves.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "conify/passes.hpp"
#include "conify/regions.hpp"

namespace CONIFY_NAMESPACE {

struct PathState;

// It is immutable, cheap to copy, and safe to share between threads.
//
// Its segments are counted from 0 as in path data, with each move and each close. Where a tolerance
// is not given, it is 0.02% of the longer side of the path, or of the smallest operand.
class CONIFY_API Path {
 public:
  using Within = std::optional<double>;

  enum class Operation { unite, subtract, intersect, exclude };

  // The segment that another one came from. The operand is 0 for the path itself.
  struct Origin {
    std::size_t operand, segment;
    bool operator==(const Origin&) const = default;
  };

  struct Place {
    Point point{};
    Point tangent{};       // a unit vector
    double curvature = 0;  // positive where it turns from +x toward +y; infinite at a cusp
    std::size_t segment = 0;
    double t = 0;
  };

  struct Intersection {
    Place own, other;
  };

  // A run of curves that lambda reshapes as one, inside the triangle of its ends and its apex.
  struct Bowl {
    Point start, end, apex;
    Point shoulder;  // its point that is farthest from the chord
    double lambda;
  };

  // Indices of nodes or of bowls. Without a list, all are meant.
  using Choice = std::optional<std::vector<std::size_t>>;

  // As the pass round-corners. At most one of the three styles may be given.
  struct Rounding {
    double radius = 0;
    Choice nodes{};  // a node has the index of the segment that ends there
    std::optional<double> smoothing{}, lambda{}, superellipse{};
  };

  Path();
  static Result<Path> parse(std::string_view data, FillRule rule = FillRule::nonzero);
  static Result<Path> from(std::vector<Contour> contours, FillRule rule = FillRule::nonzero);

  const std::vector<Contour>& contours() const;
  FillRule fill_rule() const;
  // One for each segment. Those of a path that is no result are their own.
  const std::vector<Origin>& origins() const;

  // The results are regions: outer contours have a positive area, and holes a negative one.
  // Subtract takes all others from the first, and exclude keeps what an odd number of them fill.
  static Result<Path> combine(Operation operation, std::span<const Path> operands,
                              Within tolerance = {});
  Result<Path> unite(const Path& other, Within tolerance = {}) const;
  Result<Path> subtract(const Path& other, Within tolerance = {}) const;
  Result<Path> intersect(const Path& other, Within tolerance = {}) const;
  Result<Path> exclude(const Path& other, Within tolerance = {}) const;
  // The parts of its curves that lie in the other's fill, or on the border of that.
  Result<Path> clip(const Path& other, Within tolerance = {}) const;

  // By its fill rule. A point on the border may count as either, and one that is not finite is
  // outside.
  bool contains(Point point) const;
  Box bounds() const;
  // The sum of its contours' signed areas. For a region, that is what it fills.
  double area() const;
  double length() const;
  // These two fail on a path of no length.
  Result<Place> at(double distance) const;
  Result<Place> nearest(Point point) const;
  // In order along it. Where the two run together, there is one at each end of that.
  Result<std::vector<Intersection>> intersections(const Path& other, Within tolerance = {}) const;

  // What comes before the place, and what comes after. Only its segment and t count.
  Result<std::pair<Path, Path>> split(const Place& place) const;
  Result<Path> transform(const Affine& map) const;
  Path reverse() const;

  Result<Path> stroke(const Stroke& stroke, Within tolerance = {}) const;
  // Closed contours grow as a region. An open one moves to the side that is outside a positive
  // contour.
  Result<Path> offset(const Offset& by, Within tolerance = {}) const;
  Result<Path> simplify(Within tolerance = {}) const;
  Result<Path> round_corners(const Rounding& rounding, Within tolerance = {}) const;
  // Only lines and curves of these kinds, as in Pass::accepts.
  Result<Path> fit(unsigned kinds, Within tolerance = {}) const;

  std::vector<Bowl> bowls() const;
  Result<Path> with_lambda(double lambda, const Choice& bowls = {}) const;
  Result<Path> scale_lambda(double factor, const Choice& bowls = {}) const;

  // Path data with these kinds, as far as SVG has them. Without a tolerance, numbers keep all their
  // digits. With one, they are as short as it allows.
  Result<std::string> to_string(unsigned kinds = kinds::all, Within tolerance = {}) const;

 private:
  friend struct PathState;
  explicit Path(std::shared_ptr<const PathState> state) : state_(std::move(state)) {}

  std::shared_ptr<const PathState> state_;
};

}  // namespace CONIFY_NAMESPACE
