#include "command.hpp"
#include "support/text.hpp"

namespace {

void load_plugin(const std::string& path, conify::Registry& registry) {
  const std::string extension = cli::extension_of(path);
  const bool is_python = extension == ".py";
  if (is_python || conify::is_one_of(extension, {".js", ".mjs", ".cjs"}))
    throw conify::Error(conify::Diagnostic{
        std::string("this command runs no scripts; use the conify command of the ") +
            (is_python ? "Python" : "npm") + " package",
        path});
  registry.load_plugin(path).value();
}

}  // namespace

int main(int argc, char** argv) { return cli::run_program(argc, argv, load_plugin); }
