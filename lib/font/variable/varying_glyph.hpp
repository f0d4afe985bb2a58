// A TrueType glyph with its deltas, at any location. HarfBuzz draws one too, but spells each
// location in its own way and does not tell the points.
#pragma once

#include "font/read/font.hpp"
#include "font/variable/tuples.hpp"

namespace CONIFY_NAMESPACE {

// The points after a glyph's own, which carry its metrics.
struct Phantoms {
  Point left, right, top, bottom;
};

constexpr std::size_t phantom_count = 4;

class GvarTable {
 public:
  // An absent table varies nothing. Throws if the header is damaged.
  GvarTable(std::string_view table, std::size_t axes);

  // `points` counts the phantoms.
  std::vector<Tuple> tuples(unsigned glyph, std::size_t points) const;

 private:
  std::string_view table_;
  std::size_t axes_, glyphs_ = 0, offset_size_ = 2, data_ = 0;
  std::vector<Location> shared_peaks_;
};

class VaryingGlyph {
 public:
  // The glyph has been checked. Throws if its deltas are damaged.
  VaryingGlyph(const Font& font, const GvarTable& gvar, unsigned id);

  // With y up, as they are stored.
  struct Points {
    std::vector<Point> own;  // of a composite, one offset for each component
    Phantoms phantoms;
  };
  Points points_at(std::span<const int> location) const;

  // With its components in place.
  struct Placed {
    SimpleGlyph glyph;
    Phantoms phantoms;
  };
  // If `rounded`, each point and offset is rounded first, as in a static instance.
  Placed placed_at(std::span<const int> location, bool rounded = false) const;

  unsigned id() const { return id_; }
  const SimpleGlyph& simple() const { return simple_; }
  const std::vector<Component>& components() const { return components_; }
  const std::vector<VaryingGlyph>& parts() const { return parts_; }
  const std::vector<Tuple>& tuples() const { return tuples_; }

  // Its own and its components', in order, and perhaps repeated.
  std::vector<Region> regions() const;

 private:
  unsigned id_;
  SimpleGlyph simple_;
  std::vector<Component> components_;
  std::vector<VaryingGlyph> parts_;  // one for each component
  std::vector<Point> points_;        // with the phantoms
  std::vector<Tuple> tuples_;
  std::vector<std::vector<Point>> moves_;  // by tuple, for every point
};

// With y up, for a component that is placed by an offset.
Affine placement(const Component& part, Point offset);

// As a renderer draws them: closed, with y negated, from the left phantom. They have the same
// segments at every location.
std::vector<Contour> contours_of(const VaryingGlyph::Placed& placed);

}  // namespace CONIFY_NAMESPACE
