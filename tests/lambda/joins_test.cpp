// Lambda's guard for joins.
#include <fmt/format.h>

#include <numbers>

#include "support/forms.hpp"

namespace conify::test::joins {
namespace {

constexpr double tolerance = 0.005;

std::string joined_at(double factor, bool keeps_strokes = false) {
  return fmt::format("lambda(scale={},keep-strokes={})", factor, keeps_strokes);
}

// The shapes of the result, in the drawing's units.
std::vector<Contours> reshaped(const std::string& document, const std::string& passes) {
  const Conversion result = convert(document, with_passes(passes + ",to-quads", tolerance)).value();
  EXPECT_EQ(joined(result.warnings), "");
  const Drawing drawing = Document::read(result.output)->drawing().value();
  std::vector<Contours> shapes;
  for (const Outline& outline : drawing.outlines) {
    for (Contour& contour : shapes.emplace_back(outline.contours)) {
      contour.start = outline.placement * contour.start;
      for (Segment& segment : contour.segments)
        segment.curve = transformed(outline.placement, segment.curve);
    }
  }
  return shapes;
}

// The most that a curve of the part lies from the whole. Its lines do not count.
double straying(const Contours& part, const Contours& whole) {
  double most = 0;
  for (const Contour& contour : part)
    for (const Segment& segment : contour.segments)
      for (const double t : {0.0, 0.3, 0.7, 1.0})
        if (!std::holds_alternative<Line>(segment.curve))
          most = std::max(most, distance_to(whole, evaluate(segment.curve, t)));
  return most;
}

// An ellipse with the half axes u and v, after lambda.
Contours squircle(Point centre, Point u, Point v, double factor) {
  std::vector<Conic> quarters;
  for (const auto& [from, to] : {std::pair{u, v}, {v, -u}, {-u, -v}, {-v, u}})
    quarters.push_back(
        {centre + from, centre + from + to, centre + to, factor * std::numbers::sqrt2 / 2});
  return chain(quarters);
}

Contours squircle(double radius, double factor) {
  return squircle({50, 50}, {radius, 0}, {0, radius}, factor);
}

Point heading(double degrees) {
  const double angle = degrees * std::numbers::pi / 180;
  return {std::cos(angle), std::sin(angle)};
}

std::string at(Point p) { return fmt::format("{:.4f} {:.4f}", p.x, p.y); }
std::string at(double radius, double degrees) {
  return at(Point{50, 50} + radius * heading(degrees));
}

// An arc round the middle, without its move, as `count` cubics, or as one A for 0.
std::string arc(double radius, double from, double to, int count = 0) {
  if (count == 0)
    return fmt::format("A{0} {0} 0 {1:d} {2:d} {3}", radius, std::abs(to - from) > 180, to > from,
                       at(radius, to));
  const double step = (to - from) / count,
               handle = radius * 4 / 3 * std::tan(step * std::numbers::pi / 720);
  std::string data;
  for (int i = 0; i < count; ++i) {
    const double a = from + i * step, b = a + step;
    data += 'C' + at(Point{50, 50} + radius * heading(a) + handle * heading(a + 90)) + ' ' +
            at(Point{50, 50} + radius * heading(b) - handle * heading(b + 90)) + ' ' +
            at(radius, b);
  }
  return data;
}

std::string stroked(const std::string& data, const std::string& more = "") {
  return "<path fill='none' stroke='#000' " + more + " d='" + data + "'/>";
}

std::string figure(const std::string& name) { return slurp(fixtures + "joins/" + name + ".svg"); }

TEST(KeepJoins, ARingWithAGapIsASquircleWithAGapHoweverItIsSpelled) {
  Random random(23);
  for (int i = 0; i < 40; ++i) {
    const double from = random.between(0, 360),
                 to = from + (i % 2 == 0 ? 1 : -1) * random.between(80, 350);
    const double factor = random.spread(0.3, 6), turn = i % 3 == 0 ? random.between(0, 90) : 0;
    const std::string data = 'M' + at(40, from) + arc(40, from, to, i % 4 < 2 ? 0 : 4 + i % 5);
    const Contours ring =
        reshaped(svg(stroked(data, fmt::format("transform='rotate({} 50 50)'", turn))),
                 joined_at(factor))[0];
    EXPECT_LT(straying(ring, squircle(40, factor)), 0.03) << data << " at " << factor;
    EXPECT_LT(degrees_apart(ring[0].start - Point{50, 50}, heading(from + turn)), 0.1) << data;
    EXPECT_LT(degrees_apart(end_point(ring[0]) - Point{50, 50}, heading(to + turn)), 0.1) << data;
  }
}

TEST(KeepJoins, AnEllipseIsImpliedWithItsOwnAxes) {
  const Point u = 36 * heading(30), v = 18 * heading(120), centre{50, 50};
  const auto on = [&](double degrees) {
    return at(centre + heading(degrees).x * u + heading(degrees).y * v);
  };
  const Contours part =
      reshaped(svg(stroked('M' + on(40) + "A36 18 30 1 1 " + on(300))), joined_at(2))[0];
  EXPECT_LT(straying(part, squircle(centre, u, v, 2)), 0.03);
}

TEST(KeepJoins, PartsOfACircleStayOnItAndTheirLinesStayInPlace) {
  for (const double factor : {0.0, 0.5, 2.5, 20.0}) {
    for (const std::string name : {"pie", "cap", "progress-ring"}) {
      const std::vector<Contours> before = reshaped(figure(name), "lambda(scale=1)"),
                                  now = reshaped(figure(name), joined_at(factor));
      for (std::size_t i = 0; i < now.size(); ++i) {
        EXPECT_LT(straying(now[i], squircle(40, factor)), 0.03) << name << " at " << factor;
        for (const Line& old : lines_of(before[i])) {
          const auto is_along = [&](const Line& line) {
            return std::max(std::abs(cross(line.a - old.a, old.b - old.a)),
                            std::abs(cross(line.b - old.a, old.b - old.a))) <
                   2 * tolerance * distance(old.a, old.b);
          };
          EXPECT_THAT(lines_of(now[i]), testing::Contains(testing::Truly(is_along)))
              << name << " at " << factor;
        }
      }
    }
  }
}

TEST(KeepJoins, EndsSlideAlongTheirLines) {
  for (const double factor : {0.5, 2.5}) {
    const double lambda = factor * std::numbers::sqrt2 / 2,
                 reach = 30 * (1 + lambda / (1 + lambda)) / 2;
    const std::vector<Line> spokes = lines_of(reshaped(figure("spokes"), joined_at(factor))[1]);
    EXPECT_TRUE(near(spokes.at(0).a, {45 + reach, 45 + reach}, 0.02));
    EXPECT_TRUE(near(spokes.at(0).b, {92, 92}, tolerance));
    EXPECT_TRUE(near(spokes.at(1).a, {45, 45}, tolerance));
    EXPECT_TRUE(near(spokes.at(1).b, {45 - reach, 45 - reach}, 0.02));
  }
}

TEST(KeepJoins, AnArrowheadMovesWithTheEndOfItsArc) {
  const Point tip = Point{50, 50} + 30 * heading(310);
  const std::vector<Contours> arrow = reshaped(svg(stroked('M' + at(30, 40) + arc(30, 40, 310)) +
                                                   stroked('M' + at(tip - Point{9, 0}) + "h9v-9")),
                                               joined_at(3));
  EXPECT_LT(straying(arrow[0], squircle(30, 3)), 0.03);
  const Point now = end_point(arrow[0][0]);
  EXPECT_LT(hausdorff(arrow[1], parse_path('M' + at(now - Point{9, 0}) + "h9v-9"), 1e-3), 0.02);
}

TEST(KeepJoins, TheRoundCapsOfAnOutlinedRingStaySmooth) {
  const std::string data = 'M' + at(40, 20) + arc(40, 20, 305) + "A4 4 0 0 1 " + at(32, 305) +
                           arc(32, 305, 20) + "A4 4 0 0 1 " + at(40, 20) + 'z';
  for (const double factor : {0.6, 2.5}) {
    const Contours ring = reshaped(svg("<path d='" + data + "'/>"), joined_at(factor))[0];
    for (const Meeting& meeting : meetings(ring)) EXPECT_LT(meeting.turn, 3) << factor;
    const double lambda = factor * std::numbers::sqrt2 / 2,
                 shoulder = (1 + lambda / (1 + lambda)) / 2;
    for (const double radius : {40, 32})
      for (const Point corner : {Point{1, 1}, {-1, 1}, {-1, -1}})
        EXPECT_LT(distance_to(ring, Point{50, 50} + radius * shoulder * corner), 0.03) << factor;
  }
}

// The second shape has the first one's curve from t = 0.25 to 0.75.
TEST(KeepJoins, ASharedEdgeThatIsNoEllipseStaysShared) {
  const std::string document =
      svg("<path d='M10 90Q10 10 90 10V90z'/><path fill='red' d='M15 55Q25 25 55 15V55z'/>");
  for (const double factor : {0.5, 2.5}) {
    const std::vector<Contours> shapes = reshaped(document, joined_at(factor));
    const Contours wanted = single(Conic{{10, 90}, {10, 10}, {90, 10}, factor});
    EXPECT_LT(straying(shapes[0], wanted), 2 * tolerance);
    EXPECT_LT(straying(shapes[1], wanted), 2 * tolerance);
    EXPECT_GT(straying(reshaped(document, plain_lambda(factor))[1], wanted), 1);
  }
}

TEST(KeepJoins, EndsOnAnyCurveStayOnIt) {
  Random random(5);
  for (int i = 0; i < 60; ++i) {
    const std::string form = random_form(random, 5, i % 2 == 0);
    const std::vector<Segment> segments = parse_path(form)[0].segments;
    const auto on_form = [&] {
      return evaluate(
          segments[static_cast<std::size_t>(random.between(0, 1) * double(segments.size()))].curve,
          random.between(0.1, 0.9));
    };
    const Point a = on_form(), b = on_form(), c = on_form(), control = random.point(),
                free = random.point();
    const std::string content = stroked(form) + stroked('M' + at(a) + 'L' + at(b)) +
                                stroked('M' + at(c) + 'Q' + at(control) + ' ' + at(free));
    const double factor = random.spread(0.3, 5);
    const std::vector<Contours> shapes = reshaped(svg(content), joined_at(factor));
    for (const Point end : {shapes[1][0].start, end_point(shapes[1][0]), shapes[2][0].start})
      EXPECT_LT(distance_to(shapes[0], end), 0.5) << content << " at " << factor;
    EXPECT_LT(degrees_apart(end_point(shapes[1][0]) - shapes[1][0].start, b - a), 0.5) << content;
  }
}

TEST(KeepJoins, WhatFittedItsViewBoxStillDoes) {
  const std::string tilted =
      "<ellipse cx='50' cy='50' rx='55' ry='25' transform='rotate(45 50 50)'";
  for (const auto& [content, margin] :
       {std::pair{tilted + "/>", 0.0},
        {tilted + " stroke='red' stroke-width='8'/>", 4.0},
        {"<svg viewBox='0 0 100 100' x='25' y='25' width='50' height='50'>" + tilted + "/></svg>",
         25.0}}) {
    const Box box = bounds(Outline{.contours = reshaped(svg(content), joined_at(9))[0]});
    EXPECT_NEAR(box.min.x, margin + 0.3, 0.31) << content;
    EXPECT_NEAR(box.max.y, 100 - box.min.x, 0.02) << content;
  }
}

TEST(KeepJoins, WhatTouchesNothingIsAsWithoutIt) {
  const std::string apart =
      svg("<circle cx='30' cy='30' r='20'/><rect x='55' y='55' width='40' height='30' rx='8'/>" +
          stroked("M10 90C10 60 30 60 45 90"));
  for (const bool strokes : {false, true})
    EXPECT_EQ(reshaped(apart, joined_at(2.5, strokes)),
              reshaped(apart,
                       fmt::format("lambda(scale=2.5,keep-joins=false,keep-strokes={})", strokes)));
  // Symbols share their coordinates, but not their place.
  const std::string handle = stroked('M' + at(40, 45) + "l9 9");
  const std::string sprites =
      svg("<symbol id='a'><circle cx='50' cy='50' r='40'/></symbol><symbol id='b'>" + handle +
          "</symbol><defs>" + handle + "</defs>");
  EXPECT_EQ(reshaped(sprites, joined_at(2.5)), reshaped(sprites, plain_lambda(2.5)));
}

TEST(KeepJoins, AnArcStaysOnATrackThatIsLeftUnchanged) {
  const std::string track =
      "<circle cx='50' cy='50' r='40'><set attributeName='r' to='9' begin='9s'/></circle>";
  const auto result = convert(svg(track + stroked('M' + at(40, 10) + arc(40, 10, 200))),
                              with_passes(joined_at(3) + ",to-quads"));
  EXPECT_THAT(joined(result->warnings), HasSubstr("left unchanged"));
  EXPECT_LT(straying(first_path(result->output), squircle(40, 1)), 0.03);
}

// The outer circle of a "forbidden" sign, and the two holes beside its bar.
TEST(KeepJoins, WithKeptStrokesARingStaysEven) {
  const std::string sign = "<path fill-rule='evenodd' d='M5 50" + arc(45, 180, 0) +
                           arc(45, 0, -180) + "zM" + at(38, 52) + arc(38, 52, 218) + "zM" +
                           at(38, 232) + arc(38, 232, 398) + "z'/>";
  const Contours contours = reshaped(svg(sign), joined_at(3, true))[0];
  EXPECT_LT(straying({contours[0]}, squircle(45, 3)), 0.03);
  EXPECT_LT(straying({contours[1], contours[2]}, squircle(38, 3)), 0.03);
}

TEST(KeepJoins, ScribblesGiveWellFormedOutlines) {
  Random random(77);
  for (int i = 0; i < 150; ++i) {
    const std::string data = random_scribble(random, 6);
    const std::string content =
        "<path d='" + data + "'/>" + stroked(data + random_scribble(random, 3));
    const std::string passes = joined_at(i % 10 == 0 ? 0 : random.spread(0.01, 1e4), i % 2 == 0);
    EXPECT_EQ(failure(convert(svg(content), with_passes(passes + ",to-quads"))), "")
        << content << passes;
  }
}

TEST(KeepJoins, GlyphsKeepTheirBounds) {
  const Drawing letters =
      Document::read(slurp(dejavu), {.glyphs = "U+0021-007E"})->drawing().value();
  for (const Outline& letter : letters.outlines) {
    const Box old = bounds(letter),
              now = bounds(Pipeline::parse(joined_at(3))->run(letter)->outline);
    EXPECT_TRUE(near(unite(old, now).min, old.min, 0.1) && near(unite(old, now).max, old.max, 0.1))
        << letter.name;
  }
}

TEST(KeepJoins, OnlyAHeapOfCurvesGoesWithout) {
  std::string heap;
  for (int i = 0; i < 5000; ++i) heap += "<circle r='9'/>";
  const std::string lens =
      "<circle id='lens' cx='50' cy='50' r='30'/>" + stroked('M' + at(30, 45) + "l9 9");
  const Conversion result = convert(svg(lens + heap), with_passes(joined_at(2))).value();
  EXPECT_THAT(joined(result.warnings), HasSubstr("on top of each other here to keep joins"));
  EXPECT_THAT(joined(result.warnings), Not(HasSubstr("lens")));
  const std::vector<std::string> paths = attributes(result.output, "d");
  EXPECT_LT(distance_to(squircle(30, 2), parse_path(paths.at(1))[0].start), 0.03);
  EXPECT_LT(straying(parse_path(paths.back()), squircle({0, 0}, {9, 0}, {0, 9}, 2)), 0.03);
}

TEST(KeepJoins, MastersWarnOnlyIfItWouldHaveMattered) {
  const auto said_of = [](const std::string& data) {
    const Outline master{.contours = parse_path(data), .tolerance = 0.1};
    return joined(Pipeline::parse(joined_at(2))->run_masters({master, master}).value().warnings);
  };
  EXPECT_EQ(said_of("M0 0Q9 0 9 9"), "");
  EXPECT_THAT(said_of("M0 0Q8 0 8 8M6 2L9 -1"), HasSubstr("what touches may part"));
}

using KeepJoinsProgram = Shell;

TEST_F(KeepJoinsProgram, TheOptionReachesEveryOutput) {
  const std::string command = "conify -q " + fixtures + "joins/pie.svg ";
  for (const std::string format : {"svg", "ir", "json"}) {
    const std::string kept = run(command + "--lambda 2 --to " + format).out;
    EXPECT_EQ(
        kept,
        run(command + "--passes 'arcs-to-conics,lambda(scale=2),to-quads' --to " + format).out);
    EXPECT_NE(kept, run(command + "--lambda 2 --no-keep-joins --to " + format).out);
  }
  EXPECT_THAT(run(command + "--keep-joins").err, HasSubstr("--keep-joins has no effect"));
}

}  // namespace
}  // namespace conify::test::joins
