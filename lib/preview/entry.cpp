#include "preview/entry.hpp"

#include "fit/measure.hpp"
#include "outline/contours.hpp"
#include "passes/bowls.hpp"
#include "support/format.hpp"
#include "support/json.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The page gets every outline as it is drawn, in a box of side 1000 about the origin.
class Frame {
 public:
  Frame(const Outline& before, const Outline& after) {
    const Affine& m = before.placement;
    if (std::isnormal(m.a * m.d - m.b * m.c)) map_ = {m.a, m.b, m.c, m.d, 0, 0};
    const Box box = transformed(map_, unite(bounds(before), bounds(after)));
    const double scale = longer_side(box) > 0 ? 1000 / longer_side(box) : 1;
    map_ = scaling(scale, scale) * translation(-midpoint(box.min, box.max)) * map_;
  }

  std::string point(Point p) const {
    const Point shown = map_ * p;
    return is_finite(shown) ? fmt::format("{:.8g},{:.8g}", shown.x, shown.y) : "0,0";
  }

  // A contour is a list of Béziers, each a flat list of x, y and weight for its points.
  std::string contours(const Outline& outline) const {
    const auto flat = [&](const Bezier& b) {
      std::string text;
      for (int i = 0; i <= b.degree; ++i)
        text += fmt::format("{}{},{:.8g}", i == 0 ? '[' : ',', point(b.p[i]), b.w[i]);
      return text + ']';
    };
    return json::list(outline.contours, [&](const Contour& contour) {
      return fmt::format(R"({{"closed":{},"curves":{}}})",
                         contour.closed || contour.start == end_point(contour),
                         json::list(beziers_of({&contour, 1}), flat, ","));
    });
  }

  std::string bowls(const Outline& outline, const PassOptions* lambda) const {
    BowlRules rules = bowl_rules(outline, lambda != nullptr ? lambda->number("angle") : 0);
    rules.per_segment = lambda != nullptr && lambda->text("span") == "segment";
    std::vector<std::string> all;
    for (const Contour& contour : outline.contours) {
      const Bowls found = find_bowls(contour, rules);
      for (const Bowl& bowl : found.bowls)
        all.push_back(fmt::format(
            "[{},{},{},{}]", point(bowl.a), point(bowl.b), point(bowl.c),
            json::number(own_lambda(
                bowl, std::span(found.pieces).subspan(bowl.first, bowl.last - bowl.first)))));
    }
    return fmt::format("[{}]", joined(all, ","));
  }

 private:
  Affine map_;
};

std::string counts(const Outline& outline) {
  std::array<std::size_t, std::variant_size_v<Curve>> by_kind{};
  for (const Contour& contour : outline.contours)
    for (const Segment& segment : contour.segments) ++by_kind[segment.curve.index()];
  return json::list(
      by_kind, [](std::size_t count) { return std::to_string(count); }, ",");
}

}  // namespace

std::string preview_entry(const std::string& file, const Outline& before, const Outline& after,
                          const Pipeline& pipeline, const std::optional<Printed>& written,
                          const std::string& note) {
  Outline exact = before, printed = before;
  double error = 0;
  if (written) {
    printed.contours = written->contours;
    if (after.reshaped) exact = pipeline.without_fitting().run(before).value().outline;
    // What passes before a reshaping one have spent cannot be measured afterwards.
    error =
        exact.error + measured_distance(beziers_of(exact.contours), beziers_of(printed.contours),
                                        written->error - exact.error);
  }
  const Frame frame(before, printed);
  const PassOptions* lambda = pipeline.options_of("lambda");
  const auto side = [&](const Outline& shown, const Outline& form) {
    return fmt::format(R"({{"counts":{},"contours":{},"bowls":{}}})", counts(shown),
                       frame.contours(shown), frame.bowls(form, lambda));
  };
  const std::string metrics = before.glyph ? fmt::format("[{},{}]", frame.point({}),
                                                         frame.point({before.glyph->advance, 0}))
                                           : "null";
  return fmt::format(
      R"({{"file":{},"name":{},"note":{},"tolerance":{},"error":{},"metrics":{},"before":{},"after":{}}})",
      json::string(file), json::string(before.name), json::string(note),
      json::number(before.tolerance), json::number(error), metrics, side(before, before),
      side(printed, exact));
}

}  // namespace CONIFY_NAMESPACE
