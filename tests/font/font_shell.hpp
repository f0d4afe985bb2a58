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
};

}  // namespace conify::test
