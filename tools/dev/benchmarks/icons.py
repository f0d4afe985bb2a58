"""The table on icon fonts."""
import subprocess
from pathlib import Path
from typing import Iterator

from fontTools.ttLib import TTFont

from running import CONIFY, LUCIDE, PEERS, Row, convert, cost, fresh


def contents(stem: Path) -> Row:
    font = stem.with_suffix(".ttf")
    glyf = TTFont(font)["glyf"]
    points = sum(len(glyf[name].getCoordinates(glyf)[0]) for name in glyf.keys())
    is_sound = subprocess.run(["ots-sanitize", font], capture_output=True).returncode == 0
    return (f"{points:,}", f"{stem.with_suffix('.woff2').stat().st_size:,}",
            "passes" if is_sound else "fails")


def icons() -> Iterator[Row]:
    yield "font", "points", "WOFF2 bytes", "ots-sanitize", "time and memory"
    yield "The one that Lucide ships", *contents(LUCIDE.parent / "font/lucide"), ""
    flat, peer = convert(LUCIDE, "0.15%", "flat/", "--flatten"), fresh("peer")
    peer.mkdir()
    spent = cost(PEERS / "node_modules/.bin/fantasticon", flat, "-o", peer, "-t", "ttf", "woff2",
                 runs=3)
    yield "fantasticon, from icons that conify has flattened", *contents(peer / "icons"), spent
    for options in map(str.split, ["", "--lambda-axis=0.5:4"]):
        words = ["--icon-font=icons", *options]
        yield (" ".join(["conify", *(f"`{option}`" for option in options)]),
               *contents(convert(LUCIDE, "0.15%", "kit/", *words) / "icons"),
               cost(CONIFY, LUCIDE, "-t0.15%", *words, "-o", "OUT/", runs=3))
