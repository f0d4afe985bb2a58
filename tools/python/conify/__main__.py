"""The conify command, whose --plugin also loads Python. ../command.cpp is the other side."""
import ctypes
import os
import signal
import sys
from ctypes import c_char_p, c_void_p
from typing import Callable

from ._capi import Call, ConifyError, library
from ._outlines import c_text
from ._registry import add_plugins

REFUSE = ctypes.CFUNCTYPE(None, c_char_p)
LOAD = ctypes.CFUNCTYPE(None, c_char_p, c_void_p, REFUSE)


def main() -> int:
    # Python would see a signal only once the whole batch is done.
    for number in signal.SIGINT, signal.SIGPIPE:
        signal.signal(number, signal.SIG_DFL)
    # What a plugin prints goes to standard error anyway. This keeps it in order with the messages.
    sys.stdout = sys.stderr
    with Call() as call:
        def load(path: bytes, registry: int, refuse: Callable[[bytes], None]) -> None:
            name = os.fsdecode(path)
            try:
                add_plugins(call, c_void_p(registry), name)
            except BaseException as error:
                cause = error.message if isinstance(error, ConifyError) else repr(error)
                refuse(c_text(cause if name in cause else f"{name}: {cause}"))

        words = [os.fsencode(word) for word in sys.argv]
        status: int = library.conify_python_command(len(words), (c_char_p * len(words))(*words),
                                                    LOAD(load))
    return status


if __name__ == "__main__":
    sys.exit(main())
