"""Prints the tables of docs/performance.md. tools/bench installs what it needs and runs it.

Usage: report.py BUILD PEERS [TABLE...]
"""
import gzip
import json
import os
import shutil
import statistics
import subprocess
import sys
import time
from typing import Iterator, Sequence

from fontTools.cu2qu import cu2qu
from fontTools.pens.basePen import decomposeQuadraticSegment
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

from icons import icons
from masters import masters, variable
from outlines import Curve, count, curves_of, distance, glyph_curves, shape_data
from regions import booleans, large, regions, skia
from running import (BUILD, CJK, CONIFY, FONTTOOLS, HERE, ICONS, INTER, LOGOS, PEERS, SCRATCH,
                     SVGO, TWEMOJI, Cost, Row, convert, cost, folder_of, fresh)
from scaling import scaling
from shortest import wear, weight


def by_cu2qu(cubic: Curve, tolerance: float) -> list[Curve]:
    spline = cu2qu.curve_to_quadratic([(p.real, p.imag) for p in cubic], tolerance)
    pairs = [(complex(*b), complex(*c)) for b, c in decomposeQuadraticSegment(spline[1:])]
    return [(a, *pair) for a, pair in zip([cubic[0]] + [end for _, end in pairs], pairs)]


def by_cubic2quad(cubics: Sequence[Curve], tolerance: float) -> list[list[Curve]]:
    request = [[x for p in cubic for x in (p.real, p.imag)] + [tolerance] for cubic in cubics]
    answer = subprocess.check_output(
        ["node", HERE / "cubic2quad_peer.js"], input=json.dumps(request).encode(),
        env={**os.environ, "NODE_PATH": str(PEERS / "node_modules")})
    chains = [[complex(*xy) for xy in zip(flat[::2], flat[1::2])] for flat in json.loads(answer)]
    return [[tuple(p[i:i + 3]) for i in range(0, len(p) - 1, 2)] for p in chains]


def sizes(data: Sequence[str]) -> str:
    text = "\n".join(data).encode()
    return f"{len(text) / 1000:,.0f} / {len(gzip.compress(text)) / 1000:,.0f}"


def count_row(name: str, before: Sequence[str], after: Sequence[str], fewer: Sequence[str],
              tolerance: float) -> Row:
    outlines = [curves_of(data) for data in before]
    cubics = [curve for curves in outlines for curve in curves if len(curve) == 4]
    row: list[object] = [name, *(count([curves_of(data) for data in ours], tolerance / 100)
                                 for ours in (after, fewer))]
    for fits in [by_cu2qu(cubic, tolerance) for cubic in cubics], by_cubic2quad(cubics, tolerance):
        each = iter(fits)
        row.append(count([[part for curve in curves
                           for part in (next(each) if len(curve) == 4 else [curve])]
                          for curves in outlines], tolerance / 100))
    return row + [sizes(before), sizes(after)]


def counts() -> Iterator[Row]:
    yield ("input", "conify", "--simplify", "cu2qu", "cubic2quad", "kB in / gzipped",
           "kB out / gzipped")
    for name, source, side, percent in (("Bootstrap Icons", ICONS, 16, 0.1),
                                        ("Bootstrap Icons", ICONS, 16, 0.01),
                                        ("Twemoji", TWEMOJI, 36, 0.1)):
        inputs = folder_of(sorted(source.glob("*.svg"))[::4])
        before, after, fewer = (
            [data for file in sorted(folder.iterdir()) for data in shape_data(file)]
            for folder in (inputs, convert(inputs, f"{percent}%", "out"),
                           convert(inputs, f"{percent}%", "out", "--simplify")))
        yield count_row(f"{name}, {percent}%", before, after, fewer, side * percent / 100)
    font, before = TTFont(INTER), []
    glyphs = font.getGlyphSet()
    for name in font.getGlyphOrder():
        pen = SVGPathPen(glyphs)
        glyphs[name].draw(pen)
        before.append(pen.getCommands())
    yield count_row("Inter, 0.1%", before, shape_data(convert(INTER, "0.1%", "sheet.svg")),
                    shape_data(convert(INTER, "0.1%", "sheet.svg", "--simplify")), 2.816)


def speed() -> Iterator[Row]:
    def compared(work: str, ours: Cost, name: str, peer: Cost) -> Row:
        return work, ours, f"{name}: {peer}", f"{peer.seconds / ours.seconds:.3g}"

    yield "work", "conify", "peer", "times as fast"
    yield compared("Twemoji folder", cost(CONIFY, TWEMOJI, "-t0.1%", "-o", "OUT/"), "svgo",
                   cost(SVGO, "--config", HERE / "svgo.config.mjs",
                        "-q", "-f", TWEMOJI, "-o", "OUT"))
    yield compared("Bootstrap Icons folder", cost(CONIFY, ICONS, "-o", "OUT/", runs=21), "cp -r",
                   cost("cp", "-r", ICONS, "OUT", runs=21))
    yield compared("Noto Serif CJK sheet", cost(CONIFY, CJK, "-o", "OUT.svg"), "fontTools",
                   cost(*FONTTOOLS, "sheet", CJK, "OUT.svg", 1, runs=1))

    cubic, *lines = json.loads(subprocess.check_output(
        [BUILD / "tools/conify_benchmarks", "--benchmark_format=json", INTER]))["benchmarks"]
    cubics = [[(p.real, p.imag) for p in curve]
              for curves in glyph_curves(TTFont(INTER)) for curve in curves if len(curve) == 4]
    assert cu2qu.COMPILED, "the comparison needs the compiled cu2qu"
    rounds = []
    for _ in range(9):
        start = time.perf_counter()
        for points in cubics:
            cu2qu.curve_to_quadratic(points, 2.816)
        rounds.append((time.perf_counter() - start) / len(cubics))
    ours, peer = 1e6 / cubic["items_per_second"], 1e6 * statistics.median(rounds)
    yield "one cubic of Inter", f"{ours:.2f} µs", f"cu2qu: {peer:.2f} µs", f"{peer / ours:.1f}"
    for line in lines:
        tenths, keeps = (int(part.split(":")[1]) for part in line["name"].split("/")[1:])
        work = f"{line['glyphs']:.0f} glyphs at lambda {tenths / 10:g}"
        took = line["real_time"]
        yield (work + ("" if keeps else ", without the guards"), f"{took:.2f} ms",
               "a frame at 120 Hz: 8.33 ms", f"{8.333 / took:.1f}")


def truetype() -> Iterator[Row]:
    yield "tolerance", "program", "time and memory", "glyf bytes", "largest error"
    exact = list(glyph_curves(TTFont(INTER)))
    for tolerance in 2.816, 1:
        output = fresh("out.ttf")
        for name, command in (("conify", [CONIFY, INTER, "-t", tolerance, "-o", output]),
                              ("fontTools", [*FONTTOOLS, "ttf", INTER, output, tolerance])):
            spent, font = cost(*command, runs=3), TTFont(output)
            error = max(map(distance, exact, glyph_curves(font)))
            yield tolerance, name, spent, f"{len(font.reader['glyf']):,}", f"{error:.2f}"


def woff2() -> Iterator[Row]:
    yield "program", "time and memory", "bytes"
    output = fresh("out.woff2")
    for name, command in (("conify", [CONIFY, INTER, "-o", output]),
                          ("fontTools", [*FONTTOOLS, "ttf", INTER, output, 2.816])):
        yield name, cost(*command), f"{output.stat().st_size:,}"


def wasm() -> Iterator[Row]:
    package = BUILD.parent / "staging/npm"
    programs: list[list[object]] = [[CONIFY], [CONIFY, "-j1"], ["node", package / "command.js"]]
    peers: dict[str, list[object]] = {"shortest": ["--multipass"],
                                      "quad": ["--config", HERE / "svgo.config.mjs"]}
    yield "work", "native", "native, one thread", "npm", "svgo"
    for curves, peer in peers.items():
        for name, folder in (("Twemoji", TWEMOJI), ("Simple Icons", LOGOS),
                             ("Bootstrap Icons", ICONS)):
            yield (f"{name}, {curves}",
                   *(cost(*program, folder, "--curves", curves, "-o", "OUT/", runs=3)
                     for program in programs),
                   cost(SVGO, *peer, "-q", "-f", folder, "-o", "OUT", runs=3))
    yield ("Inter to TrueType",
           *(cost(*program, INTER, "-o", "OUT.ttf") for program in programs), "")
    size = len(gzip.compress((package / "library.wasm").read_bytes()))
    yield "`library.wasm`, gzipped", "", "", f"{size / 1000:,.0f} kB", ""


def main() -> None:
    tables = {table.__name__: table
              for table in (weight, wear, speed, scaling, counts, truetype, woff2, masters,
                            variable, regions, large, skia, booleans, icons, wasm)}
    SCRATCH.mkdir(exist_ok=True)
    try:
        for name in sys.argv[3:] or tables:
            print(f"\n## {name}\n")
            for index, row in enumerate(tables[name]()):
                print("|", " | ".join(map(str, row)), "|", flush=True)
                if index == 0:
                    print("|---" * len(row) + "|")
    finally:
        shutil.rmtree(SCRATCH)


if __name__ == "__main__":
    main()
