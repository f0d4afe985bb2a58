// A layout table as subtables and the offsets between them, so that subtables can change in size.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "font/sfnt/bytes.hpp"

namespace CONIFY_NAMESPACE {

// Tells a subtable from all others, and gives its place in the new table. Subtables keep the order
// that they had, which the font's compiler chose so that the 16-bit offsets reach.
struct SubtableId {
  int section = 0;           // an earlier section comes first
  std::size_t position = 0;  // in the old table
  // Compilers share equal bytes between subtables of different kinds or shapes.
  std::string_view kind{};
  std::size_t shape = 0;

  bool operator<(const SubtableId& other) const {
    return std::tie(section, position, kind, shape) <
           std::tie(other.section, other.position, other.kind, other.shape);
  }
};

struct Subtable {
  struct Link {
    std::size_t field;  // where its offset is stored
    int size;
    SubtableId target;
  };

  std::string bytes;
  std::vector<Link> links;
};

// Reads one subtable of the old table from front to back, and builds the new one.
class SubtableCopy {
 public:
  SubtableCopy(std::string_view table, std::string_view what, std::size_t position)
      : in(table, what, position), position_(position) {}

  // Copies a 16-bit field, and returns it.
  std::size_t field() {
    const std::size_t value = in.u16();
    add(value);
    return value;
  }

  void fields(std::size_t count) { out.bytes += in.take(2 * count); }

  template <class Integer>
  void add(Integer value) {
    put(out.bytes, 2, value);
  }

  // Reads an offset, and gives the position that it leads to; 0 if it is null.
  std::size_t target(int size = 2) {
    const std::size_t offset = in.unsigned_field(size);
    return offset == 0 ? 0 : position_ + offset;
  }

  // Adds an offset to the subtable that `copy_target` makes of that position.
  template <class Copy>
  void link_to(std::size_t position, Copy copy_target, int size = 2) {
    if (position != 0) out.links.push_back({out.bytes.size(), size, copy_target(position)});
    put(out.bytes, size, 0);
  }

  template <class Copy>
  void links(std::size_t count, Copy copy_target, int size = 2) {
    for (; count > 0; --count) link_to(target(size), copy_target, size);
  }

  ByteReader in;
  Subtable out;

 private:
  std::size_t position_;
};

class TableGraph {
 public:
  // `what` names the table in messages.
  TableGraph(std::string_view table, std::string_view what)
      : table_(table), what_(what), bytes_left_(most_growth * table.size() + least_room) {}

  ByteReader reader(std::size_t position) const { return {table_, what_, position}; }

  // What `fill` makes of a SubtableCopy that starts there.
  template <class Fill>
  Subtable read(std::size_t position, Fill fill) {
    SubtableCopy subtable(table_, what_, position);
    fill(subtable);
    count_as_read(subtable.in.offset() - position);
    return std::move(subtable.out);
  }

  // Adds that to the new table, unless it is there already.
  template <class Fill>
  SubtableId copy(const SubtableId& id, Fill fill) {
    if (!subtables_.contains(id)) subtables_.emplace(id, read(id.position, fill));
    return id;
  }

  // The new table. Throws if an offset does not fit its field.
  std::string serialized() const;

 private:
  // Subtables may overlap, so a small damaged table could otherwise take for ever.
  static constexpr std::size_t most_growth = 16, least_room = 0x10000;

  void count_as_read(std::size_t bytes);

  std::string_view table_, what_;
  std::size_t bytes_left_;
  std::map<SubtableId, Subtable> subtables_;
};

}  // namespace CONIFY_NAMESPACE
