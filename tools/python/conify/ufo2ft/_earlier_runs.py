"""Remembers which filters have changed a layer in place.

fontmake 3 may build OTF and then TTF from the same glyphs, without reading them again. Each filter
then gets its own result, and lambda would apply twice.
"""
from typing import Any

from ufo2ft.util import _GlyphSet

# Each build has its own _GlyphSet. Its lib is the layer's, unless the glyphs are copies.
LIB_KEY = "conify.appliedFilters"


def take_earlier_run(glyphs: Any, arguments: str) -> bool:
    """Whether an earlier build has applied this filter. Each such run counts once."""
    if not isinstance(glyphs, _GlyphSet):
        return False
    earlier = vars(glyphs).setdefault(LIB_KEY, list(glyphs.lib.get(LIB_KEY, ())))
    if arguments not in earlier:
        return False
    earlier.remove(arguments)
    return True


def record_run(glyphs: Any, arguments: str) -> None:
    if isinstance(glyphs, _GlyphSet):
        glyphs.lib[LIB_KEY] = [*glyphs.lib.get(LIB_KEY, ()), arguments]
