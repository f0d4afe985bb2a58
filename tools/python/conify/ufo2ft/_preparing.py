"""The steps of a build that have to come before reshaping, although ufo2ft runs them later."""
from typing import Any

from ufo2ft.constants import COLOR_LAYER_MAPPING_KEY, COLOR_LAYERS_KEY, COLOR_PALETTES_KEY
from ufo2ft.filters import loadFilters
from ufo2ft.filters.explodeColorLayerGlyphs import ExplodeColorLayerGlyphsFilter
from ufo2ft.util import _GlyphSet

FILTERS_KEY = "com.github.googlei18n.ufo2ft.filters"


class FoundLayers(dict[str, Any]):
    """Colour layers that conify has listed. A list of the user's own names finished glyphs."""


class CopyColourLayers(ExplodeColorLayerGlyphsFilter):  # type: ignore[misc]
    """ufo2ft's own filter takes the very glyphs of the source, which must stay as they are."""

    def set_context(self, font: Any, glyphSet: Any) -> Any:
        font.lib.pop(COLOR_LAYERS_KEY, None)
        context = super().set_context(font, glyphSet)
        font.lib[COLOR_LAYERS_KEY] = FoundLayers()
        return context

    def _getLayer(self, font: Any, name: str) -> Any:
        copies = self.context.layerGlyphSets
        if name not in copies:
            copies[name] = _GlyphSet.from_layer(font, name, copy=True)
        return copies[name]


def has_colour_layers(font: Any, glyphs: Any) -> bool:
    is_mapped = COLOR_LAYER_MAPPING_KEY in font.lib or any(
        COLOR_LAYER_MAPPING_KEY in glyph.lib for glyph in glyphs.values())
    return (is_mapped and COLOR_PALETTES_KEY in font.lib
            and isinstance(font.lib.get(COLOR_LAYERS_KEY, FoundLayers()), FoundLayers))


def prepare(font: Any, glyphs: Any) -> None:
    """Once for each build: closes the open corners of a Glyphs source, and adds colour layers."""
    if not isinstance(glyphs, _GlyphSet) or getattr(glyphs, "prepared_for_conify", False):
        return
    glyphs.prepared_for_conify = True
    # A sparse master has no colour layers of its own.
    if getattr(glyphs, "name", None) is None and has_colour_layers(font, glyphs):
        CopyColourLayers()(font, glyphs)
    # --filter takes the place of the source's filters. To run this one twice does no harm.
    if any(each.get("name") == "eraseOpenCorners" for each in font.lib.get(FILTERS_KEY, ())):
        for each in loadFilters(font)[0]:
            if type(each).__name__ == "EraseOpenCornersFilter":
                each(font, glyphs)
