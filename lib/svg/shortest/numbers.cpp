#include "svg/shortest/numbers.hpp"

#include "svg/path/rounding.hpp"

namespace conify::shortest {

void Grid::add_near(Choices& choices, double x, double radius, int more) const {
  if (!holds(std::abs(x) + radius)) return;
  const int sparse = std::min(sparse_decimals(radius), decimals_ - 1);
  // Among whole numbers, only fewer figures or no sign make one shorter.
  if (sparse < 0 && std::abs(x) <= radius) {
    add_once(choices, number(0, 0));
  } else if (sparse < 0) {
    std::int64_t power = 1;
    while (10 * static_cast<double>(power) <= std::abs(x) + 0.5) power *= 10;
    if (std::abs(x) - static_cast<double>(power - 1) <= radius)
      add_once(choices, number(x < 0 ? 1 - power : power - 1, 0));
  } else {
    const double scaled = x * static_cast<double>(powers[sparse]);
    const std::int64_t digits = nearest(scaled);
    if (std::abs(static_cast<double>(digits) - scaled) <=
        radius * static_cast<double>(powers[sparse]))
      add_once(choices, number(digits, sparse));
  }
  const auto scale = static_cast<double>(powers[sparse + 1]);
  std::int64_t digits = nearest(x * scale);
  std::int64_t step = static_cast<double>(digits) < x * scale ? 1 : -1;
  for (int i = 0; i < more && std::abs(static_cast<double>(digits) - x * scale) <= radius * scale;
       ++i) {
    add_once(choices, number(digits, sparse + 1));
    digits += step;
    step = step > 0 ? -step - 1 : 1 - step;
  }
}

void Grid::print(std::string& out, Number number) const {
  std::array<char, 32> text;
  out.append(text.data(), write_decimal(text.data(), {number.units, decimals_}));
}

}  // namespace conify::shortest
