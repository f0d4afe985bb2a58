"""Finds the other masters where ufo2ft shows a filter one master at a time, as it does before 3.2.

Lambda cuts each master in its own places, so masters that were converted apart would not
interpolate. Those versions have no call for all of them, so they are taken from the build that is
on the stack.
"""
import inspect
from dataclasses import dataclass
from types import FrameType
from typing import Any, Callable, NoReturn, Optional, Sequence

import ufo2ft
from ufo2ft.preProcessor import OTFPreProcessor, TTFInterpolatablePreProcessor
from ufo2ft.util import _GlyphSet

from .._capi import ConifyError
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


def cff_build(fonts: Sequence[Any], layers: Sequence[Optional[str]],
              settings: dict[str, Any]) -> Build:
    def copy_of(place: int, _pre: bool) -> tuple[Any, Sequence[Any]]:
        own = OTFPreProcessor(fonts[place], layerName=layers[place],
                              skipExportGlyphs=settings["skipExportGlyphs"],
                              filters=settings["filters"])
        return own.glyphSet, own.preFilters + own.defaultFilters + own.postFilters

    return Build(fonts, layers, copy_of, [])


def unlike_filters_build(processor: Any) -> Build:
    """From 3.2 on, a filter gets one master only if the masters' filters differ at its place."""
    def copy_of(_place: int, _pre: bool) -> NoReturn:
        raise ConifyError("a master lacks the filter, or has it at another place in its list; all "
                          "masters need the same one", "invalid_argument")

    return Build(processor.ufos, processor.layerNames, copy_of, [])


def build_in(frame: FrameType) -> Optional[Build]:
    function = f"{frame.f_globals.get('__name__')}.{frame.f_code.co_name}"
    if function == "ufo2ft.preProcessor._run":
        return unlike_filters_build(frame.f_locals["self"])
    if frame.f_code is TTFInterpolatablePreProcessor.process.__code__:
        return truetype_build(frame.f_locals["self"])
    # Version 3 has moved the loop over CFF masters into a class.
    if function == "ufo2ft._compilers.interpolatableOTFCompiler.compile":
        compiler = frame.f_locals["self"]
        return cff_build(frame.f_locals["ufos"], compiler.layerNames, vars(compiler))
    if function == "ufo2ft.compileInterpolatableOTFsFromDS":
        sources = frame.f_locals["designSpaceDoc"].sources
        return cff_build([each.font for each in sources], [each.layerName for each in sources],
                         frame.f_locals["kwargs"])
    return None


def running_build(font: Any) -> Optional[Build]:
    """Nothing unless the font is a master in a build that must interpolate."""
    frame = inspect.currentframe()
    while frame is not None:
        if build := build_in(frame):
            # Kept there, the results end with the build, and the filters of all masters share them.
            build.results = frame.f_locals.setdefault("results of conify", [])
            return build if any(each is font for each in build.fonts) else None
        frame = frame.f_back
    return None
