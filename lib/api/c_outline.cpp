// The C API: outlines, and running pipelines on them.
#include "api/c_handles.hpp"
#include "api/c_paint.hpp"
#include "api/c_segments.hpp"
#include "conify/path_data.hpp"
#include "outline/contours.hpp"
#include "outline/origins.hpp"
#include "outline/paint.hpp"

using namespace conify;
using namespace conify::c_api;

namespace {

// With all of its tolerance, and each segment numbered by its place in the walk.
Outline as_input(Outline outline) {
  outline.error = 0;
  number_segments(outline.contours);
  return outline;
}

std::vector<std::size_t> origins_in_walk(const std::vector<Contour>& input,
                                         const std::vector<Contour>& result) {
  std::vector<std::size_t> moves{0};  // the place of each contour, and then the end
  for (const Contour& contour : input)
    moves.push_back(moves.back() + contour.segments.size() + (contour.closed ? 2 : 1));
  std::vector<std::size_t> origins;
  for (std::size_t c = 0; c < result.size(); ++c) {
    const std::vector<Segment>& segments = result[c].segments;
    const auto traced = ranges::find_if(segments, [&](const Segment& each) {
      return each.origin != 0 && each.origin < moves.back();
    });
    std::size_t source = result.size() == input.size() ? c : SIZE_MAX;
    if (traced != segments.end())
      source = std::upper_bound(moves.begin(), moves.end(), traced->origin) - moves.begin() - 1;
    const std::size_t last = source != SIZE_MAX ? moves[source + 1] - 1 : SIZE_MAX;
    origins.push_back(source != SIZE_MAX ? moves[source] : SIZE_MAX);
    for (const Segment& segment : segments)
      origins.push_back(segment.origin != 0 ? segment.origin : SIZE_MAX);
    const std::uint32_t closing = closes_by_line(result[c]) ? result[c].closing_origin : 0;
    if (result[c].closed) origins.push_back(closing != 0 ? closing : last);
  }
  return origins;
}

Glyph& as_glyph(Outline& outline) {
  return outline.glyph ? *outline.glyph : outline.glyph.emplace();
}

conify_outline result_of(const conify_outline& input, Outline outline) {
  std::vector<std::size_t> origins = origins_in_walk(input.value.contours, outline.contours);
  return {std::move(outline), std::move(origins)};
}

}  // namespace

conify_status conify_outline_new(double tolerance, conify_outline** outline) {
  return create(outline, {}, CONIFY_INVALID, [&] {
    if (!(tolerance > 0) || !std::isfinite(tolerance))
      throw Error(Code::invalid_argument, "the tolerance must be a positive number");
    return Outline{.tolerance = tolerance};
  });
}

conify_status conify_outline_set_glyph(conify_outline* outline, double italic_angle) {
  return guarded({outline}, CONIFY_INVALID, [&] {
    if (!(std::abs(italic_angle) < 90))
      throw Error(Code::invalid_argument, "the italic angle must be between -90 and 90 degrees");
    as_glyph(outline->value).italic_angle = italic_angle;
  });
}

conify_status conify_outline_describe_glyph(conify_outline* outline, const char* name,
                                            uint32_t code_point, double em, double advance) {
  return guarded({outline, name}, CONIFY_INVALID, [&] {
    if (!(em > 0) || !std::isfinite(em + advance))
      throw Error(Code::invalid_argument,
                  "the em must be a positive number, and the advance finite");
    Outline& glyph = outline->value;
    glyph.name = name;
    glyph.code_point = code_point;
    glyph.em = em;
    as_glyph(glyph).advance = advance;
    take_paint(glyph_paint, glyph);
  });
}

conify_status conify_outline_set_components(conify_outline* outline, const size_t* contours,
                                            size_t count) {
  return guarded({outline, contours}, CONIFY_INVALID,
                 [&] { outline->value.components.assign(contours, contours + count); });
}

double conify_outline_advance(const conify_outline* outline) {
  return outline != nullptr ? outline->value.glyph.value_or(Glyph()).advance : 0;
}

conify_status conify_outline_set_paint(conify_outline* outline, const conify_paint* paint) {
  return guarded({outline, paint}, CONIFY_INVALID,
                 [&] { take_paint(from_c_paint(*paint), outline->value); });
}

conify_status conify_outline_paint(const conify_outline* outline, conify_paint* paint) {
  return guarded({outline, paint}, CONIFY_INVALID, [&] {
    require_size(*paint);
    *paint = to_c_paint(outline->value.paint);
  });
}

conify_status conify_outline_add(conify_outline* outline, const conify_segment* segment) {
  return guarded({outline, segment}, CONIFY_INVALID,
                 [&] { append(outline->value.contours, *segment); });
}

conify_status conify_outline_walk(const conify_outline* outline,
                                  int (*visit)(void*, const conify_segment*), void* user) {
  return guarded({outline, reinterpret_cast<const void*>(visit)}, CONIFY_FAILED, [&] {
    for (const conify_segment& segment : to_c_segments(outline->value.contours))
      if (visit(user, &segment) != 0) return;
  });
}

double conify_outline_error(const conify_outline* outline) {
  return outline != nullptr ? outline->value.error : 0;
}

conify_status conify_pipeline_run(const conify_pipeline* pipeline, const conify_outline* input,
                                  conify_warning_fn warn, void* user, conify_outline** result) {
  return conify_pipeline_run_masters(pipeline, &input, 1, warn, user, result);
}

conify_status conify_pipeline_run_masters(const conify_pipeline* pipeline,
                                          const conify_outline* const* masters, size_t count,
                                          conify_warning_fn warn, void* user,
                                          conify_outline** results) {
  if (results != nullptr) std::fill_n(results, count, nullptr);
  if (masters == nullptr || std::find(masters, masters + count, nullptr) != masters + count)
    return failed(CONIFY_INVALID, Code::invalid_argument, "an argument is NULL");
  return guarded({results}, CONIFY_FAILED, [&] {
    std::vector<Outline> given(count);
    for (std::size_t m = 0; m < count; ++m) given[m] = as_input(masters[m]->value);
    ProcessedMasters processed =
        (pipeline != nullptr ? pipeline->value : Pipeline()).run_masters(std::move(given)).value();
    if (pipeline != nullptr) report(pipeline->warnings, warn, user);
    report(processed.warnings, warn, user);
    // The caller gets all of them or none.
    std::vector<std::unique_ptr<conify_outline>> made(count);
    for (std::size_t m = 0; m < count; ++m)
      made[m] = std::make_unique<conify_outline>(
          result_of(*masters[m], std::move(processed.outlines[m])));
    for (std::size_t m = 0; m < count; ++m) results[m] = made[m].release();
  });
}

conify_status conify_outline_from_path(const char* data, const conify_options* options,
                                       conify_outline** outline) {
  return create(outline, {data}, CONIFY_FAILED,
                [&] { return read_path_data(data, options_of(nullptr, options).read).value(); });
}

conify_status conify_outline_to_path(const conify_outline* outline, const conify_options* options,
                                     conify_output** output) {
  return create(output, {outline}, CONIFY_FAILED, [&] {
    return write_path_data(outline->value, options_of(nullptr, options).write).value();
  });
}

size_t conify_outline_origin(const conify_outline* outline, size_t index) {
  return outline != nullptr && index < outline->origins.size() ? outline->origins[index] : SIZE_MAX;
}

void conify_outline_free(conify_outline* outline) { delete outline; }
