"""Finds the other masters under ufo2ft 2, which shows a filter one master at a time.

Lambda cuts each master in its own places, so masters that were converted apart would not
interpolate. That version has no call for all of them, so they are taken from the build that is on
the stack.
"""
import inspect
from dataclasses import dataclass
from typing import Any, Callable, Optional, Sequence

import ufo2ft
import ufo2ft.filters
from ufo2ft.preProcessor import OTFPreProcessor, TTFInterpolatablePreProcessor
from ufo2ft.util import _GlyphSet

from ._reshaping import Results

# What the same filter of all masters has in common: its `pre`, and its options.
Settings = tuple[bool, dict[str, Any]]


@dataclass
class Build:
    fonts: Sequence[Any]
    layers: Sequence[Optional[str]]
    # For a master, and the filters before or after ufo2ft's own: a copy of its glyphs, and the
    # filters that are still to run on them.
    copy_of: Callable[[int, bool], tuple[Any, Sequence[Any]]]
    # A filter's settings and turn, with its results for each master. Options cannot be hashed.
    results: list[tuple[tuple[Settings, int], list[Results]]]

    def place_of(self, font: Any, glyphs: Any) -> int:
        return next(place for place, (each, layer) in enumerate(zip(self.fonts, self.layers))
                    if each is font and layer == getattr(glyphs, "name", None))


def take_turn(glyphs: Any, settings: Settings) -> int:
    """How many filters with these settings have run on the glyphs before this one."""
    earlier: list[Settings] = vars(glyphs).setdefault("filters of conify", [])
    turn = earlier.count(settings)
    earlier.append(settings)
    return turn


def truetype_build(processor: Any) -> Build:
    def copy_of(place: int, pre: bool) -> tuple[Any, Sequence[Any]]:
        glyphs = processor.glyphSets[place]
        copy = _GlyphSet(ufo2ft.util._copyLayer(glyphs.values()))
        copy.lib, copy.name = glyphs.lib, glyphs.name
        return copy, (processor.preFilters if pre else processor.postFilters)[place]

    return Build(processor.ufos, processor.layerNames, copy_of, [])


def cff_build(sources: Sequence[Any], settings: dict[str, Any]) -> Build:
    def copy_of(place: int, _pre: bool) -> tuple[Any, Sequence[Any]]:
        own = OTFPreProcessor(sources[place].font, layerName=sources[place].layerName,
                              skipExportGlyphs=settings["skipExportGlyphs"],
                              filters=settings["filters"])
        return own.glyphSet, own.preFilters + own.defaultFilters + own.postFilters

    return Build([each.font for each in sources], [each.layerName for each in sources], copy_of, [])


def running_build(font: Any) -> Optional[Build]:
    """Nothing unless the font is a master in a build that must interpolate."""
    frame = None if hasattr(ufo2ft.filters, "BaseIFilter") else inspect.currentframe()
    while frame is not None:
        if frame.f_code is TTFInterpolatablePreProcessor.process.__code__:
            build = truetype_build(frame.f_locals["self"])
        elif frame.f_code is ufo2ft.compileInterpolatableOTFsFromDS.__code__:
            build = cff_build(frame.f_locals["designSpaceDoc"].sources, frame.f_locals["kwargs"])
        else:
            frame = frame.f_back
            continue
        # Kept there, the results end with the build, and the filters of all masters share them.
        build.results = frame.f_locals.setdefault("results of conify", [])
        return build if any(each is font for each in build.fonts) else None
    return None
