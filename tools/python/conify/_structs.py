"""The structs of conify's C headers."""
from ctypes import (CFUNCTYPE, POINTER, Structure, c_char_p, c_double, c_int, c_size_t, c_uint32,
                    c_void_p, sizeof)
from typing import Any


class Sized(Structure):
    """A struct that may grow, and so starts with its size."""

    def __init__(self, **fields: Any) -> None:
        super().__init__(size=sizeof(type(self)), **fields)


def fields_of(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class CSegment(Structure):
    _fields_ = [("kind", c_uint32), ("flags", c_uint32), ("points", c_double * 6),
                ("values", c_double * 3)]


class CSummary(Sized):
    _fields_ = [*fields_of(c_size_t, "size outlines kept curves_in curves_out bytes_in bytes_out"),
                ("largest_error", c_double)]


class CFile(Structure):
    _fields_ = [("name", c_char_p), ("data", c_void_p), ("size", c_size_t)]


class CPaint(Sized):
    _fields_ = [("size", c_size_t), *fields_of(c_uint32, "known filled fill_rule stroked cap join"),
                *fields_of(c_double, "width miter_limit dash_offset"),
                ("dashes", POINTER(c_double)), ("dash_count", c_size_t)]


class CCanvas(Sized):
    _fields_ = [("size", c_size_t), ("view", c_double * 4), ("em", c_double),
                ("millimetres", c_double)]


def method(result: Any, *arguments: Any) -> Any:
    """A function that takes the call first."""
    return CFUNCTYPE(result, c_void_p, *arguments)


SEGMENTS = POINTER(CSegment)
NEW_PATH = method(c_size_t, SEGMENTS, c_size_t, c_uint32, c_double, POINTER(SEGMENTS))
RELEASE = CFUNCTYPE(None, c_void_p)


class CCall(Structure):
    _fields_ = [
        ("size", c_size_t), ("data", c_void_p), ("segments", SEGMENTS), ("segment_count", c_size_t),
        ("budget", c_double), ("italic_angle", c_double), ("is_glyph", c_int),
        ("number", method(c_double, c_char_p, c_size_t)), ("text", method(c_char_p, c_char_p)),
        ("emit", method(None, SEGMENTS)), ("spend", method(None, c_double)),
        ("warn", method(None, c_char_p)), ("fail", method(c_int, c_char_p)),
        ("advance", c_double), ("set_advance", method(None, c_double)),
        ("paint", POINTER(CPaint)), ("set_paint", method(None, POINTER(CPaint))),
        ("placement", c_double * 6), ("is_survey", c_int), ("index", c_size_t), ("count", c_size_t),
        ("plan", c_void_p), ("set_plan", method(None, c_void_p, RELEASE)),
        ("name", c_char_p), ("id", c_char_p), ("code_point", c_uint32), ("em", c_double),
        ("canvas", POINTER(CCanvas)), ("bounds", method(c_int, SEGMENTS, c_size_t, c_void_p)),
        ("fit", NEW_PATH), ("unite", NEW_PATH),
        ("decimals", c_int), ("write", method(None, c_char_p, c_size_t)),
        ("input", c_void_p), ("input_size", c_size_t), ("line", c_int),
        ("start_outline", method(None, c_char_p, c_uint32)),
        ("set_canvas", method(None, POINTER(CCanvas)))]


class COption(Sized):
    _fields_ = [("size", c_size_t), *fields_of(c_char_p, "name help"), ("type", c_uint32),
                ("default", c_char_p), *fields_of(c_double, "min max"), ("choices", c_char_p),
                ("count", c_size_t)]


RUN = CFUNCTYPE(c_int, c_void_p)


class CPass(Sized):
    _fields_ = [("size", c_size_t), *fields_of(c_char_p, "name help"),
                ("options", POINTER(COption)), ("option_count", c_size_t),
                *fields_of(c_uint32, "accepts flags"), ("run", RUN), ("data", c_void_p)]


class CReader(Sized):
    _fields_ = [("size", c_size_t), *fields_of(c_char_p, "name help extensions"),
                ("flags", c_uint32), *fields_of(RUN, "read recognizes"), ("data", c_void_p)]


class CWriter(Sized):
    _fields_ = [("size", c_size_t), *fields_of(c_char_p, "name help extensions"),
                *fields_of(c_uint32, "accepts flags"), *fields_of(RUN, "begin write end"),
                ("data", c_void_p)]
