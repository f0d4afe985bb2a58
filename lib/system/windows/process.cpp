#include "system/process.hpp"

#include <memory>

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

}  // namespace conify::system
