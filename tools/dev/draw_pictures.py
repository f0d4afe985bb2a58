"""Draws the manual's pictures. Usage: draw_pictures.py CONIFY, from the repository's root.

Each pass's picture comes from the command that docs/passes.md shows above it.
"""
import json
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
    save(name, 440, 110, 2, [
        '<g transform="translate(5 5)">', *drawn([arguments[0], "--passes", ""], "#c8401e"), "</g>",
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
    for row, options in enumerate([["--lambda=4"], ["--lambda=4", "--keep-strokes"]]):
        line, label = conify(FONT, "--text", "Oangbe8&", *options), options[-1]
        parts += [f'<text x="14" y="{120 * row + 66}" font-size="15" fill="#555">{label}</text>',
                  placed(line, 130, 120 * row, 520, 120)]
    save("keep-strokes", 660, 240, 1, parts)


def draw_axis() -> None:
    parts = ['<path d="M70 45V315" stroke="#bbb" stroke-width="3"/>']
    with tempfile.NamedTemporaryFile(suffix=".ttf") as dial:
        conify(VARIABLE_FONT, "--glyphs=O,d,e,s,8", "--lambda-axis=0.5:4", "--keep-strokes",
               "-o", dial.name)
        for row, factor in enumerate(["0.5", "1", "2", "4"]):
            top = 90 * row
            parts += [f'<circle cx="70" cy="{top + 45}" r="6" fill="#1a4f9c"/>',
                      f'<text x="84" y="{top + 50}" font-size="15" fill="#555">{factor}</text>']
            for column, weight in enumerate([200, 500, 800]):
                line = conify(dial.name, "--text=Odes8", f"--variation=LMBD={factor},wght={weight}")
                parts.append(placed(line, 115 + 236 * column, top, 236, 90))
    save("axis", 830, 360, 1,
         [*parts, '<text x="10" y="185" font-size="15" fill="#555">LMBD</text>'])


def main() -> None:
    draw_title()
    draw_axis()
    draw_kept_strokes()
    shown = r"    (conify .*)\n\n!\[.*\]\(pictures/(.*)\.svg\)"
    for command, name in re.findall(shown, Path("docs/passes.md").read_text()):
        draw_pass(name, command)


if __name__ == "__main__":
    main()
