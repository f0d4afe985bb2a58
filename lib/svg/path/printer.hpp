// Spells path commands in as few bytes as it can. Coordinates are whole numbers of a small
// decimal unit, so relative commands and the reflections of T are exact and never drift.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "conify/export.h"

namespace CONIFY_NAMESPACE {

struct Fixed {
  std::int64_t x = 0, y = 0;
  bool operator==(const Fixed&) const = default;
};

constexpr Fixed operator+(Fixed p, Fixed q) { return {p.x + q.x, p.y + q.y}; }
constexpr Fixed operator-(Fixed p, Fixed q) { return {p.x - q.x, p.y - q.y}; }

// digits / 10^decimals
struct Decimal {
  std::int64_t digits = 0;
  int decimals = 0;
};

// Writes it with no spare zero, and returns the end. It takes at most 3 bytes more than its digits
// or its decimals.
char* write_decimal(char* out, Decimal number);

class PathPrinter {
 public:
  // The unit of a Fixed is 10^-decimals. No more than `most_steps` commands in a row are relative.
  PathPrinter(std::string& out, int decimals, double most_steps)
      : out_(out), decimals_(decimals), most_steps_(most_steps) {}

  void move(Fixed to);
  void line(Fixed to);
  void quad(Fixed control, Fixed to);
  void cubic(Fixed first, Fixed second, Fixed to);
  void arc(const std::array<Decimal, 3>& radii_and_rotation, bool large, bool sweep, Fixed to);
  void close();

 private:
  // What the last token was, which decides whether the next needs a space before it.
  enum class Last { letter, integer, fraction };

  struct Spelling {
    std::array<char, 512> text;
    char* end;
    Last last;
    char command;

    void start(char letter, char repeats, Last before);
    void put(Decimal number);
    void put_long(Decimal number);
    void put_sign(bool negative, bool starts_with_digit);
  };

  // Prints the command in its absolute or relative form.
  template <class PutArguments>
  void command(char letter, Fixed to, PutArguments put_arguments);
  bool may_step() const { return steps_ + 1 <= most_steps_; }
  void points(char letter, std::initializer_list<Fixed> points);

  std::string& out_;
  int decimals_;
  double most_steps_, steps_ = 0;
  Fixed pen_, start_, handle_;
  char previous_ = 0;  // as printed
  Last last_ = Last::letter;
};

}  // namespace CONIFY_NAMESPACE
