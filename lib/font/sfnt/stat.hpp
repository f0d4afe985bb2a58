// The STAT table, which names the values on each axis.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

struct StyleAxis {
  std::string tag;
  unsigned name, order;
};

struct StylePlace {
  unsigned axis;  // an index into the table's axes
  double value;
  double min = value, max = value;  // of the range that the name stands for
};

struct StyleValue {
  std::vector<StylePlace> places;  // several if it names a combination
  unsigned name;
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

std::string style_record(const StylePlace& place, unsigned name, bool elidable);
StyleValue style_value(std::string_view record);
void rename_style_record(std::string& record, unsigned name);

// The index of the axis, which is added as the last if the table lacks it.
unsigned style_axis(StyleTable& stat, std::string_view tag, unsigned name);

}  // namespace CONIFY_NAMESPACE
