"""Compares the glyphs and places of a text that conify set with Pango's.

Usage: check_with_pango.py FAMILY TEXT SVG. The family's em must be 1000 units.
"""
import json
import re
import subprocess
import sys
from pathlib import Path

family, text, drawing = sys.argv[1:]
subprocess.run(["pango-view", "-q", f"--font={family} 1000", "--pixels", "--hinting=none",
                "--subpixel-positions", "--text", text, "--serialize-to", "pango.json",
                "-o", "pango.svg"], check=True)
expected = []
for line in json.loads(Path("pango.json").read_text())["output"]["lines"]:
    pen, row = 0, []
    for run in line["runs"]:
        assert run["font"]["description"].startswith(family), run["font"]
        for glyph in run["glyphs"]:
            row.append((glyph["glyph"], (pen + glyph.get("x-offset", 0)) / 1024,
                        glyph.get("y-offset", 0) / 1024))
            pen += glyph["width"]
    expected += row
found = re.findall(r'data-gid="(\d+)"[^>]*translate\((\S+) (\S+)\)', Path(drawing).read_text())
assert expected and [int(gid) for gid, _, _ in found] == [gid for gid, _, _ in expected], (
    found, expected)
for (gid, x, y), (_, pango_x, pango_y) in zip(found, expected):
    assert abs(float(x) - pango_x) < 0.1 and abs(float(y) - pango_y) < 0.1, (gid, found, expected)
