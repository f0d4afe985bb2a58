// The whole command, for main() and for the hosts that bring plugins in their own language.
//
// Node can import a module only while no WebAssembly runs, so the command has two halves.
#pragma once

#include <functional>
#include <variant>

#include "arguments.hpp"

namespace cli {

// The first half: the words of a command line, or else the exit status if there is no more to do.
// Between the halves, a host may load the modules that --plugin names.
std::variant<std::vector<Word>, int> read_command(int argc, char** argv);

// The second half. Returns the exit status.
int run_command(std::vector<Word> words, const PluginLoader& load_plugin);

// Both in one, for the arguments of main().
int run_program(int argc, char** argv, const PluginLoader& load_plugin);

// Runs work that gives an exit status. What it throws is printed, and gives the status instead.
int reporting_failure(const std::function<int()>& work);

}  // namespace cli
