#include "font/stat.hpp"

#include "font/bytes.hpp"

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

std::optional<StyleValue> style_value(std::string_view record) {
  ByteReader in(record, stat_name);
  if (in.u16() == 4) return std::nullopt;
  const unsigned axis = in.u16(), flags = in.u16();
  return StyleValue{axis, in.u16(), in.fixed(), (flags & elidable_flag) != 0};
}

}  // namespace CONIFY_NAMESPACE
