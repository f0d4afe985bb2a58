// The element for one outline of a new document.
#pragma once

#include "stream/source.hpp"

namespace CONIFY_NAMESPACE {

struct PictureElement {
  std::string name;
  std::string labels;  // the attributes that say what it is
  std::string drawn;   // those that draw it
  std::string layers;  // if there are any, these elements stand for its own path
  Box ink;
  std::optional<double> advance;
  std::optional<Affine> placement;
  double widened = 0;  // how far the glyphs after it have to move
};

// Without `measure`, the box of its ink stays empty.
Outcome make_element(Change& change, bool measure, PictureElement& out);

// Gives each colour glyph its layers, and drops the elements that are there only for that.
void paint_layers(const Source& source, std::vector<PictureElement>& elements);

// With its line break.
std::string markup(const PictureElement& element, const std::optional<Affine>& placement);

// Returns whether the outline is drawn as a hairline, and then says so in what it shows.
bool settle_paint(Outline& outline);

}  // namespace CONIFY_NAMESPACE
