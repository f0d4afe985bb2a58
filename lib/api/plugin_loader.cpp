
#include "api/c_pass.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"
#include "system/shared_library.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t first_plugin_size = offsetof(conify_plugin, pass_count) + sizeof(std::size_t);

conify_plugin descriptor_in(void* library) {
  const auto entry = reinterpret_cast<decltype(&conify_plugin_entry)>(
      system::find_symbol(library, "conify_plugin_entry"));
  if (entry == nullptr)
    throw Error(Code::bad_plugin,
                "this is no conify plugin: it does not export conify_plugin_entry");
  const conify_plugin* plugin = entry();
  if (plugin != nullptr && plugin->abi > CONIFY_PLUGIN_ABI)
    throw Error(
        Code::bad_plugin,
        fmt::format("the plugin is built for ABI version {}, but this conify has version {}; use a "
                    "newer conify",
                    plugin->abi, CONIFY_PLUGIN_ABI));
  if (plugin == nullptr || plugin->abi == 0 || plugin->size < first_plugin_size ||
      plugin->passes == nullptr || plugin->pass_count == 0)
    throw Error(Code::bad_plugin,
                "the plugin's descriptor lacks its ABI version, its size or its passes");
  return element_of(plugin, 0, first_plugin_size, "the descriptor");
}

}  // namespace

Result<Done> Registry::load_plugin(const std::string& path) {
  return attempt(
      [&] {
        const std::shared_ptr<void> library = system::load_library(path);
        const conify_plugin plugin = descriptor_in(library.get());
        Registry extended = *this;
        for (Pass& pass : wrap_passes(plugin.passes, plugin.pass_count, library))
          extended.add(std::move(pass)).value();
        *this = std::move(extended);
        return Done{};
      },
      path);
}

}  // namespace CONIFY_NAMESPACE
