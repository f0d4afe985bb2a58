// Paths through the C API, and through the same functions as a plugin gets them.
#include <conify/path.h>

#include <numbers>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

class CPath : public testing::Test {
 protected:
  ~CPath() override {
    for (conify_path* path : made_) conify_path_free(path);
  }

  // Calls a function whose last argument takes the result.
  template <class Function, class... Arguments>
  const conify_path* made(Function function, Arguments... arguments) {
    EXPECT_EQ(function(arguments..., &made_.emplace_back()), CONIFY_OK) << conify_last_error();
    return made_.back();
  }

  const conify_path* parsed(const char* data) {
    return made(conify_path_parse, data, CONIFY_NONZERO);
  }

 private:
  std::vector<conify_path*> made_;
};

std::string c_text_of(const conify_path* path) {
  std::string text;
  const auto take = [](void* user, const char* data) {
    *static_cast<std::string*>(user) = data;
    return 0;
  };
  EXPECT_EQ(conify_path_to_string(path, CONIFY_ANY_KIND, 0, take, &text), CONIFY_OK);
  return text;
}

TEST_F(CPath, SegmentsGoInAsTheyComeOut) {
  const std::array both{parsed("M0 0H10V10H0Z"), parsed("M5-5H20V5H5Z")};
  const conify_path* result =
      made(conify_path_combine, CONIFY_INTERSECT, both.data(), both.size(), 0.0);
  std::array<conify_segment, 5> segments{};
  std::array<conify_origin, 5> origins{};
  ASSERT_EQ(conify_path_segments(result, nullptr, nullptr), segments.size());
  conify_path_segments(result, segments.data(), origins.data());
  EXPECT_EQ(origins[4].operand, 1U);
  EXPECT_EQ(c_text_of(made(conify_path_new, segments.data(), segments.size(), CONIFY_EVENODD)),
            "M5 0L10 0L10 5L5 5Z");
  EXPECT_EQ(c_text_of(made(conify_path_clip, parsed("M0 1H30"), result, 0.0)), "M5 1L10 1");
  const std::size_t node = 2;
  EXPECT_NEAR(conify_path_area(made(conify_path_round_corners, result, 2.0, CONIFY_CORNER_ROUND,
                                    0.0, &node, 1U, 0.0)),
              21 + std::numbers::pi, 1e-9);
  EXPECT_NEAR(conify_path_area(made(conify_path_offset, result, 1.0, nullptr, 0.0)),
              45 + std::numbers::pi, 1e-9);
}

TEST_F(CPath, FailuresNameTheirCauseAndLeaveNoResult) {
  const conify_path* line = parsed("M0 0H10");
  conify_place place{};
  EXPECT_EQ(conify_path_at(line, 11, &place), CONIFY_INVALID);
  EXPECT_THAT(conify_last_error(), HasSubstr("from 0 to 10"));
  std::array<conify_path*, 2> results{};
  EXPECT_EQ(conify_path_parse("M0", CONIFY_NONZERO, results.data()), CONIFY_FAILED);
  EXPECT_STREQ(conify_last_error_code(), "path_data_error");
  EXPECT_EQ(conify_path_split(line, 7, 0, results.data()), CONIFY_INVALID);
  EXPECT_EQ(conify_path_combine(9, &line, 1, 0, results.data()), CONIFY_INVALID);
  EXPECT_EQ(conify_path_reverse(nullptr, results.data()), CONIFY_INVALID);
  EXPECT_THAT(results, testing::Each(nullptr));
  EXPECT_EQ(conify_path_length(nullptr), 0);
}

int keep_left_half(conify_call* call) {
  const conify_path_functions& paths = *call->paths;
  std::array<conify_path*, 3> all{};
  paths.create(call->segments, call->segment_count, CONIFY_NONZERO, all.data());
  paths.parse("M0 0H50V100H0Z", CONIFY_NONZERO, &all[1]);
  if (paths.combine(CONIFY_INTERSECT, all.data(), 2, 0, &all[2]) != CONIFY_OK)
    call->fail(call, paths.last_error());
  std::vector<conify_segment> segments(paths.segments(all[2], nullptr, nullptr));
  paths.segments(all[2], segments.data(), nullptr);
  for (const conify_segment& segment : segments) call->emit(call, &segment);
  for (conify_path* path : all) paths.release(path);
  return 0;
}

TEST_F(CPath, APluginHasTheSameFunctions) {
  const conify_pass pass{sizeof pass, "left",         "",     nullptr, 0, CONIFY_ANY_KIND,
                         0,           keep_left_half, nullptr};
  conify_registry* registry = nullptr;
  conify_pipeline* pipeline = nullptr;
  conify_output* output = nullptr;
  conify_registry_new(&registry);
  conify_registry_add_pass(registry, &pass);
  conify_pipeline_new(registry, "left", &pipeline);
  ASSERT_EQ(conify_convert_path("M40 10H60V20H40Z", pipeline, nullptr, nullptr, nullptr, &output),
            CONIFY_OK);
  EXPECT_EQ(parse_path(conify_output_data(output)), parse_path("M40 10H50V20H40Z"));
  conify_output_free(output);
  conify_pipeline_free(pipeline);
  conify_registry_free(registry);
}

}  // namespace
}  // namespace conify::test
