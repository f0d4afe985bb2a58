#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace conify {

// Calls work(i) for each i below count, on up to `threads` threads. If any throws, the exception
// of the lowest i is rethrown, so that the failure does not depend on the threads either.
template <class Work>
void parallel_for(std::size_t count, unsigned threads, Work work) {
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::size_t failed = count;
  std::exception_ptr failure;
  const auto drain = [&] {
    for (std::size_t i = next++; i < count; i = next++) {
      try {
        work(i);
      } catch (...) {
        const std::scoped_lock lock(mutex);
        if (i < failed) {
          failed = i;
          failure = std::current_exception();
        }
        next = count;
      }
    }
  };
  {
    std::vector<std::jthread> helpers;
    constexpr std::size_t worth_a_thread = 8;
    try {
      while (helpers.size() + 1 < std::min<std::size_t>(threads, count / worth_a_thread))
        helpers.emplace_back(drain);
    } catch (const std::system_error&) {
      // The threads that did start, and this one, do the same work.
    }
    drain();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace conify
