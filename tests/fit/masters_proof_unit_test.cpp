// The proof for a run of several curves, against true distances.
#include "fit/masters/run_target.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

TEST(MastersProof, ItNeverClaimsLessThanTheTrueDistanceAndIsClose) {
  Random random(217);
  int proven = 0;
  for (int i = 0; i < 100; ++i) {
    // A bowl that starts at the origin, cut in two, and a rough spline along it.
    const Conic bowl{
        {0, 0}, {random.between(60, 99), 0}, {100, random.between(40, 99)}, random.spread(0.6, 3)};
    const auto [left, right] = split(bowl, random.between(0.2, 0.8));
    const std::array curves{to_bezier(left), to_bezier(right)};
    const RunTarget target(curves, effort_shares(curves));
    Spline spline;
    spline.ends = target.ends();
    lay_out(spline, target, 2 + i % 4);
    spline.set_control(1, spline.control(1) + Point{random.between(-1, 1), random.between(-1, 1)});
    std::vector<Quad> quads;
    quads.reserve(spline.count);
    for (int k = 0; k < spline.count; ++k)
      quads.push_back({spline.joint(k), spline.control(k), spline.joint(k + 1)});
    const double truth = hausdorff(chain(quads), single(bowl), 1e-4);

    const double too_tight = 0.98 * truth - 3e-4, wide = 1.1 * truth + 3e-4;
    EXPECT_GT(target.bound(spline, too_tight), too_tight)
        << "before its samples are matched: " << i;
    match(spline, target, 0.01 * truth);
    EXPECT_GT(target.bound(spline, too_tight), too_tight) << i;
    EXPECT_GE(target.bound(spline, 2 * truth), truth - 3e-4) << i;
    proven += target.bound(spline, wide) <= wide ? 1 : 0;
  }
  EXPECT_GT(proven, 90);
}

TEST(MastersProof, AnOvershootOfAStraightRunCounts) {
  const std::array lines{to_bezier(Line{{0, 0}, {4, 0}}), to_bezier(Line{{4, 0}, {10, 0}})};
  const RunTarget target(lines, effort_shares(lines));
  const Line ends{{0, 0}, {10, 0}};
  EXPECT_EQ(target.straight_bound(ends, std::array{Spline::Control{7, 0}}), 0);
  // The quadratic with this control point reaches x = 40 / 3.
  EXPECT_GE(target.straight_bound(ends, std::array{Spline::Control{20, 0}}), 10.0 / 3);
}

}  // namespace
}  // namespace conify::test
