// Warnings and errors as values.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <variant>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

// What went wrong, and where. Parts that do not apply are empty or 0.
struct Diagnostic {
  std::string message{};
  std::string file{};
  int line = 0;
  std::string subject{};  // the shape, glyph or outline
};

// "file:line: subject: message", on one line and safe to show: control characters are escaped.
CONIFY_API std::string to_string(const Diagnostic& diagnostic);

// Thrown by Result::value() on a failure. A pass or a sink throws it to fail a conversion.
class CONIFY_API Error : public std::runtime_error {
 public:
  explicit Error(Diagnostic diagnostic);
  explicit Error(std::string message, int line = 0);
  const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

// A value, or the reason why there is none.
template <class T>
class [[nodiscard]] Result {
 public:
  Result(T value) : state_(std::move(value)) {}
  Result(Diagnostic error) : state_(std::move(error)) {}

  bool ok() const { return state_.index() == 0; }
  explicit operator bool() const { return ok(); }
  const Diagnostic& error() const { return std::get<1>(state_); }

  const T& value() const& {
    require();
    return std::get<0>(state_);
  }
  T value() && {
    require();
    return std::get<0>(std::move(state_));
  }
  const T& operator*() const { return value(); }
  const T* operator->() const { return &value(); }

 private:
  void require() const {
    if (!ok()) throw Error(error());
  }
  std::variant<T, Diagnostic> state_;
};

// The value of a Result that has nothing else to give.
struct Done {};

}  // namespace CONIFY_NAMESPACE
