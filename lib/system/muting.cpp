#include "system/muting.hpp"

#include <cstdio>
#include <mutex>

namespace conify::system {

#ifdef __GLIBC__
namespace {

thread_local bool is_muted = false;

struct Muting {
  std::mutex mutex;
  int guards = 0;
  FILE* original = nullptr;
  FILE* filter = nullptr;  // never closed, as another thread may be about to print to it
};

Muting muting;

ssize_t print_unless_muted(void* /*cookie*/, const char* bytes, std::size_t size) {
  if (is_muted) return static_cast<ssize_t>(size);
  const std::scoped_lock lock(muting.mutex);
  return static_cast<ssize_t>(std::fwrite(bytes, 1, size, muting.original));
}

}  // namespace

MutedErrors::MutedErrors() {
  is_muted = true;
  const std::scoped_lock lock(muting.mutex);
  if (muting.filter == nullptr) {
    muting.filter = fopencookie(nullptr, "w", {nullptr, print_unless_muted, nullptr, nullptr});
    if (muting.filter != nullptr) std::setvbuf(muting.filter, nullptr, _IONBF, 0);
  }
  if (muting.guards++ > 0 || muting.filter == nullptr) return;
  muting.original = stderr;
  // So that fileno(stderr) still answers. The stream itself writes through its function.
  muting.filter->_fileno = fileno(muting.original);
  stderr = muting.filter;
}

MutedErrors::~MutedErrors() {
  is_muted = false;
  const std::scoped_lock lock(muting.mutex);
  if (--muting.guards == 0 && stderr == muting.filter) stderr = muting.original;
}
#else
MutedErrors::MutedErrors() = default;
MutedErrors::~MutedErrors() = default;
#endif

}  // namespace conify::system
