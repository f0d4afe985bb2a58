#include "support/helpers.hpp"

namespace conify::test {
namespace {

class Inkscape : public Shell {
 protected:
  // Runs the extension at lambda 2, and then moves everything there and back in a second session,
  // which makes Inkscape redraw whatever is still live.
  std::string reshaped(const std::string& selection) {
    put("profile/preferences.xml",
        R"(<inkscape version="1.2"><group id="extensions" org.conify.reshape.lambda="2"/></inkscape>)");
    const std::string inkscape =
        "HOME=$PWD INKSCAPE_PROFILE_DIR=$PWD/profile xvfb-run -a timeout 120 inkscape "
        "--batch-process --actions=";
    EXPECT_TRUE(succeeds(
        "cp -r " SOURCE_DIR "/tools/inkscape profile/extensions && " + inkscape + "'" + selection +
        "org.conify.reshape.noprefs;export-filename:once.svg;export-do' $F/live-shapes.svg && " +
        inkscape +
        "'select-all:all;transform-translate:8,0;transform-translate:-8,0;export-filename:twice."
        "svg;export-do' once.svg"));
    return get("twice.svg");
  }

  static Contours shape(const std::string& document, const std::string& id) {
    return Document::read(document, {.select = {id}})->outline(0)->outline.contours;
  }

  static double from_exact(const std::string& document, const std::string& id) {
    return hausdorff(shape(document, id),
                     after("lambda(scale=2)", shape(slurp(fixtures + "live-shapes.svg"), id)),
                     1e-3);
  }
};

TEST_F(Inkscape, TheSelectionIsReshapedAndStaysSo) {
  const std::string result = reshaped("select-by-id:arc,effect,group;");
  for (const char* id : {"arc", "effect", "member"}) EXPECT_LT(from_exact(result, id), 0.06) << id;
  EXPECT_THAT(result, HasSubstr("<circle"));
}

TEST_F(Inkscape, WithoutASelectionTheWholeDrawingIs) {
  EXPECT_LT(from_exact(reshaped(""), "other"), 0.06);
}

TEST_F(Inkscape, AFailureWritesNothing) {
  const Ran ran = run(SOURCE_DIR "/tools/inkscape/conify-inkscape --id=absent $F/live-shapes.svg");
  EXPECT_EQ(ran.out, "");
  EXPECT_THAT(ran.err, HasSubstr("'absent'"));
}

TEST_F(Inkscape, AHugeSelectionComesAsArgumentsOrInAFile) {
  std::string shapes, ids;
  for (int i = 0; i < 20'000; ++i) {
    shapes += "<circle id='selected-" + std::to_string(i) + "' r='9'/>";
    ids += "--id=selected-" + std::to_string(i) + '\n';
  }
  put("in.svg", svg(shapes + "<circle id='other' r='9'/>"));
  put("options", ids + "--lambda=0\n--tolerance=0.000\n--warnings=false");
  for (const std::string arguments : {"$(cat options)", "--arg-file=options"}) {
    const Ran ran = run(SOURCE_DIR "/tools/inkscape/conify-inkscape " + arguments +
                        " in.svg >out.svg; grep -o \"<circle[^>]*\" out.svg; grep -o 'M9 0 0 9' "
                        "out.svg | wc -l");
    EXPECT_EQ(ran.out + ran.err, "<circle id='other' r='9'/\n20000\n");
  }
}

TEST(LiveShapes, KeepTheirAttributesUnlessReshaped) {
  const std::string input = slurp(fixtures + "live-shapes.svg");
  EXPECT_EQ(attributes(convert(input)->output, "inkscape:path-effect").size(), 2);
  for (const Options& options :
       {with_passes("lambda(scale=2)"), Options{.write = {.detach = true}}})
    for (const char* name : {"sodipodi:type", "inkscape:path-effect", "inkscape:original-d"})
      EXPECT_THAT(attributes(convert(input, options)->output, name), IsEmpty());
}

TEST_F(Inkscape, ItOffersTheShortestCurvesAndFewerNodes) {
  put("in.svg", svg("<path d='M 0,0 Q 10,20 20,20 Q 30,20 40,0'/>"));
  const std::string extension = SOURCE_DIR "/tools/inkscape/conify-inkscape --lambda=1 in.svg ";
  EXPECT_THAT(run(extension + "--curves=shortest --simplify=false").out,
              HasSubstr("'m0,0q20 40 40 0'"));
  EXPECT_THAT(run(extension + "--curves=quad --simplify=true").out,
              HasSubstr("'m 0 0q20 40 40 0'"));
  EXPECT_THAT(slurp(SOURCE_DIR "/tools/inkscape/conify.inx"), HasSubstr("value=\"shortest\""));
}

TEST_F(Inkscape, ItOutlinesOffsetsUnitesAndFlattens) {
  put("in.svg", svg("<path id='a' d='M10 20H50' stroke='red' stroke-width='4'/>"
                    "<path d='M0 50H9V59H0ZM5 50H14V59H5Z'/>"));
  const std::string extension = SOURCE_DIR "/tools/inkscape/conify-inkscape in.svg ";
  const auto paths = [&](const std::string& options) {
    return attributes(run(extension + options).out, "d");
  };
  EXPECT_LT(hausdorff(parse_path(paths("--outline-strokes=true --offset=-1").at(0)),
                      parse_path("M11 19H49V21H11Z"), 1e-3),
            0.02);
  EXPECT_EQ(parse_path(paths("--remove-overlaps=true").at(1)).size(), 1);
  EXPECT_THAT(attributes(run(extension + "--flatten=true").out, "stroke"), IsEmpty());
  EXPECT_THAT(run(extension + "--flatten=true --id=a").err, HasSubstr("deselect"));
  for (const std::string name : {"outline-strokes", "offset", "remove-overlaps", "flatten"})
    EXPECT_THAT(attributes(slurp(SOURCE_DIR "/tools/inkscape/conify.inx"), "name"),
                testing::Contains(name));
}

TEST_F(Inkscape, ItKeepsStrokesAndJoinsUnlessToldNotTo) {
  const std::string ring = fixtures + "joins/progress-ring.svg",
                    extension = SOURCE_DIR "/tools/inkscape/conify-inkscape --lambda=2 ";
  EXPECT_EQ(run(extension + ring).out, run("conify --lambda 2 " + ring).out);
  EXPECT_EQ(run(extension + "--keep-joins=false " + ring).out,
            run("conify --lambda 2 --no-keep-joins " + ring).out);
  for (const std::string guard : {"keep-strokes", "keep-joins"})
    EXPECT_THAT(slurp(SOURCE_DIR "/tools/inkscape/conify.inx"),
                testing::ContainsRegex("name=\"" + guard + "\"[^>]*>true<"));
}

TEST_F(Inkscape, ItsControlsMakeThePasses) {
  put("in.svg", svg("<path d='M10 10h60L40 80z'/>"));
  const std::string extension = SOURCE_DIR "/tools/inkscape/conify-inkscape in.svg ";
  for (const auto& [controls, passes] :
       {std::pair{"--radius=0.00 --smoothing=0.00 --corner-lambda=0.00", ""},
        {"--radius=5.00 --smoothing=0.50", "round-corners(radius=5,smoothing=0.5),"},
        {"--radius=5 --smoothing=1 --corner-lambda=2", "round-corners(radius=5,lambda=2),"},
        {"--radius=5 --lambda=4 --keep-strokes=false",
         "round-corners(radius=5),lambda(scale=4,keep-strokes=false),"}})
    EXPECT_EQ(
        run(extension + controls).out,
        convert(get("in.svg"), {.pipeline = *Pipeline::parse(passes + std::string("to-quads"))})
            ->output)
        << controls;
}

}  // namespace
}  // namespace conify::test
