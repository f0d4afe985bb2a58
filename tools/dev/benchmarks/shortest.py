"""The tables on --curves shortest: its bytes beside svgo's, and what repeated runs do."""
import gzip
import os
import subprocess
from pathlib import Path
from typing import Iterator, NamedTuple, Sequence

from lxml import etree

from running import BUILD, HERE, ICONS, PEERS, TWEMOJI, Row, convert, folder_of, fresh

# Each with the side of its viewBox, and the step between the files that are taken.
SETS = ("Bootstrap Icons", ICONS, 16, 6), ("Twemoji", TWEMOJI, 36, 12)
PERCENTS = 0.02, 0.1
MEASURING_SLACK = 1.01


class Result(NamedTuple):
    """Of one file."""
    paths: list[str]
    error: float  # in percent of the side


def paths_in(file: Path) -> list[str]:
    """Those that are drawn in the root's units."""
    return [" ".join(path.get("d").split()) for path in etree.parse(str(file)).iter("{*}path")
            if not any(each.get("transform") for each in (path, *path.iterancestors()))]


def measured(inputs: Path, outputs: Path, side: float) -> list[Result]:
    files = [(paths_in(file), paths_in(outputs / file.name)) for file in sorted(inputs.iterdir())]
    request = "".join(f"{side * 1e-6}\t{old}\t{new}\n"
                      for before, after in files for old, new in zip(before, after, strict=True))
    answer = subprocess.check_output([BUILD / "tools/conify_distance"], input=request, text=True)
    errors = (100 * float(line) / side for line in answer.split())
    return [Result(after, max((next(errors) for _ in after), default=0)) for _, after in files]


def by_svgo(inputs: Path, precision: int) -> Path:
    output = fresh("svgo")
    subprocess.run(["node", HERE / "svgo_peer.js", inputs, output, str(precision)], check=True,
                   env={**os.environ, "NODE_PATH": str(PEERS / "node_modules")})
    return output


def size_of(result: Result) -> int:
    return sum(map(len, result.paths))


def weight_row(name: str, program: str, results: Sequence[Result]) -> Row:
    zipped = sum(len(gzip.compress("\n".join(each.paths).encode()))
                 for each in results if each.paths)
    return (name, program, f"{sum(map(size_of, results)):,}", f"{zipped:,}",
            f"{max(each.error for each in results):.3f}%")


def weight() -> Iterator[Row]:
    yield "input", "program", "bytes", "gzipped", "largest error"
    for name, source, side, step in SETS:
        inputs = folder_of(sorted(source.glob("*.svg"))[::step])
        original = [Result(paths_in(file), 0) for file in sorted(inputs.iterdir())]
        svgo = [measured(inputs, by_svgo(inputs, precision), side) for precision in range(6)]
        yield weight_row(name, "none", original)
        for precision in 3, 2:
            yield weight_row("", f"svgo, {precision} decimals", svgo[precision])
        for percent in PERCENTS:
            tuned = [min((each for each in tried if each.error <= MEASURING_SLACK * percent),
                         key=size_of, default=old) for old, *tried in zip(original, *svgo)]
            yield weight_row("", f"svgo tuned to {percent}%", tuned)
            ours = convert(inputs, f"{percent}%", "out", "--curves=shortest")
            yield weight_row("", f"**conify at {percent}%**", measured(inputs, ours, side))


def wear() -> Iterator[Row]:
    yield "input", "last run that changed a file", "largest error after ten, in tolerances"
    for name, source, side, step in SETS:
        for percent in PERCENTS:
            inputs = folder = folder_of(sorted(source.glob("*.svg"))[::step])
            last = 0
            for run in range(1, 11):
                before, folder = folder, convert(folder, f"{percent}%", "out", "--curves=shortest")
                if any(file.read_bytes() != (folder / file.name).read_bytes()
                       for file in before.iterdir()):
                    last = run
            error = max(each.error for each in measured(inputs, folder, side))
            yield f"{name}, {percent}%", last, f"{error / percent:.2f}"
