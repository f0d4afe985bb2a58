// What a Path holds. The operations in this folder only join up those of regions, lambda, corners
// and fits: each checks its arguments, works on numbered contours, and hands them to result().
#pragma once

#include "conify/path.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/ruler.hpp"
#include "regions/polygons.hpp"
#include "support/attempt.hpp"
#include "support/lazy.hpp"

namespace CONIFY_NAMESPACE {

// For hit tests and nearest points.
struct CurveIndex {
  explicit CurveIndex(const std::vector<Contour>& contours);

  std::vector<regions::SourceCurve> curves;
  BoxTree tree;
};

// For lengths. It lacks the lines that would close open contours.
struct DrawnCurves {
  explicit DrawnCurves(const std::vector<Contour>& contours);

  std::vector<regions::SourceCurve> sources;
  std::vector<Bezier> curves;
  Ruler ruler;
};

struct PathState {
  // A segment's `origin` is its index plus 1. The line that would close an open contour has that
  // of the move.
  std::vector<Contour> contours;
  FillRule rule = FillRule::nonzero;
  std::vector<std::uint32_t> moves;  // the index of each contour's move, and then the count of all
  std::vector<Path::Origin> origins;
  Lazy<CurveIndex> index;
  Lazy<DrawnCurves> drawn;

  // The contour that the segment with this index belongs to.
  std::size_t contour_at(std::size_t segment) const;
  // A move is a line of no length, and a close its line.
  Curve curve_at(std::size_t segment) const;

  static const PathState& of(const Path& path) { return *path.state_; }
  // The contours' origins count through the segments of all operands, from 1. Without operands, the
  // segments are their own origins. Throws if a number is out of range.
  static Path result(std::vector<Contour> contours, FillRule rule, std::span<const Path> operands);
  // The same for one operand. A segment without an origin gets that of the nearest.
  static Path result(std::vector<Contour> contours, const Path& operand);
};

// The operand and segment that such an origin stands for.
class OriginTable {
 public:
  explicit OriginTable(std::span<const Path> operands);

  Path::Origin operator[](std::uint32_t origin) const;
  Curve curve_of(std::uint32_t origin) const;
  // What to add to an operand's own origins.
  std::uint32_t base_of(std::size_t operand) const { return bases_[operand]; }

 private:
  std::span<const Path> operands_;
  std::vector<std::uint32_t> bases_;
};

// The one that is given, if it is sound, or else the default for these operands.
double tolerance_for(std::span<const Path> operands, Path::Within given);

// Throws unless the value lies in this range.
void require_between(std::string_view name, double value, double least, double most);

}  // namespace CONIFY_NAMESPACE
