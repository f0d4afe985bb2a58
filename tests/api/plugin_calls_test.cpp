// What a pass in C is told, and the geometry that it can call.
#include <conify/conify.h>
#include <conify/fit.hpp>
#include <fmt/format.h>

#include <map>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

using CWork = std::function<void(conify_call*)>;

// The output, or else the error.
std::string through_c_pass(const std::string& input, CWork work,
                           const std::map<std::string, std::string>& settings = {}) {
  conify_pass pass{};
  pass.size = sizeof pass;
  pass.name = "own";
  pass.accepts = CONIFY_QUAD | CONIFY_CONIC | CONIFY_CUBIC;
  pass.flags = CONIFY_APPROXIMATES;
  pass.data = &work;
  pass.run = [](conify_call* call) {
    (*static_cast<CWork*>(call->data))(call);
    return 0;
  };
  conify_registry* registry = nullptr;
  conify_options* options = nullptr;
  conify_output* output = nullptr;
  bool failed = conify_registry_new(&registry) || conify_registry_add_pass(registry, &pass) ||
                conify_options_new(&options) || conify_options_set_registry(options, registry) ||
                conify_options_set(options, "passes", "own");
  for (const auto& [key, value] : settings)
    failed = failed || conify_options_set(options, key.c_str(), value.c_str());
  failed = failed ||
           conify_convert(input.data(), input.size(), nullptr, options, nullptr, nullptr, &output);
  std::string result = failed ? conify_last_error() : conify_output_data(output);
  conify_output_free(output);
  conify_options_free(options);
  conify_registry_free(registry);
  return result;
}

void emit_all(conify_call* call, const conify_segment* segments, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) call->emit(call, &segments[i]);
}

std::string first_told(const std::string& input,
                       const std::map<std::string, std::string>& settings = {}) {
  std::string told;
  const auto look = [&](conify_call* call) {
    if (told.empty())
      told = fmt::format("{}|{}|{}|{}|{}", call->name, call->id, call->code_point, call->em,
                         call->paint->filled);
    emit_all(call, call->segments, call->segment_count);
  };
  through_c_pass(input, look, settings);
  return told;
}

TEST(PassCalls, SayWhichShapeOrGlyphItIs) {
  EXPECT_EQ(first_told(disc_file), "circle||0|0|1");
  EXPECT_EQ(first_told(svg(disc)), "c|c|0|0|1");
  EXPECT_EQ(first_told(svg(disc), {{"flatten", "true"}}), "c|c|0|0|1");
  EXPECT_EQ(first_told(svg("<font><font-face units-per-em='500'/>"
                           "<glyph glyph-name='a' unicode='a' d='M0 0L1 1'/></font>")),
            "a||97|500|1");
  EXPECT_EQ(first_told(slurp(dejavu), {{"text", "&"}}), "ampersand||38|2048|1");
  EXPECT_THAT(first_told(slurp("/usr/share/fonts/truetype/inter-vf/Inter.var.ttf"),
                         {{"glyphs", "O"}, {"to", "ttf"}}),
              testing::EndsWith("||79|2816|1"));
}

TEST(PassCalls, GiveBounds) {
  std::array<conify_point, 2> corners{};
  through_c_pass(svg("<path d='M0 0Q10 20 20 0'/>"), [&](conify_call* call) {
    EXPECT_EQ(call->bounds(call, nullptr, 0, corners.data()), 0);
    EXPECT_EQ(call->bounds(call, call->segments, call->segment_count, corners.data()), 1);
  });
  EXPECT_THAT((std::array{corners[0].x, corners[0].y, corners[1].x, corners[1].y}),
              testing::ElementsAre(0, 0, 20, 10));
}

TEST(PassCalls, FlattenAndFitWithinTheBudget) {
  const std::string data = "M0 0C90 10 0 90 90 90";
  for (const std::uint32_t kind : {CONIFY_LINE, CONIFY_QUAD}) {
    const std::string result =
        through_c_pass(svg("<path d='" + data + "'/>"), [&](conify_call* call) {
          const conify_segment* path = nullptr;
          const std::size_t count =
              call->fit(call, call->segments, call->segment_count, kind, call->budget, &path);
          EXPECT_EQ(path[1].kind, kind);
          emit_all(call, path, count);
          call->spend(call, call->budget);
        });
    EXPECT_LE(error_share(first_path(result), parse_path(data), 0.02), 1);
  }
  const Curve quarter = Arc{{9, 0}, {0, 9}, {9, 9}, 0, false, true};
  EXPECT_LE(error_share(chain(to_lines(quarter, 0.01).value()), single(quarter), 0.01), 1);
}

TEST(PassCalls, Unite) {
  const auto unite = [](double tolerance) {
    return through_c_pass(svg("<path d='M0 0H20V20H0ZM10 10H30V30H10Z'/>"), [&](conify_call* call) {
      const conify_segment* path = nullptr;
      const std::size_t count =
          call->unite(call, call->segments, call->segment_count, CONIFY_NONZERO, tolerance, &path);
      emit_all(call, path, count);
    });
  };
  EXPECT_LE(error_share(first_path(unite(0.001)), parse_path("M0 0H20V10H30V30H10V20H0Z"), 0.01),
            1);
  EXPECT_THAT(unite(0), HasSubstr("own: the tolerance must be a positive number"));
}

TEST(PassCalls, RefuseWhatIsForFormats) {
  EXPECT_THAT(through_c_pass(disc_file, [](conify_call* call) { call->write(call, "a", 1); }),
              HasSubstr("only a writer"));
  EXPECT_THAT(
      through_c_pass(disc_file, [](conify_call* call) { call->start_outline(call, "", 0); }),
      HasSubstr("only a reader"));
}

}  // namespace
}  // namespace conify::test
