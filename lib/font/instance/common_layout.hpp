// The subtables that GDEF and GPOS have in common, copied for one location of a variable font.
#pragma once

#include "font/instance/table_graph.hpp"
#include "font/variable/item_store.hpp"

namespace CONIFY_NAMESPACE {

// The header, the scripts and the features come before all that holds glyphs.
constexpr int lookup_section = 1;

// Each of these takes a position in the old table.
class CommonLayout {
 public:
  CommonLayout(TableGraph& graph, const ItemDeltas& deltas) : graph_(graph), deltas_(deltas) {}

  template <class Fill>
  SubtableId copy(std::size_t position, std::string_view kind, std::size_t shape, Fill fill) const {
    return graph_.copy({lookup_section, position, kind, shape}, fill);
  }

  // A count, and that many offsets.
  template <class Copy>
  SubtableId list(std::size_t position, std::string_view kind, std::size_t shape,
                  Copy copy_item) const {
    return copy(position, kind, shape,
                [&](SubtableCopy& items) { items.links(items.field(), copy_item); });
  }

  void link_coverages(SubtableCopy& parent, std::size_t count = 1, int size = 2) const;
  void link_classes(SubtableCopy& parent, std::size_t count = 1) const;

  // A device table either varies a value, or corrects it at some sizes in pixels.
  struct Device {
    int delta = 0;            // at the location
    std::size_t by_size = 0;  // its position, if it is of the second kind
  };

  Device read_device(SubtableCopy& parent) const;
  void link_device(SubtableCopy& parent, const Device& device) const;

  TableGraph& graph() const { return graph_; }

 private:
  TableGraph& graph_;
  const ItemDeltas& deltas_;
};

// Adds a coordinate with its device's delta. Throws if that does not fit 16 bits.
void add_varied(SubtableCopy& subtable, int value, const CommonLayout::Device& device);

}  // namespace CONIFY_NAMESPACE
