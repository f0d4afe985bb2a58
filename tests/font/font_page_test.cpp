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

}  // namespace
}  // namespace conify::test
