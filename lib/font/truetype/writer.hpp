// Writing a static TrueType font: new outlines, and everything else as it was.
#pragma once

#include "font/truetype/tables.hpp"
#include "stream/job.hpp"

namespace CONIFY_NAMESPACE {

// Thrown by the writer when a glyph cannot be put on the grid within its tolerance.
struct GridTooCoarse : std::exception {};

// The static font that the new outlines go into.
class Basis {
 public:
  // Throws if the font cannot become a TrueType font.
  explicit Basis(const Font& source);

  const Font& source() const { return source_; }
  // For an instance of TrueType outlines, the one with their points rounded; else the source.
  const Font& font() const { return instance_ ? *instance_ : source_; }
  const Tables& tables() const { return tables_; }
  // A copy of the tables to change. The result gains the warnings that making them gave.
  Tables take_over(Conversion& result) const;
  bool overlaps(unsigned id) const;

  // If the glyph's record can be copied: how far it lies from the outline.
  std::optional<double> error_of_copy(const Outline& before, const Outline& after) const;

 private:
  const Font& source_;
  std::vector<Diagnostic> warnings_;
  Tables tables_;
  std::unique_ptr<Font> instance_;
};

// Rounded, if a pass has changed it. Throws if it is out of range.
std::optional<int> new_advance(const Outline& before, const Outline& after);

bool changes_forms(const Job& job);

// It takes every glyph, in order. `all_chosen` says that the job's passes run on each.
std::unique_ptr<Writer> truetype_writer(const Basis& basis, const Job& job, bool all_chosen);

}  // namespace CONIFY_NAMESPACE
