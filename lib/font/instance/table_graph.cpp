#include "font/instance/table_graph.hpp"

#include "support/format.hpp"

namespace CONIFY_NAMESPACE {

void TableGraph::count_as_read(std::size_t bytes) {
  if (bytes > bytes_left_)
    throw Error(Code::damaged_font, fmt::format("{} repeats itself without end", what_));
  bytes_left_ -= bytes;
}

std::string TableGraph::serialized() const {
  std::string out;
  std::map<SubtableId, std::size_t> starts;
  const Subtable* before = nullptr;
  std::size_t start = 0;
  for (const auto& [id, subtable] : subtables_) {
    // What was shared in the old table and is still equal stays shared.
    const bool is_repeat = before != nullptr && before->links.empty() && subtable.links.empty() &&
                           before->bytes == subtable.bytes;
    if (!is_repeat) {
      start = out.size();
      out += subtable.bytes;
    }
    starts.emplace_hint(starts.end(), id, start);
    before = &subtable;
  }
  for (const auto& [id, subtable] : subtables_) {
    for (const Subtable::Link& link : subtable.links) {
      const std::uint64_t from = starts.at(id), offset = starts.at(link.target) - from;
      if (offset >> 8 * link.size != 0)
        throw Error(Code::past_limit, fmt::format("{} is too large for its offsets", what_));
      set_field(out, from + link.field, link.size, offset);
    }
  }
  return out;
}

}  // namespace CONIFY_NAMESPACE
