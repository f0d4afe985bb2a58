"""The filters. For the name "conify" in a UFO's lib, ufo2ft looks for a module of this name."""
import logging
from typing import Any, Sequence

import ufo2ft.filters

from .._capi import ConifyError
from ._builds import Build, Settings, running_build, take_turn
from ._drawing import draw_result
from ._earlier_runs import record_run, take_earlier_runs
from ._preparing import prepare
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

    def prepare(self, font: Any, glyphs: Any) -> None:
        if self.pre:
            prepare(font, glyphs)

    def results_for(self, masters: Sequence[Master]) -> list[Results]:
        return reshape(masters, self._kwargs, self.pre, logger.warning)


class ConifyFilter(WithOptions, ufo2ft.filters.BaseFilter):  # type: ignore[misc]
    """Runs lambda or any passes on the glyphs, as in ConifyFilter(lambda_=2).

    In a build of masters that must interpolate, it converts each glyph in all masters together.
    """

    def __call__(self, font: Any, glyphSet: Any = None) -> set[str]:
        glyphs = {glyph.name: glyph for glyph in font} if glyphSet is None else glyphSet
        self.prepare(font, glyphs)
        build = running_build(font)
        if build is None:
            return self._run_alone(font, glyphs)
        own, settings = build.place_of(font, glyphs), self._settings()
        turn = take_turn(glyphs, settings)
        results = next((found for key, found in build.results if key == (settings, turn)), None)
        if results is None:
            masters = [Master(font, glyphs, self.include) if place == own
                       else self._master_at(build, place, turn)
                       for place in range(len(build.fonts))]
            results = self.results_for(masters)
            build.results.append(((settings, turn), results))
        return apply(results[own], glyphs)

    def _settings(self) -> Settings:
        return self.pre, self._kwargs

    def _run_alone(self, font: Any, glyphs: Any) -> set[str]:
        done = take_earlier_runs(glyphs, self._all_arguments)
        changed = apply(self.results_for([Master(font, glyphs, self.include, done)])[0], glyphs)
        record_run(glyphs, changed, self._all_arguments)
        return changed

    def _master_at(self, build: Build, place: int, turn: int) -> Master:
        """Another master as this filter will find it: after the filters that come before it."""
        font = build.fonts[place]
        glyphs, chain = build.copy_of(place, self.pre)
        equals = [i for i, each in enumerate(chain)
                  if isinstance(each, ConifyFilter) and each._settings() == self._settings()]
        if turn >= len(equals):
            raise ConifyError(f"master {place + 1} lacks the filter {self!r}; all masters need the "
                              "same one", "invalid_argument")
        for earlier in chain[:equals[turn]]:
            earlier(font, glyphs)
        self.prepare(font, glyphs)
        return Master(font, glyphs, chain[equals[turn]].include)


class ConifyIFilter(WithOptions, BaseIFilter):  # type: ignore[misc]
    """What ufo2ft runs in place of ConifyFilter from 3.2 on. It hands over all masters itself."""

    def __call__(self, fonts: Any, glyphSets: Any = None, instantiator: Any = None,
                 **kwargs: Any) -> set[str]:
        if glyphSets is None:
            glyphSets = [{glyph.name: glyph for glyph in font} for font in fonts]
        for each in zip(fonts, glyphSets):
            self.prepare(*each)
        results = self.results_for([Master(font, glyphs, self.include)
                                    for font, glyphs in zip(fonts, glyphSets)])
        return {name for each in zip(results, glyphSets) for name in apply(*each)}
