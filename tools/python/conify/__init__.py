"""Converts and reshapes the curves of SVG files and fonts, within a guaranteed tolerance.

Options have the command's names, with underscores. As lambda is a keyword, it is spelled lambda_.
"""
from typing import TYPE_CHECKING

from ._capi import ConifyError, ConifyWarning, Diagnostic, library
from ._documents import Result, Summary, convert, convert_path
from ._icons import IconKit, make_icon_font

if TYPE_CHECKING:
    from .pens import ConifyPen as ConifyPen, draw_masters as draw_masters  # noqa: F401

__all__ = ["ConifyError", "ConifyWarning", "Diagnostic", "IconKit", "Result", "Summary",
           "convert", "convert_path", "make_icon_font"]
__version__: str = library.conify_version().decode()


def __getattr__(name: str) -> object:
    """The pens are loaded on demand, since only they need fontTools."""
    if name not in ("ConifyPen", "draw_masters"):
        raise AttributeError(f"module 'conify' has no attribute {name!r}")
    from . import pens
    return getattr(pens, name)
