"""conify as a filter of ufo2ft, and so of fontmake."""
from .conify import ConifyFilter as ConifyFilter, ConifyIFilter as ConifyIFilter

__all__ = ["ConifyFilter", "ConifyIFilter"]
