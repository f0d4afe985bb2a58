"""From keyword arguments to the options of the C API."""
from ctypes import c_void_p
from typing import Any, Callable, Mapping, Optional

from ._capi import PROGRESS, Call, c_string, library, spelled
from ._registry import add_plugins


def options_of(call: Call, given: Mapping[str, Any]) -> c_void_p:
    options, rest = call.make("options", library.conify_options_new), dict(given)
    progress: Optional[Callable[[int, int], object]] = rest.pop("progress", None)
    if progress is not None:
        call.check(library.conify_options_set_progress(
            options, call.function(PROGRESS, progress), None))
    if plugins := rest.pop("plugins", None):
        registry = call.make("registry", library.conify_registry_new)
        add_plugins(call, registry, plugins)
        call.check(library.conify_options_set_registry(options, registry))
    for keyword, value in rest.items():
        name = keyword.rstrip("_").replace("_", "-")
        if value is not None:
            call.check(library.conify_options_set(options, c_string(name, "an option"),
                                                  c_string(spelled(name, value), name)))
    return options


def pipeline_of(call: Call, given: Mapping[str, Any]) -> c_void_p:
    return call.make("pipeline", library.conify_pipeline_from_options, options_of(call, given))
