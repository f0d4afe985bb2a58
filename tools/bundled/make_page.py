"""Makes one HTML file of a template, with its script and all that it loads inside.

Usage: make_page.py TEMPLATE SCRIPT OUTPUT [KEY=FILE]...

The script's bundle takes the place of {{script}}. A file takes that of {{KEY}}, as text if KEY is
notices. The keys wasm, worker and sample go into {{cargo}}, as JSON.
"""
import base64
import gzip
import hashlib
import html
import json
import re
import subprocess
import sys
from pathlib import Path


def bundle(script: Path, form: str) -> str:
    return subprocess.check_output(
        ["esbuild", "--bundle", f"--format={form}", "--log-level=warning", script.name],
        cwd=script.parent, text=True)


def packed(file: Path) -> str:
    return base64.b64encode(gzip.compress(file.read_bytes(), mtime=0)).decode()


def main() -> None:
    template, script, output = map(Path, sys.argv[1:4])
    parts = {"script": bundle(script, "esm")}
    digest = hashlib.sha256(parts["script"].encode()).digest()
    parts["script-hash"] = f"'sha256-{base64.b64encode(digest).decode()}'"
    samples: dict[str, str] = {}
    cargo: dict[str, object] = {"samples": samples}
    for argument in sys.argv[4:]:
        key, name = argument.split("=", 1)
        file = Path(name)
        if key == "sample":
            samples[file.name] = packed(file)
        elif key in ("wasm", "worker"):
            cargo[key] = packed(file) if key == "wasm" else bundle(file, "iife")
        else:
            text = file.read_text(encoding="utf-8")
            parts[key] = html.escape(text, quote=False) if key == "notices" else text
    parts["cargo"] = json.dumps(cargo).replace("<", "\\u003c")
    page = re.sub(r"\{\{([\w.-]+)\}\}", lambda found: parts[found[1]],
                  template.read_text(encoding="utf-8"))
    output.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
