// Random drawings with known corners and edges, and what a designer would check in a result.
#pragma once

#include "support/helpers.hpp"

namespace conify::test {

// Path data in 0..100 with smooth runs of curves, corners and lines, to three decimals.
std::string random_form(Random& random, int segments, bool closed);

// Lines and curves in no order: cusps, loops, specks and arcs of every kind.
std::string random_scribble(Random& random, int segments);

double distance_to(const Contours& contours, Point p);

struct Meeting {
  Point at, in, out;
  double turn;     // in degrees
  double shorter;  // of the two chords
};

// Every joint, also where a contour closes.
std::vector<Meeting> meetings(const Contours& contours);

// The one nearest to the point.
Meeting meeting_near(const Contours& contours, Point p);

// With those that closing draws.
std::vector<Line> lines_of(const Contours& contours);

// Control points, and the ends that are not implied.
int stored_points(const Contours& contours);

}  // namespace conify::test
