"""Where the programs and inputs are, and how a run is timed."""
import os
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple, Sequence

HERE = Path(__file__).parent
BUILD, PEERS = Path(sys.argv[1]), Path(sys.argv[2])
CONIFY, SCRATCH = BUILD / "bin/conify", PEERS / "scratch"
ICONS = PEERS / "node_modules/bootstrap-icons/icons"
TWEMOJI = PEERS / "node_modules/@twemoji/svg"
LOGOS = PEERS / "node_modules/simple-icons/icons"
LUCIDE = PEERS / "node_modules/lucide-static/icons"
INTER = Path("/usr/share/fonts/opentype/inter/Inter-Regular.otf")
INTER_VARIABLE = Path("/usr/share/fonts/truetype/inter-vf/Inter.var.ttf")
CJK = Path("/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc")
SVGO = PEERS / "node_modules/.bin/svgo"
FONTTOOLS = [sys.executable, HERE / "fonttools_peer.py"]

Row = Sequence[object]


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def fresh(name: str) -> Path:
    """A path that nothing has used: deleting many files slows the next writes for a while."""
    return SCRATCH / f"{time.monotonic_ns()}-{name}"


def cost(*command: object, runs: int = 5) -> Cost:
    """The median time of the whole process, and its peak memory. OUT stands for a new path."""
    seconds, memory = [], SCRATCH / "memory"
    for _ in range(runs):
        words = [str(word).replace("OUT", str(fresh("out"))) for word in command]
        os.sync()
        start = time.perf_counter()
        subprocess.run(["time", "-f%M", f"-o{memory}", *words], check=True, capture_output=True)
        seconds.append(time.perf_counter() - start)
    return Cost(statistics.median(seconds), int(memory.read_text()) / 1000)


def convert(source: Path, tolerance: str, name: str, *options: str) -> Path:
    """A name that ends in a slash is a folder."""
    output = fresh(name)
    target = f"{output}/" if name.endswith("/") else str(output)
    subprocess.run([CONIFY, source, "-t", tolerance, *options, "-o", target],
                   check=True, capture_output=True)
    return output


def folder_of(files: Sequence[Path], copies: int = 1) -> Path:
    folder = fresh("in")
    folder.mkdir()
    for copy in range(copies):
        for file in files:
            shutil.copy(file, folder / f"{copy}-{file.name}")
    return folder
