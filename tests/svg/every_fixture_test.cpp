// Every SVG fixture, through each option that rebuilds what is painted.
#include <map>
#include <sstream>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

// By the name of a fixture: a part of its error, or why Chromium cannot judge it.
using Reasons = std::map<std::string, std::string>;

const Reasons never_read{{"faults-namespace-https", "the root is in the namespace"}};

const Reasons not_flat{{"cases-encoding-latin1", "it is text"},
                       {"cases-encoding-utf16", "it is text"},
                       {"cases-encoding-utf8-bom", "it is text"},
                       {"cases-marker-inherited-by-shapes", "it has markers"},
                       {"cases-marker-orient-degenerate-handle", "it has markers"},
                       {"cases-marker-mid-on-curves", "it has markers"},
                       {"cases-shape-children-and-attributes", "no flat colour"},
                       {"cases-text-on-path", "it is text"},
                       {"cases-tiny-shape-in-marker", "it has markers"},
                       {"cases-tiny-shape-in-pattern", "no flat colour"},
                       {"cases-tspan-whitespace", "it is text"},
                       {"faults-context-fill", "context-fill"},
                       {"faults-cropped-by-filter", "it has the filter"},
                       {"faults-diagram", "it has markers"},
                       {"faults-gradient-on-nearly-flat-curve", "no flat colour"},
                       {"faults-non-scaling-stroke-marker", "its stroke does not scale"},
                       {"faults-outside-sheet-path", "a style sheet that is not in the file"},
                       {"faults-root-stretched", "its stroke does not scale"},
                       {"faults-svg-font-glyphs", "a glyph of an SVG font"},
                       {"styles-color-mix", "cannot work out its color"},
                       {"styles-css-shape-clip", "cannot work out its clip-path"},
                       {"styles-empty-filter", "it has the filter"},
                       {"styles-fillbox-origin", "transform-box"},
                       {"styles-flow-root", "it is text"},
                       {"styles-has-selector", "a rule of CSS that conify cannot evaluate"},
                       {"styles-offset-path", "cannot work out its offset-path"},
                       {"styles-system-colour", "cannot work out its stroke"},
                       {"styles-var-opacity-calc", "cannot work out its opacity"}};

const Reasons beyond_chromium{
    {"cases-animate-path-data", "it moves"},
    {"cases-animate-shape-attribute", "it moves"},
    {"faults-script-morph", "it moves"},
    {"faults-set-class", "it moves"},
    {"faults-outside-sheet-path", "its style sheet is not beside the result"},
    {"cases-dash-start-circle", "Chromium measures arcs coarsely, so their dashes shift"},
    {"cases-path-length-attribute", "Chromium measures arcs coarsely, so their dashes shift"},
    {"cases-text-on-path", "Chromium measures arcs coarsely, so text on them shifts"},
    {"cases-huge-coordinates", "Chromium's single precision misplaces it"},
    {"cases-miter-degenerate-handles", "Chromium leaves out a part of what the pen sweeps"}};

class ChromiumOnEveryFixture : public Shell {
 protected:
  void expect_same_or_refused(const std::string& option, Reasons refused) const {
    ASSERT_TRUE(succeeds(
        "mkdir in; for f in $(cd $F; find * -name '*.svg'); do cp $F/$f in/${f//\\//-}; done"));
    refused.insert(never_read.begin(), never_read.end());
    std::istringstream lines(
        run("conify -q in -o out/ " + option + " 2>&1 | grep ': error: '").out);
    for (std::string line; std::getline(lines, line);) {
      const std::size_t start = line.find("in/") + 3;
      const auto reason = refused.extract(line.substr(start, line.find(".svg") - start));
      EXPECT_THAT(line, HasSubstr(reason ? reason.mapped() : "a reason that this test names"));
    }
    EXPECT_THAT(refused, IsEmpty());
    for (const auto& [name, reason] : beyond_chromium) run("rm out/" + name + ".svg");
    EXPECT_TRUE(succeeds(PYTHON " " SOURCE_DIR "/tests/svg/same_picture.py chromium in out"));
  }
};

TEST_F(ChromiumOnEveryFixture, Flattened) { expect_same_or_refused("--flatten", not_flat); }
TEST_F(ChromiumOnEveryFixture, WithOutlinedStrokes) {
  expect_same_or_refused("--outline-strokes", {});
}
TEST_F(ChromiumOnEveryFixture, WithoutOverlaps) { expect_same_or_refused("--remove-overlaps", {}); }

}  // namespace
}  // namespace conify::test
