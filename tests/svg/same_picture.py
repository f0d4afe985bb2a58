"""Fails unless librsvg draws each file of AFTER like its namesake in BEFORE."""
import io
import subprocess
import sys
from pathlib import Path

from PIL import Image, ImageChops


def picture(file):
    png = subprocess.check_output(["rsvg-convert", "-b", "white", "-w", "400", "-h", "400", file])
    return Image.open(io.BytesIO(png)).convert("L")


def changed_pixels(before, after):
    return sum(ImageChops.difference(picture(before), picture(after)).histogram()[64:])


originals, results = map(Path, sys.argv[1:])
counts = {file.name: changed_pixels(originals / file.name, file) for file in results.iterdir()}
# 0.15% of the picture: librsvg draws a circle as four cubics, which shifts its dashes a little.
different = {name: count for name, count in counts.items() if count > 240}
assert counts and not different, different
