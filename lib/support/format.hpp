// fmt::format, from the lightest header that has it. The heavier one takes three times as long to
// compile in a small file.
#pragma once

#include <fmt/core.h>

#if FMT_VERSION >= 110000
#include <fmt/format.h>
#endif
