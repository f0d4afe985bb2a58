// Finding bowls. A bowl is a smooth run that bends one way by less than a half turn, such as a
// quarter of an O. Lambda reshapes each bowl inside the triangle of its end tangents.
//
// A contour is cut at cusps and inflections, and its pieces are joined into runs that are smooth
// and convex. A run between two straight segments is a fillet, and is one bowl. Any other is cut
// where it is level or upright, which is where a type designer puts nodes. So the result depends on
// the form of a contour, not on how it is cut into segments or where it starts.
#pragma once

#include "conify/outline.hpp"
#include "geometry/bezier.hpp"

namespace CONIFY_NAMESPACE {

// A segment, or a part of one, that bends one way at most.
struct ConvexPiece {
  Bezier curve;
  Point in{}, out{};        // unit tangents at its ends
  double turn = 0;          // signed radians from `in` to `out`; exactly 0 if it is straight
  std::size_t source = 0;   // the index of its segment; the line that closes a contour comes last
  bool opens = false;       // it starts the contour
  bool continues = false;   // as in Segment
  bool negligible = false;  // a line too short to count, such as rounding leaves before a Z
  bool is_apart = false;    // one of it and the piece before it is a rounded corner of the other
  // Its parameters on its segment, roughly if that is rational. An arc's kth conic starts at k.
  double from = 0, to = 1;
};

// The apex itself has no image under lambda's map, so a point's beta is held below it.
constexpr double largest_beta = 1 - 1e-15;

// The pieces [first, last), with their ends a and c and the point b where their end tangents meet.
struct Bowl {
  std::size_t first, last;
  Point a, b, c;

  // 0 on the chord and 1 at b.
  double beta(Point p) const { return cross(c - a, p - a) / cross(c - a, b - a); }
};

// The bowl on the end tangents of these pieces, if they lie in its triangle.
std::optional<Bowl> bowl_over(const std::vector<ConvexPiece>& pieces, std::size_t first,
                              std::size_t last);

// Whether the pieces turn too little for lambda to reshape them, unless it makes chords.
bool is_flat_bowl(std::span<const ConvexPiece> pieces);

// The point of its pieces that is farthest from its chord.
Point shoulder_of(const Bowl& bowl, std::span<const ConvexPiece> pieces);

// The weight of the conic that rises as far in the same triangle: rho / (1 - rho), with rho the
// largest beta on the bowl's pieces.
double own_lambda(const Bowl& bowl, std::span<const ConvexPiece> pieces);

struct BowlRules {
  bool per_segment = false;
  bool fillets = true;           // whether a run between two straight segments keeps its own axes
  bool chords = false;           // every curve is to become a chord, so even the flattest counts
  Point across{1, 0}, up{0, 1};  // other runs are cut where they head in these directions
  std::optional<Affine> placement{};  // if set, a whole ellipse is cut at its axes as it is drawn
};

struct Bowls {
  std::vector<ConvexPiece> pieces;  // in the contour's order, but a closed one may start anywhere
  std::vector<Bowl> bowls;
};

Bowls find_bowls(const Contour& contour, const BowlRules& rules);

}  // namespace CONIFY_NAMESPACE
