// What renderers make of the results.
#include <fmt/format.h>

#include "support/helpers.hpp"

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
  ASSERT_TRUE(succeeds(
      "mkdir in; cp $F/{cases,faults}/*.svg in; "
      "rm in/{animate-*,namespace-https,outside-sheet-path,path-length-*,text-on-path}.svg; conify "
      "in -o out/"));
  EXPECT_TRUE(same("chromium", "in", "out"));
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

}  // namespace
}  // namespace conify::test
