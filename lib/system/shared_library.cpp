#include "system/shared_library.hpp"

#if CONIFY_PLUGINS
#include <dlfcn.h>
#endif

#include "conify/result.hpp"
#include "support/text.hpp"

namespace conify::system {

#if CONIFY_PLUGINS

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
