"""The filter for ufo2ft, by itself and through fontmake."""
import math
import os
import re
import subprocess
import sys
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

import ufo2ft
import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.basePen import BasePen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont
from ufo2ft.filters import TransformationsFilter

import conify
from test_wheel import ROOT

ConifyFilter = conify.ufo2ft.ConifyFilter
IN_LIB = {"namespace": "conify.ufo2ft", "name": "conify", "kwargs": {"lambda_": 2}}
# How far the shoulder of a circle of radius 1 lies from its centre, after a factor of 2.
SHOULDER = math.sqrt(0.5) * (1 + math.sqrt(2) / (1 + math.sqrt(2)))


def circle(glyph, radius, start=0):
    """Its nodes are off the extremes unless it starts at 0, so lambda cuts it."""
    pen, handle = glyph.getPen(), 0.5523j
    nodes = [radius * 1j ** i * complex(math.cos(start), math.sin(start)) for i in range(4)]
    pen.moveTo((nodes[0].real, nodes[0].imag))
    for a, b in zip(nodes, nodes[1:] + nodes[:1]):
        pen.curveTo(*((p.real, p.imag) for p in (a + handle * a, b - handle * b, b)))
    pen.closePath()
    glyph.width = 600


def master(style, radius, start):
    font = ufoLib2.Font()
    info = font.info
    info.familyName, info.styleName, info.unitsPerEm = "Family", style, 1000
    info.ascender, info.descender, info.xHeight, info.capHeight = 800, -200, 500, 700
    circle(font.newGlyph("o"), radius, start)
    font["o"].unicodes = [ord("o")]
    pen = font.newGlyph("wedge").getPointPen()
    pen.beginPath()
    # In the first master, its closing line has no length.
    for point in (0, 0), (90, 0), (90, 90), (0, 100 * start):
        pen.addPoint(point, "line")
    pen.endPath()
    font.newGlyph("space").width = 200
    font.newGlyph("raised").getPen().addComponent("o", (1, 0, 0, 1, 0, 400))
    font.newGlyph("mirrored").getPen().addComponent("raised", (-1, 0, 0, 1, 0, 0))
    return font


def family():
    """The radius is the weight, but for the sparse master in the middle."""
    document = DesignSpaceDocument()
    document.addAxisDescriptor(name="Weight", tag="wght", minimum=100, default=100, maximum=400)
    regular, bold = master("Regular", 100, 0), master("Bold", 400, 0.3)
    circle(regular.newLayer("middle").newGlyph("o"), 300, 0.1)
    for font, layer, weight in (regular, None, 100), (regular, "middle", 250), (bold, None, 400):
        document.addSourceDescriptor(font=font, layerName=layer, location={"Weight": weight},
                                     name=f"at {weight}", filename=f"{font.info.styleName}.ufo")
    return document


def squareness(glyphs, name):
    """How far a round glyph reaches from its centre, in half widths."""
    pen = BoundsPen(glyphs)
    glyphs[name].draw(pen)
    left, bottom, right, top = pen.bounds
    centre = complex(left + right, bottom + top) / 2
    return max(abs(point - centre) for point in samples(glyphs, name)) / ((right - left) / 2)


class Samples(BasePen):
    def __init__(self, glyphs):
        super().__init__(glyphs)
        self.points = []

    def _moveTo(self, point):
        self.points.append(complex(*point))

    _lineTo = _moveTo

    def _curveToOne(self, *points):
        a, b, c, d = (complex(*each) for each in (self._getCurrentPoint(), *points))
        self.points += [(1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t ** 3 * d
                        for t in (i / 50 for i in range(51))]


def samples(glyphs, name):
    pen = Samples(glyphs)
    glyphs[name].draw(pen)
    return pen.points


class Filter(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def assert_squarer(self, glyphs, radius, centre=0):
        reaches = [abs(point - centre) for point in samples(glyphs, "o")]
        self.assertAlmostEqual(max(reaches), SHOULDER * radius, delta=2)
        self.assertAlmostEqual(min(reaches), radius, delta=2)

    def assert_varies(self, font, centre=0):
        font.save("variable.ttf")
        # conify's own reader applies the variations, since this fontTools cannot do that for CFF2.
        for weight, radius in (100, 100), (250, 300), (400, 400):
            picture = conify.convert(Path("variable.ttf").read_bytes(), glyphs="o", to="ir",
                                     curves="exact", variation={"wght": weight}).output.decode()
            glyph = ufoLib2.objects.Glyph()
            pen = glyph.getPen()
            draw = {"M": pen.moveTo, "L": pen.lineTo, "Q": pen.qCurveTo, "C": pen.curveTo,
                    "Z": pen.closePath}
            for line in re.findall("^ *[MLQCZ](?: .*)?$", picture, re.M):
                command, *numbers = line.split()
                draw[command](*((float(x), -float(y)) for x, y in zip(numbers[::2], numbers[1::2])))
            self.assert_squarer({"o": glyph}, radius, centre)

    def test_the_manuals_examples_build_static_and_variable_fonts(self):
        document = family()
        for source in document.sources:
            source.font.save(source.filename, overwrite=True)
        document.write("Family.designspace")
        page = ROOT / "docs/font-sources.md"
        subprocess.run([ROOT / "tests/packages/run_examples", page, "fontmake"], check=True)
        code = re.search("```python\n(.*?)```", page.read_text(), re.S)[1]
        subprocess.run([sys.executable, "-c", code], check=True)
        for kind in "otf", "ttf":
            self.assert_squarer(TTFont(f"master_{kind}/Regular.{kind}").getGlyphSet(), 100)
        self.assert_varies(TTFont("variable_ttf/Family-VF.ttf"))

    def test_masters_interpolate_wherever_the_filter_stands(self):
        shift = TransformationsFilter(OffsetX=30, pre=True, include=["o"])
        for compile_font in ufo2ft.compileVariableTTF, ufo2ft.compileVariableCFF2:
            for inplace in False, True:
                with self.subTest(compile_font.__name__, inplace=inplace):
                    filters = [shift, ConifyFilter(lambda_=2), shift]
                    self.assert_varies(compile_font(family(), filters=filters, inplace=inplace), 60)
                    document = family()
                    for source in document.sources:
                        source.font.lib[ufo2ft.constants.FILTERS_KEY] = [IN_LIB]
                    self.assert_varies(compile_font(document, inplace=inplace))

    def test_each_of_two_equal_filters_runs_in_a_variable_build(self):
        for compile_font in ufo2ft.compileVariableTTF, ufo2ft.compileVariableCFF2:
            with self.subTest(compile_font.__name__):
                halves = [ConifyFilter(lambda_=math.sqrt(2))] * 2
                self.assert_varies(compile_font(family(), filters=halves))
                by_glyph = [ConifyFilter(lambda_=2, include=[name]) for name in ("wedge", "o")]
                self.assert_varies(compile_font(family(), filters=by_glyph))

    def test_a_glyph_that_one_master_includes_changes_in_all(self):
        document = family()
        for source, name in zip(document.sources[1:], ("wedge", "o")):
            source.font.lib[ufo2ft.constants.FILTERS_KEY] = [{**IN_LIB, "include": [name]}]
        self.assert_varies(ufo2ft.compileVariableTTF(document))

    def test_masters_may_spell_one_number_in_two_ways(self):
        for compile_font in ufo2ft.compileVariableTTF, ufo2ft.compileVariableCFF2:
            with self.subTest(compile_font.__name__):
                document = family()
                for source, factor in zip(document.sources[1:], (2, 2.0)):
                    in_lib = {**IN_LIB, "kwargs": {"lambda_": factor}}
                    source.font.lib[ufo2ft.constants.FILTERS_KEY] = [in_lib]
                self.assert_varies(compile_font(document))

    def test_lambda_keeps_components_and_what_it_does_not_change(self):
        font = master("Bold", 400, 0.3)
        built = ufo2ft.compileTTF(font, filters=[ConifyFilter(lambda_=2)])
        self.assert_squarer(built.getGlyphSet(), 400)
        self.assertTrue(all(built["glyf"][name].isComposite() for name in ("raised", "mirrored")))
        self.assertEqual(font, master("Bold", 400, 0.3))
        self.assertEqual(ConifyFilter(lambda_=2, exclude=["o", "raised", "mirrored"])(font), set())
        self.assertEqual(ConifyFilter(lambda_=2)(font), {"o"})

    def test_a_second_build_in_place_does_not_reshape_again(self):
        for filters in [ConifyFilter(lambda_=2)], [ConifyFilter(lambda_=math.sqrt(2))] * 2:
            font = master("Bold", 400, 0.3)
            for compile_font in ufo2ft.compileOTF, ufo2ft.compileTTF:
                built = compile_font(font, filters=filters, inplace=True)
                self.assert_squarer(built.getGlyphSet(), 400)

    def test_a_glyph_that_is_added_after_a_build_in_place_is_reshaped(self):
        font, filters = master("Bold", 400, 0.3), [ConifyFilter(lambda_=2)]
        ufo2ft.compileOTF(font, filters=filters, inplace=True)
        circle(font.newGlyph("new"), 400)
        glyphs = ufo2ft.compileOTF(font, filters=filters, inplace=True).getGlyphSet()
        for name in "o", "new":
            self.assertAlmostEqual(max(map(abs, samples(glyphs, name))), 400 * SHOULDER, delta=2)

    def test_colour_layers_are_reshaped_and_their_source_stays(self):
        path = f"{ROOT}/fixtures/sources/Colour.ufo"
        for compile_font in ufo2ft.compileOTF, ufo2ft.compileTTF:
            font = ufoLib2.Font.open(path, lazy=False)
            built = compile_font(font, filters=[..., ConifyFilter(lambda_=2)])
            self.assertEqual([each.name for each in built["COLR"]["o"]], ["o.color1"])
            for name in "o", "o.color1":
                self.assertAlmostEqual(squareness(built.getGlyphSet(), name), SHOULDER, delta=0.01)
            self.assertEqual(font.layers, ufoLib2.Font.open(path, lazy=False).layers)

    def test_colour_layers_of_masters_interpolate(self):
        document = family()
        for source, radius in zip(document.sources[::2], (50, 200)):
            circle(source.font.newLayer("tint").newGlyph("o"), radius, radius / 1000)
            source.font.lib[ufo2ft.constants.COLOR_LAYER_MAPPING_KEY] = [["tint", 0]]
            source.font.lib[ufo2ft.constants.COLOR_PALETTES_KEY] = [[(1, 0, 0, 1)]]
        built = ufo2ft.compileVariableTTF(document, filters=[ConifyFilter(lambda_=2)])
        glyphs = built.getGlyphSet(location={"wght": 400})
        self.assertAlmostEqual(max(map(abs, samples(glyphs, "o.tint"))), 200 * SHOULDER, delta=2)

    def test_an_open_corner_of_a_glyphs_source_is_closed(self):
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([sys.executable, "-m", "fontmake", "-o", "otf", "--keep-overlaps",
                            "-g", f"{ROOT}/fixtures/sources/Open.glyphs", "--output-path", "a.otf",
                            "--filter", "conify.ufo2ft::ConifyFilter(lambda_=2)"],
                           cwd=folder, check=True, capture_output=True)
            glyphs = TTFont(f"{folder}/a.otf").getGlyphSet()
            self.assertAlmostEqual(squareness(glyphs, "o"), SHOULDER, delta=0.01)
            pen = BoundsPen(glyphs)
            glyphs["v"].draw(pen)
            self.assertEqual(pen.bounds, (100, 0, 500, 400))

    def test_a_pass_of_ones_own_decomposes_what_it_must(self):
        def lean(outline, options):
            outline.glyph.advance += outline.glyph.em * (outline.name == "space")
            return [replace(each, points=[(x - y, y) for x, y in each.points])
                    for each in outline.segments]

        font = master("Regular", 100, 0)
        ConifyFilter(plugins=[conify.Pass("lean", lean)], passes="lean")(font)
        for name in "raised", "mirrored":
            for point in samples(font, name):
                self.assertAlmostEqual(abs(point - point.imag - 400j), 100, delta=0.1)
        self.assertEqual(font["space"].width, 1200)
        pen = RecordingPen()
        font["wedge"].draw(pen)
        self.assertEqual([points for _, points in pen.value[:3]],
                         [((0, 0),), ((90, 0),), ((180, 90),)])

    def test_what_cannot_interpolate_is_an_error_that_names_the_glyph(self):
        document = family()
        circle(document.sources[2].font["o"], 50)
        with self.assertRaisesRegex(conify.ConifyError, "glyph 'o': the masters do not match"):
            ufo2ft.compileVariableTTF(document, filters=[ConifyFilter(lambda_=2)])
        document = family()
        document.sources[0].font.lib[ufo2ft.constants.FILTERS_KEY] = [IN_LIB]
        # From ufo2ft 3.2 on, the error does not name the master.
        lacking = "a master" if hasattr(ufo2ft.filters, "BaseIFilter") else "master 3"
        with self.assertRaisesRegex(conify.ConifyError, f"{lacking} lacks the filter"):
            ufo2ft.compileVariableTTF(document)
        with self.assertRaisesRegex(conify.ConifyError, "unknown option 'lamda'"):
            ConifyFilter(lamda=2)(master("Regular", 100, 0))


if __name__ == "__main__":
    unittest.main()
