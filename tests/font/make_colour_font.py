"""Writes varying.ttf, whose COLR and BASE vary, and middle.ttf with its paints at weight 500."""
from fontTools import varLib
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables import otTables
from fontTools.varLib.builder import buildVarDevTable
from fontTools.varLib.varStore import OnlineVarStoreBuilder


def paint(k):
    """One of each kind that can vary, with all its fields in proportion to k."""
    line = {"ColorStop": [(k / 8, 0, 1 - k / 8), (1, 1, 1)]}

    def fields(names, step=10):
        return {name: step * (i + 1) * (k + 1) for i, name in enumerate(names.split())}

    fills = [{"Format": 2, "PaletteIndex": 1, "Alpha": (k + 1) / 4},
             {"Format": 4, "ColorLine": line, **fields("x0 y0 x1 y1 x2 y2")},
             {"Format": 6, "ColorLine": line, **fields("x0 y0 r0 x1 y1 r1")},
             {"Format": 8, "ColorLine": line, **fields("centerX centerY"),
              **fields("startAngle endAngle", 22.5)}]
    result = {"Format": 1, "Layers": [{"Format": 10, "Glyph": "a",
                                       "Paint": each} for each in fills]}
    centre, scales = fields("centerX centerY"), fields("scaleX scaleY", 0.25)
    scale, angle = fields("scale", 0.25), fields("angle", 11.25)
    skews = fields("xSkewAngle ySkewAngle", 11.25)
    for number, values in ((12, {"Transform": (1 + k, 0, 0.5 * k, 1, 3 * k, -k)}),
                           (14, fields("dx dy")), (16, scales), (18, {**scales, **centre}),
                           (20, scale), (22, {**scale, **centre}), (24, angle),
                           (26, {**angle, **centre}), (28, skews), (30, {**skews, **centre})):
        result = {"Format": number, "Paint": result, **values}
    return {"Format": 32, "SourcePaint": result, "CompositeMode": "src_over",
            "BackdropPaint": fills[0]}


def master(k):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    pen.lineTo((0, 500))
    pen.lineTo((500, 0))
    pen.closePath()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder([".notdef", "a"])
    builder.setupCharacterMap({ord("a"): "a"})
    builder.setupGlyf(dict.fromkeys([".notdef", "a"], pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys([".notdef", "a"], (600, 0)))
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Colour", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 1)]])
    builder.setupCOLR({"a": paint(k)}, clipBoxes={"a": (0, 0, 500 + 10 * k, 500 + 20 * k)})
    return builder.font


def add_baselines(font):
    """The first goes from -120 to -140."""
    addOpenTypeFeaturesFromString(font, """table BASE { HorizAxis.BaseTagList ideo romn;
        HorizAxis.BaseScriptList latn romn -120 0; } BASE;""")
    table, store = font["BASE"].table, OnlineVarStoreBuilder(["wght"])
    store.setSupports([{"wght": (0, 1, 1)}])
    coordinate = otTables.BaseCoord()
    coordinate.Format, coordinate.Coordinate = 3, -120
    coordinate.DeviceTable = buildVarDevTable(store.storeDeltas([-20]))
    script = table.HorizAxis.BaseScriptList.BaseScriptRecord[0].BaseScript
    script.BaseValues.BaseCoord[0] = coordinate
    table.Version, table.VarStore = 0x10001, store.finish()


document = DesignSpaceDocument()
document.addAxisDescriptor(name="Weight", tag="wght", minimum=100, default=100, maximum=900)
for factor, weight in (0, 100), (2, 900):
    document.addSourceDescriptor(font=master(factor), location={"Weight": weight})
varying = varLib.build(document)[0]
add_baselines(varying)
varying.save("varying.ttf")
master(1).save("middle.ttf")
