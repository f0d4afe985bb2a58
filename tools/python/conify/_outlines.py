"""What a pass, a reader or a writer is given, and gives."""
import ctypes
import threading
from dataclasses import dataclass, field
from typing import Any, Iterable, Optional, Sequence

from ._path import Path
from ._segments import Paint, Segment, draw_segments, flipped
from ._structs import Struct

Segments = Optional[Iterable[Segment]]


class Running(threading.local):
    call: Optional[Struct] = None


running = Running()


def invoke(name: str, *arguments: object) -> Any:
    """Calls a function of the conify_call that is running on this thread."""
    if running.call is None:
        raise RuntimeError("an outline's functions work only while conify calls the plugin")
    return getattr(running.call, name)(ctypes.byref(running.call), *arguments)


def c_text(text: object) -> bytes:
    return str(text).replace("\0", "\ufffd").encode(errors="replace")


@dataclass
class Glyph:
    advance: float  # a pass may change it
    code_point: int = 0
    em: float = 0
    italic_angle: float = 0


@dataclass
class Outline:
    """One shape or glyph, with y down. A reader gives the first four fields."""
    segments: list[Segment]
    name: str = ""  # a glyph's name; an element's id, or else its tag
    paint: Paint = field(default_factory=Paint)  # a pass may change it
    glyph: Optional[Glyph] = None
    id: str = ""
    placement: Sequence[float] = (1, 0, 0, 1, 0, 0)  # to the drawing, as in SVG's matrix()
    index: int = 0  # its place in the drawing, for a writer or a pass with a survey
    plan: Any = None  # what the pass's survey has returned
    budget: float = 0  # how far a plugin that approximates may move it
    decimals: int = 0  # for a writer: the tolerance allows for rounding coordinates to so many

    def spend(self, distance: float) -> None:
        """Adds to how much of the budget is used."""
        invoke("spend", distance)

    def warn(self, message: str) -> None:
        invoke("warn", c_text(message))

    @property
    def path(self) -> Path:
        """Its segments and fill rule, as a value that has all of conify's geometry."""
        return self._path_of(None)

    def bounds(self, segments: Segments = None) -> Optional[tuple[float, ...]]:
        """Left, top, right and bottom. This and the next three are short for calls on a Path. They
        work on the outline's own segments, unless others are given."""
        return self._path_of(segments).bounds()

    def flatten(self, tolerance: float, segments: Segments = None) -> list[Segment]:
        return self.fit(["line"], tolerance, segments)

    def fit(self, kinds: Iterable[str], tolerance: float,
            segments: Segments = None) -> list[Segment]:
        return self._path_of(segments).fit(kinds, tolerance=tolerance).segments

    def union(self, tolerance: float, segments: Segments = None) -> list[Segment]:
        """The border of what the segments fill, by the outline's fill rule."""
        return self._path_of(segments).union(tolerance=tolerance).segments

    def draw(self, pen: Any) -> None:
        """Draws with a pen of fontTools. A glyph has y up there, as in its font."""
        draw_segments(flipped(self.segments) if self.glyph else self.segments, pen)

    def _path_of(self, segments: Segments) -> Path:
        return Path(self.segments if segments is None else segments,
                    fill_rule=self.paint.fill_rule or "nonzero")


@dataclass
class Drawing:
    """What a reader gives."""
    outlines: Iterable[Outline]
    view: Optional[Sequence[float]] = None  # x, y, width and height
    em: float = 0  # if the outlines are glyphs
    millimetres: float = 0  # the length of a unit, if it has a physical one
    warnings: Sequence[str] = ()


@dataclass
class Page:
    """What a writer is told of a file. It is the same object in all calls for that file."""
    view: Optional[Sequence[float]]
    em: float
    millimetres: float
    count: int  # of the outlines
    state: dict[str, Any] = field(default_factory=dict)  # the writer's own

    def warn(self, message: str) -> None:
        invoke("warn", c_text(message))
