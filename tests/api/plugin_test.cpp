#include <sstream>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

const std::string built = BUILD_DIR "/tests/";
const char* const half_disc = "M0 0A10 10 0 0 1 20 0Z";

Result<Processed> with_plugin(const std::string& plugin, const std::string& passes,
                              std::optional<Glyph> glyph = {}) {
  // The pipeline must keep the plugin loaded after its registry is gone.
  const Result<Pipeline> pipeline = [&] {
    Registry registry;
    registry.load_plugin(built + plugin + ".so").value();
    return Pipeline::parse(passes, registry);
  }();
  if (!pipeline) return pipeline.error();
  return pipeline->run({.contours = parse_path(half_disc), .tolerance = 0.001, .glyph = glyph});
}

TEST(Plugins, SlantIsExact) {
  EXPECT_LT(hausdorff(with_plugin("slant", "slant(angle=45)")->outline.contours,
                      after("transform(matrix=1 -1 0 0 1 0 0 0 1)", parse_path(half_disc)), 1e-6),
            3e-6);
  EXPECT_NEAR(end_point(with_plugin("slant", "slant")->outline.contours[0].segments[0].curve).x,
              12.125565617, 1e-8);
}

TEST(Plugins, AShapeThatAPassLeavesAloneKeepsItsArcsAndBytes) {
  Registry registry;
  registry.load_plugin(built + "slant.so").value();
  const Options upright{.pipeline = Pipeline::parse("slant(angle=0)", registry).value()};
  EXPECT_EQ(convert(disc_file, upright)->output, disc_file);
}

TEST(Plugins, APassUsesEveryPartOfItsCall) {
  const Outline moved = with_plugin("probe", "shift(by=3 4),to-quads")->outline;
  EXPECT_LE(error_share(moved.contours, parse_path("M3 4A10 10 0 0 1 23 4Z"), 0.001), 1);
  EXPECT_GT(with_plugin("probe", "shift")->outline.error, 0.0002);
  EXPECT_THAT(with_plugin("probe", "erase")->outline.contours, IsEmpty());
  EXPECT_EQ(joined(with_plugin("probe", "shift(act=warn)")->warnings), "shift: upright\n");
  EXPECT_EQ(joined(with_plugin("probe", "shift(act=warn)", Glyph{0, 0, -9})->warnings),
            "shift: italic\n");
  EXPECT_EQ(failure(with_plugin("probe", "shift(act=fail)")), "shift: as asked");
  EXPECT_THAT(failure(with_plugin("probe", "shift(act=nan)")), HasSubstr("not finite"));
  EXPECT_THAT(failure(with_plugin("probe", "shift(act=overspend)")), HasSubstr("of the tolerance"));
  EXPECT_THAT(failure(with_plugin("probe", "shift(by=1 10)")),
              HasSubstr("2 numbers from -9 up to 9"));
}

TEST(Plugins, ADescriptorThatIsTooShortIsRefused) {
  EXPECT_THAT(failure(Registry().load_plugin(built + "probe_short.so")), HasSubstr("compile it"));
}

TEST(Plugins, OneBuiltAgainstALaterHeaderWorks) {
  Registry first, later;
  first.load_plugin(built + "probe.so").value();
  later.load_plugin(built + "probe_grown.so").value();
  EXPECT_EQ(later.describe(), first.describe());
  EXPECT_THAT(with_plugin("probe_grown", "erase")->outline.contours, IsEmpty());
}

TEST(Plugins, AFaultyOneIsRefusedWhole) {
  Registry registry;
  EXPECT_THAT(failure(registry.load_plugin(built + "probe_newer.so")),
              HasSubstr("ABI version 999"));
  EXPECT_THAT(failure(registry.load_plugin(built + "probe_taken.so")),
              HasSubstr("'lambda' is already taken"));
  EXPECT_THAT(failure(registry.load_plugin(BUILD_DIR "/lib/libconify.so")),
              HasSubstr("no conify plugin"));
  EXPECT_THAT(failure(registry.load_plugin(fixtures + "shapes.svg")),
              HasSubstr("shapes.svg: cannot load"));
  EXPECT_THAT(failure(registry.load_plugin("libm.so.6")), HasSubstr("cannot load"));
  EXPECT_EQ(registry.describe(), Registry().describe());
}

using Embedding = Shell;

TEST_F(Embedding, TheProgramListsAndRunsAPlugin) {
  EXPECT_THAT(run("conify --plugin " + built + "slant.so --list-passes").out,
              HasSubstr("default 12"));
  put("a.svg", svg("<line y2='9'/>"));
  EXPECT_THAT(run("conify --plugin " + built + "slant.so a.svg --passes 'slant(angle=45)'").out,
              HasSubstr("<path d='M0 0-9 9'/>"));
  EXPECT_EQ(run("conify a.svg --plugin a.svg").status, 2);
}

TEST_F(Embedding, TheExamplesConvertAsTheProgramDoes) {
  std::vector<std::string> examples{built + "convert_c", built + "convert_cpp"};
#ifdef PYTHON_CAN_LOAD
  examples.emplace_back("LD_LIBRARY_PATH=" BUILD_DIR "/lib " PYTHON " " SOURCE_DIR
                        "/tools/examples/convert.py");
#endif
  for (const std::string& example : examples) {
    for (const std::string file : {"shapes.svg", "cases/encoding-utf16.svg"})
      EXPECT_EQ(run(example + " $F/" + file).out, convert(slurp(fixtures + file))->output)
          << example;
    EXPECT_THAT(run(example + " $F/cases/animate-path-data.svg").err, HasSubstr("left unchanged"));
    EXPECT_EQ(run(example + " missing.svg").status, 1);
    EXPECT_THAT(run(example + " .command").err, HasSubstr("unknown format"));
  }
}

TEST_F(Embedding, TheLibraryExportsOnlyWhatTheHeadersDeclare) {
  EXPECT_THAT(run("readelf -d " BUILD_DIR "/lib/libconify.so").out, HasSubstr("[libconify.so.1]"));
  const Ran names =
      run("nm -DC --defined-only " BUILD_DIR
          "/lib/libconify.so | cut -c20- | sed -E 's/^[a-z ]+ for //; s/[[(].*//' | sort -u");
  EXPECT_THAT(names.out, HasSubstr("conify_convert\n"));
  // The preprocessor takes the comments away. A member's class must be defined there, too.
  const std::string code =
      run("cat " SOURCE_DIR "/include/conify/* | cpp -fpreprocessed -P -w | tr -s ' \\n' ' '").out;
  const auto has = [&](const std::string& pattern) {
    return testing::Value(code, testing::ContainsRegex(pattern));
  };
  // A program that was compiled for another release finds none of the C++ names.
  std::string release = version();
  release =
      "conify::v" + release.substr(0, release.rfind('.')).replace(release.find('.'), 1, "_") + "::";
  std::istringstream lines(names.out);
  for (std::string name; std::getline(lines, name);) {
    EXPECT_THAT(name, testing::AnyOf(testing::StartsWith("conify_"), testing::StartsWith(release)));
    std::string rest = name.starts_with(release) ? name.substr(release.size()) : name;
    for (std::size_t end = rest.find("::"); end != std::string::npos; end = rest.find("::")) {
      EXPECT_TRUE(has("(class CONIFY_API|struct) " + rest.substr(0, end) + " [:{]")) << name;
      rest.erase(0, end + 2);
    }
    if (rest.starts_with('~')) rest.erase(0, 1);
    EXPECT_THAT(code, testing::AnyOf(HasSubstr(' ' + rest + '('), HasSubstr('*' + rest + '(')))
        << name;
  }
}

}  // namespace
}  // namespace conify::test
