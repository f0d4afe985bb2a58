#include "font/variable/tuples.hpp"

#include "font/sfnt/bytes.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::vector<unsigned> read_point_numbers(ByteReader& in) {
  std::size_t count = in.u8();
  if (count >= 0x80) count = (count & 0x7F) << 8 | in.u8();
  std::vector<unsigned> numbers;
  for (unsigned number = 0; numbers.size() < count;) {
    const unsigned run = in.u8();
    for (unsigned i = 0; i <= (run & 0x7F) && numbers.size() < count; ++i) {
      number += (run & run_flag::word_numbers) != 0 ? in.u16() : in.u8();
      numbers.push_back(number);
    }
  }
  return numbers;
}

std::vector<int> read_deltas(ByteReader& in, std::size_t count) {
  std::vector<int> deltas;
  while (deltas.size() < count) {
    const unsigned run = in.u8();
    const bool zeros = (run & run_flag::zeros) != 0, words = (run & run_flag::word_deltas) != 0;
    for (unsigned i = 0; i <= (run & 0x3F) && deltas.size() < count; ++i)
      deltas.push_back(zeros ? 0 : words ? in.i16() : in.i8());
  }
  return deltas;
}

Region read_region(ByteReader& in, unsigned flags, const TupleLayout& layout) {
  const std::size_t shared = flags & tuple_flag::count;
  const bool own_peak = (flags & tuple_flag::own_peak) != 0;
  if (!own_peak && shared >= layout.shared_peaks.size())
    throw Error(Code::damaged_font, std::string(layout.what) + " names a master that it lacks");
  Region region(layout.axes);
  for (std::size_t axis = 0; axis < layout.axes; ++axis)
    region[axis] = tent_to(own_peak ? in.i16() : layout.shared_peaks[shared][axis]);
  if ((flags & tuple_flag::intermediate) == 0) return region;
  for (Tent& tent : region) tent.start = in.i16();
  for (Tent& tent : region) tent = checked({tent.start, tent.peak, in.i16()});
  return region;
}

}  // namespace

std::vector<Tuple> read_tuples(std::string_view data, const TupleLayout& layout) {
  if (data.empty()) return {};
  ByteReader headers(data, layout.what, layout.header);
  const unsigned count = headers.u16();
  ByteReader bodies(data, layout.what, headers.u16());
  std::vector<unsigned> shared;
  if ((count & tuple_flag::shared_numbers) != 0) shared = read_point_numbers(bodies);
  std::vector<Tuple> tuples(count & tuple_flag::count);
  for (Tuple& tuple : tuples) {
    ByteReader body(bodies.take(headers.u16()), layout.what);
    const unsigned flags = headers.u16();
    tuple.region = read_region(headers, flags, layout);
    tuple.numbers = (flags & tuple_flag::own_numbers) != 0 ? read_point_numbers(body) : shared;
    tuple.deltas = read_deltas(
        body, layout.dimensions * (tuple.numbers.empty() ? layout.points : tuple.numbers.size()));
  }
  return tuples;
}

}  // namespace CONIFY_NAMESPACE
