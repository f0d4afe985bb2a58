// Variable fonts as fontTools draws them, against the exact curves of static conversions.
#include <fmt/format.h>

#include <map>
#include <sstream>

#include "font/font_shell.hpp"
#include "support/forms.hpp"

namespace conify::test {
namespace {

struct Spot {
  std::string source;  // the location on the source's axes
  double factor;
};

class Variable : public FontShell {
 protected:
  testing::AssertionResult writes(const std::string& font, const std::string& options) {
    return succeeds("conify " + font + ' ' + options + " -o out.ttf && ots-sanitize out.ttf");
  }

  // For each spot and glyph id, how far out.ttf lies from the source after lambda. Masters keep no
  // joins.
  std::vector<std::map<std::size_t, double>> misses(const std::string& font,
                                                    const std::vector<Spot>& spots,
                                                    const std::string& more_options = "") {
    std::string command = PYTHON " " SOURCE_DIR "/tests/font/draw_at.py out.ttf";
    std::vector<Document> sources;
    std::vector<Pipeline> passes;
    for (const auto& [source, factor] : spots) {
      command += fmt::format(" LMBD={}{}{}", factor, source.empty() ? "" : ",", source);
      const auto variations =
          source.empty() ? std::vector<Variation>() : parse_variations(source).value();
      sources.push_back(Document::read(slurp(font), {.variations = variations}).value());
      passes.push_back(
          Pipeline::parse(fmt::format("lambda(scale={},keep-joins=false{})", factor, more_options))
              .value());
    }
    const Ran ran = run(command);
    EXPECT_EQ(ran.err, "");
    std::vector<std::map<std::size_t, double>> found(spots.size());
    std::istringstream rows(ran.out);
    std::size_t spot = 0, id = 0;
    double advance = 0;
    for (std::string data; rows >> spot >> id >> advance && std::getline(rows, data);) {
      const Outline exact = passes[spot].run(sources[spot].outline(id)->outline)->outline;
      EXPECT_NEAR(advance, exact.glyph.value().advance, 0.51) << id;
      if (!exact.contours.empty())
        found[spot][id] = hausdorff(parse_path(data), exact.contours, 0.02);
    }
    return found;
  }

  // This share of the glyphs is within the limit, and the rest within `worst`.
  void expect_within(double limit, const std::string& font, const std::vector<Spot>& spots,
                     const std::string& more_options = "", double share = 1, double worst = 0) {
    const auto found = misses(font, spots, more_options);
    for (std::size_t i = 0; i < spots.size(); ++i) {
      ASSERT_THAT(found[i], Not(IsEmpty()));
      std::vector<double> sorted;
      for (const auto& [id, miss] : found[i]) sorted.push_back(miss);
      std::sort(sorted.begin(), sorted.end());
      const auto count = static_cast<std::size_t>(std::ceil(share * double(sorted.size())));
      EXPECT_LE(sorted[count - 1], limit) << spots[i].source << " at " << spots[i].factor;
      EXPECT_LE(sorted.back(), std::max(worst, limit))
          << spots[i].source << " at " << spots[i].factor;
    }
  }

  std::string shaped(const std::string& font, const std::string& variations) {
    return run("hb-shape --no-glyph-names --text 'AVATAR To. Qué 1/2 -> $' " + font +
               " --variations " + variations)
        .out;
  }
};

constexpr double inter_tolerance = 2.816, half_percent_of_inter = 14.08,
                 one_percent_of_inter = 28.16;

TEST_F(Variable, AnAxisGivesWhatLambdaGives) {
  ASSERT_TRUE(writes(inter, "--lambda-axis 0.5:4"));
  expect_within(inter_tolerance, inter, {{"", 0.5}, {"", 1}, {"", 2}, {"", 4}});
  Random random(15);
  expect_within(
      half_percent_of_inter, inter,
      {{"", random.between(0.5, 1)}, {"", random.between(1, 2)}, {"", random.between(2, 4)}});
  EXPECT_EQ(shaped("out.ttf", "LMBD=3"), shaped(inter, "LMBD=3"));
}

TEST_F(Variable, KeepingStrokesAddsFewBytes) {
  const std::string font = "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf";
  const auto bytes_with = [&](const std::string& options) {
    EXPECT_TRUE(writes(font, "--glyphs U+0030-007A --lambda-axis 0.5:4 " + options));
    return std::stod(ask(font, "len(new.reader['gvar']) - len(old.reader['gvar'])"));
  };
  EXPECT_LT(bytes_with(""), 1.5 * bytes_with("--no-keep-strokes"));
}

TEST_F(Variable, EachWeightIsNamedAlongTheAxis) {
  const std::string font = fixtures + "fonts/stem-vf.ttf";
  ASSERT_TRUE(writes(font, "--lambda-axis 1:2"));
  EXPECT_EQ(ask(font,
                "[(new['name'].getDebugName(i.subfamilyNameID), *i.coordinates.values()) "
                "for i in new['fvar'].instances][2:]"),
            "[('Black', 900.0, 1.0), ('Thin Lambda 2', 100.0, 2.0), ('Lambda 2', 400.0, 2.0), "
            "('Black Lambda 2', 900.0, 2.0)]");
}

TEST_F(Variable, ARegularAndItsBoldGetOtherPostScriptNames) {
  const std::string names =
      "new['name'].getDebugName(25), "
      "[new['name'].getDebugName(i.postscriptNameID) for i in new['fvar'].instances]";
  const std::string regular = fixtures + "fonts/overlapping.otf",
                    bold = fixtures + "fonts/bold.otf";
  ASSERT_TRUE(writes(regular, "--lambda-axis 1:2"));
  EXPECT_EQ(ask(regular, names), "None ['Case-Regular', 'Case-RegularLambda2']");
  ASSERT_TRUE(writes(bold, "--lambda-axis 1:2"));
  EXPECT_EQ(ask(bold, names), "CaseBold ['Case-Bold', 'Case-BoldLambda2']");
  ASSERT_TRUE(writes(bold, "--lambda-axis 1:2 --family New"));
  EXPECT_EQ(ask(bold, names), "NewBold ['New-Bold', None]");
}

TEST_F(Variable, ANoteSaysWhenAReshapedFontKeepsItsNames) {
  const auto is_noted = [&](const std::string& options) {
    const Ran ran = run("conify " + fixtures + "fonts/bold.otf -o out.ttf " + options);
    return ran.err.find("names and unique ID of its source") != std::string::npos;
  };
  for (const std::string options : {"--lambda 2", "--lambda-axis 1:2"}) {
    EXPECT_TRUE(is_noted(options));
    EXPECT_FALSE(is_noted(options + " --family New"));
  }
  EXPECT_FALSE(is_noted(""));
  EXPECT_FALSE(is_noted("--remove-overlaps"));
}

TEST_F(Variable, TheAxisIsNamedAndItsDefaultIsLambda) {
  const std::string font = made_fonts + "kinds.otf";
  ASSERT_TRUE(writes(font, "--lambda-axis 0:5 --lambda 2 --family Dial"));
  EXPECT_EQ(ask(font,
                "[(a.axisTag, a.minValue, a.defaultValue, a.maxValue, "
                "new['name'].getDebugName(a.axisNameID)) for a in new['fvar'].axes], "
                "[new['name'].getDebugName(i.subfamilyNameID) for i in new['fvar'].instances][3:], "
                "[a.AxisTag for a in new['STAT'].table.DesignAxisRecord.Axis]"),
            "[('LMBD', 0.0, 2.0, 5.0, 'Lambda')] ['Lambda 0.5', 'Lambda 1', 'Regular', 'Lambda 5'] "
            "['wght', 'LMBD']");
  expect_within(1, font, {{"", 0}, {"", 2}, {"", 5}});
  expect_within(5, font, {{"", 0.05}, {"", 0.7}, {"", 3.2}});
  EXPECT_TRUE(succeeds("conify out.ttf --instance 'Lambda 5' -o five.ttf"));
}

TEST_F(Variable, ItalicIsAValueOfItsOwnAxis) {
  const std::string font = fixtures + "fonts/stat-italic.ttf";
  ASSERT_TRUE(writes(font, "--lambda-axis 0.5:3"));
  EXPECT_THAT(stat_values(font),
              testing::StartsWith("[('wght', 'Regular', 400.0), ('ital', 'Italic', 1.0), ('LMBD'"));
}

TEST_F(Variable, AFontThatBecomesVariableHasItsBearingsAtItsLeftEdges) {
  const std::string font = made_fonts + "shifted.ttf";
  const Document source = Document::read(slurp(font)).value();
  for (const std::string chosen : {"", "--glyphs B", "--drop-hints"}) {
    ASSERT_TRUE(writes(font, "--lambda-axis 1:3 " + chosen));
    EXPECT_EQ(ask(font,
                  "new['head'].flags & 0x22, "
                  "[(new['hmtx'][g][1], new['glyf'][g].xMin) for g in new.getGlyphOrder()[1:]]"),
              "2 [(30, 30), (-12, -12), (5, 5), (-391, -391)]");
    const Document result = Document::read(get("out.ttf")).value();
    for (std::size_t id = 1; id < source.size(); ++id)
      EXPECT_LE(hausdorff(result.outline(id)->outline.contours,
                          source.outline(id)->outline.contours, 0.01),
                1)
          << id << chosen;
  }
}

TEST_F(Variable, TheAxisDoesNotDriveVariationsThatAnInstanceHasLeft) {
  const std::string font = fixtures + "fonts/old-variation-stores.ttf";
  ASSERT_TRUE(succeeds("conify " + font + " --variation wght=400 --lambda-axis 1:3 -o out.ttf"));
  EXPECT_EQ(ask(font, "[bool(f[t].table.VarStore) for f in (old, new) for t in ('BASE', 'COLR')]"),
            "[True, True, False, False]");
}

TEST_F(Variable, AComponentThatCutsAHoleStillDoes) {
  const std::string font = fixtures + "fonts/cut-out-component.ttf";
  for (const std::string options : {"--lambda 1.2", "--lambda 1.2 --lambda-axis 1:3"}) {
    ASSERT_TRUE(writes(font, options));
    EXPECT_EQ(ask(font,
                  "[[sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(p, p[1:] + p[:1])) > 0 "
                  "for c in f['glyf']['O'].components "
                  "for p in [list(f['glyf'][c.glyphName].coordinates)]] for f in (old, new)]"),
              "[[False, True], [False, True]]");
  }
}

// Of 2,600 composites, a few have a part that gives way to another.
TEST_F(Variable, CompositesStayAndStraightGlyphsGetNoDeltas) {
  ASSERT_TRUE(writes(dejavu, "--lambda-axis 1:3"));
  EXPECT_EQ(ask(dejavu,
                "sum(old['glyf'][g].isComposite() != new['glyf'][g].isComposite() "
                "for g in old.getGlyphOrder()) < 30, "
                "[len(new['gvar'].variations[g]) > 0 for g in ('H', 'eacute', 'O')]"),
            "True [False, False, True]");
  EXPECT_EQ(shaped("out.ttf", "LMBD=3"), shaped(dejavu, "LMBD=3"));
  expect_within(2.048, dejavu, {{"", 1}, {"", 3}});
}

TEST_F(Variable, EveryKindOfComponentFollowsTheAxis) {
  for (const std::string name : {"kinds.ttf", "flagged.ttf"}) {
    ASSERT_TRUE(writes(made_fonts + name, "--lambda-axis 0.5:4"));
    expect_within(1, made_fonts + name, {{"", 0.5}, {"", 1}, {"", 4}});
  }
  ASSERT_TRUE(writes(made_fonts + "placed.ttf", "--lambda-axis 1:4"));
  EXPECT_EQ(ask(dejavu, "[new['glyf'][g].isComposite() for g in ('matched', 'offset')]"),
            "[False, True]");
}

TEST_F(Variable, SmoothJointsStaySmoothBetweenMasters) {
  ASSERT_TRUE(writes(inter, "--lambda-axis 0.5:4 --glyphs O,o,0"));
  for (const double factor : {0.7, 1.4, 2.9}) {
    const auto font =
        Document::read(get("out.ttf"), {.glyphs = "O,o,0", .variations = {{"LMBD", factor}}});
    const Drawing drawing = font->drawing().value();
    for (const Outline& glyph : drawing.outlines) {
      for (const Contour& contour : glyph.contours) {
        Quad before = std::get<Quad>(contour.segments.back().curve);
        for (const Segment& segment : contour.segments) {
          const Quad& after = std::get<Quad>(segment.curve);
          const Point in = before.c - before.b, out = after.b - after.a;
          EXPECT_NEAR(cross(in, out) / (length(in) * length(out)), 0, 1e-4);
          before = after;
        }
      }
    }
  }
}

TEST_F(Variable, AAndGGainNoKinkAnywhereOnTheAxis) {
  ASSERT_TRUE(writes(inter, "--lambda-axis 0.5:4 --glyphs a,g"));
  for (const std::string name : {"a", "g"}) {
    const Contours source =
        Document::read(slurp(inter), {.glyphs = name})->outline(0)->outline.contours;
    for (const double factor : {0.5, 0.7, 1.0, 1.4, 2.9, 4.0}) {
      const auto font =
          Document::read(get("out.ttf"), {.glyphs = name, .variations = {{"LMBD", factor}}});
      for (const Meeting& joint : meetings(font->outline(0)->outline.contours)) {
        // Lambda leaves the source's corners where they are.
        const Meeting old = meeting_near(source, joint.at);
        const double allowed = distance(old.at, joint.at) < 2 ? old.turn : 0;
        EXPECT_LT(joint.turn, allowed + 2)
            << name << " at " << factor << ": " << joint.at.x << ' ' << joint.at.y;
      }
    }
  }
}

TEST_F(Variable, TheSummaryShowsAnErrorPastTheTolerance) {
  const Conversion result =
      convert(slurp(inter),
              {.read = {.glyphs = "O"},
               .pipeline = Pipeline::parse("to-quads,transform(matrix=9 0 0 0 9 0 0 0 1)").value(),
               .write = {.format = OutputFormat::ttf, .lambda_axis = LambdaAxis{1, 2}}})
          .value();
  EXPECT_THAT(joined(result.warnings), HasSubstr("magnifies"));
  EXPECT_GT(result.summary.largest_error, 1);
}

TEST_F(Variable, AVariableFontStaysOne) {
  ASSERT_TRUE(writes(inter_variable, "--lambda 2"));
  EXPECT_EQ(ask(inter_variable,
                "[t for t in ('fvar', 'STAT', 'HVAR', 'GDEF', 'GPOS', 'GSUB', 'name') "
                "if old.reader[t] != new.reader[t]]"),
            "[]");
  expect_within(inter_tolerance, inter_variable,
                {{"wght=400", 2}, {"wght=100", 2}, {"wght=900,slnt=-10", 2}});
  expect_within(half_percent_of_inter, inter_variable,
                {{"wght=260,slnt=-3", 2}, {"wght=650,slnt=-6", 2}}, "", 0.95,
                2 * one_percent_of_inter);
  // Only the guard can jump.
  ASSERT_TRUE(writes(inter_variable, "--lambda 2 --no-keep-strokes"));
  expect_within(half_percent_of_inter, inter_variable, {{"wght=260,slnt=-3", 2}},
                ",keep-strokes=false", 0.95, one_percent_of_inter);
}

TEST_F(Variable, AVariableFontGainsTheAxis) {
  ASSERT_TRUE(writes(inter_variable, "--lambda-axis 1:3 --family Both"));
  EXPECT_EQ(ask(inter_variable,
                "[a.axisTag for a in new['fvar'].axes], "
                "len(new['fvar'].instances) - len(old['fvar'].instances), "
                "new['GDEF'].table.VarStore.VarRegionList.RegionAxisCount, "
                "[n for n in new['name'].names if n.nameID > 255 and 'Inter' in str(n)]"),
            "['wght', 'slnt', 'LMBD'] 36 3 []");
  EXPECT_EQ(shaped("out.ttf", "wght=730,slnt=-4,LMBD=2.5"),
            shaped(inter_variable, "wght=730,slnt=-4"));
  expect_within(inter_tolerance, inter_variable, {{"wght=900", 3}, {"wght=100,slnt=-10", 1}});
  expect_within(half_percent_of_inter, inter_variable, {{"wght=570,slnt=-2", 2.4}}, "", 0.95,
                one_percent_of_inter);
}

TEST_F(Variable, AnInstanceGainsTheAxisAlone) {
  ASSERT_TRUE(writes(inter_variable, "--instance Bold --lambda-axis 1:2 --glyphs O"));
  EXPECT_EQ(ask(inter_variable,
                "[new['name'].getDebugName(i.subfamilyNameID) for i in new['fvar'].instances]"),
            "['Bold', 'Bold Lambda 2']");
  const auto exact = Document::read(slurp(inter_variable), {.glyphs = "O", .instance = "Bold"});
  const auto ours = Document::read(get("out.ttf"), {.glyphs = "O", .variations = {{"LMBD", 2}}});
  EXPECT_LE(
      hausdorff(
          ours->outline(0)->outline.contours,
          Pipeline::parse("lambda(scale=2)")->run(exact->outline(0)->outline)->outline.contours,
          0.02),
      inter_tolerance);
}

TEST_F(Variable, Cff2BecomesTrueTypeWithinTheTolerance) {
  const std::string font = made_fonts + "variable.otf";
  ASSERT_TRUE(writes(font, ""));
  EXPECT_EQ(ask(font, "'gvar' in new, 'CFF2' in new"), "True False");
  expect_within(1, font, {{"wght=400", 1}, {"wght=650", 1}, {"wght=800", 1}, {"wght=900", 1}});
  ASSERT_TRUE(writes(font, "--lambda-axis 1:4"));
  expect_within(1, font, {{"wght=400", 4}, {"wght=900", 2}});
}

TEST_F(Variable, IntermediateAndOverlappingMastersHoldTheTolerance) {
  const std::string font = made_fonts + "tangled.ttf";
  ASSERT_TRUE(writes(font, "--lambda 3 --glyphs gid:1-2,gid:4-5 --drop-hints --strict"));
  const auto found =
      misses(font, {{"wght=400", 3}, {"wght=525", 3}, {"wght=650", 3}, {"wght=900", 3}});
  const std::vector<std::vector<std::size_t>> with_a_master{
      {1, 2, 4, 5}, {1, 2}, {2}, {1, 2, 4, 5}};
  for (std::size_t spot = 0; spot < found.size(); ++spot) {
    for (const std::size_t id : with_a_master[spot]) EXPECT_LE(found[spot].at(id), 1) << id;
    for (const std::size_t id : with_a_master[0]) EXPECT_LE(found[spot].at(id), 5) << id;
  }
}

TEST_F(Variable, AGlyphThatCannotBeDoneKeepsItsVariations) {
  const std::string font = made_fonts + "tangled.ttf";
  const std::string same =
      "[g for g in old.getGlyphOrder()[1:] if old['glyf'][g] == new['glyf'][g] "
      "and old['gvar'].variations[g] == new['gvar'].variations[g]]";
  EXPECT_THAT(run("conify " + font + " --lambda 3 -o out.ttf").err,
              HasSubstr("glyph 'jump' (gid 3): it keeps its old outline: its variations jump"));
  EXPECT_EQ(ask(font, same), "['jump', 'bend']");  // the second has no curve
  EXPECT_THAT(run("conify " + font + " --passes 'round-corners(radius=9)' -o out.ttf").err,
              HasSubstr("glyph 'bend' (gid 4): it keeps its old outline: round-corners: it cuts"));
  EXPECT_THAT(ask(font, same), HasSubstr("'bend'"));
  EXPECT_TRUE(succeeds("ots-sanitize out.ttf"));
}

TEST_F(Variable, HintsThatStayKeepTheirVariations) {
  const std::string font = made_fonts + "tangled.ttf";
  ASSERT_TRUE(writes(font, "--lambda-axis 1:2 --glyphs A"));
  EXPECT_EQ(ask(font, "[(v.axes, v.coordinates) for v in new['cvar'].variations]"),
            "[({'wght': (0.0, 1.0, 1.0)}, [None, 300])]");
}

TEST_F(Variable, WrongRequestsSayWhyAndWriteNothing) {
  const std::string font = made_fonts + "kinds.ttf";
  ASSERT_TRUE(succeeds("conify " + font + " --lambda-axis 1:2 -o dial.ttf"));
  const std::vector<std::tuple<std::string, int, std::string>> cases{
      {font + " --lambda-axis 4:1", 2, "takes a rising range within 0 to 100"},
      {font + " --lambda-axis 2", 2, "as in 0.5:4"},
      {font + " --lambda-axis 2:4", 2, "does not hold its default of 1; choose one with --lambda"},
      {font + " --lambda-axis 1:4 -t 0.01", 1, "cannot be met on TrueType's grid"},
      {"dial.ttf --lambda-axis 1:4", 1, "has the axis LMBD already"}};
  for (const auto& [arguments, status, reason] : cases) {
    const Ran ran = run("conify " + arguments + " -o out.ttf");
    EXPECT_EQ(ran.status, status) << arguments;
    EXPECT_THAT(ran.err, HasSubstr(reason));
    EXPECT_FALSE(exists("out.ttf"));
  }
  EXPECT_THAT(run("conify " + font + " --lambda-axis 1:4").err, HasSubstr("needs a .ttf"));
}

TEST_F(Variable, TheBytesDoNotDependOnThreads) {
  const std::string command =
      "conify " + inter_variable + " --glyphs U+0021-007E --lambda-axis 1:2 ";
  EXPECT_TRUE(succeeds(command + "-j1 -o a.ttf && " + command + "-j4 -o b.ttf && cmp a.ttf b.ttf"));
}

}  // namespace
}  // namespace conify::test
