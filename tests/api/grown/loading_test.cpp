// Built, with the plugin loader, against a plugin header in which each struct that may grow has
// grown: conify as a later release will be.
#include <conify/passes.hpp>
#include <conify/plugin.h>
#include <gtest/gtest.h>

#include "support/reference.hpp"

namespace conify::test {
namespace {

template <class... Structs>
constexpr bool have_grown = (std::is_member_object_pointer_v<decltype(&Structs::later)> && ...);
static_assert(have_grown<conify_plugin, conify_pass, conify_option, conify_call>);

TEST(GrownStructs, StillLoadAPluginOfTheFirstRelease) {
  Registry registry;
  registry.load_plugin(BUILD_DIR "/tests/probe.so").value();
  const Processed result = Pipeline::parse("shift(by=3 4,act=warn)", registry)
                               ->run({.contours = parse_path("M0 0L1 1"), .tolerance = 1})
                               .value();
  EXPECT_EQ(result.outline.contours, parse_path("M3 4L4 5"));
  EXPECT_EQ(result.warnings.at(0).message, "shift: upright");
}

}  // namespace
}  // namespace conify::test
