// The lists and dictionaries that CFF and CFF2 tables are made of.
#pragma once

#include <map>
#include <vector>

#include "font/sfnt/bytes.hpp"

namespace CONIFY_NAMESPACE {

constexpr std::string_view cff_table_name = "the CFF table";

// A list of byte strings.
class CffIndex {
 public:
  CffIndex() = default;
  // Takes it off the reader. Its count has two bytes in CFF and four in CFF2.
  CffIndex(ByteReader& in, std::size_t count_size);

  std::size_t size() const { return count_; }
  std::string_view operator[](std::size_t i) const;

 private:
  std::size_t count_ = 0, width_ = 0;
  std::string_view offsets_, data_;
};

// The operands of each operator. One of two bytes has 12 in its upper byte.
using CffDictionary = std::map<unsigned, std::vector<double>>;

CffDictionary read_cff_dictionary(std::string_view data);

}  // namespace CONIFY_NAMESPACE
