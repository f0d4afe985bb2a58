// The codes by which programs tell diagnostics apart.
#include <conify/conify.h>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

// Of the error, or else of the first warning or note.
std::string code_of(const Result<Conversion>& result) {
  if (!result) return name_of(result.error().code);
  return name_of((result->warnings.empty() ? result->notes : result->warnings).at(0).code);
}

TEST(Codes, EachKindOfTroubleHasItsOwn) {
  const auto font = [](const std::string& name) { return slurp(made_fonts + name); };
  const auto fault = [](const std::string& name) {
    return slurp(fixtures + "faults/" + name + ".svg");
  };
  std::string nested_rules;
  for (int i = 0; i < 99; ++i) nested_rules += "g{";
  const WriteOptions ttf{.format = OutputFormat::ttf};
  const Sink refusing = [](std::string_view, std::string_view) { throw Error("full"); };
  const std::vector<std::tuple<std::string, Options, std::string>> cases{
      {"GIF89a", {}, "unknown_format"},
      {"\x1F\x8B\x08", {}, "bad_encoding"},
      {svg("<g>"), {}, "malformed_svg"},
      {svg("&nope;"), {}, "malformed_svg"},
      {"conify-ir 1\nX", {}, "malformed_ir"},
      {svg("<style>" + nested_rules + "</style>"), {}, "past_limit"},
      {svg(disc), {.read = {.select = {"x"}}}, "missing_element"},
      {svg(disc), with_passes("to-quads", 1e-13), "tolerance_not_met"},
      {svg(disc), with_passes("transform(matrix=1 0 0 0 1 0 1 0 1)"), "pass_failed"},
      {svg(disc), {.write = {.sink = refusing}}, "callback_failed"},
      {svg(disc), {.read = {.tolerance = Tolerance{-1}}}, "invalid_argument"},
      {font("damaged.otf"), {}, "damaged_font"},
      {font("bitmaps.ttf"), {}, "unsupported_font"},
      {font("painted.ttf"), {.read = {.text = "B"}}, "unsupported_font"},
      {font("kinds.ttf"), {.read = {.text = "Z"}}, "missing_glyph"},
      {font("kinds.ttf"), {.read = {.glyphs = "U+0041-0042"}}, "missing_glyph"},
      {font("kinds.ttf"), {.read = {.face = 1}}, "missing_face"},
      {font("kinds.otf"),
       {.read = {.tolerance = Tolerance{0.05}}, .write = ttf},
       "tolerance_not_met"},
      {font("two.ttc"), {}, "face_chosen"},
      {font("painted.ttf"), {.read = {.text = "A"}}, "colour_not_converted"},
      {slurp(inter), {.write = ttf}, "hints_dropped"},
      {slurp(dejavu), {.read = {.text = "A", .features = "zzzz"}}, "missing_feature"},
      {svg("<circle r='1em'/>"), {}, "left_unchanged"},
      {fault("layer-order"), {}, "left_unchanged"},
      {fault("layer-order"), {.read = {.convert_all = true}}, "look_may_change"},
      {fault("outside-sheet-path"), {}, "style_sheet_not_read"},
      {fault("cropped-by-filter"), with_passes("lambda(scale=2)"), "cropped"},
      {svg("<path d='M0 0L1'/>"), {}, "path_data_error"},
      {svg("<path d='M0 0 1 0 2 0 3 0 4 1'/>"), with_passes("five-point"), "pass_warning"},
      {svg(disc), with_passes("to-quads,transform(matrix=99 0 0 0 99 0 0 0 1)"),
       "error_magnified"}};
  for (const auto& [input, options, code] : cases)
    EXPECT_EQ(code_of(convert(input, options)), code) << input.substr(0, 99);
  EXPECT_EQ(read_file("/absent").error().code, Code::cannot_read);
  EXPECT_EQ(Pipeline::parse("lambda").error().code, Code::invalid_argument);
  EXPECT_EQ(Registry().load_plugin("/absent").error().code, Code::bad_plugin);
  EXPECT_EQ(Pipeline().run({.contours = {{{NAN, 0}}}}).error().code, Code::invalid_outline);
}

TEST(Codes, ReachC) {
  conify_output* output = nullptr;
  EXPECT_EQ(conify_convert("<svg", 4, nullptr, nullptr, nullptr, nullptr, &output), CONIFY_FAILED);
  EXPECT_STREQ(conify_last_error_code(), "malformed_svg");
  EXPECT_EQ(conify_options_new(nullptr), CONIFY_INVALID);
  EXPECT_STREQ(conify_last_error_code(), "invalid_argument");

  const std::string document = svg("<path d='M0 0L1'/><circle r='1em'/>");
  std::string codes;
  const auto warn = [](void* user, const char*) {
    *static_cast<std::string*>(user) += std::string(conify_warning_code()) + ' ';
  };
  ASSERT_EQ(
      conify_convert(document.data(), document.size(), nullptr, nullptr, warn, &codes, &output),
      CONIFY_OK);
  EXPECT_EQ(codes, "path_data_error left_unchanged ");
  conify_output_free(output);
}

}  // namespace
}  // namespace conify::test
