#include "font/sfnt/stat.hpp"

#include <algorithm>

#include "font/sfnt/bytes.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::string_view stat_name = "the STAT table";
constexpr unsigned elidable_flag = 2;

std::size_t value_record_size(ByteReader in) {
  switch (in.u16()) {
    case 1:
      return 12;
    case 2:
      return 20;
    case 3:
      return 16;
    case 4:
      return 8 + 6 * std::size_t{in.u16()};
    default:
      throw Error(Code::damaged_font, "the STAT table has a value of an unknown format");
  }
}

}  // namespace

StyleTable read_stat(std::string_view table) {
  if (table.empty()) return {};
  ByteReader header(table, stat_name, 2);
  const unsigned minor = header.u16(), axis_size = header.u16(), axes = header.u16();
  ByteReader axis_records(table, stat_name, header.u32());
  const std::size_t values = header.u16(), list = header.u32();
  StyleTable stat;
  if (minor > 0) stat.fallback_name = header.u16();
  while (stat.axes.size() < axes) {
    ByteReader in(axis_records.take(axis_size), stat_name);
    stat.axes.push_back({std::string(in.take(4)), in.u16(), in.u16()});
  }
  for (ByteReader offsets(table, stat_name, list); stat.records.size() < values;) {
    ByteReader in(table, stat_name, list + offsets.u16());
    stat.records.emplace_back(in.take(value_record_size(in)));
  }
  return stat;
}

std::string stat_table(const StyleTable& stat) {
  constexpr std::size_t header_size = 20, axis_size = 8;
  std::string out;
  put(out, 4, 0x10002);
  put(out, 2, axis_size);
  put(out, 2, stat.axes.size());
  put(out, 4, header_size);
  put(out, 2, stat.records.size());
  put(out, 4, stat.records.empty() ? 0 : header_size + axis_size * stat.axes.size());
  put(out, 2, stat.fallback_name);
  for (const StyleAxis& axis : stat.axes) {
    out += axis.tag;
    put_u16s(out, {axis.name, axis.order});
  }
  std::size_t offset = 2 * stat.records.size();
  for (const std::string& record : stat.records) {
    if (offset > 0xFFFF)
      throw Error(Code::past_limit, "the STAT table has no room for more values");
    put(out, 2, offset);
    offset += record.size();
  }
  for (const std::string& record : stat.records) out += record;
  return out;
}

std::string style_record(const StylePlace& place, unsigned name, bool elidable) {
  std::string out;
  put_u16s(out, {1, place.axis, elidable ? elidable_flag : 0, name});
  put_fixed(out, place.value);
  return out;
}

StyleValue style_value(std::string_view record) {
  constexpr unsigned range = 2, combination = 4;
  ByteReader in(record, stat_name);
  const unsigned format = in.u16(), axis_or_count = in.u16(), flags = in.u16();
  StyleValue value{.places = {}, .name = in.u16(), .elidable = (flags & elidable_flag) != 0};
  if (format == combination) {
    while (value.places.size() < axis_or_count) value.places.push_back({in.u16(), in.fixed()});
  } else if (format == range) {
    value.places.push_back({axis_or_count, in.fixed(), in.fixed(), in.fixed()});
  } else {
    value.places.push_back({axis_or_count, in.fixed()});
  }
  return value;
}

void rename_style_record(std::string& record, unsigned name) {
  constexpr std::size_t name_field = 6;
  set_u16(record, name_field, name);
}

unsigned style_axis(StyleTable& stat, std::string_view tag, unsigned name) {
  unsigned order = 0;
  for (unsigned index = 0; index < stat.axes.size(); ++index) {
    if (stat.axes[index].tag == tag) return index;
    order = std::max(order, stat.axes[index].order + 1);
  }
  stat.axes.push_back({std::string(tag), name, order});
  return static_cast<unsigned>(stat.axes.size() - 1);
}

}  // namespace CONIFY_NAMESPACE
