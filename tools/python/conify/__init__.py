"""Converts and reshapes the curves of SVG files and fonts, within a guaranteed tolerance.

Options have the command's names, with underscores. As lambda is a keyword, it is spelled lambda_.
"""
import importlib
from typing import TYPE_CHECKING

from ._capi import ConifyError, ConifyWarning, Diagnostic, library
from ._documents import Result, Summary, convert, convert_path
from ._icons import IconKit, make_icon_font
from ._outlines import Drawing, Glyph, Outline, Page
from ._path import Bowl, Intersection, Path, Place
from ._plugins import Option, Pass, Reader, Writer
from ._segments import Paint, Segment

if TYPE_CHECKING:
    from . import ufo2ft as ufo2ft  # noqa: F401
    from .pens import ConifyPen as ConifyPen, draw_masters as draw_masters  # noqa: F401

__all__ = ["Bowl", "ConifyError", "ConifyWarning", "Diagnostic", "Drawing", "Glyph", "IconKit",
           "Intersection", "Option", "Outline", "Page", "Paint", "Pass", "Path", "Place", "Reader",
           "Result", "Segment", "Summary", "Writer", "convert", "convert_path", "make_icon_font"]
__version__: str = library.conify_version().decode()


def __getattr__(name: str) -> object:
    """The pens and the filter are loaded on demand, since only they need other packages."""
    if name == "ufo2ft":
        return importlib.import_module(".ufo2ft", __name__)
    if name not in ("ConifyPen", "draw_masters"):
        raise AttributeError(f"module 'conify' has no attribute {name!r}")
    return getattr(importlib.import_module(".pens", __name__), name)
