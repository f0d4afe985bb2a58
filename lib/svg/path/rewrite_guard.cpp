#include "svg/path/rewrite_guard.hpp"

#include <array>

#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr double least_gain = 0.04;
// Searching a result again mostly gains 3 to 10%, and so does searching with other pins.
constexpr double gain_by_chance = 0.2, bytes_by_chance = 6;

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

bool has_spare_character(std::string_view data) {
  for (std::size_t i = 1; i < data.size(); ++i) {
    const char before = data[i - 1], c = data[i], after = i + 1 < data.size() ? data[i + 1] : 'Z';
    if (c == ' ' ? !is_digit(before) || !(is_digit(after) || after == '.')
                 : !is_digit(c) && !is_letter(c) && c != '.' && c != '-')
      return true;
    if (c == '0' && after == '.' && !is_digit(before) && before != '.') return true;
  }
  return false;
}

// All that the marks have in common. conify 1.1 gave its results no further mark.
bool is_spelled_like_a_result(std::string_view data) {
  if (!data.starts_with('m')) return false;
  const std::string_view rest = data.substr(ends_of_move(data)[1]);
  return (rest.empty() || is_letter(rest[0])) && !has_spare_character(rest) && !contains(rest, "z");
}

}  // namespace

void mark_as(Mark mark, std::string& data) {
  if (data.empty()) return;
  const auto put_at = [&](std::size_t at, const char* text) {
    data.replace(at, data[at] == ' ' ? 1 : 0, text);
  };
  const auto [after_x, after_y] = ends_of_move(data);
  if (after_y < data.size() && !is_letter(data[after_y])) put_at(after_y, "L");
  if (mark == Mark::shortest) put_at(after_x, ",");
  // The first move is absolute in either case.
  data.replace(0, 1, mark == Mark::simplified ? "m " : "m");
}

bool is_marked_as(Mark mark, std::string_view data) {
  if (!is_spelled_like_a_result(data)) return false;
  const bool has_comma = data.substr(ends_of_move(data)[0]).starts_with(',');
  return data.starts_with("m ") == (mark == Mark::simplified) &&
         has_comma == (mark == Mark::shortest);
}

double bytes_to_beat(std::string_view old) {
  const auto size = static_cast<double>(old.size());
  const bool may_be_a_result = is_spelled_like_a_result(old) && !has_spare_character(old);
  return size - (may_be_a_result ? gain_by_chance * size + bytes_by_chance : least_gain * size);
}

double beside_a_result(double bytes_to_beat) {
  return (1 - gain_by_chance) * bytes_to_beat - bytes_by_chance;
}

}  // namespace CONIFY_NAMESPACE
