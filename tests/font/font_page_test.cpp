#include "font/font_shell.hpp"

namespace conify::test {
namespace {

class FontPage : public FontShell {
 protected:
  // Runs the script with `face` for the font in the file, and `pen` for a canvas that has it at
  // 1000 pixels. It gives its answer as the title.
  std::string with_font(const std::string& file, const std::string& script) {
    return title_in_chromium(
        "<title>no answer</title><script>const bytes = Uint8Array.from(atob('" +
        run("base64 -w0 " + file).out +
        "'), c => c.charCodeAt(0)), face = new FontFace('Ours', bytes); document.fonts.add(face);"
        "const pen = document.createElement('canvas').getContext('2d'); pen.font = '1000px Ours';" +
        script + "</script>");
  }
};

TEST_F(FontPage, Woff2OpensInChromium) {
  ASSERT_TRUE(succeeds("conify " + made_fonts + "kinds.otf --lambda 2 -o out.woff2"));
  const std::string script =
      "document.title = face.status + ' ' + Math.round(pen.measureText('AAA').width)";
  EXPECT_EQ(with_font("out.woff2", script), "loaded 1800");
  ASSERT_TRUE(succeeds("head -c 200 out.woff2 >cut.woff2"));
  EXPECT_THAT(with_font("cut.woff2", script), testing::StartsWith("error"));
}

// How much of a canvas the text covers, which grows as a dot gets squarer.
const std::string ink_of =
    "const ink = (family) => { const pen = Object.assign(document.createElement('canvas'), "
    "{width: 300, height: 300}).getContext('2d'); pen.font = '300px ' + family; "
    "pen.fillText('.', 0, 200); return pen.getImageData(0, 0, 300, 300).data"
    ".reduce((sum, value) => sum + value) / 255; };";

TEST_F(FontPage, ChromiumDrawsTheAxisAsTheStaticFont) {
  const std::string dot = "conify " + inter + " --glyphs . ";
  ASSERT_TRUE(
      succeeds(dot + "--lambda-axis 0.5:4 -o dial.ttf && " + dot + "--lambda 3 -o out.ttf"));
  const std::string script =
      ink_of + "const dial = Uint8Array.from(atob('" + run("base64 -w0 dial.ttf").out +
      "'), c => c.charCodeAt(0)); for (const factor of [1, 3]) document.fonts.add(new FontFace("
      "'Dial' + factor, dial, {variationSettings: `'LMBD' ${factor}`}));"
      "document.title = [ink('Dial1') < 0.9 * ink('Ours'), "
      "Math.abs(ink('Dial3') / ink('Ours') - 1) < 0.02]";
  EXPECT_EQ(with_font("out.ttf", script), "true,true");
}

TEST_F(FontPage, ThePreviewHasASliderForEachAxis) {
  ASSERT_TRUE(succeeds("conify " + made_fonts +
                       "variable.ttf --lambda-axis 1:3 -o out.woff2 --preview page.html"));
  EXPECT_EQ(
      title_in_chromium(get("page.html") +
                        "<script>const sliders = document.querySelectorAll('#axes input');"
                        "sliders[1].value = 2.5; sliders[1].dispatchEvent(new Event('input'));"
                        "const text = document.getElementById('typed');"
                        "document.title = [...document.fonts].map(face => face.status) + ' ' +"
                        "text.value + ' ' + text.style.fontVariationSettings;</script>"),
      "loaded A \"wght\" 400, \"LMBD\" 2.5");
}

}  // namespace
}  // namespace conify::test
