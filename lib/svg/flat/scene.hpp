// What a document draws, with each `use` expanded.
#pragma once

#include "conify/outline.hpp"
#include "svg/flat/ink.hpp"

namespace CONIFY_NAMESPACE {

// One drawn instance of a shape, or just its fill or its stroke.
struct SceneShape {
  Outline outline;  // its placement leads to the root's units
  ElementId element;
};

struct SceneNode {
  ElementId element;
  Ink ink{};  // of a shape or a frame; of a group only the alpha counts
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
  Box view;
  std::optional<ElementId> bare_line;  // a line for which neither fill nor stroke is set
  std::vector<ElementId> reached{};    // the shapes and symbols that it has come by, painted or not
  // Of a whole document, for its new root:
  std::optional<Colour> colour{};
  std::string box_style{};  // its background, border and the like
};

// What lies round a symbol that is read by itself.
struct SymbolPage {
  std::span<const StyleCandidate> style{};
  bool inherits_from_sheet = false;  // as an editor shows it; in a browser it does not
  bool has_variables = false;        // as in PageColours
};

// Both throw an Error that names an element which is more than areas of flat colour.
Scene read_scene(const Resolved& document);
// Each symbol in its own units.
std::vector<Scene> read_symbol_scenes(const Resolved& document, std::span<const ElementId> symbols,
                                      const SymbolPage& page);

// Those that have an id.
std::vector<ElementId> named_symbols(const Tree& tree);

// Just the shapes, each with both its fill and its stroke. It warns of what else is drawn, and
// throws an Error only where the form or place of a shape cannot be known.
Scene read_outlines(const Resolved& document);

// A white rectangle, to cut off what lies outside it.
SceneNode frame_node(ElementId id, const Box& box, const Affine& placement);

}  // namespace CONIFY_NAMESPACE
