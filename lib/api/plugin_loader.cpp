#include <dlfcn.h>
#include <fmt/core.h>

#include "api/c_pass.hpp"
#include "support/attempt.hpp"
#include "support/text.hpp"

namespace conify {
namespace {

const conify_plugin& descriptor_in(void* library) {
  const auto entry =
      reinterpret_cast<decltype(&conify_plugin_entry)>(dlsym(library, "conify_plugin_entry"));
  if (entry == nullptr)
    throw Error("this is no conify plugin: it does not export conify_plugin_entry");
  const conify_plugin* plugin = entry();
  if (plugin != nullptr && plugin->abi > CONIFY_PLUGIN_ABI)
    throw Error(
        fmt::format("the plugin is built for ABI version {}, but this conify has version {}; use a "
                    "newer conify",
                    plugin->abi, CONIFY_PLUGIN_ABI));
  if (plugin == nullptr || plugin->abi == 0 || plugin->size < sizeof(conify_plugin) ||
      plugin->passes == nullptr || plugin->pass_count == 0)
    throw Error("the plugin's descriptor lacks its ABI version, its size or its passes");
  return *plugin;
}

}  // namespace

Result<Done> Registry::load_plugin(const std::string& path) {
  return attempt(
      [&] {
        // Without a slash, the loader would search the system's folders.
        void* handle =
            dlopen((contains(path, "/") ? path : "./" + path).c_str(), RTLD_NOW | RTLD_LOCAL);
        if (handle == nullptr)
          throw Error(fmt::format("cannot load it as a plugin: {}", dlerror()));
        const std::shared_ptr<void> library(handle, dlclose);
        const conify_plugin& plugin = descriptor_in(handle);
        Registry extended = *this;
        for (std::size_t i = 0; i < plugin.pass_count; ++i)
          extended.add(wrap_pass(element_of(plugin.passes, i), library)).value();
        *this = std::move(extended);
        return Done{};
      },
      path);
}

}  // namespace conify
