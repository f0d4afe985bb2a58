"""conify among fontTools' pens."""
import ctypes
import math
import warnings
from collections import defaultdict
from typing import Any, Iterable, Mapping, NamedTuple, Optional, Sequence, Union

from ._capi import Call, ConifyError, ConifyWarning, library
from ._glyphs import c_glyph, run_masters, segments_of
from ._options import pipeline_of
from ._recording import CLOSE, CUBIC, LINE, MOVE, QUAD, Recorder
from ._segments import PEN_METHODS, Point, Segment, draw_segments

Tolerances = Union[float, Iterable[float]]
# With the option that asks for it, and its spelling in a list of passes.
WHOLE_GLYPH_WORK = (("remove overlaps", "remove_overlaps", "remove-overlaps"),
                    ("offset it", "", "offset("))


def require_beziers(segments: list[Segment]) -> list[Segment]:
    if any(segment.kind not in PEN_METHODS for segment in segments):
        raise ConifyError("a pen takes no conics; end the passes with to-quads or to-cubics",
                          "invalid_argument")
    return segments


def is_implied(before: Segment, after: Segment) -> bool:
    """Whether qCurveTo can leave out the point between the two."""
    return before.kind == after.kind == QUAD and all(
        math.isclose(a + b, 2 * joint, abs_tol=1e-9)
        for a, joint, b in zip(*before.points, after.points[0]))


def implied_joints(masters: Sequence[Sequence[Segment]]) -> list[bool]:
    """For each segment, whether its end can be left out in all masters."""
    return [all(is_implied(each[i], each[i + 1]) for each in masters)
            for i in range(len(masters[0]) - 1)] + [False]


def contours_of(segments: Sequence[Segment]) -> list[list[Segment]]:
    starts = [i for i, segment in enumerate(segments) if segment.kind == MOVE]
    return [list(segments[a:b]) for a, b in zip(starts, [*starts[1:], len(segments)])]


def with_closing_lines(masters: Sequence[Sequence[Segment]]) -> list[list[Segment]]:
    """A glyph draws its closing line only where that has no length, which may be in one master."""
    split = [contours_of(each) for each in masters]
    for contours in zip(*split):
        most = max(map(len, contours))
        for contour in contours:
            if len(contour) == most - 1 and contour[-1].kind == CLOSE:
                contour.insert(-1, Segment(LINE, contour[0].points))
    return [[segment for contour in each for segment in contour] for each in split]


def reversed_contours(masters: Sequence[Sequence[Segment]]) -> list[list[Segment]]:
    """A closed contour keeps its start. Its closing line is drawn if any master has one."""
    results: list[list[Segment]] = [[] for _ in masters]
    for whole in zip(*map(contours_of, masters)):
        is_closed = whole[0][-1].kind == CLOSE
        contours = [each[:-1] if is_closed else each for each in whole]
        has_gap = is_closed and any(each[-1].points[-1] != each[0].points[0] for each in contours)
        for contour, result in zip(contours, results):
            contour += [Segment(LINE, contour[0].points)] * has_gap
            back = [Segment(now.kind, [*now.points[-2::-1], before.points[-1]])
                    for before, now in zip(contour, contour[1:])][::-1]
            if is_closed and back and back[-1].kind == LINE:
                back.pop()
            result += [Segment(MOVE, contour[-1].points[-1:]), *back]
            result += [Segment(CLOSE, [])] * is_closed
    return results


def with_equal_endings(masters: Sequence[Sequence[Segment]]) -> list[list[Segment]]:
    """TTGlyphPen drops a last point that equals the first. Where only some masters have one, all
    get their closing line, and so lose the same point."""
    split = [contours_of(each) for each in masters]
    for contours in zip(*split):
        if contours[0][-1].kind == CLOSE and len(
                {each[-2].points[-1] == each[0].points[0] for each in contours}) > 1:
            for contour in contours:
                contour.insert(-1, Segment(LINE, contour[0].points))
    return [[segment for contour in each for segment in contour] for each in split]


def replay(masters: Sequence[Sequence[Segment]], pens: Sequence[Any], reverse: bool) -> None:
    if reverse:
        masters = reversed_contours(masters)
    masters = with_equal_endings(masters)
    implied = implied_joints(masters)
    for segments, pen in zip(masters, pens):
        splines: list[Segment] = []
        controls: list[Point] = []
        for segment, has_implied_end in zip(segments, implied):
            if has_implied_end:
                controls.append(segment.points[0])
                continue
            splines.append(Segment(segment.kind, [*controls, *segment.points]))
            controls = []
        draw_segments(splines, pen)


class Conversion(NamedTuple):
    """How the masters of a glyph are converted."""
    italic_angle: float
    all_quadratic: bool
    stats: Optional[dict[str, int]]
    options: Mapping[str, Any]

    def run(self, masters: Sequence[Sequence[Segment]], tolerances: Sequence[float],
            options: Mapping[str, Any]) -> tuple[list[list[Segment]], dict[int, list[int]]]:
        """Also gives, by the index of an input's segment, the indexes of what it became."""
        with Call() as call:
            outlines = run_masters(call, pipeline_of(call, options), [
                c_glyph(call, segments, tolerance, self.italic_angle)
                for segments, tolerance in zip(masters, tolerances)])
            call.issue_warnings()
            results = [require_beziers(segments_of(call, outline)) for outline in outlines]
            parts = defaultdict(list)
            for i in range(len(results[0])):
                parts[library.conify_outline_origin(outlines[0], ctypes.c_size_t(i))].append(i)
        return results, parts

    def converted(self, masters: Sequence[Sequence[Segment]],
                  tolerances: Sequence[float]) -> list[list[Segment]]:
        options = self.options
        if options and not self.all_quadratic:
            # The passes end in cubics, and the two fits share the tolerance.
            tolerances = [tolerance / 2 for tolerance in tolerances]
            masters, _ = self.run(masters, tolerances, {**options, "curves": "cubic"})
            options = {}
        results, parts = self.run(masters, tolerances, options)
        cubics = [i for i, segment in enumerate(masters[0]) if segment.kind == CUBIC]
        if self.stats is not None:
            for i in cubics:
                key = str(len(parts[i]) if self.all_quadratic else min(len(parts[i]), 2))
                self.stats[key] = self.stats.get(key, 0) + 1
        if self.all_quadratic:
            return results
        singles = {i: parts[i][0] for i in cubics if len(parts[i]) == 1}
        return [[result[singles[i]] if i in singles else segment
                 for i, segment in enumerate(master)] for master, result in zip(masters, results)]


class ConifyPen(Recorder):
    """Stands where Cu2QuPen does: each contour goes on to the other pen as quadratics.

    The tolerance is in font units; max_err is Cu2QuPen's name for it. `stats` counts the cubics by
    how many control points they get. Without `all_quadratic`, a cubic stays one unless a single
    quadratic will do. The options are those that choose passes, such as lambda_, curves and passes.
    Components go on as they are.
    """

    def __init__(self, other_pen: Any, tolerance: float = 1, reverse_direction: bool = False,
                 stats: Optional[dict[str, int]] = None, all_quadratic: bool = True, *,
                 max_err: Optional[float] = None, italic_angle: float = 0, **options: Any) -> None:
        super().__init__()
        passes = options.get("passes") or ""
        for work, option, spelling in WHOLE_GLYPH_WORK:
            if options.get(option) or spelling in passes:
                raise ConifyError(f"a pen sees one contour at a time; to {work}, give the "
                                  "whole glyph to draw_masters", "invalid_argument")
        self.pen, self.reverse_direction = other_pen, reverse_direction
        self.tolerance = tolerance if max_err is None else max_err
        self.stats, self.all_quadratic = stats, all_quadratic
        self.italic_angle, self.options = italic_angle, options
        self.watches_guards = "lambda" in passes + "".join(options)
        self.earlier: Optional[tuple[list[Segment], list[Segment]]] = None

    def _closePath(self) -> None:
        super()._closePath()
        self._endPath()

    def _endPath(self) -> None:
        segments, self.segments = self.segments, []
        conversion = Conversion(self.italic_angle, self.all_quadratic, self.stats, self.options)
        results = conversion.converted([segments], [self.tolerance])
        replay(results, [self.pen], self.reverse_direction)
        if self.watches_guards and self.earlier:
            self._compare(conversion, self.earlier[0] + segments, self.earlier[1] + results[0])
        self.earlier = segments, results[0]

    def _compare(self, conversion: Conversion, both: list[Segment], drawn: list[Segment]) -> None:
        """Warns once if lambda's guards would have changed two contours, had they seen both."""
        if conversion._replace(stats=None).converted([both], [self.tolerance])[0] != drawn:
            self.watches_guards = False
            warnings.warn("a pen sees one contour at a time, so lambda has pinched or swollen a "
                          "stroke between two; give the whole glyph to draw_masters",
                          ConifyWarning, stacklevel=4)

    def addComponent(self, glyphName: str, transformation: object) -> None:
        self.pen.addComponent(glyphName, transformation)


def draw_masters(glyphs: Sequence[Any], pens: Sequence[Any], tolerance: Tolerances = 1,
                 reverse_direction: bool = False, stats: Optional[dict[str, int]] = None,
                 all_quadratic: bool = True, *, max_err: Optional[Tolerances] = None,
                 italic_angle: float = 0, **options: Any) -> None:
    """Draws the masters of one glyph as quadratics that interpolate, each with its own pen.

    A master is anything that has draw(pen). They need the same contours and kinds of segment, but
    one without contours is passed over. The tolerance may be a list, with one for each master. The
    other arguments are ConifyPen's.
    """
    given = tolerance if max_err is None else max_err
    tolerances = list(given) if isinstance(given, Iterable) else [given] * len(glyphs)
    if len(glyphs) != len(pens) or not glyphs:
        raise ConifyError("give one pen for each master", "invalid_argument")
    if len(tolerances) != len(glyphs):
        raise ConifyError("give one tolerance, or one for each master", "invalid_argument")
    recorders = [Recorder() for _ in glyphs]
    for glyph, recorder in zip(glyphs, recorders):
        glyph.draw(recorder)
    # Where all are empty, one still runs, so that wrong options are found.
    drawn = [i for i, recorder in enumerate(recorders) if recorder.segments] or [0]
    results = Conversion(italic_angle, all_quadratic, stats, options).converted(
        with_closing_lines([recorders[i].segments for i in drawn]), [tolerances[i] for i in drawn])
    replay(results, [pens[i] for i in drawn], reverse_direction)
    for recorder, pen in zip(recorders, pens):
        for component in recorder.components:
            pen.addComponent(*component)
