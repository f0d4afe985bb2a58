// The inner loops, on one thread, through the public library.
// Usage: conify_benchmarks [GOOGLE BENCHMARK OPTIONS] FONT
#include <benchmark/benchmark.h>
#include <conify/convert.hpp>
#include <conify/fit.hpp>

#include <iostream>

namespace {

using namespace conify;

void cubic_to_quads(benchmark::State& state, const Drawing& font) {
  std::vector<Curve> cubics;
  for (const Outline& glyph : font.outlines)
    for (const Contour& contour : glyph.contours)
      for (const Segment& segment : contour.segments)
        if (std::holds_alternative<Cubic>(segment.curve)) cubics.push_back(segment.curve);
  for ([[maybe_unused]] auto round : state)
    for (const Curve& cubic : cubics)
      benchmark::DoNotOptimize(to_quads(cubic, font.em / 1000).value());
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(cubics.size()));
}

// What a design tool does on each move of a slider.
void reshape_line(benchmark::State& state, const Drawing& line) {
  const std::string passes = "lambda(scale=" + std::to_string(state.range(0)) + "e-1" +
                             (state.range(1) != 0 ? "" : ",keep-strokes=false,keep-joins=false") +
                             "),to-quads";
  for ([[maybe_unused]] auto round : state) {
    const Pipeline pipeline = Pipeline::parse(passes).value();
    for (const Outline& glyph : line.outlines)
      benchmark::DoNotOptimize(pipeline.run(glyph).value());
  }
  state.counters["glyphs"] = static_cast<double>(line.outlines.size());
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) {
    std::cerr << "usage: conify_benchmarks FONT\n";
    return 2;
  }
  const std::string font = read_file(argv[1]).value();
  const ReadOptions line{.text = "SphinxOfBlackQuartzJudgeMyVowPackMyBoxWithFiveDozenJugs86325"};
  benchmark::RegisterBenchmark("cubic_to_quads", cubic_to_quads,
                               Document::read(font)->drawing().value())
      ->Unit(benchmark::kMillisecond);
  benchmark::RegisterBenchmark("reshape_line", reshape_line,
                               Document::read(font, line)->drawing().value())
      ->Unit(benchmark::kMillisecond)
      ->ArgNames({"tenths", "keeps"})
      ->ArgsProduct({{5, 20, 50}, {0, 1}});
  benchmark::RunSpecifiedBenchmarks();
}
