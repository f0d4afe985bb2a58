// The command, for the wheel's library. It is no public interface. conify/__main__.py calls it.
#include "../conify/command.hpp"

#include "api/c_handles.hpp"

namespace {

// Adds a plugin to the registry, or else calls `refuse` with a message that names the file.
using PythonLoader = void (*)(const char* path, conify_registry* registry,
                              void (*refuse)(const char* message));

std::optional<std::string> plugin_refusal;

}  // namespace

extern "C" CONIFY_API const char* conify_python_structs() {
  return
#include "c_structs.inc"
      ;
}

extern "C" CONIFY_API int conify_python_command(int argc, char** argv, PythonLoader load) {
  const auto load_plugin = [&](const std::string& path, conify::Registry& registry) {
    conify_registry handle{registry};
    load(path.c_str(), &handle, [](const char* message) { plugin_refusal = message; });
    if (plugin_refusal) throw conify::Error(conify::Code::bad_plugin, *plugin_refusal);
    registry = handle.value;
  };
  return cli::run_program(argc, argv, load_plugin);
}
