#include <sstream>

#include "font/font_shell.hpp"

namespace conify::test {
namespace {

class TrueType : public FontShell {
 protected:
  // Converts to out.ttf, which must pass the independent checks and hold the tolerance.
  std::string expect_good(const std::string& source, const std::string& passes,
                          const std::string& options = "", std::size_t every = 1) {
    SCOPED_TRACE(source + " " + passes + " " + options);
    const Ran ran = run("conify -q " + source + " --passes '" + passes + "' -o out.ttf " + options);
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_TRUE(succeeds(PYTHON " " SOURCE_DIR "/tests/font/check_truetype.py " + source +
                         " out.ttf paths"));
    const Document font = Document::read(slurp(source)).value();
    std::istringstream paths(get("paths"));
    std::size_t id = 0;
    for (std::string data; std::getline(paths, data); ++id) {
      if (id % every != 0) continue;
      const Outline exact = Pipeline::parse(passes)->run(font.outline(id)->outline)->outline;
      EXPECT_LE(error_share(parse_path(data), exact.contours, exact.tolerance), 1.01) << exact.name;
    }
    EXPECT_EQ(id, font.size());
    // hb-shape cannot open WOFF2, so that is set with the unpacked font.
    const std::string unpacked = source.ends_with("woff2") ? made_fonts + "kinds.ttf" : source;
    EXPECT_TRUE(succeeds("t='AVATAR office Qué 1/2'; diff <(hb-shape --no-glyph-names " + unpacked +
                         " \"$t\") <(hb-shape --no-glyph-names out.ttf \"$t\")"));
    return ran.err;
  }
};

TEST_F(TrueType, InterIsSmallerThanWithCu2qu) {
  EXPECT_THAT(expect_good(inter, "", "", 9), testing::MatchesRegex("[^\n]*hinting[^\n]*\n"));
  EXPECT_TRUE(succeeds(PYTHON " " SOURCE_DIR "/tools/dev/benchmarks/fonttools_peer.py ttf " +
                       inter + " peer.ttf 2.816"));
  EXPECT_EQ(ask("peer.ttf", "len(new.reader['glyf']) < len(old.reader['glyf'])"), "True");
  EXPECT_TRUE(succeeds("conify -j1 " + inter + " --to ttf | cmp - out.ttf"));
}

TEST_F(TrueType, AReshapedFontKeepsItsCompositesAndLosesItsHints) {
  EXPECT_THAT(expect_good(dejavu, "lambda(scale=2)", "", 23),
              testing::MatchesRegex("[^\n]*hinting[^\n]*\n"));
  EXPECT_EQ(ask(dejavu,
                "new['glyf']['eacute'].isComposite(), 'fpgm' in new, "
                "new['glyf']['E'].program.getBytecode()"),
            "True False b''");
}

TEST_F(TrueType, EveryKindOfInput) {
  for (const std::string name : {"kinds.ttf", "kinds.woff2", "kinds.otf", "cid.otf", "em16384.ttf"})
    for (const std::string passes :
         {"", "lambda(scale=0.6)", "transform(matrix=1 0.2 0 0 1 0 0 0.00002 1)"})
      expect_good(made_fonts + name, passes);
  expect_good(made_fonts + "kinds.ttf", "lambda(scale=3)");
  EXPECT_EQ(ask(dejavu, "new['glyf']['moved'].isComposite(), new['glyf']['rotated'].isComposite()"),
            "True False");
}

TEST_F(TrueType, VerticalOriginsStay) {
  ASSERT_TRUE(succeeds("conify " + made_fonts + "vertical.otf --lambda 2 -o out.ttf"));
  EXPECT_EQ(ask(dejavu, "new['vmtx']['A'][1] + new['glyf']['A'].yMax, 'VORG' in new"), "880 False");
  ASSERT_TRUE(succeeds("conify $F/fonts/cff-vmtx-no-vorg.otf -o out.ttf"));
  EXPECT_EQ(ask(dejavu, "new['vmtx']['O'][1] + new['glyf']['O'].yMax"), "880");
}

TEST_F(TrueType, TheDefaultToleranceIsNeverFinerThanTheGrid) {
  for (const std::string& font : {fixtures + "fonts/small-em.ttf", made_fonts + "em16.ttf"}) {
    const std::string bytes = slurp(font);
    const Pipeline pipeline = Pipeline::parse("lambda(scale=1.5)").value();
    const Outline exact = pipeline.run(Document::read(bytes)->outline(1)->outline)->outline;
    ASSERT_TRUE(succeeds("conify " + font + " --lambda 1.5 --strict -o out.ttf"));
    EXPECT_LE(error_share(Document::read(get("out.ttf"))->outline(1)->outline.contours,
                          exact.contours, 0.75),
              1.01);
  }
  EXPECT_THAT(run("conify $F/fonts/small-em.ttf --lambda 1.5 -t 0.01% -o out.ttf").err,
              HasSubstr("cannot be met"));
}

TEST_F(TrueType, WhatNoPassChangedStaysAsItWas) {
  EXPECT_EQ(run("conify -q " + dejavu + " -o out.ttf").err, "");
  EXPECT_EQ(ask(dejavu,
                "[t for t in old.reader.keys() if old.reader[t] != new.reader[t] and t != 'head']"),
            "[]");
  ASSERT_TRUE(succeeds("conify " + dejavu + " --glyphs O --lambda 2 -o out.ttf"));
  EXPECT_EQ(ask(dejavu,
                "[new['glyf'][g] == old['glyf'][g] for g in ('O', 'Q', 'eacute')], 'fpgm' in new"),
            "[False, True, True] True");
  const auto drawn = [](const std::string& font) {
    return Document::read(font, {.glyphs = "Oacute"})->outline(0)->outline.contours;
  };
  EXPECT_LT(hausdorff(drawn(get("out.ttf")), drawn(slurp(dejavu)), 0.001), 0.01);
}

TEST_F(TrueType, TheFamilyIsRenamedThroughout) {
  ASSERT_TRUE(succeeds("conify " + inter_italic + " --family 'Deja Square' -o out.ttf"));
  EXPECT_EQ(ask(inter_italic, "[new['name'].getDebugName(i) for i in (1, 2, 4, 6)]"),
            "['Deja Square', 'Italic', 'Deja Square Italic', 'DejaSquare-Italic']");
  ASSERT_TRUE(succeeds("conify " + dejavu + " --family 'Carré' -o out.ttf"));
  EXPECT_EQ(ask(dejavu,
                "{str(n)[:4] for n in new['name'].names if n.nameID in (1, 3, 4, 6, 16)}, "
                "new['name'].getDebugName(0) == old['name'].getDebugName(0)"),
            "{'Carr'} True");
}

TEST_F(TrueType, AnImpossibleToleranceNamesTheSmallestThatWorks) {
  const std::string command = "conify " + made_fonts + "kinds.otf -o out.ttf -t ";
  const Ran ran = run(command + "0.05");
  EXPECT_EQ(ran.status, 1);
  EXPECT_FALSE(exists("out.ttf"));
  const double smallest = std::stod(ran.err.substr(ran.err.rfind(' ')));
  // The node (100.75, -10.25) is this far from the grid.
  EXPECT_GE(smallest, std::hypot(0.25, 0.25));
  EXPECT_FALSE(succeeds(command + std::to_string(smallest - 0.01)));
  EXPECT_TRUE(succeeds(command + std::to_string(smallest)));
}

TEST_F(TrueType, WhatCannotBeWrittenIsRefusedWithTheReason) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"/usr/share/fonts/type1/urw-base35/NimbusSans-Regular.t1", "Type 1"},
      {made_fonts + "kinds.otf --passes 'transform(matrix=99 0 0 0 99 0 0 0 1)'", "too large"},
      {fixtures + "shapes.svg", "only a font"}};
  for (const auto& [arguments, reason] : cases) {
    EXPECT_THAT(run("conify " + arguments + " -o out.ttf").err, HasSubstr(reason));
    EXPECT_FALSE(exists("out.ttf"));
  }
}

TEST_F(TrueType, TheOverlapFlagStaysAndIsInherited) {
  const std::string font = fixtures + "fonts/overlap-flag.ttf";
  const std::string flags =
      "[bool(g.flags[0] & 64) for g in map(new['glyf'].__getitem__, new.getGlyphOrder()) "
      "if g.numberOfContours > 0]";
  ASSERT_TRUE(succeeds("conify " + font + " --lambda 1.5 -o out.ttf"));
  EXPECT_EQ(ask(font, flags), "[False, True]");
  ASSERT_TRUE(succeeds("conify " + made_fonts + "flagged.ttf --lambda 1.5 -o out.ttf"));
  EXPECT_EQ(ask(font, flags), "[True, False, True, True, False]");
}

TEST_F(TrueType, AFontWithoutHintsAsksForDropoutControl) {
  const std::string font = fixtures + "fonts/dropout.ttf";
  ASSERT_TRUE(succeeds("conify " + font + " --lambda 1.5 --strict -o out.ttf"));
  EXPECT_EQ(ask(font, "[old.reader[t] == new.reader[t] for t in ('prep', 'gasp')]"),
            "[True, True]");
  ASSERT_TRUE(succeeds("conify " + made_fonts + "kinds.otf --strict -o out.ttf"));
  EXPECT_EQ(ask(font,
                "[w.split('[')[0] for w in new['prep'].program.getAssembly()], "
                "new['gasp'].gaspRange"),
            "['PUSHW', '511', 'SCANCTRL', 'PUSHB', '4', 'SCANTYPE'] {65535: 15}");
}

TEST_F(TrueType, StrictTakesAHintedFontIfTheHintsMayGo) {
  const std::string command = "conify " + dejavu + " --glyphs O --lambda 2 --strict -o out.ttf";
  EXPECT_THAT(run(command).err, HasSubstr("--drop-hints"));
  EXPECT_FALSE(exists("out.ttf"));
  ASSERT_TRUE(succeeds(command + " --drop-hints && ots-sanitize out.ttf"));
  EXPECT_EQ(ask(dejavu, "'fpgm' in new, new['glyf']['E'].program.getBytecode()"), "False b''");
}

TEST_F(TrueType, RenamedOpticalSizesStayDistinct) {
  const std::string font = fixtures + "fonts/optical-size-name.otf";
  ASSERT_TRUE(succeeds("conify " + font + " --family New -o out.ttf"));
  EXPECT_EQ(ask(font, "new['name'].getDebugName(6)"), "New12-Regular");
}

TEST_F(TrueType, AnAnchorNamesNoPointThatIsGone) {
  const std::string font = fixtures + "fonts/anchor-point.ttf";
  ASSERT_TRUE(succeeds("conify " + font + " --lambda 2 -o out.ttf && ots-sanitize out.ttf"));
  EXPECT_EQ(ask(font,
                "[(a.Format, a.XCoordinate, a.YCoordinate) for f in (old, new) for a in "
                "f['GPOS'].table.LookupList.Lookup[0].SubTable[0].BaseArray.BaseRecord[0]"
                ".BaseAnchor]"),
            "[(2, 400, 0), (1, 400, 0)]");
}

TEST_F(TrueType, WindowsClipsNothingThatItDidNotBefore) {
  ASSERT_TRUE(succeeds("conify " + made_fonts +
                       "clipped.ttf --passes 'transform(matrix=1 0 0 0 2 100 0 0 1)' -o out.ttf"));
  EXPECT_EQ(ask(dejavu, "new['OS/2'].usWinAscent, new['OS/2'].usWinDescent"), "502 100");
}

TEST_F(TrueType, Woff2HoldsTheSameFont) {
  const std::string small = "conify " + made_fonts + "kinds.otf --lambda 2 -o ";
  ASSERT_TRUE(succeeds(small + "out.ttf && " + small + "out.woff2 && ots-sanitize out.woff2"));
  EXPECT_EQ(ask("out.woff2",
                "old.flavor, sorted(old.keys()) == sorted(new.keys()), "
                "all(old['glyf'][g] == new['glyf'][g] for g in new.getGlyphOrder())"),
            "woff2 True True");
  EXPECT_TRUE(
      succeeds("conify " + made_fonts + "kinds.otf --lambda 2 --to woff2 | cmp - out.woff2"));
}

TEST_F(TrueType, PackingIsSilent) {
  const Ran ran = run("conify " + made_fonts + "kinds.otf -q -o out.woff2");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.err, "");
}

TEST_F(TrueType, FoldersAndCollections) {
  EXPECT_EQ(
      run("mkdir -p otf/sub; cp " + made_fonts +
          "{kinds.otf,two.ttc} $F/shapes.svg otf/sub; conify otf/ --to ttf -o ttf/; ls ttf/sub")
          .out,
      "kinds.ttf\ntwo.ttf\n");
  ASSERT_TRUE(succeeds("conify otf/sub/two.ttc --face 1 -o out.ttf"));
  EXPECT_EQ(ask(made_fonts + "kinds.ttf", "old.reader['glyf'] == new.reader['glyf']"), "True");
}

}  // namespace
}  // namespace conify::test
