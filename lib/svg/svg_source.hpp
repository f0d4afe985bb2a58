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
  std::size_t old_bytes, bytes;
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
  std::optional<std::size_t> group{};  // as in its constraints
  bool is_result = false;              // as in FormChange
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
    // Where strokes are apart, a shape with both parts has two entries in a row, in paint order.
    bool is_split = false;
    std::string stroke_risk{};  // why its stroke has to stay one
  };

  SvgSource(DecodedText input, const ReadOptions& options);

  std::size_t size() const override { return entries_.size() - bystanders; }
  Outline load(std::size_t index, std::vector<Diagnostic>& notes) const override;
  Diagnostic locate(std::size_t index) const override;
  Surroundings surroundings(std::size_t index) const override;
  std::vector<Crop> crops(std::size_t index, const Outline& outline) const override;
  char32_t character(std::size_t index) const override;

  // Writes the document's own bytes, with only the geometry of the changed shapes replaced.
  std::optional<Conversion> rewrite(const Job& job) const override;

  // For outline-strokes: the same document with an outline for each fill and each stroke.
  std::unique_ptr<Source> with_split_strokes() const;

  // The one place that decides whether a shape is rewritten.
  Verdict judge(Change& change) const;
  // How far its neighbours may count on that.
  std::optional<seams::Freedom> freedom_of(const Change& change) const;

  const Entry& entry(std::size_t index) const { return entries_[index]; }
  Resolved document() const { return {tree_, parsed_->styles, inheritance_}; }
  const Tree& tree() const { return tree_; }
  const char* encoding() const { return parsed_->input.encoding; }
  const ReadOptions& options() const { return options_; }
  double tolerance() const { return tolerance_; }
  bool has_glyphs() const { return !glyphs_.empty(); }
  // By element.
  std::vector<bool> selection() const;

 private:
  // Copies of the source share this.
  struct ParsedSvg {
    explicit ParsedSvg(DecodedText text);

    DecodedText input;
    Tree tree;
    Styles styles;
    Inheritance inheritance;
    // Most conversions do not need it.
    mutable std::once_flag has_cropping;
    mutable std::optional<Cropping> cropping;
  };

  void add_entries();
  std::string stroke_risk_of(const Entry& entry, const Outline& outline) const;
  const Cropping& cropping() const;
  Shape shape_of(const Entry& entry) const;
  bool is_withheld(const Entry& entry, const Shape& shape) const;
  bool is_round(const Entry& entry) const;
  bool follows_its_box(const Entry& entry) const;
  Verdict judge_outline(Change& change, const FormChange& form) const;
  std::optional<std::string_view> old_data(const Entry& entry) const;
  FormChange form_of(const Change& change) const;
  // Why the shape has to stay, and whether the user has overruled that.
  std::pair<std::string, bool> risk_of(const Entry& entry, const Outline& before) const;

  std::shared_ptr<const ParsedSvg> parsed_;
  const Tree& tree_ = parsed_->tree;
  const Inheritance& inheritance_ = parsed_->inheritance;
  ReadOptions options_;
  bool has_several_figures_ = false;
  double tolerance_ = 0;                                            // in the root's units
  std::vector<Entry> entries_;                                      // the bystanders come last
  std::unordered_map<ElementId, std::pair<Glyph, double>> glyphs_;  // with their em
};

}  // namespace CONIFY_NAMESPACE
