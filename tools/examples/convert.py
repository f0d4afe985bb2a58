#!/usr/bin/env python3
"""Converts the file named by the first argument, with the defaults, to standard output.

The library is found where the system looks for libraries, or at the path in CONIFY_LIBRARY.
"""
import ctypes
import os
import sys
from ctypes import POINTER, c_char_p, c_size_t, c_void_p
from pathlib import Path
from typing import Callable

WARNING_FN = ctypes.CFUNCTYPE(None, c_void_p, c_char_p)

library = ctypes.CDLL(os.environ.get("CONIFY_LIBRARY", "libconify.so.1"))
library.conify_last_error.restype = c_char_p
library.conify_convert.argtypes = [
    c_char_p, c_size_t, c_void_p, c_void_p, WARNING_FN, c_void_p, POINTER(c_void_p)]
library.conify_output_data.argtypes = [c_void_p]
library.conify_output_data.restype = c_void_p
library.conify_output_size.argtypes = [c_void_p]
library.conify_output_size.restype = c_size_t
library.conify_output_free.argtypes = [c_void_p]
library.conify_output_free.restype = None


def convert(document: bytes, warn: Callable[[str], None]) -> bytes:
    output = c_void_p()
    callback = WARNING_FN(lambda _, warning: warn(warning.decode(errors="replace")))
    if library.conify_convert(document, len(document), None, None, callback, None, output) != 0:
        raise ValueError(library.conify_last_error().decode(errors="replace"))
    try:
        return ctypes.string_at(library.conify_output_data(output),
                                library.conify_output_size(output))
    finally:
        library.conify_output_free(output)


def main() -> int:
    if len(sys.argv) != 2:
        print("usage: convert.py FILE", file=sys.stderr)
        return 2

    def report(message: str) -> None:
        print(f"{sys.argv[1]}: {message}", file=sys.stderr)

    try:
        sys.stdout.buffer.write(convert(Path(sys.argv[1]).read_bytes(), report))
    except (OSError, ValueError) as error:
        report(str(error))
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
