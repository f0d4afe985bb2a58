#include <fmt/format.h>

#include "support/helpers.hpp"

namespace conify::test {
namespace {

std::string repeated(const std::string& part, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(part), i, i + 1);
  return text;
}

TEST(BadSvg, MalformedXmlIsAnErrorWithItsLine) {
  for (const std::string content :
       {"<g>", "<g></a>", "< g/>", "<g a=1/>", "<g a='<'/>", "<g a='1' a='2'/>", "a & b", "&nope;",
        "<g></g/>", "</svg><svg>", "<!-- open", "&#0;"})
    EXPECT_THAT(failure(convert(svg(content), {.read = {.name = "a.svg"}})),
                testing::MatchesRegex("a.svg:[23]: .*"))
        << content;
  EXPECT_THAT(failure(convert(svg("") + "junk")), HasSubstr("outside the root"));
  EXPECT_THAT(failure(convert(svg(std::string(1, '\0')))), HasSubstr("NUL"));
  EXPECT_THAT(failure(convert("<html/>")), HasSubstr("not SVG"));
  EXPECT_THAT(failure(convert("")), HasSubstr("empty"));
  EXPECT_THAT(failure(convert("GIF89a")), HasSubstr("unknown format"));
  EXPECT_THAT(failure(convert("\x1F\x8B\x08")), HasSubstr("gzip"));
}

TEST(BadSvg, EveryTruncationIsAnError) {
  const std::string whole = slurp(fixtures + "cases/doctype-entities.svg");
  for (std::size_t size = 0; size < whole.rfind('>'); ++size)
    EXPECT_FALSE(convert(whole.substr(0, size))) << size;
}

TEST(Limits, TheRefusalNamesTheLimit) {
  const auto nested = [](int depth) {
    return svg(repeated("<g>", depth - 1) + repeated("</g>", depth - 1));
  };
  EXPECT_EQ(failure(convert(nested(1024))), "");
  EXPECT_THAT(failure(convert(nested(1025))), HasSubstr("limit of 1024 levels"));
  EXPECT_EQ(failure(convert(svg("<g" + repeated(" a{0}=''", 512) + "/>"))), "");
  EXPECT_THAT(failure(convert(svg("<g" + repeated(" a{0}=''", 513) + "/>"))),
              HasSubstr("limit of 512 attributes"));
  const auto entities = [](const std::string& declarations) {
    return failure(convert("<!DOCTYPE svg [" + declarations + "]>" + svg("<path d='&e0;'/>")));
  };
  EXPECT_THAT(
      entities(repeated("<!ENTITY e{0} '&e{1};&e{1};&e{1};&e{1};'>", 25) + "<!ENTITY e25 ''>"),
      HasSubstr("limit of 64 MiB"));
  EXPECT_THAT(entities(repeated("<!ENTITY e{0} '&e{1};'>", 5000)), HasSubstr("limit of 32 levels"));
  EXPECT_THAT(entities("<!ENTITY e0 '&e0;'>"), HasSubstr("refers to itself"));
  EXPECT_THAT(failure(convert(svg("<style>" + repeated("a{{", 99) + "</style>"))),
              HasSubstr("limit of 32 levels"));
  EXPECT_THAT(failure(convert(svg("<circle r='50'/>"), with_passes("to-quads", 1e-13))),
              HasSubstr("cannot be met"));
  EXPECT_THAT(failure(convert(svg("<path d='M0 0C1e300 0 1 1 2 2'/>"))),
              HasSubstr("limit of 1e+14"));
}

TEST(Limits, DeepNestingIsReadWithItsLinesAndNamespaces) {
  const auto nested = [](const std::string& shape, const std::string& innermost) {
    return svg("<g xmlns:s='http://www.w3.org/2000/svg'>" +
               repeated("<g id='g{0}'>" + shape + "\n", 1000) + innermost +
               repeated("</g>" + shape, 1000) + "</g>");
  };
  const Conversion result =
      convert(nested("<s:circle r='2'/>", "<circle r='1em'/>"), with_passes("lambda(scale=0)"))
          .value();
  EXPECT_EQ(result.output, nested("<s:path d='M2 0 0 2-2 0l2-2L2 0Z'/>", "<circle r='1em'/>"));
  EXPECT_THAT(joined(result.warnings), HasSubstr("line 1002: circle"));
  EXPECT_THAT(failure(convert(nested("", "<g a='1' a='2'/>"))), HasSubstr("line 1002: malformed"));
  EXPECT_THAT(failure(convert(svg(repeated("<g>\n", 200) + repeated("</g>\n", 200) + "<g></a>"))),
              HasSubstr("line 402: malformed"));
}

TEST(BadSvg, AWrongNamespaceIsNamedWithTheRightOne) {
  EXPECT_THAT(failure(convert(slurp(fixtures + "faults/namespace-https.svg"))),
              testing::AllOf(HasSubstr("'https://www.w3.org/2000/svg'"),
                             HasSubstr("'http://www.w3.org/2000/svg'")));
}

TEST(Limits, ALongChainOfReferencesIsNoProblem) {
  const std::string chain =
      repeated("<use id='u{0}' href='#u{1}'/>", 30000) + "<circle id='u30000' r='9'/>";
  EXPECT_THAT(convert(svg(chain))->output, HasSubstr("<path"));
}

TEST(Limits, ScopedRulesCostOnlyWhatTheirScopeHolds) {
  const std::string rules = "<style>" + repeated(".g{0} path{{fill:red}}", 5000) + "</style>";
  EXPECT_EQ(failure(convert(svg(rules + repeated("<g class='g{0}'><path/><path/></g>", 5000)))),
            "");
  EXPECT_THAT(failure(convert(svg(repeated("<!---->", 2'000'000)))),
              HasSubstr("limit of 2000000 elements"));
}

using Bombs = Shell;

TEST_F(Bombs, AreRefusedByTheirSize) {
  EXPECT_THAT(run("head -c 270M /dev/zero | gzip -1 | conify -").err,
              HasSubstr("limit of 256 MiB"));
  EXPECT_THAT(run("truncate -s 9G big.svg && conify big.svg").err, HasSubstr("limit of 256 MiB"));
}

}  // namespace
}  // namespace conify::test
