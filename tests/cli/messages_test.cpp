// How the program reads its arguments, and what it says of them.
#include <set>
#include <sstream>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

using Messages = Shell;

TEST_F(Messages, EveryArgumentIsTakenLiterally) {
  put("icons/a.svg", disc_file);
  EXPECT_THAT(run("conify '[icons]' --in-place").err, HasSubstr("[icons]: cannot read"));
  EXPECT_EQ(get("icons/a.svg"), disc_file);
  put("[a,b]", svg("<circle id='[c]' r='9'/>"));
  EXPECT_TRUE(succeeds("conify '[a,b]' --select '[c]' -o '[d]' --preview '[e]' && ls '[d]' '[e]'"));
  EXPECT_THAT(run("conify " + made_fonts + "two.ttc --face 010").err, HasSubstr("no face 10"));
  EXPECT_EQ(run("conify " + made_fonts + "two.ttc --face 0x1").status, 2);
  EXPECT_THAT(run("conify --plugin '[p]' --list-passes").err, HasSubstr("[p]: cannot load"));
}

TEST_F(Messages, AnOptionHasEveryUsualSpelling) {
  put("-a.svg", disc_file);
  put("lines", "\xEF\xBB\xBF--tolerance\r\n1%\r\n\r\n./-a.svg\r\n");
  const std::string expected = convert(disc_file, {.read = {.tolerance = Tolerance{1}}})->output;
  for (const std::string arguments :
       {"-t 1 -- -a.svg", "./-a.svg -qt1% -j2", "--arg-file lines", "--tolerance=1 ./-a.svg -o -"})
    EXPECT_EQ(run("conify " + arguments).out, expected) << arguments;
}

TEST_F(Messages, WrongUsageNamesTheWordAndTheCure) {
  put("in.svg", disc_file);
  const std::vector<std::pair<std::string, std::string>> cases{
      {"in.svg out.svg", "give -o 'out.svg'"},
      {"in.svg more.svg -o out.svg", "'more.svg' is a second input"},
      {dejavu + " --text Hello wide world -o out/",
       "no input 'wide'; did you mean --text 'Hello wide world'?"},
      {"--glyphs A B " + dejavu, "did you mean --glyphs 'A,B'?"},
      {"in.svg --lamda 2", "no option '--lamda'; did you mean --lambda?"},
      {"in.svg -lambda=2", "did you mean --lambda?"},
      {"in.svg -text A", "did you mean --text?"},
      {"in.svg --tol 2", "did you mean --tolerance?"},
      {"in.svg --zebra", "no option '--zebra' (see"},
      {dejavu + " --text abc -o x.woff2",
       "does not subset fonts, so write the whole font and then run hb-subset"},
      {"in.svg -o", "-o needs a value"},
      {"in.svg -t 1 -t 2", "--tolerance is given twice"},
      {"in.svg -j two", "--jobs takes a whole number from 1, not 'two'"},
      {"in.svg --lambda x", "--lambda takes a number from 0"},
      {"in.svg --curves round", "takes quad, cubic, shortest or exact, not 'round'"},
      {"in.svg --strict=maybe", "--strict takes no value"},
      {"in.svg --in-place -o b.svg", "either --in-place or --output"}};
  for (const auto& [arguments, message] : cases) {
    const Ran ran = run("conify " + arguments);
    EXPECT_EQ(ran.status, 2) << arguments;
    EXPECT_THAT(ran.err, HasSubstr(message));
  }
  EXPECT_EQ(run("ls").out, "in.svg\n");
}

TEST_F(Messages, TheSummaryCountsShapesLeftUnchangedOnlyIfThereAreAny) {
  EXPECT_THAT(run("conify $F/cases/css-type-selector.svg").err,
              HasSubstr(" out, 2 shapes left unchanged, the rest within"));
  EXPECT_THAT(run("conify $F/shapes.svg").err, Not(HasSubstr("shape")));
}

TEST_F(Messages, TheFaceOfACollectionIsNamed) {
  const Ran ran = run("conify " + made_fonts + "two.ttc --strict");
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(
      ran.err,
      HasSubstr("two.ttc: took face 0 of this collection, 'Made Regular'; --face takes 0 to 1"));
  EXPECT_THAT(run("conify " + made_fonts + "two.ttc --face 1 -o x.ttf").err,
              HasSubstr("took face 1"));
  EXPECT_THAT(run("conify " + made_fonts + "kinds.ttf").err, Not(HasSubstr("face")));
}

TEST_F(Messages, AnOptionWithoutEffectIsAWarning) {
  put("a.svg", disc_file);
  put("line.svg", svg("<line x2='9'/>"));
  const std::string truetype = made_fonts + "kinds.ttf", cff = made_fonts + "kinds.otf";
  const std::vector<std::pair<std::string, std::string>> cases{
      {cff + " --curves cubic -o x.ttf", "--curves cubic"},
      {cff + " --curves exact -o x.ttf", "--curves exact"},
      {cff + " --passes to-cubics -o x.ttf", "the pass to-cubics"},
      {truetype + " --curves cubic", "--curves cubic"},
      {truetype + " --detach", "--detach"},
      {"a.svg --face 0", "--face"},
      {"a.svg --plugin " BUILD_DIR "/tests/slant.so", "--plugin"},
      {"a.svg -t 1 --curves exact --to ir", "--tolerance"},
      {"line.svg --lambda 2", "--lambda"}};
  for (const auto& [arguments, option] : cases) {
    const Ran ran = run("conify -q " + arguments);
    EXPECT_EQ(ran.status, 0) << arguments;
    EXPECT_THAT(ran.err,
                testing::MatchesRegex("conify: warning: " + option + " has no effect: [^\n]*\n"));
  }
  for (const std::string& arguments :
       {cff + " --curves cubic", truetype + " --curves cubic --lambda 2",
        std::string("a.svg --detach --curves cubic")})
    EXPECT_EQ(run("conify -q " + arguments).err, "");
}

TEST_F(Messages, ControlAndDirectionCharactersAreEscaped) {
  // An escape, a right-to-left override, the control that starts a sequence, and its bare byte.
  const std::string name = "$'a\\e[2J\\xE2\\x80\\xAE\\xC2\\x9B\\x9B\\nb'";
  const std::string shown = R"(a\x1B[2J\u202E\u009B\x9B\nb)";
  put("id.svg", svg("<circle id='a&#x202E;&#x9B;b' r='1em'/>"));
  EXPECT_THAT(run("conify " + name).err, HasSubstr(shown));
  EXPECT_THAT(run("conify id.svg").err, HasSubstr(R"('a\u202E\u009Bb')"));
  const std::string valid = "$'a\\e[2J\\xE2\\x80\\xAE\\xC2\\x9B\\nb'";
  for (const std::string& arguments :
       {"--" + valid, "id.svg " + valid, "id.svg --curves " + valid, "id.svg --select " + valid,
        "id.svg --plugin " + name, name + ' ' + name + " -o out/"})
    EXPECT_THAT(run("conify " + arguments).err, testing::MatchesRegex("[ -~]*\n")) << arguments;
  EXPECT_THAT(run("conify id.svg --to ir").out, HasSubstr("a%E2%80%AE%C2%9Bb"));
  EXPECT_THAT(run("conify id.svg --to json").out, HasSubstr(R"(a\u202e\u009bb)"));
  EXPECT_THAT(run("conify id.svg --to ir | conify -").out, HasSubstr("a&#8238;&#155;b"));
}

TEST_F(Messages, InlineSvgIsNamedWithWhatToUseInstead) {
  put("page.html", "<!doctype html><meta charset=utf-8><p>" + disc_file);
  put("Icon.vue", "<template><svg :width='size' @click='go'/></template><script></script>");
  put("Icon.jsx", "<svg {...props}><circle r={9}/></svg>");
  put("icon", "import React from 'react';\nexport const Icon = (props) => <svg {...props}/>;\n");
  for (const std::string input : {"page.html", "Icon.vue", "Icon.jsx", "icon", "- <page.html"}) {
    const Ran ran = run("conify " + input);
    EXPECT_EQ(ran.status, 1);
    EXPECT_THAT(ran.err, HasSubstr("inline SVG in HTML, Vue or JSX is not read; convert the .svg"));
  }
  put("plain.html", disc_file);
  EXPECT_TRUE(succeeds("conify plain.html"));
}

TEST_F(Messages, AFolderWithNothingToConvertIsAWarning) {
  put("src/Icon.vue", "<template><svg/></template>");
  EXPECT_THAT(run("conify -q src -o out/").err,
              HasSubstr("warning: src: nothing is converted, as there is no SVG file or font"));
  put("src/a.svg", disc_file);
  EXPECT_THAT(run("conify -q src --to ttf -o out/").err, HasSubstr("there is no font in it"));
  EXPECT_EQ(run("conify -q src -o out/").err, "");
}

TEST_F(Messages, AnArgumentFileMayBeTypedLoosely) {
  put("my icon.svg", svg("<path d='M 10.0001 10 L 50 10.0001'/>"));
  const std::string expected = run("conify 'my icon.svg' --curves shortest -t 1").out;
  ASSERT_THAT(expected, HasSubstr("h40"));
  for (const std::string lines :
       {"--curves shortest\n-t 1\nmy icon.svg\n",
        "  \n--curves \n \nshortest \n\t--tolerance=1 \n my icon.svg \n",
        "--strict \r\n--quiet --curves\t'shortest'\r\n-t1\r\nmy icon.svg"}) {
    put("lines", lines);
    EXPECT_EQ(run("conify --arg-file lines").out, expected) << lines;
  }
  const std::string command = "conify " + made_fonts + "kinds.ttf ";
  for (const std::string lines : {"--text\n A A \n", "--text= A A \n", "--text ' A A '\n"}) {
    put("lines", lines);
    EXPECT_EQ(run(command + "--arg-file lines").out, run(command + "--text ' A A '").out) << lines;
  }
}

TEST_F(Messages, TheHelpIsGroupedAndAligned) {
  std::istringstream help(run("conify --help").out);
  std::string headings;
  std::set<std::size_t> columns;
  for (std::string line; std::getline(help, line);) {
    EXPECT_LE(line.size(), 100U) << line;
    if (line.ends_with(':')) headings += line;
    // What describes an option starts with a capital, after two or more spaces.
    for (std::size_t at = 2; at < line.size(); ++at)
      if (line.compare(at - 2, 2, "  ") == 0 && line[at] >= 'A' && line[at] <= 'Z')
        columns.insert(at);
  }
  EXPECT_EQ(columns.size(), 1U);
  EXPECT_THAT(headings, testing::StartsWith("Output:Curves:Reshaping:"));
}

TEST_F(Messages, AToleranceInUnitsThatWillShowIsAWarning) {
  put("a.svg", "<svg viewBox='0 0 24 24'><circle cx='12' cy='12' r='3'/></svg>");
  for (const std::string more : {"", " --flatten"})
    EXPECT_THAT(run("conify a.svg -t 0.5" + more).err, HasSubstr("2.08% of its size"));
  for (const std::string fine : {"0.2", "5%"}) EXPECT_EQ(run("conify -q a.svg -t " + fine).err, "");
}

TEST_F(Messages, AWrongGuessIsToldTheWay) {
  put("icons/a.svg", disc_file);
  put("A.ufo/metainfo.plist", "<plist/>");
  put("A.designspace", "<designspace/>");
  put("A.glyphs", "{}");
  ASSERT_TRUE(succeeds("cp " + dejavu + " font.ttf"));
  for (const auto& [words, way] : std::vector<std::pair<std::string, std::string>>{
           {"icons/a.svg --minify", "--curves shortest"},
           {"icons/a.svg --shortest", "--curves shortest"},
           {"icons/a.svg --precision 2", "-t 0.1%"},
           {"icons/ -o x.woff2", "--icon-font"},
           {"icons/a.svg -o x.ttf", "--icon-font"},
           {"font.ttf --glyphs a-z", "U+0061-007A"},
           {"A.ufo --lambda 2 -o x.ttf", "fontmake"},
           {"A.designspace", "fontmake"},
           {"A.glyphs", "fontmake"}}) {
    const Ran ran = run("conify " + words);
    EXPECT_NE(ran.status, 0) << words;
    EXPECT_THAT(ran.err, HasSubstr(way)) << words;
  }
}

TEST_F(Messages, WarningsThatDifferOnlyInTheGlyphAreOneLine) {
  ASSERT_TRUE(succeeds("cp " + dejavu + " font.ttf"));
  EXPECT_THAT(run("conify -q font.ttf --glyphs U+0061-007A --passes 'offset(distance=-900)'").err,
              testing::MatchesRegex(
                  "[^\n]*26 glyphs, such as 'a'[^\n]*'b'[^\n]*'c'[^\n]*shrunk to nothing\n"));
  EXPECT_THAT(run("conify $F/cases/animate-shape-attribute.svg").err,
              HasSubstr("1 shape left unchanged, the rest within"));
}

}  // namespace
}  // namespace conify::test
