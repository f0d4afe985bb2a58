#include "system/shared_library.hpp"

#if CONIFY_PLUGINS && defined(_WIN32)
#include "system/windows/win32.hpp"
#elif CONIFY_PLUGINS
#include <dlfcn.h>
#endif

#include "conify/result.hpp"
#include "support/text.hpp"

namespace conify::system {

#if CONIFY_PLUGINS && defined(_WIN32)

std::shared_ptr<void> load_library(const std::string& path) {
  // Without this, a file that is no library opens a dialog.
  DWORD mode = 0;
  SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
  HMODULE module =
      LoadLibraryExW(native_path(path).c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH);
  const DWORD cause = GetLastError();
  SetThreadErrorMode(mode, nullptr);
  if (module == nullptr)
    throw Error(Code::bad_plugin,
                "cannot load it as a plugin: " +
                    (cause == ERROR_MOD_NOT_FOUND    ? "it, or a library that it needs, is missing"
                     : cause == ERROR_BAD_EXE_FORMAT ? "it is no 64-bit library"
                                                     : "Windows error " + std::to_string(cause)));
  return {module, FreeLibrary};
}

void* find_symbol(void* library, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(library), name));
}

#elif CONIFY_PLUGINS

std::shared_ptr<void> load_library(const std::string& path) {
  // Without a slash, the loader would search the system's folders.
  void* handle = dlopen((contains(path, "/") ? path : "./" + path).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr)
    throw Error(Code::bad_plugin, std::string("cannot load it as a plugin: ") + dlerror());
  return {handle, dlclose};
}

void* find_symbol(void* library, const char* name) { return dlsym(library, name); }

#else

std::shared_ptr<void> load_library(const std::string& /*path*/) {
  throw Error(Code::bad_plugin, "cannot load it: this conify is built without plugins");
}

void* find_symbol(void* /*library*/, const char* /*name*/) { return nullptr; }

#endif

}  // namespace conify::system
