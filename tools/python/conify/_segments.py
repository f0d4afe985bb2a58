"""Segments and paint, between their structs and their objects."""
from ctypes import c_double
from dataclasses import dataclass, field, fields, replace
from typing import Any, Iterable, Mapping, Optional, Sequence

from ._structs import Struct, types

Point = tuple[float, float]
# In the order of their bits, each with its count of points and values.
KINDS = {"line": (1, 0), "quad": (2, 0), "conic": (2, 1), "cubic": (3, 0), "weighted-cubic": (3, 2),
         "arc": (1, 5), "move": (1, 0), "close": (0, 0)}
KIND_NAMES = tuple(KINDS)
ARC_LARGE, ARC_SWEEP, CONTINUES = 1, 2, 4
PEN_METHODS = {"move": "moveTo", "line": "lineTo", "quad": "qCurveTo", "cubic": "curveTo",
               "close": "closePath"}
FILL_RULES = ("nonzero", "evenodd")
PAINT_VALUES: dict[str, Sequence[object]] = {
    "filled": (False, True), "fill_rule": FILL_RULES, "stroked": (False, True),
    "cap": ("butt", "round", "square"), "join": ("miter", "round", "bevel")}


@dataclass
class Segment:
    """It starts where the one before it ends."""
    kind: str  # move, line, quad, conic, cubic, weighted-cubic, arc or close
    points: Sequence[Point] = ()  # its control points, and its end
    # A conic's lambda, a weighted cubic's inner weights, or the five numbers before an arc's end.
    values: Sequence[float] = ()
    # It goes on with the ellipse of the segment before it, from a joint that need not be kept.
    continues: bool = False
    # In a Path: the index of the segment that it came from, and of the operand that has that.
    origin: Optional[int] = field(default=None, compare=False, repr=False)
    operand: Optional[int] = field(default=None, compare=False, repr=False)


@dataclass
class Paint:
    """A part is None where it is not known. Lengths are in the outline's units."""
    # They stand in the order of their bits.
    filled: Optional[bool] = None
    fill_rule: Optional[str] = None
    stroked: Optional[bool] = None
    width: Optional[float] = None
    cap: Optional[str] = None
    join: Optional[str] = None
    miter_limit: Optional[float] = None
    dashes: Optional[Sequence[float]] = None
    dash_offset: Optional[float] = None


def index_in(what: str, names: Sequence[object], name: object) -> int:
    if name not in names:
        raise ValueError(f"{what} must be one of {', '.join(map(str, names))}, not {name!r}")
    return names.index(name)


def kind_bits(names: Iterable[str]) -> int:
    return sum(1 << index_in("a kind", (*KIND_NAMES, "circular-arc"), name)
               for name in ({names} if isinstance(names, str) else set(names)))


def flipped(segments: Iterable[Segment]) -> list[Segment]:
    """Between conify's y down and a font's y up. They have no arcs."""
    return [replace(each, points=[(x, 0 - y) for x, y in each.points]) for each in segments]


def segment_from(given: Struct) -> Segment:
    kind = KIND_NAMES[given.kind.bit_length() - 1]
    (point_count, value_count), numbers, flags = KINDS[kind], given.points, given.flags
    values = [*given.values, int(bool(flags & ARC_LARGE)), int(bool(flags & ARC_SWEEP))]
    return Segment(kind, [(numbers[2 * i], numbers[2 * i + 1]) for i in range(point_count)],
                   values[:value_count], bool(flags & CONTINUES))


def as_segment(given: Any) -> Segment:
    """A plugin may also give a dictionary or a tuple of the fields, or an object that has them."""
    if isinstance(given, Segment):
        return given
    if isinstance(given, Mapping):
        return Segment(**given)
    if hasattr(given, "kind"):
        return Segment(**{each.name: getattr(given, each.name) for each in fields(Segment)
                          if hasattr(given, each.name)})
    return Segment(*given)


def c_segment(segment: Segment, place: str) -> Any:
    bit = index_in(f"the kind of {place}", KIND_NAMES, segment.kind)
    point_count, value_count = KINDS[segment.kind]
    numbers, values = tuple(number for x, y in segment.points for number in (x, y)), segment.values
    if (len(numbers), len(values)) != (2 * point_count, value_count):
        raise ValueError(f"{place} is a {segment.kind}, so it needs {point_count} points and "
                         f"{value_count} values")
    flags = CONTINUES if segment.continues else 0
    if segment.kind == "arc":
        flags |= (ARC_LARGE if values[3] else 0) | (ARC_SWEEP if values[4] else 0)
    return types["segment"](1 << bit, flags, numbers, tuple(values[:3]))


def c_segments(segments: Iterable[Any]) -> Any:
    if isinstance(segments, (str, bytes, Mapping, set)) or not isinstance(segments, Iterable):
        raise TypeError(f"expected a list of segments, not {type(segments).__name__}")
    each = [c_segment(as_segment(given), f"segment {i}") for i, given in enumerate(segments, 1)]
    return (types["segment"] * len(each))(*each)


def draw_segments(segments: Sequence[Segment], pen: Any) -> None:
    for i, segment in enumerate(segments):
        if segment.kind not in PEN_METHODS:
            raise ValueError(f"a pen takes no {segment.kind}; give the plugin "
                             "accepts=['quad', 'cubic']")
        getattr(pen, PEN_METHODS[segment.kind])(*segment.points)
        if segment.kind != "close" and (i + 1 == len(segments) or segments[i + 1].kind == "move"):
            pen.endPath()


def paint_from(given: Struct) -> Paint:
    paint = Paint()
    for bit, name in enumerate(each.name for each in fields(Paint)):
        if given.known >> bit & 1:
            value = given.dashes[:given.dash_count] if name == "dashes" else getattr(given, name)
            setattr(paint, name, PAINT_VALUES[name][value] if name in PAINT_VALUES else value)
    return paint


def c_paint(paint: Paint) -> Any:
    result, names = types["paint"](), [each.name for each in fields(Paint)]
    for name, value in vars(paint).items():
        bit = index_in("a part of the paint", names, name)
        if value is None:
            continue
        result.known |= 1 << bit
        if name == "dashes":
            result.dash_count = len(value)
            value = (c_double * len(value))(*value)
        elif name in PAINT_VALUES:
            value = index_in(name, PAINT_VALUES[name], value)
        setattr(result, name, value)
    return result
