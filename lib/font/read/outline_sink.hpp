// Gathers what a font draws, as closed contours with y negated.
#pragma once

#include "geometry/plane.hpp"
#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {

// The libraries call back through C, so nothing may be thrown from here.
class OutlinePen {
 public:
  // `matrix` is applied first, with y up. Masters are drawn `as_spelled`, with the segments that
  // draw nothing, since those may draw something in another master.
  explicit OutlinePen(const Affine& matrix, bool as_spelled = false)
      : matrix_(scaling(1, -1) * matrix), as_spelled_(as_spelled) {
    segments_.reserve(64);
  }

  void move(Point to) {
    guarded([&] { close(); });
    pen_ = start_ = matrix_ * to;
  }
  void line(Point to) { add(Line{pen_, matrix_ * to}); }
  void quad(Point b, Point to) { add(Quad{pen_, matrix_ * b, matrix_ * to}); }
  void cubic(Point b, Point c, Point to) {
    add(Cubic{pen_, matrix_ * b, matrix_ * c, matrix_ * to});
  }

  std::vector<Contour> finish() && {
    if (failed_) throw std::bad_alloc();
    close();
    return std::move(contours_);
  }

 private:
  template <class Work>
  void guarded(Work work) noexcept {
    try {
      work();
    } catch (const std::exception&) {
      failed_ = true;
    }
  }

  void add(const Curve& curve) {
    guarded([&] { segments_.push_back({curve}); });
    pen_ = end_point(curve);
  }

  void close() {
    Contour contour{start_, segments_, true};
    segments_.clear();
    if (!as_spelled_) drop_closing_line(contour);
    // A contour of one point, which fonts use as an anchor, has no ink.
    const bool lone = !as_spelled_ && contour.segments.size() == 1 &&
                      size(bounds(contour.segments[0].curve)) == Point{};
    if (!contour.segments.empty() && !lone) contours_.push_back(std::move(contour));
  }

  Affine matrix_;
  bool as_spelled_;
  Point pen_, start_;
  std::vector<Segment> segments_;
  std::vector<Contour> contours_;
  bool failed_ = false;
};

}  // namespace CONIFY_NAMESPACE
