// What happens to the files that the program writes and replaces.
#include <csignal>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

using Files = Shell;

TEST_F(Files, AReplacedFileKeepsItsAclAndExtendedAttributes) {
  put("a.svg", disc_file);
  put("b.svg", disc_file);
  // The ACL's mask stands where the group's bits do, so a copy of the mode would let the group
  // write. The folder's default ACL must not reach b.svg.
  ASSERT_TRUE(succeeds(
      "chmod 600 a.svg b.svg && setfacl -m u:4242:rw a.svg && setfattr -n user.by -v me a.svg && "
      "setfacl -d -m g:4343:rwx ."));
  const std::string describe = "getfacl -n a.svg b.svg; getfattr -d a.svg b.svg";
  const std::string before = run(describe).out;
  ASSERT_THAT(before, testing::AllOf(HasSubstr("user:4242:rw-"), HasSubstr("user.by")));
  for (const std::string command :
       {"conify a.svg b.svg --in-place", "conify $F/shapes.svg -o a.svg; conify a.svg -o b.svg"}) {
    ASSERT_TRUE(succeeds(command));
    EXPECT_THAT(get("a.svg") + get("b.svg"), Not(HasSubstr("<circle")));
    EXPECT_EQ(run(describe).out, before);
  }
}

TEST_F(Files, HardLinksStayOneFileThatIsReshapedOnce) {
  put("in/a.svg", disc_file);
  ASSERT_TRUE(
      succeeds("conify in/a.svg --lambda 2 -o once.svg; ln in/a.svg in/b.svg; "
               "ln in/a.svg far.svg; conify in --in-place --lambda 2"));
  EXPECT_EQ(get("far.svg"), get("once.svg"));
  EXPECT_EQ(run("stat -c %h far.svg; ls -A in").out, "3\na.svg\nb.svg\n");

  put("short.svg", "<svg/>");
  ASSERT_TRUE(succeeds("conify short.svg -o far.svg"));
  EXPECT_EQ(get("in/b.svg"), "<svg/>");
  EXPECT_EQ(run("ulimit -f 8; conify " + dejavu + " -o far.svg").status, 1);
  EXPECT_EQ(get("in/b.svg"), "<svg/>");
}

TEST_F(Files, TwoResultsNeverGoToOneLinkedFile) {
  put("in/a.svg", disc_file);
  put("in/b.svg", disc_file);
  put("out/a.svg", "old");
  EXPECT_EQ(run("ln out/a.svg out/b.svg; conify in -o out/").status, 2);
  EXPECT_EQ(get("out/a.svg"), "old");
}

TEST_F(Files, ADanglingLinkIsNeitherFollowedNorReplaced) {
  const Ran ran = run("ln -s gone.svg out.svg; conify $F/shapes.svg -o out.svg");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr("out.svg: cannot write: it is a link"));
  EXPECT_EQ(run("readlink out.svg; ls").out, "gone.svg\nout.svg\n");
}

TEST_F(Files, ANamedDescriptorIsWrittenWhereItStands) {
  put("a.svg", "<svg/>");
  EXPECT_EQ(run("conify <(cat a.svg)").out, "<svg/>");
  for (const std::string target : {"/dev/fd/1 >>log", "/proc/self/fd/7 7>>log", "/dev/stdout >>log",
                                   "/dev/stderr 2>>log", "link >>log"}) {
    put("log", "earlier\n");
    ASSERT_TRUE(succeeds("ln -sf /dev/fd/1 link; conify -q a.svg -o " + target));
    EXPECT_EQ(get("log"), "earlier\n<svg/>") << target;
  }
}

TEST_F(Files, StreamsThatDoNotBlockAreWaitedFor) {
  put("slow.py", R"(
import os, subprocess, sys, time
(source, feed), (drain, sink) = os.pipe(), os.pipe()
for end in source, sink:
    os.set_blocking(end, False)
child = subprocess.Popen(["conify", "-q", "-"], stdin=source, stdout=sink)
for end in source, sink:
    os.close(end)
time.sleep(0.2)
with open(feed, "wb") as pipe:
    pipe.write(open(sys.argv[1], "rb").read())
time.sleep(0.5)
sys.stdout.buffer.write(open(drain, "rb").read())
sys.exit(child.wait())
)");
  EXPECT_TRUE(succeeds(PYTHON " slow.py " + dejavu + " >got && conify " + dejavu + " | cmp - got"));
}

// strace kills the program as it enters a chosen call, so the moment is known and not raced for.
TEST_F(Files, AKillAtAnyStepOfReplacingLeavesTheOldFileWhole) {
  for (const std::string call : {"write", "fsync", "linkat", "rename"}) {
    SCOPED_TRACE(call);
    const auto traced = [&](const std::string& injection) {
      for (const char* name : {"in/a.svg", "in/b.svg", "in/c.svg"}) put(name, disc_file);
      return run("strace -qq -y -o trace -e trace=/^" + call + injection +
                 " conify -q -j1 in --in-place; exit $?");
    };
    // Which of these calls is the second on a file: a sanitizer makes some of its own.
    traced("");
    const int second = std::stoi(run("grep ^" + call + " trace | grep -n in/ | sed -n 2p").out);
    const Ran killed =
        traced(" -e inject=/^" + call + ":signal=KILL:when=" + std::to_string(second));
    ASSERT_EQ(killed.status, 128 + SIGKILL) << killed.err;
    EXPECT_THAT(run("grep ^" + call + " trace | tail -1").out,
                testing::ContainsRegex("in/.* = \\?"));
    EXPECT_EQ(get("in/b.svg"), disc_file);
    EXPECT_EQ(get("in/c.svg"), disc_file);
    if (call != "linkat") {  // which older kernels need twice for one file
      EXPECT_EQ(get("in/a.svg"), convert(disc_file)->output);
    }
    EXPECT_THAT(run("conify in --in-place").err, HasSubstr("3 files,"));
  }
}

TEST_F(Files, AKillWhileAHardLinkIsOverwrittenLeavesASpare) {
  put("in/a.svg", disc_file);
  ASSERT_EQ(run("ln in/a.svg b.svg; strace -qq -o trace -e inject=ftruncate:signal=KILL conify "
                "in --in-place; exit $?")
                .status,
            128 + SIGKILL);
  EXPECT_EQ(run("cat in/.conify-*.tmp").out, convert(disc_file)->output);
}

TEST_F(Files, APreviewReplacesOnlyAPage) {
  put("icons/a.svg", disc_file);
  put("icons/b.svg", disc_file);
  put("notes.txt", "mine");
  put("drawing.html", disc_file);
  for (const std::string arguments : {"--preview icons/*.svg", "icons --preview notes.txt",
                                      "icons --preview drawing.html", "--preview icons/a.svg"})
    EXPECT_EQ(run("conify " + arguments + " -o out/").status, 2) << arguments;
  EXPECT_EQ(get("icons/a.svg") + get("notes.txt") + get("drawing.html"),
            disc_file + "mine" + disc_file);
  EXPECT_FALSE(exists("out"));
  EXPECT_TRUE(succeeds(": >page; for again in 1 2; do conify icons -o out/ --preview page; done"));
  EXPECT_THAT(get("page"), testing::StartsWith("<!DOCTYPE html>"));
}

TEST_F(Files, SvgIsNotPassedOffAsAnotherFormat) {
  for (const std::string name : {"x.png", "x.PDF", "x.ufo", "x.ufo/", "x.eps", "x.woff"}) {
    EXPECT_EQ(run("conify $F/shapes.svg -o " + name).status, 2) << name;
    EXPECT_EQ(run("ls").out, "");
  }
  EXPECT_TRUE(
      succeeds("conify $F/shapes.svg --to svg -o x.png && conify $F/shapes.svg -o x.svg.gz "
               "&& gunzip <x.svg.gz | cmp - x.png"));
}

TEST_F(Files, ATerminalGetsNoBinary) {
  put("a.svg", disc_file);
  const auto on_terminal = [&](const std::string& arguments) {
    return run("script -qec 'conify -q " + arguments + "' /dev/null");
  };
  ASSERT_TRUE(succeeds("gzip -k a.svg; iconv -t utf16 a.svg >wide.svg"));
  EXPECT_THAT(on_terminal("a.svg.gz").out, HasSubstr("<path"));
  for (const std::string& arguments :
       {dejavu + " --to ttf", dejavu + " --to ttf -o /dev/stdout", std::string("wide.svg")}) {
    const Ran ran = on_terminal(arguments);
    EXPECT_NE(ran.status, 0);
    EXPECT_THAT(ran.out, testing::MatchesRegex("conify: error: [ -~]*terminal[ -~]*\r\n"));
  }
}

TEST_F(Files, AWebFontKitConverts) {
  put("kit/kinds.svg", disc_file);
  ASSERT_TRUE(succeeds("cp " + made_fonts + "{kinds.{ttf,woff,woff2},em16.ttf} kit"));
  const auto names = [&](const std::string& options) {
    return run("rm -rf out; conify kit -o out/ " + options + " && cd out && echo *").out;
  };
  EXPECT_EQ(names("--to ttf"), "em16.ttf kinds.ttf kinds.woff.ttf kinds.woff2.ttf\n");
  EXPECT_EQ(names(""), "em16 kinds.svg kinds.ttf kinds.woff kinds.woff2\n");
  EXPECT_TRUE(exists("out/kinds.woff2/A_.svg"));
  EXPECT_EQ(names("--text A"), "em16.svg kinds.svg kinds.ttf.svg kinds.woff.svg kinds.woff2.svg\n");
}

TEST_F(Files, APatternThatTheShellLeftIsExpanded) {
  for (const std::string name :
       {"in/a.svg", "in/ß.svg", "in/long.svg", "in/zipped.svgz", "in/.hidden.svg", "in/deep/b.svg"})
    put(name, disc_file);
  const auto taken = [&](const std::string& pattern) {
    return run("rm -rf out; conify '" + pattern + "' -o out/ && LC_ALL=C ls -A out | tr '\\n' ' '")
        .out;
  };
  EXPECT_EQ(taken("in/*.svg"), "a.svg long.svg ß.svg ");
  EXPECT_EQ(taken("in/?.svg"), "a.svg ß.svg ");
  EXPECT_EQ(taken("*/d*p/*g"), "b.svg ");
  const Ran none = run("conify 'in/*.ttf' -o none/");
  EXPECT_EQ(none.status, 1);
  EXPECT_EQ(none.err, "conify: error: in/*.ttf: no file matches this pattern\n");
}

}  // namespace
}  // namespace conify::test
