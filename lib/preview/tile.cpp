#include "preview/tile.hpp"

#include <set>

#include "fit/measure.hpp"
#include "lambda/bowl_plan.hpp"
#include "outline/contours.hpp"
#include "support/json.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A browser draws the nodes of this many without strain.
constexpr std::size_t most_segments_drawn = 20'000;

using Which = Outline Comparison::*;

// The page gets every tile as it is drawn, in a box of side 1000 about the origin.
class Frame {
 public:
  explicit Frame(const Box& view)
      : scale_(longer_side(view) > 0 ? 1000 / longer_side(view) : 1),
        map_(scaling(scale_, scale_) *
             translation(is_empty(view) ? Point{} : -midpoint(view.min, view.max))) {}

  double scale() const { return scale_; }

  std::string point(const Outline& outline, Point p) const {
    const Point shown = map_ * (outline.placement * p);
    // The shortest spelling of a rounded number is much quicker to find than a fixed count of
    // digits.
    const Point rounded = Point{std::round(1e6 * shown.x), std::round(1e6 * shown.y)} / 1e6;
    return is_finite(rounded) ? fmt::format("{},{}", rounded.x, rounded.y) : "0,0";
  }

  // A contour is a list of Béziers, each a flat list of x, y and weight for its points.
  void add_contours(const Outline& outline, std::vector<std::string>& out) const {
    const auto flat = [&](const Bezier& b) {
      std::string text;
      for (int i = 0; i <= b.degree; ++i)
        text += fmt::format("{}{},{}", i == 0 ? '[' : ',', point(outline, b.p[i]), b.w[i]);
      return text + ']';
    };
    for (const Contour& contour : outline.contours)
      out.push_back(fmt::format(R"({{"closed":{},"curves":{}}})",
                                contour.closed || contour.start == end_point(contour),
                                json::list(beziers_of({&contour, 1}), flat, ",")));
  }

  void add_bowls(const Outline& outline, const PassOptions* lambda,
                 std::vector<std::string>& out) const {
    const BowlRules rules =
        bowl_rules(outline, lambda != nullptr ? lambda_change(*lambda) : LambdaChange());
    for (const Contour& contour : outline.contours) {
      const Bowls found = find_bowls(contour, rules);
      for (const Bowl& bowl : found.bowls)
        out.push_back(fmt::format(
            "[{},{},{},{}]", point(outline, bowl.a), point(outline, bowl.b), point(outline, bowl.c),
            json::number(own_lambda(
                bowl, std::span(found.pieces).subspan(bowl.first, bowl.last - bowl.first)))));
    }
  }

 private:
  double scale_;
  Affine map_;
};

bool has_too_many_segments(const Tile& tile) {
  std::size_t count = 0;
  for (const Comparison& each : tile.outlines)
    count += std::max(count_segments(each.before), count_segments(each.printed));
  return count > most_segments_drawn;
}

// The bowls are those of `form`.
std::string side_json(const Tile& tile, const Frame& frame, Which shown, Which form,
                      const std::string& picture, const PassOptions* lambda) {
  std::array<std::size_t, std::variant_size_v<Curve>> by_kind{};
  std::vector<std::string> contours, bowls;
  const bool is_drawn = !has_too_many_segments(tile);
  for (const Comparison& each : tile.outlines) {
    for (const Contour& contour : (each.*shown).contours)
      for (const Segment& segment : contour.segments) ++by_kind[segment.curve.index()];
    if (!is_drawn) continue;
    frame.add_contours(each.*shown, contours);
    frame.add_bowls(each.*form, lambda, bowls);
  }
  return fmt::format(R"({{"counts":{},"contours":[{}],"bowls":[{}],"picture":{}}})",
                     json::list(
                         by_kind, [](std::size_t count) { return std::to_string(count); }, ","),
                     joined(contours, ","), joined(bowls, ","), json::string(picture));
}

double drawn(const Comparison& each, double distance) {
  return distance * magnification(each.before.placement);
}

std::string notes_of(const Tile& tile) {
  constexpr std::size_t most_notes = 5;
  std::vector<std::string> notes = tile.notes;
  if (has_too_many_segments(tile)) notes.emplace_back("it has too many segments to show its nodes");
  for (const Comparison& each : tile.outlines)
    for (const std::string& note : each.notes)
      notes.push_back(tile.outlines.size() > 1 ? each.before.name + ": " + note : note);
  if (const std::size_t count = notes.size(); count > most_notes) {
    notes.resize(most_notes);
    notes.push_back(fmt::format("and {} more", count - most_notes));
  }
  return joined(notes, "; ");
}

double distance_between(const Outline& first, const Outline& second, double bound) {
  return measured_distance(beziers_of(first.contours), beziers_of(second.contours), bound);
}

// As --passes would take them, without the options that have their default.
std::string passes_of(const Options& options) {
  const PassPlan plan(options.pipeline, {.fits = options.write.shortest});
  std::vector<std::string> names;
  for (const Step& step : plan.steps()) {
    std::vector<std::string> given;
    for (const OptionSpec& spec : step.pass->options)
      if (step.options.has(spec.name) && step.options.text(spec.name) != spec.default_value)
        given.push_back(spec.name + '=' + step.options.text(spec.name));
    if (!step.converts)
      names.push_back(step.pass->name + (given.empty() ? "" : '(' + joined(given, ",") + ')'));
  }
  if (options.flatten) names.emplace_back("flattening");
  if (options.write.shortest) names.emplace_back("the shortest curves");
  return names.empty() ? "none" : joined(names, ", ");
}

}  // namespace

void measure_distances(Tile& tile) {
  for (Comparison& each : tile.outlines) {
    if (each.moved > 0)
      each.moved = distance_between(each.before, each.exact,
                                    length(size(unite(bounds(each.before), bounds(each.exact)))));
    // What passes before a reshaping one have spent cannot be measured afterwards.
    const double spent = each.exact.error;
    if (each.error > spent)
      each.error = spent + distance_between(each.exact, each.printed, each.error - spent);
  }
}

Box view_of(const Tile& tile) {
  if (!is_empty(tile.view)) return tile.view;
  Box box;
  for (const Comparison& each : tile.outlines)
    box = unite(
        box, transformed(each.before.placement, unite(bounds(each.before), bounds(each.printed))));
  return box;
}

double change_in(const Tile& tile) {
  double most = 0;
  for (const Comparison& each : tile.outlines)
    most = std::max(most, drawn(each, each.moved + each.error));
  const double side = longer_side(view_of(tile));
  return side > 0 && std::isfinite(most) ? most / side : 0;
}

std::string tile_json(const Tile& tile, const Options& options) {
  const PassOptions* lambda = options.pipeline.options_of("lambda");
  const Box view = view_of(tile);
  const Frame frame(view);
  double moved = 0, error = 0, tolerance = 0;  // the last two where their ratio is largest
  std::set<std::string> names;
  for (const Comparison& each : tile.outlines) {
    moved = std::max(moved, drawn(each, each.moved));
    if (tolerance == 0 || each.error / each.before.tolerance > error / tolerance) {
      error = drawn(each, each.error);
      tolerance = drawn(each, each.before.tolerance);
    }
    if (!tile.is_line) names.insert(each.before.name);
  }
  std::string character, metrics = "null";
  if (tile.character != 0) append_utf8(character, tile.character);
  if (tile.outlines.size() == 1 && !tile.is_line)
    if (const Outline& only = tile.outlines[0].before; only.glyph)
      metrics = fmt::format("[{},{}]", frame.point(only, {}),
                            frame.point(only, {only.glyph->advance, 0}));
  return fmt::format(
      R"({{"file":{},"name":{},"character":{},"names":{},"isLine":{},"passes":{},"note":{},)"
      R"("extent":{},"moved":{},"movedShare":{},"error":{},"tolerance":{},"metrics":{},"before":{},"after":{}}})",
      json::string(tile.file), json::string(tile.name), json::string(character),
      json::list(names, json::string, ","), tile.is_line, json::string(passes_of(options)),
      json::string(notes_of(tile)), json::point(frame.scale() * size(view)), json::number(moved),
      json::number(moved * frame.scale() / 1000), json::number(error), json::number(tolerance),
      metrics,
      side_json(tile, frame, &Comparison::before, &Comparison::before, tile.pictures[0], lambda),
      side_json(tile, frame, &Comparison::printed, &Comparison::exact, tile.pictures[1], lambda));
}

}  // namespace CONIFY_NAMESPACE
