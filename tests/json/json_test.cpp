#include "support/helpers.hpp"

namespace conify::test {
namespace {

using Json = Shell;

TEST_F(Json, DescribesEachSegment) {
  put("in.ir",
      "conify-ir 1\noutline \"a\\%0A\nM 0 0\nK 125 0 200 100 0.8944271909999159\nM -1 1\nQ 0 -1 1 "
      "1\n"
      "C 1 1 2 2 3 1\nK 4 1 5 1 2\nK 6 1 6 2 3\nA 2 1 0 0 1 8 3\nL 0 0\nZ\n");
  put("check.py", R"(
import json, sys
def close(actual, expected):
    assert all(abs(a - e) < 1e-7 for a, e in zip(actual, expected, strict=True)), actual
outline, = json.load(sys.stdin, parse_constant=sys.exit)["outlines"]
assert outline["name"] == '"a\\\n'
(circle,), (parabola, cubic, flat, hyperbola, arc, line) = (c["segments"] for c in outline["contours"])
assert [s["class"] for s in (circle, parabola, flat, hyperbola)] == ["circle", "parabola", "degenerate", "hyperbola"]
assert circle["points"] == [[0, 0], [125, 0], [200, 100]]
close(circle["centre"] + circle["radii"] + circle["curvature"], [0, 250, 250, 250, 0.004, 0.004])
close(circle["implicit"], [1, 0, 1, 0, -500, 0])
close(parabola["vertex"] + parabola["focus"] + parabola["implicit"], [0, 0, 0, 0.25, 1, 0, 0, 0, -1, 0])
assert cubic["curvature"][0] is None and arc["curvature"][0] > 0 and "curvature" not in line
)");
  EXPECT_TRUE(succeeds("conify in.ir --passes '' --to json | " PYTHON " check.py"));
  EXPECT_TRUE(
      succeeds("echo '<svg/>' | conify - -o empty.json && " PYTHON " -m json.tool empty.json"));
}

}  // namespace
}  // namespace conify::test
