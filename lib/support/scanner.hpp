// Reads numbers by SVG's grammar, whatever the locale.
#pragma once

#include <fast_float/fast_float.h>

#include <cmath>

#include "support/text.hpp"

namespace CONIFY_NAMESPACE {

class Scanner {
 public:
  explicit Scanner(std::string_view text) : at_(text.data()), end_(at_ + text.size()) {}

  bool done() const { return at_ == end_; }
  char peek() const { return done() ? '\0' : *at_; }
  char take() { return *at_++; }
  std::string_view rest() const { return between(at_, end_); }

  bool take(char expected) {
    if (done() || *at_ != expected) return false;
    ++at_;
    return true;
  }

  template <class Test>
  std::string_view take_while(Test test) {
    const char* start = at_;
    while (!done() && test(*at_)) ++at_;
    return between(start, at_);
  }

  void skip_space() { take_while(is_space); }

  // White space with at most one comma in it.
  void skip_separator() {
    skip_space();
    if (take(',')) skip_space();
  }

  // A finite number; on failure nothing is taken. Inlining fast_float's parser into this lets the
  // compiler drop the formats that are not asked for.
  [[gnu::flatten, gnu::noinline]] bool number(double& value) {
    if (done()) return false;
    const char* digits = *at_ == '+' || *at_ == '-' ? at_ + 1 : at_;
    if (digits == end_ || !(is_digit(*digits) || *digits == '.')) return false;
    const auto [next, error] = fast_float::from_chars(*at_ == '+' ? digits : at_, end_, value);
    if (error != std::errc() || !std::isfinite(value)) return false;
    at_ = next;
    return true;
  }

 private:
  const char *at_, *end_;
};

// Finite numbers separated by white space or commas, and nothing else.
inline std::optional<std::vector<double>> parse_numbers(std::string_view text) {
  constexpr std::size_t in_a_view_box = 4;
  std::vector<double> numbers;
  numbers.reserve(in_a_view_box);
  for (Scanner in(trim(text)); !in.done(); in.skip_separator())
    if (!in.number(numbers.emplace_back())) return std::nullopt;
  return numbers;
}

inline std::optional<double> parse_number(std::string_view text) {
  Scanner in(trim(text));
  double value = 0;
  return in.number(value) && in.done() ? std::optional(value) : std::nullopt;
}

}  // namespace CONIFY_NAMESPACE
