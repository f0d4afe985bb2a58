#include "svg/flat/kept_scenes.hpp"

#include "svg/flat/conditions.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Scene symbol_scene(const Resolved& document, Scene scene) {
  if (scene.bare_line)
    cannot_flatten(document.tree, *scene.bare_line,
                   "its stroke is left to the page that uses the symbol; set it on the symbol");
  return scene;
}

// Editors leave unused symbols in a drawing. One that is not flat must not stop the picture.
void add_spare_symbols(const Resolved& document, std::span<const ElementId> symbols,
                       KeptScenes& kept) {
  try {
    for (Scene& scene : read_symbol_scenes(document, symbols, {.has_variables = true}))
      kept.symbols.push_back(symbol_scene(document, std::move(scene)));
  } catch (const Error& error) {
    if (kept.picture.shapes.empty()) throw;
    kept.symbols.clear();
    Diagnostic& warning = kept.picture.warnings.emplace_back(error.diagnostic());
    warning.code = Code::left_out;
    warning.message += "; so only the picture is kept, and not the symbols";
  }
}

// The first element that another file could use, and that no scene has come by.
std::optional<ElementId> first_lost(const Tree& tree, const std::vector<bool>& is_reached) {
  const bool has_shapes = ranges::any_of(is_reached, std::identity());
  for (ElementId id = 0; id < tree.size();) {
    const Element& element = tree[id];
    const bool is_definition = is_resource(element) || element.name.ends_with("Gradient");
    const bool is_art = outline_kind(tree, id) != nullptr || is_picture(element);
    if (!is_reached[id] && (is_art || (is_definition && !has_shapes))) return id;
    // What a symbol hides of itself is not lost to its users.
    id = is_definition || (is_reached[id] && element.is("symbol")) ? element.end : id + 1;
  }
  return std::nullopt;
}

}  // namespace

KeptScenes read_kept_scenes(const Resolved& document) {
  const Tree& tree = document.tree;
  KeptScenes kept{read_scene(document)};
  std::vector<bool> is_reached(tree.size());
  for (const ElementId id : kept.picture.reached) is_reached[id] = true;
  const std::vector<ElementId> symbols = named_symbols(tree);
  if (kept.picture.shapes.empty() ||
      ranges::any_of(symbols, [&](ElementId id) { return !is_reached[id]; }))
    add_spare_symbols(document, symbols, kept);
  for (const Scene& scene : kept.symbols)
    for (const ElementId id : scene.reached) is_reached[id] = true;
  if (const auto lost = kept.picture.shapes.empty() ? first_lost(tree, is_reached) : std::nullopt)
    cannot_flatten(
        tree, *lost,
        is_glyph(tree, *lost)
            ? "it is a glyph of an SVG font, which would be lost; remove its overlaps instead"
            : "the document draws nothing, and this would be lost; put it in a symbol "
              "with an id");
  for (ElementId id = 0; id < tree.size(); ++id)
    if (tree[id].is("font"))
      kept.picture.warnings.push_back(
          diagnostic_at(tree, id, Code::left_out, "it is not drawn, and so is left out"));
  return kept;
}

}  // namespace CONIFY_NAMESPACE
