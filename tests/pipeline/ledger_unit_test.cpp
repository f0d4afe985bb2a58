// The account of an outline's tolerance, with steps that spend and magnify known amounts.
#include "pipeline/ledger.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

// It moves the outline down by `distance`, and says that it spent `claimed`.
Step nudge(double distance, double claimed, double share) {
  Pass pass{.name = "nudge", .approximates = true, .role = Pass::Role::respells};
  pass.run = [=](Outline outline, PassContext& context) {
    const Line line = std::get<Line>(outline.contours[0].segments[0].curve);
    outline.contours = single(Line{line.a + Point{0, distance}, line.b + Point{0, distance}});
    context.spent = claimed;
    return outline;
  };
  Step step{{std::make_shared<const Pass>(pass), {}}};
  step.share = share;
  step.precedes_reshaping = true;
  return step;
}

Step stretch(double factor) {
  const Pass pass{.name = "stretch", .run = [=](Outline outline, PassContext&) {
                    const Line line = std::get<Line>(outline.contours[0].segments[0].curve);
                    outline.contours =
                        single(Line{{line.a.x, factor * line.a.y}, {line.b.x, factor * line.b.y}});
                    return outline;
                  }};
  return {{std::make_shared<const Pass>(pass), {}}};
}

const Needs usual_needs{.reserve = [](double tolerance) { return tolerance / 20; }};

Ledger level_line() {
  return {usual_needs, {.contours = single(Line{{0, 0}, {100, 0}}), .tolerance = 1}};
}

TEST(Ledger, AStepGetsItsShareOfWhatIsLeft) {
  Ledger ledger = level_line();
  const double whole = ledger.context_for(nudge(0, 0, 1)).budget;
  EXPECT_NEAR(whole, 0.95, 1e-9) << "the writer keeps a twentieth";
  ledger.run(nudge(0.25, 0.25, 0.5));
  EXPECT_NEAR(ledger.context_for(nudge(0, 0, 0.5)).budget, 0.35, 1e-9);
  ledger.run(nudge(0.125, 0.125, 0.5));
  EXPECT_EQ(std::move(ledger).close().outline.error, 0.375);
}

TEST(Ledger, AStepCannotSpendMoreThanItsBudgetOrLessThanNothing) {
  for (const double claimed : {0.5, -0.1, std::nan("")})
    EXPECT_THROW(level_line().run(nudge(0, claimed, 0.5)), Error);
}

TEST(Ledger, AnErrorThatAStepMagnifiesIsMeasured) {
  for (const double factor : {2.0, 10.0}) {
    Ledger ledger = level_line();
    ledger.run(nudge(0.25, 0.25, 1));
    ledger.run(stretch(factor));
    EXPECT_EQ(ledger.is_sound(), factor == 2);
    const Passed passed = std::move(ledger).close();
    EXPECT_GE(passed.outline.error, 0.25 * factor);
    EXPECT_LE(passed.outline.error, 0.27 * factor);
    EXPECT_EQ(passed.warnings.size(), factor == 2 ? 0 : 1);
    EXPECT_TRUE(passed.outline.reshaped);
  }
}

}  // namespace
}  // namespace conify::test
