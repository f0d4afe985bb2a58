// Between conify's UTF-8 and errno, and what Windows has for them.
#pragma once

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <string>
#include <string_view>

namespace conify::system {

std::wstring widened(std::string_view text);
std::string narrowed(std::wstring_view text);

// Absolute, and in the form that has no limit of 260 characters if it needs that.
std::wstring native_path(const std::string& path);

// Passes on the result of a call, and sets errno if it failed.
bool succeeded(bool result);

}  // namespace conify::system
