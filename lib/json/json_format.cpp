#include "json/json_format.hpp"

#include "conify/implicit.hpp"
#include "geometry/bezier.hpp"
#include "outline/contours.hpp"
#include "support/format.hpp"
#include "support/json.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::string numbers(std::initializer_list<double> values) {
  return json::list(values, json::number);
}

void add(std::string& object, std::string_view key, std::string_view value) {
  object += fmt::format("{}\"{}\": {}", object.ends_with('{') ? "" : ", ", key, value);
}

void add_conic(std::string& out, const Conic& conic) {
  constexpr std::array classes{"circle",    "ellipse",    "parabola",
                               "hyperbola", "degenerate", "degenerate"};
  const ConicForm form = describe(conic);
  const Implicit k = moved_to(to_implicit(conic), {});
  add(out, "lambda", json::number(conic.lambda));
  add(out, "class", json::string(classes.at(static_cast<std::size_t>(form.kind))));
  add(out, "implicit", numbers({k.a, k.b, k.c, k.d, k.e, k.f}));
  if (form.centre) add(out, "centre", json::point(*form.centre));
  if (form.radii) add(out, "radii", json::point(*form.radii));
  if (form.angle) add(out, "angle", json::number(*form.angle));
  if (form.vertex) add(out, "vertex", json::point(*form.vertex));
  if (form.focus) add(out, "focus", json::point(*form.focus));
}

std::vector<Point> points_of(const Curve& curve) {
  if (const auto* arc = std::get_if<Arc>(&curve)) return {arc->from, arc->to};
  if (const auto* conic = std::get_if<Conic>(&curve)) return {conic->a, conic->b, conic->c};
  const Bezier bezier = to_bezier(curve);
  return {bezier.points().begin(), bezier.points().end()};
}

std::string segment_text(const Segment& segment) {
  constexpr std::array types{"line", "quad", "conic", "cubic", "weighted-cubic", "arc"};
  const Curve& curve = segment.curve;
  std::string out = "\n      {";
  add(out, "type", json::string(types.at(curve.index())));
  add(out, "points", json::list(points_of(curve), json::point));
  if (!holds<Line>(curve)) {
    std::optional<double> first;
    double last = 0;
    for_each_bezier(curve, [&](const Bezier& b) {
      first = first.value_or(curvature(b, 0));
      last = curvature(b, 1);
    });
    add(out, "curvature", numbers({first.value_or(0), last}));
  }
  if (const auto* quad = std::get_if<Quad>(&curve)) add_conic(out, {quad->a, quad->b, quad->c, 1});
  if (const auto* conic = std::get_if<Conic>(&curve)) add_conic(out, *conic);
  if (const auto* cubic = std::get_if<WeightedCubic>(&curve))
    add(out, "weights", numbers({1, cubic->weight_b, cubic->weight_c, 1}));
  if (const auto* arc = std::get_if<Arc>(&curve)) {
    add(out, "radii", json::point(arc->radii));
    add(out, "angle", json::number(arc->rotation));
    add(out, "large", arc->large ? "true" : "false");
    add(out, "sweep", arc->sweep ? "true" : "false");
  }
  return out + '}';
}

std::string contour_text(const Contour& contour) {
  return fmt::format("\n    {{\"start\": {}, \"closed\": {}, \"segments\": {}}}",
                     json::point(contour.start), contour.closed,
                     json::list(contour.segments, segment_text, ","));
}

class JsonWriter : public WriterOf<std::string> {
 public:
  explicit JsonWriter(const Canvas& canvas) {
    if (!is_empty(canvas.view))
      add(header_, "view", json::list(std::array{canvas.view.min, canvas.view.max}, json::point));
    if (canvas.em > 0) add(header_, "em", json::number(canvas.em));
    add(header_, "outlines", "[");
  }

  Outcome encode(Change& change, std::string& out) const override {
    const Outline& after = change.after;
    out = change.index == 0 ? "\n  {" : ",\n  {";
    add(out, "name", json::string(after.name));
    if (after.glyph) {
      add(out, "gid", std::to_string(after.glyph->id));
      add(out, "advance", json::number(after.glyph->advance));
    }
    if (const Affine& m = after.placement; m != Affine{})
      add(out, "transform", numbers({m.a, m.b, m.c, m.d, m.e, m.f}));
    add(out, "tolerance", json::number(after.tolerance));
    add(out, "error", json::number(after.error));
    add(out, "contours", json::list(after.contours, contour_text, ","));
    out += '}';
    return outcome_of(after);
  }

  void write(std::size_t first, std::span<std::string> batch, const Sink& sink) override {
    if (first == 0) sink({}, header_);
    for (const std::string& outline : batch) sink({}, outline);
  }

  void finish(const Sink& sink, Conversion& /*result*/) override { sink({}, "\n]}\n"); }

 private:
  std::string header_ = "{";
};

Conversion write_json(const Job& job) {
  JsonWriter writer(job.source.canvas);
  return stream(job, writer);
}

}  // namespace

Format json_format() {
  return {.name = "json",
          .extensions = {".json"},
          .output = OutputFormat::json,
          .shapes = Instances::listed,
          .write = write_json};
}

}  // namespace CONIFY_NAMESPACE
