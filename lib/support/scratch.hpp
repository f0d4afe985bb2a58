#pragma once

#include <utility>
#include <vector>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// An empty vector that reuses the memory of the last one on this thread. Outlines come by the
// hundred thousand, and allocating anew for each shows in the profile.
template <class T>
class Scratch : public std::vector<T> {
 public:
  Scratch() : std::vector<T>(std::exchange(spare(), {})) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  ~Scratch() {
    this->clear();
    if (this->capacity() <= 4096) spare().swap(*this);
  }

 private:
  static std::vector<T>& spare() {
    thread_local std::vector<T> memory;
    return memory;
  }
};

}  // namespace CONIFY_NAMESPACE
