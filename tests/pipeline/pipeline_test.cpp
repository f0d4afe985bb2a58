#include "support/helpers.hpp"

namespace conify::test {
namespace {

const char* const mixed = "M0 0L10 0Q20 0 20 10C20 40 60 0 70 30A30 20 15 1 1 10 60Z";

TEST(Pipeline, NamesWhatIsWrongWithAList) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"round", "unknown pass 'round'"},
      {"to-quads,", "expected a pass name"},
      {"to-quads to-cubics", "expected a comma"},
      {"lambda(scale=2", "not closed"},
      {"lambda", "either scale or set"},
      {"lambda(scale=1,set=1)", "either scale or set"},
      {"lambda(scale=-1)", "from 0"},
      {"lambda(scale=nan)", "not 'nan'"},
      {"lambda(scale=1,scale=2)", "twice"},
      {"lambda(size=1)", "unknown option 'size'"},
      {"lambda(scale=2,span=all)", "bowl or segment"},
      {"lambda(2)", "key=value"}};
  for (const auto& [list, message] : cases)
    EXPECT_THAT(failure(Pipeline::parse(list)), HasSubstr(message));
  EXPECT_TRUE(Pipeline::parse(" arcs-to-conics() , lambda( scale = 2 , span = bowl ) "));
}

TEST(Pipeline, QuadraticsAndLinesPassThrough) {
  const Contours input = parse_path(mixed);
  for (const char* pass : {"to-quads", "to-cubics"}) {
    const Contours result = after(pass, input);
    EXPECT_EQ(result[0].segments[0], input[0].segments[0]);
    EXPECT_EQ(result[0].segments[1], input[0].segments[1]);
    EXPECT_EQ(count_of<Arc>(result) + count_of<Conic>(result), 0);
  }
}

TEST(Pipeline, FittingPassesShareTheTolerance) {
  for (const double tolerance : {0.5, 0.01}) {
    const Outline result = processed("to-cubics,to-quads", parse_path(mixed), tolerance).outline;
    EXPECT_LE(result.error, tolerance);
    EXPECT_LE(hausdorff(result.contours, parse_path(mixed), tolerance / 200),
              result.error + tolerance / 100);
  }
}

TEST(Pipeline, AnErrorThatALaterPassMagnifiesIsReportedAsItIs) {
  const std::string input = slurp(fixtures + "faults/error-after-transform.svg");
  const auto scaled = [&](const std::string& factor, const std::string& then = "") {
    return convert(input, with_passes("to-quads,transform(matrix=" + factor + " 0 0 0 " + factor +
                                          " 0 0 0 1)" + then,
                                      0.02))
        .value();
  };
  for (const std::string then : {"", ",to-cubics"}) {
    const Conversion result = scaled("10", then);
    const double share =
        error_share(first_path(result.output), parse_path("M10 50C10 20 40 10 50 10"), 0.02);
    EXPECT_GT(share, 2);
    EXPECT_THAT(result.summary.largest_error,
                testing::AllOf(testing::Ge(0.99 * share), testing::Le(1.15 * share)));
    EXPECT_THAT(joined(result.warnings),
                testing::MatchesRegex("[^\n]*transform: it magnifies the error[^\n]*\n"));
  }
  for (const std::string factor : {"-1", "0.5"}) {
    EXPECT_EQ(joined(scaled(factor).warnings), "");
    EXPECT_LE(scaled(factor).summary.largest_error, 1);
  }
  EXPECT_THAT(joined(processed("to-quads,lambda(scale=0.2)", parse_path(mixed)).warnings),
              HasSubstr("lambda: it magnifies"));
}

TEST(Pipeline, ConvertsWhatAPassDoesNotAccept) {
  for (unsigned accepts = 1; accepts <= kinds::all; accepts += 2) {
    SCOPED_TRACE(accepts);
    Registry registry;
    ASSERT_TRUE(registry.add({.name = "same",
                              .run = [](Outline outline, PassContext&) { return outline; },
                              .accepts = accepts}));
    const Contours input = parse_path(mixed);
    const Contours result = Pipeline::parse("same", registry)
                                ->run({.contours = input, .tolerance = 0.1})
                                ->outline.contours;
    for (const Segment& segment : result[0].segments)
      EXPECT_NE(accepts & (1U << segment.curve.index()), 0);
    EXPECT_LE(error_share(result, input, 0.1), 1);
  }
}

TEST(Pipeline, HoldsAPassToItsContract) {
  const auto outcome = [](const std::function<void(Outline&, PassContext&)>& act) {
    Registry registry;
    EXPECT_TRUE(
        registry.add({.name = "mine",
                      .run = [&](Outline outline,
                                 PassContext& context) { return act(outline, context), outline; },
                      .approximates = true}));
    const auto result =
        Pipeline::parse("mine", registry)->run({.contours = parse_path(mixed), .tolerance = 1});
    return result ? joined(result->warnings) : failure(result);
  };
  EXPECT_EQ(outcome([](Outline&, PassContext& c) { c.warnings.emplace_back("hm"); }), "mine: hm\n");
  EXPECT_EQ(outcome([](Outline&, PassContext&) { throw Error("no"); }), "mine: no");
  EXPECT_EQ(outcome([](Outline&, PassContext&) { throw std::range_error("far"); }), "mine: far");
  EXPECT_THAT(outcome([](Outline&, PassContext&) { throw 7; }),
              testing::StartsWith("mine: a callback threw"));
  EXPECT_THAT(outcome([](Outline&, PassContext& c) { c.spent = 2; }), HasSubstr("used 2"));
  EXPECT_THAT(outcome([](Outline& o, PassContext&) { o.contours[0].start.x = NAN; }),
              HasSubstr("not finite"));
  EXPECT_THAT(outcome([](Outline& o, PassContext&) { o.contours[0].start.x = 5; }),
              HasSubstr("does not start"));
}

TEST(Registry, RefusesBadPasses) {
  const auto same = [](Outline outline, PassContext&) { return outline; };
  Registry registry;
  EXPECT_THAT(failure(registry.add({.name = "lambda", .run = same})), HasSubstr("already taken"));
  EXPECT_THAT(failure(registry.add({.name = "a,b", .run = same})), HasSubstr("no name"));
  EXPECT_THAT(failure(registry.add({.name = "idle"})), HasSubstr("no function"));
  EXPECT_THAT(
      failure(registry.add(
          {.name = "p", .options = {{.name = "n", .default_value = "9", .max = 1}}, .run = same})),
      HasSubstr("up to 1"));
}

}  // namespace
}  // namespace conify::test
