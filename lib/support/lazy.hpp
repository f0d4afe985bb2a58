// A value that is made when it is first asked for, by any thread.
#pragma once

#include <atomic>
#include <memory>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

template <class Value>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { delete value_.load(); }

  // If two threads make it at once, the first one's stays.
  template <class Source>
  const Value& of(const Source& source) const {
    const Value* known = value_.load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    auto made = std::make_unique<const Value>(source);
    return value_.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
  }

 private:
  mutable std::atomic<const Value*> value_ = nullptr;
};

}  // namespace CONIFY_NAMESPACE
