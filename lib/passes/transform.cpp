#include "conify/passes.hpp"
#include "conify/perspective.hpp"
#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Perspective matrix_of(const PassOptions& options) {
  Perspective map;
  std::copy_n(options.numbers("matrix").begin(), map.m.size(), map.m.begin());
  return map;
}

template <class Image>
Image or_horizon(std::optional<Image> image) {
  if (!image)
    throw Error(Code::pass_failed,
                "the outline meets the horizon, where it would be infinitely large");
  return std::move(*image);
}

Outline run_transform(Outline outline, PassContext& context) {
  const Perspective map = matrix_of(context.options);
  if (map == Perspective{} || outline.contours.empty()) return outline;
  // Contours on both sides have the horizon between them, in what they fill.
  const Point first = outline.contours[0].start;
  for (Contour& contour : outline.contours)
    contour.start = end_point(or_horizon(mapped(map, Line{first, contour.start})).back());
  map_segments(outline, [&](const Segment& segment, std::vector<Segment>& out) {
    bool continues = segment.continues, yields = segment.yields;
    for (const Curve& image : or_horizon(mapped(map, segment.curve))) {
      out.push_back({image, continues && holds<Conic>(image), yields});
      yields = false;
      continues = true;
    }
  });
  return outline;
}

}  // namespace

Pass transform_pass() {
  return {.name = "transform",
          .help = "Apply a perspective map exactly, in the outline's own coordinates.",
          .options = {{.name = "matrix",
                       .help = "rows first, acting on the column (x, y, 1)",
                       .type = OptionSpec::Type::numbers,
                       .count = 9,
                       .required = true}},
          .run = run_transform,
          .check = [](const PassOptions& options) {
            if (!inverse(matrix_of(options)))
              throw Error(Code::invalid_argument,
                          "the matrix is singular: it would flatten the plane");
          }};
}

}  // namespace CONIFY_NAMESPACE
