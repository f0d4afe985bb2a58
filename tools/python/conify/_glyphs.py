"""Glyphs as outlines of the C API. Their segments have y up here, as in a font."""
import ctypes
from ctypes import c_double, c_void_p
from typing import Sequence

from ._capi import VISIT, Call, library
from ._segments import Segment, c_segments, flipped, segment_from


def c_glyph(call: Call, segments: Sequence[Segment], tolerance: float,
            italic_angle: float) -> c_void_p:
    outline = call.make("outline", library.conify_outline_new, c_double(tolerance))
    call.check(library.conify_outline_set_glyph(outline, c_double(italic_angle)))
    for segment in c_segments(flipped(segments)):
        call.check(library.conify_outline_add(outline, ctypes.byref(segment)))
    return outline


def run_masters(call: Call, pipeline: c_void_p, masters: Sequence[c_void_p]) -> list[c_void_p]:
    handles = c_void_p * len(masters)
    made, warn = handles(), call.collector(call.warnings)
    if len(masters) == 1:
        status = library.conify_pipeline_run(pipeline, masters[0], warn, None, made)
    else:
        status = library.conify_pipeline_run_masters(
            pipeline, handles(*masters), ctypes.c_size_t(len(masters)), warn, None, made)
    results = [call.own("outline", c_void_p(each)) for each in made]
    call.check(status)
    return results


def segments_of(call: Call, outline: c_void_p) -> list[Segment]:
    segments: list[Segment] = []
    visit = call.function(VISIT, lambda pointer: segments.append(segment_from(pointer[0])))
    call.check(library.conify_outline_walk(outline, visit, None))
    return flipped(segments)
