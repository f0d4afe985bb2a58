"""Draws glyphs of a variable font with fontTools.

Usage: draw_at.py FONT LOCATION..., each as in wght=700,LMBD=2. For each glyph, or for the letters
and digits of a large font, a line gives the location's number, the glyph id, its advance, and its
path data with y negated.
"""
import string
import sys

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

font = TTFont(sys.argv[1])
names = font.getGlyphOrder()
if len(names) > 100:
    names = [font.getBestCmap()[ord(c)] for c in string.ascii_letters + string.digits + "éÇ"]
for number, text in enumerate(sys.argv[2:]):
    pairs = (each.split("=") for each in text.split(","))
    glyphs = font.getGlyphSet(location={axis: float(value) for axis, value in pairs})
    for name in names:
        pen, glyph = SVGPathPen(glyphs), glyphs[name]
        glyph.draw(TransformPen(pen, (1, 0, 0, -1, 0, 0)))
        print(number, font.getGlyphID(name), glyph.width, pen.getCommands())
