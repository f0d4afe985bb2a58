// Each rewriting may spend the whole tolerance again, so a path that is shortened again and again
// would wear away. One that may be a result already is therefore rewritten only for a large gain.
// Results are told by their spelling, which costs no byte: no spare character, Z for z, and a first
// m in lower case unless a line follows from it.
#pragma once

#include <string>
#include <string_view>

namespace conify::shortest {

// Gives a result its first m.
void sign(std::string& data);

// Whether the old data should give way to this many bytes.
bool is_clearly_shorter(std::size_t bytes, std::string_view old);

}  // namespace conify::shortest
