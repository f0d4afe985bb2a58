// An SVG document as a list of outlines, one for each shape.
#pragma once

#include <memory>

#include "outline/format.hpp"
#include "support/encoding.hpp"
#include "svg/xml/tree.hpp"

namespace conify {

class Inheritance;
class Styles;

class SvgSource : public Source {
 public:
  struct Entry {
    ElementId element;
    double tolerance;
    Affine placement;
    std::string risk;             // why it must stay as it is, if it must
    std::string_view nodes_risk;  // why its number of nodes must
  };

  SvgSource(DecodedText input, const ReadOptions& options);
  ~SvgSource() override;

  std::size_t size() const override { return entries_.size(); }
  Outline load(std::size_t index, std::vector<std::string>& notes) const override;
  Diagnostic locate(std::size_t index) const override;

  const Entry& entry(std::size_t index) const { return entries_[index]; }
  // Whether the element is of a kind that has curves.
  bool is_round(std::size_t index) const;
  const Tree& tree() const { return tree_; }
  const Inheritance& inheritance() const { return *inheritance_; }
  Encoding encoding() const { return input_.encoding; }

 private:
  DecodedText input_;
  Tree tree_;
  std::unique_ptr<Styles> styles_;
  std::unique_ptr<Inheritance> inheritance_;
  std::vector<Entry> entries_;
};

}  // namespace conify
