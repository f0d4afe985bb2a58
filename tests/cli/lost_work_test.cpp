// A run ends with all of its work done, or says that it has not.
#include "support/helpers.hpp"

namespace conify::test {
namespace {

class LostWork : public Shell {
 protected:
  const std::string kit_ = "conify -q in --icon-font K -o dist/ ";
  const std::string unruly_ = "conify -q --plugin " BUILD_DIR "/tests/unruly.so ";

  // A kit of one icon, a copy of it in old/, and then a second icon.
  void make_outdated_kit() const {
    put("in/a.svg", disc_file);
    ASSERT_TRUE(succeeds(kit_ + "&& cp -r dist old"));
    put("in/b.svg", svg("<rect width='9' height='9'/>"));
  }
};

TEST_F(LostWork, ASheetIsFlattenedInPlaceAndAnSvgFontStays) {
  ASSERT_TRUE(succeeds("cp $F/styles/sprite-sheet.svg $F/faults/svg-font-glyphs.svg ."));
  EXPECT_EQ(run("conify *.svg --flatten --in-place").status, 1);
  EXPECT_THAT(attributes(get("sprite-sheet.svg"), "id"), testing::ElementsAre("dot", "dash"));
  EXPECT_EQ(attributes(get("sprite-sheet.svg"), "d").size(), 2);
  EXPECT_TRUE(succeeds("cmp svg-font-glyphs.svg $F/faults/svg-font-glyphs.svg"));
}

TEST_F(LostWork, AKitWithAReadOnlyFileStaysWhole) {
  make_outdated_kit();
  // With a second name, it cannot be replaced. Root may write any file, unless it gives up that
  // right.
  const Ran ran =
      run("ln dist/k.css link; chmod a-w dist/k.css; as=; [ $(id -u) != 0 ] || as='setpriv "
          "--bounding-set=-dac_override'; $as " +
          kit_);
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr("k.css: cannot write"));
  EXPECT_TRUE(succeeds("diff -r old dist"));
}

TEST_F(LostWork, OfRunsAtOnceOnOneMapNoneLosesItsNames) {
  put("map.json", "{}");
  for (int i = 0; i < 6; ++i)
    put("in" + std::to_string(i) + "/icon" + std::to_string(i) + ".svg", disc_file);
  const Ran ran =
      run("for i in 0 1 2 3 4 5; do conify -q in$i --icon-font K --code-points map.json "
          "-o $i.ttf && echo icon$i & done | sort; wait");
  EXPECT_THAT(ran.out, HasSubstr("icon"));
  EXPECT_EQ(run("grep -o 'icon.' map.json").out, ran.out);
  EXPECT_EQ(run("ls -A | grep conify").out, "");
}

TEST_F(LostWork, AMapThatChangesDuringARunIsNotOverwritten) {
  put("map.json", "{}");
  put("a.svg", disc_file);
  // The run has read its map by the time that it opens the pipe.
  const Ran ran =
      run("mkfifo slow.svg; conify slow.svg --icon-font K --code-points map.json -o k.ttf & "
          "{ echo '{\"b\":57344}' >map.json; cat a.svg; } >slow.svg; wait $!");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr("another run has changed this map"));
  EXPECT_EQ(get("map.json"), "{\"b\":57344}\n");
  EXPECT_FALSE(exists("k.ttf"));
}

using UnrulyPlugin = LostWork;

TEST_F(UnrulyPlugin, PrintsBesideTheResultAndFailsIfItExits) {
  put("a.svg", disc_file);
  for (const std::string output : {"", " -o /dev/stdout"}) {
    const Ran ran = run(unruly_ + "a.svg --passes chatter" + output);
    EXPECT_EQ(ran.out, disc_file);
    EXPECT_EQ(ran.err, "hello\n");
  }
  const Ran quit = run(unruly_ + "a.svg --passes quit -o b.svg");
  EXPECT_EQ(quit.status, 1);
  EXPECT_THAT(quit.err, HasSubstr("a plugin has ended the program"));
}

TEST_F(LostWork, AnOffsetWarnsOfWhatVanishesOrIsCutOff) {
  put("a.svg", svg("<circle cx='50' cy='50' r='40'/>"));
  for (const std::string how : {"", " --flatten", " --icon-font K -o k.ttf"}) {
    const auto said = [&](const std::string& distance) {
      return run("conify -q a.svg --passes 'offset(distance=" + distance + ")'" + how).err;
    };
    EXPECT_THAT(said("-41"), HasSubstr("shrunk to nothing")) << how;
    EXPECT_THAT(said("15"), HasSubstr("reaches 5 past the viewBox")) << how;
    EXPECT_EQ(said("5"), "") << how;
  }
}

TEST_F(LostWork, TheManualsHookChecksWhatIsStaged) {
  put("a.svg", svg("<path d='M 10.000 10.000 L 90.000 10.000 L 90.000 90.000 Z'/>"));
  ASSERT_TRUE(succeeds("sed -n '/^#!.bin.sh/,/^```/p' " SOURCE_DIR
                       "/docs/command-line.md | sed '$d' >hook; "
                       "git init -q . && git add a.svg"));
  EXPECT_EQ(run("sh hook").out, "./a.svg\n");
  ASSERT_TRUE(succeeds("conify a.svg --curves shortest --in-place"));
  EXPECT_EQ(run("sh hook").status, 1);
  EXPECT_TRUE(succeeds("git add a.svg && sh hook"));
}

}  // namespace
}  // namespace conify::test
