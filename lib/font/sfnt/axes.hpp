// The axes and named instances of a variable font.
#pragma once

#include <cmath>

#include "conify/options.hpp"
#include "font/sfnt/container.hpp"

namespace CONIFY_NAMESPACE {

struct FontAxis {
  std::string tag;
  double min, normal, max;
  unsigned flags = 0, name = 0;
};

// Values on an axis are stored in steps of 1/65536, and typed with a few decimals.
inline bool is_same_value(double a, double b) { return std::abs(a - b) < 1e-3; }

struct NamedInstance {
  static constexpr unsigned no_name = 0xFFFF;

  unsigned style, postscript;  // ids of names
  std::vector<double> position;
  unsigned flags = 0;
};

// The fvar table.
struct DesignSpace {
  std::vector<FontAxis> axes;
  std::vector<NamedInstance> instances;
};

// An absent table has no axes.
DesignSpace read_design_space(std::string_view fvar);
std::string fvar_table(const DesignSpace& space);

// A value for each axis: the variation's, else the named instance's, else the default. Throws an
// Error that lists what the font has.
std::vector<double> position_for(const Container& font, const std::vector<Variation>& variations,
                                 const std::optional<std::string>& instance);

}  // namespace CONIFY_NAMESPACE
