// Work that compares curves with their neighbours ends when there are too many of those.
#pragma once

#include <cstdint>

#include "conify/result.hpp"
#include "support/format.hpp"

namespace CONIFY_NAMESPACE {

class StepBudget {
 public:
  // `kept` and `neighbours` are for the message.
  StepBudget(std::uint64_t steps, std::string_view kept, std::size_t neighbours)
      : left_(steps), kept_(kept), neighbours_(neighbours) {}

  void spend(std::size_t steps) {
    if (steps > left_) give_up();
    left_ -= steps;
  }

 private:
  [[noreturn]] void give_up() const {
    throw Error(Code::past_limit,
                fmt::format("too many of its curves lie on top of each other to keep {}; the limit "
                            "is about {} neighbours for each",
                            kept_, neighbours_));
  }

  std::uint64_t left_;
  std::string_view kept_;
  std::size_t neighbours_;
};

}  // namespace CONIFY_NAMESPACE
