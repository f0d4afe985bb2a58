"""The same jobs done with fontTools. Usage: fonttools_peer.py sheet|ttf FONT OUTPUT TOLERANCE"""
import sys

from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont, newTable


def write_sheet(font: TTFont, output: str, tolerance: float) -> None:
    glyphs = font.getGlyphSet()
    with open(output, "w") as sheet:
        sheet.write('<svg xmlns="http://www.w3.org/2000/svg">\n')
        for name in font.getGlyphOrder():
            pen = SVGPathPen(glyphs)
            glyphs[name].draw(Cu2QuPen(pen, tolerance))
            sheet.write(f'<path d="{pen.getCommands()}"/>\n')
        sheet.write("</svg>\n")


def write_truetype(font: TTFont, output: str, tolerance: float) -> None:
    glyphs, order = font.getGlyphSet(), font.getGlyphOrder()
    glyf = newTable("glyf")
    glyf.glyphOrder, glyf.glyphs = order, {}
    for name in order:
        pen = TTGlyphPen(glyphs)
        glyphs[name].draw(Cu2QuPen(pen, tolerance, reverse_direction=True))
        glyph = glyf.glyphs[name] = pen.glyph()
        glyph.recalcBounds(glyf)
        font["hmtx"][name] = font["hmtx"][name][0], getattr(glyph, "xMin", 0)
    del font["CFF "]
    font["glyf"], font["loca"], font.sfntVersion = glyf, newTable("loca"), "\0\1\0\0"
    font["maxp"].__dict__.update(
        tableVersion=0x10000, maxZones=1, maxTwilightPoints=0, maxStorage=0, maxFunctionDefs=0,
        maxInstructionDefs=0, maxStackElements=0, maxSizeOfInstructions=0)
    font.flavor = "woff2" if output.endswith(".woff2") else None
    font.save(output)


if __name__ == "__main__":
    job = write_sheet if sys.argv[1] == "sheet" else write_truetype
    job(TTFont(sys.argv[2], fontNumber=0), sys.argv[3], float(sys.argv[4]))
