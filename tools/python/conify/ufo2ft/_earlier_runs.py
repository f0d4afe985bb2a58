"""Remembers which filters have changed a glyph in place.

fontmake 3 may build OTF and then TTF from the same glyphs, without reading them again. Each filter
then gets its own result, and lambda would apply twice. The note is on the glyph, so that one which
is added later is still reshaped.
"""
from typing import Any, Iterable

from ufo2ft.util import _GlyphSet

LIB_KEY = "conify.appliedFilters"


def take_earlier_runs(glyphs: Any, arguments: str) -> set[str]:
    """The glyphs to which an earlier build has applied this filter. Each such run counts once."""
    if not isinstance(glyphs, _GlyphSet):
        return set()
    # Each build has its own _GlyphSet.
    earlier = vars(glyphs).setdefault(
        LIB_KEY, {name: list(glyph.lib.get(LIB_KEY, ())) for name, glyph in glyphs.items()})
    done = {name for name, runs in earlier.items() if arguments in runs}
    for name in done:
        earlier[name].remove(arguments)
    return done


def record_run(glyphs: Any, names: Iterable[str], arguments: str) -> None:
    if isinstance(glyphs, _GlyphSet):
        for name in names:
            glyphs[name].lib[LIB_KEY] = [*glyphs[name].lib.get(LIB_KEY, ()), arguments]
