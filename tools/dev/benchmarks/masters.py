"""Compatible conversion of Inter's masters, beside cu2qu, and the cost of variable fonts."""
import ctypes
from ctypes import POINTER, byref, c_double, c_int, c_size_t, c_uint32, c_void_p
from typing import Any, Iterator, Sequence

from fontTools.cu2qu import curves_to_quadratic
from fontTools.pens.basePen import decomposeQuadraticSegment
from fontTools.ttLib import TTFont

from outlines import Curve, count, distance, glyph_curves
from running import BUILD, CJK, CONIFY, INTER, INTER_VARIABLE, Row, cost, fresh

Glyph = list[Curve]


class Segment(ctypes.Structure):
    _fields_ = [("kind", c_uint32), ("flags", c_uint32), ("numbers", c_double * 9)]


KINDS, MOVE = {2: 1, 3: 2, 4: 8}, 64  # by the count of points
VISIT = ctypes.CFUNCTYPE(c_int, c_void_p, POINTER(Segment))


def by_conify(library: Any, masters: Sequence[Glyph], tolerance: float) -> list[Glyph]:
    def add(outline: c_void_p, kind: int, points: Sequence[complex]) -> None:
        numbers = (c_double * 9)(*(x for p in points for x in (p.real, p.imag)))
        library.conify_outline_add(outline, byref(Segment(kind, 0, numbers)))

    def curves_in(outline: c_void_p) -> Glyph:
        curves: Glyph = []
        pen = [0j]

        def visit(_: int, segment: Any) -> int:
            kind, numbers = segment[0].kind, segment[0].numbers
            points = [complex(*numbers[2 * i:2 * i + 2]) for i in range(2 if kind == 2 else 1)]
            if kind != MOVE:
                curves.append((pen[0], *points))
            pen[0] = points[-1]
            return 0

        library.conify_outline_walk(outline, VISIT(visit), None)
        return curves

    given, results = [c_void_p() for _ in masters], (c_void_p * len(masters))()
    for outline, curves in zip(given, masters):
        library.conify_outline_new(c_double(tolerance), byref(outline))
        for i, curve in enumerate(curves):
            if i == 0 or any(each[i][0] != each[i - 1][-1] for each in masters):
                add(outline, MOVE, curve[:1])
            add(outline, KINDS[len(curve)], curve[1:])
    assert 0 == library.conify_pipeline_run_masters(
        None, (c_void_p * len(given))(*given), c_size_t(len(given)), None, None, results)
    return [curves_in(c_void_p(result)) for result in results]


def by_cu2qu(masters: Sequence[Glyph], tolerance: float) -> list[Glyph]:
    results: list[Glyph] = [[] for _ in masters]
    for curves in zip(*masters):
        if len(curves[0]) < 4:
            for result, curve in zip(results, curves):
                result.append(curve)
            continue
        splines = curves_to_quadratic([[(p.real, p.imag) for p in curve] for curve in curves],
                                      [tolerance] * len(curves))
        for result, (pen, *rest) in zip(results, splines):
            for control, end in decomposeQuadraticSegment(rest):
                result.append((complex(*pen), complex(*control), complex(*end)))
                pen = end
    return results


def matching_glyphs() -> list[Sequence[Glyph]]:
    fonts = [glyph_curves(TTFont(INTER.with_stem(f"Inter-{style}")))
             for style in ("Thin", "Regular", "Black")]
    return [masters for masters in zip(*fonts)
            if len({tuple(map(len, glyph)) for glyph in masters}) == 1
            and any(len(curve) == 4 for curve in masters[0])]


def masters() -> Iterator[Row]:
    library, glyphs = ctypes.CDLL(str(BUILD / "lib/libconify.so")), matching_glyphs()
    yield f"tolerance, {len(glyphs)} glyphs", "program", "quadratics / points", "largest error"
    for tolerance in 2.816, 1:
        for name, results in (("conify", [by_conify(library, each, tolerance) for each in glyphs]),
                              ("cu2qu", [by_cu2qu(each, tolerance) for each in glyphs])):
            error = max(distance(before, after) for pair in zip(glyphs, results)
                        for before, after in zip(*pair))
            yield tolerance, name, count([each[1] for each in results], 1e-6), f"{error:.2f}"


def variable() -> Iterator[Row]:
    yield "input", "options", "output", "time and memory", "kB in", "kB out"
    for font, options, extension in (
            (INTER, "--lambda-axis 0.5:4", "ttf"),
            (INTER, "--lambda-axis 0.5:4", "woff2"),
            (INTER, "--lambda-axis 0.5:4 --no-keep-strokes", "ttf"),
            (INTER_VARIABLE, "--lambda 2", "ttf"),
            (INTER_VARIABLE, "--lambda-axis 1:3", "ttf"),
            (INTER_VARIABLE, "--lambda-axis 1:3 --no-keep-strokes", "ttf"),
            (CJK, "--lambda-axis 1:3", "ttf")):
        output = fresh(f"out.{extension}")
        spent = cost(CONIFY, font, *options.split(), "-o", output, runs=1 if font == CJK else 3)
        yield (font.name, f"`{options}`", extension, spent,
               *(f"{file.stat().st_size / 1000:,.0f}" for file in (font, output)))
