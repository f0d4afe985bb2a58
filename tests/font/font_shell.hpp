#pragma once

#include "support/helpers.hpp"

namespace conify::test {

inline const std::string inter_variable = "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf";

class FontShell : public Shell {
 protected:
  // What the Python expression prints, with `old` and `new` for the source and out.ttf.
  std::string ask(const std::string& source, const std::string& expression) {
    put("ask.py", "from fontTools.ttLib import TTFont\nold, new = TTFont('" + source +
                      "'), TTFont('out.ttf')\nprint(" + expression + ", end='')");
    const Ran ran = run(PYTHON " ask.py");
    return ran.out + ran.err;
  }

  // Those of out.ttf, each with its axis.
  std::string stat_values(const std::string& source) {
    return ask(source,
               "[(new['STAT'].table.DesignAxisRecord.Axis[v.AxisIndex].AxisTag, "
               "new['name'].getDebugName(v.ValueNameID), v.Value) "
               "for v in new['STAT'].table.AxisValueArray.AxisValue]");
  }
};

}  // namespace conify::test
