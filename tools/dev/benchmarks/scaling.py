"""The table on scaling: what ten times the input costs."""
import cmath
import itertools
import random
from pathlib import Path
from typing import Iterator

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont
from running import CONIFY, ICONS, INTER, Row, cost, folder_of, fresh

PASSES = ("arcs-to-conics", "five-point", "lambda(scale=3)", "recover-conics",
          "round-corners(radius=0.1)", "smooth", "to-cubics", "to-quads", "to-quads(nodes=drop)",
          "transform(matrix=1 0 0 0 1 0 0.001 0 1)")


def wandering_cubics(count: int) -> str:
    """One smooth run of random curves."""
    chance, pen, heading, parts = random.Random(1), 0j, 1 + 0j, ["M50 50"]
    for _ in range(count):
        size = chance.uniform(0.3, 1)
        turn = cmath.rect(1, 0.3 if abs(pen) > 40 else chance.uniform(-0.3, 0.3))
        points = list(itertools.accumulate(size * heading * turn ** k for k in range(3)))
        parts.append("c" + " ".join(f"{p.real:.4f} {p.imag:.4f}" for p in points))
        pen, heading = pen + points[2], heading * turn ** 2
    return "".join(parts)


def spiral(count: int) -> str:
    points = (cmath.rect(10 + 30 * i / count, i / 300) for i in range(count))
    return "M" + " ".join(f"{50 + p.real:.4f} {50 + p.imag:.4f}" for p in points)


def circles(count: int, scattered: bool) -> str:
    """In a column, or strewn so that they cover an eighth of the square."""
    chance, radius = random.Random(2), 20 / count ** 0.5
    places = (complex(chance.uniform(0, 99), chance.uniform(0, 99)) if scattered
              else complex(50, 3 * radius * i) for i in range(count))
    half = f"a{radius:.4f} {radius:.4f} 0 0 0 "
    return "".join(f"M{p.real:.4f} {p.imag:.4f}{half}{2 * radius:.4f} 0{half}{-2 * radius:.4f} 0z"
                   for p in places)


def regions(count: int) -> str:
    """A map: each region shares four wavy borders of eight lines with its neighbours."""
    side = round(count ** 0.5)

    def border(x: int, y: int, step: complex) -> list[complex]:
        chance = random.Random(f"{x} {y} {step}")
        return [complex(x, y) + step * complex(i / 8, chance.uniform(-0.05, 0.05) * (i % 8 > 0))
                for i in range(9)]

    def region(x: int, y: int) -> str:
        ring = (border(x, y, 1)[:-1] + border(x + 1, y, 1j)[:-1]
                + border(x, y + 1, 1)[:0:-1] + border(x, y, 1j)[:0:-1])
        return " ".join(f"{p.real * 99 / side:.4f} {p.imag * 99 / side:.4f}" for p in ring)

    return "".join(f'<path d="M{region(x, y)}z"/>' for x in range(side) for y in range(side))


def lenses(count: int) -> str:
    """A grid of circles, each with a line that ends on it."""
    side = round(count ** 0.5)
    return f'<g fill="none" transform="scale({99 / side})">' + "".join(
        f'<circle cx="{x}.4" cy="{y}.4" r=".3"/><path d="M{x}.612 {y}.612l.3.3"/>'
        for x in range(side) for y in range(side)) + "</g>"


def letters(count: int) -> str:
    """A page of text in Inter, with a path for each letter."""
    font, side = TTFont(INTER), round(count ** 0.5)
    paths = []
    for letter in "conifymakesthebowlsquared":
        pen = SVGPathPen(None)
        font.getGlyphSet()[font.getBestCmap()[ord(letter)]].draw(pen)
        paths.append(pen.getCommands())
    return f'<g transform="scale({99 / side / 2816})">' + "".join(
        f'<path transform="matrix(1 0 0 -1 {i % side * 2000} {i // side * 2600 + 2200})" '
        f'd="{paths[i % len(paths)]}"/>' for i in range(count)) + "</g>"


def ink(count: int) -> str:
    """Smooth strokes of a pen that cross a few others, on a page that grows with their count."""
    chance, side, paths = random.Random(1), 30 * count ** 0.5, []
    for _ in range(count):
        at = complex(chance.uniform(0, side), chance.uniform(0, side))
        heading, points = chance.uniform(0, 7), []
        for _ in range(12):
            heading += chance.gauss(0, 0.7)
            at += cmath.rect(chance.uniform(3, 8), heading)
            points.append(at)
        paths.append(f'<path d="M{points[0].real:.2f} {points[0].imag:.2f}' + "".join(
            f"Q{a.real:.2f} {a.imag:.2f} {(a + b).real / 2:.2f} {(a + b).imag / 2:.2f}"
            for a, b in zip(points[1:], points[2:])) + '"/>')
    return f'<g fill="none" stroke="red" transform="scale({99 / side})">{"".join(paths)}</g>'


def mixture(count: int) -> str:
    """Something for every pass: a smooth run, arcs, and lines with corners."""
    zigzag = "M0 0" + " ".join(f"l{99 / count:.6f} {(-1) ** i}" for i in range(count // 4))
    return wandering_cubics(count // 2) + circles(count // 8, True) + zigzag


def scaling() -> Iterator[Row]:
    def document(content: str) -> Path:
        file = fresh("in.svg")
        file.write_text(f'<svg viewBox="0 0 99 99">{content}</svg>')
        return file

    icons, wave = sorted(ICONS.glob("*.svg")), "c1 9 8 7 9 0s-9-6-9 0"
    yield "input", "once", "ten times"
    for name, inputs in (
            (f"{len(icons):,} icon files", [folder_of(icons, n) for n in (1, 10)]),
            ("30,000 shapes in one file",
             [document(f'<path d="M9 9{wave}"/><circle r="7"/>' * 15_000 * n) for n in (1, 10)]),
            ("100,000 cubics in one path",
             [document(f'<path d="M9 9{wave * 50_000 * n}"/>') for n in (1, 10)])):
        yield name, *(cost(CONIFY, each, "-o", "OUT/", runs=3) for each in inputs)
    for name, spell in ("cubics", wandering_cubics), ("lines", spiral):
        yield f"100,000 {name} in one path, shortest", *(
            cost(CONIFY, document(f'<path d="{spell(100_000 * n)}"/>'), "--curves=shortest",
                 "-o", "OUT/", runs=1) for n in (1, 10))
    maps = [document(regions(3000 * n)) for n in (1, 10)]
    for option in "--curves=shortest", "--simplify":
        yield f"A map of 3,000 regions, `{option}`", *(
            cost(CONIFY, each, option, "-o", "OUT/", runs=1) for each in maps)
    mixtures = [document(f'<path d="{mixture(20_000 * n)}"/>') for n in (1, 10)]
    for passes in PASSES:
        yield f"20,000 segments in one path, `{passes.split('(matrix')[0]}`", *(
            cost(CONIFY, each, "--passes", passes, "-o", "OUT/", runs=3) for each in mixtures)
    for name, paths in (
            ("5,000 lines round a circle",
             [spiral(5000 * n) + "M42 50a8 8 0 0 0 16 0a8 8 0 0 0-16 0z" for n in (1, 10)]),
            ("2,000 circles in a column", [circles(2000 * n, False) for n in (1, 10)]),
            ("2,000 scattered circles", [circles(2000 * n, True) for n in (1, 10)])):
        yield f"{name}, `--lambda 3`", *(
            cost(CONIFY, document(f'<path d="{data}"/>'), "--lambda=3", "-o", "OUT/", runs=1)
            for data in paths)
    for option, paint in (("--remove-overlaps", ""), ("--passes=offset(distance=0.01)", ""),
                          ("--outline-strokes", 'fill="none" stroke="red" stroke-width=".02"'),
                          ("--flatten", 'stroke="red" stroke-width=".02"')):
        yield f"2,000 scattered circles, `{option.split('(')[0]}`", *(
            cost(CONIFY, document(f'<path {paint} d="{circles(2000 * n, True)}"/>'), option,
                 "-t0.002", "-o", "OUT/", runs=3) for n in (1, 10))
    for name, draw, count in (("circles with a handle", lenses, 2000),
                              ("outlined letters", letters, 4000),
                              ("strokes of freehand ink", ink, 1000)):
        yield f"{count:,} {name}, `--lambda 3`", *(
            cost(CONIFY, document(draw(count * n)), "--lambda=3", "-o", "OUT/", runs=1)
            for n in (1, 10))
