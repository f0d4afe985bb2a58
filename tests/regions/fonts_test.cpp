// Regions in fonts.
#include "font/font_shell.hpp"

namespace conify::test {
namespace {

using UnitedFont = FontShell;

TEST_F(UnitedFont, OnlyGlyphsWithOverlapsChange) {
  const std::string source = made_fonts + "overlaps.ttf";
  ASSERT_TRUE(
      succeeds("conify " + source + " --remove-overlaps -o out.ttf && ots-sanitize out.ttf"));
  EXPECT_EQ(ask(source,
                "[n for n in old.getGlyphOrder() if old['glyf'].glyphs[n].compile(old['glyf']) != "
                "new['glyf'].glyphs[n].compile(new['glyf'])], 'fpgm' in new"),
            "['crossed', 'flagged', 'stacked'] True");
  EXPECT_EQ(ask(source,
                "[(g.numberOfContours, len(g.coordinates), g.flags[0] & 0x40, "
                "len(g.program.getBytecode())) "
                "for g in map(new['glyf'].get, ['crossed', 'flagged', 'stacked'])]"),
            "[(1, 8, 0, 0), (1, 4, 0, 2), (1, 8, 0, 0)]");
  EXPECT_EQ(ask(source, "new['glyf']['apart'].isComposite()"), "True");
}

TEST_F(UnitedFont, AnEdgeThatRoundsToNextToNothingIsMerged) {
  // The edge from 300.9 to 300.4 would round to a step of a whole unit.
  const std::string source = made_fonts + "short-edge.otf";
  ASSERT_TRUE(succeeds("conify " + source + " -t 1 -o out.ttf"));
  EXPECT_EQ(ask(source, "sorted(new['glyf']['notch'].coordinates)"),
            "[(0, 0), (0, 600), (200, 301), (600, 0), (600, 600)]");
}

TEST_F(UnitedFont, AnInstanceWorksAndAVariableFontSaysWhyNot) {
  const Ran refused = run("conify " + inter_variable + " --remove-overlaps -o out.ttf");
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, HasSubstr("would not interpolate"));
  const std::string black = "conify " + inter_variable + " --variation wght=900 ";
  ASSERT_TRUE(succeeds(black + "-o plain.ttf && " + black + "--remove-overlaps -o out.ttf"));
  EXPECT_EQ(ask("plain.ttf",
                "[f['glyf'][f.getBestCmap()[ord('#')]].numberOfContours for f in (old, new)]"),
            "[4, 2]");
}

}  // namespace
}  // namespace conify::test
