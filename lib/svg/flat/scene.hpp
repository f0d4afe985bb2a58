// What a document draws, with each `use` expanded.
#pragma once

#include "pipeline/traits.hpp"
#include "svg/flat/still_style.hpp"

namespace CONIFY_NAMESPACE {

// The fill or the stroke of one drawn instance of a shape.
struct SceneShape {
  Outline outline;  // its placement leads to the root's units
  ElementId element;
  PaintPart part;
};

struct SceneNode {
  ElementId element;
  Colour colour{};  // of a shape or a frame; of a group only the alpha counts
  std::optional<std::size_t> shape{};
  std::optional<Contour> frame{};  // of a viewport or a mask, which no pass changes
  std::vector<SceneNode> members{};
  // It shows only where all of these are white. A clip path is drawn in white.
  std::vector<SceneNode> masks{};
};

struct Scene {
  SceneNode root;
  std::vector<SceneShape> shapes;
  std::vector<Diagnostic> warnings;
  std::string_view colour;  // the root's, if it sets one
  Box view;
  std::optional<ElementId> bare_line;  // a line for which neither fill nor stroke is set
};

// Both throw an Error that names an element which is more than areas of flat colour.
Scene read_scene(const Resolved& document);
// Each symbol in its own units, with the style of the elements round it, and else that of the page.
std::vector<Scene> read_symbol_scenes(const Resolved& document, std::span<const ElementId> symbols,
                                      const StillStyles::Inheritable& page);

// Just the shapes, each with both its fill and its stroke. It warns of what else is drawn, and
// throws an Error only where the form or place of a shape cannot be known.
Scene read_outlines(const Resolved& document);

// A white rectangle, to cut off what lies outside it.
SceneNode frame_node(ElementId id, const Box& box, const Affine& placement);

}  // namespace CONIFY_NAMESPACE
