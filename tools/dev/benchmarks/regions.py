"""The tables on regions: how right they are, how many points they take, and how fast."""
import cmath
import gzip
import io
import json
import os
import random
import subprocess
from pathlib import Path
from typing import Any, Iterator, Sequence

import numpy
from lxml import etree
from PIL import Image

from outlines import count, curves_of, shape_data
from running import (BUILD, CONIFY, HERE, ICONS, INTER_VARIABLE, LUCIDE, PEERS, TWEMOJI, Row,
                     convert, cost, folder_of, fresh)

PIXELS = 1024
BLACK_WEIGHT = "--variation=wght=900"


def coverage(file: Path, rule: str | None = None) -> Any:
    """From 0 to 1 for each pixel, by librsvg."""
    root = etree.parse(str(file)).getroot()
    for path in root.iter("{*}path") if rule else ():
        path.set("fill-rule", rule)
    png = subprocess.check_output(["rsvg-convert", "-a", f"-w{PIXELS}", f"-h{PIXELS}"],
                                  input=etree.tostring(root))
    return numpy.asarray(Image.open(io.BytesIO(png)).convert("RGBA").getchannel("A")) / 255


def thickness(difference: Any) -> float:
    """Of its thickest place, as a share of the side: the lesser sum across and down there."""
    reach = 4
    padded = numpy.pad(abs(difference), reach)
    rows, columns = numpy.nonzero(padded)
    steps = range(-reach, reach + 1)
    across = sum(padded[rows, columns + step] for step in steps)
    down = sum(padded[rows + step, columns] for step in steps)
    slanted = numpy.hypot(across, down)
    return float((across * down / slanted).max(initial=0)) / PIXELS


def points(files: Sequence[Path]) -> int:
    """As TrueType stores them: a node midway between two control points is implied."""
    outlines = [curves_of(data) for file in files for data in shape_data(file)]
    lines = sum(len(curve) == 2 and curve[0] != curve[1] for each in outlines for curve in each)
    return lines + count(outlines, 0.0024).points


def regions() -> Iterator[Row]:
    yield "input", "option", "files", "warnings", "largest difference", "between the fill rules"
    glyphs = convert(INTER_VARIABLE, "0.1%", "glyphs/", BLACK_WEIGHT, "--passes=")
    for name, source, option in (("Inter 900", glyphs, "--remove-overlaps"),
                                 ("Lucide", LUCIDE, "--outline-strokes"),
                                 ("Lucide", LUCIDE, "--flatten"),
                                 ("Bootstrap Icons", ICONS, "--remove-overlaps"),
                                 ("Twemoji", TWEMOJI, "--flatten")):
        inputs, output = folder_of(sorted(source.glob("*.svg"))[::7]), fresh("out")
        said = subprocess.run([CONIFY, inputs, option, "-t0.1%", "-o", f"{output}/"], check=True,
                              capture_output=True, text=True).stderr
        apart, by_rule = 0.0, 0.0
        for file in output.iterdir():
            drawn = coverage(file, "nonzero")
            apart = max(apart, thickness(drawn - coverage(inputs / file.name)))
            by_rule = max(by_rule, thickness(drawn - coverage(file, "evenodd")))
        yield (name, f"`{option}`", len(list(output.iterdir())), said.count("warning"),
               f"{apart:.3%}", f"{by_rule:.3%}")


def large_drawings() -> dict[str, str]:
    chance = random.Random(3)

    def discs(count: int, side: float, radius: float) -> str:
        return "".join(f'<circle cx="{chance.uniform(0, side):.2f}" r="{radius}" '
                       f'cy="{chance.uniform(0, side):.2f}" fill="#{("fff", "000")[i % 2]}"/>'
                       for i in range(count))

    def grid(step: int, style: str) -> str:
        return f'<g stroke="red" {style}>' + "".join(
            f'<path d="M{i} 0V1000"/><path d="M0 {i}H1000"/>'
            for i in range(0, 1001, step)) + "</g>"

    wavy = (500 + 500j + cmath.rect(400 + 40 * cmath.sin(i / 100).real, i * cmath.tau / 40000)
            for i in range(40000))
    clip = " ".join(f"{p.real:.3f} {p.imag:.3f}" for p in wavy)
    return {
        "Graph paper of 250 by 250 cells": grid(4, 'stroke-width=".4"'),
        "A grid of 100,000 round dashes":
            grid(10, 'stroke-width=".5" stroke-dasharray="1" stroke-linecap="round"'),
        "A heap of 400 discs": discs(400, 40, 30).replace("#fff", "#000"),
        "A mask of 2,000 black and white discs":
            f'<mask id="m">{discs(2000, 1000, 12)}</mask>'
            '<rect width="1000" height="1000" mask="url(#m)"/>',
        "20,000 discs under a clip of 40,000 lines":
            f'<clipPath id="c"><path d="M{clip}"/></clipPath>'
            f'<g clip-path="url(#c)">{discs(20000, 1000, 6)}</g>'}


def large() -> Iterator[Row]:
    yield "drawing", "`--flatten`"
    for name, content in large_drawings().items():
        file = fresh("large.svg")
        file.write_text(f'<svg viewBox="0 0 1000 1000">{content}</svg>')
        yield name, cost(CONIFY, file, "--flatten", "-o", "OUT.svg", runs=3)


def booleans() -> Iterator[Row]:
    yield "shapes", "cases", "wrong: conify", "Skia", "time: conify", "Skia", "times as long"
    package = BUILD.parent / "staging/npm"
    *families, hit_test = map(json.loads, subprocess.check_output(
        ["node", HERE / "booleans.js", package],
        env={**os.environ, "NODE_PATH": str(PEERS / "node_modules")}).splitlines())
    for name, cases, wrong, time, peer_wrong, peer_time in families:
        yield (name, cases, wrong, peer_wrong, f"{time:,.0f} µs", f"{peer_time:,.0f} µs",
               f"{time / peer_time:.2f}")
    yield "A hit test", "", "", "", f"{hit_test:.2f} µs", "", ""
    size = len(gzip.compress((package / "path.wasm").read_bytes()))
    yield "`path.wasm`, gzipped", "", "", "", f"{size / 1000:.0f} kB", "", ""


def skia() -> Iterator[Row]:
    yield "work", "points", "conify", "Skia", "times as long"
    icons = sorted(LUCIDE.glob("*.svg"))[::7]
    round_pen = {"strokeWidth": 2, "strokeLinecap": "round", "strokeLinejoin": "round"}
    for name, paths, options, results in (
            ("Inter 900, overlaps",
             shape_data(convert(INTER_VARIABLE, "0.1%", "in.svg", BLACK_WEIGHT, "--passes=")),
             {"passes": "remove-overlaps", "tolerance": 2.816, "strokeWidth": 0},
             [convert(INTER_VARIABLE, "0.1%", "out.svg", BLACK_WEIGHT, "--remove-overlaps")]),
            ("Every 7th icon of Lucide, strokes",
             ["".join("M0 0" + data for data in shape_data(icon)) for icon in icons],
             {"passes": "outline-strokes", "tolerance": 0.024, **round_pen},
             list(convert(folder_of(icons), "0.1%", "out/", "--flatten").iterdir()))):
        ours, peer = json.loads(subprocess.check_output(
            ["node", HERE / "skia_peer.js", BUILD.parent / "staging/npm"],
            input=json.dumps({"paths": paths, "options": options}).encode(),
            env={**os.environ, "NODE_PATH": str(PEERS / "node_modules")}))
        yield (name, f"{points(results):,}", f"{1000 * ours:.0f} ms", f"{1000 * peer:.0f} ms",
               f"{ours / peer:.2f}")
