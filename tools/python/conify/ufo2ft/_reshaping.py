"""Runs the passes on each glyph of one or more masters. It changes none of them."""
import math
from ctypes import c_double, c_size_t, c_uint32, c_void_p
from typing import Any, Callable, Container, Mapping, NamedTuple, Optional, Sequence

from ufo2ft.fontInfoData import getAttrWithFallback

from .._capi import Call, ConifyError, c_string, library
from .._glyphs import c_glyph, run_masters, segments_of
from .._options import options_of, pipeline_of
from .._segments import Segment
from ..pens import require_beziers
from ._drawing import Result, as_cubics, own_segments, placed, points_of, turned_round

Results = dict[str, Result]  # of the glyphs that change
# Half of conify's own default, because ufo2ft fits and rounds the curves again.
DEFAULT_TOLERANCE = "0.05%"
# Components that draw a glyph this nearly, as a share of the tolerance, stay components.
COMPONENT_SLACK = 0.05
COMPONENT_DEPTH = 64


class Master(NamedTuple):
    font: Any
    glyphs: Any
    include: Callable[[Any], bool]  # whether this master's filter names a glyph
    done: Container[str] = ()  # the glyphs that an earlier build has reshaped in place

    @property
    def em(self) -> float:
        return float(getAttrWithFallback(self.font.info, "unitsPerEm"))

    def has_parts_of(self, name: str, depth: int = 0) -> bool:
        """A sparse master may lack them."""
        if depth > COMPONENT_DEPTH:
            raise ConifyError("its components refer to each other in a circle, or are nested past "
                              f"the limit of {COMPONENT_DEPTH} levels", "past_limit")
        return name in self.glyphs and all(
            self.has_parts_of(part.baseGlyph, depth + 1) for part in self.glyphs[name].components)

    def decomposed(self, name: str, keeps_direction: bool) -> list[Segment]:
        segments = own_segments(self.glyphs[name])
        for part in self.glyphs[name].components:
            inner = placed(self.decomposed(part.baseGlyph, keeps_direction), part.transformation)
            xx, xy, yx, yy = part.transformation[:4]
            segments += turned_round(inner) if keeps_direction and xx * yy < xy * yx else inner
        return segments

    def contours_by_part(self, name: str) -> list[int]:
        glyph = self.glyphs[name]
        return [len(glyph), *(sum(self.contours_by_part(part.baseGlyph))
                              for part in glyph.components if part.baseGlyph in self.glyphs)]


class Passed(NamedTuple):
    segments: list[Segment]
    advance: float


def are_alike(first: Sequence[Segment], second: Sequence[Segment], slack: float) -> bool:
    weight_slack = 1e-5
    return len(first) == len(second) and all(
        a.kind == b.kind and all(math.dist(*pair) <= slack for pair in zip(a.points, b.points))
        and all(math.isclose(*pair, rel_tol=weight_slack) for pair in zip(a.values, b.values))
        for a, b in zip(first, second))


def curves_for(masters: Sequence[Master], pre: bool) -> str:
    """The kind that the glyphs have. After ufo2ft's own filters, one for TrueType has no cubic."""
    types = {point.segmentType for master in masters for glyph in master.glyphs.values()
             for contour in glyph for point in contour}
    return "quad" if "curve" not in types and ("qcurve" in types or not pre) else "cubic"


class Reshaper:
    def __init__(self, call: Call, options: dict[str, Any], included: Container[str],
                 warn: Callable[[str], object]) -> None:
        self.call, self.included, self.warn = call, included, warn
        self.tolerance = str(options.pop("tolerance", DEFAULT_TOLERANCE)).strip()
        options_of(call, {"tolerance": self.tolerance})  # checks it
        self.makes_cubics = options["curves"] == "cubic"
        self.fitting = pipeline_of(call, options)
        self.exact = pipeline_of(call, {**options, "curves": "exact", "simplify": None})
        self.exact_results: dict[tuple[int, str], list[Segment]] = {}

    def tolerance_in(self, master: Master) -> float:
        is_share = self.tolerance.endswith("%")
        return float(self.tolerance.rstrip("%")) * (master.em / 100 if is_share else 1)

    def c_outline(self, call: Call, master: Master, name: str, segments: list[Segment]) -> c_void_p:
        glyph, angle = master.glyphs[name], getAttrWithFallback(master.font.info, "italicAngle")
        outline = c_glyph(call, segments, self.tolerance_in(master), angle)
        call.check(library.conify_outline_describe_glyph(
            outline, c_string(name, "a glyph's name"), c_uint32(next(iter(glyph.unicodes), 0)),
            c_double(master.em), c_double(glyph.width)))
        # These count only where the segments are those of all its parts.
        parts = master.contours_by_part(name)
        call.check(library.conify_outline_set_components(outline, (c_size_t * len(parts))(*parts),
                                                         c_size_t(len(parts))))
        return outline

    def run(self, pipeline: c_void_p, name: str,
            given: Sequence[tuple[Master, list[Segment]]]) -> list[Passed]:
        with Call(self.call) as call:
            outlines = [self.c_outline(call, master, name, segments) for master, segments in given]
            results = run_masters(call, pipeline, outlines)
            for warning in call.warnings if pipeline is self.fitting else []:
                self.warn(f"conify: glyph {name!r}: {warning}")
            passed = [Passed(segments_of(call, each), library.conify_outline_advance(each))
                      for each in results]
        return passed

    def exact_whole(self, master: Master, name: str) -> list[Segment]:
        """What the passes make of the glyph with all its parts, before any fit."""
        key = id(master.glyphs), name
        if key not in self.exact_results:
            segments = master.decomposed(name, keeps_direction=False)
            if name in self.included:
                segments = self.run(self.exact, name, [(master, segments)])[0].segments
            self.exact_results[key] = segments
        return self.exact_results[key]

    def do_components_draw_it(self, master: Master, name: str) -> bool:
        """Lambda does the same to a part wherever it lies, but a slant does not."""
        glyph = master.glyphs[name]
        if not glyph.components or not master.has_parts_of(name):
            return True
        # Run on the whole, the passes would apply to those parts a second time.
        if any(part.baseGlyph in master.done for part in glyph.components):
            return True
        drawn = self.run(self.exact, name, [(master, own_segments(glyph))])[0].segments
        for part in glyph.components:
            drawn += placed(self.exact_whole(master, part.baseGlyph), part.transformation)
        return are_alike(drawn, self.exact_whole(master, name),
                         COMPONENT_SLACK * self.tolerance_in(master))

    def results_of(self, name: str, masters: Sequence[Master]) -> Optional[list[Result]]:
        """Nothing if the glyph stays as it is."""
        keeps_components = all(self.do_components_draw_it(each, name) for each in masters)
        if not keeps_components and not all(each.has_parts_of(name) for each in masters):
            raise ConifyError("it has to be decomposed, but a master lacks one of its components",
                              "missing_glyph")
        given = [(each, own_segments(each.glyphs[name]) if keeps_components
                  else each.decomposed(name, keeps_direction=True)) for each in masters]
        # A master without contours goes alone, since a pass may still change its advance.
        groups = [[i] for i, (_, segments) in enumerate(given) if not segments]
        groups.append([i for i, (_, segments) in enumerate(given) if segments])
        results, changes = {}, not keeps_components
        for group in filter(None, groups):
            passed = self.run(self.fitting, name, [given[i] for i in group])
            paths = [as_cubics(each.segments) if self.makes_cubics else each.segments
                     for each in passed]
            points = points_of([require_beziers(path) for path in paths])
            for i, each, contours in zip(group, passed, points):
                changes = (changes or each.advance != masters[i].glyphs[name].width
                           or not are_alike(each.segments, given[i][1], 0))
                results[i] = Result(contours, each.advance, keeps_components)
        return [results[i] for i in range(len(masters))] if changes else None


def reshape(masters: Sequence[Master], options: Mapping[str, Any], pre: bool,
            warn: Callable[[str], object]) -> list[Results]:
    results: list[Results] = [{} for _ in masters]
    # A glyph that one master includes changes in all, or they would not interpolate.
    included = dict.fromkeys(name for master in masters for name, glyph in master.glyphs.items()
                             if master.include(glyph) and name not in master.done)
    with Call() as call:
        curves = options.get("curves") or curves_for(masters, pre)
        reshaper = Reshaper(call, {**options, "curves": curves}, included, warn)
        for name in included:
            places = [i for i, master in enumerate(masters) if name in master.glyphs]
            try:
                found = reshaper.results_of(name, [masters[i] for i in places])
            except ConifyError as error:
                raise ConifyError(f"glyph {name!r}: {error}", error.code) from error.__cause__
            for place, result in zip(places, found or []):
                results[place][name] = result
    return results
