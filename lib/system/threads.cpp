#include "system/threads.hpp"

#if CONIFY_THREADS
#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>
#endif

namespace conify::system {

#if CONIFY_THREADS

unsigned processor_count() { return std::max(std::thread::hardware_concurrency(), 1U); }

void parallel_for(std::size_t count, unsigned threads, std::size_t per_thread,
                  const std::function<void(std::size_t)>& work,
                  const std::function<void(std::size_t)>& tick) {
  std::atomic<std::size_t> next = 0, done = 0;
  std::mutex mutex;
  std::size_t failed = count;
  std::exception_ptr failure;
  const auto drain = [&](bool ticks) {
    for (std::size_t i = next++; i < count; i = next++) {
      try {
        work(i);
        const std::size_t now = ++done;
        if (ticks) tick(now);
      } catch (...) {
        const std::scoped_lock lock(mutex);
        if (i < failed) failure = std::current_exception();
        failed = std::min(failed, i);
        next = count;
      }
    }
  };
  const std::size_t wanted = std::min<std::size_t>(threads, count / per_thread);
  std::vector<std::thread> helpers;
  try {
    while (helpers.size() + 1 < wanted) helpers.emplace_back(drain, false);
  } catch (const std::exception&) {
    // The threads that did start, and this one, do the same work.
  }
  drain(static_cast<bool>(tick));
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

#else

unsigned processor_count() { return 1; }

void parallel_for(std::size_t count, unsigned /*threads*/, std::size_t /*per_thread*/,
                  const std::function<void(std::size_t)>& work,
                  const std::function<void(std::size_t)>& tick) {
  for (std::size_t i = 0; i < count; ++i) {
    work(i);
    if (tick) tick(i + 1);
  }
}

#endif

}  // namespace conify::system
