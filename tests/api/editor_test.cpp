// What an editor needs of the C API.
#include <conify/conify.h>
#include <conify/fit.hpp>
#include <conify/path_data.hpp>

#include <span>
#include <thread>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

template <class Handle, void (*release)(Handle*)>
struct Held {
  Handle* handle = nullptr;
  Held() = default;
  Held(const Held&) = delete;
  ~Held() { release(handle); }
  Handle** out() {
    release(handle);
    return &handle;
  }
  operator Handle*() const { return handle; }
};

class Editor : public testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(conify_options_new(options.out()), CONIFY_OK); }

  // Where the result's segments came from, without repeats.
  std::string traced(const std::string& data, const std::string& passes) {
    EXPECT_EQ(conify_options_set(options, "tolerance", "0.5"), CONIFY_OK);
    EXPECT_EQ(conify_outline_from_path(data.c_str(), options, outline.out()), CONIFY_OK);
    EXPECT_EQ(conify_pipeline_new(nullptr, passes.c_str(), pipeline.out()), CONIFY_OK);
    EXPECT_EQ(conify_pipeline_run(pipeline, outline, nullptr, nullptr, result.out()), CONIFY_OK);
    std::string text;
    for (std::size_t i = 0; conify_outline_origin(result, i) != SIZE_MAX; ++i)
      if (i == 0 || conify_outline_origin(result, i) != conify_outline_origin(result, i - 1))
        text += std::to_string(conify_outline_origin(result, i)) + ' ';
    return text;
  }

  Held<conify_options, conify_options_free> options;
  Held<conify_pipeline, conify_pipeline_free> pipeline;
  Held<conify_outline, conify_outline_free> outline, result;
  Held<conify_output, conify_output_free> output;
};

const std::string half_circle = "M90 50a40 40 0 0 1-80 0";

TEST_F(Editor, PathDataGoesInAndOut) {
  ASSERT_EQ(conify_options_set_number(options, "tolerance", 0.02), CONIFY_OK);
  for (const char* curves : {"quad", "cubic", "shortest"}) {
    ASSERT_EQ(conify_options_set(options, "curves", curves), CONIFY_OK);
    ASSERT_EQ(
        conify_convert_path(half_circle.c_str(), nullptr, options, nullptr, nullptr, output.out()),
        CONIFY_OK);
    EXPECT_LE(hausdorff(parse_path(conify_output_data(output)), parse_path(half_circle), 1e-4),
              0.02);
    EXPECT_EQ(conify_output_size(output) <= half_circle.size(), curves == std::string("shortest"));
  }
  ASSERT_EQ(conify_outline_from_path("M 0,0 L 10,0 L 10,10 Z", nullptr, outline.out()), CONIFY_OK);
  ASSERT_EQ(conify_outline_to_path(outline, options, output.out()), CONIFY_OK);
  EXPECT_EQ(conify_output_size(output), std::string("M0 0h10v10z").size());
  EXPECT_EQ(convert_path_data("M 0,0 L 1,1")->output, "M 0,0 L 1,1");
  EXPECT_EQ(convert_path_data("")->output, "");
}

TEST_F(Editor, BadPathDataIsRefusedWithItsPlace) {
  EXPECT_EQ(conify_outline_from_path("M0 0L5 5Q1", nullptr, outline.out()), CONIFY_FAILED);
  EXPECT_STREQ(conify_last_error_code(), "path_data_error");
  EXPECT_THAT(conify_last_error(), HasSubstr("at byte 8: 'Q1'"));
}

TEST_F(Editor, APathMayBeStrokedUnlessItIsKnownNotToBe) {
  // A kink that is within the tolerance, but shows in a wide stroke.
  const std::string kinked = "M0 .3H50l.01.01H100";
  Options shortest{.read = {.tolerance = Tolerance{0.1}},
                   .pipeline = Pipeline::parse("").value(),
                   .write = {.shortest = true}};
  EXPECT_GT(parse_path(convert_path_data(kinked, shortest)->output)[0].segments.size(), 1);
  shortest.read.stroke_width = 0;
  EXPECT_EQ(parse_path(convert_path_data(kinked, shortest)->output)[0].segments.size(), 1);
}

TEST_F(Editor, OptionsAreSetAsNumbers) {
  const std::array<double, 9> matrix{1.5, 0, 0.25, 0, 1, 0, 0, 0, 1};
  const conify_setting setting{"matrix", nullptr, matrix.data(), 9},
      short_one{"matrix", nullptr, matrix.data(), 2};
  ASSERT_EQ(conify_pipeline_new(nullptr, "", pipeline.out()), CONIFY_OK);
  EXPECT_EQ(conify_pipeline_append(pipeline, nullptr, "transform", &short_one, 1), CONIFY_INVALID);
  EXPECT_THAT(conify_last_error(), HasSubstr("transform: matrix must be 9 numbers"));
  ASSERT_EQ(conify_pipeline_append(pipeline, nullptr, "transform", &setting, 1), CONIFY_OK);
  ASSERT_EQ(conify_convert_path("M0 0L1 1", pipeline, nullptr, nullptr, nullptr, output.out()),
            CONIFY_OK);
  EXPECT_TRUE(near(end_point(parse_path(conify_output_data(output))[0]), {1.75, 1}));
  EXPECT_EQ(conify_options_set_number(options, "lambda", std::nan("")), CONIFY_INVALID);
}

TEST_F(Editor, EachSegmentKnowsWhereItCameFrom) {
  const std::string two = "M0 0h50c30 0 50 20 50 50a50 50 0 0 1-100 0zM0 200q50-50 100 0";
  for (const char* passes :
       {"", "to-quads", "arcs-to-conics,lambda(scale=5),to-cubics", "lambda(scale=0)",
        "transform(matrix=0 9 500 -9 0 0 0 0 1),to-quads", "to-cubics,recover-conics"})
    EXPECT_EQ(traced(two, passes), "0 1 2 3 4 5 6 ") << passes;
  // Inside one bowl the nodes slide along the curve, and still part the origins.
  EXPECT_EQ(
      traced("M100 0A100 100 0 0 1 99 14.107A100 100 0 0 1 0 100", "lambda(scale=9),to-quads"),
      "0 1 2 ");
  EXPECT_THAT(traced("M0 0h90v90h-90z", "round-corners(radius=9),to-quads"),
              testing::MatchesRegex("0 (4 )?1 2 3 4 (1 (4 )?)?"));
  // The border starts on the square, and closes along the slope of the triangle.
  EXPECT_EQ(traced("M0 0H10V10H0ZM5 5H-5V-5L5 5Z", "remove-overlaps"), "0 1 2 3 4 6 7 8 ");
  EXPECT_EQ(conify_outline_origin(outline, 0), SIZE_MAX);
}

TEST_F(Editor, AResultCanBeFedBackIn) {
  ASSERT_EQ(conify_options_set_number(options, "tolerance", 0.05), CONIFY_OK);
  ASSERT_EQ(conify_outline_from_path(half_circle.c_str(), options, outline.out()), CONIFY_OK);
  ASSERT_EQ(conify_pipeline_new(nullptr, "lambda(scale=1.05),to-cubics", pipeline.out()),
            CONIFY_OK);
  Outline in_cpp = read_path_data(half_circle, {.tolerance = Tolerance{0.05}}).value();
  for (int round = 0; round < 40; ++round) {
    ASSERT_EQ(conify_pipeline_run(pipeline, outline, nullptr, nullptr, result.out()), CONIFY_OK);
    std::swap(outline.handle, result.handle);
    in_cpp = Pipeline::parse("lambda(scale=1.05),to-cubics")->run(in_cpp).value().outline;
  }
  ASSERT_EQ(conify_outline_to_path(outline, nullptr, output.out()), CONIFY_OK);
  // The shoulder of a quarter circle lies at lambda / (1 + lambda) from its chord to its corner.
  const double lambda = std::sqrt(0.5) * std::pow(1.05, 40),
               reach = 20 + 20 * lambda / (1 + lambda);
  for (const Contours& contours : {parse_path(conify_output_data(output)), in_cpp.contours}) {
    double furthest = 0;
    for (const Segment& segment : contours[0].segments)
      for (int i = 0; i <= 50; ++i) {
        const Point p = point_at(to_cubics(segment.curve, 1e-6)->at(0), i / 50.0);
        furthest = std::max(furthest, (p.x - 50 + p.y - 50) / 2);
      }
    EXPECT_NEAR(furthest, reach, 0.5);
  }
}

struct Watcher {
  std::vector<std::size_t> seen{};
  std::size_t cancel_at = SIZE_MAX;
  std::thread::id thread = std::this_thread::get_id();
};

TEST_F(Editor, ProgressCancelAndSummaryOnSeveralThreads) {
  std::string shapes;
  for (int i = 0; i < 500; ++i) shapes += disc;
  const std::string input = svg(shapes + "<circle r='9'><set attributeName='r' to='1'/></circle>");
  Watcher watcher;
  const auto watch = [](void* user, std::size_t done, std::size_t /*total*/) {
    Watcher& own = *static_cast<Watcher*>(user);
    EXPECT_EQ(std::this_thread::get_id(), own.thread);
    own.seen.push_back(done);
    return done >= own.cancel_at ? 1 : 0;
  };
  const auto run = [&] {
    return conify_convert(input.data(), input.size(), nullptr, options, nullptr, nullptr,
                          output.out());
  };
  ASSERT_EQ(conify_options_set_progress(options, watch, &watcher), CONIFY_OK);
  watcher.cancel_at = 10;
  EXPECT_EQ(run(), CONIFY_CANCELLED);
  EXPECT_STREQ(conify_last_error_code(), "cancelled");
  EXPECT_EQ(watcher.seen.back(), 10);

  watcher = {};
  ASSERT_EQ(conify_options_set_number(options, "jobs", 3), CONIFY_OK);
  ASSERT_EQ(run(), CONIFY_OK);
  conify_summary summary{};
  EXPECT_EQ(conify_output_summary(output, &summary), CONIFY_INVALID);
  summary.size = sizeof summary;
  ASSERT_EQ(conify_output_summary(output, &summary), CONIFY_OK);
  EXPECT_TRUE(std::is_sorted(watcher.seen.begin(), watcher.seen.end()));
  EXPECT_EQ(watcher.seen.back(), summary.outlines);
  EXPECT_EQ(summary.kept, 1);
  EXPECT_EQ(summary.bytes_in, input.size());
  EXPECT_EQ(summary.bytes_out, conify_output_size(output));
  EXPECT_THAT(summary.largest_error, testing::AllOf(testing::Gt(0), testing::Le(1)));
}

class Labelling : public Editor {
 protected:
  void SetUp() override {
    Editor::SetUp();
    conify_option text{};
    text.size = sizeof text;
    text.name = "text";
    text.type = CONIFY_TEXT | CONIFY_REQUIRED;
    const auto run = [](conify_call* call) { return call->fail(call, call->text(call, "text")); };
    const conify_pass pass{sizeof pass, "label", "Fails with its text", &text, 1, CONIFY_LINE, 0,
                           run,         nullptr};
    ASSERT_EQ(conify_registry_new(registry.out()), CONIFY_OK);
    ASSERT_EQ(conify_registry_add_pass(registry, &pass), CONIFY_OK);
    ASSERT_EQ(conify_options_set_registry(options, registry), CONIFY_OK);
  }

  std::string error_of(const char* passes) {
    if (conify_options_set(options, "passes", passes) != CONIFY_OK) return conify_last_error();
    EXPECT_NE(conify_convert_path("M0 0H1", nullptr, options, nullptr, nullptr, output.out()),
              CONIFY_OK);
    return conify_last_error();
  }

  Held<conify_registry, conify_registry_free> registry;
};

TEST_F(Labelling, AnOptionCanBeRequiredAndItsTextCanHoldAnything) {
  EXPECT_EQ(error_of("label"), "passes: label: it needs the option text, which is text");
  EXPECT_EQ(error_of(R"-(label(text="a, f(""b"")" ),to-quads)-"), R"-(label: a, f("b"))-");
  EXPECT_EQ(error_of("label(text='[1,2]')"), "label: [1,2]");
  EXPECT_EQ(error_of("label(text='as ever')"), "label: 'as ever'");
  EXPECT_THAT(error_of("label(text='a,b"), HasSubstr("expected key=value"));
  const conify_setting setting{"text", " '),= ", nullptr, 0};
  ASSERT_EQ(conify_pipeline_new(nullptr, "", pipeline.out()), CONIFY_OK);
  ASSERT_EQ(conify_pipeline_append(pipeline, registry, "label", &setting, 1), CONIFY_OK);
  EXPECT_EQ(conify_convert_path("M0 0H1", pipeline, nullptr, nullptr, nullptr, output.out()),
            CONIFY_FAILED);
  EXPECT_STREQ(conify_last_error(), "label:  '),= ");
}

TEST_F(Labelling, ThePassesAreListedWithTheirOptions) {
  std::string list;
  const auto visit = [](void* user, const conify_pass* pass) {
    std::string& text = *static_cast<std::string*>(user);
    for (const conify_option& option : std::span(pass->options, pass->option_count))
      text += std::string(pass->name) + '.' + option.name + ':' + std::to_string(option.type) +
              ':' + (option.choices != nullptr ? option.choices : std::to_string(option.min)) + ' ';
    return 0;
  };
  ASSERT_EQ(conify_registry_walk(registry, visit, &list), CONIFY_OK);
  EXPECT_THAT(list, testing::AllOf(HasSubstr("lambda.scale:0:0.0"),
                                   HasSubstr("lambda.span:2:bowl|segment "),
                                   testing::EndsWith("label.text:260:-inf ")));
}

}  // namespace
}  // namespace conify::test
