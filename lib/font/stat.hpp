// The STAT table, which names the values on each axis.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

struct StyleAxis {
  std::string tag;
  unsigned name, order;
};

struct StyleValue {
  unsigned axis;  // an index into the table's axes
  unsigned name;
  double value;
  bool elidable;  // the name is left out of a style's, as Regular is
};

struct StyleTable {
  std::vector<StyleAxis> axes;
  std::vector<std::string> records;  // of the values
  unsigned fallback_name = 2;
};

// An absent table has no axes.
StyleTable read_stat(std::string_view table);
std::string stat_table(const StyleTable& stat);

std::string style_record(const StyleValue& value);

// Nothing for a record of several axes.
std::optional<StyleValue> style_value(std::string_view record);

}  // namespace CONIFY_NAMESPACE
