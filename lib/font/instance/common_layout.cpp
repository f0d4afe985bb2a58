#include "font/instance/common_layout.hpp"

#include <algorithm>

namespace CONIFY_NAMESPACE {

void CommonLayout::link_coverages(SubtableCopy& parent, std::size_t count, int size) const {
  const auto fill = [](SubtableCopy& coverage) {
    const bool in_ranges = coverage.field() == 2;
    coverage.fields(coverage.field() * (in_ranges ? 3 : 1));
  };
  parent.links(
      count, [&](std::size_t position) { return copy(position, "Coverage", 0, fill); }, size);
}

void CommonLayout::link_classes(SubtableCopy& parent, std::size_t count) const {
  const auto fill = [](SubtableCopy& classes) {
    const bool in_ranges = classes.field() == 2;
    classes.fields(in_ranges ? 0 : 1);  // the first glyph
    classes.fields(classes.field() * (in_ranges ? 3 : 1));
  };
  parent.links(count, [&](std::size_t position) { return copy(position, "ClassDef", 0, fill); });
}

CommonLayout::Device CommonLayout::read_device(SubtableCopy& parent) const {
  constexpr unsigned variation_index = 0x8000, last_size_format = 3;
  const std::size_t position = parent.target();
  if (position == 0) return {};
  ByteReader in = graph_.reader(position);
  const unsigned first = in.u16(), second = in.u16(), format = in.u16();
  // A shaper rounds the delta by itself, with halves going up.
  if (format == variation_index)
    return {.delta = static_cast<int>(
                std::floor(std::clamp(deltas_.of(first, second), -1e6, 1e6) + 0.5))};
  const bool is_known = format > 0 && format <= last_size_format && first <= second;
  return {.by_size = is_known ? position : 0};
}

void CommonLayout::link_device(SubtableCopy& parent, const Device& device) const {
  const auto fill = [](SubtableCopy& table) {
    const std::size_t smallest = table.field(), largest = table.field();
    const std::size_t bits = (largest - smallest + 1) << table.field();
    table.fields((bits + 15) / 16);
  };
  parent.link_to(device.by_size,
                 [&](std::size_t position) { return copy(position, "Device", 0, fill); });
}

void add_varied(SubtableCopy& subtable, int value, const CommonLayout::Device& device) {
  const int sum = value + device.delta;
  if (sum != static_cast<std::int16_t>(sum))
    throw Error(Code::past_limit, "a kerning value, anchor or caret is too large for 16 bits here");
  subtable.add(sum);
}

}  // namespace CONIFY_NAMESPACE
