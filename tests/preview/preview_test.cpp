#include "support/helpers.hpp"

namespace conify::test {
namespace {

class Page : public Shell {
 protected:
  // Opens page.html in Chromium, runs the script in it, and gives the title that it sets.
  std::string title_after(const std::string& script) {
    return title_in_chromium(get("page.html") +
                             "<script>const $ = (s) => document.querySelector(s), count = (s) => "
                             "document.querySelectorAll(s).length;" +
                             script + "</script>");
  }
};

TEST_F(Page, LayersSwitchAndTheViewZooms) {
  ASSERT_TRUE(succeeds("conify $F/shapes.svg --lambda 2 -o out.svg --preview page.html"));
  EXPECT_EQ(title_after(R"(
    const seen = [count('#sheet button'), count('#overlay .edge')];
    for (const layer of ['nodes', 'controls', 'bowls', 'combs']) {
      const before = count('#after .' + layer);
      $('#' + layer).click();
      seen.push(before + '' + count('#after .' + layer));
    }
    const width = () => $('#before .edge').getBBox().width, small = width();
    $('#zoom').value = 1;
    $('#zoom').dispatchEvent(new Event('input'));
    seen.push((width() / small).toFixed(1), $('#after text').textContent.slice(2), $('main').innerHTML.includes('NaN'));
    $('#sheet').children[2].click();
    document.title = seen + ' ' + $('#before-counts').textContent;)"),
            "4,2,10,01,01,01,2.0,1.41,false 6 segments: 6 cubics");
}

TEST_F(Page, ShowsTheMeasuredError) {
  ASSERT_TRUE(succeeds("conify $F/shapes.svg -t 0.5 -o out.svg --preview page.html"));
  const double error = hausdorff(first_path(get("out.svg")),
                                 parse_path("M90 50A40 40 0 0 1 10 50A40 40 0 0 1 90 50"), 1e-4);
  EXPECT_NEAR(std::stod(title_after("document.title = $('#error').textContent.slice(6)")), error,
              0.02 * error);
}

TEST_F(Page, NamesStayTextAndNoMarkupGetsIn) {
  put("a.svg", svg("<script>document.title='hacked'</script><path id='&lt;/script>&lt;img src=x>' "
                   "onload='hacked' d='M0 0Q5 9 9 0'/>"));
  ASSERT_TRUE(succeeds("conify a.svg -o out.svg --preview page.html"));
  EXPECT_THAT(get("page.html"), Not(HasSubstr("hacked")));
  EXPECT_EQ(title_after("document.title = count('img,link,[src],[href]') + $('h1').textContent"),
            "0&lt;/script&gt;&lt;img src=x&gt;");
}

TEST_F(Page, AWholeFontShowsItsFirstGlyphsAndSaysSo) {
  ASSERT_TRUE(succeeds("conify " + inter + " -o out.svg --preview page.html"));
  EXPECT_THAT(
      title_after("document.title = count('#sheet button') + ' ' + $('#scope').textContent"),
      testing::StartsWith("400 Showing the first 400 of 25"));
}

}  // namespace
}  // namespace conify::test
