// --curves shortest
#include <conify/conify.h>
#include <fmt/format.h>

#include <regex>

#include "support/forms.hpp"

namespace conify::test {
namespace {

Conversion shortened(const std::string& content, double tolerance, const std::string& passes = "") {
  Options options = with_passes(passes, tolerance);
  options.write.shortest = true;
  return convert(svg(content), options).value();
}

std::string shortest_data(const std::string& data, double tolerance,
                          const std::string& paint = "") {
  return attributes(shortened("<path " + paint + " d='" + data + "'/>", tolerance).output, "d")
      .at(0);
}

// Blanks make it long enough to be rewritten whatever it becomes.
std::string rewritten(const std::string& data, double tolerance, const std::string& paint = "") {
  return shortest_data(data + std::string(4 * data.size(), ' '), tolerance, paint);
}

std::string points_on(int count, const std::function<Point(double)>& curve) {
  std::string points;
  for (int i = 0; i < count; ++i)
    points += fmt::format("{:.4f},{:.4f} ", curve(1.0 * i / count).x, curve(1.0 * i / count).y);
  return points;
}

const std::string mitred = "stroke='red' stroke-width='4'";
const std::string rounded = mitred + " stroke-linecap='round' stroke-linejoin='round'";

TEST(Shortest, ThePrintedPathIsWithinItsProvenError) {
  Random random(12);
  for (int i = 0; i < 240; ++i) {
    const std::string data =
        i % 2 == 0 ? random_scribble(random, 10) : random_form(random, 10, random.coin());
    const double tolerance = random.spread(0.003, 1);
    const std::string paint = std::array{std::string(), mitred, rounded}[i % 3];
    const Conversion result =
        shortened("<path " + paint + " d='" + data + std::string(999, ' ') + "'/>", tolerance);
    EXPECT_LE(result.summary.largest_error, 1);
    EXPECT_LE(error_share(parse_path(data), first_path(result.output), tolerance),
              result.summary.largest_error + 0.011)
        << data << " at " << tolerance << ' ' << paint;
  }
}

TEST(Shortest, ItHoldsAtAnyScaleAndPlace) {
  Random random(3);
  for (const double scale : {1e-9, 1e-4, 1.0, 1e3, 1e7}) {
    for (const double far : {0.0, 3e3}) {
      const std::string map =
          fmt::format("transform(matrix={0} 0 {1} 0 {0} 0 0 0 1)", scale, far * scale);
      const std::string data = random_form(random, 8, true);
      const Contours exact = after(map, parse_path(data), 0.05 * scale);
      const Drawing drawing{{{.contours = exact, .tolerance = 0.05 * scale}}};
      const Contours printed = first_path(write(drawing, {.shortest = true})->output);
      EXPECT_LE(error_share(exact, printed, 0.05 * scale), 1.01) << scale << ' ' << far;
    }
  }
}

TEST(Shortest, CornersStaySharpAndSmoothJointsSmooth) {
  Random random(5);
  int corners = 0, smooth = 0;
  for (int i = 0; i < 60; ++i) {
    const std::string data = random_form(random, 12, i % 2 == 0);
    const double tolerance = random.spread(0.01, 0.1);
    const Contours before = parse_path(data), now = parse_path(rewritten(data, tolerance));
    for (const Meeting& corner : meetings(before)) {
      if (corner.turn < 20 || corner.shorter < 1) continue;
      const Meeting kept = meeting_near(now, corner.at);
      EXPECT_TRUE(near(kept.at, corner.at, tolerance)) << data;
      EXPECT_GT(kept.turn, corner.turn / 3) << data;
      ++corners;
    }
    for (const Meeting& joint : meetings(now)) {
      const Meeting old = meeting_near(before, joint.at);
      if (old.turn > 1 && distance(old.at, joint.at) < 10 * tolerance) continue;
      EXPECT_LE(joint.turn, 2.01) << data << " at " << tolerance;
      ++smooth;
    }
  }
  EXPECT_GT(corners, 100);
  EXPECT_GT(smooth, 100);
}

TEST(Shortest, ALoopClosesSmoothly) {
  for (const double tolerance : {0.003, 0.02, 0.1, 0.4}) {
    const std::string egg =
        "M50.123 10.456C70.123 10.456 85.321 40.654 85.321 60.654S70.123 90.987 50.123 90.987 "
        "15.432 80.654 15.432 60.654 30.123 10.456 50.123 10.456Z";
    for (const Meeting& joint : meetings(parse_path(rewritten(egg, tolerance))))
      EXPECT_LE(joint.turn, 2.01) << tolerance;
  }
}

TEST(Shortest, StraightEdgesStayStraightAndLevelOnesLevel) {
  Random random(6);
  int level = 0;
  for (int i = 0; i < 80; ++i) {
    const std::string data = random_form(random, 12, true);
    const std::vector<Line> now = lines_of(parse_path(rewritten(data, 0.1)));
    for (const Line& edge : lines_of(parse_path(data))) {
      if (distance(edge.a, edge.b) < 3) continue;
      const Point middle = midpoint(edge.a, edge.b);
      const auto line = std::find_if(now.begin(), now.end(), [&](const Line& l) {
        return dot(l.a - middle, l.b - middle) < 0 &&
               degrees_apart(l.b - l.a, edge.b - edge.a) < 5 &&
               std::abs(cross(l.b - l.a, middle - l.a)) < 0.1 * distance(l.a, l.b);
      });
      ASSERT_NE(line, now.end()) << data;
      EXPECT_TRUE(edge.a.x != edge.b.x || std::abs(line->a.x - line->b.x) < 1e-9) << data;
      EXPECT_TRUE(edge.a.y != edge.b.y || std::abs(line->a.y - line->b.y) < 1e-9) << data;
      level += edge.a.y == edge.b.y ? 1 : 0;
    }
  }
  EXPECT_GT(level, 20);
}

TEST(Shortest, KnownFormsGetTheirShortestKinds) {
  EXPECT_EQ(shortest_data("M 10,10 L 50,10 L 90,10 L 90,40 L 10,40 Z", 0.01).size(),
            std::string("m10 10h80v30H10Z").size());
  // Four cubics stray from their circle by 0.027% of the radius.
  const Contours circle = parse_path(shortest_data(
      "M90 50C90 72.091 72.091 90 50 90C27.909 90 10 72.091 10 50C10 27.909 27.909 10 50 10"
      "C72.091 10 90 27.909 90 50Z",
      0.1));
  EXPECT_EQ(count_of<Arc>(circle), 2);
  EXPECT_EQ(circle.at(0).segments.size(), 2U);
  // The two halves of one cubic.
  const std::string halves = shortest_data("M0 0C0 20 10 30 20 30C30 30 40 20 40 0", 0.01);
  EXPECT_EQ(parse_path(halves).at(0).segments.size(), 1U) << halves;
}

TEST(Shortest, ArcFlagsKeepTheirSpaces) {
  const std::string data = rewritten("M10 10a.5.5 0 0 1 .5.5V20a3.3 3.3 0 1 0 4 2", 0.001, mitred);
  EXPECT_THAT(data, testing::ContainsRegex(" 0 0 1 \\.5.* 0 1 0 4"));
}

TEST(Shortest, NothingGetsLongerAndRoundShapesStay) {
  const std::string tight =
      "<path d='M0 0h9v9z'/><circle cx='50.12345' cy='50' r='9'/><ellipse rx='3' ry='2'/>"
      "<rect width='9' height='9' rx='1.000000'/><line x2='5.000000'/><polygon points='0 0 9 1 1 "
      "9'/>";
  for (const std::string passes :
       {"", "arcs-to-conics,to-quads", "lambda(scale=1)", "recover-conics"}) {
    const Conversion result = shortened(tight, 0.1, passes);
    EXPECT_EQ(result.output, svg(tight)) << passes;
    EXPECT_THAT(result.warnings, IsEmpty());
  }
  Random random(7);
  for (int i = 0; i < 60; ++i) {
    const std::string once = rewritten(random_scribble(random, 6), 0.1);
    EXPECT_LE(shortest_data(once, 0.001).size(), once.size());
  }
}

TEST(Shortest, ItFollowsLambda) {
  const std::string circle = "<circle cx='50' cy='50' r='40'/>";
  const Conversion result = shortened(circle, 0.02, "lambda(scale=2)");
  std::vector<Conic> quarters;
  Point from{40, 0};
  for (int i = 0; i < 4; ++i) {
    const Point to{-from.y, from.x}, centre{50, 50};
    quarters.push_back({centre + from, centre + from + to, centre + to, std::sqrt(2.0)});
    from = to;
  }
  EXPECT_LE(error_share(chain(quarters), first_path(result.output), 0.02), 1.01);
  EXPECT_LT(result.output.size(),
            convert(svg(circle), with_passes("lambda(scale=2),to-quads", 0.02))->output.size());
}

TEST(Shortest, AProgramsOwnChangeIsWrittenThoughItIsLonger) {
  const Document document = Document::read(svg("<path d='M0 0h9v9z'/>")).value();
  Drawing drawing = document.drawing().value();
  drawing.outlines[0].contours = parse_path("M1.5 1.5h20v20h-20z");
  EXPECT_LE(error_share(first_path(document.write(drawing, {.shortest = true})->output),
                        drawing.outlines[0].contours, 0.02),
            1.01);
}

TEST(Shortest, PolylinesBecomeCurves) {
  const auto circle = [](double t) {
    return Point{50 + 40 * std::cos(6.283185307 * t), 50 + 40 * std::sin(6.283185307 * t)};
  };
  const auto wave = [](double t) { return Point{100 * t, 50 + 20 * std::sin(12 * t)}; };
  const std::string ring = points_on(300, circle), plot = points_on(9000, wave);
  const auto data = attributes(
      shortened("<polygon points='" + ring + "'/><polyline stroke='red' points='" + plot + "'/>",
                0.05)
          .output,
      "d");
  EXPECT_LE(parse_path(data.at(0)).at(0).segments.size(), 3U);
  EXPECT_LE(error_share(parse_path('M' + ring + 'Z'), parse_path(data.at(0)), 0.05), 1.01);
  EXPECT_LE(data.at(1).size(), 250U);
  EXPECT_LE(error_share(parse_path('M' + plot), parse_path(data.at(1)), 0.05), 1.01);
}

TEST(Shortest, ALongLoopIsFittedInPartsThatMeetSmoothly) {
  std::vector<Quad> waves;
  const auto control = [](int i) {
    const double angle = 6.283185307179586 * (i % 1500) / 1500,
                 radius = 4000 + 9 * std::sin(0.7 * (i % 1500));
    return Point{radius * std::cos(angle), radius * std::sin(angle)};
  };
  waves.reserve(1500);
  for (int i = 0; i < 1500; ++i)
    waves.push_back({midpoint(control(i), control(i + 1)), control(i + 1),
                     midpoint(control(i + 1), control(i + 2))});
  Contours loop = chain(waves);
  loop[0].closed = true;
  const Contours printed =
      first_path(write({{{.contours = loop, .tolerance = 0.5}}}, {.shortest = true})->output);
  EXPECT_LE(error_share(loop, printed, 0.5), 1.01);
  EXPECT_LT(printed.at(0).segments.size(), 750U);
  for (const Meeting& joint : meetings(printed)) EXPECT_LE(joint.turn, 2.01);
}

TEST(Shortest, AResultStaysAsItIs) {
  Random random(9);
  for (int i = 0; i < 120; ++i) {
    const double tolerance = random.spread(0.003, 5);
    const std::string data =
        i % 2 == 0 ? random_form(random, 10, true) : random_scribble(random, 6);
    const std::string once = shortest_data(data, tolerance);
    EXPECT_EQ(shortest_data(once, tolerance), once) << data << " at " << tolerance;
  }
}

TEST(Shortest, AResultGetsShorterAtALargerTolerance) {
  Random random(19);
  for (int i = 0; i < 20; ++i) {
    const std::string once = shortest_data(random_form(random, 10, true), 0.02),
                      again = shortest_data(once, 0.5);
    EXPECT_LT(again.size(), once.size()) << once;
    EXPECT_LE(error_share(parse_path(again), parse_path(once), 0.5), 1.01);
    EXPECT_EQ(shortest_data(again, 0.5), again);
  }
}

TEST(Shortest, OtherDataThatIsSpelledLikeAResultGetsShorter) {
  for (const std::string data :
       {"m10,10L20.000000 10.000000 40.000000 10.000000 40.000000 40.000000 10.000000 40.000000Z",
        "m10,10L20 10L30 10L40 10L40 40L10 40Z"})
    EXPECT_EQ(shortest_data(data, 0.02).size(), std::string("m10,10h30v30H10Z").size()) << data;
}

TEST(Shortest, MitresKeepTheirTipsAndTheirSideOfTheLimit) {
  Random random(10);
  for (int i = 0; i < 200; ++i) {
    // A mitre is cut off past a turn of 2 acos(1/4), which is 151.04 degrees.
    const double turn = random.between(148, 154), angle = turn * std::acos(-1.0) / 180;
    const Point tip = random.point(),
                end = tip + 6 * Point{std::cos(angle + 1), std::sin(angle + 1)};
    const Point start = tip - 6 * Point{std::cos(1.0), std::sin(1.0)};
    const std::string data =
        fmt::format("M{} {}L{} {} {} {}", start.x, start.y, tip.x, tip.y, end.x, end.y);
    const double now = meetings(parse_path(rewritten(data, 0.1, mitred))).at(0).turn;
    const auto ratio = [](double degrees) { return 1 / std::cos(degrees * std::acos(-1.0) / 360); };
    EXPECT_EQ(ratio(now) > 4, ratio(turn) > 4) << data;
    EXPECT_TRUE(ratio(turn) > 4 || 2 * std::abs(ratio(now) - ratio(turn)) < 0.11) << data;
  }
}

TEST(Shortest, WhatShowsNodesKeepsThemAndTheStart) {
  const std::string data =
      "M10.123 10.123L30.123 10.123L50.123 10.123C60.123 10.123 70.123 20.123 70.123 30.123"
      "C70.123 40.123 60.123 50.123 50.123 50.123L10.123 90.456L10.123 10.123Z";
  const std::string path = "<path id='p' stroke='red' d='" + data + "' ";
  for (const std::string& content :
       {marker + path + "marker-mid='url(#m)'/>", marker + path + "marker-start='url(#m)'/>",
        path + "stroke-dasharray='3 1'/>", path + "/><text><textPath href='#p'>a</textPath></text>",
        path + "/><g><animateMotion dur='1s'><mpath href='#p'/></animateMotion></g>",
        path + "/><g style='offset-path:url(#p)'/>",
        "<defs>" + path + "/></defs><use href='#p' style='stroke-dasharray:2'/>"}) {
    const Conversion result = shortened(content, 0.3);
    const Contour old = parse_path(data).at(0), now = first_path(result.output).at(0);
    EXPECT_LT(result.output.size(), svg(content).size()) << content;
    ASSERT_EQ(now.segments.size(), old.segments.size()) << content;
    for (std::size_t i = 0; i < old.segments.size(); ++i)
      EXPECT_TRUE(
          near(evaluate(now.segments[i].curve, 0), evaluate(old.segments[i].curve, 0), 0.3));
  }
  EXPECT_LT(first_path(shortened(path + "/>", 0.3).output).at(0).segments.size(), 5U);
}

TEST(Shortest, AMarkerKeepsItsDirection) {
  Random random(11);
  for (int i = 0; i < 40; ++i) {
    const std::string data = random_form(random, 5, false);
    const Contours now =
        first_path(shortened(marker + "<path marker-end='url(#m)' d='" + data + "'/>", 0.3).output);
    const auto heading = [](const Contours& contours) {
      const Curve& last = contours.at(0).segments.back().curve;
      return evaluate(last, 1) - evaluate(last, 1 - 1e-6);
    };
    EXPECT_LE(degrees_apart(heading(now), heading(parse_path(data))), 0.21) << data;
  }
}

TEST(Shortest, StrokesKeepTheirEndsDotsAndClosing) {
  const Contours now =
      parse_path(rewritten("M5 5h.01M9 9zM20 20h0M30 30h9v9L30 30M50 50h9v9z", 0.5, rounded));
  ASSERT_EQ(now.size(), 5U);
  EXPECT_GT(distance(evaluate(now[0].segments.at(0).curve, 1), now[0].start), 0);
  EXPECT_TRUE(now[1].closed);
  EXPECT_EQ(now[2].segments.size(), 1U);
  EXPECT_FALSE(now[3].closed);
  EXPECT_TRUE(near(evaluate(now[3].segments.back().curve, 1), now[3].start));
  EXPECT_TRUE(now[4].closed);
}

double signed_area(const Contour& contour) {
  double area = 0;
  for (const Segment& segment : contour.segments)
    for (int i = 0; i < 2000; ++i)
      area += cross(evaluate(segment.curve, i / 2000.0) - contour.start,
                    evaluate(segment.curve, (i + 1) / 2000.0) - contour.start) /
              2;
  return area;
}

TEST(Shortest, ThinShapesKeepTheirAreaAndDirection) {
  const Contours sliver = parse_path(rewritten("M10 10.01h80v.03h-80z", 0.5));
  EXPECT_NEAR(signed_area(sliver.at(0)), 2.4, 1.2);
  const Contours ring =
      parse_path(rewritten("M10.01 10.01h80v80h-80zM10.04 10.04v79.94h79.94v-79.94z", 0.5));
  EXPECT_NEAR(signed_area(ring.at(0)) + signed_area(ring.at(1)), 9.6, 4.8);
}

TEST(Shortest, AShapeThatCannotBeRenamedIsLeftWithAWarning) {
  const std::string content =
      "<style>polygon{fill:red}</style><polygon points='1.00001,1 9.00001,1 9,9.00001'/>";
  const Conversion result = shortened(content, 0.1);
  EXPECT_EQ(result.output, svg(content));
  EXPECT_THAT(joined(result.warnings), HasSubstr("left unchanged: the CSS selector"));
}

TEST(Shortest, GlyphsAreWithinTheToleranceInFewerBytes) {
  Options options = with_passes("", 2);
  options.read.text = "Og8&";
  const std::string exact =
      convert(slurp(inter), {.read = {.tolerance = Tolerance{1e-3}, .text = "Og8&"},
                             .pipeline = options.pipeline})
          ->output;
  const std::string plain = convert(slurp(inter), options)->output;
  options.write.shortest = true;
  const std::string tight = convert(slurp(inter), options)->output;
  for (int i = 0; i < 4; ++i)
    EXPECT_LE(error_share(parse_path(attributes(exact, "d").at(i)),
                          parse_path(attributes(tight, "d").at(i)), 2),
              1.01);
  EXPECT_LT(tight.size(), plain.size());
}

using ShortestProgram = Shell;

TEST_F(ShortestProgram, TheCommandAndTheCApiAgreeAndCountBytes) {
  const std::string input =
      svg("<path d='M 10.000,10.000 C 20.000,0.000 40.000,0.000 50.000,10.000 Z'/>");
  put("a.svg", input);
  const Ran ran = run("conify a.svg --curves shortest --preview a.html");
  EXPECT_LT(ran.out.size(), input.size() - 25);
  EXPECT_THAT(ran.err, HasSubstr(fmt::format("{} bytes in, {} out", input.size(), ran.out.size())));
  EXPECT_THAT(run("conify a.svg --curves shortest --to ir").err,
              HasSubstr("--curves shortest has no effect"));

  conify_options* options = nullptr;
  conify_output* output = nullptr;
  ASSERT_EQ(conify_options_new(&options), CONIFY_OK);
  ASSERT_EQ(conify_options_set(options, "curves", "shortest"), CONIFY_OK);
  ASSERT_EQ(conify_convert(input.data(), input.size(), nullptr, options, nullptr, nullptr, &output),
            CONIFY_OK);
  EXPECT_EQ(conify_output_data(output), ran.out);
  conify_output_free(output);
  conify_options_free(options);
}

// three.js and canvg would mirror the control point of the other kind of curve.
TEST(Shortest, NoSmoothCommandFollowsTheOtherKindOfCurve) {
  const std::regex mixed("[QqTt][^A-Za-z]*[Ss]|[CcSs][^A-Za-z]*[Tt]");
  std::vector<std::string> inputs =
      attributes(slurp(fixtures + "faults/smooth-after-quad.svg"), "d");
  Random random(20);
  for (int i = 0; i < 100; ++i) inputs.push_back(random_scribble(random, 10));
  for (const std::string& data : inputs)
    EXPECT_FALSE(std::regex_search(rewritten(data, 0.02), mixed)) << data;
}

TEST(Shortest, PathsThatAScriptMorphsKeepTheirCommands) {
  const std::string morph = slurp(fixtures + "faults/script-morph.svg");
  for (const bool shortest : {true, false}) {
    const Conversion result = convert(morph, {.write = {.shortest = shortest}}).value();
    EXPECT_EQ(result.output, morph);
    EXPECT_THAT(joined(result.warnings), HasSubstr("path 'to': left unchanged: a script"));
  }
  const std::string restyled =
      "<path id='a' d='M 0 0 L 10.0001 0'/><script>a.classList.add('on')</script>";
  EXPECT_THAT(shortened(restyled, 0.01).output, HasSubstr("d='m0,0h10'"));
}

TEST(Shortest, ALevelLineWithNoiseBecomesALine) {
  Random random(21);
  for (const int count : {1000, 50'000}) {
    const std::string data = 'M' + points_on(count, [&](double t) {
                               return Point{100 * t, 50 + random.between(-0.002, 0.002)};
                             });
    for (const std::string& paint : {std::string(), mitred, rounded}) {
      const std::string result = shortest_data(data, 0.02, paint);
      // Butt caps show the direction of the first and the last line, so those stay.
      EXPECT_LE(parse_path(result).at(0).segments.size(), paint == mitred ? 5U : 1U)
          << count << paint << result.substr(0, 300);
    }
  }
}

}  // namespace
}  // namespace conify::test
