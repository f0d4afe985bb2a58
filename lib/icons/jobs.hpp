// From icon files to areas of colour, each with its name or its failure.
#pragma once

#include "conify/icon_font.hpp"
#include "font/icons/glyphs.hpp"
#include "svg/flat/scene.hpp"

namespace CONIFY_NAMESPACE {

// One icon on its way from a file to a glyph.
struct IconJob : NamedIcon {
  std::optional<Document> document{};  // which the scene refers to
  std::optional<Scene> scene{};
  std::optional<Diagnostic> failure{};
};

// In the order of their names.
std::vector<IconJob> all_jobs(const std::vector<IconFile>& files, const Options& options);

// The descent is a whole pixel of the grid that most icons are drawn on, unless one is given.
IconMetrics metrics_of(std::span<const IconJob> jobs, const IconFontOptions& options);

// Runs the passes on each icon, and flattens it. The tolerance and the results are in font units.
void draw_icons(std::vector<IconJob>& jobs, const Pipeline& pipeline, IconMetrics metrics,
                double tolerance, const Options& options);

}  // namespace CONIFY_NAMESPACE
