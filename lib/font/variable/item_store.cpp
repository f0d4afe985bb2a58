#include "font/variable/item_store.hpp"

#include "font/sfnt/bytes.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t region_list_field = 2, set_count_field = 6;

// An item is a row of deltas, one for each region that the set names. The first ones are wide.
std::vector<double> item_sums(ByteReader& set, const std::vector<double>& region_shares) {
  constexpr unsigned doubled_widths = 0x8000;
  const std::size_t items = set.u16(), wide = set.u16();
  const bool is_doubled = (wide & doubled_widths) != 0;
  std::vector<double> shares(set.u16());
  for (double& share : shares) {
    const std::size_t region = set.u16();
    share = region < region_shares.size() ? region_shares[region] : 0;
  }
  std::vector<double> sums(shares.empty() ? 0 : items);
  for (double& sum : sums) {
    for (std::size_t i = 0; i < shares.size(); ++i) {
      const int size = (i < wide % doubled_widths ? 2 : 1) * (is_doubled ? 2 : 1);
      sum += shares[i] * (size == 1 ? set.i8() : size == 2 ? set.i16() : set.i32());
    }
  }
  return sums;
}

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

ItemDeltas::ItemDeltas(std::string_view table, std::size_t store, std::string_view what,
                       std::span<const int> location) {
  ByteReader offsets(table, what, store + set_count_field);
  std::vector<double> shares;
  for (const Region& region : read_regions(table.substr(store), what))
    shares.push_back(share_at(region, location));
  // A compiler may store equal sets once, but sets that overlap could take for ever.
  constexpr std::size_t most_repeats = 64;
  std::size_t bytes_read = 0;
  for (std::size_t count = offsets.u16(); count > 0; --count) {
    const std::size_t offset = offsets.u32();
    ByteReader set(table, what, store + offset);
    sets_.push_back(offset == 0 ? std::vector<double>() : item_sums(set, shares));
    bytes_read += set.offset() - store - offset;
    if (bytes_read / most_repeats > table.size())
      throw Error(Code::damaged_font, std::string(what) + " repeats itself without end");
  }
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
  set_field(table, store + region_list_field, 4, table.size() - store);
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
  put_u16s(table, {0, 1});
  return table + '\0';
}

}  // namespace CONIFY_NAMESPACE
