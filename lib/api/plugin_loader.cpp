#include "api/c_formats.hpp"
#include "api/c_pass.hpp"
#include "support/attempt.hpp"
#include "support/format.hpp"
#include "system/shared_library.hpp"

namespace CONIFY_NAMESPACE {
namespace {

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
  if (plugin == nullptr || plugin->abi == 0 || plugin->size < sizeof *plugin)
    throw Error(Code::bad_plugin,
                "the plugin's descriptor lacks its ABI version or its size; compile it with the "
                "header of this conify");
  if ((plugin->pass_count == 0 && plugin->reader_count == 0 && plugin->writer_count == 0) ||
      (plugin->pass_count > 0 && plugin->passes == nullptr) ||
      (plugin->reader_count > 0 && plugin->readers == nullptr) ||
      (plugin->writer_count > 0 && plugin->writers == nullptr))
    throw Error(Code::bad_plugin, "the plugin's descriptor lacks its passes, readers or writers");
  return *plugin;
}

}  // namespace

Result<Done> Registry::load_plugin(const std::string& path) {
  return attempt(
      [&] {
        const std::shared_ptr<void> library = system::load_library(path);
        const conify_plugin plugin = descriptor_in(library.get());
        Registry extended = *this;
        for (std::size_t i = 0; i < plugin.pass_count; ++i)
          extended.add(wrap_pass(plugin.passes, i, library)).value();
        for (std::size_t i = 0; i < plugin.reader_count; ++i)
          extended.add_reader(wrap_reader(plugin.readers, i, library)).value();
        for (std::size_t i = 0; i < plugin.writer_count; ++i)
          extended.add_writer(wrap_writer(plugin.writers, i, library)).value();
        *this = std::move(extended);
      },
      path);
}

}  // namespace CONIFY_NAMESPACE
