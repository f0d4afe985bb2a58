// The curve IR: a drawing holds outlines, an outline contours, a contour segments.
// Coordinates are SVG's, with y down; a glyph is in font units with y negated.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "conify/curves.hpp"

namespace CONIFY_NAMESPACE {

struct Segment {
  Curve curve;
  // The segment goes on with the ellipse of the one before it, from a cut that is no node of the
  // input. Fitting need not keep that joint.
  bool continues = false;
  // The joint at its start is smooth, and lies right beside another. A fit should run through it.
  bool yields = false;
  // A caller may number the segments that it gives to a pipeline, from 1. Each segment of the
  // result then has the number of the one that it came from.
  std::uint32_t origin = 0;
  // The origin of what came from the line that closes a contour, unless that has a number.
  static constexpr std::uint32_t closing_line = 0xFFFFFFFF;
  // The last two are no part of the form.
  bool operator==(const Segment& other) const {
    return curve == other.curve && continues == other.continues;
  }
};

// Each segment starts where the one before it ends, and the first at `start`. A closed contour
// returns to `start` by a line that is not among its segments.
struct Contour {
  Point start{};
  std::vector<Segment> segments{};
  bool closed = false;
  std::uint32_t closing_origin = 0;  // of that line
  bool operator==(const Contour& other) const {
    return start == other.start && segments == other.segments && closed == other.closed;
  }
};

struct Glyph {
  unsigned id = 0;
  double advance = 0;
  double italic_angle = 0;  // degrees, as in OpenType: negative leans to the right
  bool operator==(const Glyph&) const = default;
};

enum class FillRule { nonzero, evenodd };
enum class LineCap { butt, round, square };
enum class LineJoin { miter, round, bevel };

// In these two, a part that is empty is not known: it depends on the viewer, it differs between the
// places where the outline is drawn, or nobody has said. Lengths are in the outline's own units.
struct Stroke {
  std::optional<double> width{};
  std::optional<LineCap> cap{};
  std::optional<LineJoin> join{};
  std::optional<double> miter_limit{};
  std::optional<std::vector<double>> dashes{};  // dash and gap in turn; none for a solid line
  std::optional<double> dash_offset{};
  bool operator==(const Stroke&) const = default;
};

struct Paint {
  std::optional<bool> filled{};
  std::optional<FillRule> fill_rule{};
  std::optional<bool> stroked{};
  Stroke stroke{};
  bool operator==(const Paint&) const = default;
};

// What an outline stands for. To outline strokes, a document lists a shape once for each part.
enum class PaintPart {
  all,     // both its fill and its stroke
  fill,    // the stroke is dropped
  stroke,  // the fill is
  none     // its stroke has to stay one, and the document has said why
};

// The most that a viewer may show of an outline besides its area, also where its paint is not
// known. A fit that chooses its own nodes keeps it.
struct Shown {
  double stroke_width = 0;  // in its own units; 0 without a stroke, infinity if it is not known
  bool tangents = false;    // at its corners and ends, through caps, mitres or markers
  bool nodes = false;       // through markers, dashes, or what moves along it
  bool markers = false;     // markers, or what moves along it, take their direction from it
  bool start = false;       // where a closed contour begins, as when a script draws it bit by bit
  // An empty part of its paint may have any value. Otherwise nobody has said, and it has SVG's
  // initial one.
  bool paint_varies = false;
  PaintPart part = PaintPart::all;
};

// One SVG shape or one glyph.
struct Outline {
  std::string name{};  // a glyph's name; an element's id, or else its tag
  std::vector<Contour> contours{};
  double tolerance = 0;   // how far fitting and printing may move it, in its own units
  double error = 0;       // how much of that is spent
  bool reshaped = false;  // a pass changed its form on purpose
  Affine placement{};     // from its own units to the drawing's
  std::optional<Glyph> glyph{};
  Shown shown{};
  // Of a composite glyph: how many of the contours each component draws. It counts only while they
  // add up.
  std::vector<std::size_t> components{};
  Paint paint{};
  std::string id{};         // of its SVG element, if that has one
  char32_t code_point = 0;  // of a glyph that stands for a character
  double em = 0;            // of a glyph's font, in its own units
};

struct Drawing {
  std::vector<Outline> outlines{};
  Box view{};              // the viewBox, or empty
  double em = 0;           // units per em if the outlines are glyphs, else 0
  double millimetres = 0;  // the length of a unit, if the file gives it a physical one; else 0
};

CONIFY_API Point end_point(const Contour& contour);

// The signed area, as if it were closed: positive where it turns from +x toward +y.
CONIFY_API double area(const Contour& contour);

// The smallest box that holds the outline, in its own units.
CONIFY_API Box bounds(const Outline& outline);

}  // namespace CONIFY_NAMESPACE
