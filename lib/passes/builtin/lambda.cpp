// Scaling a bowl's lambda by F is the perspective map
//   p' = b + (p - b) / (1 + (F - 1) beta(p)),
// which takes the conic (a, b, c, lambda) to (a, b, c, F lambda) however it is cut. It is exact on
// rational Béziers: map the control points, and multiply each weight by its denominator.
#include "conify/passes.hpp"
#include "geometry/ellipse.hpp"
#include "outline/contours.hpp"
#include "passes/bowls.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct Request {
  double value;
  bool set;  // the value is the lambda to reach, not a factor
};

// What the map divides a point by. A wobble puts a control point a little past b, which is fine as
// long as this stays well above zero.
double weight_at(double beta, double factor) { return (1 - beta) + factor * beta; }
bool can_map(double beta, double factor) {
  return beta >= 0 && (beta < 1 || weight_at(beta, factor) > factor / 2);
}

Bezier mapped(const Bowl& bowl, double factor, Bezier curve) {
  const double noise =
      1e-13 * (magnitude(bowl.b - bowl.a) + magnitude(bowl.b - bowl.c)) + 1e-15 * magnitude(bowl.b);
  for (int i = 0; i <= curve.degree; ++i) {
    Point& p = curve.p[i];
    if (p == bowl.a || p == bowl.c) continue;
    if (i > 0 && i < curve.degree && magnitude(p - bowl.b) <= noise) {
      curve.w[i] *= factor;
      continue;
    }
    const double beta = bowl.beta(p);
    const double weight =
        weight_at(can_map(beta, factor) ? beta : std::clamp(beta, 0.0, 1 - 1e-15), factor);
    p = bowl.b + (p - bowl.b) / weight;
    curve.w[i] *= weight;
  }
  return curve;
}

// The cubic that two pieces were cut from, if the bowl holds all of it.
std::optional<Bezier> whole_cubic(const Bowl& bowl, double factor, const Contour& contour,
                                  const Piece& first, const Piece& last) {
  if (first.curve.degree != 3 || first.source != last.source) return std::nullopt;
  const Bezier whole = to_bezier(contour.segments[first.source].curve);
  const auto inside = [&](Point p) { return can_map(bowl.beta(p), factor); };
  if (whole.start() != first.curve.start() || whole.end() != last.curve.end()) return std::nullopt;
  return inside(whole.p[1]) && inside(whole.p[2]) ? std::optional(whole) : std::nullopt;
}

// Undoes the cuts inside a bowl that are no nodes of the input: those in an arc, and those at an
// inflection too slight to count.
std::vector<Piece> rejoined(const Bowl& bowl, double factor, const Contour& contour,
                            std::span<const Piece> pieces) {
  const auto conic = [](const Bezier& b) { return Conic{b.p[0], b.p[1], b.p[2], b.w[1]}; };
  const auto both = [&](const Piece& first, const Piece& second) -> std::optional<Bezier> {
    if (!second.continues || first.curve.degree != 2 || second.curve.degree != 2)
      return whole_cubic(bowl, factor, contour, first, second);
    const auto whole = join(conic(first.curve), conic(second.curve));
    return whole ? std::optional(to_bezier(*whole)) : std::nullopt;
  };
  std::vector<Piece> joined;
  joined.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    if (const auto whole = joined.empty() ? std::nullopt : both(joined.back(), piece)) {
      joined.back().curve = *whole;
    } else {
      joined.push_back(piece);
    }
  }
  return joined;
}

// A piece of the new contour.
struct Part {
  Curve curve;
  std::size_t source;
  bool opens, changed;
};

void add_chord(const Bowl& bowl, std::span<const Piece> pieces, std::vector<Part>& out) {
  Part part{Line{bowl.a, bowl.c}, pieces.front().source, pieces.front().opens, true};
  // The contour's start stays a node even in the middle of a bowl.
  const std::span<const Piece> later = pieces.subspan(1);
  if (const auto opener = ranges::find_if(later, &Piece::opens); opener != later.end()) {
    const Point start = mapped(bowl, 0, opener->curve).start();
    out.push_back({Line{bowl.a, start}, part.source, false, true});
    part = {Line{start, bowl.c}, opener->source, true, true};
  }
  out.push_back(part);
}

std::vector<Part> reshaped_parts(const Contour& contour, const Bowls& found, Request request,
                                 std::vector<bool>& touched) {
  std::vector<Part> parts;
  parts.reserve(found.pieces.size());
  std::size_t next = 0;
  const auto copy_until = [&](std::size_t end) {
    for (; next < end; ++next) {
      const Piece& piece = found.pieces[next];
      parts.push_back({to_curve(piece.curve), piece.source, piece.opens, false});
    }
  };
  for (const Bowl& bowl : found.bowls) {
    const auto pieces = std::span(found.pieces).subspan(bowl.first, bowl.last - bowl.first);
    const double factor =
        request.set && request.value > 0 ? request.value / own_lambda(bowl, pieces) : request.value;
    if (std::abs(factor - 1) < 1e-14 || !std::isfinite(factor)) continue;
    copy_until(bowl.first);
    next = bowl.last;
    for (const Piece& piece : pieces) touched[piece.source] = true;
    if (factor == 0) {
      add_chord(bowl, pieces, parts);
      continue;
    }
    for (const Piece& piece : rejoined(bowl, factor, contour, pieces))
      parts.push_back(
          {to_curve(mapped(bowl, factor, piece.curve)), piece.source, piece.opens, true});
  }
  copy_until(found.pieces.size());
  std::rotate(parts.begin(), ranges::find_if(parts, &Part::opens), parts.end());
  return parts;
}

void reshape(Contour& contour, const BowlRules& rules, Request request) {
  const Bowls found = find_bowls(contour, rules);
  if (found.bowls.empty()) return;
  const std::size_t closing = contour.segments.size();
  std::vector<bool> touched(closing + 1);
  const std::vector<Part> parts = reshaped_parts(contour, found, request, touched);
  if (ranges::none_of(parts, &Part::changed)) return;

  std::vector<Segment> segments;
  segments.reserve(parts.size());
  std::size_t restored = closing;
  for (const Part& part : parts) {
    if (part.source == closing) continue;
    if (touched[part.source]) {
      segments.push_back({part.curve});
    } else if (part.source != restored) {
      // A segment that was cut for nothing comes back whole.
      restored = part.source;
      segments.push_back(contour.segments[restored]);
    }
  }
  contour.start = start_point(segments.front().curve);
  contour.segments = std::move(segments);
}

Outline run_lambda(Outline outline, PassContext& context) {
  const PassOptions& options = context.options;
  const bool set = options.has("set");
  const Request request{options.number(set ? "set" : "scale"), set};
  if (!set && request.value == 1) return outline;
  BowlRules rules = bowl_rules(outline, options.number("angle"));
  rules.per_segment = options.text("span") == "segment";
  rules.chords = request.value == 0;
  for (Contour& contour : outline.contours) reshape(contour, rules, request);
  return outline;
}

}  // namespace

Pass lambda_pass() {
  constexpr double largest = 1e9;
  return {.name = "lambda",
          .help = "Make bowls squarer or flatter through the conic weight. Give scale or set.",
          .options = {{.name = "scale",
                       .help = "multiply lambda: above 1 squarer, below 1 flatter, 0 straight",
                       .min = 0,
                       .max = largest},
                      {.name = "set",
                       .help = "give every bowl this lambda; a quarter circle has 0.7071",
                       .min = 0,
                       .max = largest},
                      {.name = "span",
                       .help = "reshape whole bowls, or each segment on its own",
                       .type = OptionSpec::Type::choice,
                       .default_value = "bowl",
                       .choices = {"bowl", "segment"}},
                      {.name = "angle",
                       .help = "degrees by which to turn the axes at whose extremes bowls are cut",
                       .default_value = "0"}},
          .run = run_lambda,
          .check = [](const PassOptions& options) {
            if (options.has("scale") == options.has("set"))
              throw Error(Code::invalid_argument,
                          "give either scale or set, as in lambda(scale=2)");
          }};
}

}  // namespace CONIFY_NAMESPACE
