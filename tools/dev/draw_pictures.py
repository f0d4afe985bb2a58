"""Draws the manual's pictures. Usage: draw_pictures.py CONIFY, from the repository's root.

Each pass's picture comes from the command that the manual shows above it.
"""
import json
import math
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

PICTURES = Path("docs/pictures")
FONT = "/usr/share/fonts/opentype/inter/Inter-Regular.otf"
VARIABLE_FONT = "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf"
CIRCLE = "M21.716 21.716A40 40 0 0 1 78.284 78.284A40 40 0 0 1 21.716 21.716Z"


def conify(*arguments: str, given: str = "") -> str:
    return subprocess.check_output([sys.argv[1], "-q", *arguments], input=given, text=True)


def save(name: str, width: int, height: int, scale: int, parts: list[str]) -> None:
    (PICTURES / f"{name}.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'width="{width * scale}" height="{height * scale}" font-family="sans-serif">\n'
        '<rect width="100%" height="100%" fill="#fff"/>\n' + "\n".join(parts) + "\n</svg>\n")


def placed(document: str, x: int, y: int, width: int, height: int) -> str:
    view = re.findall(r'viewBox="[^"]*"', document)[0]
    return (f'<svg x="{x}" y="{y}" width="{width}" height="{height}" {view} fill="#1b2f4b">'
            + document[document.index(">") + 1:].rstrip())


def drawn(arguments: list[str], colour: str) -> Iterator[str]:
    """Outlines, with squares for nodes and rings for control points."""
    outlines = json.loads(conify(*arguments, "--to", "json"))["outlines"]
    bare = conify("-", "--passes", "", given=conify(*arguments, "--to", "ir"))
    for outline, data in zip(outlines, re.findall(r' d="([^"]*)"', bare)):
        matrix = " ".join(f"{x:.5g}" for x in outline.get("transform", [1, 0, 0, 1, 0, 0]))
        yield f'<g transform="matrix({matrix})" stroke="{colour}" fill="{colour}">'
        yield f'<path d="{data}" stroke-width=".8" fill-opacity="{0.12 if "Z" in data else 0}"/>'
        for segment in (each for contour in outline["contours"] for each in contour["segments"]):
            first, *controls, last = segment["points"]
            for x, y in first, last:
                yield f'<path d="M{x - 1:.1f} {y - 1:.1f}h2v2h-2z" stroke-width=".3"/>'
            for x, y in controls:
                yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="1" fill="#fff" stroke-width=".4"/>'
        yield "</g>"


def draw_pass(name: str, command: str) -> None:
    arguments = shlex.split(command)[1:]
    before = list(drawn([arguments[0], "--passes", ""], "#c8401e"))
    if {"--outline-strokes", "--flatten"} & set(arguments):
        before = ['<g opacity=".45">', placed(Path(arguments[0]).read_text(), 0, 0, 100, 100),
                  "</g>"]
    left = 105 if "/regions/" in command else 5
    save(name, 440, 110, 2, [
        f'<g transform="translate({left} 5)">', *before, "</g>",
        '<path d="M213 55h14m-4-4 4 4-4 4" fill="none" stroke="#888"/>',
        '<g transform="translate(235 5)">', *drawn(arguments, "#1a4f9c"), "</g>"])


def draw_title() -> None:
    parts = []
    for row, factor in enumerate(["0.6", "1", "2", "4"]):
        top, line = 90 * row, conify(FONT, "--text", "Conic Og8", "--lambda", factor)
        parts += [f'<text x="14" y="{top + 52}" font-size="15" fill="#555">lambda {factor}</text>',
                  placed(line, 110, top, 380, 90),
                  placed(conify("fixtures/shapes.svg", "--lambda", factor), 500, top + 5, 320, 80)]
    save("title", 830, 360, 1, parts)


def draw_kept_strokes() -> None:
    parts = []
    for row, options in enumerate([["--lambda=4"], ["--lambda=4", "--no-keep-strokes"]]):
        line, label = conify(FONT, "--text", "Oangbe8&", *options), options[-1]
        parts += [f'<text x="14" y="{120 * row + 66}" font-size="15" fill="#555">{label}</text>',
                  placed(line, 150, 120 * row, 520, 120)]
    save("keep-strokes", 680, 240, 1, parts)


def icon_rows(name: str, rows: list[list[str]]) -> None:
    """The icons of the fixtures, once for each list of options."""
    files, parts = sorted(Path("fixtures/joins").glob("*.svg")), []
    for row, options in enumerate(rows):
        parts += [f'<text x="14" y="{76 * row + 36 + 18 * line}" font-size="14" fill="#555">'
                  f"{option}</text>" for line, option in enumerate(options or ["before"])]
        for column, file in enumerate(file for file in files if file.stem != "tilted-ellipse"):
            icon = conify(str(file), *options) if options else file.read_text()
            parts.append(icon.replace(' xmlns="http://www.w3.org/2000/svg"', (
                f' x="{120 + 70 * column}" y="{76 * row + 8}" width="60" height="60"')).strip())
    save(name, 130 + 70 * (len(files) - 1), 76 * len(rows), 1, parts)


def draw_icons() -> None:
    icon_rows("icons", [[], ["--lambda=2.5"], ["--lambda=0.6"]])
    icon_rows("keep-joins", [[], ["--lambda=2.5"], ["--lambda=2.5", "--no-keep-joins"]])


def draw_axis() -> None:
    parts = ['<path d="M70 45V315" stroke="#bbb" stroke-width="3"/>']
    with tempfile.NamedTemporaryFile(suffix=".ttf") as dial:
        conify(VARIABLE_FONT, "--glyphs=O,d,e,s,8", "--lambda-axis=0.5:4", "-o", dial.name)
        for row, factor in enumerate(["0.5", "1", "2", "4"]):
            top = 90 * row
            parts += [f'<circle cx="70" cy="{top + 45}" r="6" fill="#1a4f9c"/>',
                      f'<text x="84" y="{top + 50}" font-size="15" fill="#555">{factor}</text>']
            for column, weight in enumerate([200, 500, 800]):
                line = conify(dial.name, "--text=Odes8", f"--variation=LMBD={factor},wght={weight}")
                parts.append(placed(line, 115 + 236 * column, top, 236, 90))
    save("axis", 830, 360, 1,
         [*parts, '<text x="10" y="185" font-size="15" fill="#555">LMBD</text>'])


def document_of(data: str) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><path d="{data}"/></svg>'


def converted(data: str, *arguments: str) -> str:
    return str(re.findall(r' d="([^"]*)"', conify("-", *arguments, given=document_of(data)))[0])


def caption(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" font-size="6" text-anchor="{anchor}" fill="#555">{text}</text>'


def draw_triangle() -> None:
    parts = ['<path d="M10 130V10H130" fill="none" stroke="#aaa" stroke-dasharray="2"/>']
    for weight, name in (0, "0"), (0.3, "0.3"), (0.7071, "0.71"), (1.5, "1.5"), (5, "5"):
        data = converted("M10 130Q10 10 130 10", f"--set-lambda={weight}")
        shoulder = 70 - 60 * weight / (1 + weight)
        parts += [f'<path d="{data}" fill="none" stroke="#1a4f9c" stroke-width=".7"/>',
                  caption(round(shoulder + 6, 1), round(shoulder + 6, 1), name)]
    save("triangle", 140, 140, 2, parts)


def draw_bowls() -> None:
    parts = []
    for column, (name, spelling) in enumerate([("2 arcs", ["--passes="]),
                                               ("4 cubics", ["--curves=cubic", "-t0.1"]),
                                               ("quadratics", ["-t0.1"])]):
        with tempfile.NamedTemporaryFile("w", suffix=".svg") as file:
            file.write(document_of(converted(CIRCLE, *spelling)))
            file.flush()
            for row, passes in enumerate(["", "lambda(scale=3)"]):
                colour = "#1a4f9c" if passes else "#c8401e"
                parts += [f'<g transform="translate({50 + 110 * column} {10 + 100 * row})">',
                          *drawn([file.name, "--passes", passes], colour), "</g>"]
        parts.append(caption(100 + 110 * column, 11, name))
    save("bowls", 380, 210, 2,
         [*parts, caption(5, 62, "stored", "start"), caption(5, 162, "--lambda 3", "start")])


def superellipse(exponent: float) -> str:
    def along(share: float) -> str:
        return f"{50 + 40 * math.copysign(abs(share) ** (2 / exponent), share):.2f}"
    angles = (math.tau * step / 240 for step in range(240))
    return "M" + " ".join(f"{along(math.cos(a))} {along(math.sin(a))}" for a in angles) + "Z"


def draw_superellipses() -> None:
    parts = []
    for column, factor in enumerate([0.5, 2, 3, 4]):
        parts += [f'<g transform="translate({100 * column})">',
                  f'<path d="{converted(CIRCLE, f"--lambda={factor}")}" fill="#c9d6ea"/>',
                  f'<path d="{superellipse(factor + 1)}" fill="none" stroke="#c8401e" '
                  'stroke-width=".6" stroke-dasharray="2"/>',
                  caption(50, 104, f"--lambda {factor}, n = {factor + 1}"), "</g>"]
    save("superellipses", 400, 110, 2, parts)


def draw_tolerance() -> None:
    parts, wave = [], "M8 80C20 -10 60 10 62 50S85 95 94 30"
    with tempfile.NamedTemporaryFile("w", suffix=".svg") as file:
        file.write(document_of(wave))
        file.flush()
        for column, tolerance in enumerate([4, 0.5, 0.05]):
            parts += [f'<g transform="translate({10 + 125 * column})">',
                      f'<path d="{wave}" fill="none" stroke="#f3cdb8" stroke-linecap="round" '
                      f'stroke-width="{2 * tolerance}"/>',
                      *drawn([file.name, f"-t{tolerance}"], "#1a4f9c"),
                      caption(50, 108, f"-t {tolerance}"), "</g>"]
    save("tolerance", 380, 115, 2, parts)


def main() -> None:
    draw_triangle()
    draw_bowls()
    draw_superellipses()
    draw_tolerance()
    draw_title()
    draw_axis()
    draw_kept_strokes()
    draw_icons()
    shown = r"    (conify .*)\n\n!\[.*\]\(pictures/(.*)\.svg\)"
    for page in "passes", "regions":
        for command, name in re.findall(shown, Path(f"docs/{page}.md").read_text()):
            draw_pass(name, command)


if __name__ == "__main__":
    main()
