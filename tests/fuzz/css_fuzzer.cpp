// Style sheets and selectors, against a small document.
#include "fuzzer.hpp"

FUZZ(text) {
  check_conversion(
      "<svg viewBox='0 0 9 9'><style><![CDATA[" + text +
      "]]></style><marker id='m'><circle r='1'/></marker><g class='a b' id='g'><circle r='2'/>"
      "<rect class='b' width='3' height='1em' rx='1'/><path d='M0 0C0 1 1 1 2 0'/></g><use "
      "href='#g'/></svg>");
}
