// Changes that keep a path's contours: maps, fits, corners and lambda.
#include "corners/rounding.hpp"
#include "fit/simplify/simplify.hpp"
#include "lambda/reshaping.hpp"
#include "outline/arcs.hpp"
#include "outline/contours.hpp"
#include "outline/origins.hpp"
#include "path/arcs.hpp"
#include "pipeline/accepted_kinds.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// As in the passes.
constexpr double largest_lambda = 1e9;

std::vector<bool> chosen_of(const Path::Choice& choice, std::size_t count, std::string_view what) {
  std::vector<bool> chosen(count, !choice);
  if (!choice) return chosen;
  for (const std::size_t index : *choice) {
    if (index >= count)
      throw Error(Code::invalid_argument,
                  fmt::format("there is no {} {}; the path has {}", what, index, count));
    chosen[index] = true;
  }
  return chosen;
}

Bowls bowls_in(const Contour& contour) { return find_bowls(contour, bowl_rules({}, {})); }

// Each bowl is mapped inside its own triangle, so no guard is asked: those move other bowls too.
Result<Path> reshaped(const Path& path, const LambdaChange& change, const Path::Choice& choice) {
  return attempt([&] {
    require_between(change.set ? "lambda" : "the factor", change.value, 0, largest_lambda);
    std::vector<Contour> contours = path.contours();
    std::vector<Bowls> found;
    found.reserve(contours.size());
    std::size_t count = 0;
    for (const Contour& contour : contours)
      count += found.emplace_back(bowls_in(contour)).bowls.size();
    const std::vector<bool> chosen = chosen_of(choice, count, "bowl");
    for (std::size_t c = 0, next = 0; c < contours.size(); ++c) {
      for (const Bowl& bowl : std::exchange(found[c].bowls, {}))
        if (chosen[next++]) found[c].bowls.push_back(bowl);
      rebuild_contour(plan_bowls(std::move(found[c]), contours[c], change, true), contours[c], 0);
    }
    // What is left of an arc has only been cut.
    constexpr double noise = 1e-9;
    restore_arcs(contours, OriginTable({&path, 1}), ArcsFrom::own_ellipse,
                 noise * longer_side(path.bounds()));
    return PathState::result(std::move(contours), path);
  });
}

FilletStyle style_of(const Path::Rounding& rounding, double limit) {
  require_between("the radius", rounding.radius, 0, limits::coordinate);
  require_between("the smoothing", rounding.smoothing.value_or(0), 0, 1);
  require_between("lambda", rounding.lambda.value_or(0), 0, largest_lambda);
  require_between("the superellipse", rounding.superellipse.value_or(0), -largest_lambda,
                  largest_lambda);
  if (rounding.smoothing ? rounding.lambda || rounding.superellipse
                         : rounding.lambda && rounding.superellipse)
    throw Error(Code::invalid_argument, "give at most one of smoothing, lambda and superellipse");
  return {rounding.smoothing.value_or(0), rounding.lambda, rounding.superellipse, limit};
}

}  // namespace

Result<Path> Path::transform(const Affine& map) const {
  return attempt([&] {
    for (const double each : {map.a, map.b, map.c, map.d, map.e, map.f})
      require_between("a number of the matrix", each, -limits::coordinate, limits::coordinate);
    std::vector<Contour> images = contours();
    // The image of a flattened arc may reach past its ends.
    if (determinant(map) == 0) {
      Outline outline{.contours = std::move(images)};
      arcs_to_conics(outline);
      images = std::move(outline.contours);
    }
    conify::transform(map, images);
    return PathState::result(std::move(images), *this);
  });
}

Path Path::reverse() const {
  std::vector<Contour> turned = contours();
  for (Contour& contour : turned) {
    if (contour.segments.empty()) continue;
    if (contour.closed) {
      turn_round({&contour, 1});
    } else {
      contour = reversed(contour);
    }
  }
  return PathState::result(std::move(turned), *this);
}

Result<Path> Path::fit(unsigned kinds, Within tolerance) const {
  return attempt([&] {
    Outline outline{.contours = contours()};
    convert_to_kinds(outline, kinds, tolerance_for({this, 1}, tolerance));
    return PathState::result(std::move(outline.contours), *this);
  });
}

Result<Path> Path::simplify(Within tolerance) const {
  return attempt([&] {
    Outline outline{.contours = contours()};
    const auto is_plain = [](const Curve& curve) { return is_fitted(curve, Degree::quadratic); };
    const bool is_quadratic =
        any_curve(outline, holds<Quad>) && !any_curve(outline, std::not_fn(is_plain));
    simplify::simplify_outline(outline, is_quadratic ? Degree::quadratic : Degree::cubic,
                               tolerance_for({this, 1}, tolerance));
    for (std::size_t c = 0; c < contours().size(); ++c)
      if (count_drawn_segments(outline.contours[c]) >= count_drawn_segments(contours()[c]))
        outline.contours[c] = contours()[c];
    return PathState::result(std::move(outline.contours), *this);
  });
}

Result<Path> Path::round_corners(const Rounding& rounding, Within tolerance) const {
  return attempt([&] {
    const double limit = tolerance_for({this, 1}, tolerance);
    const FilletStyle style = style_of(rounding, limit / 2);
    const std::vector<bool> chosen = chosen_of(rounding.nodes, origins().size(), "node");
    std::vector<Contour> rounded = contours();
    for (std::size_t c = 0; c < rounded.size(); ++c) {
      const Contour& contour = contours()[c];
      const std::size_t last = contour.segments.size();
      // The close, and a segment that returns to the start, end at the node of the move.
      std::vector<double> radii(last + 1);
      for (std::size_t i = 0; i < state_->moves[c + 1] - state_->moves[c]; ++i)
        if (chosen[state_->moves[c] + i])
          radii[i > last || (i == last && end_point(contour) == contour.start) ? 0 : i] =
              rounding.radius;
      conify::round_corners(rounded[c], radii, style, {});
      take_nearest_origins({&contour, 1}, {&rounded[c], 1});
    }
    restore_arcs(rounded, OriginTable({this, 1}), ArcsFrom::own_ellipse, limit / 2);
    return PathState::result(std::move(rounded), *this);
  });
}

std::vector<Path::Bowl> Path::bowls() const {
  std::vector<Bowl> all;
  for (const Contour& contour : contours()) {
    const Bowls found = bowls_in(contour);
    for (const conify::Bowl& bowl : found.bowls) {
      const auto pieces = std::span(found.pieces).subspan(bowl.first, bowl.last - bowl.first);
      all.push_back({bowl.a, bowl.c, bowl.b, shoulder_of(bowl, pieces), own_lambda(bowl, pieces)});
    }
  }
  return all;
}

Result<Path> Path::with_lambda(double lambda, const Choice& bowls) const {
  return reshaped(*this, {.value = lambda, .set = true}, bowls);
}

Result<Path> Path::scale_lambda(double factor, const Choice& bowls) const {
  return reshaped(*this, {.value = factor}, bowls);
}

}  // namespace CONIFY_NAMESPACE
