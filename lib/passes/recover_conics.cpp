#include "conify/passes.hpp"
#include "fit/outlines.hpp"
#include "fit/recovery.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "outline/validation.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The sense in which a quadratic or cubic bends; 0 if it is straight, or another kind of curve.
int sense_of(const Curve& curve) {
  if (!holds<Quad>(curve) && !holds<Cubic>(curve)) return 0;
  const Bezier b = to_bezier(curve);
  if (is_straight(b)) return 0;
  return cross(point_at(b, 0.5) - b.start(), b.end() - b.start()) > 0 ? 1 : -1;
}

class Recovery {
 public:
  Recovery(double budget, double later_budget, std::optional<Degree> next_fit)
      : budget_(budget), later_budget_(later_budget), next_fit_(next_fit) {}

  double error() const { return error_; }

  void apply(Contour& contour) {
    const std::vector<Segment>& segments = contour.segments;
    out_.clear();
    const auto bends_on = [&](std::size_t before, std::size_t after) {
      const int sense = sense_of(segments[before].curve);
      return sense != 0 && sense == sense_of(segments[after].curve) &&
             joint_between(segments[before], segments[after]) != Joint::corner;
    };
    for (const auto [first, last] : runs(segments.size(), false, bends_on)) {
      sense_ = sense_of(segments[first].curve);
      if (sense_ == 0) {
        out_.push_back(segments[first]);
        continue;
      }
      std::vector<Bezier> run;
      for (std::size_t i = first; i < last; ++i) run.push_back(to_bezier(segments[i].curve));
      // A loop whose rounded steps miss its start by a hair is still the whole ellipse.
      const bool loop =
          run.size() == segments.size() && distance(run.back().end(), contour.start) < budget_ / 4;
      if (const auto whole = try_run(run, loop ? contour.start : run.back().end())) {
        add(*whole);
      } else {
        add_parts(run);
      }
    }
    contour.segments = out_;
  }

 private:
  std::size_t count_after_fitting(std::span<const Conic> conics, Degree degree) const {
    std::vector<Curve> fitted;
    fit_conics(conics, degree, later_budget_, fitted);
    return fitted.size();
  }

  // Whether the output gets no more segments for it.
  bool pays(const Recovered& found, std::span<const Bezier> run) const {
    if (!next_fit_) {
      // SVG spells a hyperbola as cubics, so one cubic gains nothing.
      return found.conics[0].lambda <= 1 ||
             (run.size() > 1 && count_after_fitting(found.conics, Degree::cubic) <= run.size());
    }
    std::vector<Curve> plain;
    for (const Bezier& curve : run) fit_curve(to_curve(curve), *next_fit_, later_budget_, plain);
    return count_after_fitting(found.conics, *next_fit_) <= plain.size();
  }

  std::optional<Recovered> try_run(std::span<const Bezier> run, Point end) const {
    if (run.size() == 1 && run[0].degree == 2) return std::nullopt;  // it is a conic as it is
    auto found = recover(run, end, sense_, budget_);
    return found && pays(*found, run) ? found : std::nullopt;
  }

  // Takes the longest start that fits, found by doubling and then halving, and goes on from there.
  void add_parts(std::span<const Bezier> run) {
    while (!run.empty()) {
      std::optional<Recovered> best;
      std::size_t fits = 0, fails = run.size() + 1;
      const auto probe = [&](std::size_t count) {
        auto found = try_run(run.first(count), run[count - 1].end());
        // A short start may fail only because it does not pay yet.
        if (found) {
          best = std::move(found);
          fits = count;
        }
        return fits == count;
      };
      for (std::size_t count = 1; fails > run.size() && count < 2 * run.size(); count *= 2)
        if (!probe(std::min(count, run.size())) && (best || count >= 8))
          fails = std::min(count, run.size());
      while (best && fails - fits > 1)
        if (const std::size_t middle = (fits + fails) / 2; !probe(middle)) fails = middle;
      if (best) {
        add(*best);
      } else {
        out_.push_back({to_curve(run[0])});
      }
      run = run.subspan(std::max<std::size_t>(fits, 1));
    }
  }

  void add(const Recovered& found) {
    for (const Conic& conic : found.conics)
      out_.push_back({to_curve(to_bezier(conic)), &conic != &found.conics.front()});
    error_ = std::max(error_, found.error);
  }

  double budget_, later_budget_, error_ = 0;
  std::optional<Degree> next_fit_;
  int sense_ = 0;
  std::vector<Segment> out_;
};

std::size_t count_after(Outline outline, Degree degree, double budget) {
  fit_outline(outline, degree, budget);
  return count_curves(outline);
}

Outline run_recover_conics(Outline outline, PassContext& context) {
  if (!any_curve(outline, sense_of)) return outline;
  require_precision(magnitude(outline), context.budget);
  std::optional<Degree> next_fit;
  if (context.next_fit != 0)
    next_fit = context.next_fit == kinds::quad ? Degree::quadratic : Degree::cubic;
  const double whole = context.remaining;
  Recovery recovery(context.budget, whole - context.budget, next_fit);
  Outline result = outline;
  for (Contour& contour : result.contours) recovery.apply(contour);
  // What is spent here is missing from the fit of the other curves too.
  if (next_fit && count_after(result, *next_fit, whole - recovery.error()) >
                      count_after(outline, *next_fit, whole))
    return outline;
  context.spent = recovery.error();
  return result;
}

}  // namespace

Pass recover_conics_pass() {
  return {
      .name = "recover-conics",
      .help = "Turn runs of Béziers back into the circles, ellipses and conics that they trace.",
      .run = run_recover_conics,
      .approximates = true,
      .role = Pass::Role::respells};
}

}  // namespace CONIFY_NAMESPACE
