#include "outline/arcs.hpp"

#include "outline/contours.hpp"

namespace CONIFY_NAMESPACE {

void arcs_to_conics(Outline& outline) {
  if (!any_curve(outline, holds<Arc>)) return;
  map_segments(outline, [](const Segment& segment, std::vector<Segment>& out) {
    const auto* arc = std::get_if<Arc>(&segment.curve);
    if (arc == nullptr) return out.push_back(segment);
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
  std::vector<Conic> run;
  run.reserve(4);
  run.push_back(std::get<Conic>(segments[first].curve));
  for (std::size_t i = first + 1;
       i < segments.size() && segments[i].continues && holds<Conic>(segments[i].curve); ++i)
    run.push_back(std::get<Conic>(segments[i].curve));
  return run;
}

}  // namespace CONIFY_NAMESPACE
