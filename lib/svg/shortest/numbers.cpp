#include "svg/shortest/numbers.hpp"

namespace conify::shortest {

// Among whole numbers, only fewer figures or no sign make one shorter.
void Grid::add_roundest_whole(Choices& choices, double x, double radius) const {
  if (std::abs(x) <= radius) return add_once(choices, number(0, 0));
  std::int64_t power = 1;
  while (10 * static_cast<double>(power) <= std::abs(x) + 0.5) power *= 10;
  if (std::abs(x) - static_cast<double>(power - 1) <= radius)
    add_once(choices, number(x < 0 ? 1 - power : power - 1, 0));
}

void Grid::add_near(Choices& choices, double x, double radius, int more) const {
  if (!holds(std::abs(x) + radius)) return;
  // Those that one call adds differ from each other.
  const bool is_first_call = choices.size() == 0;
  const auto add = [&](Number number) {
    return is_first_call ? choices.push_back(number) : add_once(choices, number);
  };
  const int sparse = std::min(sparse_decimals(radius), decimals_ - 1), dense = sparse + 1;
  if (sparse < 0) {
    add_roundest_whole(choices, x, radius);
  } else {
    const double scaled = x * scales[sparse];
    const std::int64_t digits = nearest(scaled);
    if (std::abs(static_cast<double>(digits) - scaled) <= radius * scales[sparse])
      add(number(digits, sparse));
  }
  const double scaled = x * scales[dense], reach = radius * scales[dense];
  std::int64_t digits = nearest(scaled);
  const std::int64_t side = static_cast<double>(digits) < scaled ? 1 : -1;
  for (int i = 1; i <= more && std::abs(static_cast<double>(digits) - scaled) <= reach; ++i) {
    const auto size = static_cast<std::uint64_t>(std::abs(digits));
    if (dense == 0) {
      add_once(choices, number(digits, 0));
    } else if (size % 10 != 0) {  // else it is the roundest
      add(spelled(digits * powers[decimals_ - dense], size, dense));
    }
    digits += i % 2 == 0 ? -i * side : i * side;
  }
}

void Grid::print(std::string& out, Number number) const {
  std::array<char, 32> text;
  out.append(text.data(), write_decimal(text.data(), {number.units, decimals_}));
}

}  // namespace conify::shortest
