"""Documents and path data."""
import ctypes
from dataclasses import dataclass, fields
from typing import Any, AnyStr, Generic, Union, overload

from ._capi import Call, ConifyError, Diagnostic, c_string, library
from ._options import options_of
from ._structs import types


@dataclass(frozen=True)
class Summary:
    outlines: int
    kept: int  # shapes left unchanged, because rewriting them was unsafe
    curves_in: int
    curves_out: int
    bytes_in: int
    bytes_out: int
    largest_error: float  # a proven bound, as a share of the tolerance


@dataclass(frozen=True)
class Result(Generic[AnyStr]):
    output: AnyStr
    warnings: list[Diagnostic]
    notes: list[Diagnostic]  # choices made for the user, such as the face of a collection
    summary: Summary


def content_of(document: object) -> bytes:
    if isinstance(document, str):
        return document.encode(errors="surrogateescape")
    if not isinstance(document, (bytes, bytearray, memoryview)):
        raise ConifyError("give the content of a file, as str or bytes", "invalid_argument")
    return bytes(document)


def summary_of(call: Call, output: ctypes.c_void_p) -> Summary:
    summary = types["summary"]()
    call.check(library.conify_output_summary(output, ctypes.byref(summary)))
    return Summary(*(getattr(summary, field.name) for field in fields(Summary)))


def bytes_of(output: ctypes.c_void_p) -> bytes:
    return ctypes.string_at(library.conify_output_data(output), library.conify_output_size(output))


@overload
def convert(document: str, **options: Any) -> Result[str]: ...


@overload
def convert(document: Union[bytes, bytearray, memoryview], **options: Any) -> Result[bytes]: ...


def convert(document: object, **options: Any) -> Result[Any]:
    """Converts the content of an SVG file or a font. Text gives text, and bytes give bytes.

    Besides the command's options there are plugins, a list of objects, modules and paths, and
    progress, which is called with the outlines done and their total. An exception from that
    cancels the conversion.
    """
    is_text, data = isinstance(document, str), content_of(document)
    with Call() as call:
        output = call.make("output", library.conify_convert, data, ctypes.c_size_t(len(data)), None,
                           options_of(call, options), call.collector(call.warnings), None)
        notes: list[Diagnostic] = []
        call.check(library.conify_output_notes(output, call.collector(notes), None))
        summary = summary_of(call, output)
        content: Any = bytes_of(output)
    return Result(content.decode(errors="surrogateescape") if is_text else content, call.warnings,
                  notes, summary)


def convert_path(data: str, **options: Any) -> str:
    """Converts SVG path data."""
    with Call() as call:
        output = call.make("output", library.conify_convert_path, c_string(data, "the path data"),
                           None, options_of(call, options), call.collector(call.warnings), None)
        call.issue_warnings()
        content = bytes_of(output)
    return content.decode()
