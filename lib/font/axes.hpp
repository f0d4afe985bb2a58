// The axes and named instances of a variable font.
#pragma once

#include "conify/options.hpp"
#include "font/container.hpp"

namespace CONIFY_NAMESPACE {

struct Axis {
  std::string tag;
  double min, normal, max;
  unsigned flags = 0, name = 0;
};

struct NamedInstance {
  static constexpr unsigned no_name = 0xFFFF;

  unsigned style, postscript;  // ids of names
  std::vector<double> position;
  unsigned flags = 0;
};

// The fvar table.
struct DesignSpace {
  std::vector<Axis> axes;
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
