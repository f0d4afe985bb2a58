"""Icon fonts."""
import ctypes
import json
from dataclasses import dataclass
from typing import Any, Mapping, Union

from ._capi import Call, Diagnostic, c_string, library
from ._documents import Summary, content_of, summary_of
from ._options import options_of
from ._structs import types


@dataclass(frozen=True)
class IconKit:
    files: dict[str, bytes]  # by their names, such as "my-icons.css"
    warnings: list[Diagnostic]
    summary: Summary


def make_icon_font(name: str, icons: Mapping[str, Union[str, bytes]], *,
                   code_points: Union[Mapping[str, int], str, None] = None,
                   **options: Any) -> IconKit:
    """Makes one font of SVG icons, which are given by their names or file names.

    `code_points` is the map of an earlier kit, or its JSON text. With the option `to`, the kit is
    just the map and that font.
    """
    if isinstance(code_points, Mapping):
        code_points = json.dumps(dict(code_points))
    contents = [content_of(each) for each in icons.values()]
    given = (types["file"] * len(icons))(*(
        types["file"](c_string(file, "an icon's name"), ctypes.cast(data, ctypes.c_void_p), size)
        for file, data, size in zip(icons, map(ctypes.c_char_p, contents), map(len, contents))))
    with Call() as call:
        chosen = options_of(call, {**options, "icon_font": name, "code_points": code_points})
        output = call.make("output", library.conify_make_icon_font, given,
                           ctypes.c_size_t(len(icons)), None, chosen,
                           call.collector(call.warnings), None)
        kit, file = IconKit({}, call.warnings, summary_of(call, output)), types["file"]()
        while library.conify_output_file(output, ctypes.c_size_t(len(kit.files)),
                                         ctypes.byref(file)):
            kit.files[file.name.decode()] = ctypes.string_at(file.data, file.size)
    return kit
