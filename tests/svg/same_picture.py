"""Fails unless each file of AFTER is drawn like its namesake in BEFORE, in colour.

Usage: same_picture.py librsvg|chromium BEFORE AFTER
"""
import io
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageChops

SIDE, ACROSS, ZOOM = 300, 8, 2  # a frame in CSS pixels; frames in a row; device pixels to each


def by_librsvg(files):
    command = ["rsvg-convert", "-b", "white", "-w", "400", "-h", "400"]
    return [Image.open(io.BytesIO(subprocess.check_output([*command, file]))) for file in files]


def by_chromium(files):
    """Each at its own size, from its top left corner."""
    places = [(i % ACROSS * SIDE, i // ACROSS * SIDE) for i in range(len(files))]
    frames = "".join(f'<iframe src="{file.resolve().as_uri()}" scrolling="no" style="border:0;'
                     f'position:absolute;left:{x}px;top:{y}px;width:{SIDE}px;height:{SIDE}px">'
                     "</iframe>" for file, (x, y) in zip(files, places))
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "page.html").write_text(frames)
        subprocess.run(
            ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             *(["--no-sandbox"] if os.geteuid() == 0 else []), "--user-data-dir=profile",
             f"--force-device-scale-factor={ZOOM}", "--virtual-time-budget=5000",
             f"--window-size={ACROSS * SIDE},{places[-1][1] + 2 * SIDE}", "--screenshot=shot.png",
             "page.html"],
            cwd=scratch, env={**os.environ, "HOME": scratch}, check=True, capture_output=True,
            timeout=240)
        shot = Image.open(Path(scratch, "shot.png"))
        return [shot.crop([ZOOM * v for v in (x, y, x + SIDE, y + SIDE)]) for x, y in places]


def in_batches(files):
    """One screenshot of very many frames would be too large."""
    most = ACROSS * ACROSS
    return [each for i in range(0, len(files), most) for each in draw(files[i:i + most])]


def changed_pixels(before, after, strong):
    red, green, blue = ImageChops.difference(before.convert("RGB"), after.convert("RGB")).split()
    return sum(ImageChops.lighter(ImageChops.lighter(red, green), blue).histogram()[strong:])


# The change in a channel that counts, and the pixels that may have it. librsvg draws a circle as
# four cubics, which shifts its dashes a little.
draw, strong, allowed = {"librsvg": (by_librsvg, 64, 240),
                         "chromium": (by_chromium, 110, 24)}[sys.argv[1]]
originals, results = map(Path, sys.argv[2:])
files = sorted(results.iterdir())
counts = {file.name: changed_pixels(before, after, strong) for file, before, after in
          zip(files, in_batches([originals / file.name for file in files]), in_batches(files))}
different = {name: count for name, count in counts.items() if count > allowed}
assert counts and not different, different
