// What only the Windows package has. tests/packages/check puts it under Wine, and sets PACKAGE.
#include "support/helpers.hpp"

namespace conify::test {
namespace {

class Windows : public Shell {
 protected:
  void SetUp() override {
    Shell::SetUp();
    put("a.svg", disc_file);
  }

  const std::string converted = convert(disc_file)->output;
  const std::string compile =
      "x86_64-w64-mingw32-gcc-posix -std=c99 -I$PACKAGE/include " SOURCE_DIR "/tools/examples/";
};

TEST_F(Windows, PathsMayBeInAnyScriptAndOfAnyLength) {
  const std::string name = "Grüße 字形 😀",
                    deep = std::string(150, 'x') + '/' + std::string(150, 'y');
  put(name + "/ß.svg", disc_file);
  ASSERT_TRUE(succeeds("conify '" + name + "\\' -o '結果\\" + deep + "\\'"));
  EXPECT_EQ(get("結果/" + deep + "/ß.svg"), converted);
  ASSERT_TRUE(
      succeeds("conify \"$(winepath -w '" + name + "/ß.svg')\" -o \"$(winepath -w .)\\\\é.svg\""));
  EXPECT_EQ(get("é.svg"), converted);
  EXPECT_THAT(run("conify 無.svg").err, HasSubstr("無.svg: cannot read the file: No such file"));
}

TEST_F(Windows, WildcardsAreExpandedInInputsAlone) {
  put("b.svg", disc_file);
  ASSERT_TRUE(succeeds("conify '*.svg' " + inter + " --text '?' -o out/"));
  EXPECT_EQ(run("ls out").out, "Inter-Regular.svg\na.svg\nb.svg\n");
  EXPECT_THAT(get("out/Inter-Regular.svg"), HasSubstr("U+003F"));
}

TEST_F(Windows, NamesThatDifferInCaseAreOneFile) {
  put("other/A.svg", disc_file);
  EXPECT_THAT(run("conify a.svg other/A.svg -o out/").err, HasSubstr("would both write"));
  EXPECT_THAT(run("conify a.svg -o A.SVG").err, HasSubstr("is an input"));
}

TEST_F(Windows, StreamsAreBinary) {
  EXPECT_TRUE(succeeds("conify - --to ttf <" + inter + " | cat >got.ttf && conify " + inter +
                       " -o put.ttf && "
                       "cmp got.ttf put.ttf && ots-sanitize got.ttf && conify a.svg -o NUL"));
}

TEST_F(Windows, AConsoleGetsTextAndNoBinary) {
  EXPECT_THAT(run("script -qec 'conify é.svg' /dev/null").out, HasSubstr("é.svg: cannot read"));
  EXPECT_THAT(run("script -qec 'conify " + inter + " --to ttf' /dev/null").out,
              HasSubstr("not written to a terminal"));
}

TEST_F(Windows, AFileIsReplacedWholeAndNothingIsLeftBehind) {
  ASSERT_TRUE(
      succeeds("ln a.svg linked.svg; echo old >b.svg; stat -c %i b.svg >before; "
               "conify a.svg -o b.svg && conify a.svg --in-place"));
  EXPECT_EQ(get("b.svg") + get("linked.svg"), converted + converted);
  EXPECT_NE(run("stat -c %i b.svg").out, get("before"));
  EXPECT_EQ(run("ls -A | grep -ci tmp").out, "0\n");
}

TEST_F(Windows, AFileThatAnotherProgramHoldsIsWrittenOnlyIfThatAllowsIt) {
  put("held.svg", "old");
  put("hold.c", R"(#include <stdlib.h>
    #include <windows.h>
    int main(int argc, char** argv) {
      CreateFileA("held.svg", GENERIC_READ, atoi(argv[1]), NULL, OPEN_EXISTING, 0, NULL);
      return system("conify.exe a.svg -o held.svg");
    })");
  ASSERT_TRUE(
      succeeds("cp $PACKAGE/conify.exe . && x86_64-w64-mingw32-gcc-posix hold.c -o hold.exe"));
  const std::string shares_reading = "1", shares_writing_too = "3";
  EXPECT_THAT(run("wine hold.exe " + shares_reading).err, HasSubstr("held.svg: cannot write"));
  EXPECT_EQ(get("held.svg"), "old");
  EXPECT_TRUE(succeeds("wine hold.exe " + shares_writing_too));
  EXPECT_EQ(get("held.svg"), converted);
  EXPECT_EQ(run("ls -A | grep -c conify-").out, "0\n");
}

// In this copy of the program, ReplaceFile is a function that fails since both files exist.
TEST_F(Windows, AFileThatCannotBeReplacedIsOverwritten) {
  ASSERT_TRUE(succeeds(
      R"(LC_ALL=C sed 's/ReplaceFileW/MoveFileW\x00\x00\x00/' $PACKAGE/conify.exe >other.exe)"));
  put("b.svg", "old");
  const std::string file = run("stat -c %i b.svg").out;
  EXPECT_TRUE(succeeds("wine other.exe a.svg -o b.svg"));
  EXPECT_EQ(get("b.svg"), converted);
  EXPECT_EQ(run("stat -c %i b.svg").out, file);
  EXPECT_EQ(run("ls -A | grep -c conify-").out, "0\n");
}

TEST_F(Windows, APluginIsADll) {
  ASSERT_TRUE(succeeds(compile + "slant_plugin.c -shared -o slant.dll && mv slant.dll schräg.dll"));
  put("line.svg", svg("<path d='M0 0V-10'/>"));
  EXPECT_TRUE(near(
      end_point(
          first_path(run("conify line.svg --plugin schräg.dll --passes 'slant(angle=45)'").out)[0]),
      {10, -10}));
  EXPECT_THAT(run("conify a.svg --plugin a.svg").err, HasSubstr("cannot load it as a plugin"));
}

TEST_F(Windows, AProgramLinksTheDll) {
  EXPECT_EQ(run(compile +
                "convert.c -L$PACKAGE/lib -lconify -o convert.exe && cp $PACKAGE/conify.dll . && "
                "wine convert.exe a.svg | tr -d '\\r'")
                .out,
            converted);
}

TEST_F(Windows, TheInkscapeExtensionIsTheProgramItself) {
  EXPECT_THAT(run("cat $PACKAGE/conify.inx").out,
              testing::AllOf(HasSubstr(">conify.exe</command>"), HasSubstr("name=\"inkscape\"")));
  put("options", "--lambda=0\r\n--inkscape=true\r\n");
  for (const std::string arguments : {"--lambda=0 --inkscape=true", "--arg-file=options"}) {
    const Ran ran = run("conify " + arguments + " a.svg");
    EXPECT_EQ(ran.out + ran.err, convert(disc_file, with_passes("lambda(scale=0)", 0.02))->output);
  }
}

}  // namespace
}  // namespace conify::test
