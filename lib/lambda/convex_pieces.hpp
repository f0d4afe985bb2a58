// Cutting a contour into pieces that each bend one way.
#pragma once

#include "lambda/bowls.hpp"

namespace CONIFY_NAMESPACE {

struct ConvexPieces {
  std::vector<ConvexPiece> pieces;
  bool cyclic = false;  // the last piece leads into the first
};

// Cuts at cusps and inflections.
ConvexPieces convex_pieces(const Contour& contour);

// Appends the parts of the piece between the parameters, but makes no part that hardly turns.
void cut_piece(const ConvexPiece& piece, std::span<const double> cuts,
               std::vector<ConvexPiece>& out);

}  // namespace CONIFY_NAMESPACE
