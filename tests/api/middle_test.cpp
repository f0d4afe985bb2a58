// What passes, the planner and writers can rely on from each other.
#include <conify/conify.h>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

const WriteOptions as_font{.format = OutputFormat::ttf};

Pipeline with_own(Pass pass, const std::string& passes) {
  Registry registry;
  registry.add(std::move(pass)).value();
  return Pipeline::parse(passes, registry).value();
}

Pass copy_of(const std::string& name, const std::string& new_name) {
  const Registry registry;
  Pass copy = **std::ranges::find(registry.passes(), name, &Pass::name);
  copy.name = new_name;
  return copy;
}

Outline glyph_in(const std::string& font, const std::string& name) {
  return Document::read(font, {.glyphs = name})->outline(0)->outline;
}

TEST(Planner, AnyPassListCanGoBeforeAFont) {
  // A fitter that does not say so, and uses all of its budget.
  Pass old_fitter = copy_of("to-cubics", "old");
  old_fitter.role = Pass::Role::respells;
  old_fitter.approximates = true;
  old_fitter.produces = kinds::all;
  old_fitter.run = [fit = old_fitter.run](Outline outline, PassContext& context) {
    Outline fitted = fit(std::move(outline), context);
    context.spent = context.budget;
    return fitted;
  };
  const std::string font = slurp("/usr/share/fonts/opentype/urw-base35/NimbusSans-Regular.otf");
  for (const std::string passes :
       {"recover-conics", "recover-conics,to-cubics,to-quads", "to-quads,recover-conics", "old",
        "recover-conics,old,arcs-to-conics"}) {
    SCOPED_TRACE(passes);
    const Conversion result = convert(font, {.read = {.tolerance = Tolerance{1}},
                                             .pipeline = with_own(old_fitter, passes),
                                             .write = as_font})
                                  .value();
    EXPECT_LE(result.summary.largest_error, 1);
    for (const std::string name : {"O", "g", "S", "eight"})
      EXPECT_LE(
          error_share(glyph_in(result.output, name).contours, glyph_in(font, name).contours, 1),
          1.01);
  }
}

TEST(Planner, KnowsAFitByItsRoleAndNotByItsName) {
  const Pipeline renamed = with_own(copy_of("to-quads", "mine"), "recover-conics,mine");
  const Pipeline usual = Pipeline::parse("recover-conics,to-quads").value();
  for (const auto& [file, format] : {std::pair{fixtures + "shapes.svg", OutputFormat::svg},
                                     {made_fonts + "kinds.otf", OutputFormat::ttf}})
    EXPECT_EQ(convert(slurp(file), {.pipeline = renamed, .write = {.format = format}})->output,
              convert(slurp(file), {.pipeline = usual, .write = {.format = format}})->output);
  EXPECT_EQ(renamed.without_fitting().options_of("mine"), nullptr);
}

TEST(Planner, AVeryLongPathIsFittedInPartsWithTheSameResult) {
  std::string waves;
  for (int i = 0; i < 17'000; ++i) waves += "c1 9 8 7 9 0s-4-6-5 0a2 2 0 1 1-4 0";
  const std::string input = svg("<path d=\"M9 9" + waves + "zM1 1C2 3 4 5 9 1\"/>");
  std::size_t largest = 0;
  Pass watched = copy_of("to-quads", "watched");
  watched.run = [&, fit = watched.run](Outline outline, PassContext& context) {
    largest = std::max(largest, outline.contours.at(0).segments.size());
    return fit(std::move(outline), context);
  };
  const Options options{.read = {.tolerance = Tolerance{0.5}},
                        .pipeline = with_own(watched, "arcs-to-conics,watched")};
  const Document document = Document::read(input, options.read).value();
  const std::string in_parts = document.convert(options)->output;
  EXPECT_LT(largest, 5000);
  Drawing whole = document.drawing().value();
  whole.outlines[0] = options.pipeline.run(whole.outlines[0])->outline;
  EXPECT_TRUE(in_parts == document.write(whole)->output);
  EXPECT_TRUE(convert(in_parts)->output == in_parts);
}

Pipeline widening(double by) {
  return with_own({.name = "widen",
                   .run =
                       [by](Outline outline, PassContext&) {
                         outline.glyph.value().advance += by;
                         return outline;
                       }},
                  "widen");
}

using Advances = Shell;

TEST_F(Advances, AChangedOneIsWrittenToAFont) {
  put("ask.py",
      "import sys\nfrom fontTools.ttLib import TTFont\nfont = TTFont(sys.argv[1])\n"
      "print([font['hmtx'][name][0] for name in sys.argv[2:]], 'fpgm' in font, end='')");
  put("a.ttf", convert(slurp(dejavu),
                       {.read = {.glyphs = "A,eacute"}, .pipeline = widening(50), .write = as_font})
                   ->output);
  // DejaVu has 1401, 1405 and 1260, and its eacute borrows the metrics of e.
  EXPECT_EQ(run(PYTHON " ask.py a.ttf A B e eacute").out, "[1451, 1405, 1260, 1310] True");
  EXPECT_THAT(run("hb-shape --font-funcs=ft a.ttf \xC3\xA9").out, HasSubstr("+1310"));
  EXPECT_TRUE(succeeds("ots-sanitize a.ttf /dev/null"));

  // This font stores one advance for all its glyphs.
  const Document font = Document::read(slurp(made_fonts + "kinds.otf")).value();
  Drawing drawing = font.drawing().value();
  drawing.outlines[2].glyph->advance = 77;
  put("b.ttf", font.write(drawing, as_font)->output);
  EXPECT_EQ(run(PYTHON " ask.py b.ttf A acute fractions Aacute").out, "[600, 77, 600, 600] False");
  drawing.outlines[2].glyph->advance = -1;
  EXPECT_THAT(failure(font.write(drawing, as_font)),
              HasSubstr("glyph 'acute' (gid 2): its new advance"));
}

TEST_F(Advances, AChangedOneIsKeptInEveryOtherFormat) {
  const auto written = [&](const std::string& input, const ReadOptions& read, OutputFormat format) {
    return convert(input, {.read = read, .pipeline = widening(50), .write = {.format = format}})
        ->output;
  };
  const std::string font = slurp(made_fonts + "kinds.ttf");
  EXPECT_THAT(attributes(written(font, {.text = "AAA"}, OutputFormat::svg), "transform"),
              testing::ElementsAre("translate(0 0)", "translate(650 0)", "translate(1300 0)"));
  EXPECT_THAT(written(font, {.glyphs = "A"}, OutputFormat::svg), HasSubstr("data-advance=\"650\""));
  EXPECT_THAT(written(font, {.glyphs = "A"}, OutputFormat::ir), HasSubstr("glyph 1 650 0"));
  EXPECT_THAT(written(font, {.glyphs = "A"}, OutputFormat::json), HasSubstr("\"advance\": 650"));
  EXPECT_EQ(
      written(svg("<font horiz-adv-x='5'><glyph/><glyph horiz-adv-x='1'/></font>"), {},
              OutputFormat::svg),
      svg("<font horiz-adv-x='5'><glyph horiz-adv-x=\"55\"/><glyph horiz-adv-x='51'/></font>"));
  EXPECT_THAT(failure(convert(font, {.pipeline = widening(NAN)})), HasSubstr("not finite"));
}

// The output of conify_convert, or the error.
std::string through_c(const std::string& input,
                      const std::vector<std::pair<const char*, const char*>>& settings,
                      const conify_pipeline* pipeline = nullptr) {
  conify_options* options = nullptr;
  conify_options_new(&options);
  for (const auto& [key, value] : settings)
    EXPECT_EQ(conify_options_set(options, key, value), CONIFY_OK) << key;
  conify_output* output = nullptr;
  const bool failed = conify_convert(input.data(), input.size(), pipeline, options, nullptr,
                                     nullptr, &output) != CONIFY_OK;
  std::string text = failed ? conify_last_error()
                            : std::string(conify_output_data(output), conify_output_size(output));
  conify_output_free(output);
  conify_options_free(options);
  return text;
}

TEST_F(Advances, APassInCChangesOneAndMayBeAFit) {
  conify_pass pass{};
  pass.size = sizeof pass;
  pass.name = "widen";
  pass.accepts = CONIFY_QUAD;
  pass.run = [](conify_call* call) {
    for (std::size_t i = 0; i < call->segment_count; ++i) call->emit(call, &call->segments[i]);
    call->set_advance(call, 2 * call->advance);
    return 0;
  };
  conify_registry* registry = nullptr;
  conify_registry_new(&registry);
  conify_registry_add_pass(registry, &pass);
  pass.name = "fit";
  pass.flags = CONIFY_FITS_QUADS;
  pass.run = [](conify_call* call) { return call->fail(call, "a font has its own fit"); };
  conify_registry_add_pass(registry, &pass);
  conify_pipeline* pipeline = nullptr;
  ASSERT_EQ(conify_pipeline_new(registry, "widen,fit", &pipeline), CONIFY_OK);
  const std::string font = slurp(made_fonts + "kinds.otf");
  EXPECT_EQ(glyph_in(through_c(font, {{"to", "ttf"}}, pipeline), "A").glyph->advance, 1200);
  EXPECT_THAT(through_c(font, {}, pipeline), HasSubstr("a font has its own fit"));
  EXPECT_THAT(through_c(font, {{"lambda", "2"}}, pipeline), HasSubstr("either a pipeline or"));
  conify_pipeline_free(pipeline);
  conify_registry_free(registry);
}

using OptionTable = Shell;

TEST_F(OptionTable, ServesCAsItServesTheCommand) {
  EXPECT_EQ(through_c(slurp(fixtures + "live-shapes.svg"),
                      {{"detach", "true"}, {"curves", "cubic"}, {"tolerance", "1%"}}),
            run("conify $F/live-shapes.svg --detach --curves cubic -t 1%").out);
  EXPECT_EQ(through_c(slurp(fixtures + "faults/diagram.svg"),
                      {{"convert-all", "true"}, {"set-lambda", "2"}}),
            run("conify $F/faults/diagram.svg --convert-all --set-lambda 2").out);
  EXPECT_EQ(through_c(disc_file, {{"lambda", "2"}, {"set-lambda", "1"}}),
            "give either lambda or set-lambda, not both");
}

TEST_F(OptionTable, FlagsComeAfterTheNamedPassesAndBeforeTheirFits) {
  put("in.svg", svg("<rect x='20' y='20' width='60' height='60' fill='none' stroke='red'/>"));
  for (const auto& [flags, passes] :
       {std::pair("--passes 'round-corners(radius=9)' --lambda 2",
                  "round-corners(radius=9),lambda(scale=2)"),
        {"--outline-strokes --set-lambda 3 --passes 'round-corners(radius=9),to-cubics' --simplify "
         "--no-keep-joins",
         "round-corners(radius=9),lambda(set=3,keep-joins=false),outline-strokes,to-cubics(nodes="
         "drop)"}}) {
    const Ran ran = run(std::string("conify -q in.svg ") + flags);
    EXPECT_EQ(ran.err, "");
    EXPECT_EQ(ran.out, run(std::string("conify in.svg --passes '") + passes + "'").out) << flags;
  }
  EXPECT_THAT(run("conify in.svg --simplify=yes").err, HasSubstr("--simplify takes no value"));
}

TEST_F(OptionTable, AFontDropsNodesHoweverThatIsAskedFor) {
  const std::string font = "conify " + inter + " --glyphs U+0041-007A --to ttf ";
  EXPECT_TRUE(run(font + "--passes 'to-quads(nodes=drop)'").out == run(font + "--simplify").out);
  EXPECT_LT(run(font + "--simplify").out.size(), run(font).out.size());
}

TEST_F(OptionTable, EveryOptionIsInTheManualAndTheManPage) {
  const Ran ran = run(R"(for option in $(conify --help | grep -oP '^ +(-., )?\K--[a-z-]+'); do
      grep -qF -- "\`$option" )" SOURCE_DIR R"(/docs/command-line.md || echo "manual $option"
      tr -d '\\' <)" SOURCE_DIR
                      R"(/tools/packaging/conify.1 | grep -qF -- "$option" || echo "man $option"
      echo $option >&2
    done)");
  EXPECT_THAT(ran.err, HasSubstr("--lambda\n"));
  EXPECT_EQ(ran.out, "");
}

}  // namespace
}  // namespace conify::test
