#include <conify/fit.hpp>

#include <thread>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

TEST(Stages, GiveWhatOneCallDoes) {
  const Pipeline pipeline = Pipeline::parse("lambda(scale=2),to-quads").value();
  for (const std::string& file :
       {fixtures + "shapes.svg", fixtures + "segments.ir", made_fonts + "kinds.ttf"}) {
    const Document document = Document::read(slurp(file)).value();
    Drawing drawing = document.drawing().value();
    for (Outline& outline : drawing.outlines) outline = pipeline.run(outline)->outline;
    EXPECT_EQ(document.write(drawing)->output,
              convert(slurp(file), {.pipeline = pipeline})->output);
    drawing.outlines.pop_back();
    EXPECT_THAT(failure(document.write(drawing)), HasSubstr("outlines"));
  }
}

TEST(Stages, TheOutputDoesNotDependOnThreadsOrOnTheSink) {
  std::string streamed;
  Options options{
      .write = {.sink = [&](std::string_view, std::string_view bytes) { streamed += bytes; }},
      .threads = 5};
  EXPECT_EQ(convert(slurp(inter), options)->output, "");
  EXPECT_EQ(streamed, convert(slurp(inter))->output);
}

TEST(Stages, ThreadsShareADocumentAndWriteFonts) {
  const Document font = Document::read(slurp(made_fonts + "deep.ttf")).value();
  const Options options{.pipeline = Pipeline::parse("lambda(scale=2),to-quads").value(),
                        .write = {.format = OutputFormat::ttf},
                        .threads = 2};
  std::array<std::string, 3> outputs;
  std::vector<std::thread> threads;
  threads.reserve(outputs.size());
  for (std::string& output : outputs)
    threads.emplace_back([&] { output = font.convert(options)->output; });
  for (std::thread& thread : threads) thread.join();
  EXPECT_THAT(
      outputs,
      testing::Each(font.convert({.pipeline = options.pipeline, .write = options.write})->output));
}

TEST(Stages, FormatsAreToldByContent) {
  EXPECT_EQ(detect_format("<?xml version='1.0'?><!-- c --><s:svg "), InputFormat::svg);
  EXPECT_EQ(detect_format("<?xml version='1.0'?><!-- still a comm"), std::nullopt);
  EXPECT_EQ(detect_format("<html><svg>"), InputFormat::unknown);
  EXPECT_EQ(detect_format("# note\nconify-ir 1"), InputFormat::ir);
  EXPECT_EQ(detect_format(slurp(dejavu).substr(0, 16)), InputFormat::font);
  EXPECT_EQ(detect_format("true" + std::string(99, ' ')), InputFormat::unknown);
}

TEST(Results, ATemporaryGivesUpItsValue) {
  const auto fitted = [] { return to_quads(Cubic{{0, 0}, {0, 9}, {9, 9}, {9, 0}}, 0.01); };
  static_assert(!std::is_reference_v<decltype(*fitted())>);
  Point end;
  for (const Quad& quad : *fitted()) end = quad.c;
  EXPECT_EQ(end, (Point{9, 0}));
}

}  // namespace
}  // namespace conify::test
