// The C API: paths.
#include "api/c_path.hpp"

#include <array>

#include "api/c_handles.hpp"
#include "api/c_paint.hpp"
#include "api/c_segments.hpp"

struct conify_path {
  conify::Path value;
};

namespace CONIFY_NAMESPACE {
namespace {

FillRule rule_from(std::uint32_t rule) {
  if (rule > CONIFY_EVENODD) throw Error(Code::invalid_argument, "unknown fill rule");
  return static_cast<FillRule>(rule);
}

Path::Within within(double tolerance) {
  return tolerance != 0 ? Path::Within(tolerance) : std::nullopt;
}

Path::Choice choice_of(const std::size_t* indices, std::size_t count) {
  return indices != nullptr ? Path::Choice({indices, indices + count}) : std::nullopt;
}

conify_place c_place(const Path::Place& place) {
  return {c_point(place.point), c_point(place.tangent), place.curvature, place.t, place.segment};
}

// Each of these calls may fail by its arguments or by its paths.
conify_status by_cause(conify_status status) {
  const bool is_by_argument =
      status == CONIFY_FAILED &&
      std::string_view(conify_last_error_code()) == name_of(Code::invalid_argument);
  return is_by_argument ? CONIFY_INVALID : status;
}

template <class Work>
conify_status on_path(std::initializer_list<const void*> needed, Work work) {
  return by_cause(c_api::guarded(needed, CONIFY_FAILED, work));
}

template <class Make>
conify_status new_path(conify_path** result, std::initializer_list<const void*> needed, Make make) {
  return by_cause(c_api::create(result, needed, CONIFY_FAILED, [&] { return make().value(); }));
}

}  // namespace

Path path_from(const conify_segment* segments, std::size_t count, std::uint32_t fill_rule) {
  if (segments == nullptr && count > 0)
    throw Error(Code::invalid_argument, "the segments are NULL");
  std::vector<Contour> contours;
  for (std::size_t i = 0; i < count; ++i) append(contours, segments[i]);
  return Path::from(std::move(contours), rule_from(fill_rule)).value();
}

const conify_path_functions& path_functions() {
  static constexpr conify_path_functions functions{
      sizeof functions,          conify_last_error,
      conify_path_new,           conify_path_parse,
      conify_path_free,          conify_path_segments,
      conify_path_fill_rule,     conify_path_combine,
      conify_path_clip,          conify_path_contains,
      conify_path_bounds,        conify_path_area,
      conify_path_length,        conify_path_at,
      conify_path_nearest,       conify_path_intersections,
      conify_path_split,         conify_path_transform,
      conify_path_reverse,       conify_path_stroke,
      conify_path_offset,        conify_path_simplify,
      conify_path_round_corners, conify_path_fit,
      conify_path_bowls,         conify_path_with_lambda,
      conify_path_scale_lambda,  conify_path_to_string};
  return functions;
}

}  // namespace CONIFY_NAMESPACE

using namespace conify;

conify_status conify_path_new(const conify_segment* segments, size_t count, uint32_t fill_rule,
                              conify_path** path) {
  return new_path(path, {}, [&] { return Result(path_from(segments, count, fill_rule)); });
}

conify_status conify_path_parse(const char* data, uint32_t fill_rule, conify_path** path) {
  return new_path(path, {data}, [&] { return Path::parse(data, rule_from(fill_rule)); });
}

void conify_path_free(conify_path* path) { delete path; }

size_t conify_path_segments(const conify_path* path, conify_segment* segments,
                            conify_origin* origins) {
  if (path == nullptr) return 0;
  const std::vector<Path::Origin>& own = path->value.origins();
  if (segments != nullptr) write_c_segments(path->value.contours(), segments);
  for (std::size_t i = 0; origins != nullptr && i < own.size(); ++i)
    origins[i] = {own[i].operand, own[i].segment};
  return own.size();
}

uint32_t conify_path_fill_rule(const conify_path* path) {
  return static_cast<std::uint32_t>(path != nullptr ? path->value.fill_rule() : FillRule::nonzero);
}

conify_status conify_path_combine(uint32_t operation, const conify_path* const* paths, size_t count,
                                  double tolerance, conify_path** result) {
  return new_path(result, {}, [&] {
    if (operation > CONIFY_EXCLUDE) throw Error(Code::invalid_argument, "unknown operation");
    std::vector<Path> operands;
    operands.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
      if (paths == nullptr || paths[i] == nullptr)
        throw Error(Code::invalid_argument, "an operand is NULL");
      operands.push_back(paths[i]->value);
    }
    return Path::combine(static_cast<Path::Operation>(operation), operands, within(tolerance));
  });
}

conify_status conify_path_clip(const conify_path* path, const conify_path* other, double tolerance,
                               conify_path** result) {
  return new_path(result, {path, other},
                  [&] { return path->value.clip(other->value, within(tolerance)); });
}

int conify_path_contains(const conify_path* path, double x, double y) {
  bool is_inside = false;
  on_path({path}, [&] { is_inside = path->value.contains({x, y}); });
  return is_inside ? 1 : 0;
}

int conify_path_bounds(const conify_path* path, conify_point corners[2]) {
  Box box;
  on_path({path, corners}, [&] { box = path->value.bounds(); });
  if (is_empty(box)) return 0;
  corners[0] = c_point(box.min);
  corners[1] = c_point(box.max);
  return 1;
}

double conify_path_area(const conify_path* path) {
  double area = 0;
  on_path({path}, [&] { area = path->value.area(); });
  return area;
}

double conify_path_length(const conify_path* path) {
  double length = 0;
  on_path({path}, [&] { length = path->value.length(); });
  return length;
}

conify_status conify_path_at(const conify_path* path, double distance, conify_place* place) {
  return on_path({path, place}, [&] { *place = c_place(path->value.at(distance).value()); });
}

conify_status conify_path_nearest(const conify_path* path, double x, double y,
                                  conify_place* place) {
  return on_path({path, place}, [&] { *place = c_place(path->value.nearest({x, y}).value()); });
}

conify_status conify_path_intersections(const conify_path* path, const conify_path* other,
                                        double tolerance,
                                        int (*visit)(void* user, const conify_place* places),
                                        void* user) {
  return on_path({path, other, reinterpret_cast<const void*>(visit)}, [&] {
    for (const Path::Intersection& each :
         path->value.intersections(other->value, within(tolerance)).value())
      if (visit(user, std::array{c_place(each.own), c_place(each.other)}.data()) != 0) return;
  });
}

conify_status conify_path_split(const conify_path* path, size_t segment, double t,
                                conify_path* results[2]) {
  if (results != nullptr) results[0] = results[1] = nullptr;
  return on_path({path, results}, [&] {
    const auto [before, after] = path->value.split({.segment = segment, .t = t}).value();
    auto first = std::make_unique<conify_path>(conify_path{before});
    results[1] = new conify_path{after};
    results[0] = first.release();
  });
}

conify_status conify_path_transform(const conify_path* path, const double matrix[6],
                                    conify_path** result) {
  return new_path(result, {path, matrix}, [&] {
    return path->value.transform(
        {matrix[0], matrix[1], matrix[2], matrix[3], matrix[4], matrix[5]});
  });
}

conify_status conify_path_reverse(const conify_path* path, conify_path** result) {
  return new_path(result, {path}, [&] { return Result(path->value.reverse()); });
}

conify_status conify_path_stroke(const conify_path* path, const conify_paint* paint,
                                 double tolerance, conify_path** result) {
  return new_path(result, {path, paint}, [&] {
    return path->value.stroke(from_c_paint(*paint).stroke, within(tolerance));
  });
}

conify_status conify_path_offset(const conify_path* path, double distance,
                                 const conify_paint* paint, double tolerance,
                                 conify_path** result) {
  return new_path(result, {path}, [&] {
    const Stroke stroke = paint != nullptr ? from_c_paint(*paint).stroke : Stroke();
    const Offset usual;
    return path->value.offset({distance, stroke.join.value_or(usual.join),
                               stroke.miter_limit.value_or(usual.miter_limit)},
                              within(tolerance));
  });
}

conify_status conify_path_simplify(const conify_path* path, double tolerance,
                                   conify_path** result) {
  return new_path(result, {path}, [&] { return path->value.simplify(within(tolerance)); });
}

conify_status conify_path_round_corners(const conify_path* path, double radius, uint32_t style,
                                        double amount, const size_t* nodes, size_t count,
                                        double tolerance, conify_path** result) {
  return new_path(result, {path}, [&] {
    if (style > CONIFY_CORNER_SUPERELLIPSE)
      throw Error(Code::invalid_argument, "unknown style of corner");
    const auto amount_if = [&](std::uint32_t own) {
      return style == own ? std::optional(amount) : std::nullopt;
    };
    return path->value.round_corners(
        {radius, choice_of(nodes, count), amount_if(CONIFY_CORNER_SMOOTHING),
         amount_if(CONIFY_CORNER_LAMBDA), amount_if(CONIFY_CORNER_SUPERELLIPSE)},
        within(tolerance));
  });
}

conify_status conify_path_fit(const conify_path* path, uint32_t kinds, double tolerance,
                              conify_path** result) {
  return new_path(result, {path},
                  [&] { return path->value.fit(from_c_kinds(kinds), within(tolerance)); });
}

conify_status conify_path_bowls(const conify_path* path,
                                int (*visit)(void* user, const conify_bowl* bowl), void* user) {
  return on_path({path, reinterpret_cast<const void*>(visit)}, [&] {
    for (const Path::Bowl& each : path->value.bowls()) {
      const conify_bowl bowl{c_point(each.start), c_point(each.end), c_point(each.apex),
                             c_point(each.shoulder), each.lambda};
      if (visit(user, &bowl) != 0) return;
    }
  });
}

conify_status conify_path_with_lambda(const conify_path* path, double lambda, const size_t* bowls,
                                      size_t count, conify_path** result) {
  return new_path(result, {path},
                  [&] { return path->value.with_lambda(lambda, choice_of(bowls, count)); });
}

conify_status conify_path_scale_lambda(const conify_path* path, double factor, const size_t* bowls,
                                       size_t count, conify_path** result) {
  return new_path(result, {path},
                  [&] { return path->value.scale_lambda(factor, choice_of(bowls, count)); });
}

conify_status conify_path_to_string(const conify_path* path, uint32_t kinds, double tolerance,
                                    int (*take)(void* user, const char* data), void* user) {
  return on_path({path, reinterpret_cast<const void*>(take)}, [&] {
    take(user, path->value.to_string(from_c_kinds(kinds), within(tolerance)).value().c_str());
  });
}
