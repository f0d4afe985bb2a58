// The DXF writer and the HP-GL reader of tools/examples, through the command.
#include <fmt/format.h>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

class ExampleFormats : public Shell {
 protected:
  const std::string conify_ =
      "conify --plugin " BUILD_DIR "/tests/dxf.so --plugin " BUILD_DIR "/tests/hpgl.so ";

  struct Dxf {
    std::string entities;
    Contours contours;
  };

  Dxf read_dxf(const std::string& name) const {
    const Ran ran = run(PYTHON " " SOURCE_DIR "/tests/api/read_dxf.py " + name);
    EXPECT_EQ(ran.status, 0) << ran.err;
    const std::size_t bar = ran.out.find('|');
    return {ran.out.substr(0, bar), parse_path(ran.out.substr(bar + 1, ran.out.size() - bar - 2))};
  }

  // The page ends at y = 0, so DXF's coordinates are the content's own, with y negated.
  Dxf as_dxf(const std::string& content, const std::string& options = "") const {
    put("a.svg", "<svg viewBox='0 -100 100 100'>" + content + "</svg>");
    EXPECT_TRUE(succeeds(conify_ + "--strict a.svg -o a.dxf " + options));
    return read_dxf("a.dxf");
  }

  Contours plotted(const std::string& plot) const {
    put("a.hpgl", plot);
    const Ran ran = run(conify_ + "a.hpgl -t 0.01");
    EXPECT_EQ(ran.status, 0) << ran.err;
    std::string data;
    for (const std::string& each : attributes(ran.out, "d")) data += each;
    return parse_path(data);
  }
};

TEST_F(ExampleFormats, DxfHasTrueArcs) {
  const std::string data = "M10 10H30A10 10 0 1 0 40 20L60 20A5 5 0 0 1 70 20Z";
  const Dxf arcs = as_dxf("<path d='" + data + "'/>");
  EXPECT_EQ(arcs.entities, "0 POLYLINE(closed) LINE ARC LINE ARC LINE");
  EXPECT_LT(hausdorff(arcs.contours, parse_path(data), 1e-6), 1e-5);
  const Dxf circle = as_dxf("<circle cx='5' r='4' transform='rotate(90)scale(-2 2)'/>");
  EXPECT_EQ(circle.entities, "0 CIRCLE");
  EXPECT_LT(hausdorff(circle.contours, parse_path("M8-10A8 8 0 0 0-8-10A8 8 0 0 0 8-10"), 1e-6),
            1e-5);
  EXPECT_EQ(as_dxf("<path d='M9 0A9 9 0 0 0-9 0' fill='none' stroke='red'/>").entities,
            "0 POLYLINE ARC");
  EXPECT_EQ(as_dxf("<path d='M9 0A9 9 0 0 0-9 0'/>").entities, "0 POLYLINE(closed) ARC LINE");
  EXPECT_EQ(as_dxf("<path d='M0 0H9' stroke='red' stroke-linecap='round'/>", "--flatten")
                .entities.find("CIRCLE"),
            std::string::npos);
}

TEST_F(ExampleFormats, DxfKeepsTheToleranceOnOtherCurves) {
  const std::string data = "M0 0C90 10 0 90 90 90A50 20 30 0 1 10 80Q-20 40 0 0Z";
  for (const double tolerance : {0.5, 0.02, 0.001}) {
    const Dxf result = as_dxf("<path d='" + data + "'/>", fmt::format("-t {}", tolerance));
    EXPECT_LE(error_share(result.contours, parse_path(data), tolerance), 1);
    EXPECT_GT(count_of<Arc>(result.contours), count_of<Line>(result.contours));
  }
  EXPECT_LE(error_share(as_dxf("<path d='" + data + "'/>", "--lambda 2").contours,
                        after("lambda(scale=2)", parse_path(data)), 0.02),
            1);
}

TEST_F(ExampleFormats, DxfIsInMillimetresFromTheLowerLeft) {
  put("a.svg",
      "<svg viewBox='10 0 50 50' width='10cm' height='10cm'><path d='M10 50L20 45'/></svg>");
  ASSERT_TRUE(succeeds(conify_ + "a.svg --to dxf >a.dxf"));
  const Dxf result = read_dxf("a.dxf");
  EXPECT_EQ(result.entities, "4 POLYLINE LINE");
  EXPECT_LT(hausdorff(result.contours, parse_path("M0 0L20-10"), 1e-6), 1e-5);
}

TEST_F(ExampleFormats, HpglIsReadExactly) {
  const std::vector<std::pair<std::string, std::string>> plots{
      {"IN;SP1;PU0,0;PD100,0,100,50;PU;", "M0 0L100 0L100-50"},
      {"in pa 10 10 pd pr 5.5-5 +4,.5\r\npu\x1A", "M10-10L15.5-5L19.5-5.5"},
      {"\x1B.Y\x1B.I81;;17:\x1B%-1BPA100,0;PD;AA0,0,270;", "M100 0A100 100 0 1 0 0 100"},
      {"PA100,0;PD;AR-100,0,-90,5;", "M100 0A100 100 0 0 1 0 100"},
      {"PA50,0;CI20;PD;PR9,0;", "M70 0A20 20 0 0 0 30 0A20 20 0 0 0 70 0M50 0L59 0"},
      {"PA1,1;ER9,9;SP2;PD;BR0,9,9,9,9,0;", "M1-1H10V-10H1ZM1-1C1-10 10-10 10-1"},
      {"IP0,0,400,200;SC0,2,2,0;PU2,1;PD;AA1,1,90;SC;PR0,7;", "M400-100A200 100 0 0 1 200 0L200-7"},
      {"PA0,0;CI500,90;", "M500 0L0-500L-500 0L0 500Z"},
      {"PA100,0;PD;AA0,0,180,90;", "M100 0L0-100L-100 0"},
      {"SP0;PD9,9;PU;SP1;PD9,20;PG;", "M9-9L9-20"},
      {"DT#,1;LBPD9,9;#PD2,0;", "M0 0L2 0"},
      {"CO\"PD9,9\";LBPD9,9;\x03PD1,0;", "M0 0L1 0"}};
  for (const auto& [plot, data] : plots)
    EXPECT_LE(error_share(plotted(plot), parse_path(data), 0.01), 1) << plot;
}

TEST_F(ExampleFormats, HpglDrawsADotWhereThePenOnlyTouches) {
  for (const std::string plot : {"PA5,5;PD;PU;", "PA5,5;PD;"})
    EXPECT_EQ(plotted(plot), parse_path("M5-5L5-5")) << plot;
}

TEST_F(ExampleFormats, HpglSaysWhatIsWrongAndWhere) {
  for (const auto& [plot, said] : std::vector<std::pair<std::string, std::string>>{
           {"IN;\nPD1,2,3;", "error: a.plt:2: hpgl: PD takes pairs"},
           {"IN;\n\nRO90;", "error: a.plt:3: hpgl: RO is not supported"},
           {"PD1,1;PG;\nPD2,2;", "error: a.plt:2: hpgl: PD draws on a second page"},
           {"IN;\n?", "error: a.plt:2: hpgl: expected an instruction"},
           {"PD" + std::string(400, '9') + ",0;", "error: a.plt:1: hpgl: the outline has a number"},
           {"LBa;PD1,1;", "error: a.plt:1: hpgl: LB has no end"},
           {"PD1,1;\nLBa\x03", "warning: a.plt:2: hpgl: LB is passed over"}}) {
    put("a.plt", plot);
    EXPECT_THAT(run(conify_ + "a.plt").err, HasSubstr(said));
  }
}

TEST_F(ExampleFormats, AreNamedWhereAFolderHasNothingToConvert) {
  put("in/notes.txt", "In short; nothing");
  EXPECT_THAT(run(conify_ + "in -o out/").err, HasSubstr("no SVG file, font or hpgl file in it"));
}

TEST_F(ExampleFormats, WorkInFoldersAndPipesAsTheBuiltInOnesDo) {
  put("in/a.svg", disc_file);
  put("in/deep/b.PLT", "PD;CI9;");
  put("in/known-by-content", "IN;PD9,9;");
  put("in/bad.hpgl", "PD9;");
  put("in/notes.txt", "In short; nothing");
  put("out/bad.dxf", "old");
  EXPECT_EQ(run(conify_ + "in --to dxf -o out/").status, 1);
  EXPECT_EQ(run("find out -type f | sort").out,
            "out/a.dxf\nout/bad.dxf\nout/deep/b.dxf\nout/known-by-content.dxf\n");
  EXPECT_EQ(get("out/bad.dxf"), "old");
  EXPECT_EQ(read_dxf("out/deep/b.dxf").entities, "4 CIRCLE");
  EXPECT_EQ(first_path(run("gzip <in/known-by-content | " + conify_ + "-").out),
            parse_path("M0 0L9-9"));
  EXPECT_TRUE(succeeds(conify_ + "in/deep/b.PLT --lambda 2 -o b.svg --preview b.html"));
  EXPECT_EQ(run(conify_ + "in/deep/b.PLT --in-place").status, 2);
  EXPECT_EQ(run(conify_ + "in -o one.dxf").status, 2);
  EXPECT_THAT(run(conify_ + "in/a.svg").err, HasSubstr("--plugin has no effect"));
  EXPECT_THAT(run(conify_ + "--list-passes").out, HasSubstr("dxf (writes .dxf)"));
  EXPECT_THAT(run("conify in/a.svg -o a.dxf").err, HasSubstr("without a --plugin"));
  EXPECT_THAT(run("conify in/a.svg --plugin a.py").err, HasSubstr("command of the Python package"));
}

}  // namespace
}  // namespace conify::test
