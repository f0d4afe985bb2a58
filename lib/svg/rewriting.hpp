// What every route that writes path data in the place of old path data has to decide.
#pragma once

#include "stream/writer.hpp"
#include "svg/path/writer.hpp"

namespace CONIFY_NAMESPACE {

struct FormChange {
  bool is_same;
  // Nothing is asked but fewer bytes, so the old data stays unless the new is clearly shorter.
  bool only_shortens;
};

// `has_path_data` is false for a shape that would first have to become a path.
FormChange compare_forms(const Change& change, bool has_path_data, bool shortest);

// Whether the old data is a result of just what is asked for, and so stays.
bool is_settled(const Change& change, const FormChange& form, std::string_view old);

// An outline that has no ties yet is tied to itself.
WrittenPath path_for(Change change, bool shortest);

inline Outcome outcome_of(const WrittenPath& path) {
  return {.error = path.error, .curves = path.curves, .cubics = path.cubics};
}

}  // namespace CONIFY_NAMESPACE
