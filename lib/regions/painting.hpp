// Which faces of an arrangement are painted, by one winding number for each layer.
#pragma once

#include "regions/arrangement.hpp"

namespace conify::regions {

// Which winding numbers are inside.
enum class Winding { nonzero, odd, positive, negative };

inline Winding winding_of(FillRule rule) {
  return rule == FillRule::evenodd ? Winding::odd : Winding::nonzero;
}

bool is_inside(int winding, Winding inside);

struct Layer {
  Winding inside;
  bool paints = true;  // else it cuts a hole into those before it
};

// Which of the layers that cover a place decide.
enum class Blend {
  top,      // the last one: a union, or a difference
  several,  // it is painted if there are two or more
  all,
  odd
};

struct Painting {
  std::vector<Layer> layers;
  std::vector<Index> layer_of{};  // by contour; a single layer needs none
  Blend blend = Blend::top;
};

// By bundle: whether there is paint on its left.
using Sides = std::vector<bool>;

Sides painted_sides(const Polygons& polygons, const Arrangement& arrangement,
                    const Painting& painting);

inline bool is_painted_right(const Bundle& bundle, const Sides& sides) {
  return bundle.beside != Bundle::none && sides[bundle.beside];
}

}  // namespace conify::regions
