#include "outline/arcs.hpp"

#include "outline/contours.hpp"
#include "outline/joints.hpp"

namespace CONIFY_NAMESPACE {

void arcs_to_conics(Outline& outline, bool (*stays)(const Arc&)) {
  if (!any_curve(outline, holds<Arc>)) return;
  map_segments(outline, [&](const Segment& segment, std::vector<Segment>& out) {
    const auto* arc = std::get_if<Arc>(&segment.curve);
    if (arc == nullptr || (stays != nullptr && stays(*arc))) return out.push_back(segment);
    // Browsers draw the caps of a subpath that has nothing but an arc of no length.
    if (arc->from == arc->to && out.empty()) return out.push_back({Line{arc->from, arc->to}});
    bool continues = segment.continues;
    for (const Conic& conic : to_conics(*arc)) {
      if (conic.lambda == 0) return out.push_back({Line{conic.a, conic.c}});
      out.push_back({conic, continues});
      continues = true;
    }
  });
}

std::vector<Conic> conic_run(const std::vector<Segment>& segments, std::size_t first) {
  const Run run = run_from(first, segments.size(), [&](std::size_t before, std::size_t after) {
    return is_cut(segments[before], segments[after]);
  });
  std::vector<Conic> conics(run.size());
  for (std::size_t i = 0; i < run.size(); ++i)
    conics[i] = std::get<Conic>(segments[first + i].curve);
  return conics;
}

}  // namespace CONIFY_NAMESPACE
