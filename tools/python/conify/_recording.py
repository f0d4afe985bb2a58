"""From what is drawn with a pen of fontTools to segments."""
from typing import Any

from fontTools.pens.basePen import BasePen

from ._segments import Point, Segment

LINE, QUAD, CUBIC, MOVE, CLOSE = "line", "quad", "cubic", "move", "close"


class Recorder(BasePen):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(None)
        self.segments: list[Segment] = []
        self.components: list[tuple[str, object]] = []

    def _moveTo(self, point: Point) -> None:
        self.segments.append(Segment(MOVE, [point]))

    def _lineTo(self, point: Point) -> None:
        self.segments.append(Segment(LINE, [point]))

    def _qCurveToOne(self, *points: Point) -> None:
        self.segments.append(Segment(QUAD, points))

    def _curveToOne(self, *points: Point) -> None:
        self.segments.append(Segment(CUBIC, points))

    def _closePath(self) -> None:
        self.segments.append(Segment(CLOSE, []))

    def addComponent(self, glyphName: str, transformation: object) -> None:
        self.components.append((glyphName, transformation))


class Decomposer(Recorder):
    """Draws components too."""

    def __init__(self, glyph_set: Any) -> None:
        super().__init__()
        self.glyphSet = glyph_set

    def addComponent(self, glyphName: str, transformation: object) -> None:
        if self.glyphSet is None or glyphName not in self.glyphSet:
            raise ValueError(f"the glyph has the component {glyphName!r}; give a glyph_set with it")
        BasePen.addComponent(self, glyphName, transformation)


def replayed(recording: Any) -> list[Segment]:
    recorder = Recorder()
    recording.replay(recorder)
    if recorder.components:
        raise ValueError("an outline holds no components")
    return recorder.segments
