// Calling a function of tools/npm/host.js from WebAssembly.
#pragma once

#include <string>

#ifdef __wasm__
#define CONIFY_HOST(name) __attribute__((import_module("host"), import_name(name)))
#else
#define CONIFY_HOST(name)
#endif

namespace conify::system {

// The text that the last call gave, or the name of its error.
std::string waiting_text();

}  // namespace conify::system
