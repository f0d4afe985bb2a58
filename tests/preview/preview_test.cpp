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
    const seen = [count('#sheet button'), count('#overlay .edge'), count('main .painted')];
    for (const layer of ['nodes', 'controls', 'bowls', 'combs']) {
      const before = count('#after .' + layer);
      $('#' + layer).click();
      seen.push(before + '' + count('#after .' + layer));
    }
    const width = () => $('#before .edge').getBBox().width, small = width();
    $('#zoom').value = 1;
    $('#zoom').dispatchEvent(new Event('input'));
    seen.push((width() / small).toFixed(1), $('#after text').textContent.slice(2), $('main').innerHTML.includes('NaN'));
    document.title = seen + ' ' + $('#passes').textContent;)"),
            "1,2,2,01,01,01,01,2.0,1.41,false Passes: arcs-to-conics, lambda(scale=2), to-quads");
}

TEST_F(Page, KeepsWhatMovedOnPurposeApartFromTheError) {
  put("a.svg", svg("<circle cx='50' cy='50' r='40'/>"));
  ASSERT_TRUE(succeeds("conify a.svg -t 0.5 -o out.svg --preview page.html"));
  const double error = hausdorff(first_path(get("out.svg")),
                                 parse_path("M90 50A40 40 0 0 1 10 50A40 40 0 0 1 90 50"), 1e-4);
  const std::string plain =
      title_after("document.title = $('#error').textContent.slice(6) + $('#moved').textContent");
  EXPECT_NEAR(std::stod(plain), error, 0.02 * error);
  EXPECT_THAT(plain, HasSubstr("not moved on purpose"));
  // At lambda 0 the circle becomes its inner square: 40 (1 - 1 / sqrt 2) away, with no error.
  ASSERT_TRUE(succeeds("conify a.svg -t 0.5 --lambda 0 -o out.svg --preview page.html"));
  EXPECT_THAT(title_after("document.title = $('#moved').textContent + $('#error').textContent"),
              testing::MatchesRegex("moved on purpose by 11.7;error .* of tolerance 0.5 .0%."));
}

TEST_F(Page, NamesStayTextAndNoScriptOrLinkGetsIn) {
  put("<img src=x>.svg",
      svg("<script>document.title='hacked'</script><style>@import url(//hacked/a;b.css);"
          "@font-face{src:URL( 'hacked.woff')}path{stroke:teal}</style>"
          "<a href='hacked.html'><path id='&lt;/script>' onload='hacked' d='M0 0Q5 9 9 0' "
          "style='fill:url(hacked.svg#a)'>"
          "<set attributeName='href' to='hacked'/></path></a><image href='hacked.png'/><!-- hacked "
          "-->"
          "<foreignObject><p>hacked</p></foreignObject><text>one <tspan>&lt;two</tspan> "
          "three</text>"));
  ASSERT_TRUE(succeeds("conify ./*.svg -o out.svg --preview page.html"));
  EXPECT_THAT(get("page.html"), Not(HasSubstr("hacked")));
  EXPECT_EQ(title_after(R"(
    const picture = new DOMParser().parseFromString(tiles[0].after.picture, 'image/svg+xml');
    document.title = [count('img,link,[src],[href]'), $('h1').textContent, picture.querySelector('text').textContent,
                      picture.querySelector('style').textContent.includes('teal')])"),
            "0,&lt;img src=x&gt;.svg,one &lt;two three,true");
}

TEST_F(Page, EachFileIsOnePaintedTileAndTheMostChangedComeFirst) {
  put("in/a.svg", svg("<rect width='50' height='50'/><rect x='60' width='9' height='9'/>"));
  put("in/b.svg", svg("<circle id='speck' cx='50' cy='50' r='5'/>"));
  put("in/c.svg",
      svg("<circle cx='50' cy='50' r='40' fill='none' stroke='#0a0' stroke-width='8'/>"));
  ASSERT_TRUE(succeeds("conify in --lambda 3 -o out/ --preview page.html"));
  EXPECT_EQ(title_after(R"(
    const names = () => [...document.querySelectorAll('#sheet button:not([hidden]) span')].map((e) => e.textContent).join(' ');
    const seen = [names()], image = new Image();
    $('#filter').value = 'SPECK';
    $('#filter').dispatchEvent(new Event('input'));
    seen.push(names());
    image.onload = () => {
      const context = new OffscreenCanvas(100, 100).getContext('2d');
      context.drawImage(image, 0, 0, 100, 100);
      document.title = [...seen, ...[50, 90].map((x) => context.getImageData(x, 50, 1, 1).data.join(' '))];
    };
    image.src = $('#sheet svg').style.backgroundImage.slice(5, -2);)"),
            "c.svg b.svg a.svg,b.svg,0 0 0 0,0 170 0 255");
}

TEST_F(Page, AFontIsALineOfTextAndThenItsAlphabet) {
  ASSERT_TRUE(succeeds("conify " + inter + " -o out.svg --preview page.html"));
  EXPECT_THAT(
      title_after(R"(
    const seen = [count('#sheet button'), count('main.wide'), $('#sheet').children[0].className,
                  tiles.slice(1, 28).map((tile) => tile.character).join('')];
    for (const query of ['g', '\u00e9', 'U+0026']) {
      $('#filter').value = query;
      $('#filter').dispatchEvent(new Event('input'));
      seen.push(count('#sheet button:not([hidden])') + $('h1').textContent);
    }
    document.title = seen + ' ' + $('#scope').textContent;)"),
      testing::StartsWith(
          "400,1,line,abcdefghijklmnopqrstuvwxyzA,1g uni0067,1\u00e9 uni00E9,1&amp; uni0026 "
          "Showing the first 400 of 25"));
}

TEST_F(Page, AFolderCanBePreviewedWithoutWritingIt) {
  put("icons/a.svg", disc_file);
  put("icons/b.svg", disc_file);
  const Ran ran = run("conify icons --lambda 2 --preview page.html");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.out + run("ls").out + get("icons/a.svg"), "icons\npage.html\n" + disc_file);
  EXPECT_EQ(title_after("document.title = count('#sheet button')"), "2");
  put("icons/c.svg", "<svg");
  EXPECT_THAT(run("conify icons --preview page.html").err, HasSubstr("error: icons/c.svg"));
}

TEST_F(Page, AfterShowsTheEndOfTheLambdaAxis) {
  const std::string command = "conify " + made_fonts + "kinds.otf -o out.ttf --preview page.html ";
  for (const auto& [options, shown] :
       {std::pair{"--lambda-axis 0.5:4", "scale=4"}, {"--lambda-axis 0.5:1", "scale=0.5"}}) {
    ASSERT_TRUE(succeeds(command + options));
    EXPECT_THAT(title_after("document.title = $('#passes').textContent + $('#moved').textContent"),
                testing::AllOf(HasSubstr(shown), HasSubstr("oved")));
  }
}

}  // namespace
}  // namespace conify::test
