"""The installed wheel. tests/packages/check runs this in a virtual environment."""
import io
import math
import os
import re
import subprocess
import sys
import unittest
import warnings
from pathlib import Path

import ufoLib2
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.basePen import decomposeQuadraticSegment
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.reverseContourPen import ReverseContourPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

import conify

ROOT, NATIVE = Path(os.environ["ROOT"]), os.environ["NATIVE"]
INTER = Path("/usr/share/fonts/opentype/inter/Inter-Regular.otf")
DISC = '<svg viewBox="0 0 100 100"><!-- Grüße --><circle cx="50" cy="50" r="40"/></svg>'


def native(*words, given=None):
    return subprocess.run([NATIVE, "-q", *words], input=given, capture_output=True).stdout


def recorded(glyph, through):
    pen = RecordingPen()
    glyph.draw(through(pen))
    return pen.value


def pie(font, name, radius, start=(0, 0)):
    """A quarter circle round the origin, with one cubic that is off by 0.03% of the radius."""
    pen, handle = font.newGlyph(name).getPen(), 0.5523 * radius
    pen.moveTo((radius, 0))
    pen.curveTo((radius, handle), (handle, radius), (0, radius))
    pen.lineTo(start)
    pen.closePath()
    return font[name]


def radii(recording):
    start = recording[0][1][0]
    for control, end in decomposeQuadraticSegment(recording[1][1]):
        for t in (i / 20 for i in range(21)):
            yield math.hypot(*((1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c
                               for a, b, c in zip(start, control, end)))
        start = end


class Documents(unittest.TestCase):
    def test_it_carries_its_library_and_notices(self):
        folder = Path(conify.__file__).parent
        needed = subprocess.check_output(["objdump", "-p", folder / "libconify.so"], text=True)
        self.assertEqual([name for name in re.findall(r"NEEDED +(\S+)", needed)
                          if not name.startswith(("libc.", "libm.", "ld-"))], [])
        self.assertIn("FriBidi", (folder / "NOTICES.txt").read_text())

    def test_text_gives_text_and_bytes_give_bytes(self):
        result = conify.convert(DISC, passes="lambda(scale=2),to-quads")
        self.assertEqual(result.output, native("-", "--lambda=2", given=DISC.encode()).decode())
        self.assertEqual(result.summary.bytes_out, len(result.output.encode()))
        font = conify.convert(INTER.read_bytes(), lambda_=2, keep_joins=False, to="woff2", jobs=2)
        self.assertEqual(font.output, native(INTER, "--lambda=2", "--no-keep-joins", "--to=woff2"))
        self.assertEqual([warning.code for warning in font.warnings], ["hints_dropped"])

    def test_an_icon_font_is_made_in_memory(self):
        kit = conify.make_icon_font("A b", {"disc": DISC, "same.svg": DISC.encode()},
                                    code_points={"disc": 60000}, em=1000)
        font = TTFont(io.BytesIO(kit.files["a-b.woff2"]))
        self.assertEqual(font["head"].unitsPerEm, 1000)
        self.assertEqual([code for code in font.getBestCmap() if code > 255], [60000, 60001])
        self.assertEqual((len(kit.files), kit.summary.outlines), (6, 2))
        with self.assertRaisesRegex(conify.ConifyError, "bad:1: "):
            conify.make_icon_font("A", {"bad": "<svg"})

    def test_it_never_replaces_standard_error(self):
        library = Path(conify.__file__).with_name("libconify.so")
        needed = subprocess.check_output(["nm", "-D", "--undefined-only", library], text=True)
        self.assertIn("malloc", needed)
        self.assertNotIn("fopencookie", needed)

    def test_path_data_and_plugins(self):
        self.assertEqual(conify.convert_path("M9 0A9 9 0 0 1 0 9", lambda_=0), "M9 0 0 9")
        slanted = conify.convert_path("M0 0V-10", passes="slant(angle=45)",
                                      plugins=[ROOT / "build/test/tests/slant.so"])
        self.assertRegex(slanted, "^M0 0[ l]?10-10$")

    def test_a_failure_has_a_code(self):
        for document, options, code in (("<svg", {}, "malformed_svg"),
                                        (DISC, {"lamda": 2}, "invalid_argument"),
                                        (DISC, {"select": "a\0b"}, "invalid_argument"),
                                        (INTER, {}, "invalid_argument")):
            with self.assertRaises(conify.ConifyError) as raised:
                conify.convert(document, **options)
            self.assertEqual(raised.exception.code, code)

    def test_an_exception_from_progress_cancels(self):
        seen = []

        def progress(done, total):
            seen.append((done, total))
            raise KeyboardInterrupt

        with self.assertRaises(KeyboardInterrupt):
            conify.convert(INTER.read_bytes(), glyphs=["A", "B", "C"], progress=progress)
        self.assertEqual(seen, [(1, 3)])

    def test_the_manuals_examples_run(self):
        examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
        self.assertEqual(len(examples), 2)
        for code in examples:
            subprocess.check_output([sys.executable, "-c", code], cwd=INTER.parent)


class Pens(unittest.TestCase):
    def test_a_ufo_is_converted_within_the_tolerance(self):
        made = ufoLib2.Font()
        pie(made, "pie", 1000).getPen().addComponent("other", (1, 0, 0, 1, 5, 0))
        made.save("pie.ufo", overwrite=True)
        result = recorded(ufoLib2.Font.open("pie.ufo")["pie"],
                          lambda pen: conify.ConifyPen(pen, tolerance=1))
        self.assertEqual([operator for operator, _ in result],
                         ["moveTo", "qCurveTo", "lineTo", "closePath", "addComponent"])
        self.assertLess(max(abs(radius - 1000) for radius in radii(result)), 1.3)

    def test_lambda_raises_the_shoulder(self):
        result = recorded(pie(ufoLib2.Font(), "pie", 1000),
                          lambda pen: conify.ConifyPen(pen, 0.1, lambda_=2))
        weight = 2 * math.sqrt(0.5)
        self.assertAlmostEqual(max(radii(result)), 707.1 * (1 + weight / (1 + weight)), delta=1)

    def test_a_glyph_set_takes_fewer_points_than_with_cu2qu(self):
        font, points = TTFont(INTER), {conify.ConifyPen: 0, Cu2QuPen: 0}
        glyphs = font.getGlyphSet()
        for name in font.getGlyphOrder()[:300]:
            exact, ours = AreaPen(glyphs), AreaPen(glyphs)
            glyphs[name].draw(exact)
            glyphs[name].draw(conify.ConifyPen(ours, max_err=0.1, reverse_direction=True))
            self.assertAlmostEqual(ours.value, -exact.value, delta=1e-3 * abs(exact.value))
            for kind in points:
                pen = TTGlyphPen(None)
                glyphs[name].draw(kind(pen, 1, reverse_direction=True))
                points[kind] += len(pen.glyph().coordinates)
        self.assertLess(points[conify.ConifyPen], points[Cu2QuPen])

    def test_quadratics_and_open_contours_pass_and_reverse_as_in_fonttools(self):
        glyph = RecordingPen()
        glyph.draw = glyph.replay
        glyph.value = [("moveTo", ((0, 0),)), ("qCurveTo", ((0, 9), (9, 9), (9, 0))),
                       ("endPath", ()), ("moveTo", ((1, 1),)), ("lineTo", ((5, 1),)),
                       ("qCurveTo", ((6, 3), (5, 7))), ("closePath", ())]
        self.assertEqual(recorded(glyph, conify.ConifyPen), glyph.value)
        self.assertEqual(recorded(glyph, lambda pen: conify.ConifyPen(pen, 1, True)),
                         recorded(glyph, ReverseContourPen))

    def test_masters_interpolate(self):
        font, pens = ufoLib2.Font(), [RecordingPen(), RecordingPen()]
        glyphs = [pie(font, "small", 30), pie(font, "large", 3000)]
        conify.draw_masters(glyphs, pens, tolerance=0.5)
        self.assertEqual(*([(operator, len(points)) for operator, points in pen.value]
                           for pen in pens))
        for pen, size in zip(pens, (30, 3000)):
            self.assertLess(max(abs(radius - size) for radius in radii(pen.value)),
                            0.5 + 3e-4 * size)

    def test_masters_stay_alike_reversed_where_one_has_no_closing_line(self):
        font, pens = ufoLib2.Font(), [RecordingPen(), RecordingPen()]
        conify.draw_masters([pie(font, "a", 99), pie(font, "b", 99, (99, 0))], pens, 1, True)
        self.assertEqual(*([operator for operator, _ in pen.value] for pen in pens))

    def test_masters_keep_their_points_where_two_meet_in_only_one(self):
        def master(second, last):
            glyph = RecordingPen()
            glyph.draw = glyph.replay
            glyph.value = [("moveTo", ((0, 0),)), ("lineTo", (second,)),
                           ("curveTo", ((99, 55), (55, 99), (0, 99))), ("lineTo", ((-9, 50),)),
                           ("lineTo", (last,)), ("closePath", ())]
            return glyph

        for other in master((0, 0), (-9, 9)), master((99, 0), (0, 0)):
            for reverse in False, True:
                pens = [TTGlyphPen(None), TTGlyphPen(None)]
                conify.draw_masters([master((99, 0), (-9, 9)), other], pens, 1, reverse)
                self.assertEqual(*(list(pen.glyph().flags) for pen in pens))

    def test_stats_and_all_quadratic_are_cu2qus(self):
        glyph = pie(ufoLib2.Font(), "pie", 1000)
        pen = glyph.getPen()
        pen.moveTo((0, 0))
        pen.curveTo((20, 40), (40, 40), (60, 0))  # the quadratic whose control point is 30, 60
        pen.closePath()
        stats = {}
        curves = [points for operator, points in
                  recorded(glyph, lambda pen: conify.ConifyPen(pen, 1, False, stats))
                  if operator == "qCurveTo"]
        self.assertEqual(stats, {str(len(curves[0]) - 1): 1, "1": 1})
        mixed = recorded(glyph, lambda pen: conify.ConifyPen(pen, 1, all_quadratic=False))
        self.assertEqual(mixed[:4], recorded(glyph, lambda pen: pen)[:4])
        self.assertEqual(mixed[5][0], "qCurveTo")
        self.assertLess(math.dist(mixed[5][1][0], (30, 60)), 1e-6)
        pens = [RecordingPen(), RecordingPen()]
        conify.draw_masters([glyph, glyph], pens, all_quadratic=False)
        self.assertEqual(*([operator for operator, _ in each] for each in (pens[0].value, mixed)))
        squarer = recorded(glyph, lambda pen: conify.ConifyPen(pen, all_quadratic=False, lambda_=2))
        self.assertIn("curveTo", dict(squarer))

    def test_each_master_has_its_tolerance_and_an_empty_one_is_passed_over(self):
        font, pens = ufoLib2.Font(), [RecordingPen() for _ in range(3)]
        glyphs = [pie(font, "small", 30), font.newGlyph("empty"), pie(font, "large", 3000)]
        conify.draw_masters(glyphs, pens, max_err=[0.01, 1, 99])
        self.assertEqual(pens[1].value, [])
        self.assertLess(max(abs(radius - 30) for radius in radii(pens[0].value)), 0.02)
        self.assertEqual(len(pens[0].value[1][1]), len(pens[2].value[1][1]))

    def test_what_a_pen_cannot_do_is_an_error(self):
        font = ufoLib2.Font()
        glyph = pie(font, "pie", 99)
        twice = pie(font, "twice", 99)
        glyph.draw(twice.getPen())
        with self.assertRaisesRegex(conify.ConifyError, "do not match.*contour"):
            conify.draw_masters([glyph, twice], [RecordingPen(), RecordingPen()])
        with self.assertRaisesRegex(conify.ConifyError, "no conics"):
            glyph.draw(conify.ConifyPen(RecordingPen(), passes="lambda(scale=2)"))
        with self.assertRaisesRegex(conify.ConifyError, "to remove overlaps"):
            conify.ConifyPen(RecordingPen(), remove_overlaps=True)

    def test_a_pen_warns_only_where_a_guard_needed_the_whole_glyph(self):
        glyphs = TTFont(INTER).getGlyphSet()
        names = TTFont(INTER).getBestCmap()
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            glyphs[names[ord("O")]].draw(conify.ConifyPen(RecordingPen(), lambda_=4))
            glyphs[names[ord("b")]].draw(conify.ConifyPen(
                RecordingPen(), lambda_=4, keep_strokes=False, keep_joins=False))
        with self.assertWarnsRegex(conify.ConifyWarning, "draw_masters"):
            glyphs[names[ord("b")]].draw(conify.ConifyPen(RecordingPen(), lambda_=4))

    def test_overlaps_are_removed_from_one_master(self):
        glyph, result = ufoLib2.Font().newGlyph("boxes"), RecordingPen()
        pen = glyph.getPen()
        for x in 0, 50:
            pen.moveTo((x, 0))
            for corner in (x + 100, 0), (x + 100, 100), (x, 100):
                pen.lineTo(corner)
            pen.closePath()
        conify.draw_masters([glyph], [result], remove_overlaps=True)
        self.assertEqual([verb for verb, _ in result.value].count("closePath"), 1)
        self.assertLessEqual({(0, 0), (150, 0), (150, 100), (0, 100)},
                             {point for _, points in result.value for point in points})


if __name__ == "__main__":
    unittest.main()
