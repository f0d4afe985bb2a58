"""Builds the test fonts in the given folder.

NAME.paths lists what a font's glyphs must look like: a line of glyph id, advance and path data
(y negated) for each, from fontTools or written out here.
"""
import struct
import sys
from pathlib import Path

from fontTools.cffLib import FDArrayIndex, FDSelect, FontDict
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTCollection, TTFont, newTable
from fontTools.ttLib.tables import ttProgram
from fontTools.ttLib.tables._g_l_y_f import Glyph, GlyphComponent, GlyphCoordinates
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation

OUT = Path(sys.argv[1])
SYSTEM = Path("/usr/share/fonts")
ARCH = [(0, 0, 1), (0, 301, 0), (401, 301, 0), (401, 0, 1)]
ARCH_PATH = "M0 0Q0 -301 200.5 -301Q401 -301 401 0Z"
CFF_ARCH = [0, 0, "rmoveto", 0, 300, 400, 0, 0, -300, "rrcurveto", "endchar"]


def simple(*contours):
    glyph = Glyph()
    points = [point for contour in contours for point in contour]
    glyph.numberOfContours = len(contours)
    if contours:
        glyph.coordinates = GlyphCoordinates([point[:2] for point in points])
        glyph.flags = bytearray(point[2] for point in points)
        glyph.endPtsOfContours = [sum(map(len, contours[:i + 1])) - 1 for i in range(len(contours))]
        glyph.program = ttProgram.Program()
        glyph.program.fromBytecode(b"")
    return glyph


def composite(*parts):
    glyph = Glyph()
    glyph.numberOfContours = -1
    glyph.components = []
    for name, fields in parts:
        component = GlyphComponent()
        component.__dict__.update({"glyphName": name, "flags": 0, **fields})
        glyph.components.append(component)
    return glyph


def finish(builder, bearings):
    builder.setupHorizontalMetrics({name: (600, left) for name, left in bearings.items()})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Made", "styleName": "Regular", "psName": "Made-Regular"})
    builder.setupOS2()
    builder.setupPost()
    return builder


def start(glyphs, em, cmap, truetype):
    builder = FontBuilder(em, isTTF=truetype)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(cmap or {0x41: list(glyphs)[1]})
    return builder


def truetype(glyphs, em=1000, cmap=None):
    glyphs = {".notdef": simple(), **glyphs}
    builder = start(glyphs, em, cmap, True)
    builder.setupGlyf(glyphs)
    return finish(builder, {name: getattr(glyph, "xMin", 0) for name, glyph in glyphs.items()})


def cff(programs, **top):
    programs = {".notdef": ["endchar"], **programs}
    builder = start(programs, 1000, None, False)
    strings = {name: T2CharString(program=list(each)) for name, each in programs.items()}
    builder.setupCFF("Made-Regular", top, strings, {})
    return finish(builder, dict.fromkeys(programs, 0))


def expect(name, rows):
    (OUT / f"{name}.paths").write_text("".join(f"{gid} {advance} {data}\n"
                                               for gid, advance, data in rows))


def as_fonttools_draws(font, location=None, every=1):
    glyphs = font.getGlyphSet(location=location)
    for gid, name in list(enumerate(font.getGlyphOrder()))[::every]:
        pen, glyph = SVGPathPen(glyphs), glyphs[name]
        glyph.draw(TransformPen(pen, (1, 0, 0, -1, 0, 0)))
        yield gid, glyph.width, pen.getCommands()


def save(builder, name, paths=None):
    builder.save(OUT / name)
    expect(name, [(gid + 1, 600, data) for gid, data in enumerate(paths)] if paths
           else as_fonttools_draws(TTFont(OUT / name)))


def raw_table(font, tag, data):
    font[tag] = DefaultTable(tag)
    font[tag].data = data


def truetype_kinds():
    square = [(0, 0), (0, 400), (400, 400), (400, 0)]
    glyphs = {
        "A": simple(ARCH),
        "space": simple(),
        "offstart": simple(ARCH[1:] + ARCH[:1]),
        "alloff": simple([(x, y, 0) for x, y in square]),
        "overlap": simple(ARCH, [(x + 100, y + 50, 1) for x, y in square]),
        "scaled": composite(("A", {"x": 30, "y": 7, "transform": [[-1, 0], [0, 0.5]]})),
        "rotated": composite(("A", {"x": 500, "y": 0, "transform": [[0.5, 0.75], [-0.75, 0.5]]})),
        "nested": composite(("rotated", {"x": 5, "y": 9, "transform": [[1.5, 0], [0, 1.5]]}),
                            ("A", {"x": -300, "y": 0})),
        "moved": composite(("A", {"x": 0, "y": 0}), ("alloff", {"x": 7, "y": 500})),
    }
    builder = truetype(glyphs, cmap={0x41: "A", 0x20: "space", 0x1F600: "alloff"})
    save(builder, "kinds.ttf")
    for flavor in "woff", "woff2":
        builder.font.flavor = flavor
        save(builder, f"kinds.{flavor}")

    halved = {"x": 100, "y": 40, "transform": [[0.5, 0], [0, 0.5]], "flags": 0x800}
    save(truetype({"A": simple(ARCH),
                   "matched": composite(("A", {"x": 0, "y": 0}),
                                        ("A", {"firstPt": 3, "secondPt": 0})),
                   "offset": composite(("A", halved)),
                   "dot": simple([(5, 5, 1)], [(9, 9, 0)])}), "placed.ttf",
         [ARCH_PATH, ARCH_PATH + "M401 0Q401 -301 601.5 -301Q802 -301 802 0Z",
          "M50 -20Q50 -170.5 150.25 -170.5Q250.5 -170.5 250.5 -20Z", ""])
    levels = {f"n{i + 1}": composite((f"n{i}", {"x": 1, "y": 0})) for i in range(15)}
    save(truetype({"n0": simple(ARCH), **levels}), "deep.ttf")
    for em in 16, 16384:
        save(truetype({"A": simple([(x * em // 500, y * em // 500, on) for x, y, on in ARCH])}, em),
             f"em{em}.ttf")
    collection = TTCollection()
    collection.fonts = [TTFont(OUT / "em16.ttf"), TTFont(OUT / "kinds.ttf")]
    collection.save(OUT / "two.ttc")


def shifted_kinds():
    """Bearings that are not the left edges, so that renderers move the glyphs."""
    box = [(0, 0, 1), (0, 400, 1), (400, 400, 1), (400, 0, 1)]
    mirrored = {"x": 9, "y": 0, "transform": [[-1, 0], [0, 1]]}
    builder = truetype({"A": simple(ARCH), "box": simple(box),
                        "both": composite(("A", {"x": 0, "y": 0}), ("box", {"x": 120, "y": 500})),
                        "flipped": composite(("box", mirrored))},
                       cmap={0x41: "A", 0x42: "box", 0x43: "both", 0x44: "flipped"})
    for name, left in {"A": 30, "box": -12, "both": 5, "flipped": -391}.items():
        builder.font["hmtx"][name] = 600, left
    builder.font["head"].flags |= 0x20
    builder.save(OUT / "shifted.ttf")


def flagged_kinds():
    turned = {"x": 500, "y": 0, "transform": [[0.5, 0.75], [-0.75, 0.5]]}
    flagged = simple(ARCH)
    flagged.flags[0] |= 0x40
    truetype({"A": flagged, "B": simple(ARCH), "ofA": composite(("A", turned)),
              "own": composite(("B", {**turned, "flags": 0x400})),
              "ofB": composite(("B", turned))}).save(OUT / "flagged.ttf")

    builder = truetype({"A": simple(ARCH)})
    builder.setupOS2(usWinAscent=400, usWinDescent=50)
    builder.save(OUT / "clipped.ttf")


def cff_kinds():
    flex = [0, 0, "rmoveto", 50, 0, 50, 20, 50, 0, 50, 0, 50, -20, 50, 0, 50, "flex",
            -150, 300, "rlineto", "endchar"]
    fractions = [100.75, -10.25, "rmoveto", 0, 300.5, 400.125, 0, 0, -300, "rrcurveto", "endchar"]
    save(cff({"A": CFF_ARCH, "acute": flex, "fractions": fractions,
              "Aacute": [50, 400, 65, 194, "endchar"]}), "kinds.otf")
    save(cff({"A": fractions}, FontMatrix=[0.001, 0, 0.0002, 0.001, 0, 0]), "skewed.otf",
         ["M98.7 10.25C158.8 -290.25 558.925 -290.25 498.925 9.75Z"])

    builder = cff({"A": CFF_ARCH})
    builder.setupVerticalMetrics({".notdef": (1000, 0), "A": (1000, 655)})
    builder.setupVerticalHeader()
    builder.setupVerticalOrigins({"A": 880}, 880)
    builder.save(OUT / "vertical.otf")

    builder = cff({"cid00001": CFF_ARCH, "cid00002": CFF_ARCH})
    top = builder.font["CFF "].cff.topDictIndex[0]
    top.ROS, top.FDArray, top.FDSelect = ("Adobe", "Identity", 0), FDArrayIndex(), FDSelect()
    top.FDSelect.format, top.FDSelect.gidArray = 3, [0, 0, 1]
    for scale in 0.001, 0.0005:
        subfont = FontDict()
        subfont.Private, subfont.FontMatrix = top.Private, [scale, 0, 0, scale, 0, 0]
        top.FDArray.append(subfont)
    del top.Private
    builder.font.recalcBBoxes = False
    save(builder, "cid.otf", ["M0 0C0 -300 400 -300 400 0Z", "M0 0C0 -150 200 -150 200 0Z"])


def every_charstring_operator():
    """fontTools draws the path operators. It has no arithmetic, whose results are written out."""
    ops = {
        "hinted": [600, 1, 2, 3, 4, "hstemhm", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14,
                   "hintmask", b"\x0e\x80", 9, "hmoveto", 50, 60, -20, "hlineto",
                   "cntrmask", b"\x0e\x00", 90, "vmoveto", 2000, -1500, 300, "vlineto"],
        "parallel": [0, "hmoveto", 7, 10, 20, 30, 40, 11, 21, 31, 41, "hhcurveto",
                     -8, 50, -60, 70, 80, "vvcurveto", 1, 2, 3, 4, "vvcurveto"],
        "turning": [0, "vmoveto", 10, 20, 30, 40, 50, -60, 70, -80, 9, "hvcurveto",
                    15, 25, 35, 45, -7, "vhcurveto", 1, 2, 3, 4, "hvcurveto"],
        "mixed": [5, 5, "rmoveto", 1, 20, 30, 4, 50, -6, 70, 80, "rcurveline",
                  -9, 10, -20, 30, -40, 5, -60, -7, -8, -90, "rlinecurve"],
        "flexes": [0, "hmoveto", 10, 20, 30, 40, 50, 60, 70, "hflex",
                   10, 2, 30, 4, 50, 60, 70, -8, 90, "hflex1",
                   1, 20, 3, 40, 5, 60, -7, 80, -9, 100, 11, "flex1",
                   -20, 1, -40, 3, -60, 5, -80, -7, -90, 9, -11, "flex1"]}
    save(cff({name: program + ["endchar"] for name, program in ops.items()}), "operators.otf")

    sums = [([7, 5, "add", 3, "mul", 6, "sub", 4, "div"], 7.5),
            ([-81, "abs", "sqrt", "neg"], -9),
            ([2, 9, "exch", "sub", "dup", "add", 5, "drop"], 14),
            ([33, 4, "put", 4, "get"], 33),
            ([10, 20, 1, 2, "ifelse", 100, 200, 2, 1, "ifelse", "add"], 210),
            ([1, 0, "or", 2, 2, "eq", "and", 0, "not", "add"], 2),
            ([1, 2, 8, 3, 1, "roll", "sub", "mul"], -8),
            ([50, 6, 1, "index", "sub", "sub"], 94)]
    builder = cff({f"g{i}": [*program, "hmoveto", 9, 9, "hlineto", "endchar"]
                   for i, (program, _) in enumerate(sums)})
    builder.font.recalcBBoxes = False
    save(builder, "arithmetic.otf", [f"M{x} 0h9v-9Z" for _, x in sums])


def add_axis(builder):
    builder.setupFvar([("wght", 100, 400, 900, "Weight")], [])
    builder.font["avar"] = newTable("avar")
    builder.font["avar"].segments = {"wght": {-1: -1, 0: 0, 0.5: 0.25, 1: 1}}


def variable_kinds():
    # Weight 650 is half way up the axis, which avar turns into a quarter of each delta.
    builder = truetype({"A": simple(ARCH)})
    add_axis(builder)
    deltas = [(0, 0), (0, 0), (102, 0), (102, 0), (0, 0), (100, 0), (0, 0), (0, 0)]
    builder.setupGvar({"A": [TupleVariation({"wght": (0, 1, 1)}, deltas)]})
    save(builder, "variable.ttf", [ARCH_PATH])
    expect("variable.ttf.650", [(1, 625, "M0 0Q0 -301 213.25 -301Q426.5 -301 426.5 0Z")])

    # More points than HarfBuzz 6 draws. Each copy of the row of arches lies 400 higher.
    row = [[(x + 10 * i, y, on) for x, y, on in ARCH] for i in range(800)]
    builder = truetype({"A": composite(*[("row", {"x": 0, "y": 400 * i}) for i in range(4)]),
                        "row": simple(*row),
                        "vast": composite(*[("A", {"x": 0, "y": i}) for i in range(5)])})
    add_axis(builder)
    deltas = [(100, 0)] * 3200 + [(0, 0)] * 4
    builder.setupGvar({"row": [TupleVariation({"wght": (0, 1, 1)}, deltas)]})
    builder.save(OUT / "large.ttf")

    hinted = simple([(0, 0, 1), (100, 300, 0), (300, 300, 0), (400, 0, 1)])
    hinted.program.fromBytecode(b"\xb0\x00\x21")
    builder = truetype({"A": hinted,
                        "pair": composite(("A", {"x": 0, "y": 0}), ("A", {"x": 500, "y": 0}))})
    add_axis(builder)
    heavy = {"wght": (0, 1, 1)}
    builder.setupGvar({"A": [TupleVariation(heavy, [(10, 0), None, None, (50, 0)] + [None] * 4)],
                       "pair": [TupleVariation(heavy, [None, (200, -30)] + [None] * 4)]})
    builder.save(OUT / "sparse.ttf")

    blended = [0, 0, "rmoveto", 0, 300, 400, 102, 1, "blend", 0, 0, -300, "rrcurveto"]
    builder = start({".notdef": 0, "A": 0}, 1000, None, False)
    builder.setupNameTable({})
    add_axis(builder)
    builder.setupCFF2({".notdef": T2CharString(program=[]), "A": T2CharString(program=blended)},
                      regions=[{"wght": (0, 1, 1)}])
    finish(builder, {".notdef": 0, "A": 0}).save(OUT / "variable.otf")
    expect("variable.otf.650", [(1, 600, "M0 0C0 -300 425.5 -300 425.5 0Z")])


LAYOUT = """
languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn TRK;
markClass m <anchor (wght=400:0 wght=900:11) 600> @TOP;
markClass n <anchor 5 (wght=400:600 wght=900:650)> @TOP;
table GDEF { GlyphClassDef [a b c d e f g h], [l], [m n], ; LigatureCaretByPos l 300; } GDEF;
lookup nudge { pos e <(wght=400:0 wght=900:31) 0 (wght=400:5 wght=900:-9) 0>; } nudge;
feature kern {
  lookup singles { pos a (wght=400:0 wght=900:21); pos b <1 (wght=400:2 wght=900:9) 3 0>; } singles;
  lookup pairs useExtension {
    pos a b (wght=400:0 wght=900:-81);
    pos a <0 0 7 0> c <(wght=400:0 wght=900:300) 0 0 0>;
    pos [c d] [a b] (wght=400:-10 wght=900:-45);
  } pairs;
  lookup chain { pos [a b] e' lookup nudge [a b]; } chain;
  lookup chains { pos c e' lookup nudge c; pos d e' lookup nudge d; pos f e' lookup nudge f;
                  pos g e' lookup nudge g; } chains;
  lookup rules { pos e' lookup nudge f'; pos e' lookup nudge g'; pos e' lookup nudge h'; } rules;
} kern;
feature curs { pos cursive g <anchor 0 0> <anchor 500 (wght=400:0 wght=900:77)>; } curs;
feature mark {
  pos base [a b] <anchor (wght=400:300 wght=900:333) 700> mark @TOP;
  pos ligature l <anchor 100 700> mark @TOP
    ligComponent <anchor (wght=400:4 wght=900:48) 7> mark @TOP;
} mark;
feature mkmk {
  lookupflag UseMarkFilteringSet [m n];
  pos mark m <anchor 0 (wght=400:800 wght=900:901)> mark @TOP;
} mkmk;
feature liga { sub f f by l; } liga;
feature ss01 { featureNames { name "Other h"; }; sub h by a; } ss01;
conditionset heavy { wght 700 900; } heavy;
variation rvrn heavy { sub d by c; } rvrn;
"""


def layout_kinds():
    """Each kind of positioning with values that vary, and a substitution that begins at 700."""
    builder = truetype({name: simple(ARCH) for name in "abcdefghlmn"},
                       cmap={**{ord(name): name for name in "abcdefgh"}, 0x301: "m", 0x302: "n"})
    add_axis(builder)
    builder.setupGvar({})
    builder.addOpenTypeFeatures(LAYOUT)
    builder.save(OUT / "layout.ttf")


def tangled_kinds():
    # Weight 525 is a quarter of the way up, and 650 half.
    def raised(tent, by):
        return TupleVariation({"wght": tent}, [(0, 0), (0, by), (by, by), (0, 0)] + [(0, 0)] * 4)

    bend = [(0, 0, 1), (0, 400, 1), (400, 400, 1), (400, 200, 1), (400, 0, 1)]
    builder = truetype({"A": simple(ARCH), "crossed": simple(ARCH), "jump": simple(ARCH),
                        "bend": simple(bend), "shifted": simple(ARCH)})
    builder.setupFvar([("wght", 100, 400, 900, "Weight")], [])
    builder.font["hmtx"]["shifted"] = 600, 35
    builder.setupGvar({
        "A": [raised((0, 0.25, 1), 90), raised((0.25, 1, 1), -70)],
        "crossed": [raised((0, 0.25, 1), 90), raised((0, 0.5, 1), 150)],
        "jump": [raised((0, 0.5, 0.5), 90), raised((0.5, 0.5, 1), 200)],
        "bend": [TupleVariation({"wght": (0, 1, 1)}, [(0, 0)] * 3 + [(150, 0)] + [(0, 0)] * 5)],
        "shifted": [raised((0, 1, 1), 60)]})
    raw_table(builder.font, "cvt ", struct.pack(">2h", 10, 20))
    raw_table(builder.font, "cvar", struct.pack(">6Hh3BBh", 1, 0, 1, 14, 6, 0xA000, 16384,
                                                1, 0, 1, 0x40, 300))
    builder.save(OUT / "tangled.ttf")


def odd_kinds():
    names = ["a/b", "..", "CON", "con", "a", "A", "a_", "<&\">", "twin", "twiN"]
    truetype({name: simple(ARCH) for name in names}).save(OUT / "names.ttf")
    (OUT / "names.ttf").write_bytes((OUT / "names.ttf").read_bytes().replace(b"twiN", b"twin"))

    builder = truetype({"A": simple(ARCH), "B": simple(ARCH)}, cmap={0xF041: "A"})
    table = builder.font["cmap"].tables[-1]
    table.platformID, table.platEncID, builder.font["cmap"].tables = 3, 0, [table]
    builder.font["post"].formatType = 3.0
    builder.font.recalcBBoxes = False
    builder.save(OUT / "symbol.ttf")

    # A has a plain outline beside its paint, and B has none.
    builder = truetype({"A": simple(ARCH), "B": simple(), "layer": simple(ARCH)},
                       cmap={0x41: "A", 0x42: "B"})
    paint = {"Format": 10, "Glyph": "layer", "Paint": {"Format": 2, "PaletteIndex": 0, "Alpha": 1}}
    builder.setupCOLR({"A": paint, "B": paint}, version=1)
    builder.setupCPAL([[(1, 0, 0, 1)]])
    builder.save(OUT / "painted.ttf")

    builder = truetype({"A": simple(), "tint": simple(ARCH), "ink": simple(ARCH)})
    builder.setupCOLR({"A": [("tint", 0), ("ink", 0xFFFF)]})
    builder.setupCPAL([[(0, 1, 0, 0.2)]])
    builder.save(OUT / "layered.ttf")

    font = TTFont(OUT / "kinds.ttf", recalcBBoxes=False)
    raw_table(font, "CBLC", struct.pack(">HHI", 3, 0, 0))
    raw_table(font, "CBDT", struct.pack(">HH", 3, 0))
    font.save(OUT / "bitmaps-too.ttf")
    del font["glyf"], font["loca"]
    font.save(OUT / "bitmaps.ttf")

    builder = truetype({"A": simple(ARCH), "loop": composite(("A", {"x": 0, "y": 0}))})
    builder.font["glyf"]["loop"].components[0].glyphName = "loop"
    builder.font.recalcBBoxes = False
    builder.save(OUT / "loop.ttf")

    builder = cff({"A": [0, 0, "rmoveto", 5, 5, "rlineto", 9, "callgsubr", "endchar"]})
    builder.font.recalcBBoxes = False
    builder.save(OUT / "damaged.otf")


def overlapping_kinds():
    def box(x, y):
        return [(x, y, 1), (x, y + 200, 1), (x + 200, y + 200, 1), (x + 200, y, 1)]

    def pair(x, y):
        return composite(("plain", {"x": 0, "y": 0}), ("plain", {"x": x, "y": y}))

    glyphs = {"plain": simple(box(0, 0)), "crossed": simple(box(0, 0), box(100, 100)),
              "flagged": simple(box(0, 0)), "stacked": pair(100, 100), "apart": pair(300, 0)}
    for name in "plain", "crossed", "flagged":
        glyphs[name].program.fromAssembly("SVTCA[0] RTG[ ]")
    for name in "crossed", "flagged":
        glyphs[name].flags[0] |= 0x40
    glyphs["stacked"].components[0].flags |= 0x400
    builder = truetype(glyphs)
    raw_table(builder.font, "fpgm", b"\x18")
    builder.save(OUT / "overlaps.ttf")


def short_edge():
    lines = [600, 0, 0, 600, -600, 0, 200, -299.1, 0, -0.5]
    cff({"notch": [0, 0, "rmoveto", *lines, "rlineto", "endchar"]}).save(OUT / "short-edge.otf")


def system_fonts():
    # This stride misses the four composites that fontTools places by their component's bearing.
    for name, file in ("dejavu", "truetype/dejavu/DejaVuSans.ttf"), (
            "inter", "opentype/inter/Inter-Regular.otf"):
        expect(name, as_fonttools_draws(TTFont(SYSTEM / file), every=43))
    variable = SYSTEM / "truetype/inter-vf/Inter.var.ttf"
    expect("inter-637", as_fonttools_draws(TTFont(variable), {"wght": 637}, every=17))


OUT.mkdir(exist_ok=True)
for make in (truetype_kinds, flagged_kinds, cff_kinds, every_charstring_operator, variable_kinds,
             shifted_kinds, layout_kinds, tangled_kinds, odd_kinds, overlapping_kinds,
             short_edge, system_fonts):
    make()
