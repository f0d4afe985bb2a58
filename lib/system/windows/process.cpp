#include "system/process.hpp"

#include <algorithm>
#include <memory>

#include "support/paths.hpp"
#include "system/windows/win32.hpp"
// It needs windows.h before it.
#include <shellapi.h>

namespace conify::system {

// The streams are written through their handles, which have no text mode.
std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
  // The progress bar is cleared by an escape sequence.
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  if (DWORD mode = 0; GetConsoleMode(errors, &mode))
    SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  int count = 0;
  const std::unique_ptr<wchar_t*, decltype(&LocalFree)> words(
      CommandLineToArgvW(GetCommandLineW(), &count), LocalFree);
  std::vector<std::string> arguments;
  for (int i = 1; i < count; ++i) arguments.push_back(narrowed(words.get()[i]));
  return arguments;
}

std::vector<std::string> expand_wildcards(const std::string& path) {
  if (paths::name(path).find_first_of("*?") == std::string::npos) return {path};
  WIN32_FIND_DATAW found{};
  HANDLE search = FindFirstFileW(native_path(path).c_str(), &found);
  if (search == INVALID_HANDLE_VALUE) return {path};  // NOLINT(performance-no-int-to-ptr)
  std::vector<std::string> all;
  do {
    if (found.cFileName[0] != L'.') all.push_back(paths::folder(path) + narrowed(found.cFileName));
  } while (FindNextFileW(search, &found));
  FindClose(search);
  std::sort(all.begin(), all.end());
  return all.empty() ? std::vector{path} : all;
}

}  // namespace conify::system
