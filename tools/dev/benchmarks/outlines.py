"""Reads, counts and measures outlines with fontTools and NumPy, sharing no code with conify."""
from pathlib import Path
from typing import Any, Iterator, NamedTuple, Sequence

import numpy
from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path import parse_path
from fontTools.svgLib.path.shapes import PathBuilder
from fontTools.ttLib import TTFont
from lxml import etree

Curve = tuple[complex, ...]  # the two to four points of a Bezier


class Collector(BasePen):  # type: ignore[misc]
    def __init__(self, glyphs: Any = None) -> None:
        super().__init__(glyphs)
        self.curves: list[Curve] = []
        self.start = (0.0, 0.0)

    def add(self, *points: tuple[float, float]) -> None:
        self.curves.append(tuple(complex(*p) for p in (self._getCurrentPoint(), *points)))

    def _moveTo(self, point: tuple[float, float]) -> None:
        self.start = point

    def _closePath(self) -> None:
        self.add(self.start)

    _lineTo = _curveToOne = _qCurveToOne = add


def curves_of(data: str) -> list[Curve]:
    """Arcs come as cubics."""
    pen = Collector()
    parse_path(data, pen)
    return pen.curves


def glyph_curves(font: TTFont) -> Iterator[list[Curve]]:
    glyphs = font.getGlyphSet()
    for name in font.getGlyphOrder():
        pen = Collector(glyphs)
        glyphs[name].draw(pen)
        yield pen.curves


def shape_data(file: Path) -> list[str]:
    """The path data of each shape."""
    builder = PathBuilder()
    for element in etree.parse(str(file), etree.XMLParser(huge_tree=True)).iter(
            "{*}path", "{*}circle", "{*}ellipse", "{*}rect", "{*}line", "{*}polyline",
            "{*}polygon"):
        element.attrib.pop("transform", None)
        builder.add_path_from_element(element)
    return [data for data in builder.paths if data]


class Counts(NamedTuple):
    quads: int
    points: int  # control points, and the end points that are not implied

    def __str__(self) -> str:
        return f"{self.quads:,} / {self.points:,}"


def count(outlines: Sequence[Sequence[Curve]], slack: float) -> Counts:
    quads = implied = 0
    for curves in outlines:
        quads += sum(len(curve) == 3 for curve in curves)
        implied += sum(len(a) == len(b) == 3 and abs(a[1] + b[1] - 2 * b[0]) <= slack
                       for a, b in zip(curves, curves[1:]))
    return Counts(quads, 2 * quads - implied)


def polylines(curves: Sequence[Curve], steps: int) -> Any:
    t = numpy.linspace(0, 1, steps + 1)
    rows = []
    for curve in curves:
        points = [numpy.full(steps + 1, point) for point in curve]
        while len(points) > 1:
            points = [a + (b - a) * t for a, b in zip(points, points[1:])]
        rows.append(points[0])
    return numpy.array(rows)


def distance(first: Sequence[Curve], second: Sequence[Curve]) -> float:
    """The two-sided distance, from 12 points on each curve to polylines of 96 steps."""
    def one_sided(source: Sequence[Curve], target: Sequence[Curve]) -> float:
        lines = polylines(target, 96)
        middles = lines[:, 48]
        reach = abs(lines - middles[:, None]).max(axis=1)
        worst = 0.0
        for row in polylines(source, 12):
            apart = abs(row[:, None] - middles)
            near = lines[((apart - reach) <= apart.min(axis=1)[:, None]).any(axis=0)]
            starts, steps = near[:, :-1].ravel(), numpy.diff(near).ravel()
            offsets = row[:, None] - starts
            along = ((offsets * steps.conj()).real / (abs(steps) ** 2 + 1e-30)).clip(0, 1)
            worst = max(worst, abs(offsets - along * steps).min(axis=1).max())
        return worst

    return max(one_sided(first, second), one_sided(second, first)) if first and second else 0.0
