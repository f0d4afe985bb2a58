// Gives the outlines that are to be written their ties to those round them.
#pragma once

#include "stream/writer.hpp"

namespace CONIFY_NAMESPACE {

struct Neighbour {
  seams::Shape shape;
  Change* change = nullptr;  // null if it is not written
  int scope = 0;             // shapes in different scopes never meet, whatever their placement
};

// How the drawing is shown at its own size.
struct Showing {
  std::optional<Affine> to_pixels{};
  Box view{};  // in its own units
  bool is_crisp = false;
};

// Shapes meet only if they have the same placement. A group is named by the index of a change.
void tie_neighbours(std::vector<Neighbour> neighbours, const Showing& showing, bool shortest);

}  // namespace CONIFY_NAMESPACE
