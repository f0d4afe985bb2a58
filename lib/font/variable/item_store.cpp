#include "font/variable/item_store.hpp"

#include "font/bytes.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t region_list_field = 2;

}  // namespace

std::vector<Region> read_regions(std::string_view store, std::string_view what) {
  ByteReader in(store, what, ByteReader(store, what, region_list_field).u32());
  const unsigned axes = in.u16(), count = in.u16();
  std::vector<Region> regions;
  while (regions.size() < count) {
    Region& region = regions.emplace_back();
    while (region.size() < axes) region.push_back(checked({in.i16(), in.i16(), in.i16()}));
  }
  return regions;
}

// Other parts may lie round the old list, so the longer one goes to the end of the table.
void add_axis_to_store(std::string& table, std::size_t store, std::string_view what) {
  const std::size_t list = ByteReader(table, what, store + region_list_field).u32();
  ByteReader in(table, what, store + list);
  const std::size_t axes = in.u16(), count = in.u16();
  std::string longer;
  put(longer, 2, axes + 1);
  put(longer, 2, count);
  constexpr std::size_t tent_size = 6;
  for (std::size_t i = 0; i < count; ++i)
    longer.append(in.take(axes * tent_size)).append(tent_size, '\0');
  table.append(table.size() % 2, '\0');
  std::string offset;
  put(offset, 4, table.size() - store);
  table.replace(store + region_list_field, offset.size(), offset);
  table += longer;
}

std::string constant_advances(std::size_t axes, bool vertical) {
  std::string store;
  put(store, 2, 1);   // format
  put(store, 4, 12);  // offset of the regions
  put(store, 2, 1);   // one set of items
  put(store, 4, 16);  // its offset
  put(store, 2, axes);
  put(store, 2, 0);                                        // no regions
  for (const int field : {1, 0, 0}) put(store, 2, field);  // one item without deltas
  const std::size_t header = vertical ? 24 : 20;
  std::string table;
  put(table, 4, 0x10000);
  put(table, 4, header);
  put(table, 4, header + store.size());
  table.resize(header);
  table += store;
  // The last entry of a map holds for all later glyphs: here its only one, of one byte.
  put(table, 2, 0);
  put(table, 2, 1);
  put(table, 1, 0);
  return table;
}

}  // namespace CONIFY_NAMESPACE
