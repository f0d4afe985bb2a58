// An outline as polylines that follow its bowls when their factors change.
#pragma once

#include "passes/bowls.hpp"

namespace CONIFY_NAMESPACE {

// The bowls of one contour, each with the factor for its lambda.
struct FactoredBowls : Bowls {
  std::vector<double> factors;
};

// A bowl, or a piece that is in none.
struct Strand {
  struct Vertex {
    Point old, now;
    double beta = 0;
    double along = 0;     // its contour
    bool is_edge = true;  // of the ink; where contours overlap, some of them is hidden
  };

  std::vector<Vertex> vertices;
  std::size_t contour = 0;
  double contour_length = 0;  // infinity if it is open
  const Bowl* bowl = nullptr;
  double* factor = nullptr;
  Box box{};  // holds it at any factor
};

std::vector<Strand> strands_of(std::span<FactoredBowls* const> contours);

// Sets each `now` by the strand's factor.
void follow_factor(Strand& strand);

// Finds the vertices that have ink on both sides, by the nonzero rule.
void mark_hidden(std::vector<Strand>& strands);

// Twice the area over the length of the outline, which is the width of an even stroke.
double mean_thickness(const std::vector<Strand>& strands);

}  // namespace CONIFY_NAMESPACE
