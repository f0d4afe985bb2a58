// The SVG elements that have an outline, and the attributes that give it.
#pragma once

#include <array>

#include "conify/outline.hpp"
#include "conify/result.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "svg/xml/tree.hpp"

namespace CONIFY_NAMESPACE {

struct ShapeKind {
  std::string_view name;
  std::array<std::string_view, 6> geometry;

  bool has_geometry(std::string_view attribute) const {
    return !attribute.empty() && ranges::find(geometry, attribute) != geometry.end();
  }
  // Rewriting gives the element a d, and takes its other geometry away.
  bool rewrites(std::string_view attribute) const {
    return attribute == "d" || has_geometry(attribute);
  }
  // It keeps its name.
  bool is_path() const { return geometry[0] == "d"; }
};

inline constexpr std::array<ShapeKind, 7> shape_kinds{{
    {"path", {"d"}},
    {"circle", {"cx", "cy", "r"}},
    {"ellipse", {"cx", "cy", "rx", "ry"}},
    {"rect", {"x", "y", "width", "height", "rx", "ry"}},
    {"line", {"x1", "y1", "x2", "y2"}},
    {"polyline", {"points"}},
    {"polygon", {"points"}},
}};

// Null if the element is no shape.
inline const ShapeKind* shape_kind(const Element& element) {
  for (const ShapeKind& kind : shape_kinds)
    if (element.is(kind.name)) return &kind;
  return nullptr;
}

inline constexpr ShapeKind glyph_kind{"glyph", {"d"}};

// The glyph of an SVG font has path data too, but is not drawn where it stands.
inline bool is_glyph(const Tree& tree, ElementId id) {
  return (tree[id].is("glyph") || tree[id].is("missing-glyph")) && tree[tree[id].parent].is("font");
}

// For messages, as in "path 'roof'".
inline std::string subject_of(const Tree& tree, ElementId id) {
  const std::string_view name = tree.value(id, is_glyph(tree, id) ? "glyph-name" : "id");
  return std::string(tree[id].name) + (name.empty() ? "" : " " + in_quotes(name));
}

// Gives the outline its element's name and id.
inline void name_after(const Tree& tree, ElementId id, Outline& outline) {
  outline.id = tree.value(id, "id");
  const std::string_view own = is_glyph(tree, id) ? tree.value(id, "glyph-name") : "";
  outline.name = !own.empty() ? own : !outline.id.empty() ? outline.id : tree[id].name;
}

inline Diagnostic diagnostic_at(const Tree& tree, ElementId id, Code code = Code::unspecified,
                                std::string message = {}) {
  return {.message = std::move(message),
          .line = tree[id].line,
          .subject = subject_of(tree, id),
          .code = code};
}

// Null if the element has no outline.
inline const ShapeKind* outline_kind(const Tree& tree, ElementId id) {
  const ShapeKind* kind = shape_kind(tree[id]);
  return kind == nullptr && is_glyph(tree, id) ? &glyph_kind : kind;
}

}  // namespace CONIFY_NAMESPACE
