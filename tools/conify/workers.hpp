#pragma once

#include <atomic>
#include <system_error>
#include <thread>
#include <vector>

namespace cli {

// Calls work(i), which must not throw, for each i below count on up to `threads` threads.
template <class Work>
void for_each_index(std::size_t count, std::size_t threads, Work work) {
  std::atomic<std::size_t> next = 0;
  const auto drain = [&] {
    for (std::size_t i = next++; i < count; i = next++) work(i);
  };
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() + 1 < std::min(threads, count)) helpers.emplace_back(drain);
  } catch (const std::system_error&) {
    // Fewer threads give the same result.
  }
  drain();
}

}  // namespace cli
