// Shapes that touch in the input still touch in the output. Shapes that are fitted and rounded one
// by one would part where they touch, so this finds what they have in common, as TopoJSON does for
// maps (Bostock, "How to infer topology", 2013):
//
// 1. mesh.hpp numbers the nodes and segments that coincide. A node where contours meet or part is a
//    junction, and what they share between two junctions is a seam.
// 2. overlaps.hpp deals with contours that run along each other without having the same nodes.
// 3. pinning.hpp chooses the digits of each junction, and of level and upright edges.
//
// A writer then fits each seam once, and prints the pins as they are.
//
// lambda/joins finds where curves run together too, in the same figures. It asks what looks joined,
// within 0.2% of the view, and searches by distance. A seam has to be the same curve within a small
// share of the tolerance, and is found by hashing. With one search for both, every conversion would
// pay for the slower.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <span>

#include "fit/simplify/segment_groups.hpp"
#include "outline/pins.hpp"

namespace conify::seams {

// From the least to the most.
enum class Freedom {
  fixed,     // it stays as it is, and its neighbours have to follow it
  may_stay,  // it stays unless a fit changes it, so its nodes keep their digits
  free
};

struct MeshShape {
  const Outline* outline;  // before its last fit
  Freedom freedom = Freedom::free;
};

enum class Fit {
  keeps_nodes,
  drops_nodes,
  moves_nodes  // it also drops them, and lets a closed contour begin anywhere
};

struct Rules {
  Fit fit = Fit::keeps_nodes;
  std::optional<Affine> to_pixels{};  // at the document's own size
  Box view{};                         // in those pixels
};

// A seam with the very numbers that are printed.
struct PrintedSeam {
  Contour contour;
  int decimals = 0;
  double error = 0;  // from the curves of any shape that has it
  bool is_refitted = false;
};

struct Seam {
  Contour contour;  // open; as the first shape that has it runs along it
  Pins pins;
  // The rest is the strictest of all the shapes that have it.
  double limit = infinity;  // what is left of the tolerance
  double mismatch = 0;      // how far their own curves are from this contour
  Freedom freedom = Freedom::free;
  VisibleDetail detail{};
  simplify::CutRules ends{};

  // The first writer that needs it prints it for all.
  std::mutex mutex;
  std::optional<PrintedSeam> printed;
};

// The drawn segments [first, last) of a contour, as in part_of().
struct ContourPiece {
  std::size_t first, last;
  std::shared_ptr<Seam> seam{};  // null if they are the contour's alone
  bool is_reversed = false;      // the seam runs the other way
  simplify::CutRules ends{};

  // The seam must have been printed.
  Contour printed_contour() const;
};

// The digits and curves of one outline that others depend on.
struct Constraints {
  Pins pins{};
  std::vector<std::vector<ContourPiece>> pieces{};  // by contour; none for a contour without a seam
  // The first of the shapes that have to be rewritten all or none, if there are several.
  std::optional<std::size_t> group{};
  // It is drawn without anti-aliasing, where the last bit of a float can move a pixel.
  bool is_crisp = false;

  bool empty() const { return pins.empty(); }
  std::span<const ContourPiece> pieces_of(std::size_t contour) const {
    return contour < pieces.size() ? pieces[contour] : std::span<const ContourPiece>();
  }

  // Once for each piece that has one.
  template <class Visit>
  void for_each_seam(Visit visit) const {
    for (const std::vector<ContourPiece>& of_contour : pieces)
      for (const ContourPiece& piece : of_contour)
        if (piece.seam) visit(*piece.seam);
  }
};

struct Topology {
  std::vector<Constraints> constraints;  // by shape; none if nothing is shared
  // The shapes that have gained nodes. Their constraints refer to these outlines.
  std::map<std::size_t, Outline> recut;
};

// The shapes are in the same coordinates.
Topology find_topology(std::span<const MeshShape> shapes, const Rules& rules);

}  // namespace conify::seams
