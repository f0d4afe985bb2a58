#include "api/c_geometry.hpp"

#include "api/c_call.hpp"
#include "api/c_segments.hpp"
#include "conify/regions.hpp"
#include "pipeline/accepted_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Outline outline_from(const conify_segment* segments, std::size_t count) {
  if (segments == nullptr && count > 0)
    throw Error(Code::invalid_argument, "the segments are NULL");
  Outline outline;
  for (std::size_t i = 0; i < count; ++i) append(outline.contours, segments[i]);
  return outline;
}

// The path is empty if the work fails.
template <class Work>
std::size_t new_path(conify_call* self, double tolerance, const conify_segment** result,
                     Work work) {
  std::size_t count = 0;
  in_callback(self, [&](CCall& call) {
    if (result == nullptr) throw Error(Code::invalid_argument, "the place for a result is NULL");
    *result = nullptr;
    if (!(tolerance > 0 && std::isfinite(tolerance)))
      throw Error(
          Code::invalid_argument,
          "the tolerance must be a positive number; the budget is 0 unless it approximates");
    const auto& path = call.geometry_results.emplace_back(to_c_segments(work()));
    *result = path.data();
    count = path.size();
  });
  return count;
}

}  // namespace

void add_geometry_callbacks(conify_call& call) {
  call.bounds = [](conify_call* self, const conify_segment* segments, std::size_t count,
                   conify_point* corners) {
    Box box;
    in_callback(self, [&](CCall& /*call*/) {
      if (corners == nullptr) throw Error(Code::invalid_argument, "the corners are NULL");
      box = bounds(outline_from(segments, count));
      corners[0] = {box.min.x, box.min.y};
      corners[1] = {box.max.x, box.max.y};
    });
    return is_empty(box) ? 0 : 1;
  };
  call.fit = [](conify_call* self, const conify_segment* segments, std::size_t count,
                std::uint32_t kinds, double tolerance, const conify_segment** result) {
    return new_path(self, tolerance, result, [&] {
      Outline outline = outline_from(segments, count);
      convert_to_kinds(outline, from_c_kinds(kinds), tolerance);
      return std::move(outline.contours);
    });
  };
  call.unite = [](conify_call* self, const conify_segment* segments, std::size_t count,
                  std::uint32_t fill_rule, double tolerance, const conify_segment** result) {
    return new_path(self, tolerance, result, [&] {
      if (fill_rule > CONIFY_EVENODD) throw Error(Code::invalid_argument, "unknown fill rule");
      return remove_overlaps(outline_from(segments, count).contours,
                             static_cast<FillRule>(fill_rule), tolerance)
          .value();
    });
  };
}

}  // namespace CONIFY_NAMESPACE
