"""Checks a TrueType font that conify wrote against its source, with fontTools and OTS.

Usage: check_truetype.py SOURCE RESULT PATHS. Writes each glyph's path data to PATHS, a line each.
"""
import subprocess
import sys

from fontTools.pens.areaPen import AreaPen
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont


def complaints(file):
    run = subprocess.run(["ots-sanitize", file, "/dev/null"], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return {line for line in (run.stdout + run.stderr).splitlines()
            if "WARNING" in line or "ERROR" in line}


def fields(table):
    return {name: value for name, value in vars(table).items() if isinstance(value, int)}


source, result, paths = sys.argv[1:]
assert complaints(result) <= complaints(source), complaints(result)
old, new = TTFont(source), TTFont(result, checkChecksums=2)
assert new.sfntVersion == "\0\1\0\0" and new["maxp"].tableVersion == 0x10000
assert new.getGlyphOrder() == old.getGlyphOrder() or "post" not in old or "cid" in source
for tag in "cmap", "GSUB", "GDEF", "kern":
    assert tag not in old or old.reader[tag] == new.reader[tag], tag
if "GPOS" in old:  # only an anchor's format may change, from a point to plain coordinates
    pairs = zip(old.reader["GPOS"], new.reader["GPOS"], strict=True)
    assert {(was, now) for was, now in pairs if was != now} <= {(2, 1)}
for name, value in fields(old["OS/2"]).items():
    now = getattr(new["OS/2"], name)
    assert now == value or name in ("usWinAscent", "usWinDescent") and now > value, name

glyf, glyphs = new["glyf"], new.getGlyphSet()
stored = {tag: fields(new[tag]) for tag in ("head", "hhea", "maxp")}
with open(paths, "w") as out:
    for name, was in zip(new.getGlyphOrder(), old.getGlyphOrder()):
        glyph = glyf[name]
        assert new["hmtx"][name][0] == old["hmtx"][was][0], name
        if glyph.numberOfContours and ("glyf" not in old or glyph != old["glyf"][was]):
            box = glyph.xMin, glyph.yMin, glyph.xMax, glyph.yMax
            glyph.recalcBounds(glyf)
            assert box == (glyph.xMin, glyph.yMin, glyph.xMax, glyph.yMax), name
            assert new["hmtx"][name][1] == glyph.xMin, name
        if "glyf" not in old:
            area = AreaPen(glyphs)
            glyphs[name].draw(area)
            assert area.value <= 0, f"{name} runs counter-clockwise"
        if "VORG" in old and glyph.numberOfContours:
            assert new["vmtx"][name][1] + glyph.yMax == old["VORG"][was], name
        pen = SVGPathPen(glyphs)
        glyphs[name].draw(TransformPen(pen, (1, 0, 0, -1, 0, 0)))
        print(pen.getCommands(), file=out)

new["maxp"].recalc(new)
new["hhea"].recalc(new)
for tag, values in stored.items():
    wrong = {name for name, value in values.items() if getattr(new[tag], name) != value}
    assert not wrong - {"flags"}, (tag, wrong)
