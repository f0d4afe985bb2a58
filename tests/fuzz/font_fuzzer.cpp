// Damaged fonts through every writer: a result must open again, and a failure must write nothing.
#include <array>

#include "fuzzer.hpp"

FUZZ(bytes) {
  using namespace conify;
  if (detect_format(bytes) != InputFormat::font) return;
  const Pipeline squarer = Pipeline::parse("lambda(scale=2)").value();
  const std::vector<Variation> heavy{{"wght", 650}};
  const WriteOptions ttf{.format = OutputFormat::ttf, .family = "New"};
  const std::array<Options, 8> all{
      {{.read = {.text = "Ao a\nאב 12 कि", .features = "-liga"}},
       {.read = {.text = "o"}, .pipeline = squarer},
       {.pipeline = squarer, .write = ttf},
       {.read = {.variations = heavy}, .pipeline = squarer, .write = ttf},
       {.read = {.instance = "Bold"}, .write = {.format = OutputFormat::ttf, .drop_hints = true}},
       {.write = {.format = OutputFormat::ttf, .lambda_axis = LambdaAxis{0, 2}}},
       {.read = {.variations = heavy},
        .write = {.format = OutputFormat::ttf, .lambda_axis = LambdaAxis{1, 2}}},
       {.write = {.format = OutputFormat::woff2}}}};
  for (Options options : all) {
    std::string output;
    options.write.sink = [&](std::string_view /*file*/, std::string_view part) { output += part; };
    const auto result = convert(bytes, options);
    if (result)
      require(options.write.format == OutputFormat::woff2 || Document::read(output).ok(),
              "the output can be read");
    else
      require(options.write.format == OutputFormat::svg || output.empty(), "no font is begun");
  }
}
