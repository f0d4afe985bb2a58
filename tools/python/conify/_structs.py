"""The library, and its structs. They are laid out from the text that the build has taken from the C
headers: each is a name, and its fields in braces."""
import ctypes
import re
from ctypes import CFUNCTYPE, POINTER, Structure, c_char_p, c_double, c_int, c_void_p
from pathlib import Path
from typing import Any

library = ctypes.CDLL(str(Path(__file__).with_name("libconify.so")))
library.conify_python_structs.restype = c_char_p

RUN, RELEASE = CFUNCTYPE(c_int, c_void_p), CFUNCTYPE(None, c_void_p)
types: dict[str, Any] = {
    "void": None, "int": c_int, "uint32_t": ctypes.c_uint32, "size_t": ctypes.c_size_t,
    "double": c_double, "char*": c_char_p, "void*": c_void_p, "call*": c_void_p,
    "path_functions*": c_void_p}


class Struct(Structure):
    """One that may grow starts with its size."""

    def __init__(self, *values: Any, **fields: Any) -> None:
        if self._fields_[0][0] == "size":
            fields["size"] = ctypes.sizeof(self)
        super().__init__(*values, **fields)


def type_named(name: str) -> Any:
    return types[name] if name in types else POINTER(type_named(name[:-1]))


def parameter_type(text: str) -> Any:
    return RELEASE if "(" in text else c_void_p if "[" in text else type_named(text.split()[0])


def fields_in(declaration: str) -> list[tuple[str, Any]]:
    if function := re.match(r" *(\S+) \(\*(\w+)\)\((.*)\)", declaration):
        parameters = map(parameter_type, function[3].split(","))
        return [(function[2], CFUNCTYPE(type_named(function[1]), *parameters))]
    kind, names = declaration.split(maxsplit=1)
    doubles = 2 if kind == "point" else 1  # arrays hold doubles, or pairs of them
    return [(name, c_double * (doubles * int(count)) if count else type_named(kind))
            for name, count in re.findall(r"(\w+)(?:\[(\d+)\])?", names)]


for _name, _body in re.findall(r"(\w+) {([^}]*)}", library.conify_python_structs().decode()):
    _fields = [field for each in _body.split("|")[:-1] for field in fields_in(each)]
    types[_name] = type(_name, (Struct,), {"_fields_": _fields})
