#include "api/c_geometry.hpp"

#include "api/c_call.hpp"
#include "api/c_path.hpp"
#include "api/c_segments.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The path is empty if the work fails.
template <class Work>
std::size_t kept_segments(conify_call* self, double tolerance, const conify_segment** result,
                          Work work) {
  std::size_t count = 0;
  in_callback(self, [&](CCall& call) {
    if (result == nullptr) throw Error(Code::invalid_argument, "the place for a result is NULL");
    *result = nullptr;
    if (!(tolerance > 0 && std::isfinite(tolerance)))
      throw Error(
          Code::invalid_argument,
          "the tolerance must be a positive number; the budget is 0 unless it approximates");
    const auto& path = call.geometry_results.emplace_back(to_c_segments(work().value().contours()));
    *result = path.data();
    count = path.size();
  });
  return count;
}

}  // namespace

void add_geometry_callbacks(conify_call& call) {
  call.paths = &path_functions();
  call.bounds = [](conify_call* self, const conify_segment* segments, std::size_t count,
                   conify_point* corners) {
    Box box;
    in_callback(self, [&](CCall& /*call*/) {
      if (corners == nullptr) throw Error(Code::invalid_argument, "the corners are NULL");
      box = path_from(segments, count, CONIFY_NONZERO).bounds();
      corners[0] = {box.min.x, box.min.y};
      corners[1] = {box.max.x, box.max.y};
    });
    return is_empty(box) ? 0 : 1;
  };
  call.fit = [](conify_call* self, const conify_segment* segments, std::size_t count,
                std::uint32_t kinds, double tolerance, const conify_segment** result) {
    return kept_segments(self, tolerance, result, [&] {
      return path_from(segments, count, CONIFY_NONZERO).fit(from_c_kinds(kinds), tolerance);
    });
  };
  call.unite = [](conify_call* self, const conify_segment* segments, std::size_t count,
                  std::uint32_t fill_rule, double tolerance, const conify_segment** result) {
    return kept_segments(self, tolerance, result, [&] {
      const Path path = path_from(segments, count, fill_rule);
      return Path::combine(Path::Operation::unite, {&path, 1}, tolerance);
    });
  };
}

}  // namespace CONIFY_NAMESPACE
