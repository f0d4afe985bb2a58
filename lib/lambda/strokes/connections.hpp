// Where two contours overlap or touch, one reaches into the other by some depth, which has to stay.
#pragma once

#include "lambda/strokes/ink.hpp"

namespace CONIFY_NAMESPACE {

class Connections {
 public:
  explicit Connections(GuardedInk& ink);

  // As in Pinches.
  void check();
  void check_failed();

 private:
  // A vertex that lies in or on the ink behind some polylines.
  struct Buried {
    std::size_t polyline, vertex;
    int side;  // which of the two contours it is on
  };

  struct Connection {
    std::array<std::array<std::size_t, 3>, 2> sides{};  // the polylines of each contour there
    std::vector<Buried> buried{};
    double least_depth = 0;
  };

  struct Depth {
    double depth = -infinity;  // negative outside the ink
    std::size_t polyline = 0;
    NearestPoint foot{};
  };

  // If it has, that is asked to give way.
  bool has_parted(const Connection& connection);
  bool passes_through(const Connection& connection) const;
  void add_connection(std::size_t first, std::size_t second);
  Depth depth_of(const Connection& connection, const Buried& buried, Point Vertex::*state) const;

  GuardedInk& ink_;
  std::vector<Connection> connections_;
  std::vector<const Connection*> failed_;
};

}  // namespace CONIFY_NAMESPACE
