// What must stay: bytes, encodings, and shapes that are not safe to rewrite.
#include "support/helpers.hpp"

namespace conify::test {
namespace {

const std::string arch = "<path id='p' class='k' d='M0 0C0 9 9 9 9 0'/>";

TEST(Splice, OnlyTheGeometryChanges) {
  const std::string before =
      "\xEF\xBB\xBF<?xml version='1.0'?>\r\n<!DOCTYPE s:svg [<!ENTITY e \"a>b\"><!-- ] -->]>\r\n"
      "<s:svg xmlns:s='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><?pi <circle r='1'/> ?>\r\n"
      "<s:text>&e; <s:tspan>&#65;</s:tspan> </s:text><![CDATA[<s:circle r='1'/>]]><circle r='1'/>";
  const std::string behind = "<!-- <s:circle r='2'/> --></s:svg >\r\n<!-- end -->";
  const std::string output = convert(before +
                                         "<s:circle id = \"a\"\r\n\tcx = '4' title='r=\"1\"'  "
                                         "r=\"4\" ><s:desc/></s:circle\n>" +
                                         behind,
                                     with_passes("lambda(scale=0)"))
                                 ->output;
  EXPECT_EQ(output, before +
                        "<s:path id = \"a\"\r\n\td = 'M8 0 4 4 0 0l4-4L8 0Z' title='r=\"1\"' "
                        "><s:desc/></s:path\n>" +
                        behind);
}

TEST(Splice, ShapesThatNoPassChangesKeepTheirBytes) {
  const std::string document =
      svg("<path d=' M 0.10 0 Q 1,1 2.000 0 T 5 5 z'/><rect width='100%' height='3ex'/>"
          "<polygon points='0 0 1 1 2 0'/><line x2='5'/><circle r='0'/><path/>");
  const Conversion result = convert(document).value();
  EXPECT_EQ(result.output, document);
  EXPECT_EQ(joined(result.warnings), "");
}

TEST(Splice, EveryCaseIsConvertedOrKeptAndThenStable) {
  const std::map<std::string, std::size_t> kept{
      {"animate-path-data", 1}, {"animate-shape-attribute", 1},    {"css-geometry-properties", 1},
      {"css-type-selector", 2}, {"marker-inherited-by-shapes", 2}, {"marker-mid-on-curves", 1},
      {"huge-coordinates", 1}};
  int cases = 0;
  for (const auto& file : std::filesystem::directory_iterator(fixtures + "cases")) {
    const std::string name = file.path().stem(), input = slurp(file);
    SCOPED_TRACE(name);
    ++cases;
    const Conversion result = convert(input).value();
    const std::size_t expected = kept.contains(name) ? kept.at(name) : 0;
    EXPECT_EQ(result.summary.kept, expected);
    EXPECT_EQ(result.warnings.size(), name == "path-error-midway" ? 1 : expected);
    const Drawing before = Document::read(input)->drawing().value();
    const Drawing converted = Document::read(result.output)->drawing().value();
    std::size_t unconverted = 0;
    for (std::size_t i = 0; i < before.outlines.size(); ++i) {
      const Contours &old = before.outlines[i].contours, &now = converted.outlines.at(i).contours;
      unconverted += count_of<Cubic>(now) + count_of<Arc>(now) > 0 ? 1 : 0;
      EXPECT_LE(error_share(old, now, before.outlines[i].tolerance), 1.01);
      ASSERT_EQ(old.size(), now.size());
      for (std::size_t k = 0; k < old.size(); ++k) {
        EXPECT_EQ(old[k].closed, now[k].closed);
        EXPECT_TRUE(near(old[k].start, now[k].start, before.outlines[i].tolerance / 20));
      }
    }
    EXPECT_EQ(unconverted, expected);
    for (const char* passes :
         {"arcs-to-conics,to-quads", "arcs-to-conics,to-cubics", "arcs-to-conics"}) {
      const Options options{.pipeline = Pipeline::parse(passes).value()};
      const std::string once = convert(input, options)->output;
      EXPECT_EQ(convert(once, options)->output, once) << passes;
    }
  }
  EXPECT_EQ(cases, 61);
}

TEST(Splice, TheCasesThatPicturesCannotJudge) {
  const auto converted = [](const std::string& name) {
    return convert(slurp(fixtures + "cases/" + name + ".svg"))->output;
  };
  for (const std::string name : {"animate-path-data", "animate-shape-attribute"})
    EXPECT_EQ(converted(name), slurp(fixtures + "cases/" + name + ".svg"));

  const Box reach = bounds(Outline{.contours = first_path(converted("cubic-collinear-overshoot"))});
  EXPECT_NEAR(reach.min.x, 13.40, 0.01);
  EXPECT_NEAR(reach.max.x, 86.60, 0.01);

  const auto expect_start = [](const std::string& document, Point start, Point heading) {
    const Quad first = std::get<Quad>(first_path(document)[0].segments[0].curve);
    EXPECT_TRUE(near(first.a, start));
    EXPECT_LT(degrees_apart(first.b - first.a, heading), 0.01);
  };
  EXPECT_THAT(converted("path-length-attribute"), HasSubstr("Z\" pathLength=\"4\""));
  expect_start(converted("path-length-attribute"), {84, 50}, {0, 1});
  EXPECT_THAT(converted("text-on-path"), HasSubstr("<path id=\"bow\" d="));
  expect_start(converted("text-on-path"), {14, 80}, {0, -1});
}

TEST(Keeping, ShapesAtRiskStayWithTheReason) {
  const auto styled = [](const std::string& css, const std::string& content) {
    return "<style>" + css + "</style>" + content;
  };
  const std::vector<std::pair<std::string, std::string>> cases{
      {styled("g circle{fill:red}", "<g><a>" + disc + "</a></g>"), "selector"},
      {styled("path{fill:red}", disc), "selector"},
      {styled("svg|circle{fill:red}", disc), "selector"},
      {styled("\\63ircle{fill:red}", disc), "selector"},
      {styled("circle+text{fill:red}", disc + "<text/>"), "selector"},
      {styled("circle ~ .t{fill:red}", disc + "<g/><g class='t'/>"), "selector"},
      {styled("[r='9']{fill:red}", disc), "selector"},
      {styled("[d]{fill:red}", disc), "selector"},
      {styled("[d*=C]{fill:red}", arch), "selector"},
      {styled(".k:not(circle){fill:red}", disc), "selector"},
      {styled("g:has(> circle){fill:red}", "<g>" + disc + "</g>"), "selector"},
      {styled("#q:first-of-type{fill:red}", disc + "<path id='q'/>"), "selector"},
      {styled("@media print{circle:hover{fill:red}}", disc), "selector"},
      {styled("g{&amp; circle{fill:red}}", "<g>" + disc + "</g>"), "selector"},
      {styled("<![CDATA[/* } */circle{fill:red}]]>", disc), "selector"},
      {styled("@import 'site.css';", disc), "not in the file"},
      {styled(".k{R:3px}", disc), "geometry property r"},
      {styled("#p:hover{d:path('M0 0')}", arch), "geometry property d"},
      {styled(".k{animation:1s grow}@keyframes grow{to{r:20px}}", disc), "geometry property r"},
      {"<circle r='9' style='cx:4px'/>", "geometry property cx"},
      {disc + "<set href='#c' attributeName='cx' to='5'/>", "cx is animated"},
      {marker + "<g style='marker:url(\"#m\")'>" + disc + "</g>", "markers"},
      {marker + "<defs>" + disc + "</defs><use href='#c' marker-end='url(#m)'/>", "markers"},
      {marker + styled(":root{--m:url(#m)}.k{marker-mid:var(--m)}", arch), "marker-mid"},
      {marker + "<g><set attributeName='marker-mid' to='url(#m)'/>" + arch + "</g>", "marker-mid"},
      {marker + styled(".k{marker-mid:url(#m);marker-mid:bogus}", arch), "marker-mid"},
      {marker + styled(".k{marker-mid:url(#m);-webkit-marker-mid:none}", arch), "marker-mid"},
      {marker + styled(".k{marker-mid:url(#m)}.k,:bogus{marker-mid:none}", arch), "marker-mid"},
      {marker + styled(".k{marker-mid:url(#m)}.k,.1{marker-mid:none}", arch), "marker-mid"},
      {marker + styled(".k{marker-mid:url(#m)};.k{marker-mid:none}", arch), "marker-mid"},
      {marker + styled(".k{marker-mid:url(#m)!important}#p{marker-mid:none}", arch), "marker-mid"},
      {marker +
           styled("@layer x{.k{marker-mid:url(#m)!important}}#p{marker-mid:none!important}", arch),
       "marker-mid"},
      {marker + styled("svg{.k{marker-mid:url(#m)}}.k{marker-mid:none}", arch), "marker-mid"},
      {marker + styled(":is(svg #p){marker-mid:url(#m)}.k{marker-mid:none}", arch), "marker-mid"},
      {marker + styled(".k{marker-mid:url(#m)}svg .k{marker-mid:none}", arch + "<use href='#p'/>"),
       "marker-mid"},
      {marker + styled(":first-child{marker-mid:url(#m)}",
                       "<defs><g/>" + arch + "</defs><use href='#p'/>"),
       "marker-mid"},
      {marker +
           styled(".m{marker-mid:url(#m)}", arch + "<set href='#p' attributeName='class' to='m'/>"),
       "marker-mid"},
      {marker +
           styled(".k{marker-mid:none}#p{all:unset}", "<g marker-mid='url(#m)'>" + arch + "</g>"),
       "geometry property"},
      {marker + "<g marker-mid='url(#m)'><g marker-mid='bogus'>" + arch + "</g></g>", "marker-mid"},
      {"<g transform='translate(-5e6)'><circle cx='5000009' r='9'/></g>", "single precision"},
      {"<linearGradient id='g'/><path stroke='url(#g)' d='M0 1C1 1 2 1 9 1'/>", "too thin"},
      {disc + "<text><textPath href='#c'>a</textPath></text>", "follow"},
      {arch + "<animateMotion calcMode='linear'><mpath href='#p'/></animateMotion>", "timed"},
      {disc + "<script>document.getElementById('c').r.baseVal.value=3</script>", "script"},
      {"<circle r='2em'/>", "depends on the viewer"},
      {"<circle r='calc(1px + 2px)'/>", "not a length"},
      {"<circle r='1e999'/>", "not a length"},
      {"<circle r='5' d='M0 0'/>", "has a d"},
      {"<symbol id='s'><circle r='9%'/></symbol><use href='#s' width='9'/><use href='#s'/>",
       "where the shape is used"},
      {"<g style='transform:scale(calc(9*9))'>" + disc + "</g>", "how large"}};
  for (const auto& [content, reason] : cases) {
    SCOPED_TRACE(content);
    const Conversion result = convert(svg(content)).value();
    EXPECT_EQ(result.output, svg(content));
    EXPECT_EQ(result.summary.kept, 1);
    EXPECT_THAT(joined(result.warnings), testing::AllOf(HasSubstr("line 2"), HasSubstr(reason)));
  }
}

TEST(Keeping, OtherShapesAreConverted) {
  const std::vector<std::string> cases{
      "<style>.k,#c,*{fill:red;stroke-width:2}.circle{r:3px}</style>" + disc,
      "<style>circle,path{fill:red}</style>" + disc,
      "<style>g circle,text+circle,circle.other,rect{fill:red}</style>" + disc,
      "<style>circle:first-child{fill:red}[class]{fill:red}:nth-child(2){fill:red}</style>" + disc,
      "<style>/* circle{fill:red} */.k::after{content:'circle{'}svg{width:100%}</style>" + disc,
      "<style>path,[d],path:first-of-type{fill:red;r:1px}</style>" + arch,
      "<style>.k{animation:spin 1s}@keyframes spin{to{transform:rotate(1turn)}}@keyframes "
      "x{to{r:1px}}</style>" +
          disc,
      marker + "<g marker-start='url(#m)' marker-end='url(#m)'>" + arch + "</g>",
      marker + "<style>.k{marker:none}</style><g marker-mid='url(#m)'>" + arch + "</g>",
      marker + "<style>#g .k{marker-mid:none}</style>" + "<g id='g' marker-mid='url(#m)'>" + arch +
          "</g><use href='#g'/>",
      marker + "<path marker-mid='url(#m)' d='M0 0C2 4 5 4 9 0L9 9z'/>",
      "<circle r='9' marker-mid='url(#absent)'><animate attributeName='fill' to='red'/></circle>",
      disc + "<script>console.log(1)</script>"};
  for (const std::string& content : cases) {
    const Conversion result = convert(svg(content)).value();
    EXPECT_NE(result.output, svg(content)) << content;
    EXPECT_EQ(joined(result.warnings), "") << content;
  }
}

TEST(Keeping, WhatIsNotInTheFileIsNeverOpened) {
  const std::string external = "<!DOCTYPE svg [<!ENTITY e SYSTEM '" + fixtures + "shapes.svg'>]>" +
                               svg("<path d='M0 0C0 9 9 9 9 0&e;'/>");
  EXPECT_EQ(convert(external)->output, external);
  EXPECT_THAT(joined(convert(external)->warnings), HasSubstr("not in the file"));
  EXPECT_EQ(convert("<?xml-stylesheet href='a.css'?>" + svg(disc + arch))->summary.kept, 1);
  EXPECT_EQ(convert("<!DOCTYPE svg [<!ATTLIST circle fill CDATA 'red'>]>" + svg(disc + arch))
                ->summary.kept,
            1);
  EXPECT_EQ(convert("<!DOCTYPE svg [<!ENTITY u '<use href=\"#c\"/>'>]>" + svg(disc + "&u;"))
                ->summary.kept,
            1);
}

TEST(Keeping, ASheetThatIsNotInTheFileIsOneWarning) {
  const Conversion result = convert(slurp(fixtures + "faults/outside-sheet-path.svg")).value();
  EXPECT_THAT(joined(result.warnings),
              testing::MatchesRegex("a style sheet [^\n]* was not read[^\n]*\n"));
  EXPECT_GT(count_of<Quad>(first_path(result.output)), 1);
}

TEST(SvgFonts, GlyphsAreConvertedAsGlyphsByTheirEm) {
  const std::string data = "M100 400C100 900 900 900 900 400S100-100 100 400Z";
  const std::string input =
      svg("<font horiz-adv-x='9'><font-face units-per-em='2000' slope='-8'/><missing-glyph d=\"" +
          data + "\"/><glyph glyph-name='o' horiz-adv-x='7' d=\"" + data + "\"/><glyph/></font>");
  const Conversion result = convert(input).value();
  EXPECT_EQ(joined(result.warnings), "");
  ASSERT_EQ(attributes(result.output, "d").size(), 2);
  for (const std::string& converted : attributes(result.output, "d")) {
    EXPECT_EQ(count_of<Cubic>(parse_path(converted)), 0);
    EXPECT_THAT(error_share(parse_path(converted), parse_path(data), 2),
                testing::AllOf(testing::Gt(0.1), testing::Le(1)));
  }
  const Outline glyph = Document::read(input)->outline(1)->outline;
  EXPECT_EQ(glyph.name, "o");
  EXPECT_EQ(glyph.glyph, (Glyph{1, 7, -8}));
  EXPECT_EQ(glyph.contours[0].start, (Point{100, -400}));
  EXPECT_THAT(convert(slurp(fixtures + "faults/svg-font-glyphs.svg"))->output,
              HasSubstr("<glyph unicode=\"o\" d=\"M100 400q"));
}

TEST(Selecting, LimitsThePassesToElementsAndTheirContent) {
  const std::string document = svg("<g id='g'>" + disc + "</g>" + arch);
  const std::string output = convert(document, {.read = {.select = {"g"}}})->output;
  EXPECT_THAT(output, testing::AllOf(HasSubstr(arch), Not(HasSubstr("<circle"))));
  EXPECT_THAT(failure(convert(document, {.read = {.select = {"x"}}})),
              HasSubstr("no element has the id 'x'"));
}

using Encodings = Shell;

TEST_F(Encodings, TheOutputKeepsTheInputsEncoding) {
  put("plain.svg", svg("<text>d\xC3\xA9j\xC3\xA0</text>\n" + disc + "\n" + arch));
  ASSERT_TRUE(succeeds("conify plain.svg -o plain.out"));
  for (const std::string filter :
       {"iconv -f utf8 -t utf16", "iconv -f utf8 -t utf16le", "iconv -f utf8 -t utf16be",
        "{ printf '\\xFE\\xFF'; iconv -f utf8 -t utf16be; }", "iconv -f utf8 -t cp1252",
        "{ printf '\\xEF\\xBB\\xBF'; cat; }", "sed 's/$/\\r/'", "tr '\\n' '\\r'"})
    EXPECT_TRUE(
        succeeds(filter + " <plain.svg | conify - >got && " + filter + " <plain.out | cmp - got"));
  EXPECT_TRUE(succeeds("gzip <plain.svg | conify - | gunzip | cmp - plain.out"));
  EXPECT_TRUE(succeeds("gzip <plain.out >done.svgz && conify done.svgz | cmp - done.svgz"));
  EXPECT_TRUE(succeeds("conify done.svgz -o unzipped.svg && cmp unzipped.svg plain.out"));
}

TEST_F(Encodings, NamesAreReadInTheCodePageThatTheFileDeclares) {
  for (const auto& [page, id] : {std::pair<std::string, std::string>("windows-1251", "круг"),
                                 {"ISO-8859-2", "łuk"},
                                 {"Shift_JIS", "表示"},
                                 {"GBK", "圆"},
                                 {"windows-1258", "tron"}}) {
    put("plain.svg",
        "<?xml version='1.0' encoding='" + page + "'?>" + svg("<circle id='" + id + "' r='9'/>"));
    const std::string encode = "iconv -f utf8 -t " + page;
    ASSERT_TRUE(
        succeeds(encode + " plain.svg >in.svg && conify in.svg --select " + id + " -o out.svg"));
    const std::string text = run("iconv -t utf8 -f " + page + " out.svg").out;
    EXPECT_THAT(text, HasSubstr("<path id='" + id + "'"));
    EXPECT_THAT(run("conify in.svg --to json").out, HasSubstr('"' + id + '"'));
  }
  EXPECT_THAT(failure(convert("<?xml version='1.0' encoding='runes'?>" + svg("<g id='\xE9'/>"))),
              HasSubstr("the encoding 'runes' is not known"));
}

TEST_F(Encodings, IrIsReadInAnyOfThem) {
  ASSERT_TRUE(succeeds("conify $F/segments.ir -o plain.out"));
  for (const std::string filter : {"iconv -f utf8 -t utf16", "iconv -f utf8 -t utf16be",
                                   "{ printf '\\xEF\\xBB\\xBF\\n'; cat; }", "sed 's/$/ \\r/'",
                                   "tr '\\n' '\\r'", "tr ' ' '\\t'", "gzip"})
    EXPECT_TRUE(succeeds(filter + " <$F/segments.ir | conify - | cmp - plain.out"));
}

}  // namespace
}  // namespace conify::test
