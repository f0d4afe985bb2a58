// WOFF2 beside other builds of FreeType and woff2 than this system's.
#include <dlfcn.h>
#include <unistd.h>

#include "support/helpers.hpp"
#include "system/muting.hpp"

namespace {

bool freetype_has_brotli = true;

}  // namespace

// Takes the place of FreeType's own function in this program.
extern "C" int FT_New_Memory_Face(void* library, const char* bytes, long size, long index,
                                  void* face) {
  constexpr int unimplemented_feature = 7;
  if (!freetype_has_brotli && std::string_view(bytes, size).starts_with("wOF2"))
    return unimplemented_feature;
  const auto real = reinterpret_cast<decltype(&FT_New_Memory_Face)>(dlsym(RTLD_NEXT, __func__));
  return real(library, bytes, size, index, face);
}

namespace conify::test {
namespace {

TEST(Woff2, ItIsReadWhereFreeTypeHasNoBrotli) {
  const std::string packed = slurp(made_fonts + "kinds.woff2");
  freetype_has_brotli = false;
  const auto whole = convert(packed), cut = convert(packed.substr(0, 200));
  freetype_has_brotli = true;
  ASSERT_EQ(failure(whole), "");
  EXPECT_EQ(whole->output, convert(slurp(made_fonts + "kinds.ttf"))->output);
  EXPECT_THAT(failure(cut), HasSubstr("damaged"));
}

TEST(Woff2, MutingItsLibraryLeavesStandardErrorItsNumber) {
  const system::MutedErrors quiet;
  EXPECT_EQ(fileno(stderr), STDERR_FILENO);
}

}  // namespace
}  // namespace conify::test
