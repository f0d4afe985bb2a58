// Reading shapes, and writing path data.

#include "support/helpers.hpp"

namespace conify::test {
namespace {

Contours read_one(const std::string& content) {
  return Document::read(svg(content))->drawing()->outlines.back().contours;
}

std::string written(const Contours& contours, double tolerance) {
  return attributes(write({{{.contours = contours, .tolerance = tolerance}}})->output, "d").at(0);
}

TEST(PathData, TheGrammarIsReadAsItsPlainSpelling) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"M.5.5.1.2l+1-1e1", "M0.5 0.5 L0.1 0.2 L1.1 -9.8"},
      {"m1 1 2 2zm1 1h2v2", "M1 1 L3 3 Z M2 2 L4 2 L4 4"},
      {"M4 5a4 4 0 018 0", "M4 5 A4 4 0 0 1 12 5"},
      {"M0 0L1 0S2 2 3 0T5 0", "M0 0 L1 0 C1 0 2 2 3 0 Q3 0 5 0"},
      {"M0 0Q1 1 2 0t2 0 2 0", "M0 0 Q1 1 2 0 Q3 -1 4 0 Q5 1 6 0"},
      {"M1 1h2zl0 2", "M1 1 L3 1 Z M1 1 L1 3"},
      {"&#10;M&#x31;,1\r\n\tL2 ,2", "M1 1 L2 2"}};
  for (const auto& [data, plain] : cases)
    EXPECT_EQ(read_one("<path d='" + data + "'/>"), parse_path(plain)) << data;
}

TEST(PathData, IsConvertedUpToAnError) {
  for (const std::string tail :
       {"C1 2 L3 4", "L1e999 0", "Lnan 0", "X1 1", "Z 5 5", "A1 1 0 2 0 3 3"}) {
    const Conversion result = convert(svg("<path d=\"M0 0C0 9 9 9 9 0" + tail + "\"/>")).value();
    EXPECT_THAT(joined(result.warnings), HasSubstr("line 2: path: the path data has an error"));
    Contours converted = first_path(result.output);
    converted[0].closed = false;
    EXPECT_LE(error_share(converted, parse_path("M0 0C0 9 9 9 9 0"), 0.02), 1);
  }
}

TEST(Shapes, StartWhereSvgSaysAndRunClockwise) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"<rect x='1' y='2' width='10' height='8' ry='2'/>",
       "M3 2H9A2 2 0 0 1 11 4V8A2 2 0 0 1 9 10H3A2 2 0 0 1 1 8V4A2 2 0 0 1 3 2Z"},
      {"<rect width='10' height='4' rx='99'/>",
       "M5 0A5 2 0 0 1 10 2A5 2 0 0 1 5 4A5 2 0 0 1 0 2A5 2 0 0 1 5 0Z"},
      {"<ellipse cx='5' rx='3' ry='auto'/>",
       "M8 0A3 3 0 0 1 5 3A3 3 0 0 1 2 0A3 3 0 0 1 5 -3A3 3 0 0 1 8 0Z"},
      {"<polygon points='1,2 3 4,5 6'/>", "M1 2 3 4 5 6Z"}};
  for (const auto& [element, data] : cases) {
    Contours contours = read_one(element);
    for (Segment& segment : contours.at(0).segments) segment.continues = false;
    EXPECT_EQ(contours, parse_path(data)) << element;
  }
}

TEST(Shapes, LengthsHaveUnits) {
  const std::vector<std::pair<std::string, double>> cases{
      {"<circle r='1in'/>", 96},
      {"<circle r='72pt'/>", 96},
      {"<circle r='6pc'/>", 96},
      {"<circle r='2.54cm'/>", 96},
      {"<circle r=' 25.4MM '/>", 96},
      {"<circle r='101.6Q'/>", 96},
      {"<svg viewBox='0 0 70 10'><circle r='10%'/></svg>", 5},
      {"<svg width='40' height='10'><ellipse rx='50%' ry='1'/></svg>", 20},
      {"<g font-size='10'><circle r='2em' style='font-size:150%'/></g>", 30},
      {"<style>svg{font:bold 8px/2 serif}</style><g font-size='99'><circle r='2rem'/></g>", 16}};
  for (const auto& [content, radius] : cases)
    EXPECT_NEAR(read_one(content).at(0).start.x, radius, 1e-9) << content;
}

TEST(PathWriter, IsShort) {
  EXPECT_EQ(written(parse_path("M10 10Q20 0 30 10Q40 20 50 10L50.5 10L50.5 10.25L10 20Z"), 0.1),
            "M10 10q10-10 20 0t20 0h.5v.25L10 20Z");
  EXPECT_EQ(written(parse_path("M1.23456 -0.00001L100.98765 50.5"), 2), "M1.2 0 101 50.5");
}

TEST(PathWriter, AChainOfImpliedJointsDoesNotDrift) {
  Random random(7);
  std::vector<Quad> quads;
  Point from{1.0 / 3, 1.0 / 7}, control = random.point();
  for (int i = 0; i < 500; ++i) {
    const Point next = random.point();
    quads.push_back({from, control, midpoint(control, next)});
    from = quads.back().c;
    control = next;
  }
  const std::string data = written(chain(quads), 0.1);
  EXPECT_EQ(std::ranges::count_if(data, [](char c) { return c == 'Q' || c == 'q'; }), 1);
  const Contours back = parse_path(data);
  for (std::size_t i = 0; i < quads.size(); ++i)
    ASSERT_TRUE(near(std::get<Quad>(back[0].segments.at(i).curve).b, quads[i].b, 0.005));
}

TEST(PathWriter, ShortHandlesKeepTheirDirection) {
  const Quad quad{{0.123456, 0.654321}, {0.124456, 0.656321}, {50, 20}};
  const Quad back = std::get<Quad>(parse_path(written(single(quad), 1))[0].segments[0].curve);
  EXPECT_LT(degrees_apart(back.b - back.a, quad.b - quad.a), 0.25);
}

TEST(PathWriter, SpellsEachConicAsSvgCan) {
  const auto spelled = [](double lambda) {
    return parse_path(written(single(Conic{{0, 0}, {70, 10}, {90, 80}, lambda}), 0.01));
  };
  EXPECT_EQ(count_of<Arc>(spelled(0.4)), 1);
  EXPECT_EQ(count_of<Quad>(spelled(1)), 1);
  EXPECT_GT(count_of<Cubic>(spelled(3)), 0);
  for (const double lambda : {0.0, 1e-5, 1e-3, 0.4, 0.999, 1 - 1e-10, 1.0, 3.0})
    EXPECT_LE(error_share(spelled(lambda), single(Conic{{0, 0}, {70, 10}, {90, 80}, lambda}), 0.01),
              1)
        << lambda;
}

TEST(PathWriter, ACollapsedConicIsALine) {
  EXPECT_EQ(written(single(Conic{{1, 0}, {1, 0}, {1, 0}, 0.7}), 0.1), "M1 0H1");
  EXPECT_EQ(written(single(Conic{{0, 0}, {1, 1}, {4, 4}, 0.7}), 0.1), "M0 0l4 4");
}

TEST(PathWriter, ArcsNearAHalfOrFullTurnHoldTheTolerance) {
  for (const double sweep : {3.1, 3.14159, 3.141592653589793, 3.1417, 6.2, 6.28318}) {
    const double r = 41.23456789;
    const Arc arc{{r * std::cos(1), r * std::sin(1)},
                  {r * std::cos(1 + sweep), r * std::sin(1 + sweep)},
                  {r, r},
                  0,
                  sweep > 3.1416,
                  true};
    const Contours back = parse_path(written(single(arc), 0.05));
    EXPECT_LE(error_share(back, single(arc), 0.05), 1) << sweep;
    EXPECT_LE(back[0].segments.size(), 4);
  }
}

TEST(PathWriter, RelativeStepsDoNotAddUpInSinglePrecision) {
  // At 5000 a float has steps of 0.0005, and each step of 0.0007 would lose 0.0002.
  std::vector<Line> lines;
  lines.reserve(2000);
  for (int i = 0; i < 2000; ++i)
    lines.push_back({{5000 + 0.0007 * i, 0}, {5000 + 0.0007 * (i + 1), 0}});
  for (std::size_t i = 1; i < lines.size(); ++i) lines[i].a = lines[i - 1].b;
  const std::string data = written(chain(lines), 0.01);
  float x = 0;
  char command = 0;
  for (const char* at = data.c_str() + data.find_first_of("hH"); *at != 0;) {
    if (*at == 'h' || *at == 'H') command = *at++;
    char* end = nullptr;
    const float number = std::strtof(at, &end);
    x = command == 'H' ? number : (x == 0 ? 5000 : x) + number;
    at = end;
  }
  EXPECT_NEAR(x, 5001.4, 0.005);
}

}  // namespace
}  // namespace conify::test
