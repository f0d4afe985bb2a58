// An SVG document as a list of outlines, one for each shape or glyph.
#pragma once

#include <memory>
#include <mutex>

#include "stream/source.hpp"
#include "support/encoding.hpp"
#include "svg/resolve/cropping.hpp"
#include "svg/resolve/shapes.hpp"
#include "svg/rewriting.hpp"

namespace CONIFY_NAMESPACE {

// Of a shape that is only to get shorter.
struct Saving {
  double bytes_to_beat, bytes;
  Outcome unchanged;
};

// What becomes of a shape in the document.
struct Verdict {
  Outcome outcome{};
  std::optional<std::string> path_data{};  // nothing if it stays as it is
  bool reshaped = false;
  std::optional<double> advance{};     // of a glyph, if it is new
  Properties paint{};                  // the properties that change
  std::optional<Saving> saving{};      // then it may still stay, if that is too small
  std::optional<std::size_t> group{};  // as in its ties
};

Diagnostic left_unchanged(std::string_view reason);

// For a stroke whose paint or effect is laid out in the bounding box; 0 if the box is too thin.
double box_tolerance(const Outline& outline);

class SvgSource : public Source {
 public:
  struct Entry {
    ElementId element = no_element;
    double tolerance = 0;
    double unseen = 0;  // how far its points may be off before that shows, in its units
    Affine placement{};
    std::string risk{};             // why it must stay as it is, if it must
    std::string_view nodes_risk{};  // why its number of nodes must
    std::string style{};            // declarations that keep its look when it is rewritten
    Shown shown{};
    ElementId scope = 0;  // the symbol, marker or pattern that it is in, or the root
    // Where strokes are apart. A shape with both parts has two entries in a row, in paint order.
    PaintPart part = PaintPart::all;
    bool is_split = false;
    std::string stroke_risk{};  // why its stroke has to stay one
  };

  SvgSource(DecodedText input, const ReadOptions& options);

  std::size_t size() const override { return entries_.size(); }
  Outline load(std::size_t index, std::vector<Diagnostic>& notes) const override;
  Diagnostic locate(std::size_t index) const override;
  Surroundings surroundings(std::size_t index) const override;
  std::vector<Crop> crops(std::size_t index, const Outline& outline) const override;
  char32_t character(std::size_t index) const override;

  std::unique_ptr<Source> with_strokes_apart() const override;
  std::unique_ptr<Source> flattened(const PassPlan& plan, unsigned threads) const override;
  std::unique_ptr<Source> as_drawn(const PassPlan& plan) const override;
  std::optional<Conversion> rewrite(const Job& job) const override;
  std::optional<Foreseen> foresee(const Change& change, bool shortest) const override;

  // The one place that decides whether a shape is rewritten.
  Verdict judge(Change change, bool shortest) const;

  // Gives each change its ties to the other shapes, also to those that are not selected.
  void tie(std::span<Change* const> changes, bool shortest) const;
  bool has_shortest_path() const;

  const Entry& entry(std::size_t index) const { return entries_[index]; }
  Resolved document() const { return {tree_, styles_, inheritance_}; }
  const Tree& tree() const { return tree_; }
  Encoding encoding() const { return input_.encoding; }

 private:
  void add_entries();
  void set_strokes_apart();
  std::unique_ptr<Source> with_tolerance_warning(std::unique_ptr<Source> derived) const;
  std::string stroke_risk_of(const Entry& entry, const Outline& outline) const;
  const Cropping& cropping() const;
  Shape shape_of(const Entry& entry) const;
  bool is_withheld(const Entry& entry, const Shape& shape) const;
  bool is_round(const Entry& entry) const;
  bool follows_its_box(const Entry& entry) const;
  Verdict judge_outline(Change change, bool shortest) const;
  Outline load(const Entry& entry, std::vector<Diagnostic>& notes) const;
  std::optional<std::string_view> old_data(const Entry& entry) const;
  bool needs_no_path(const Change& change, const FormChange& form, bool shortest) const;
  // Why the shape has to stay, and whether the user has overruled that.
  std::pair<std::string, bool> risk_of(const Entry& entry, const Outline& before) const;

  DecodedText input_;
  ReadOptions options_;
  Tree tree_;
  Styles styles_;
  Inheritance inheritance_;
  bool convert_all_, default_tolerance_;
  double tolerance_ = 0;  // in the root's units
  std::vector<Entry> entries_, unselected_;
  std::unordered_map<ElementId, std::pair<Glyph, double>> glyphs_;  // with their em
  // Only a pass that reshapes needs it.
  mutable std::once_flag has_cropping_;
  mutable std::optional<Cropping> cropping_;
};

}  // namespace CONIFY_NAMESPACE
