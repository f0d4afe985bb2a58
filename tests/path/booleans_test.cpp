// The four operations on paths, against the independent measure of fill.
#include "support/paths.hpp"
#include "support/regions.hpp"

namespace conify::test {
namespace {

using Operation = Path::Operation;
constexpr std::array all_operations{Operation::unite, Operation::subtract, Operation::intersect,
                                    Operation::exclude};

std::string boolean_fault(Operation operation, const std::vector<Path>& operands,
                          double tolerance) {
  const Result<Path> result = Path::combine(operation, operands, tolerance);
  if (!result) return failure(result);
  Contours sources;
  std::vector<IsPainted> fills;
  for (const Path& operand : operands) {
    sources.insert(sources.end(), operand.contours().begin(), operand.contours().end());
    fills.push_back(painted_by_fill(operand.contours(), operand.fill_rule()));
  }
  const auto exact = [&](Point p) {
    const auto count = static_cast<std::size_t>(
        std::count_if(fills.begin(), fills.end(), [&](const IsPainted& fill) { return fill(p); }));
    if (operation == Operation::subtract) return count == 1 && fills[0](p);
    if (operation == Operation::intersect) return count == fills.size();
    return operation == Operation::unite ? count > 0 : count % 2 == 1;
  };
  return region_fault(result->contours(), exact, sources, tolerance);
}

Path random_operand(Random& random) {
  return path_of(random.coin() ? random_form(random, 5, true) : random_scribble(random, 4),
                 random.coin() ? FillRule::nonzero : FillRule::evenodd);
}

// The same curves, with a further node in each.
Path recut(const Path& path, Random& random) {
  Contours contours = path.contours();
  for (Contour& contour : contours) {
    for (const Segment& segment : std::exchange(contour.segments, {})) {
      const auto [first, second] = split(segment.curve, random.between(0.2, 0.8));
      contour.segments.insert(contour.segments.end(), {{first}, {second}});
    }
  }
  return Path::from(contours).value();
}

const std::string blob_data = "M0 0C20-30 60-30 80 0C100 30 70 70 40 60C10 50-20 30 0 0Z";

TEST(PathBooleans, TwoDiscsGiveTheAreasOfTheirLens) {
  // Two circles of radius r, each through the other's centre, share r^2 (2 pi / 3 - sqrt(3) / 2).
  const Path a = round_path(0, 0, 10), b = round_path(10, 0, 10).reverse();
  const double whole = 100 * std::numbers::pi,
               lens = 100 * (2 * std::numbers::pi / 3 - std::sqrt(3.0) / 2);
  EXPECT_NEAR(a.unite(b)->area(), 2 * whole - lens, 1e-9);
  EXPECT_NEAR(a.subtract(b)->area(), whole - lens, 1e-9);
  EXPECT_NEAR(a.intersect(b)->area(), lens, 1e-9);
  EXPECT_NEAR(a.exclude(b)->area(), 2 * (whole - lens), 1e-9);
  for (const Curve& curve : indexed_curves(a.exclude(b).value())) {
    if (!near(evaluate(curve, 0), evaluate(curve, 1))) {
      EXPECT_EQ(std::get<Arc>(curve).radii, (Point{10, 10}));
    }
  }
}

TEST(PathBooleans, OuterContoursArePositiveAndHolesNegative) {
  const Path ring = round_path(0, 0, 10).reverse().subtract(round_path(0, 0, 5).reverse()).value();
  ASSERT_EQ(ring.contours().size(), 2U);
  EXPECT_NEAR(area(ring.contours()[0]), 100 * std::numbers::pi, 1e-9);
  EXPECT_NEAR(area(ring.contours()[1]), -25 * std::numbers::pi, 1e-9);
}

TEST(PathBooleans, EachOperationPaintsWhatItShould) {
  Random random(35);
  for (int i = 0; i < 24; ++i) {
    std::vector<Path> operands{random_operand(random), random_operand(random)};
    if (i % 3 == 0) operands.push_back(random_operand(random));
    EXPECT_EQ(boolean_fault(all_operations[i % 4], operands, 0.05), "") << i;
  }
}

TEST(PathBooleans, AShapeIsWhatLiesOutsideAnotherAndWhatLiesWithin) {
  Random random(36);
  constexpr double tolerance = 0.001;
  for (int i = 0; i < 16; ++i) {
    const Path a = path_of(random_form(random, 6, true)), b = random_operand(random);
    const Path less = a.subtract(b, tolerance).value(), within = a.intersect(b, tolerance).value();
    const Path again = less.unite(within, tolerance).value();
    const double band = 2 * tolerance * (a.length() + b.length());
    EXPECT_LT(area_apart(again.contours(), a.contours(), FillRule::nonzero), band) << i;
    EXPECT_NEAR(less.intersect(within, tolerance)->area(), 0, band) << i;
    EXPECT_LT(area_apart(a.exclude(b, tolerance)->contours(),
                         a.unite(b, tolerance)->subtract(within, tolerance)->contours(),
                         FillRule::nonzero),
              band)
        << i;
  }
}

TEST(PathBooleans, ACopyCoincidesAtAnyToleranceHoweverItIsCut) {
  Random random(37);
  for (const Path& a :
       {path_of(blob_data), round_path(3, 4, 50), path_of(blob_data).scale_lambda(2).value()}) {
    for (const Path& copy : {a, a.reverse(), recut(a, random), recut(a, random).reverse()}) {
      EXPECT_EQ(a.unite(copy, 1e-8)->contours(), a.contours());
      EXPECT_THAT(a.exclude(copy, 1e-8)->contours(), IsEmpty());
    }
  }
  // A parabola as a quadratic, and as a cubic.
  const Path arch = path_of("M0 0Q30 90 60 0Z");
  EXPECT_THAT(arch.exclude(path_of("M0 0C20 60 40 60 60 0Z"), 1e-8)->contours(), IsEmpty());
}

TEST(PathBooleans, CopiesThatNearlyCoincideAreCutByAThird) {
  Random random(38);
  for (int i = 0; i < 24; ++i) {
    const Path a = i % 2 == 0 ? path_of(blob_data) : path_of(blob_data).scale_lambda(1.5).value();
    const Affine nudge{.e = random.spread(1e-4, 0.05), .f = random.spread(1e-4, 0.05)};
    const Path b = recut(a, random).transform(nudge).value();
    EXPECT_EQ(boolean_fault(all_operations[i / 2 % 4],
                            {a, random.coin() ? b : b.reverse(), random_operand(random)}, 0.1),
              "")
        << i;
  }
}

TEST(PathBooleans, UncutCurvesKeepTheirBitsAndAllKnowTheirOrigin) {
  const std::vector<Path> operands{path_of(blob_data),
                                   path_of("M70-40H150V10Q110 40 70 10Z").reverse(),
                                   round_path(140, 0, 21.3)};
  const Path result = Path::combine(Operation::unite, operands).value();
  const std::vector<Curve> curves = indexed_curves(result);
  ASSERT_EQ(result.origins().size(), curves.size());
  EXPECT_THAT(curves, testing::Contains(indexed_curves(operands[0])[3]));
  for (std::size_t i = 0; i < curves.size(); ++i) {
    if (near(evaluate(curves[i], 0), evaluate(curves[i], 1))) continue;
    const Curve source =
        indexed_curves(operands.at(result.origins()[i].operand)).at(result.origins()[i].segment);
    EXPECT_EQ(source.index(), curves[i].index()) << i;
    EXPECT_LT(distance_to(single(source), evaluate(curves[i], 0.5)), 0.01) << i;
  }
}

TEST(PathBooleans, AClosingLineNamesTheShapeThatItIsFrom) {
  // The result starts on the first square, and closes along the second.
  const Path result = path_of("M0 0H10V10H0Z").intersect(path_of("M5-5H20V5H5Z")).value();
  EXPECT_EQ(result.to_string().value(), "M5 0L10 0L10 5L5 5Z");
  EXPECT_THAT(result.origins(),
              testing::ElementsAre(Path::Origin{0, 0}, Path::Origin{0, 1}, Path::Origin{0, 2},
                                   Path::Origin{1, 3}, Path::Origin{1, 4}));
}

TEST(PathBooleans, EmptyOperandsCountAsNothing) {
  const Path box = path_of("M0 0H4V4H0Z");
  EXPECT_EQ(box.unite(Path())->area(), 16);
  EXPECT_EQ(box.subtract(path_of("M1 1Z"))->area(), 16);
  EXPECT_THAT(box.intersect(Path())->contours(), IsEmpty());
  EXPECT_THAT(Path().subtract(box)->contours(), IsEmpty());
  for (const Operation operation : all_operations)
    EXPECT_THAT(Path::combine(operation, {})->contours(), IsEmpty());
}

TEST(PathBooleans, AHeapIsUnitedInHalvesAndKeepsItsOrigins) {
  Random random(39);
  std::vector<Path> discs(150);
  for (Path& each : discs) each = round_path(random.between(0, 30), random.between(0, 30), 20);
  const Path heap = Path::combine(Operation::unite, discs, 0.01).value();
  const std::vector<Curve> curves = indexed_curves(heap);
  ASSERT_EQ(heap.contours().size(), 1U);
  for (std::size_t i = 1; i < curves.size(); ++i) {
    const Point p = evaluate(curves[i], 0.5);
    const auto depth = [&](const Path& each) {
      return 20 - distance(p, each.contours()[0].start - Point{20, 0});
    };
    for (const Path& each : discs) ASSERT_LT(depth(each), 0.01);
    if (std::holds_alternative<Arc>(curves[i])) {
      EXPECT_NEAR(depth(discs[heap.origins()[i].operand]), 0, 0.01);
    }
  }
}

}  // namespace
}  // namespace conify::test
