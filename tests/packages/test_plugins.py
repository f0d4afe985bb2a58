"""Passes, readers and writers in Python, and the wheel's command."""
import gc
import math
import os
import subprocess
import tempfile
import unittest
import weakref
from pathlib import Path

from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

import conify
from conify import _plugin_calls
from test_wheel import DISC, INTER, ROOT, native

SLANT = "--passes=transform(matrix=1 -0.3 0 0 1 0 0 0 1),to-quads"


def own(run, **rest):
    return {"plugins": [conify.Pass(name="own", run=run, **rest)], "passes": "own"}


def raising(error):
    def work(*_):
        raise error
    return work


class Plugins(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def command(self, *words):
        return subprocess.run(["conify", *words], cwd=self.folder, capture_output=True, text=True)

    def test_a_pass_that_returns_no_list_erases_nothing(self):
        for wrong in {}, set(), "", None:
            with self.assertRaisesRegex(conify.ConifyError, "expected a list of segments"):
                conify.convert(DISC, **own(lambda outline, options: wrong))

    def test_the_manuals_plugins_do_what_it_says(self):
        logo = (ROOT / "fixtures/shapes.svg").read_bytes()
        (self.folder / "logo.svg").write_bytes(logo)
        subprocess.run([ROOT / "tests/packages/run_examples", ROOT / "docs/plugins.md", "[.]py"],
                       cwd=self.folder, check=True, capture_output=True)
        self.assertEqual((self.folder / "slanted.svg").read_bytes(), native("-", SLANT, given=logo))
        self.assertRegex((self.folder / "reversed.svg").read_text(), r'd="M90 50[cC][0-9.]+-')
        circle = (self.folder / "logo.xy").read_text().split(" z")[0].split()
        self.assertGreater(len(circle), 50)
        for pair in circle:
            self.assertAlmostEqual(math.dist(map(float, pair.split(",")), (50, 50)), 40, delta=0.01)
        self.assertEqual((self.folder / "polygons.svg").read_text().lower().count("z"), 4)
        self.assertEqual(conify.convert_path("M0 0V-10", plugins=self.folder / "slant.py",
                                             passes="slant"), "M0 0l2-10")

    def test_a_pass_sees_the_shape_and_changes_its_paint(self):
        def run(outline, options):
            self.assertEqual((outline.id, outline.glyph, outline.placement),
                             ("ä", None, (1, 0, 0, 1, 1, 2)))
            self.assertEqual(outline.paint,
                             conify.Paint(True, "nonzero", True, 1, "butt", "miter", 4, [1, 2], 0))
            outline.paint.cap, outline.paint.dashes = "round", [4, 5]
            outline.warn("mind")
            return outline.segments

        result = conify.convert('<svg><path id="ä" d="M0 0H9" transform="translate(1 2)" '
                                'stroke="red" stroke-dasharray="1 2"/></svg>', **own(run))
        self.assertIn('stroke-dasharray="4 5" stroke-linecap="round"', result.output)
        self.assertEqual(result.warnings, [("line 1: path 'ä': own: mind", "pass_warning")])

    def test_pens_have_a_glyph_as_its_font_does_on_any_threads(self):
        def run(outline, options):
            result = RecordingPen()
            outline.draw(TransformPen(result, (1, 0, 0, 1, 0, 100)))
            outline.glyph.advance = outline.glyph.em + outline.glyph.code_point % 1000
            return result

        (self.folder / "a.ttf").write_bytes(conify.convert(
            INTER.read_bytes(), to="ttf", jobs=4, glyphs="U+0020-007E", **own(run)).output)
        before, after = (TTFont(path).getGlyphSet()["uni0048"]
                         for path in (INTER, self.folder / "a.ttf"))
        pens = BoundsPen(None), BoundsPen(None)
        before.draw(pens[0])
        after.draw(pens[1])
        self.assertEqual([b - a for a, b in zip(pens[0].bounds, pens[1].bounds)], [0, 100, 0, 100])
        self.assertEqual(after.width, 2816 + ord("H"))

    def test_options_are_typed_and_checked(self):
        seen, option = [], conify.Option
        plugins = own(lambda outline, options: seen.append(options) or [], options={
            "n": option(1.5, max=2), "i": option(type="integer", required=True), "b": option(False),
            "c": option(choices=["x", "y"]), "v": option([1, 2]), "t": option("a")})["plugins"]
        conify.convert_path("M0 0H1", plugins=plugins, passes="own(i=3,b=true,v=4 5,t=é)")
        self.assertEqual(repr(seen[0]), repr(dict(n=1.5, i=3, b=True, c=None, v=[4.0, 5.0], t="é")))
        for passes in "own", "own(i=1.5)", "own(i=1,n=3)", "own(i=1,c=z)":
            with self.assertRaisesRegex(conify.ConifyError, "^passes: own: "):
                conify.convert_path("M0 0H1", plugins=plugins, passes=passes)

    def test_a_survey_the_geometry_and_the_budget(self):
        def run(outline, options):
            self.assertEqual(outline.plan, [(0, 0, 3, 3), (10, 10, 90, 90)])
            outline.spend(outline.budget)
            return outline.flatten(outline.budget) if outline.index else outline.union(0.001)

        document = DISC.replace("<circle", '<path d="M0 0H2V2H0ZM1 1H3V3H1Z"/><circle')
        result = conify.convert(document, **own(run, approximates=True, survey=lambda outlines, _: [
            tuple(round(side, 9) for side in each.bounds()) for each in outlines]))
        self.assertEqual((result.output.lower().count("z"), result.summary.curves_out), (2, 0))
        self.assertGreater(result.summary.largest_error, 0.8)

    def test_an_exception_or_a_faulty_result_fails_with_its_own_message(self):
        cause = KeyError("wide")
        with self.assertRaisesRegex(conify.ConifyError, r"^a.svg:1: circle: own: KeyError: 'wide' "
                                    r"\(test_plugins.py:\d+\)") as raised:
            conify.convert(DISC, name="a.svg", **own(raising(cause)))
        self.assertIs(raised.exception.__cause__, cause)
        self.assertEqual(raised.exception.code, "pass_failed")
        with self.assertRaises(KeyboardInterrupt):
            conify.convert(DISC, **own(raising(KeyboardInterrupt())))
        for result, message in ((None, "not NoneType"), ([("spiral",)], "kind of segment 1"),
                                ([{"kind": "quad"}], "needs 2 points"),
                                ([("move", [(0, math.nan)])], "not finite")):
            with self.assertRaisesRegex(conify.ConifyError, message):
                conify.convert(DISC, **own(lambda *_: result))
        with self.assertRaisesRegex(conify.ConifyError, "accepts="):
            conify.convert(DISC, **own(lambda outline, _: outline.draw(RecordingPen())))

    def test_a_failure_leaks_nothing(self):
        kept = []

        def survey(outlines, options):
            kept.append(weakref.ref(outlines[0]))
            return outlines

        def run(outline, options):
            kept.append(weakref.ref(outline))
            raise ValueError

        with self.assertRaises(conify.ConifyError):
            conify.convert(DISC, **own(run, survey=survey))
        gc.collect()
        self.assertEqual(([each() for each in kept], _plugin_calls.plans), ([None, None], {}))

    def test_a_reader_and_a_writer_share_glyphs(self):
        def read(content):
            return conify.Drawing([conify.Outline([], "q", glyph=conify.Glyph(5, content[0]))],
                                  em=10, warnings=["odd"])

        formats = [
            conify.Reader("own", [".own"], read, binary=True, recognizes=b"?".__eq__),
            conify.Writer("own", [".own"], lambda outline, page: page.state.update(g=outline.glyph),
                          end=lambda page: f"{page.count} {page.state['g']}")]
        result = conify.convert("?", plugins=formats, to="own")
        self.assertEqual(result.output, f"1 {conify.Glyph(5.0, 63, 10.0, 0.0)}")
        self.assertEqual(result.warnings, [("own: odd", "format_warning")])
        with self.assertRaisesRegex(conify.ConifyError, "unknown format"):
            conify.convert("!", plugins=formats)

    def test_in_the_command_one_failure_leaves_the_other_files(self):
        (self.folder / "in").mkdir()
        for i in range(20):
            (self.folder / f"in/{i}.svg").write_text(DISC.replace("<circle", f'<circle id="n{i}"'))
        (self.folder / "beside.py").write_text("BAD = 'n7'")
        (self.folder / "p.py").write_text(
            "import beside, conify\n"
            "def run(outline, options):\n"
            "    print('seen')\n"
            "    assert outline.id != beside.BAD, 'not seven'\n"
            "    return outline.segments\n"
            "picky = conify.Pass('picky', run)\n")
        ran = self.command("in", "--plugin=p.py", f"--plugin={ROOT}/build/test/tests/dxf.so",
                           "--passes=picky", "--to=dxf", "-j4", "-o", "out")
        self.assertEqual((ran.returncode, ran.stdout), (1, ""))
        self.assertEqual(len(os.listdir(self.folder / "out")), 19)
        self.assertIn("7.svg:1: circle 'n7': picky: AssertionError: not seven (p.py:4)", ran.stderr)
        (self.folder / "torn.py").write_text("def")
        for name, cause in (("absent.py", "No such file"), ("beside.py", "defines no"),
                            ("torn.py", "SyntaxError"), ("in/1.svg", "cannot load")):
            ran = self.command("in/1.svg", "--plugin", name)
            self.assertEqual(ran.returncode, 2)
            self.assertRegex(ran.stderr, f"--plugin: .*{name}.*{cause}")


if __name__ == "__main__":
    unittest.main()
