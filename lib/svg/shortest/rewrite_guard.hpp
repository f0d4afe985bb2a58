// Each rewriting may spend the whole tolerance again, so a path that is shortened again and again
// would drift away. One that may be a result already is therefore rewritten only for a large gain.
// Results are told by their spelling: no spare character, Z for z, and a first m in lower case with
// a letter after its numbers. Other optimizers write that m only to leave the letter out.
#pragma once

#include <string_view>

namespace conify::shortest {

// Whether the old data should give way to this many bytes.
bool is_clearly_shorter(std::size_t bytes, std::string_view old);

}  // namespace conify::shortest
