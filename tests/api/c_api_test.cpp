#include <conify/conify.h>

#include <thread>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

int collect(void* user, const conify_segment* segment) {
  static_cast<std::vector<conify_segment>*>(user)->push_back(*segment);
  return 0;
}

TEST(CApi, ConvertsADocumentWithOptions) {
  conify_options* options = nullptr;
  ASSERT_EQ(conify_options_new(&options), CONIFY_OK);
  for (const auto& [key, value] : {std::pair{"tolerance", "2"},
                                   {"to", "ir"},
                                   {"glyphs", "O,U+0378-037A"},
                                   {"name", "font"},
                                   {"jobs", "2"}})
    EXPECT_EQ(conify_options_set(options, key, value), CONIFY_OK);
  EXPECT_EQ(conify_options_set(options, "tolerance", "-1"), CONIFY_INVALID);
  EXPECT_EQ(conify_options_set(options, "colour", "red"), CONIFY_INVALID);
  EXPECT_THAT(conify_last_error(), HasSubstr("'colour'"));

  const std::string font = slurp(dejavu);
  std::string warnings;
  const auto warn = [](void* user, const char* warning) {
    *static_cast<std::string*>(user) += warning;
  };
  conify_output* output = nullptr;
  ASSERT_EQ(conify_convert(font.data(), font.size(), nullptr, options, warn, &warnings, &output),
            CONIFY_OK);
  EXPECT_THAT(conify_output_data(output), HasSubstr("outline O\n"));
  EXPECT_THAT(warnings, HasSubstr("font: the font has no glyph for U+0378"));
  conify_output_free(output);

  EXPECT_EQ(conify_convert("<svg", 4, nullptr, options, nullptr, nullptr, &output), CONIFY_FAILED);
  EXPECT_EQ(output, nullptr);
  EXPECT_THAT(conify_last_error(), HasSubstr("font:1: "));
  EXPECT_EQ(conify_convert(nullptr, 4, nullptr, nullptr, nullptr, nullptr, &output),
            CONIFY_INVALID);
  conify_options_free(options);
}

TEST(CApi, OnePipelineServesManyThreads) {
  conify_outline* quarter = nullptr;
  ASSERT_EQ(conify_outline_new(0.01, &quarter), CONIFY_OK);
  const conify_segment move{CONIFY_MOVE, 0, {{10, 0}}, {}},
      arc{CONIFY_ARC, CONIFY_ARC_SWEEP, {{0, 10}}, {10, 10, 0}};
  const conify_segment broken{CONIFY_LINE, 0, {{NAN, 0}}, {}};
  EXPECT_EQ(conify_outline_add(quarter, &arc), CONIFY_INVALID);
  EXPECT_EQ(conify_outline_add(quarter, &move), CONIFY_OK);
  EXPECT_EQ(conify_outline_add(quarter, &broken), CONIFY_INVALID);
  EXPECT_EQ(conify_outline_add(quarter, &arc), CONIFY_OK);
  conify_pipeline* pipeline = nullptr;
  EXPECT_EQ(conify_pipeline_new(nullptr, "nope", &pipeline), CONIFY_INVALID);
  ASSERT_EQ(conify_pipeline_new(nullptr, "lambda(scale=2)", &pipeline), CONIFY_OK);

  std::array<std::vector<conify_segment>, 4> results;
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (auto& segments : results)
      threads.emplace_back([&] {
        conify_outline* result = nullptr;
        conify_pipeline_run(pipeline, quarter, nullptr, nullptr, &result);
        conify_outline_walk(result, collect, &segments);
        conify_outline_free(result);
      });
  }
  for (const auto& segments : results) {
    ASSERT_EQ(segments.size(), 2);
    EXPECT_EQ(segments[1].kind, CONIFY_CONIC);
    EXPECT_NEAR(segments[1].values[0], std::sqrt(2), 1e-12);
    EXPECT_TRUE(near({segments[1].points[0].x, segments[1].points[0].y}, {10, 10}));
  }
  conify_pipeline_free(pipeline);
  conify_outline_free(quarter);
}

conify_outline* arch_of_height(double height) {
  conify_outline* arch = nullptr;
  conify_outline_new(0.05, &arch);
  conify_segment segment{};
  segment.kind = CONIFY_MOVE;
  conify_outline_add(arch, &segment);
  segment.kind = height > 0 ? CONIFY_CUBIC : CONIFY_LINE;
  segment.points[0] = {0, height};
  segment.points[1] = {100, height};
  segment.points[2] = {100, 0};
  conify_outline_add(arch, &segment);
  return arch;
}

TEST(CApi, MastersGetAsManySegmentsOrNone) {
  const std::array masters{arch_of_height(1), arch_of_height(200), arch_of_height(0)};
  std::array<conify_outline*, 3> results{};
  ASSERT_EQ(
      conify_pipeline_run_masters(nullptr, masters.data(), 2, nullptr, nullptr, results.data()),
      CONIFY_OK);
  std::array<std::vector<conify_segment>, 2> segments;
  for (const std::size_t m : {0, 1}) {
    conify_outline_walk(results[m], collect, &segments[m]);
    EXPECT_LE(conify_outline_error(results[m]), 0.05);
    conify_outline_free(results[m]);
  }
  EXPECT_GT(segments[0].size(), 4);
  EXPECT_EQ(segments[0].size(), segments[1].size());
  EXPECT_EQ(
      conify_pipeline_run_masters(nullptr, masters.data(), 3, nullptr, nullptr, results.data()),
      CONIFY_FAILED);
  EXPECT_THAT(conify_last_error(), HasSubstr("contour 1, segment 1: master 3 has a line"));
  EXPECT_THAT(results, testing::Each(nullptr));
  for (conify_outline* master : masters) conify_outline_free(master);
}

TEST(CApi, AProgramAddsItsOwnPass) {
  conify_pass pass{};
  pass.size = sizeof pass;
  pass.name = "boom";
  pass.run = [](conify_call*) -> int { throw 1; };
  conify_registry* registry = nullptr;
  ASSERT_EQ(conify_registry_new(&registry), CONIFY_OK);
  EXPECT_EQ(conify_registry_add_pass(registry, &pass), CONIFY_OK);
  EXPECT_EQ(conify_registry_add_pass(registry, &pass), CONIFY_INVALID);
  EXPECT_EQ(conify_registry_load_plugin(registry, BUILD_DIR "/tests/slant.so"), CONIFY_OK);
  conify_pipeline* pipeline = nullptr;
  ASSERT_EQ(conify_pipeline_new(registry, "slant,boom", &pipeline), CONIFY_OK);
  conify_registry_free(registry);
  const std::string document = svg("<circle r='1'/>");
  conify_output* output = nullptr;
  EXPECT_EQ(conify_convert(document.data(), document.size(), pipeline, nullptr, nullptr, nullptr,
                           &output),
            CONIFY_FAILED);
  conify_pipeline_free(pipeline);
}

}  // namespace
}  // namespace conify::test
