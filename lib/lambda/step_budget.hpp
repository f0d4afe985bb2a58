// Work that compares curves with their neighbours ends when there are too many of those.
#pragma once

#include <cstdint>
#include <exception>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// Who has started the guard catches this, and goes on without it.
struct OverBudget : std::exception {};

class StepBudget {
 public:
  explicit StepBudget(std::uint64_t steps) : left_(steps) {}

  void spend(std::size_t steps) {
    if (steps > left_) throw OverBudget();
    left_ -= steps;
  }

 private:
  std::uint64_t left_;
};

}  // namespace CONIFY_NAMESPACE
