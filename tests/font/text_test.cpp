#include "font/font_shell.hpp"

namespace conify::test {
namespace {

using testing::ElementsAre;

class Text : public FontShell {
 protected:
  static std::string set(const std::string& font, const ReadOptions& options) {
    return convert(slurp(font), {.read = options}).value().output;
  }
  static std::vector<std::string> names(const std::string& font, const ReadOptions& options) {
    return attributes(set(font, options), "data-name");
  }
  static std::string fixture(const std::string& name) {
    return fixtures + "fonts/" + name + ".ttf";
  }
};

TEST_F(Text, EachRunHasItsOwnDirectionAndScript) {
  EXPECT_THAT(names(fixture("rtl-digits"), {.text = "אב 12"}),
              ElementsAre("one", "two", "space", "bet", "alef"));
  EXPECT_THAT(names(fixture("mixed-script"), {.text = "a कि"}),
              ElementsAre("a", "space", "isign", "ka"));
}

TEST_F(Text, GlyphsAndPlacesArePangos) {
  for (const std::string text :
       {"שנת 2024 (AVATAR) טובה!", "Office: مرحبا بالعالم 123, ٤٥٦ ok", "السعر 12.5% (fine) لا",
        "Hindi हिन्दी क्षत्रिय 2024 किताब fi", "Thai น้ำที่ป่า ๑๒ 34 To", "a [אב [cd] גד] e"}) {
    EXPECT_TRUE(succeeds("t='" + text +
                         "'; conify /usr/share/fonts/truetype/freefont/FreeSerif.ttf --text \"$t\" "
                         "-o out.svg && " PYTHON " " SOURCE_DIR
                         "/tests/font/check_with_pango.py FreeSerif \"$t\" out.svg"))
        << text;
  }
}

TEST_F(Text, LinesFollowEachOther) {
  for (const std::string end : {"\n", "\r\n", "\u2028"})
    EXPECT_THAT(attributes(set(fixture("two-lines"), {.text = "a" + end + "a"}), "transform"),
                ElementsAre("translate(0 0)", "translate(0 1000)"));
  // DejaVu's alef is 1369 units wide, and its lines are 2384 apart.
  EXPECT_THAT(attributes(set(dejavu, {.text = "אא\n\nא"}), "transform"),
              ElementsAre("translate(0 0)", "translate(1369 0)", "translate(1369 4768)"));
}

TEST_F(Text, FeaturesAndTheLanguageChooseGlyphs) {
  EXPECT_THAT(names(dejavu, {.text = "fi", .features = "-liga"}), ElementsAre("f", "i"));
  const std::string gids = " | grep -o 'data-gid=\"[0-9]*' | cut -c11- | paste -sd'|'";
  const std::string shape = "hb-shape --no-glyph-names --no-positions --no-clusters ";
  for (const auto& [font, options] : {std::pair(inter, " --text 'a 10' --features zero,cv11"),
                                      std::pair(dejavu, " --text б --language sr")}) {
    const std::string ours = run("conify " + font + options + gids).out;
    EXPECT_EQ(ours, run(shape + font + options + " | tr -d '[]'").out);
    EXPECT_NE(ours, run("conify " + font + options + " --features= --language en" + gids).out);
  }
}

TEST_F(Text, ABadTagIsWrongUsageAndAnAbsentFeatureAWarning) {
  const std::string command = "conify " + dejavu + " --text a -o out.svg ";
  for (const std::string wrong : {"--features ss1", "--features 'liga,,kern'", "--language 'x y'"})
    EXPECT_EQ(run(command + wrong).status, 2) << wrong;
  const Ran ran = run(command + "--features zzzz");
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.err, testing::ContainsRegex("the font has no feature 'zzzz'; it has .*liga"));
}

TEST_F(Text, ColourLayersAreDrawnInOrderAndReshaped) {
  const std::string font = fixture("colour-layers"), plain = set(font, {.text = "o"});
  EXPECT_THAT(attributes(plain, "fill"), ElementsAre("#ff0000", "#0000ff"));
  const std::string tinted = set(made_fonts + "layered.ttf", {.text = "A"});
  EXPECT_THAT(attributes(tinted, "fill"), ElementsAre("#00ff00"));
  EXPECT_THAT(attributes(tinted, "fill-opacity"), ElementsAre("0.2"));

  // The written font's layers are those of the reshaped picture.
  ASSERT_TRUE(succeeds("conify " + font + " --glyphs o --lambda 2 --strict -o out.ttf"));
  const auto drawn = attributes(run("conify " + font + " --text o --lambda 2").out, "d"),
             written = attributes(run("conify out.ttf --text o").out, "d");
  ASSERT_EQ(drawn.size(), 2);
  ASSERT_EQ(written.size(), 2);
  for (const std::size_t i : {0, 1}) {
    EXPECT_LT(hausdorff(parse_path(drawn[i]), parse_path(written[i]), 0.1), 2);
    EXPECT_GT(hausdorff(parse_path(drawn[i]), parse_path(attributes(plain, "d")[i]), 0.1), 5);
  }
}

TEST_F(Text, OtherColourIsNeverAnEmptyPicture) {
  const std::string command = "conify " + made_fonts + "painted.ttf -o out.svg --text ";
  EXPECT_THAT(run(command + "B").err, HasSubstr("colour glyph with no plain outline"));
  EXPECT_FALSE(exists("out.svg"));
  EXPECT_THAT(run(command + "A").err, HasSubstr("colour is left out"));
  EXPECT_TRUE(exists("out.svg"));
}

TEST_F(Text, AnExportedGlyphIsAUsableIcon) {
  const auto exported = [&](const std::string& box) {
    EXPECT_TRUE(succeeds("conify " + made_fonts + "kinds.ttf --glyphs A -o icons/ --box " + box));
    return get("icons/A_.svg");
  };
  EXPECT_THAT(attributes(exported("padded"), "data-unicode"), ElementsAre("U+0041"));
  EXPECT_THAT(attributes(exported("padded"), "data-advance"), ElementsAre("600"));
  EXPECT_THAT(attributes(exported("advance"), "viewBox"), ElementsAre("0 -800 600 1000"));
  EXPECT_THAT(attributes(exported("ink"), "viewBox"), ElementsAre("0 -301 401 301"));
}

}  // namespace
}  // namespace conify::test
