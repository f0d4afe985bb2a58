// The bounds of lib/fit/proof.hpp against true distances. The fitter's own results cannot test
// them: those are close to their curves whether or not the proof is sound.
#include "fit/proof.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

// The cubic with the target's positions and velocities at both ends. All that the proof's cubic
// part sees of their difference is zero, so only the remainder can bound it.
template <class Target>
Cubic hermite(const Target& target, double from, double to) {
  const Jet a = target.at(from), b = target.at(to);
  const double third = (to - from) / 3;
  return {a.position, a.position + third * a.velocity, b.position - third * b.velocity, b.position};
}

template <class Target>
void expect_remainder_bound(const Target& target, const Curve& exact, double from, double to) {
  const Cubic c = hermite(target, from, to);
  const PolynomialCurve piece = power_form(c.a, c.b, c.c, c.d);
  const double bound = gap_between(target, {0, from, piece.at(0), target.at(from)},
                                   {1, to, piece.at(1), target.at(to)});
  double apart = 0;
  for (int i = 0; i <= 64; ++i)
    apart = std::max(apart,
                     distance(evaluate(c, i / 64.0), evaluate(exact, from + (to - from) * i / 64)));
  EXPECT_GE(bound + 1e-9, apart);
}

// With any rising parameters, however poor, the proof gives a true bound or none. Returns whether
// it gave one.
template <class Target>
bool expect_sound(const Target& target, const Curve& exact, Random& random) {
  Cubic c = hermite(target, 0, 1);
  c.b = c.b + random.spread(1e-4, 0.1) * (random.point() - Point{50, 50});
  const PolynomialCurve piece = power_form(c.a, c.b, c.c, c.d);
  const double apart = hausdorff(single(c), single(exact), 1e-4);
  std::array<double, samples + 1> t{};
  for (int i = 1; i < samples; ++i) t[i] = (i + random.between(-0.5, 0.5)) / samples;
  t[samples] = 1;
  EXPECT_GE(prove(piece, target, t.data(), 1e6), apart - 2e-4);
  EXPECT_EQ(prove_whole(piece, target, 0.99 * apart - 2e-4), infinity);
  const double tight = prove_whole(piece, target, 1.2 * apart + 2e-4);
  EXPECT_GE(tight, apart - 2e-4);
  return tight < infinity;
}

TEST(Proof, BoundsTheDistanceToRationalCurves) {
  Random random(21);
  int proven = 0;
  for (int i = 0; i < 200; ++i) {
    SCOPED_TRACE(i);
    const Curve curve =
        random.coin() ? Curve(Conic{{}, random.point(), random.point(), random.spread(0.2, 5)})
                      : Curve(WeightedCubic{{},
                                            random.point(),
                                            random.point(),
                                            random.point(),
                                            random.spread(0.3, 3),
                                            random.spread(0.3, 3)});
    const RationalCurve target(to_bezier(curve), {});
    expect_remainder_bound(target, curve, random.between(0, 0.4), random.between(0.5, 1));
    proven += expect_sound(target, curve, random) ? 1 : 0;
  }
  EXPECT_GT(proven, 50);
}

TEST(Proof, BoundsTheDistanceToEllipses) {
  Random random(22);
  int proven = 0;
  for (int i = 0; i < 100; ++i) {
    SCOPED_TRACE(i);
    const Arc arc{{},
                  random.point(),
                  {random.spread(40, 200), random.spread(40, 200)},
                  random.between(0, 180),
                  false,
                  random.coin()};
    const EllipseCurve target(centre_form(arc).value());
    expect_remainder_bound(target, arc, random.between(0, 0.4), random.between(0.5, 1));
    proven += expect_sound(target, arc, random) ? 1 : 0;
  }
  EXPECT_GT(proven, 50);
}

TEST(Proof, BoundsTheDistanceToCubics) {
  Random random(23);
  int proven = 0;
  for (int i = 0; i < 100; ++i) {
    SCOPED_TRACE(i);
    const Cubic c{{}, random.point(), random.point(), random.point()};
    proven += expect_sound(power_form(c.a, c.b, c.c, c.d), c, random) ? 1 : 0;
  }
  EXPECT_GT(proven, 50);
}

}  // namespace
}  // namespace conify::test
