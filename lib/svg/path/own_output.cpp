#include "svg/path/own_output.hpp"

#include <array>
#include <utility>

#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A smaller gain is not worth a changed line in a diff.
constexpr double least_gain = 0.04;
// Searching with other pins mostly gains 3 to 10%.
constexpr double gain_by_chance = 0.2, bytes_by_chance = 6;
// A default tolerance depends on the shape's size, which a fit changes a little. So the next run
// allows this many more decimals.
constexpr double decimals_to_spare = 0.1;

// Where each number of the first move ends.
std::array<std::size_t, 2> ends_of_move(std::string_view data) {
  Scanner in(data.substr(1));
  std::array<std::size_t, 2> ends{};
  for (std::size_t& end : ends) {
    double ignored = 0;
    in.skip_space();
    in.take(',');
    in.number(ignored);
    end = data.size() - in.rest().size();
  }
  return ends;
}

// Such as a comma, a zero before a point, or a letter that repeats the command before it.
bool has_spare_character(std::string_view data) {
  char command = 0;
  for (std::size_t i = 1; i < data.size(); ++i) {
    const char before = data[i - 1], c = data[i], after = i + 1 < data.size() ? data[i + 1] : 'Z';
    if (c == ' ' ? !is_digit(before) || !(is_digit(after) || after == '.')
                 : !is_digit(c) && !is_letter(c) && c != '.' && c != '-')
      return true;
    if (c == '0' && after == '.' && !is_digit(before) && before != '.') return true;
    if (is_letter(c) && std::exchange(command, c) == c && to_lower(c) != 'm') return true;
  }
  return false;
}

// How many more decimals its numbers have on average than such a result would. The shortest numbers
// step by about the tolerance, and those of the plain writer by down to 10^-2.2 of it.
double excess_decimals(std::string_view data, const LastFit& fit, double tolerance) {
  double numbers = 0, decimals = 0;
  for (Scanner in(data); !in.done();) {
    const bool has_units = !in.take_while(is_digit).empty(), has_point = in.take('.');
    if (has_point) decimals += static_cast<double>(in.take_while(is_digit).size());
    if (has_units || has_point) {
      ++numbers;
    } else {
      in.take();
    }
  }
  return decimals / std::max(numbers, 1.0) + std::log10(tolerance) - (fit.is_shortest ? 0 : 2.2);
}

}  // namespace

void mark_as_result(std::string& data, const LastFit& fit, double tolerance) {
  if (data.empty()) return;
  const auto put_at = [&](std::size_t at, const char* text) {
    data.replace(at, data[at] == ' ' ? 1 : 0, text);
  };
  const auto [after_x, after_y] = ends_of_move(data);
  if (after_y < data.size() && !is_letter(data[after_y])) put_at(after_y, "L");
  if (fit.is_shortest) put_at(after_x, ",");
  // The first move is absolute in either case.
  data.replace(0, 1, fit.is_shortest ? "m" : "m ");
  if (const double excess = excess_decimals(data, fit, tolerance); excess > 0)
    data.append(static_cast<std::size_t>(std::ceil(excess)), ' ');
}

bool is_result(std::string_view data, const LastFit& fit, double tolerance) {
  if (!data.starts_with('m') || data.starts_with("m ") == fit.is_shortest) return false;
  const auto [after_x, after_y] = ends_of_move(data);
  const std::size_t end = std::max(data.find_last_not_of(' ') + 1, after_y);
  const std::string_view rest = data.substr(after_y, end - after_y);
  return data.substr(after_x).starts_with(',') == fit.is_shortest &&
         (rest.empty() || is_letter(rest[0])) && !has_spare_character(rest) &&
         !contains(rest, "z") &&
         excess_decimals(data, fit, tolerance) <=
             static_cast<double>(data.size() - end) + decimals_to_spare;
}

double bytes_to_beat(std::size_t old_size, bool is_beside_a_result) {
  const double bytes = (1 - least_gain) * static_cast<double>(old_size);
  return is_beside_a_result ? (1 - gain_by_chance) * bytes - bytes_by_chance : bytes;
}

}  // namespace CONIFY_NAMESPACE
