"""conify.Path in the installed wheel."""
import copy
import math
import os
import pathlib
import pickle
import re
import subprocess
import sys
import unittest

from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont

import conify
from conify import Path

INTER = "/usr/share/fonts/opentype/inter/Inter-Regular.otf"
BOX, DISC = Path("M0 0H10V10H0Z"), Path("M4 0A4 4 0 0 0-4 0A4 4 0 0 0 4 0Z")


class Paths(unittest.TestCase):
    def test_booleans_have_their_areas_and_origins(self):
        quarter = 4 * math.pi
        for result, area in ((BOX.union(DISC), 100 + 3 * quarter), (BOX.intersect(DISC), quarter),
                             (BOX.subtract(DISC, tolerance=0.1), 100 - quarter),
                             (BOX.exclude(DISC), 100 + 2 * quarter),
                             (Path.union([DISC, BOX, DISC]), 100 + 3 * quarter)):
            self.assertAlmostEqual(result.area(), area)
        arc, = (each for each in BOX.intersect(DISC).segments if each.kind == "arc")
        self.assertEqual((arc.values, arc.operand, arc.origin), ([4, 4, 0, 0, 1], 1, 2))
        self.assertEqual(str(Path("M-5 5H15").clip(BOX)), "M0 5L10 5")

    def test_queries_give_places(self):
        self.assertEqual((BOX.contains(5, 5), BOX.bounds()), (True, (0, 0, 10, 10)))
        self.assertEqual(BOX.nearest(13, 5), ((10, 5), (0, 1), 0, 2, 0.5))
        first, second = BOX.intersections(DISC)
        self.assertAlmostEqual(second.other.curvature, -0.25)
        self.assertAlmostEqual(BOX.split(first)[0].length(), 4)
        self.assertEqual(str(BOX.split(BOX.at(15))[0]), "M0 0L10 0L10 5")

    def test_edits_take_keywords(self):
        for result, area in ((Path("M0 0H10").stroke(width=2, cap="square"), 24),
                             (BOX.offset(1, join="miter"), 144),
                             (BOX.round_corners(radius=2, nodes=[2], superellipse=0), 98),
                             (BOX.transform((2, 0, 0, 1, 0, 0)).reverse().simplify(), -200),
                             (DISC.with_lambda(0), -32), (DISC.scale_lambda(0, bowls=[]),
                                                          -16 * math.pi)):
            self.assertAlmostEqual(result.area(), area)
        self.assertAlmostEqual(max(each.lambda_ for each in DISC.with_lambda(3, bowls=[1]).bowls()),
                               3)
        self.assertRegex(DISC.to_string(curves="quad", tolerance=0.1), r"^[^AaCc]*$")

    def test_it_is_a_value(self):
        path = Path(DISC.with_lambda(2), fill_rule="evenodd")
        for same in (Path(path.segments, "evenodd"), copy.deepcopy(path),
                     pickle.loads(pickle.dumps(path))):
            self.assertEqual({same}, {path})
        self.assertNotEqual(path, Path(path.segments))

    def test_a_glyph_goes_in_and_a_pen_takes_the_result(self):
        glyphs = TTFont("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf").getGlyphSet()
        for name in "O", "Odieresis":
            path, box, area = Path.from_glyph(glyphs[name], glyphs), BoundsPen(glyphs), AreaPen()
            glyphs[name].draw(box)
            self.assertEqual(path.bounds(), box.bounds)
            path.offset(20).draw(area)
            self.assertAlmostEqual(area.value / path.offset(20).area(), 1, 2)
        pen = RecordingPen()
        Path("M0 0Q1 1 2 0").draw(pen)
        self.assertEqual([name for name, _ in pen.value], ["moveTo", "qCurveTo", "endPath"])

    def test_bad_input_is_a_conify_error(self):
        for work, message in ((lambda: Path("M0 0L"), "at byte 4"),
                              (lambda: BOX.union("M0 0"), "expected a Path, not str"),
                              (lambda: BOX.union(BOX, tolerance=0), "positive"),
                              (lambda: BOX.contains(math.nan, 0), "finite"),
                              (lambda: BOX.at(41), "from 0 to 40"),
                              (lambda: Path().nearest(0, 0), "no length"),
                              (lambda: BOX.stroke(cap="flat"), "one of butt"),
                              (lambda: DISC.with_lambda(2, bowls=[-1]), "whole number")):
            self.assertRaisesRegex(conify.ConifyError, message, work)

    def test_a_pass_gets_a_path_and_may_return_one(self):
        half = conify.Pass("half", lambda outline, _: outline.path.intersect(Path("M0 0H5V50H0Z")))
        self.assertEqual(conify.convert_path("M0 0H10V10H0Z", plugins=[half], passes="half"),
                         "M0 0h5v10H0Z")

    def test_the_manuals_example_runs(self):
        page = (pathlib.Path(os.environ["ROOT"]) / "docs/paths.md").read_text()
        code, = re.findall(r"```python\n(.*?)```", page, re.S)
        subprocess.run([sys.executable, "-c", code], cwd=os.path.dirname(INTER), check=True)
