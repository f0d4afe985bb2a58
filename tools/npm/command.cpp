// The command in two halves, because Node can import the modules of --plugin only while no
// WebAssembly runs. command.js is the other side.
#include "../conify/command.hpp"

#include "../conify/workers.hpp"
#include "api/c_handles.hpp"
#include "system/node/host.hpp"

extern "C" {
CONIFY_HOST("wantPlugin") int host_want_plugin(const char* path);
// Returns 1 with the cause of a failure as its text.
CONIFY_HOST("addPlugin") int host_add_plugin(const char* path, conify_registry* registry);
}

namespace {

constexpr int goes_on = -1;

std::vector<cli::Word> command_words;
std::optional<cli::Plan> plan_of_worker;

void load_module(const std::string& path, conify::Registry& registry) {
  conify_registry handle{registry};
  if (host_add_plugin(path.c_str(), &handle) != 0)
    throw conify::Error(conify::Diagnostic{conify::system::waiting_text(), path});
  registry = handle.value;
}

}  // namespace

// Returns the exit status, or goes_on.
extern "C" int conify_command_read() {
  if (auto brief = cli::own_brief()) {
    std::tie(command_words, plan_of_worker) = std::move(*brief);
  } else {
    auto command = cli::read_command(0, nullptr);
    if (const int* status = std::get_if<int>(&command)) return *status;
    command_words = std::get<0>(std::move(command));
  }
  for (const cli::Word& word : command_words)
    if (word.option == "plugin") host_want_plugin(word.value.c_str());
  return goes_on;
}

extern "C" int conify_command_run() {
  if (!plan_of_worker) return cli::run_command(command_words, load_module);
  return cli::reporting_failure([] {
    cli::serve_as_worker(cli::arguments_of(command_words, load_module), plan_of_worker.value());
    return 0;
  });
}
