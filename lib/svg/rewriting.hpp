// What every route that writes path data in the place of old path data has to decide.
#pragma once

#include "stream/job.hpp"
#include "svg/path/writer.hpp"

namespace CONIFY_NAMESPACE {

struct FormChange {
  bool is_same;
  // Nothing is asked but fewer bytes, so the old data stays unless the new is clearly shorter.
  bool only_shortens;
  bool is_result = false;  // the old data is one of just what is asked for
  bool needs_no_path = false;
};

// `has_path_data` is false for a shape that would first have to become a path. `old` is the data or
// the points that it was read from, if there are any.
FormChange compare_forms(const Change& change, bool has_path_data,
                         std::optional<std::string_view> old);

// It uses up the new outline. If its seams have not been found, it has no neighbours.
WrittenPath path_for(Change& change);

// `stored` is where the writer keeps the path's data.
inline Outcome outcome_of(const WrittenPath& path, std::string_view stored = {}) {
  return {.error = path.error, .curves = path.curves, .cubics = path.cubics, .path_data = stored};
}

// Writes each outline's path data after one of these pieces of text, and then the last piece. If a
// single outline was read from `old`, that stays unless it has to change.
Conversion write_path_data_between(std::span<const std::string> pieces, const Job& job,
                                   std::optional<std::string_view> old = {});

}  // namespace CONIFY_NAMESPACE
