// Segment counts of fixed curves. The bounds are the counts reached so far: lower them when the
// fitter gets better.
#include <conify/fit.hpp>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

struct Counts {
  std::size_t quads = 0, points = 0;
};

template <class Make>
Counts count_for(double tolerance, Make make) {
  Random random(11);
  Counts counts;
  for (int i = 0; i < 300; ++i) {
    const std::vector<Quad> quads = to_quads(make(random), tolerance).value();
    counts.quads += quads.size();
    counts.points += 2 * quads.size();
    for (std::size_t k = 1; k < quads.size(); ++k)
      counts.points -= midpoint(quads[k - 1].b, quads[k].b) == quads[k].a ? 1 : 0;
  }
  return counts;
}

void expect_at_most(Counts reached, Counts bound) {
  EXPECT_LE(reached.quads, bound.quads);
  EXPECT_LE(reached.points, bound.points);
}

TEST(Counts, DoNotGrow) {
  const auto cubic = [](Random& r) { return Cubic{r.point(), r.point(), r.point(), r.point()}; };
  const auto arc = [](Random& r) { return Arc{r.point(), r.point(), {60, 60}, 0, r.coin(), true}; };
  const auto conic = [](Random& r) {
    return Conic{r.point(), r.point(), r.point(), r.spread(0.1, 100)};
  };
  expect_at_most(count_for(0.1, cubic), {1275, 1575});
  expect_at_most(count_for(0.001, cubic), {5604, 5904});
  expect_at_most(count_for(0.1, arc), {1414, 1714});
  expect_at_most(count_for(0.01, conic), {1350, 1856});
}

TEST(Counts, AHyperbolaIsCutUnevenly) {
  // Halving would give a power of two: 32.
  EXPECT_LE(to_quads(Conic{{1, 0}, {1, 1}, {0, 1}, 100}, 2.5e-6)->size(), 18);
}

TEST(Counts, InterNeedsFewerThanThePeers) {
  // cubic2quad 1.2.1 needs 30,267 at this tolerance, and cu2qu 38,585.
  EXPECT_LE(convert(slurp(inter))->summary.curves_out, 29'750);
  EXPECT_EQ(convert(slurp(dejavu))->summary.curves_out, 78'135);
}

}  // namespace
}  // namespace conify::test
