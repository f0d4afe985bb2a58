// What renderers make of the results.
#include <fmt/format.h>

#include "support/tiling.hpp"

namespace conify::test {
namespace {

class Rendering : public Shell {
 protected:
  testing::AssertionResult same(const std::string& renderer, const std::string& before,
                                const std::string& after) const {
    return succeeds(PYTHON " " SOURCE_DIR "/tests/svg/same_picture.py " + renderer + ' ' + before +
                    ' ' + after);
  }

  void expect_to_see_colour(const std::string& renderer) const {
    put("gold/a.svg", svg("<circle cx='50' cy='50' r='40' fill='gold'/>"));
    put("blank/a.svg", svg(""));
    EXPECT_TRUE(same(renderer, "gold", "gold"));
    EXPECT_THAT(same(renderer, "gold", "blank").message(), HasSubstr("AssertionError: {'a.svg'"));
  }
};

using Librsvg = Rendering;
using Chromium = Rendering;

TEST_F(Librsvg, TheComparisonTellsAGoldDiscFromABlankPage) { expect_to_see_colour("librsvg"); }
TEST_F(Chromium, TheComparisonTellsAGoldDiscFromABlankPage) { expect_to_see_colour("chromium"); }

TEST_F(Librsvg, TheCasesLookTheSame) {
  // librsvg misdraws the first, and ignores pathLength.
  ASSERT_TRUE(succeeds(
      "conify $F/cases -o out/ && rm out/{cubic-collinear-overshoot,path-length-attribute}.svg"));
  EXPECT_TRUE(same("librsvg", "$F/cases", "out"));
}

TEST_F(Chromium, TheCasesAndFaultsLookTheSame) {
  // Animation has no one picture, and a sheet that is not in the file is not read. Chromium
  // measures lengths along arcs coarsely, so dashes and text on them shift a little.
  ASSERT_TRUE(
      succeeds("mkdir in; cp $F/{cases,faults}/*.svg in; "
               "rm in/{animate-*,namespace-https,outside-sheet-path,path-length-*,script-morph,"
               "text-on-path}.svg; conify in -o out/"));
  EXPECT_TRUE(same("chromium", "in", "out"));
  ASSERT_TRUE(succeeds(
      "cp $F/cases/{path-length-*,text-on-path}.svg in; conify in --curves shortest -o short/"));
  EXPECT_TRUE(same("chromium", "in", "short"));
}

TEST_F(Chromium, RegionsLookTheSame) {
  for (const std::string options : {"--flatten", "--outline-strokes --remove-overlaps"}) {
    const Ran ran = run("rm -rf out; conify -q $F/regions -o out/ " + options);
    EXPECT_EQ(ran.err, "");
    EXPECT_TRUE(same("chromium", "$F/regions", "out")) << options;
  }
}

TEST_F(Chromium, ItsCornerShapeIsTheSuperellipse) {
  const auto page = [](const std::string& content) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='260' height='260'>" + content + "</svg>";
  };
  const auto put_css = [&](const std::string& name, double k) {
    put(name,
        page(fmt::format(
            "<foreignObject width='260' height='260'><div xmlns='http://www.w3.org/1999/xhtml' "
            "style='position:absolute;left:10px;top:10px;width:240px;height:200px;background:#000;"
            "border-radius:70px;corner-shape:superellipse({})'/></foreignObject>",
            k)));
  };
  put("box.svg", page("<rect x='10' y='10' width='240' height='200'/>"));
  for (const double k : {-3.0, -2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.0, 3.0}) {
    put_css(fmt::format("css/{}.svg", k), k);
    put_css(fmt::format("other/{}.svg", k), k + 0.1);
    ASSERT_TRUE(
        succeeds(fmt::format("mkdir -p out; conify box.svg --passes "
                             "'round-corners(radius=70,superellipse={0})' -o out/{0}.svg",
                             k)));
  }
  EXPECT_TRUE(same("chromium", "css", "out"));
  EXPECT_FALSE(same("chromium", "other", "out"));
}

TEST_F(Chromium, NoBackgroundShowsBetweenRegions) {
  // All are black, so a pixel that gets much lighter is a crack.
  Random random(22);
  std::string regions;
  for (const std::string& data : random_tiling(random, 8)) regions += "<path d='" + data + "'/>";
  put("in/map.svg", svg(regions));
  for (const std::string options : {"--curves shortest", "--simplify"}) {
    ASSERT_TRUE(succeeds("conify in -t 0.3% -o out/ " + options));
    EXPECT_TRUE(same("chromium", "in", "out")) << options;
  }
}

TEST_F(Chromium, ConvertAllKeepsTheLookWhereItDoesNotWarn) {
  ASSERT_TRUE(
      succeeds("mkdir in; cp $F/faults/{diagram,type-selector-only-paint}.svg "
               "$F/cases/{css-*,marker-inherited-by-shapes}.svg in; "
               "conify in --convert-all --strict -o out/"));
  EXPECT_EQ(run("cat out/* | grep -E '<(circle|ellipse|rect .*rx)'").out, "");
  EXPECT_TRUE(same("chromium", "in", "out"));
}

TEST_F(Chromium, ExactCirclesHoldTheToleranceInSinglePrecision) {
  Random random(8);
  std::string circles = "<circle cx='258' cy='256.22' r='241.84'/>", boxes = "[258,256.22,241.84]";
  for (int i = 0; i < 300; ++i) {
    const double x = random.between(200, 300), y = random.between(200, 300),
                 r = random.between(20, 240);
    circles += fmt::format("<circle cx='{:.2f}' cy='{:.2f}' r='{:.2f}'/>", x, y, r);
    boxes += fmt::format(",[{:.2f},{:.2f},{:.2f}]", x, y, r);
  }
  const std::string exact = convert("<svg viewBox='0 0 512 512'>" + circles + "</svg>",
                                    with_passes("arcs-to-conics", 0.0512))
                                ->output;
  const std::string worst =
      title_in_chromium("<title></title>" + exact + "<script>document.title = Math.max(...[" +
                        boxes + R"(].map(([x, y, r], i) => {
        const box = document.querySelectorAll('path')[i].getBBox();
        return Math.max(...[box.x - (x - r), box.y - (y - r), box.x + box.width - (x + r),
                            box.y + box.height - (y + r)].map(Math.abs));
      }))</script>)");
  EXPECT_LE(std::stod(worst), 0.0512);
}

TEST_F(Chromium, TheShortestPathsHoldTheToleranceInSinglePrecision) {
  // Rows of half circles: each is sensitive to its ends, and the steps between them add up.
  Random random(9);
  std::string paths, rows;
  for (int i = 0; i < 120; ++i) {
    const double decimals = i % 3 == 0 ? 2 : 1000, x = std::round(random.between(0, 400)),
                 y = x / 2;
    const double r = std::round(random.spread(0.5, 60) * decimals) / decimals;
    const int count = static_cast<int>(100 / r) + 1;
    paths += fmt::format("<path d='M{} {}", x, y);
    for (int k = 0; k < count; ++k) paths += fmt::format(" a {0},{0} 0 0 1 {1},0", r, 2 * r);
    paths += std::string(80 * count, ' ') + "'/>";  // so that it gets shorter in any case
    rows += fmt::format("[{},{},{}],", x, y, r);
  }
  Options options = with_passes("", 0.02);
  options.write.shortest = true;
  const std::string shortest =
      convert("<svg viewBox='0 0 600 600'>" + paths + "</svg>", options)->output;
  EXPECT_THAT(shortest, Not(HasSubstr("  ")));
  // Its points at a length are only approximate on arcs, but its test of the fill is exact.
  const std::string misses =
      title_in_chromium("<title></title>" + shortest + "<script>document.title = [" + rows +
                        R"(].filter(([x, y, r], i) => {
        const path = document.querySelectorAll('path')[i];
        const holds = (k, angle, radius) => path.isPointInFill(new DOMPoint(
            x + r * (2 * k + 1) + radius * Math.cos(angle), y - radius * Math.sin(angle)));
        for (let k = 0; k < 100 / r; ++k)
          for (let angle = 0.6; angle < 2.6; angle += 0.097)
            if (!holds(k, angle, r - 0.02) || holds(k, angle, r + 0.02)) return true;
        return false;
      }).join(' ') + '.'</script>)");
  EXPECT_EQ(misses, ".");
}

TEST_F(Chromium, NoArcIsPrintedWhoseControlPointsItWouldRound) {
  // A quarter of a circle of radius 7, whose top is 7 - 7 / sqrt 2 above its ends.
  const std::string input =
      svg("<path stroke='red' d='M 0.10051 10 C 2.83418 7.26633 7.26633 7.26633 10 10'/>");
  Options options = with_passes("recover-conics", 0.004);
  std::string page = "<title></title>" + convert(input, options)->output;
  options.write.shortest = true;
  options.read.tolerance = Tolerance{0.0008};
  page += convert(svg("<path stroke='red' d='M 0.100505 10 A 7 7 0 0 1 10 10'/>"), options)->output;
  const std::string worst = title_in_chromium(page + R"(<script>document.title = Math.max(
      ...[...document.querySelectorAll('path')].map(p => Math.abs(p.getBBox().y - 3 - 7 / Math.SQRT2)))
      </script>)");
  EXPECT_LE(std::stod(worst), 0.006);
}

}  // namespace
}  // namespace conify::test
