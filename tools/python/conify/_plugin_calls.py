"""One call of a pass, a reader or a writer: what it is given, and taking what it returns."""
import ctypes
import itertools
import traceback
from pathlib import PurePath
from typing import Any, Callable, Optional, Union

from ._capi import Call
from ._outlines import Drawing, Glyph, Outline, Page, c_text, invoke, running
from ._path import Path
from ._plugins import Content, Option, Pass, Reader
from ._segments import c_paint, c_segments, flipped, paint_from, segment_from
from ._structs import RELEASE, RUN, Struct, types

# What lasts through the calls for one drawing, by the number that C holds and then releases.
plans: dict[int, Any] = {}
plan_numbers = itertools.count(1)
release_plan = RELEASE(lambda number: plans.pop(number))


def describe_error(error: BaseException) -> str:
    """With the line of the plugin that raised it."""
    places = [place for place in traceback.extract_tb(error.__traceback__)
              if PurePath(__file__).parent not in PurePath(place.filename).parents
              and not place.filename.startswith("<frozen")]
    text = f"{type(error).__name__}: {error}"
    return f"{text} ({PurePath(places[-1].filename).name}:{places[-1].lineno})" if places else text


def c_function(call: Call, work: Callable[[Struct], Optional[int]]) -> Any:
    """An exception fails the file. One such as KeyboardInterrupt is raised again after that."""
    raised, causes = call.raised, call.causes

    def guarded(address: int) -> int:
        frame = types["call"].from_address(address)
        outer, running.call = running.call, frame
        try:
            return work(frame) or 0
        except BaseException as error:
            kept = causes if isinstance(error, Exception) else raised
            kept[:] = kept[:1] or [error]
            return int(invoke("fail", c_text(describe_error(error))))
        finally:
            running.call = outer

    return call.keep(RUN(guarded))


def plan_of(frame: Struct, make: Callable[[], Any]) -> Any:
    if not frame.plan:
        number = next(plan_numbers)
        plans[number] = make()
        invoke("set_plan", number, release_plan)
    return plans[frame.plan]


def outline_of(frame: Struct) -> Outline:
    glyph = Glyph(frame.advance, frame.code_point, frame.em, frame.italic_angle)
    return Outline(segments=[segment_from(each) for each in frame.segments[:frame.segment_count]],
                   name=frame.name.decode(errors="replace"), paint=paint_from(frame.paint[0]),
                   glyph=glyph if frame.is_glyph else None, id=frame.id.decode(errors="replace"),
                   placement=tuple(frame.placement), index=frame.index, budget=frame.budget,
                   decimals=frame.decimals)


def emit_outline(outline: Outline, segments: Any) -> None:
    if isinstance(segments, Path):
        segments = segments.segments
    elif hasattr(segments, "replay"):
        from ._recording import replayed
        segments = flipped(replayed(segments)) if outline.glyph else replayed(segments)
    for segment in c_segments(segments):
        invoke("emit", segment)
    invoke("set_paint", c_paint(outline.paint))
    if outline.glyph:
        invoke("set_advance", outline.glyph.advance)


def type_of(option: Option) -> str:
    if option.type or option.choices:
        return option.type or "choice"
    for kind, name in (bool, "boolean"), (str, "text"), (list, "numbers"), (tuple, "numbers"):
        if isinstance(option.default, kind):
            return name
    return "number"


def count_of(option: Option) -> int:
    return option.count or (len(option.default) if isinstance(option.default, (list, tuple)) else 0)


def option_value(name: str, option: Option) -> Any:
    key, kind = name.encode(), type_of(option)
    text = invoke("text", key)
    if text is None:
        return None
    if kind == "numbers":
        return [invoke("number", key, i) for i in range(count_of(option))]
    if kind in ("number", "integer"):
        return (int if kind == "integer" else float)(invoke("number", key, 0))
    return text == b"true" if kind == "boolean" else text.decode(errors="replace")


def run_pass(plugin: Pass, frame: Struct) -> None:
    outline = outline_of(frame)
    options = {name: option_value(name, option) for name, option in plugin.options.items()}
    if plugin.survey and frame.is_survey:
        outlines = plan_of(frame, list)
        outlines.append(outline)
        if len(outlines) == frame.count:
            plans[frame.plan] = plugin.survey(outlines, options)
    else:
        outline.plan = plans.get(frame.plan)
        emit_outline(outline, plugin.run(outline, options))


def input_of(reader: Reader, frame: Struct) -> Union[str, bytes]:
    # The field itself would end at the first NUL.
    address = ctypes.c_void_p.from_buffer(frame, types["call"].input.offset)
    content = ctypes.string_at(address, frame.input_size)
    return content if reader.binary else content.decode(errors="replace")


def run_reader(reader: Reader, frame: Struct) -> None:
    drawing = reader.read(input_of(reader, frame))
    if not isinstance(drawing, Drawing):
        raise TypeError("read must return a conify.Drawing")
    x, y, width, height = drawing.view or (0, 0, 0, 0)
    invoke("set_canvas", types["canvas"](x=x, y=y, width=width, height=height, em=drawing.em,
                                         millimetres=drawing.millimetres))
    for outline in drawing.outlines:
        code_point = outline.glyph.code_point if outline.glyph else 0
        invoke("start_outline", c_text(outline.name), code_point)
        emit_outline(outline, outline.segments)
    for warning in drawing.warnings:
        invoke("warn", c_text(warning))


def page_of(frame: Struct) -> Page:
    canvas = frame.canvas[0]
    view = (canvas.x, canvas.y, canvas.width, canvas.height) if canvas.width > 0 else None
    return Page(view, canvas.em, canvas.millimetres, frame.count)


def run_writer(part: Callable[[Struct, Page], Content], frame: Struct) -> None:
    content = part(frame, plan_of(frame, lambda: page_of(frame)))
    if isinstance(content, str):
        content = content.encode()
    if not isinstance(content, (bytes, bytearray, type(None))):
        raise TypeError("a writer must return str or bytes")
    invoke("write", bytes(content or b""), len(content or b""))
