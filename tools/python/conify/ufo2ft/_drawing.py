"""Between the glyphs of a UFO and segments."""
from dataclasses import replace
from typing import Any, NamedTuple, Optional, Sequence

from fontTools.misc.transform import Transform
from fontTools.pens.pointPen import PointToSegmentPen

from .._recording import Recorder
from .._segments import Segment
from ..pens import contours_of, implied_joints, reversed_contours

POINT_TYPES = {"move": "move", "line": "line", "quad": "qcurve", "cubic": "curve"}
PenPoint = tuple[tuple[float, float], Optional[str]]


class Result(NamedTuple):
    contours: list[list[PenPoint]]
    advance: float
    keeps_components: bool


def own_segments(glyph: Any) -> list[Segment]:
    """A closing line is spelled out, so that masters match where it has no length in some."""
    recorder = Recorder()
    glyph.drawPoints(PointToSegmentPen(recorder, outputImpliedClosingLine=True))
    return recorder.segments


def placed(segments: Sequence[Segment], transformation: Sequence[float]) -> list[Segment]:
    matrix = Transform(*transformation)
    return [replace(each, points=matrix.transformPoints(each.points)) for each in segments]


def turned_round(segments: Sequence[Segment]) -> list[Segment]:
    """With as many segments, whatever their lengths."""
    result = []
    for contour in contours_of(segments):
        back = reversed_contours([contour])[0]
        if len(back) < len(contour):
            back.insert(-1, Segment("line", back[0].points))
        result += back
    return result


def as_cubics(segments: Sequence[Segment]) -> list[Segment]:
    result = list(segments)
    for i, segment in enumerate(segments):
        if segment.kind == "quad":
            (control_x, control_y), end = segment.points
            handles = [((x + 2 * control_x) / 3, (y + 2 * control_y) / 3)
                       for x, y in (segments[i - 1].points[-1], end)]
            result[i] = Segment("cubic", [*handles, end])
    return result


def contour_points(masters: Sequence[list[Segment]]) -> list[list[PenPoint]]:
    """One contour in each master. They keep their first points, and get as many."""
    is_closed = masters[0][-1].kind == "close"
    contours = [each[:-1] if is_closed else each for each in masters]
    if is_closed and (len(contours[0]) == 1
                      or any(each[-1].points[-1] != each[0].points[0] for each in contours)):
        contours = [[*each, Segment("line", each[0].points)] for each in contours]
    implied, results = implied_joints(contours), []
    for contour in contours:
        points: list[PenPoint] = []
        for segment, is_implied in zip(contour, implied):
            points += [(point, None) for point in segment.points[:-1]]
            points += [] if is_implied else [(segment.points[-1], POINT_TYPES[segment.kind])]
        results.append([points[-1], *points[1:-1]] if is_closed else points)
    return results


def points_of(masters: Sequence[Sequence[Segment]]) -> list[list[list[PenPoint]]]:
    by_contour = [contour_points(each) for each in zip(*map(contours_of, masters))]
    return [[contour[place] for contour in by_contour] for place in range(len(masters))]


def draw_result(result: Result, glyph: Any) -> None:
    glyph.clearContours()
    if not result.keeps_components:
        glyph.clearComponents()
    glyph.width = result.advance
    pen = glyph.getPointPen()
    for contour in result.contours:
        pen.beginPath()
        for point, kind in contour:
            pen.addPoint(point, kind)
        pen.endPath()
