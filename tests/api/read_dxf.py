"""Prints a DXF file as ezdxf reads it: its units, its entities, and path data with y negated."""
import sys

import ezdxf

document = ezdxf.readfile(sys.argv[1])
assert not document.audit().errors
types, data = [], []


def xy(point):
    return f"{point[0]!r} {-point[1]!r}"


for entity in document.modelspace():
    types.append(entity.dxftype())
    if entity.dxftype() == "CIRCLE":
        (x, y, _), r = entity.dxf.center, entity.dxf.radius
        ends = xy((x + r, y)), xy((x - r, y))
        data.append(f"M{ends[0]}A{r} {r} 0 0 0 {ends[1]}A{r} {r} 0 0 0 {ends[0]}")
        continue
    types[-1] += "(closed)" * entity.is_closed
    for part in entity.virtual_entities():
        types.append(part.dxftype())
        if part.dxftype() == "LINE":
            data.append(f"M{xy(part.dxf.start)}L{xy(part.dxf.end)}")
        else:
            r, is_large = part.dxf.radius, (part.dxf.end_angle - part.dxf.start_angle) % 360 > 180
            data.append(f"M{xy(part.start_point)}A{r} {r} 0 {is_large:d} 0 {xy(part.end_point)}")
print(document.units, *types, end="|")
print(*data)
