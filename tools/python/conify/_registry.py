"""Adds plugins to a registry: objects, modules, and the paths of scripts and shared objects."""
import ctypes
import functools
import importlib.util
import os
import sys
from pathlib import Path
from types import ModuleType
from typing import Any, Callable, Iterable, Iterator, Optional, Sequence, Union

from ._capi import Call, ConifyError, c_string, library, spelled
from ._outlines import Page
from ._plugin_calls import (c_function, count_of, describe_error, input_of, outline_of, run_pass,
                            run_reader, run_writer, type_of)
from ._plugins import Content, Option, Pass, Plugin, Reader, Writer
from ._segments import index_in, kind_bits
from ._structs import types

OPTION_TYPES = ("number", "integer", "choice", "numbers", "text")
REQUIRED = 0x100
FLAGS = {"approximates": 1, "keeps_form": 2, "survey": 16, "binary": 32}


def common_fields(plugin: Plugin) -> dict[str, Any]:
    return {"name": c_string(plugin.name, "a plugin's name"),
            "help": c_string(plugin.help, "a plugin's help"),
            "flags": sum(bit for name, bit in FLAGS.items() if getattr(plugin, name, False))}


def c_option(name: str, option: Option) -> Any:
    if not isinstance(option, Option):
        raise TypeError(f"the option {name} must be a conify.Option")
    kind, choices, default = type_of(option), option.choices, option.default
    if kind == "boolean":
        kind, choices = "choice", ("true", "false")
    if isinstance(default, (list, tuple)):
        default = " ".join(map(str, default))
    return types["option"](
        name=c_string(name, "an option's name"), help=c_string(option.help, "an option's help"),
        type=index_in("an option's type", OPTION_TYPES, kind) | REQUIRED * option.required,
        default_value=None if default is None else c_string(spelled(name, default), "a default"),
        min=option.min, max=option.max, count=count_of(option),
        choices=c_string("|".join(choices), "a choice") if choices else None)


def c_extensions(extensions: Union[str, Sequence[str]]) -> bytes:
    return c_string(extensions if isinstance(extensions, str) else " ".join(extensions),
                    "an extension")


def c_pass(call: Call, plugin: Pass) -> Any:
    options = [c_option(*item) for item in plugin.options.items()]
    return types["pass"](
        **common_fields(plugin), options=(types["option"] * len(options))(*options),
        option_count=len(options), accepts=kind_bits(plugin.accepts),
        run=c_function(call, functools.partial(run_pass, plugin)))


def c_reader(call: Call, reader: Reader) -> Any:
    result = types["reader"](
        **common_fields(reader), extensions=c_extensions(reader.extensions),
        read=c_function(call, functools.partial(run_reader, reader)))
    if reader.recognizes:
        test = reader.recognizes
        result.recognizes = c_function(call, lambda frame: bool(test(input_of(reader, frame))))
    return result


def c_writer(call: Call, writer: Writer) -> Any:
    def function(part: Callable[..., Content]) -> Any:
        return c_function(call, functools.partial(run_writer, part))

    def for_file(part: Optional[Callable[[Page], Content]]) -> Any:
        return function(lambda _, page: part(page) if part else None)

    return types["writer"](
        **common_fields(writer), extensions=c_extensions(writer.extensions),
        accepts=kind_bits(writer.accepts),
        begin=for_file(writer.begin), end=for_file(writer.end),
        write=function(lambda frame, page: writer.write(outline_of(frame), page)))


@functools.lru_cache(maxsize=None)
def module_at(path: Path, _changed: int) -> ModuleType:
    """It runs once, unless its file changes. Like a script, it can import what lies beside it."""
    spec = importlib.util.spec_from_file_location(f"conify plugin {path}", path)
    assert spec and spec.loader
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))
    spec.loader.exec_module(module)
    return module


def plugins_in(given: object) -> Iterator[Union[Plugin, str]]:
    """A str is the path of a shared object."""
    if isinstance(given, (Pass, Reader, Writer)):
        yield given
    elif isinstance(given, ModuleType):
        found = [each for value in vars(given).values()
                 for each in (value if isinstance(value, (list, tuple)) else [value])
                 if isinstance(each, (Pass, Reader, Writer))]
        if not found:
            raise ConifyError(f"{getattr(given, '__file__', given.__name__)}: it defines no "
                              "conify.Pass, conify.Reader or conify.Writer", "bad_plugin")
        yield from dict.fromkeys(found)
    elif isinstance(given, (str, os.PathLike)) and Path(given).suffix.lower() != ".py":
        yield os.fspath(given)
    elif isinstance(given, (str, os.PathLike)):
        try:
            module = module_at(Path(given).resolve(), os.stat(given).st_mtime_ns)
        except Exception as error:
            raise ConifyError(f"{given}: cannot load it as a plugin: {describe_error(error)}",
                              "bad_plugin") from error
        yield from plugins_in(module)
    elif isinstance(given, Iterable) and not isinstance(given, bytes):
        for each in given:
            yield from plugins_in(each)
    else:
        raise TypeError("a plugin is a conify.Pass, Reader or Writer, a module or a path")


def add_plugin(call: Call, registry: object, plugin: Union[Plugin, str]) -> int:
    status: int
    if isinstance(plugin, str):
        status = library.conify_registry_load_plugin(registry, c_string(plugin, "a plugin's path"))
    elif isinstance(plugin, Pass):
        status = library.conify_registry_add_pass(registry, ctypes.byref(c_pass(call, plugin)))
    elif isinstance(plugin, Reader):
        status = library.conify_registry_add_reader(registry, ctypes.byref(c_reader(call, plugin)))
    else:
        status = library.conify_registry_add_writer(registry, ctypes.byref(c_writer(call, plugin)))
    return status


def add_plugins(call: Call, registry: object, plugins: object) -> None:
    """They last as long as the call."""
    try:
        for plugin in plugins_in(plugins):
            call.check(add_plugin(call, registry, plugin))
    except (TypeError, ValueError) as error:
        raise ConifyError(str(error), "invalid_argument") from error
