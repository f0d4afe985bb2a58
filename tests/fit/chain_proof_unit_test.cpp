// The proof across nodes, against true distances.
#include "fit/simplify/chain_proof.hpp"
#include "support/forms.hpp"

namespace conify::test {
namespace {

TEST(ChainProof, ItNeverClaimsLessThanTheTrueDistanceAndIsClose) {
  Random random(31);
  int proven = 0;
  for (int i = 0; i < 300; ++i) {
    const auto nudged = [&](Point p) {
      return p + Point{random.between(-0.1, 0.1), random.between(-0.1, 0.1)};
    };
    const Cubic whole{random.point(), random.point(), random.point(), random.point()};
    const auto [left, right] = split(whole, random.between(0.2, 0.8));
    const Arc arc{whole.a, whole.d, {random.between(80, 99), 90}, 20, i % 4 == 0, true};
    const Contours exact = i % 2 == 0 ? single(arc) : chain(std::vector{left, right});
    Arc other = arc;
    other.radii = nudged(arc.radii);
    const Cubic moved{nudged(whole.a), nudged(whole.b), nudged(whole.c), nudged(whole.d)};
    const simplify::PathCurve candidate =
        i % 2 == 0 ? simplify::PathCurve(centre_form(other).value()) : moved;
    const double truth = hausdorff(exact, i % 2 == 0 ? single(other) : single(moved), 1e-4);

    const simplify::GroupedContour grouped =
        simplify::group_segments(exact[0], {.stroked = true}, 0.01);
    const simplify::Chain chain(grouped, 0, grouped.groups.size(), false);
    const auto bound = [&](double limit) {
      return proven_distance(chain, 0, chain.place(chain.nodes().back()), candidate, limit);
    };
    EXPECT_EQ(bound(0.98 * truth - 3e-4), infinity) << i;
    EXPECT_GE(bound(2 * truth), truth - 3e-4) << i;
    proven += bound(1.1 * truth + 3e-4) < infinity ? 1 : 0;
  }
  EXPECT_GT(proven, 240);
}

TEST(ChainProof, AnOvershootAlongTheLineCounts) {
  const simplify::GroupedContour grouped =
      simplify::group_segments(parse_path("M0 0H10")[0], {.stroked = true}, 0.1);
  const simplify::Chain chain(grouped, 0, 1, false);
  EXPECT_EQ(proven_distance(chain, 0, 1, Quad{{0, 0}, {20, 0}, {10, 0}}, 0.1), infinity);
  EXPECT_EQ(proven_distance_in_step(chain, 0, 1, Quad{{0, 0}, {20, 0}, {10, 0}}, 0.1), infinity);
  EXPECT_NEAR(proven_distance(chain, 0, 1, Line{{0, 0.05}, {10, 0.05}}, 0.1), 0.05, 1e-9);
}

}  // namespace
}  // namespace conify::test
