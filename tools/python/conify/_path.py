"""A path as a value: booleans, queries, strokes and edits that keep the exact curves."""
import ctypes
import math
import operator
import weakref
from contextlib import contextmanager
from ctypes import POINTER, byref, c_char_p, c_double, c_int, c_size_t, c_void_p
from typing import Any, Callable, Iterable, Iterator, NamedTuple, Optional, Sequence, Union

from ._capi import Call, ConifyError, c_string, library
from ._segments import (FILL_RULES, Paint, Point, Segment, c_paint, c_segments, draw_segments,
                        index_in, kind_bits, segment_from)
from ._structs import Struct, types

Tolerance = Optional[float]
Indices = Optional[Iterable[int]]
UNITE, SUBTRACT, INTERSECT, EXCLUDE = range(4)
SPELLINGS = {"exact": ("quad", "cubic", "arc"), "cubic": ("cubic",), "quad": ("quad",),
             "line": ("line",)}

library.conify_path_area.restype = library.conify_path_length.restype = c_double
library.conify_path_segments.restype = c_size_t


class Place(NamedTuple):
    point: Point
    tangent: Point  # a unit vector
    curvature: float  # positive where it turns from +x toward +y; infinite at a cusp
    segment: int  # an index into the path's segments
    t: float


class Intersection(NamedTuple):
    """The fields of a Place, and the place on the other path."""
    point: Point
    tangent: Point
    curvature: float
    segment: int
    t: float
    other: Place


class Bowl(NamedTuple):
    """Curves that lambda reshapes as one, inside the triangle of their ends and their apex."""
    ends: tuple[Point, Point]
    apex: Point
    shoulder: Point  # its point that is farthest from the chord
    lambda_: float


def point_from(point: Struct) -> Point:
    return point.x, point.y


def place_from(place: Struct) -> Place:
    return Place(point_from(place.point), point_from(place.tangent), place.curvature,
                 place.segment, place.t)


def bowl_from(bowl: Struct) -> Bowl:
    return Bowl((point_from(bowl.start), point_from(bowl.end)), point_from(bowl.apex),
                point_from(bowl.shoulder), getattr(bowl, "lambda"))


@contextmanager
def calling() -> Iterator[Call]:
    """A wrong argument is a ConifyError, whether Python finds it or C does."""
    try:
        with Call() as call:
            yield call
    except (TypeError, ValueError, OverflowError) as error:
        raise ConifyError(str(error), "invalid_argument") from None


def c_tolerance(tolerance: Tolerance) -> c_double:
    """C takes 0 for the default."""
    if tolerance is not None and not tolerance > 0:
        raise ValueError("the tolerance must be a positive number")
    return c_double(tolerance or 0)


def c_index(index: int, what: str) -> c_size_t:
    if c_size_t(operator.index(index)).value != index:
        raise ValueError(f"{what} must be a whole number from 0 on, not {index}")
    return c_size_t(index)


def c_choice(indices: Indices, what: str) -> tuple[object, c_size_t]:
    if indices is None:
        return None, c_size_t(0)
    each = [c_index(index, what) for index in indices]
    return (c_size_t * (len(each) + 1))(*each), c_size_t(len(each))


def handle_of(path: object) -> c_void_p:
    if not isinstance(path, Path):
        raise TypeError(f"expected a Path, not {type(path).__name__}")
    return path._handle


def adopted(handle: c_void_p) -> "Path":
    path = object.__new__(Path)
    path._handle = handle
    # At the interpreter's exit, other threads may still be using it.
    weakref.finalize(path, library.conify_path_free, handle).atexit = False
    return path


def made(call: Call, function: Callable[..., int], *arguments: object) -> "Path":
    handle = c_void_p()
    call.check(function(*arguments, byref(handle)))
    return adopted(handle)


def visited(call: Call, argument: Any, read: Callable[[Any], Any], function: Callable[..., int],
            *arguments: object) -> list[Any]:
    found = []
    visit = call.function(ctypes.CFUNCTYPE(c_int, c_void_p, argument),
                          lambda each: found.append(read(each)))
    call.check(function(*arguments, visit, None))
    return found


def combined(operation: int, paths: Iterable[object], tolerance: Tolerance) -> "Path":
    with calling() as call:
        operands = list(paths)  # they must live until C returns
        handles = (c_void_p * len(operands))(*map(handle_of, operands))
        return made(call, library.conify_path_combine, operation, handles, c_size_t(len(handles)),
                    c_tolerance(tolerance))


class Path:
    """An immutable value, from path data, segments or another Path. Failures are ConifyErrors.

    Segments count from 0, with moves and closes. Where a tolerance is not given, it is 0.02% of the
    longer side of the path, or of the smallest operand.
    """
    __slots__ = ("_handle", "__weakref__")
    _handle: c_void_p

    def __new__(cls, source: Union[str, Iterable[Any], "Path"] = "",
                fill_rule: Optional[str] = None) -> "Path":
        if isinstance(source, Path):
            return Path(source.segments, fill_rule or source.fill_rule)
        with calling() as call:
            rule = index_in("fill_rule", FILL_RULES, fill_rule or "nonzero")
            if isinstance(source, str):
                data = c_string(source, "the path data")
                return made(call, library.conify_path_parse, data, rule)
            segments = c_segments(source)
            return made(call, library.conify_path_new, segments, c_size_t(len(segments)), rule)

    @staticmethod
    def from_glyph(glyph: Any, glyph_set: Any = None) -> "Path":
        """Of anything that has draw(pen), in its own coordinates. Its components are looked up in
        the glyph set, which a glyph of TTFont.getGlyphSet() knows by itself."""
        from ._recording import Decomposer
        pen = Decomposer(getattr(glyph, "glyphSet", None) if glyph_set is None else glyph_set)
        with calling():
            glyph.draw(pen)
        return Path(pen.segments)

    def __reduce__(self) -> tuple[Any, ...]:
        return Path, (self.segments, self.fill_rule)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Path) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.bounds())

    def __str__(self) -> str:
        return self.to_string()

    def __repr__(self) -> str:
        return f"Path({self.to_string()!r}, fill_rule={self.fill_rule!r})"

    @property
    def fill_rule(self) -> str:
        return FILL_RULES[int(library.conify_path_fill_rule(self._handle))]

    @property
    def segments(self) -> list[Segment]:
        """A new list each time."""
        count = library.conify_path_segments(self._handle, None, None)
        structs, origins = (types["segment"] * count)(), (types["origin"] * count)()
        library.conify_path_segments(self._handle, structs, origins)
        segments = [segment_from(each) for each in structs]
        for segment, origin in zip(segments, origins):
            segment.operand, segment.origin = origin.operand, origin.segment
        return segments

    def union(self: Union["Path", Iterable["Path"]], *others: "Path",
              tolerance: Tolerance = None) -> "Path":
        """This and the next three give regions: outer contours have a positive area, and holes a
        negative one. Path.union([a, b, c]) works too."""
        first = self if isinstance(self, Iterable) else [self]
        return combined(UNITE, [*first, *others], tolerance)

    def subtract(self, *others: "Path", tolerance: Tolerance = None) -> "Path":
        return combined(SUBTRACT, [self, *others], tolerance)

    def intersect(self, *others: "Path", tolerance: Tolerance = None) -> "Path":
        return combined(INTERSECT, [self, *others], tolerance)

    def exclude(self, *others: "Path", tolerance: Tolerance = None) -> "Path":
        return combined(EXCLUDE, [self, *others], tolerance)

    def clip(self, other: "Path", *, tolerance: Tolerance = None) -> "Path":
        """The parts of its curves that lie in the other's fill, or on the border of that."""
        with calling() as call:
            return made(call, library.conify_path_clip, self._handle, handle_of(other),
                        c_tolerance(tolerance))

    def contains(self, x: float, y: float) -> bool:
        try:
            if math.isfinite(x) and math.isfinite(y):
                return bool(library.conify_path_contains(self._handle, c_double(x), c_double(y)))
        except TypeError:
            pass
        raise ConifyError("x and y must be finite numbers", "invalid_argument")

    def bounds(self) -> Optional[tuple[float, ...]]:
        """The least x and y, and the greatest. A path without a curve has none."""
        corners = (c_double * 4)()
        return tuple(corners) if library.conify_path_bounds(self._handle, corners) else None

    def area(self) -> float:
        """The sum of its contours' signed areas. For a region, that is what it fills."""
        return float(library.conify_path_area(self._handle))

    def length(self) -> float:
        return float(library.conify_path_length(self._handle))

    def at(self, distance: float) -> Place:
        return self._place(library.conify_path_at, distance)

    def nearest(self, x: float, y: float) -> Place:
        return self._place(library.conify_path_nearest, x, y)

    def _place(self, function: Callable[..., int], *numbers: float) -> Place:
        with calling() as call:
            place = types["place"]()
            call.check(function(self._handle, *map(c_double, numbers), byref(place)))
            return place_from(place)

    def intersections(self, other: "Path", *, tolerance: Tolerance = None) -> list[Intersection]:
        """In order along it. Where the two run together, there is one at each end of that."""
        with calling() as call:
            return visited(call, POINTER(types["place"]),
                           lambda both: Intersection(*place_from(both[0]), place_from(both[1])),
                           library.conify_path_intersections, self._handle, handle_of(other),
                           c_tolerance(tolerance))

    def split(self, place: Union[Place, Intersection]) -> tuple["Path", "Path"]:
        """What comes before the place, and what comes after."""
        with calling() as call:
            if not isinstance(place, (Place, Intersection)):
                raise TypeError(f"expected a Place, not {type(place).__name__}")
            both, segment = (c_void_p * 2)(), c_index(place.segment, "the place's segment")
            call.check(library.conify_path_split(self._handle, segment, c_double(place.t), both))
            return adopted(c_void_p(both[0])), adopted(c_void_p(both[1]))

    def transform(self, matrix: Sequence[float]) -> "Path":
        """As SVG's matrix(a b c d e f), or a Transform of fontTools."""
        with calling() as call:
            if len(matrix) != 6:
                raise ValueError("the matrix must be 6 numbers")
            return made(call, library.conify_path_transform, self._handle, (c_double * 6)(*matrix))

    def reverse(self) -> "Path":
        with calling() as call:
            return made(call, library.conify_path_reverse, self._handle)

    def stroke(self, width: float = 1, *, cap: str = "butt", join: str = "miter",
               miter_limit: float = 4, dashes: Sequence[float] = (), dash_offset: float = 0,
               tolerance: Tolerance = None) -> "Path":
        """The region that a stroke paints."""
        with calling() as call:
            paint = c_paint(Paint(width=width, cap=cap, join=join, miter_limit=miter_limit,
                                  dashes=dashes, dash_offset=dash_offset))
            return made(call, library.conify_path_stroke, self._handle, byref(paint),
                        c_tolerance(tolerance))

    def offset(self, distance: float, *, join: str = "round", miter_limit: float = 4,
               tolerance: Tolerance = None) -> "Path":
        """Closed contours grow. An open one moves to its left, as it is seen with y down."""
        with calling() as call:
            paint = c_paint(Paint(join=join, miter_limit=miter_limit))
            return made(call, library.conify_path_offset, self._handle, c_double(distance),
                        byref(paint), c_tolerance(tolerance))

    def simplify(self, *, tolerance: Tolerance = None) -> "Path":
        with calling() as call:
            return made(call, library.conify_path_simplify, self._handle, c_tolerance(tolerance))

    def round_corners(self, radius: float, *, nodes: Indices = None,
                      smoothing: Optional[float] = None, lambda_: Optional[float] = None,
                      superellipse: Optional[float] = None, tolerance: Tolerance = None) -> "Path":
        """A node has the index of the segment that ends there. Without nodes, all are meant."""
        styles = [(style, amount) for style, amount
                  in enumerate((smoothing, lambda_, superellipse), 1) if amount is not None]
        with calling() as call:
            if len(styles) > 1:
                raise ValueError("give at most one of smoothing, lambda_ and superellipse")
            style, amount = styles[0] if styles else (0, 0)
            return made(call, library.conify_path_round_corners, self._handle, c_double(radius),
                        style, c_double(amount), *c_choice(nodes, "a node"), c_tolerance(tolerance))

    def fit(self, kinds: Iterable[str], *, tolerance: Tolerance = None) -> "Path":
        """Only lines and curves of these kinds."""
        with calling() as call:
            return made(call, library.conify_path_fit, self._handle, kind_bits(kinds),
                        c_tolerance(tolerance))

    def bowls(self) -> list[Bowl]:
        with calling() as call:
            return visited(call, POINTER(types["bowl"]), lambda bowl: bowl_from(bowl[0]),
                           library.conify_path_bowls, self._handle)

    def with_lambda(self, lambda_: float, *, bowls: Indices = None) -> "Path":
        """Gives this lambda to the bowls with these indices, or to all."""
        with calling() as call:
            return made(call, library.conify_path_with_lambda, self._handle, c_double(lambda_),
                        *c_choice(bowls, "a bowl"))

    def scale_lambda(self, factor: float, *, bowls: Indices = None) -> "Path":
        """Multiplies their lambda."""
        with calling() as call:
            return made(call, library.conify_path_scale_lambda, self._handle, c_double(factor),
                        *c_choice(bowls, "a bowl"))

    def to_string(self, *, curves: str = "exact", tolerance: Tolerance = None) -> str:
        """Without a tolerance, numbers keep all their digits. With one, they are short."""
        with calling() as call:
            index_in("curves", tuple(SPELLINGS), curves)
            return str(visited(call, c_char_p, bytes.decode, library.conify_path_to_string,
                               self._handle, kind_bits(SPELLINGS[curves]),
                               c_tolerance(tolerance))[0])

    def draw(self, pen: Any, *, tolerance: Tolerance = None) -> None:
        """Draws with a pen of fontTools. Arcs and conics become cubics."""
        draw_segments(self.fit(("quad", "cubic"), tolerance=tolerance).segments, pen)
