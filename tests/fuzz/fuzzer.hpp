#pragma once

#include <conify/convert.hpp>

#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "support/reference.hpp"

#define FUZZ(text)                                                                    \
  static void fuzz(const std::string&);                                               \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { \
    fuzz({data, data + size});                                                        \
    return 0;                                                                         \
  }                                                                                   \
  static void fuzz(const std::string&(text))

inline void require(bool holds, const char* property) {
  if (holds) return;
  std::cerr << "Broken property: " << property << '\n';
  std::abort();
}

// Whether the reference can follow the outline: its arcs lose digits at extreme radii, and its work
// grows with the size in tolerances.
inline bool can_judge(const conify::Outline& outline) {
  using namespace conify;
  for (const Contour& contour : outline.contours) {
    for (const Segment& segment : contour.segments) {
      const auto* arc = std::get_if<Arc>(&segment.curve);
      if (arc == nullptr) continue;
      const double rx = std::abs(arc->radii.x), ry = std::abs(arc->radii.y);
      if (std::max(rx, ry) > 1e6 * std::min({rx, ry, outline.tolerance}) ||
          std::abs(arc->rotation) > 1e6 ||
          (arc->large && distance(arc->from, arc->to) < 1e-6 * std::max(rx, ry)))
        return false;
    }
  }
  const Box box = bounds(outline);
  return !is_empty(box) && length(size(box)) < 1e5 * outline.tolerance &&
         length(box.min) < 1e9 * outline.tolerance;
}

// The output, as it reads back, against what the `exact` passes make of the input.
inline void require_within_tolerance(const std::string& input, const std::string& output,
                                     const conify::Options& options,
                                     const conify::Pipeline& exact) {
  using namespace conify;
  const Drawing before = Document::read(input, options.read)->drawing().value();
  const Drawing printed = Document::read(output)->drawing().value();
  require(before.outlines.size() == printed.outlines.size(), "every outline is written");
  for (std::size_t i = 0; i < before.outlines.size(); ++i) {
    const auto wanted = exact.run(before.outlines[i]);
    if (!wanted || !can_judge(wanted->outline)) continue;
    // A subpath of no length draws no curve, and a fit may leave it out.
    const auto solid = [](test::Contours contours) {
      std::erase_if(contours, [](const Contour& contour) {
        return size(bounds(Outline{.contours = {contour}})) == Point{};
      });
      return contours;
    };
    const double tolerance = wanted->outline.tolerance;
    const test::Contours &a = wanted->outline.contours, &b = printed.outlines[i].contours;
    require(test::hausdorff(a, b, tolerance / 50) <= 1.04 * tolerance ||
                test::hausdorff(solid(a), solid(b), tolerance / 50) <= 1.04 * tolerance,
            "the reference finds the output within the tolerance");
  }
}

// The fits that choose their own nodes.
inline void check_refitting(const std::string& input) {
  using namespace conify;
  const Pipeline none = Pipeline::parse("").value();
  const Options shortest{.pipeline = none, .write = {.shortest = true}};
  const Options fewest{.pipeline = Pipeline::parse(input.size() % 2 == 0 ? "to-quads(nodes=drop)"
                                                                         : "to-cubics(nodes=drop)")
                                       .value()};
  for (const Options& options : {shortest, fewest}) {
    const auto result = convert(input, options);
    if (!result) continue;
    require(!options.write.shortest || input.starts_with("\x1f\x8b") ||
                result->output.size() <= input.size(),
            "it gets no longer");
    if (result->summary.kept == 0) require_within_tolerance(input, result->output, options, none);
  }
}

// Whatever converts must be within the tolerance, and give a document that converts to itself.
inline void check_conversion(const std::string& input, const std::string& exact = "",
                             const std::string& fit = "arcs-to-conics,to-quads") {
  using namespace conify;
  const Options options{.pipeline =
                            Pipeline::parse(exact.empty() ? fit : exact + ',' + fit).value()};
  const auto once = convert(input, options);
  if (!once) return;
  const auto twice = convert(once->output);
  require(twice.ok(), "the output can be read");
  if (once->summary.kept > 0) return;
  require(twice->output == once->output || !fit.ends_with("to-quads"), "the output is stable");
  require_within_tolerance(input, once->output, options, Pipeline::parse(exact).value());
}
