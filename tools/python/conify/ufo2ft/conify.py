"""The filters. For the name "conify" in a UFO's lib, ufo2ft looks for a module of this name."""
import logging
from typing import Any, Optional, Sequence

import ufo2ft.filters

from .._capi import ConifyError
from ._builds import Build, running_build
from ._drawing import draw_result
from ._earlier_runs import record_run, take_earlier_run
from ._reshaping import Master, Results, reshape

logger = logging.getLogger("ufo2ft.filters")
FILTER_ARGUMENTS = ("pre", "include", "exclude")
BaseIFilter: Any = getattr(ufo2ft.filters, "BaseIFilter", object)


def apply(results: Results, glyphs: Any) -> set[str]:
    for name, result in results.items():
        draw_result(result, glyphs[name])
    return set(results)


class WithOptions:
    """Takes conify's options beside those of every filter."""
    _pre = True
    include: Any
    pre: bool

    def __init__(self, **arguments: Any) -> None:
        self._all_arguments = repr(sorted(arguments.items()))
        common = {key: arguments.pop(key) for key in FILTER_ARGUMENTS if key in arguments}
        super().__init__(**common)
        # ufo2ft compares and copies a filter's options by these two.
        self._kwargs = arguments
        vars(getattr(self, "options")).update(arguments)

    def results_for(self, masters: Sequence[Master]) -> list[Results]:
        return reshape(masters, self._kwargs, self.include, self.pre, logger.warning)


class ConifyFilter(WithOptions, ufo2ft.filters.BaseFilter):  # type: ignore[misc]
    """Runs lambda or any passes on the glyphs, as in ConifyFilter(lambda_=2, keep_strokes=True).

    In a build of masters that must interpolate, it converts each glyph in all masters together.
    """

    def __call__(self, font: Any, glyphSet: Any = None) -> set[str]:
        glyphs = {glyph.name: glyph for glyph in font} if glyphSet is None else glyphSet
        build = running_build(font)
        if build is None:
            return self._run_alone(font, glyphs)
        own, key = build.place_of(font, glyphs), repr(sorted(self._kwargs.items()))
        if key not in build.results:
            masters = self._masters_in(build, Master(font, glyphs), own)
            build.results[key] = self.results_for(masters)
        return apply(build.results[key][own], glyphs)

    def _run_alone(self, font: Any, glyphs: Any) -> set[str]:
        if take_earlier_run(glyphs, self._all_arguments):
            return set()
        changed = apply(self.results_for([Master(font, glyphs)])[0], glyphs)
        record_run(glyphs, self._all_arguments)
        return changed

    def _masters_in(self, build: Build, master: Master, own: int) -> list[Master]:
        """The others as this filter will find them: after the filters that come before it."""
        masters = []
        for place, font in enumerate(build.fonts):
            glyphs, chain = (master.glyphs, []) if place == own else build.copy_of(place, self.pre)
            count = 0 if place == own else self._place_in(chain)
            if count is None:
                raise ConifyError(f"master {place + 1} lacks the filter {self!r}; all masters need "
                                  "the same one", "invalid_argument")
            for earlier in chain[:count]:
                earlier(font, glyphs)
            masters.append(Master(font, glyphs))
        return masters

    def _place_in(self, chain: Sequence[Any]) -> Optional[int]:
        return next((i for i, each in enumerate(chain)
                     if isinstance(each, ConifyFilter) and each._kwargs == self._kwargs), None)


class ConifyIFilter(WithOptions, BaseIFilter):  # type: ignore[misc]
    """What ufo2ft 3 runs in place of ConifyFilter. It hands over all masters itself."""

    def __call__(self, fonts: Any, glyphSets: Any = None, instantiator: Any = None,
                 **kwargs: Any) -> set[str]:
        if glyphSets is None:
            glyphSets = [{glyph.name: glyph for glyph in font} for font in fonts]
        results = self.results_for([Master(*each) for each in zip(fonts, glyphSets)])
        return {name for each in zip(results, glyphSets) for name in apply(*each)}
