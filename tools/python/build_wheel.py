"""Builds the wheel, as a backend for pip or as a script for tools/packages.

The work is one run of CMake and one zip file, so it uses no package from an index. pip can then
build it from a git URL with nothing but the system's compiler and libraries.
"""
import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path
from typing import Optional

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
METADATA = """\
Metadata-Version: 2.1
Name: conify
Version: {version}
Summary: Converts and reshapes the curves of SVG files and fonts, within a guaranteed tolerance
Requires-Python: >=3.9
Provides-Extra: pens
Requires-Dist: fonttools>=4.38; extra == "pens"
Provides-Extra: ufo2ft
Requires-Dist: ufo2ft>=2.30; extra == "ufo2ft"
Description-Content-Type: text/markdown

{readme}"""
WHEEL = "Wheel-Version: 1.0\nGenerator: conify\nRoot-Is-Purelib: false\nTag: {tag}\n"
ADVICE = """conify could not be built. It needs CMake 3.21, a C++20 compiler and some libraries.
On Debian: apt install {packages}"""


def found_in(path: str, pattern: str) -> str:
    found = re.search(pattern, (ROOT / path).read_text(encoding="utf-8"))
    assert found, path
    return found[1]


def readme() -> str:
    """The page of the manual, without the links that would lead nowhere."""
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    return re.sub(r"\[([^]]*)\]\([a-z0-9-]*\.md[^)]*\)", r"\1", page)


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def pack(folder: Path, platform: str, built: list[Path]) -> str:
    """Returns the name of the wheel. The built files go into the package."""
    version = found_in("CMakeLists.txt", r"project\(conify VERSION ([0-9.]+)")
    tag, info = f"py3-none-{platform}", f"conify-{version}.dist-info"
    sources = [*sorted(HERE.glob("conify/**/*.py")), HERE / "conify/py.typed"]
    files = {
        **{path.relative_to(HERE).as_posix(): path.read_bytes() for path in sources},
        **{f"conify/{path.name}": path.read_bytes() for path in built},
        f"{info}/METADATA": METADATA.format(version=version, readme=readme()).encode(),
        f"{info}/WHEEL": WHEEL.format(tag=tag).encode(),
        f"{info}/entry_points.txt": b"[console_scripts]\nconify = conify.__main__:main\n"}
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    name = f"conify-{version}-{tag}.whl"
    with zipfile.ZipFile(folder / name, "w") as wheel:
        for path, content in {**files, f"{info}/RECORD": record.encode()}.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def compile_library(folder: Path) -> Path:
    try:
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DCONIFY_PYTHON_LIBRARY=ON",
                        "-DCONIFY_PROGRAM=OFF", "-DCONIFY_INSTALL=OFF", "-DBUILD_TESTING=OFF"],
                       check=True)
    except (OSError, subprocess.CalledProcessError):
        packages = found_in("tools/dev/common.sh", r"need_to_build\(\) \{\s+need ([^}]+)")
        raise SystemExit(ADVICE.format(packages=" ".join(packages.replace("\\", "").split())))
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run(["cmake", "--build", folder, "--target", "conify_python", "--parallel", jobs],
                   check=True)
    return folder / "python/libconify.so"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: Optional[str] = None) -> str:
    """It links the system's libraries, so it is only for this machine."""
    with tempfile.TemporaryDirectory() as folder:
        platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
        return pack(Path(wheel_directory), platform, [compile_library(Path(folder))])


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise SystemExit("conify has no source distribution; install it from its git URL")


if __name__ == "__main__":
    pack(Path(sys.argv[1]), sys.argv[2], [Path(path) for path in sys.argv[3:]])
