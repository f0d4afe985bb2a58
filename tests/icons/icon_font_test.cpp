// --icon-font. fontTools, HarfBuzz, ots-sanitize and Chromium judge the results.
#include <conify/conify.h>
#include <conify/icon_font.hpp>
#include <fmt/format.h>

#include "font/font_shell.hpp"

namespace conify::test {
namespace {

const std::string square_icon = svg("<rect x='10' y='20' width='50' height='60'/>");

std::string bar_icon(int width) { return svg(fmt::format("<rect width='{}' height='9'/>", width)); }

class IconFont : public FontShell {
 protected:
  Ran make(const std::string& options = "") {
    Ran ran = run("conify -q in --icon-font 'My Icons' -o dist/ " + options);
    if (ran.status == 0) {
      EXPECT_TRUE(
          succeeds("ots-sanitize dist/my-icons.woff2 && ots-sanitize dist/my-icons.ttf && cp "
                   "dist/my-icons.ttf out.ttf"));
    }
    return ran;
  }

  // `glyph` gives the glyph name of an icon, and `codes` is the map.
  std::string asked(const std::string& expression) {
    return ask("out.ttf", "(lambda codes: (lambda glyph: (" + expression +
                              "))(lambda name: "
                              "new.getBestCmap()[codes[name]]))(__import__('json').load(open('dist/"
                              "my-icons.json')))");
  }

  // With y down.
  Contours drawn(const std::string& name, const std::string& location = "None") {
    put("draw.py", fmt::format(R"(import json
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont
font = TTFont('out.ttf')
pen = SVGPathPen(None)
name = font.getBestCmap()[json.load(open('dist/my-icons.json'))['{}']]
font.getGlyphSet(location={})[name].draw(TransformPen(pen, (1, 0, 0, -1, 0, 0)))
print(pen.getCommands(), end=''))",
                               name, location));
    return parse_path(run(PYTHON " draw.py").out);
  }

  // The colours of an icon's layers.
  std::string layers(const std::string& name) {
    return asked(
        "[None if l.colorID == 0xFFFF else new['CPAL'].palettes[0][l.colorID].hex() "
        "for l in new['COLR'].ColorLayers[glyph('" +
        name + "')]]");
  }
};

TEST_F(IconFont, TheViewBoxIsTheEmAndTheAdvance) {
  put("in/wide.svg",
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='-10 10 30 20'><path d='M-20 "
      "15H5V30H-20Z'/></svg>");
  put("in/._wide.svg", "attributes");
  ASSERT_EQ(make("--em 1000 --descent 200").err, "");
  EXPECT_EQ(
      run("ls dist").out,
      "my-icons.css\nmy-icons.d.ts\nmy-icons.html\nmy-icons.json\nmy-icons.ttf\nmy-icons.woff2\n");
  EXPECT_EQ(asked("new['head'].unitsPerEm, new['hhea'].ascent, new['hhea'].descent, "
                  "new['OS/2'].sTypoDescender, "
                  "new['hmtx'][glyph('wide')], new['name'].getDebugName(1)"),
            "(1000, 800, -200, -200, (1500, 0), 'My Icons')");
  EXPECT_LT(hausdorff(drawn("wide"), parse_path("M0 -550H750V200H0Z"), 0.01), 0.1);
  ASSERT_EQ(make().err, "");
  EXPECT_EQ(asked("new['head'].unitsPerEm, new['hhea'].descent"), "(1920, -288)");
}

TEST_F(IconFont, AStrokeIsOutlinedWithinTheToleranceAtItsWidthOrAnother) {
  put("in/ring.svg", svg("<circle r='15' fill='none' stroke='currentColor' stroke-width='5' "
                         "transform='translate(50 50) scale(2)'/>"));
  const auto ring = [](int outer, int inner) {
    return parse_path(
        fmt::format("M500 {0}A{1} {1} 0 0 1 500 {2}A{1} {1} 0 0 1 500 {0}Z"
                    "M500 {3}A{4} {4} 0 0 0 500 {5}A{4} {4} 0 0 0 500 {3}Z",
                    -500 - outer, outer, outer - 500, -500 - inner, inner, inner - 500));
  };
  for (const double tolerance : {0.9, 1.5, 6.0}) {
    ASSERT_EQ(make(fmt::format("--em 1000 --descent 0 -t {}", tolerance)).err, "");
    EXPECT_LE(error_share(drawn("ring"), ring(350, 250), tolerance), 1.01);
  }
  ASSERT_EQ(make("--em 1000 --descent 0 --stroke-width 4").err, "");
  EXPECT_LE(error_share(drawn("ring"), ring(320, 280), 1), 1.01);
  EXPECT_THAT(make("-t 0.5").err, HasSubstr("too fine for TrueType's grid"));
  EXPECT_THAT(make("--stroke-width 0.04").err, HasSubstr("thinner than one font unit"));
}

TEST_F(IconFont, OneColourIsPlainAndWhiteCutsHoles) {
  const std::string back = "<rect width='90' height='90' ",
                    front = "/><rect x='9' y='9' width='9' height='9' ";
  put("in/hole.svg", svg(back + "fill='navy'" + front + "fill='#FFF'/>"));
  put("in/on-white.svg", svg(back + "fill='white'" + front + "/>"));
  put("in/white.svg", svg(back + "fill='white'/>"));
  put("in/red.svg", svg(back + "fill='red'" + front + "fill='hsl(0,100%,50%)'/>"));
  put("in/odd.svg", svg("<path fill-rule='evenodd' d='M0 0H90V90H0ZM9 9H18V18H9Z'/>"));
  ASSERT_EQ(make("--monochrome").err, "");
  EXPECT_EQ(asked("'COLR' in new, [new['glyf'][glyph(n)].numberOfContours for n in ('hole', "
                  "'on-white', 'white', 'red')], "
                  "glyph('odd') == glyph('hole')"),
            "(False, [2, 1, 1, 1], True)");
}

TEST_F(IconFont, SeveralColoursAreLayersWithAPlainFallback) {
  const auto box = [](int x, const std::string& paint) {
    return fmt::format("<rect x='{}' width='20' height='20' {}/>", x, paint);
  };
  put("in/flag.svg", svg(box(0, "fill='teal'") + box(10, "fill='currentColor'") +
                         box(20, "fill='hsl(30deg 100% 50% / 0.6)'")));
  put("in/duo.svg", svg(box(0, "opacity='.2'") + box(50, "")));
  put("in/group.svg", svg("<g opacity='.8'>" + box(0, "fill='#f00'") +
                          box(10, "fill='#00f' opacity='.5'") + "</g>"));
  EXPECT_THAT(make("--em 1000 --descent 0").err,
              testing::MatchesRegex("[^\n]*duo.svg: a font cannot fade[^\n]*\n"));
  EXPECT_EQ(layers("flag"), "['#008080FF', None, '#FF800099']");
  EXPECT_EQ(layers("duo"), "['#00000033', None]");
  EXPECT_EQ(layers("group"), "['#FF0000CC', '#800080CC', '#0000FF66']");
  EXPECT_LT(hausdorff(drawn("flag"), parse_path("M0 -1000H400V-800H0Z"), 0.01), 0.1);
  EXPECT_LT(hausdorff({drawn("duo")[0]}, parse_path("M500 -1000H700V-800H500Z"), 0.01), 0.1);
  EXPECT_EQ(asked("(lambda g: (g.xMin, g.yMin, g.xMax, g.yMax))(new['glyf'][glyph('duo')])"),
            "(0, 800, 700, 1000)");
}

TEST_F(IconFont, AColourStaysUnlessMostIconsAreWhollyOfIt) {
  const std::string coloured =
      "sorted(n for n in codes if 'COLR' in new and glyph(n) in new['COLR'].ColorLayers)";
  ASSERT_TRUE(succeeds("cp -r $F/icons/status in"));
  ASSERT_EQ(make().err, "");
  EXPECT_EQ(layers("status-ok"), "['#00AA00FF']");
  EXPECT_EQ(layers("flag-disc"), "['#FFFFFFFF', '#CC0000FF']");
  ASSERT_EQ(make("--monochrome").err, "");
  EXPECT_EQ(asked(coloured), "[]");
  // With these, 4 of 8 and then 5 of 9 are green.
  ASSERT_TRUE(succeeds("for n in 1 2 3; do cp in/status-ok.svg in/$n.svg; done"));
  ASSERT_EQ(make().err, "");
  EXPECT_THAT(asked(coloured), HasSubstr("status-ok"));
  ASSERT_TRUE(succeeds("cp in/status-ok.svg in/4.svg"));
  ASSERT_EQ(make().err, "");
  EXPECT_EQ(asked(coloured), "['face', 'flag-disc', 'flag-two', 'status-error']");
}

TEST_F(IconFont, WhatNobodySeesGivesNoColour) {
  for (const std::string name : {"sketch-colour-mask", "faint-bounds"}) {
    ASSERT_TRUE(succeeds("rm -rf in; mkdir in; cp $F/icons/" + name + ".svg in"));
    ASSERT_EQ(make().err, "");
    EXPECT_EQ(asked("'COLR' in new"), "False") << name;
  }
}

TEST_F(IconFont, ASymbolWithASizeAndACroppedIconFillTheEm) {
  ASSERT_TRUE(succeeds("mkdir in; cp $F/icons/symbol-with-size.svg in"));
  ASSERT_EQ(make("--em 1000 --descent 0").err, "");
  EXPECT_LT(hausdorff(drawn("b"), parse_path("M0 -1000H500V0H0Z"), 0.01), 0.1);
  put("in/rule.svg", "<svg viewBox='0 0 20 1'><rect width='99' height='9'/></svg>");
  EXPECT_THAT(make().err, HasSubstr("--fit square"));
  ASSERT_EQ(make("--fit square --em 1000 --descent 0").err, "");
  EXPECT_LT(hausdorff(drawn("rule"), parse_path("M0 -525H1000V-475H0Z"), 0.01), 0.1);
  EXPECT_EQ(asked("new['hmtx'][glyph('rule')][0]"), "1000");
}

TEST_F(IconFont, ANameKeepsItsCodeHoweverItIsSpelled) {
  put("in/cafe\xCC\x81.svg", bar_icon(1));
  put("in/n\xC3\xA9.svg", bar_icon(2));
  put("in/it's.svg", bar_icon(3));
  put("in/R&D.svg", bar_icon(4));
  put("in/a'b.svg", bar_icon(5));
  put("in/ab.svg", bar_icon(6));
  put("dist/my-icons.json",
      R"({"caf\u00e9":61001, "ne\u0301":61002, "its":61003, "RandD":61004, "ab":61005})");
  ASSERT_EQ(make().err, "");
  EXPECT_EQ(
      asked(
          R"([codes[n] for n in ('caf\xe9', 'n\xe9', "it's", 'R&D', 'ab', "a'b")], 'cafe\u0301' in codes)"),
      "([61001, 61002, 61003, 61004, 61005, 61006], False)");
}

TEST_F(IconFont, ANewMapAndAnIdleStrokeWidthAreToldOf) {
  put("in/a.svg", square_icon);
  const std::string command = "conify in --icon-font K -o dist/";
  EXPECT_THAT(run(command).err, HasSubstr("note: dist/k.json: this is a new map"));
  const Ran again = run(command + " --strict --stroke-width 2");
  EXPECT_EQ(again.status, 0);
  EXPECT_THAT(again.err,
              testing::AllOf(Not(HasSubstr("note")), HasSubstr("--stroke-width has no effect")));
}

TEST_F(IconFont, TheSymbolsOfASheetAreIcons) {
  put("in/sheet.svg",
      "<svg xmlns='http://www.w3.org/2000/svg' style='display:none'><symbol id='a' viewBox='0 0 10 "
      "10'>"
      "<path d='M2 5H8'/></symbol><symbol id='b' viewBox='0 0 20 10'><use href='#a' width='10' "
      "height='10'/></symbol></svg>");
  put("in/one.svg", svg("<symbol id='part'>" + disc + "</symbol><use href='#part'/>"));
  EXPECT_THAT(make().err, HasSubstr("give a stroke width"));
  ASSERT_EQ(make("--stroke-width 2 --em 1000 --descent 0").err, "");
  EXPECT_EQ(asked("list(codes), new['hmtx'][glyph('b')]"), "(['a', 'b', 'one'], (2000, 100))");
  EXPECT_LE(error_share(
                drawn("a"),
                parse_path("M200 -600H800A100 100 0 0 1 800 -400H200A100 100 0 0 1 200 -600Z"), 1),
            1.01);
}

TEST_F(IconFont, EachIconThatCannotBeAGlyphIsNamedAndNothingIsWritten) {
  put("in/good.svg", square_icon);
  put("in/text.svg", svg("<text>A</text>"));
  put("in/sizeless.svg", "<svg xmlns='http://www.w3.org/2000/svg'>" + disc + "</svg>");
  put("in/broken.svg", "<svg");
  put("in/a b.svg", square_icon);
  put("in/a/b.svg", square_icon);
  const Ran ran = make();
  EXPECT_EQ(ran.status, 1);
  for (const char* part : {"text.svg:2: text: cannot be flattened",
                           "sizeless.svg:1: svg: cannot be a glyph: it has no viewBox",
                           "broken.svg", "the name 'a-b', and so does in/a"})
    EXPECT_THAT(ran.err, HasSubstr(part));
  EXPECT_FALSE(exists("dist"));
}

TEST_F(IconFont, CodePointsStay) {
  for (const std::string name : {"b", "c", "d"}) put("in/" + name + ".svg", bar_icon(name[0]));
  ASSERT_EQ(make().err, "");
  EXPECT_EQ(asked("codes"), "{'b': 57344, 'c': 57345, 'd': 57346}");
  ASSERT_TRUE(succeeds("rm in/d.svg; mv in/b.svg in/a.svg"));
  ASSERT_EQ(make().err, "");
  EXPECT_EQ(asked("codes, [c for c in new.getBestCmap() if c > 255]"),
            "({'a': 57347, 'b': 57344, 'c': 57345, 'd': 57346}, [57345, 57347])");
  EXPECT_EQ(get("dist/my-icons.d.ts"), "export type IconName =\n  | \"a\"\n  | \"c\";\n");
  EXPECT_TRUE(
      succeeds("cp -r dist again; conify in/c.svg in/a.svg -j1 --icon-font 'My Icons' -o again && "
               "diff -r dist again"));
}

TEST_F(IconFont, ANamedMapIsKeptUpToDateAndMayHaveAliases) {
  put("in/home.svg", square_icon);
  put("in/house.svg", square_icon);
  const std::string map =
      "\xEF\xBB\xBF{\"home\":63743, \"house\" : 63743,\r\n\"\\ud83d\\ude00\":61697}";
  put("map.json", map);
  ASSERT_EQ(make("--code-points map.json").err, "");
  EXPECT_EQ(get("map.json"), map);
  put("in/new.svg", bar_icon(9));
  ASSERT_EQ(make("--code-points map.json").err, "");
  EXPECT_EQ(get("map.json"), get("dist/my-icons.json"));
  EXPECT_EQ(
      asked("hex(codes['new']), codes[chr(0x1F600)], new['glyf'][glyph('new')].numberOfContours"),
      "('0xf0000', 61697, 1)");
  put("in/house.svg", bar_icon(5));
  EXPECT_THAT(make("--code-points map.json").err,
              HasSubstr("map.json: the map gives 'home' and 'house' one code point"));
  EXPECT_THAT(make("--code-points absent.json").err, HasSubstr("absent.json"));
}

TEST_F(IconFont, ADamagedMapIsAnErrorAndStays) {
  put("in/a.svg", square_icon);
  for (const std::string map :
       {"", "[]", "{\"a\":57344", "{\"a\":57344,}", "{\"a\":\"e000\"}", "{\"a\":57344.5}",
        "{\"a\":-1}", "{\"a\":55296}", "{\"a\":1114112}", "{\"a\":57344,\"a\":57345}",
        "{\"\\ud83d\":57344}", "{}\n<<<<<<< HEAD"}) {
    put("dist/my-icons.json", map);
    EXPECT_THAT(make().err,
                testing::ContainsRegex("my-icons.json:[12]: the map of code points is damaged"))
        << map;
    EXPECT_EQ(get("dist/my-icons.json"), map);
    EXPECT_FALSE(exists("dist/my-icons.ttf"));
  }
}

TEST_F(IconFont, NamesAreLigaturesAlsoPastOneSubtableAndOnePlane) {
  std::string sheet;
  for (int i = 0; i < 6500; ++i)
    sheet += fmt::format("<symbol id='arrow-{}'><rect x='{}' width='1' height='{}'/></symbol>", i,
                         i % 90, 1 + i / 90);
  put("in/sheet.svg", svg(sheet));
  put("in/x.svg", square_icon);
  ASSERT_EQ(make().err, "");
  for (const std::string name :
       {"x", "arrow-1", "arrow-12", "arrow-1234", "arrow-999", "arrow-6499"})
    EXPECT_EQ(run("hb-shape --no-glyph-names --no-positions --no-clusters out.ttf " + name).out,
              '[' + asked("new.getGlyphID(glyph('" + name + "'))") + "]\n")
        << name;
}

TEST_F(IconFont, TheAxisMakesTheFinishedGlyphsSquarer) {
  put("in/disc.svg", svg("<circle cx='50' cy='50' r='40'/>"));
  ASSERT_EQ(make("--em 2000 --descent 0 --lambda-axis 0.5:4").err, "");
  EXPECT_EQ(
      asked("[(a.axisTag, a.minValue, a.defaultValue, a.maxValue) for a in new['fvar'].axes]"),
      "[('LMBD', 0.5, 1.0, 4.0)]");
  const Contours circle =
      parse_path("M200 -1000A800 800 0 0 1 1800 -1000A800 800 0 0 1 200 -1000Z");
  EXPECT_LE(error_share(drawn("disc"), circle, 2), 1.01);
  EXPECT_LT(hausdorff(drawn("disc", "{'LMBD': 4}"), after("lambda(scale=4)", circle), 0.1), 6);
}

TEST_F(IconFont, OneFontCanBeWrittenAndWrongUsageIsRefused) {
  put("in/a.svg", square_icon);
  EXPECT_THAT(run("conify in --icon-font X --lambda 2 -o x.woff2 && ots-sanitize x.woff2").err,
              HasSubstr("no map keeps the code points"));
  EXPECT_EQ(run("ls").out.find("json"), std::string::npos);
  for (const std::string options :
       {"", "-o x.svg", "--in-place", "-o d/ --preview p.html", "-o d/ --em 3", "-o d/ --family Y"})
    EXPECT_EQ(run("conify in --icon-font X " + options).status, 2) << options;
  EXPECT_THAT(run("conify in/a.svg --em 1000").err, HasSubstr("--em has no effect"));
  EXPECT_THAT(run("conify " + dejavu + " --icon-font X -o d/").err, HasSubstr("only an SVG file"));
  put("in/blank.svg", svg(""));
  EXPECT_EQ(make("--strict").status, 1);
  EXPECT_FALSE(exists("dist"));
}

using FontPageOfIcons = IconFont;

TEST_F(FontPageOfIcons, TheCssDrawsWhatTheFilesDo) {
  ASSERT_TRUE(
      succeeds("mkdir in; cp $F/regions/{badge,caps-and-joins,clips-and-masks}.svg "
               "$F/joins/{pie,spokes}.svg in"));
  ASSERT_EQ(make("--class-prefix my- --font-url ../dist").status, 0);
  EXPECT_THAT(get("dist/my-icons.css"), HasSubstr("url(\"../dist/my-icons.woff2?"));
  for (const int size : {16, 24, 96}) {
    std::string pictures, glyphs;
    for (const std::string name : {"badge", "caps-and-joins", "clips-and-masks", "pie", "spokes"}) {
      pictures +=
          fmt::format("<img src='../in/{}.svg' style='height:1em;vertical-align:-.125em'>", name);
      glyphs += name == "pie" ? "<i class='my'>pie</i>" : "<i class='my-" + name + "'></i>";
    }
    const std::string page = fmt::format(
        "<!DOCTYPE html><link rel='stylesheet' href='../dist/my-icons.css'>"
        "<body style='margin:0;font:{}px/1.25 serif'>",
        size);
    put(fmt::format("pictures/{}.html", size), page + pictures);
    put(fmt::format("glyphs/{}.html", size), page + glyphs);
  }
  EXPECT_TRUE(
      succeeds(PYTHON " " SOURCE_DIR "/tests/svg/same_picture.py chromium pictures glyphs"));
}

TEST_F(FontPageOfIcons, AKitStylesItsOwnClassesAndNothingElse) {
  ASSERT_TRUE(
      succeeds("for k in one two; do conify $F/icons/two-kits/$k --icon-font $k -o $k/; done"));
  EXPECT_EQ(title_in_chromium(
                R"(<link rel=stylesheet href=one/one.css><link rel=stylesheet href=two/two.css>
    <body style="font-family:serif"><i class=icon-ring></i><i class="big
icon-peak"></i><i class=icon-button></i><script>document.title = [...document.querySelectorAll('i')]
      .map((i) => getComputedStyle(i, '::before').fontFamily).join(' ')</script>)"),
            "one two serif");
}

TEST_F(FontPageOfIcons, NamesStayTextAndTheSheetIsSearched) {
  for (const std::string name : {"\"><img src=x onerror=document.title=1>", "a'}body{color:red",
                                 "1&{x}", "gr\xFCn", "\xF0\x9F\x98\x80"})
    put("in/" + name + ".svg", square_icon);
  ASSERT_TRUE(succeeds("conify in --icon-font '</style>\"{B}' --class-prefix '1\"<' -o dist/"));
  const std::string page =
      "<base href='dist/'>" + get("dist/style-b.html") + R"(<script type="module">
    const codes = [...document.querySelectorAll('li i')].map((i) => getComputedStyle(i, '::before').content.codePointAt(1) - 0xE000);
    const search = document.getElementById('search');
    search.value = 'GRÜ';
    search.dispatchEvent(new Event('input', {bubbles: true}));
    document.title = [document.title.length, document.images.length, codes.join(''), document.querySelector('li:not([hidden]) b').textContent].join(' ');
    </script>)";
  EXPECT_EQ(title_in_chromium(page), "12 0 01234 grün");
  EXPECT_TRUE(succeeds(PYTHON " -m json.tool dist/style-b.json"));
}

TEST(IconsInMemory, CAndCppGiveTheSameKit) {
  const IconKit kit =
      make_icon_font({{"home", square_icon}},
                     {.icon_font = {.name = "A", .code_points = "{\"home\": 60000}"}})
          .value();
  ASSERT_EQ(kit.files.size(), 6);
  EXPECT_EQ(kit.files[0].content, "{\n  \"home\": 60000\n}\n");

  conify_options* options = nullptr;
  conify_output* output = nullptr;
  conify_options_new(&options);
  conify_options_set(options, "icon-font", "A");
  conify_options_set(options, "code-points", kit.files[0].content.c_str());
  conify_file file{"home.svg", square_icon.data(), square_icon.size()};
  ASSERT_EQ(conify_make_icon_font(&file, 1, nullptr, options, nullptr, nullptr, &output),
            CONIFY_OK);
  for (std::size_t i = 0; i < kit.files.size(); ++i) {
    ASSERT_TRUE(conify_output_file(output, i, &file));
    EXPECT_EQ(file.name, kit.files[i].name);
    EXPECT_EQ(std::string(static_cast<const char*>(file.data), file.size), kit.files[i].content);
  }
  EXPECT_FALSE(conify_output_file(output, 6, &file));
  conify_output_free(output);
  EXPECT_EQ(conify_make_icon_font(nullptr, 1, nullptr, options, nullptr, nullptr, &output),
            CONIFY_FAILED);
  conify_options_free(options);

  const auto failed =
      make_icon_font({{"a", svg("<text>A</text>")}, {"b", "?"}}, {.icon_font = {.name = "A"}});
  EXPECT_THAT(failure(failed), testing::MatchesRegex("a:2: text: .*and 1 more fail."));
  EXPECT_EQ(make_icon_font({{"a", square_icon}}, {}).error().code, Code::invalid_argument);
}

}  // namespace
}  // namespace conify::test
