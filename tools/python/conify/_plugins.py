"""Passes, readers and writers, as a plugin declares them."""
import math
from dataclasses import dataclass, field
from typing import Any, Callable, Mapping, Optional, Sequence, Union

from ._outlines import Drawing, Outline, Page

Content = Union[str, bytes, None]
# Moving their points by an affine map moves these exactly, which does not hold for an arc.
DEFAULT_KINDS = ("quad", "conic", "cubic", "weighted-cubic")


@dataclass(frozen=True)
class Option:
    default: Union[float, bool, str, Sequence[float], None] = None
    help: str = ""
    # One of number, integer, boolean, choice, numbers and text. By default it follows from the
    # choices or the default, and is else a number.
    type: Optional[str] = None
    required: bool = False
    min: float = -math.inf
    max: float = math.inf
    choices: Sequence[str] = ()
    count: int = 0  # of numbers; by default that of the default


@dataclass(frozen=True, eq=False)
class Pass:
    name: str
    # Returns the new segments, or a RecordingPen that has recorded them.
    run: Callable[[Outline, dict[str, Any]], Any]
    help: str = ""
    options: Mapping[str, Option] = field(default_factory=dict)
    accepts: Sequence[str] = DEFAULT_KINDS  # conify converts the other kinds first
    approximates: bool = False  # it gets a share of the tolerance as its budget
    keeps_form: bool = False  # it only changes how the form is spelled
    # Sees all outlines of a drawing first. What it returns is the plan of each.
    survey: Optional[Callable[[list[Outline], dict[str, Any]], Any]] = None


@dataclass(frozen=True, eq=False)
class Reader:
    name: str
    extensions: Sequence[str]
    read: Callable[[Any], Drawing]
    help: str = ""
    # Whether a file that starts so is of this format, whatever its name.
    recognizes: Optional[Callable[[Any], object]] = None
    binary: bool = False  # it gets bytes, and not a str


@dataclass(frozen=True, eq=False)
class Writer:
    """Each function returns the next part of the file."""
    name: str
    extensions: Sequence[str]
    # Gets each outline that is drawn, in the drawing's coordinates.
    write: Callable[[Outline, Page], Content]
    help: str = ""
    begin: Optional[Callable[[Page], Content]] = None
    end: Optional[Callable[[Page], Content]] = None
    accepts: Sequence[str] = DEFAULT_KINDS
    approximates: bool = False


Plugin = Union[Pass, Reader, Writer]
