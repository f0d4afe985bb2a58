#include <sstream>

#include "font/font_shell.hpp"

namespace conify::test {
namespace {

class Instance : public FontShell {
 protected:
  std::string style_of(const std::string& options, const std::string& font = inter_variable) {
    EXPECT_TRUE(succeeds("conify " + font + " -o out.ttf " + options));
    return ask(
        font,
        "[new['name'].getDebugName(i) for i in (1, 2, 4, 6, 17)], new['OS/2'].usWeightClass, "
        "new['OS/2'].fsSelection & 0x61, new['head'].macStyle");
  }

  void expect_to_shape_alike(const std::string& font, const std::string& variations,
                             const std::string& what = "--text 'AVATAR To. Qué 1/2 -> $'") {
    const std::string shape = "LC_ALL=C.UTF-8 hb-shape --no-glyph-names " + what + ' ';
    const std::string wanted = run(shape + font + " --variations " + variations).out;
    EXPECT_THAT(wanted, HasSubstr("+"));
    EXPECT_EQ(run(shape + "out.ttf").out, wanted) << font << ' ' << variations;
  }
};

TEST_F(Instance, GradientsAndBaselinesTakeTheirValuesThere) {
  ASSERT_TRUE(succeeds(PYTHON " " SOURCE_DIR "/tests/font/make_colour_font.py"));
  ASSERT_TRUE(succeeds("conify -q varying.ttf --variation wght=500 -o out.ttf"));
  const std::string paints =
      "[__import__('fontTools.colorLib.unbuilder').colorLib.unbuilder.unbuildColrV1(t.LayerList, "
      "t.BaseGlyphList) for t in (old['COLR'].table, new['COLR'].table)]";
  EXPECT_EQ(ask("middle.ttf", "(lambda both: both[0] == both[1] or both)(" + paints + ")"), "True");
  EXPECT_EQ(ask("middle.ttf",
                "new['COLR'].table.ClipList.clips['a'].as_tuple(), new['COLR'].table.VarStore, "
                "[(c.Format, c.Coordinate) for c in new['BASE'].table.HorizAxis.BaseScriptList."
                "BaseScriptRecord[0].BaseScript.BaseValues.BaseCoord]"),
            "(0, 0, 510, 520) None [(1, -130), (1, 0)]");
}

TEST_F(Instance, IsStaticAndShapesAndLooksAsTheVariableFontDoes) {
  ASSERT_TRUE(succeeds("conify " + inter_variable +
                       " --variation wght=637 --strict -o out.ttf && ots-sanitize out.ttf"));
  EXPECT_EQ(ask(inter_variable, "{'fvar', 'gvar', 'HVAR'} & set(new.keys())"), "set()");
  expect_to_shape_alike(inter_variable, "wght=637");
  const Document font = Document::read(get("out.ttf")).value();
  std::istringstream rows(slurp(made_fonts + "inter-637.paths"));
  std::size_t id = 0, checked = 0;
  double advance = 0;
  for (std::string data; rows >> id >> advance && std::getline(rows, data); ++checked)
    EXPECT_LE(hausdorff(font.outline(id)->outline.contours, parse_path(data), 0.1), 2.816) << id;
  EXPECT_GT(checked, 100);
}

TEST_F(Instance, KeepsKerningLanguagesScriptsAndCorrectionsBySize) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"kern-device-only", "--text abc"},
      {"many-languages", "--text fi --language tr"},
      {"empty-language", "--text fi --language tr"},
      {"empty-script", "--unicodes 5D1,5BC"},
      {"pixel-devices", "--unicodes 61,62,301,62,63 --font-ppem 12"}};
  for (const auto& [name, what] : cases) {
    const std::string font = fixtures + "fonts/" + name + ".ttf";
    ASSERT_TRUE(succeeds("conify " + font + " --variation wght=900 --strict -o out.ttf"));
    expect_to_shape_alike(font, "wght=900", what);
  }
}

TEST_F(Instance, EachKindOfLookupHoldsItsValuesThere) {
  const std::string font = made_fonts + "layout.ttf";
  for (const std::string place : {"wght=400", "wght=650", "wght=700", "wght=900"}) {
    ASSERT_TRUE(succeeds("conify " + font + " --variation " + place +
                         " -o out.ttf && ots-sanitize out.ttf"));
    expect_to_shape_alike(font, place,
                          "--text 'abacadbaebcecdedgeg ef eh ggg b\u0301\u0302 ff\u0301h' "
                          "--features ss01");
  }
  EXPECT_EQ(ask(font,
                "new['GDEF'].table.Version == 0x10002, new['GSUB'].table.Version == 0x10000, "
                "len(new.reader['GPOS']) < len(old.reader['GPOS']), "
                "new['GDEF'].table.LigCaretList.LigGlyph[0].CaretValue[0].Coordinate, "
                "[new['name'].getDebugName(f.Feature.FeatureParams.UINameID) "
                "for f in new['GSUB'].table.FeatureList.FeatureRecord if f.FeatureTag == 'ss01']"),
            "True True True 300 ['Other h']");
}

TEST_F(Instance, ItsNamesAndBitsSayWhatItIs) {
  EXPECT_EQ(style_of("--instance Bold"),
            "['Inter', 'Bold', 'Inter Bold', 'Inter-Bold', None] 700 32 1");
  EXPECT_EQ(style_of("--instance semibold-italic --family Nova"),
            "['Nova Semi Bold', 'Italic', 'Nova Semi Bold Italic', 'Nova-SemiBoldItalic', "
            "'Semi Bold Italic'] 600 1 2");
  EXPECT_EQ(style_of("--variation wght=637"),
            "['Inter wght637', 'Regular', 'Inter wght637', 'Inter-wght637', 'wght637'] 637 64 0");
}

TEST_F(Instance, ItIsItalicAndBoldWhereItsLettersAre) {
  const auto style = [&](const std::string& name, const std::string& options) {
    return style_of(options, fixtures + "fonts/" + name + ".ttf");
  };
  EXPECT_EQ(style("upright-of-italic", "--instance Regular"),
            "['Probe', 'Regular', 'Probe Regular', 'Probe-Regular', None] 400 64 0");
  EXPECT_EQ(style("upright-of-italic", "--variation wght=700"),
            "['Probe', 'Bold Italic', 'Probe Bold Italic', 'Probe-BoldItalic', None] 700 33 3");
  EXPECT_EQ(style("slant-style", "--instance Italic --variation wght=500"),
            "['Probe Medium', 'Italic', 'Probe Medium Italic', 'Probe-MediumItalic', "
            "'Medium Italic'] 500 1 2");
  EXPECT_EQ(style("bold-without-weight-axis", "--variation wdth=80"),
            "['Probe wdth80', 'Bold', 'Probe Bold wdth80', 'Probe-Boldwdth80', 'Bold wdth80'] "
            "700 32 1");
  EXPECT_THAT(style("stat-format4", "--variation AAAA=1,BBBB=1"), HasSubstr("'Probe Flair'"));
}

TEST_F(Instance, OneOfTheLambdaAxisKeepsTheStyleOfItsSource) {
  ASSERT_TRUE(
      succeeds("conify /usr/share/fonts/opentype/inter/Inter-BoldItalic.otf --glyphs O "
               "--lambda-axis 1:3 -o dial.ttf"));
  EXPECT_THAT(style_of("--variation LMBD=1.5", "dial.ttf"),
              testing::AllOf(HasSubstr("['Inter LMBD1.5', 'Bold Italic'"), HasSubstr("700 33 3")));
  ASSERT_TRUE(
      succeeds("conify dial.ttf --variation LMBD=2 --glyphs O --lambda-axis 1:2 -o out.ttf"));
  EXPECT_EQ(ask("dial.ttf", "[a.AxisTag for a in new['STAT'].table.DesignAxisRecord.Axis]"),
            "['wght', 'ital', 'LMBD']");
}

TEST_F(Instance, TheCaretLeansWithTheLetters) {
  const std::string caret = "new['hhea'].caretSlopeRise, new['hhea'].caretSlopeRun";
  const std::string upright = fixtures + "fonts/caret-slope.ttf";
  ASSERT_TRUE(succeeds("conify " + upright + " --instance Italic -o out.ttf"));
  EXPECT_EQ(ask(upright, caret), "1000 176");  // tan 10 degrees is 0.1763
  ASSERT_TRUE(succeeds("conify " + upright + " --instance Regular -o out.ttf"));
  EXPECT_EQ(ask(upright, caret), "1 0");
}

TEST_F(Instance, StatSaysWhereItLiesAndNothingElse) {
  const std::string font = fixtures + "fonts/stat-kept.ttf";
  ASSERT_TRUE(
      succeeds("conify " + font + " --variation wght=900 -o out.ttf && ots-sanitize out.ttf"));
  EXPECT_EQ(stat_values(font), "[('wght', 'Black', 900.0), ('ital', 'Roman', 0.0)]");
  ASSERT_TRUE(succeeds("conify " + font + " --variation wght=650 -o out.ttf"));
  EXPECT_EQ(stat_values(font), "[('ital', 'Roman', 0.0), ('wght', 'wght650', 650.0)]");
}

TEST_F(Instance, AFamilyNameThatIsTooLongForWindowsIsAWarning) {
  const std::string command = "conify " + fixtures + "fonts/long-family.ttf -o out.ttf ";
  EXPECT_THAT(run(command + "--variation wght=900").err,
              HasSubstr("'Probe Grotesque Display Condensed Black' has 39 characters"));
  EXPECT_TRUE(succeeds(command + "--variation wght=900 --family Probe --strict"));
  EXPECT_TRUE(succeeds(command + "--strict --family " + std::string(31, 'x')));
  EXPECT_EQ(run(command + "--strict --family " + std::string(32, 'x')).status, 1);
}

TEST_F(Instance, AWrongNameListsTheRightOnes) {
  const Ran ran = run("conify " + inter_variable + " --instance Fat -o out.ttf");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr("no instance 'Fat'; it has 'Thin', 'Thin Italic'"));
  EXPECT_FALSE(exists("out.ttf"));
}

TEST_F(Instance, ANameWorksForSvgToo) {
  const std::string command = "conify " + inter_variable + " --text Og ";
  EXPECT_EQ(run(command + "--instance Bold").out, run(command + "--variation wght=700").out);
  EXPECT_NE(run(command + "--instance Bold").out, run(command).out);
}

TEST_F(Instance, ComesFromCff2Too) {
  const std::string font = made_fonts + "variable.otf";
  ASSERT_TRUE(
      succeeds("conify " + font + " --variation wght=650 -o out.ttf && ots-sanitize out.ttf"));
  EXPECT_EQ(ask(font, "'glyf' in new, 'CFF2' in new, 'fvar' in new"), "True False False");
  EXPECT_LE(hausdorff(Document::read(get("out.ttf"))->outline(1)->outline.contours,
                      parse_path("M0 0C0 -300 425.5 -300 425.5 0Z"), 0.01),
            1);
}

TEST_F(Instance, InfersPointsMovesComponentsAndKeepsInstructions) {
  const std::string font = made_fonts + "sparse.ttf";
  ASSERT_TRUE(succeeds("conify " + font + " --variation wght=900 -o out.ttf"));
  // The first and last point move by 10 and 50, and those between follow their neighbours.
  EXPECT_EQ(ask(font,
                "list(new['glyf']['A'].coordinates), new['glyf']['A'].program.getBytecode(), "
                "[(c.x, c.y) for c in new['glyf']['pair'].components]"),
            "[(10, 0), (120, 300), (340, 300), (450, 0)] b'\\xb0\\x00!' [(0, 0), (700, -30)]");
}

TEST_F(Instance, WithoutOneAVariableFontStaysAsItIs) {
  const std::string font = fixtures + "fonts/variable.ttf";
  ASSERT_TRUE(succeeds("conify " + font + " --variation wght=900 -o out.ttf"));
  EXPECT_EQ(ask(font, "new['glyf']['o'].xMin - old['glyf']['o'].xMin, 'fvar' in new"), "100 False");
  ASSERT_TRUE(succeeds("conify " + font + " --strict -o out.ttf"));
  EXPECT_EQ(
      ask(font, "[t for t in old.reader.keys() if old.reader[t] != new.reader[t] and t != 'head']"),
      "[]");
}

}  // namespace
}  // namespace conify::test
