#include "support/helpers.hpp"

namespace conify::test {
namespace {

using Program = Shell;

const std::string animated = svg("<circle r='9'><set attributeName='r' to='1'/></circle>");

TEST_F(Program, WritesTheResultAloneToStandardOutput) {
  put("a.svg", disc_file);
  const Ran ran = run("conify a.svg");
  EXPECT_EQ(ran.out, convert(disc_file)->output);
  EXPECT_THAT(ran.err,
              testing::MatchesRegex("conify: 1 file, 1 curve in, [0-9]+ out, "
                                    "[0-9]+ bytes in, [0-9]+ out, all within the tolerance "
                                    "\\(at most [0-9]+% of it used\\)\n"));
  EXPECT_EQ(run("conify -q - <a.svg").err, "");
  EXPECT_EQ(run("cat a.svg | conify - -o /dev/stdout").out, ran.out);
  EXPECT_THAT(run("conify a.svg --curves exact --lambda 2 --to ir").out,
              HasSubstr("\nK 9 9 0 9 1.414213562373"));
  EXPECT_THAT(run("conify --list-passes").out, HasSubstr("bowl or segment"));
}

TEST_F(Program, WrongUsageIsStatusTwoWithOneMessage) {
  put("a.svg", disc_file);
  for (const std::string arguments : {"",
                                      "a.svg --wat",
                                      "a.svg -t 0",
                                      "a.svg -t nan",
                                      "a.svg -t 1px",
                                      "a.svg --lambda -1",
                                      "a.svg --lambda 1,5",
                                      "a.svg --lambda 2 --set-lambda 1",
                                      "a.svg --passes nope",
                                      "a.svg --curves round",
                                      "a.svg --to png",
                                      "a.svg -j 0",
                                      "a.svg a.svg",
                                      ".",
                                      "a.svg -o a.svg",
                                      "a.svg -o ./",
                                      "a.svg -o new/../a.svg",
                                      "a.svg --in-place -o b.svg",
                                      "- --in-place",
                                      "a.svg --text A",
                                      "a.svg --variation wght",
                                      "a.svg --face -1",
                                      "a.svg -o a.woff"}) {
    const Ran ran = run("conify " + arguments);
    EXPECT_EQ(ran.status, 2) << arguments;
    EXPECT_EQ(ran.out, "");
    EXPECT_EQ(std::ranges::count(ran.err, '\n'), 1) << ran.err;
  }
  EXPECT_EQ(get("a.svg"), disc_file);
}

TEST_F(Program, AFailedInputLeavesTheOldOutputWhole) {
  put("empty.svg", "");
  put("cut.svg", disc_file.substr(0, 70));
  put("text.svg", "hello");
  put("out/old.svg", "old");
  for (const std::string input : {"missing.svg", "empty.svg", "cut.svg", "text.svg"}) {
    const Ran ran = run("conify " + input + " -o out/old.svg");
    EXPECT_EQ(ran.status, 1);
    EXPECT_THAT(ran.err, testing::MatchesRegex("conify: error: " + input + "[^\n]*\n"));
  }
  EXPECT_EQ(get("out/old.svg"), "old");
}

TEST_F(Program, AFailedWriteLeavesTheOldOutputWhole) {
  put("out/old.svg", "old");
  const Ran full = run("ulimit -f 8; conify " + dejavu + " -o out/old.svg");
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.err, HasSubstr("out/old.svg: cannot write"));
  EXPECT_EQ(get("out/old.svg"), "old");
  EXPECT_EQ(run("ls -A out").out, "old.svg\n");
  EXPECT_THAT(run("conify $F/shapes.svg >/dev/full").err, HasSubstr("No space left"));
}

TEST_F(Program, AFolderIsMirroredAndABadFileDoesNotStopIt) {
  put("in/a.svg", disc_file);
  put("in/deep/er/no-extension", disc_file);
  put("in/bad.svg", "<svg");
  put("in/notes.txt", "hello");
  put("in/page.html", "<html><svg/></html>");
  const Ran ran =
      run("ln -s . in/loop; cp " + made_fonts + "kinds.ttf in/; conify in --glyphs A -o in/out/");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err,
              testing::AllOf(HasSubstr("in/bad.svg:1: "), HasSubstr("3 files (1 failed)")));
  EXPECT_EQ(run("conify in --glyphs A -o in/out/; cd in/out; find . -type f | sort").out,
            "./a.svg\n./deep/er/no-extension\n./kinds/A_.svg\n");
}

TEST_F(Program, ThreadsChangeNeitherFilesNorMessages) {
  EXPECT_TRUE(
      succeeds("conify $F/cases -j1 -o one/ 2>1.log && conify $F/cases -j7 -o seven/ 2>7.log && "
               "diff -r one seven && cmp 1.log 7.log"));
}

TEST_F(Program, CollidingOutputsAreAnErrorBeforeAnyIsWritten) {
  put("x/a.svg", disc_file);
  put("x/b.svg", disc_file);
  put("y/b.svg", disc_file);
  const Ran ran = run("conify x y -o out/");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err, HasSubstr("x/b.svg and y/b.svg"));
  EXPECT_FALSE(exists("out"));
}

TEST_F(Program, InPlaceKeepsPermissionsAndLinks) {
  put("in/a.svg", disc_file);
  ASSERT_TRUE(succeeds(
      "chmod 640 in/a.svg; ln -s a.svg in/0.svg; conify in in/a.svg --in-place --lambda 2"));
  EXPECT_EQ(run("stat -c %a in/a.svg; readlink in/0.svg; ls -A in").out,
            "640\na.svg\n0.svg\na.svg\n");
  EXPECT_EQ(
      get("in/a.svg"),
      convert(disc_file, with_passes("arcs-to-conics,lambda(scale=2),to-quads", 0.02))->output);
}

TEST_F(Program, CheckListsWhatWouldChangeAndWritesNothing) {
  put("in/a.svg", disc_file);
  put("in/b.svg", svg("<rect width='9' height='9'/>"));
  put("in/deep/c.svg", disc_file);
  const Ran ran = run("conify in --check");
  EXPECT_EQ(ran.status, 1);
  EXPECT_EQ(ran.out, "in/a.svg\nin/deep/c.svg\n");
  EXPECT_THAT(ran.err, HasSubstr("3 files checked, 2 would change"));
  EXPECT_EQ(run("cat $(find in -name a.svg -o -name '.*')").out, disc_file);
  EXPECT_EQ(run("conify in/b.svg --check").status, 0);
  EXPECT_EQ(run("conify in --check -o out/").status, 2);
  put("bad.svg", "<svg");
  EXPECT_EQ(run("conify bad.svg --check").status, 1);
}

TEST_F(Program, OneRunInPlaceMakesCheckPass) {
  for (const std::string options : {"", "--curves shortest", "--curves shortest -t 0.2%",
                                    "--simplify", "--curves cubic --simplify"}) {
    ASSERT_TRUE(succeeds("rm -rf in; cp -r $F/cases in; conify in --in-place " + options));
    const Ran ran = run("conify in --check " + options);
    EXPECT_EQ(ran.out, "") << options;
    EXPECT_EQ(ran.status, 0) << options;
  }
}

TEST_F(Program, TheAttributeFilesOfMacOsInAFolderArePassedOver) {
  put("in/a.svg", disc_file);
  put("in/._a.svg", "attributes");
  put("in/._b.ttf", "attributes");
  EXPECT_TRUE(succeeds("conify --strict in -o out/"));
  EXPECT_EQ(get("out/a.svg"), run("conify in/a.svg").out);
}

TEST_F(Program, AFolderGivesTheSameFilesAndMessagesOnAnyNumberOfThreads) {
  ASSERT_TRUE(succeeds("cp -r $F/cases in; echo '<svg' >in/m.svg"));
  const Ran one = run("conify in --curves shortest -j1 -o one/");
  const Ran three = run("conify in --curves shortest -j3 -o three/");
  EXPECT_EQ(three.status, 1);
  EXPECT_THAT(three.err, HasSubstr("error: in/m.svg"));
  EXPECT_EQ(three.err, one.err);
  EXPECT_TRUE(succeeds("diff -r one three"));
}

TEST_F(Program, StrictTurnsAWarningIntoFailure) {
  put("a.svg", animated);
  EXPECT_THAT(run("conify a.svg -q").err, HasSubstr("warning: a.svg:2: circle: left unchanged"));
  EXPECT_EQ(run("conify a.svg --strict -o b.svg").status, 1);
  EXPECT_FALSE(exists("b.svg"));
  EXPECT_EQ(run("conify a.svg --strict").out, "");
}

TEST_F(Program, AProgressBarShowsOnlyOnATerminal) {
  EXPECT_THAT(run("script -qec \"conify $F/cases -o out/\" /dev/null").out, HasSubstr("/61"));
  EXPECT_THAT(run("conify $F/cases -o out/").err, Not(HasSubstr("\r")));
}

}  // namespace
}  // namespace conify::test
