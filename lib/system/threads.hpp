// The one loop that spreads work over threads.
#pragma once

#include <cstddef>
#include <functional>

namespace conify::system {

// At least 1.
unsigned processor_count();

// Calls work(i) for each i below count, on up to `threads` threads, with at least `per_thread`
// calls for each. If any throws, the exception of the lowest i is rethrown, so that the failure
// does not depend on the threads either. After each of its own calls, the calling thread gives
// `tick` the count of those that are done.
void parallel_for(std::size_t count, unsigned threads, std::size_t per_thread,
                  const std::function<void(std::size_t)>& work,
                  const std::function<void(std::size_t)>& tick = {});

}  // namespace conify::system
