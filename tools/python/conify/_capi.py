"""The C API through ctypes: its types, handles, callbacks and failures."""
import ctypes
import os
import warnings
from contextlib import ExitStack
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import Any, Callable, Mapping, NamedTuple, Optional


class ConifyError(Exception):
    """What every failure raises. Its code, such as "malformed_svg", outlasts any rewording."""

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message, code)
        self.message, self.code = message, code

    def __str__(self) -> str:
        return self.message


class ConifyWarning(UserWarning):
    """Given where a result has no list of warnings."""


class Diagnostic(NamedTuple):
    message: str
    code: str

    def __str__(self) -> str:
        return self.message


class CSegment(ctypes.Structure):
    _fields_ = [("kind", c_uint32), ("flags", c_uint32), ("points", c_double * 6),
                ("values", c_double * 3)]


class CSummary(ctypes.Structure):
    _fields_ = [*((name, c_size_t) for name in ("size", "outlines", "kept", "curves_in",
                                                "curves_out", "bytes_in", "bytes_out")),
                ("largest_error", c_double)]


class CFile(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("data", c_void_p), ("size", c_size_t)]


WARN = ctypes.CFUNCTYPE(None, c_void_p, c_char_p)
PROGRESS = ctypes.CFUNCTYPE(c_int, c_void_p, c_size_t, c_size_t)
VISIT = ctypes.CFUNCTYPE(c_int, c_void_p, POINTER(CSegment))

library = ctypes.CDLL(str(Path(__file__).with_name("libconify.so")))
for _name in "version", "last_error", "last_error_code", "warning_code":
    getattr(library, f"conify_{_name}").restype = c_char_p
library.conify_output_data.restype = c_void_p
library.conify_output_size.restype = library.conify_outline_origin.restype = c_size_t


def c_string(text: str, what: str) -> bytes:
    if "\0" in text:
        raise ConifyError(f"{what} has a NUL character", "invalid_argument")
    return text.encode(errors="surrogateescape")


def spelled(name: str, value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Mapping):
        return ",".join(f"{key}={each}" for key, each in value.items())
    if isinstance(value, (list, tuple)):
        return (":" if name == "lambda-axis" else ",").join(map(str, value))
    return str(value)


class Call(ExitStack):
    """One call from Python. It owns its handles and callbacks until it is left."""

    def __init__(self) -> None:
        super().__init__()
        self.warnings: list[Diagnostic] = []
        self.raised: list[BaseException] = []
        self.functions: list[object] = []

    def check(self, status: int) -> None:
        if self.raised:
            raise self.raised[0]
        if status != 0:
            raise ConifyError(library.conify_last_error().decode(errors="replace"),
                              library.conify_last_error_code().decode())

    def own(self, kind: str, handle: c_void_p) -> c_void_p:
        self.callback(getattr(library, f"conify_{kind}_free"), handle)
        return handle

    def make(self, kind: str, function: Callable[..., int], *arguments: object) -> c_void_p:
        handle = self.own(kind, c_void_p())
        self.check(function(*arguments, ctypes.byref(handle)))
        return handle

    def function(self, prototype: Any, work: Callable[..., object]) -> object:
        """An exception, such as a KeyboardInterrupt, waits until C has returned."""
        def guarded(_user: object, *arguments: object) -> int:
            try:
                work(*arguments)
            except BaseException as error:
                self.raised.append(error)
            return len(self.raised)

        self.functions.append(prototype(guarded))
        return self.functions[-1]

    def collector(self, said: list[Diagnostic]) -> object:
        return self.function(WARN, lambda text: said.append(
            Diagnostic(text.decode(errors="replace"), library.conify_warning_code().decode())))

    def issue_warnings(self) -> None:
        for warning in self.warnings:
            warnings.warn(warning.message, ConifyWarning, stacklevel=3)

    def options(self, given: Mapping[str, Any]) -> c_void_p:
        options, rest = self.make("options", library.conify_options_new), dict(given)
        progress: Optional[Callable[[int, int], object]] = rest.pop("progress", None)
        if progress is not None:
            self.check(library.conify_options_set_progress(
                options, self.function(PROGRESS, progress), None))
        if plugins := rest.pop("plugins", None):
            registry = self.make("registry", library.conify_registry_new)
            for path in [plugins] if isinstance(plugins, (str, os.PathLike)) else plugins:
                self.check(library.conify_registry_load_plugin(
                    registry, c_string(os.fspath(path), "a plugin's path")))
            self.check(library.conify_options_set_registry(options, registry))
        for keyword, value in rest.items():
            name = keyword.rstrip("_").replace("_", "-")
            if value is not None:
                self.check(library.conify_options_set(options, c_string(name, "an option"),
                                                      c_string(spelled(name, value), name)))
        return options
