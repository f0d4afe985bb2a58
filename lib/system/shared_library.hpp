// Loading code at run time.
#pragma once

#include <memory>
#include <string>

namespace conify::system {

// The library stays loaded while the pointer is held. The path is never searched for. Throws an
// Error if it cannot be loaded.
std::shared_ptr<void> load_library(const std::string& path);

// Null if the library does not export it.
void* find_symbol(void* library, const char* name);

}  // namespace conify::system
