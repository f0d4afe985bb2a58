"""The C API through ctypes: its types, handles, callbacks and failures."""
import ctypes
import warnings
from contextlib import ExitStack
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_void_p
from typing import Any, Callable, Mapping, NamedTuple, Optional

from ._structs import library as library, types


class ConifyError(Exception):
    """What every failure raises. Its code, such as "malformed_svg", outlasts any rewording. If a
    plugin has raised an exception, that is its __cause__."""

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


WARN = ctypes.CFUNCTYPE(None, c_void_p, c_char_p)
PROGRESS = ctypes.CFUNCTYPE(c_int, c_void_p, c_size_t, c_size_t)
VISIT = ctypes.CFUNCTYPE(c_int, c_void_p, POINTER(types["segment"]))

for _name in "version", "last_error", "last_error_code", "warning_code":
    getattr(library, f"conify_{_name}").restype = c_char_p
library.conify_output_data.restype = c_void_p
library.conify_output_size.restype = library.conify_outline_origin.restype = c_size_t
library.conify_outline_advance.restype = c_double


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

    def __init__(self, outer: Optional["Call"] = None) -> None:
        """An inner call may use the callbacks of an outer one."""
        super().__init__()
        self.warnings: list[Diagnostic] = []
        self.raised: list[BaseException] = outer.raised if outer else []
        self.causes: list[BaseException] = outer.causes if outer else []  # what a plugin has raised
        self.functions: list[object] = []
        # ctypes' callbacks are in cycles with what they refer to, and exceptions with their frames.
        self.callback(self.functions.clear)
        if outer is None:
            self.callback(self.raised.clear)
            self.callback(self.causes.clear)

    def check(self, status: int) -> None:
        if self.raised:
            raise self.raised[0]
        if status != 0:
            raise ConifyError(library.conify_last_error().decode(errors="replace"),
                              library.conify_last_error_code().decode()
                              ) from next(iter(self.causes), None)

    def keep(self, function: Any) -> Any:
        self.functions.append(function)
        return function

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

        return self.keep(prototype(guarded))

    def collector(self, said: list[Diagnostic]) -> object:
        return self.function(WARN, lambda text: said.append(
            Diagnostic(text.decode(errors="replace"), library.conify_warning_code().decode())))

    def issue_warnings(self) -> None:
        for warning in self.warnings:
            warnings.warn(warning.message, ConifyWarning, stacklevel=3)
